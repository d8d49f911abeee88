/** Between a step's index, which any edit may change, and its line and visit. */
import { inHome } from '../engine/machine.ts';
import { decode, encode } from '../engine/text/bytes.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry } from '../journal/records.ts';
import type { Anchor } from '../snippet/notes.ts';
import { lineOf, placeOf } from '../views/places.ts';

/** As `LINE PATH`. The end of a call or a subshell, and what an `eval` ran, count on the line that led to them. */
function lineKey(entry: Entry): string | undefined {
  if (entry.kind === 'skipped') return undefined;
  const { source, start } = entry.position;
  const place = source.path === undefined ? placeOf(entry) : { path: source.path, line: lineOf(source, start) };
  return place && `${place.line} ${place.path}`;
}

/** Only the first `count` steps are the script's. */
export function anchorOf({ entries }: Journal, index: number, count: number): Anchor | undefined {
  const entry = index < count ? entries.get(index) : undefined;
  const key = entry && lineKey(entry);
  const place = entry && key ? placeOf(entry) : undefined;
  const home = inHome('main.sh').replace(/[^/]*$/, '');
  if (!place?.path.startsWith(home)) return undefined;
  const visit = entries.slice(0, index + 1).filter((earlier) => lineKey(earlier) === key).length;
  return { file: decode(place.path.slice(home.length)), line: place.line, visit };
}

export function stepsAt({ entries }: Journal, anchors: readonly Anchor[], count: number): (number | undefined)[] {
  const keys = anchors.map(({ file, line }) => `${line} ${inHome(encode(file))}`);
  const visits = new Map<string | undefined, number[]>(keys.map((key) => [key, []]));
  for (const entry of entries.slice(0, count)) visits.get(lineKey(entry))?.push(entry.index);
  return anchors.map(({ visit }, at) => visits.get(keys[at])?.[visit - 1]);
}
