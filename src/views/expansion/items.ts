import type { Bytes } from '../../engine/text/bytes.ts';
import type { Range } from '../../engine/trace/reasons.ts';
import { characterStart, clip, code, count, ELLIPSIS, type Sentence } from '../sentence.ts';
import type { Fact, Item, Run, Tone } from './model.ts';

/** The most elements, lines or fields that an explanation lists. */
export const LISTED = 24;

export function fact(label: string | Sentence, ...items: (Item | Item[])[]): Fact {
  return { label: typeof label === 'string' ? [label] : label, items: items.flat() };
}

export function text(value: Bytes, tone?: Tone): Item {
  return { type: 'text', runs: [{ text: clip(value, 600), tone }] };
}

export function remark(words: string | Sentence, tone?: Tone): Item {
  return { type: 'remark', text: typeof words === 'string' ? [words] : words, tone };
}

export function arrow(label = ''): Item {
  return { type: 'arrow', label };
}

export function cell(key: Bytes | Sentence, value: Bytes | undefined, tone?: Tone): Item {
  return { type: 'cell', key: typeof key === 'string' ? code(key) : key, value: value && clip(value, 120), tone };
}

/** The first of a list, and how many more there are. */
export function some<T>(all: readonly T[], show: (item: T, at: number) => Item, none = 'none'): Item[] {
  if (all.length === 0) return [remark(none)];
  const shown = all.slice(0, LISTED).map(show);
  return all.length > LISTED ? [...shown, remark(`and ${count(all.length - LISTED, 'more', 'more')}`)] : shown;
}

/** Keeps both ends, since that is where a match meets the rest. */
function shorten(run: Bytes): Bytes {
  if (run.length <= 160) return run;
  return run.slice(0, characterStart(run, 70)) + ELLIPSIS + run.slice(characterStart(run, run.length - 70));
}

/** A text with stretches marked. The marks are in order and do not overlap; `between` is the tone of the rest. */
export function marked(
  whole: Bytes,
  marks: readonly { range: Range; tone: Tone; caption?: Bytes }[],
  between?: Tone,
): Item {
  const runs: Run[] = [];
  let done = 0;
  for (const { range, tone, caption } of marks.slice(0, 4 * LISTED)) {
    const [start, end] = range;
    if (start > done) runs.push({ text: shorten(whole.slice(done, start)), tone: between });
    if (end > start || caption) runs.push({ text: shorten(whole.slice(start, end)), tone, caption });
    done = Math.max(done, end);
  }
  if (marks.length > 4 * LISTED) runs.push({ text: ELLIPSIS });
  else if (done < whole.length || runs.length === 0) runs.push({ text: shorten(whole.slice(done)), tone: between });
  return { type: 'text', runs };
}
