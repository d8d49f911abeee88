import type { Span } from '../engine/syntax/tree.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { Source } from '../engine/trace/events.ts';
import { lastWhere } from '../journal/change-log.ts';
import type { Entry } from '../journal/records.ts';
import { fingerprint } from './fingerprint.ts';

/** A span in a file, as that file was when it ran. */
export interface Place extends Span {
  path: Bytes;
  fingerprint: number;
  line: number;
}

const measured = new WeakMap<Source, { fingerprint: number; lineStarts: number[] }>();

function measure(source: Source): { fingerprint: number; lineStarts: number[] } {
  let known = measured.get(source);
  if (!known) {
    const lineStarts = [0, ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1)];
    measured.set(source, (known = { fingerprint: fingerprint(source.text), lineStarts }));
  }
  return known;
}

export function lineOf(source: Source, offset: number): number {
  return lastWhere(measure(source).lineStarts, (start) => start <= offset) + 1;
}

export function placeIn(source: Source, { start, end }: Span): Place | undefined {
  if (source.path === undefined) return undefined;
  return { path: source.path, fingerprint: measure(source).fingerprint, line: lineOf(source, start), start, end };
}

/** Where a step stands. For text that is in no file, such as that of `eval`, where the command that ran it stands. */
export function placeOf(entry: Entry): Place | undefined {
  let at: Entry | undefined = entry;
  while (at && at.step.source.path === undefined && at.step.source.kind !== 'prompt') at = at.parent;
  return at && placeIn(at.step.source, at.step);
}
