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

export function saveHistory(history: readonly Bytes[]): void {
  lines = history.filter((line) => line.length <= MAX_LINE_SIZE).slice(-MAX_LINES);
  writeStored('localStorage', KEY, { lines });
}
