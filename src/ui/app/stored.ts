/** Small settings in Web Storage, as `{"version":1,...}` under `shellscope.KEY`. The page works without them. */
type Area = 'localStorage' | 'sessionStorage';

const VERSION = 1;

export function readStored(area: Area, key: string): Record<string, unknown> | undefined {
  try {
    const record = JSON.parse(globalThis[area].getItem(`shellscope.${key}`) ?? 'null');
    return record?.version === VERSION ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Without a record, the key is removed. */
export function writeStored(area: Area, key: string, record: object | undefined): void {
  try {
    if (record) globalThis[area].setItem(`shellscope.${key}`, JSON.stringify({ version: VERSION, ...record }));
    else globalThis[area].removeItem(`shellscope.${key}`);
  } catch {
    // Storage is blocked or full. Saving the draft fails too, and that tells the user.
  }
}
