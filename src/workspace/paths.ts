import { USER } from '../engine/kernel/inode.ts';
import { type Bytes, decode, encode } from '../engine/text/bytes.ts';
import type { Snippet, SnippetFile } from '../snippet/snippet.ts';
import { fingerprint } from '../views/fingerprint.ts';
import type { Place } from '../views/places.ts';
import { spanToRange, type TextRange } from './ranges.ts';

export interface FileLine {
  file: string;
  line: number;
}

const known = new WeakMap<SnippetFile, number>();

export function isSameLine(left: FileLine, right: FileLine | undefined): boolean {
  return left.file === right?.file && left.line === right.line;
}

export function pathOfFile(name: string): Bytes {
  return `${USER.home}/${encode(name)}`;
}

/** The name that a file under the home has in a snippet. */
export function fileOfPath(path: Bytes): string | undefined {
  return path.startsWith(`${USER.home}/`) ? decode(path.slice(USER.home.length + 1)) : undefined;
}

/** Where a place is in the editor, provided that the file there still is the one that ran. */
export function inEditor(snippet: Snippet, place: Place | undefined): (TextRange & { file: string }) | undefined {
  const name = place && fileOfPath(place.path);
  const file = snippet.files.find((next) => next.name === name);
  if (!place || !file) return undefined;
  if (!known.has(file)) known.set(file, fingerprint(encode(file.content)));
  return known.get(file) === place.fingerprint ? { file: file.name, ...spanToRange(file.content, place) } : undefined;
}
