import { type Bytes, encode } from '../engine/text/bytes.ts';

/** Plain words, with source `code` and the script's own `value`s among them. */
export type Sentence = (string | { code: Bytes } | { value: Bytes })[];

export const ELLIPSIS = encode('…');
const NUMBERS = 'no one two three four five six seven eight nine ten'.split(' ');
const CHARACTER_NAMES = new Map([
  [' ', 'space'],
  ['\t', 'tab'],
  ['\n', 'newline'],
  ['\0', 'NUL byte'],
]);

/** Moves an offset back to the start of the UTF-8 character that it is in. */
export function characterStart(text: Bytes, offset: number): number {
  let at = offset;
  while (at > 0 && at > offset - 3 && (text.charCodeAt(at) & 0xc0) === 0x80) at--;
  return at;
}

export function clip(text: Bytes, size = 240): Bytes {
  return text.length <= size ? text : text.slice(0, characterStart(text, size)) + ELLIPSIS;
}

export function code(text: Bytes): Sentence {
  return [{ code: clip(text.replace(/\s*\n\s*/g, ' '), 48) }];
}

export function value(text: Bytes): Sentence {
  return [{ value: clip(text, 40) }];
}

/** say`${code('$x')} is ${value(text)}.` */
export function say(words: TemplateStringsArray, ...inserts: (Sentence | string | number)[]): Sentence {
  const sentence: Sentence = [];
  words.forEach((text, at) => {
    const insert = inserts[at] ?? '';
    for (const part of [text, ...(typeof insert === 'object' ? insert : [`${insert}`])]) {
      const last = sentence.at(-1);
      if (typeof part === 'string' && typeof last === 'string') sentence[sentence.length - 1] = last + part;
      else if (part !== '') sentence.push(part);
    }
  });
  return sentence;
}

/** Starts a sentence with a capital, unless it starts with code. */
export function capital([first, ...rest]: Sentence): Sentence {
  if (first === undefined) return [];
  return [typeof first === 'string' ? first.charAt(0).toUpperCase() + first.slice(1) : first, ...rest];
}

export function joined(sentences: readonly Sentence[], separator = ' '): Sentence {
  return sentences
    .filter((next) => next.length > 0)
    .reduce((all, next) => (all.length ? say`${all}${separator}${next}` : next), []);
}

/** `a, b and c`, or `a, b, c and 7 more`. */
export function listed<T>(items: readonly T[], show: (item: T) => Sentence, most = 3, conjunction = 'and'): Sentence {
  const shown = items.slice(0, items.length > most + 1 ? most : most + 1).map((item) => show(item));
  const last = shown.length < items.length ? say`${count(items.length - most, 'more', 'more')}` : (shown.pop() ?? []);
  return shown.length > 0 ? say`${joined(shown, ', ')} ${conjunction} ${last}` : last;
}

/** `no words`, `one word`, `1,200 words`. */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${NUMBERS[amount] ?? grouped(amount)} ${amount === 1 ? singular : plural}`;
}

export function character(char: Bytes): Sentence {
  const name = CHARACTER_NAMES.get(char);
  return name ? [name] : value(char);
}

/** For a terminal or a screen reader. */
export function plainText(sentence: Sentence): Bytes {
  return sentence
    .map((part) => (typeof part === 'string' ? part : 'code' in part ? part.code : `"${part.value}"`))
    .join('');
}

/** One sentence for each member of a union, by its `Tag`. A new member does not compile until it has one. */
export type Sentences<Reason extends Record<Tag, string>, Tag extends string, Rest extends unknown[] = []> = {
  [Key in Reason[Tag]]: (reason: Reason & Record<Tag, Key>, ...rest: Rest) => Sentence;
};

export function sentenceFor<Reason extends Record<Tag, string>, Tag extends string, Rest extends unknown[]>(
  table: Sentences<Reason, Tag, Rest>,
  tag: Tag,
  reason: Reason,
  ...rest: Rest
): Sentence {
  return table[reason[tag]](reason, ...rest);
}

/** A whole number with commas, as in 12,345. The first call of `toLocaleString` would hold up the page for some 30 ms. */
export function grouped(number: number): string {
  return `${number}`.replace(/\B(?=(\d{3})+$)/g, ',');
}
