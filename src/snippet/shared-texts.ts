/**
 * A long text is stored once, as `text.ID`, however many drafts and snippets hold it. Their records are then of version
 * 2: `texts` lists the ids, and in place of such a text stands its index in that list. A snippet that is not
 * plain is of version 3, with or without `texts`.
 */
import { hashText, isPlain, isRecord, type Snippet } from './snippet.ts';
import { allOrNothing, isMentioned, readStored, type StorageProblem, writeStored } from './storage.ts';

const SHARING_VERSION = 2;
const NEWEST = 3;
const LONG = 4096;

const keyOf = (id: unknown): string => `text.${id}`;
const readText = (id: unknown): unknown => readStored('localStorage', keyOf(id))?.text;

function readRecord(key: string): Record<string, unknown> | undefined {
  const read = (version: number): Record<string, unknown> | undefined => readStored('localStorage', key, version);
  return read(1) ?? read(SHARING_VERSION) ?? read(NEWEST);
}

function idsIn(record: Record<string, unknown> | undefined): unknown[] {
  return Array.isArray(record?.texts) ? record.texts : [];
}

/** The record with its texts back in their places. Whether it is a snippet is still to be checked. */
export function readWithTexts(key: string): unknown {
  const record = readRecord(key);
  if (!Array.isArray(record?.texts) || !Array.isArray(record.files)) return record;
  const ids = record.texts;
  const restore = (value: unknown): unknown => (typeof value === 'number' ? (readText(ids[value]) ?? value) : value);
  const files = record.files.map((file) => isRecord(file) && { ...file, content: restore(file.content) });
  return { ...record, files, stdin: restore(record.stdin) };
}

/** Without a record, the key is removed. A text goes with the last record that names it. */
export function writeWithTexts(key: string, record: Snippet | undefined): StorageProblem | undefined {
  const texts: string[] = [];
  const added = new Map<string, string>();
  const share = (text: string): string | number => {
    if (text.length < LONG) return text;
    for (let id = `${text.length}-${hashText(text) >>> 0}`; ; id += '+') {
      const present = added.get(id) ?? readText(id);
      if (present === undefined) added.set(id, text);
      if (present === undefined || present === text) return texts.push(id) - 1;
    }
  };
  const files = record?.files.map(({ name, content }) => ({ name, content: share(content) }));
  const stdin = share(record?.stdin ?? '');
  const version = record && !isPlain(record) ? NEWEST : texts.length > 0 ? SHARING_VERSION : 1;
  const write = (): StorageProblem | undefined =>
    writeStored('localStorage', key, texts.length > 0 ? { ...record, files, stdin, texts } : record, version, NEWEST);

  const dropped = idsIn(readRecord(key)).filter((id) => !texts.includes(String(id)));
  if (added.size === 0 && dropped.length === 0) return write();
  // What goes is removed first, so that editing a large file needs no room for two of it.
  return allOrNothing('localStorage', [key, ...[...dropped, ...added.keys()].map(keyOf)], () => {
    let problem = writeStored('localStorage', key, undefined, NEWEST);
    for (const id of dropped) {
      if (!isMentioned('localStorage', JSON.stringify(id)))
        problem ??= writeStored('localStorage', keyOf(id), undefined);
    }
    for (const [id, text] of added) problem ??= writeStored('localStorage', keyOf(id), { text });
    return problem ?? write();
  });
}
