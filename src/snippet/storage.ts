/**
 * Versioned records in Web Storage: `{"version":1,...}` under `shellscope.KEY`. Nothing here throws, since the page
 * must work where storage is blocked or full.
 *
 * To keep something new, pick a key, list it in `docs/links.md`, and put a frozen sample of its record in a test:
 *
 *     writeStored('localStorage', 'progress', { done: ['quoting'] });
 *     const done = readStored('localStorage', 'progress')?.done; // unknown: check it before use
 *
 * A new optional field needs no new version. For any other change, pass the next version to both functions, and fall
 * back on reading the one before. A page never overwrites a record of a later version than its own.
 */
type Area = 'localStorage' | 'sessionStorage';

export type StorageProblem = 'blocked' | 'full' | 'newer';

const PREFIX = 'shellscope.';

export function readStored(area: Area, key: string, version = 1): Record<string, unknown> | undefined {
  try {
    const record = JSON.parse(globalThis[area].getItem(PREFIX + key) ?? 'null');
    return record?.version === version ? record : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Without a record, the key is removed. Gives the reason if nothing was written; the draft's saving tells the user.
 * `newest` is the latest version that this page may write over.
 */
export function writeStored(
  area: Area,
  key: string,
  record: object | undefined,
  version = 1,
  newest = version,
): StorageProblem | undefined {
  try {
    const storage = globalThis[area];
    if (Number(/^\{"version":(\d+)/.exec(storage.getItem(PREFIX + key) ?? '')?.[1]) > newest) return 'newer';
    if (record) storage.setItem(PREFIX + key, JSON.stringify({ version, ...record }));
    else storage.removeItem(PREFIX + key);
    return undefined;
  } catch (error) {
    return (error as Error).name === 'QuotaExceededError' ? 'full' : 'blocked';
  }
}

/** For a collection, give each item a key of its own under one prefix, so that two tabs never write the same record. */
export function storedKeys(area: Area, prefix: string): string[] {
  try {
    return Object.keys(globalThis[area])
      .filter((key) => key.startsWith(PREFIX + prefix))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** Whether any record, of whatever version, has this piece of JSON in it. */
export function isMentioned(area: Area, json: string): boolean {
  return storedKeys(area, '').some((key) => globalThis[area].getItem(PREFIX + key)?.includes(json));
}

/** If `write` meets a problem, the records under these keys are put back as they were. */
export function allOrNothing(
  area: Area,
  keys: readonly string[],
  write: () => StorageProblem | undefined,
): StorageProblem | undefined {
  try {
    const storage = globalThis[area];
    const earlier = keys.map((key) => [PREFIX + key, storage.getItem(PREFIX + key)] as const);
    const problem = write();
    if (!problem) return undefined;
    for (const [name] of earlier) storage.removeItem(name);
    for (const [name, text] of earlier) if (text !== null) storage.setItem(name, text);
    return problem;
  } catch {
    return 'blocked';
  }
}
