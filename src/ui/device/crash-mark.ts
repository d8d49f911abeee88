/**
 * A script is marked while it runs, and the mark stays if the worker or the whole tab dies under it.
 * A marked script does not run by itself when the tab is reloaded.
 */
import { hashText, runKey, type Snippet } from '../../snippet/snippet.ts';
import { readStored, writeStored } from '../../snippet/storage.ts';

const KEY = 'running';
let ours = false;

function fingerprint(snippet: Snippet): number {
  return hashText(runKey(snippet));
}

export function setMark(snippet: Snippet): void {
  ours = true;
  writeStored('sessionStorage', KEY, { snippet: fingerprint(snippet) });
}

export function clearMark(): void {
  if (ours) writeStored('sessionStorage', KEY, undefined);
}

/** Makes the mark outlast this page. */
export function keepMark(): void {
  ours = false;
}

export function isMarked(snippet: Snippet): boolean {
  return !ours && readStored('sessionStorage', KEY)?.snippet === fingerprint(snippet);
}
