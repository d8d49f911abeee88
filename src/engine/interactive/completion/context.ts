import type { Bytes } from '../../text/bytes.ts';

/** Where the point stands in a line that is still being typed, and so cannot be parsed. */
export interface Context {
  /** Where the word starts, with the quote that is open in it. */
  start: number;
  quote: string;
  /** The word up to the point as it was typed, without that quote. */
  word: Bytes;
  /** Whether a command's name belongs here. */
  isCommand: boolean;
  /** The simple command around the point, without its assignments, and the point's place in that. */
  line: Bytes;
  point: number;
  /** The command cut at COMP_WORDBREAKS, and the index of the word at the point. */
  words: Bytes[];
  index: number;
}

export const WORD_BREAKS = ' \t\n"\'@><=;|&(:';
const ASSIGNMENTS = /^(?:\s*[A-Za-z_]\w*\+?=(?:\\.|'[^']*'|"(?:\\.|[^"\\])*"|[^\s\\'"])*(?=\s))*\s*/s;

/** Calls `visit` for each character outside quotes, and gives the position of a quote that stays open. */
function scan(text: Bytes, visit: (char: string, at: number) => void): number | undefined {
  let open: number | undefined;
  for (let at = 0; at < text.length; at++) {
    const char = text[at] as string;
    const quote = open === undefined ? undefined : text[open];
    if (char === '\\' && quote !== "'") at++;
    else if (quote) open = char === quote ? undefined : open;
    else if (char === '"' || char === "'") open = at;
    else visit(char, at);
  }
  return open;
}

function endsCommand(text: Bytes, at: number): boolean {
  const char = text[at] as string;
  if (char === '{') return /\s/.test(text[at + 1] ?? '');
  return ';|&(`\n'.includes(char) && !('&|'.includes(char) && /[<>]/.test(text[at - 1] ?? ''));
}

/** A run of break characters other than blanks is a word of its own: `--a=b` is three words. */
function splitWords(line: Bytes, point: number, breaks: Bytes): Pick<Context, 'words' | 'index'> {
  const kinds = Array.from(line, () => 'w');
  scan(line, (char, at) => {
    if (breaks.includes(char)) kinds[at] = /\s/.test(char) ? ' ' : 'b';
  });
  const ranges = [...kinds.join('').matchAll(/w+|b+/g)].map(
    ({ index, 0: run }) => [index, index + run.length] as const,
  );
  const words = ranges.map((range) => line.slice(...range));
  const found = ranges.findIndex(([, end]) => end >= point);
  const index = found < 0 ? words.length : found;
  if ((ranges[index]?.[0] ?? Number.POSITIVE_INFINITY) > point) words.splice(index, 0, '');
  return { words, index };
}

export function contextAt(text: Bytes, point: number, breaks: Bytes): Context {
  let wordStart = 0;
  const commandStarts = [0];
  const open = scan(text.slice(0, point), (char, at) => {
    if (breaks.includes(char) || char === '`') wordStart = at + 1;
    if (char === '(') commandStarts.push(at + 1);
    else if (char === ')' && commandStarts.length > 1) commandStarts.pop();
    else if (endsCommand(text, at)) commandStarts[commandStarts.length - 1] = at + 1;
  });
  let end = text.length;
  scan(text, (_, at) => {
    if (at >= point && at < end && endsCommand(text, at)) end = at;
  });
  const start = open ?? wordStart;
  const first = commandStarts.at(-1) as number;
  const commandStart = first + (ASSIGNMENTS.exec(text.slice(first, point)) as RegExpExecArray)[0].length;
  const line = text.slice(commandStart, end);
  return {
    start,
    quote: open === undefined ? '' : (text[open] as string),
    word: text.slice(open === undefined ? start : open + 1, point),
    isCommand: start <= commandStart,
    line,
    point: point - commandStart,
    ...splitWords(line, point - commandStart, breaks),
  };
}

/** Takes the quoting off a word in which `quote` is open from the start. */
export function dequote(word: Bytes, quote: string): Bytes {
  return (quote + word).replace(/\\(.?)|'([^']*)'?|"((?:\\.|[^"\\])*)"?/gs, (_, escaped, single, double) => {
    return escaped ?? single ?? double.replace(/\\(["$`\\])/g, '$1');
  });
}

/** Quotes a file's name in the manner that the word was begun in. The quote stays open unless the name is `whole`. */
export function quoteName(name: Bytes, quote: string, whole: boolean): Bytes {
  const close = whole ? quote : '';
  if (quote === "'") return `'${name.replaceAll("'", "'\\''")}${close}`;
  // Double quotes would not keep history expansion from a `!`.
  if (quote === '"' && !name.includes('!')) return `"${name.replace(/["$`\\]/g, '\\$&')}${close}`;
  if (!/[ \t\n\\"'@<>=;|&()#$`?*[!:{~]/.test(name)) return name;
  return name.replace(/[ \t!"$&'()*,:;<=>?@[\\\]^`{|}]|^[#~]/g, '\\$&').replaceAll('\n', "'\n'");
}
