import type { Bytes } from '../../engine/text/bytes.ts';
import { readStored, writeStored } from '../../snippet/storage.ts';

const KEY = 'history';
const MAX_LINES = 500;
const MAX_LINE_SIZE = 10_000;

let lines: readonly Bytes[] = [];

/** The command lines typed at the prompt, oldest first. Without storage, those since the page was opened. */
export function loadHistory(): readonly Bytes[] {
  const stored = readStored('localStorage', KEY)?.lines;
  return Array.isArray(stored) ? stored.filter((line) => typeof line === 'string') : lines;
}

/** Stores only what one shell added and removed, since other tabs have written meanwhile. */
export function saveHistory(before: readonly Bytes[], after: readonly Bytes[]): void {
  const merged = [...loadHistory()];
  let kept = 0;
  for (const line of before) {
    if (line === after[kept]) kept++;
    else if (merged.includes(line)) merged.splice(merged.indexOf(line), 1);
  }
  lines = [...merged, ...after.slice(kept)].filter((line) => line.length <= MAX_LINE_SIZE).slice(-MAX_LINES);
  writeStored('localStorage', KEY, { lines });
}
