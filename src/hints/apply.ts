import type { Bytes } from '../engine/text/bytes.ts';
import type { Fix } from './rule.ts';

export function applyFix(source: Bytes, { edits }: Fix): Bytes {
  return edits
    .toSorted((left, right) => right.start - left.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source);
}
