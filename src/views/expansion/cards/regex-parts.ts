import { parsePerl } from '../../../engine/pattern/perl-syntax.ts';
import { parsePosix } from '../../../engine/pattern/posix-syntax.ts';
import type { Node } from '../../../engine/pattern/tree.ts';
import type { Bytes } from '../../../engine/text/bytes.ts';
import type { RegexSource } from '../../../engine/trace/reasons.ts';
import { code, type Sentence, say, value } from '../../sentence.ts';

export interface RegexPart {
  written: Bytes;
  meaning: Sentence;
  /** Another dialect would read it otherwise, which is the likely surprise. */
  trap?: Sentence;
  /** What it stands for, where it is plain text. */
  plain?: Bytes;
}

export const DIALECTS: Record<RegexSource['syntax'], string> = {
  basic: 'a basic regular expression',
  extended: 'an extended regular expression',
  perl: 'a Perl-style regular expression',
  fixed: 'plain text',
};

const CLASSES: Record<string, string> = {
  d: 'a digit',
  D: 'any character but a digit',
  w: 'a letter, digit or underscore',
  W: 'any character but a letter, digit or underscore',
  s: 'a whitespace character',
  S: 'any character but whitespace',
};

const NAMED_CLASSES: Record<string, string> = {
  digit: 'a digit',
  alpha: 'a letter',
  alnum: 'a letter or a digit',
  space: 'a whitespace character',
  blank: 'a space or a tab',
  punct: 'a punctuation mark',
  xdigit: 'a hexadecimal digit',
};

const ANCHORS: Record<string, string> = {
  '^': 'the start',
  $: 'the end',
  '\\b': 'the edge of a word',
  '\\B': 'a place that is no edge of a word',
  '\\<': 'the start of a word',
  '\\>': 'the end of a word',
  '\\`': 'the very start',
  "\\'": 'the very end',
  '\\A': 'the very start',
  '\\z': 'the very end',
  '\\K': 'leaves all that came before out of the match',
};

const OPENINGS: Record<string, string> = {
  '(?:': 'starts a group that is not numbered',
  '(?=': 'starts a look ahead: this must follow',
  '(?!': 'starts a look ahead: this must not follow',
  '(?<=': 'starts a look behind: this must come before',
  '(?<!': 'starts a look behind: this must not come before',
};

const UNEXPLAINED = ['an operator of this dialect'];
const LONGEST = 400;

function timesOf({ min, max, lazy }: Node & { type: 'repeat' }): string {
  const times =
    max === Infinity
      ? min === 0
        ? 'any number of times, or not at all'
        : min === 1
          ? 'once or more'
          : `${min} times or more`
      : min === max
        ? `exactly ${min} time${min === 1 ? '' : 's'}`
        : min === 0 && max === 1
          ? 'once, or not at all'
          : `${min} to ${max} times`;
  return `the item before it, ${times}${lazy ? ', as few as will do' : ''}`;
}

function setMeaning(written: Bytes): Sentence | undefined {
  if (written === '.') return ['any one character'];
  const named = NAMED_CLASSES[/^\[\[:(\w+):\]\]$/.exec(written)?.[1] ?? ''];
  if (named) return [named];
  if (written[0] === '[') {
    const negated = written[1] === '^';
    return say`one character that is ${negated ? 'not ' : ''}in ${code(written.slice(negated ? 2 : 1, -1))}`;
  }
  return undefined;
}

function trapOf(written: Bytes, { syntax }: RegexSource): Sentence | undefined {
  if (syntax === 'perl') return undefined;
  if (/^\\[dD]$/.test(written))
    return say`${code(written)} is no digit class here, only the letter ${code(written.slice(1))}; a digit is ${code('[0-9]')}`;
  if (syntax === 'basic' && /^[+?|({]$/.test(written))
    return say`${code(written)} is plain text here; the operator is ${code(`\\${written}`)}`;
  if (syntax === 'extended' && /^\\[+?|({]$/.test(written))
    return say`${code(written)} is plain text here; the operator is ${code(written.slice(1))}`;
  return undefined;
}

function partOf(written: Bytes, node: Node, regex: RegexSource): RegexPart {
  const part = (meaning: Sentence | string): RegexPart => ({
    written,
    meaning: typeof meaning === 'string' ? [meaning] : meaning,
  });
  if (node.type === 'repeat' && /^\\?[*+?{]/.test(written)) return part(timesOf(node));
  if (node.type === 'reference')
    return part(node.index > 0 ? `the same text as group ${node.index} took` : UNEXPLAINED);
  const letter = written.replace(/^\\/, '');
  const named =
    node.type === 'set' && letter !== written && (regex.syntax === 'perl' || !/d/i.test(letter)) && CLASSES[letter];
  const set = node.type === 'set' && setMeaning(written);
  if (named || set) return part((named || set) as Sentence | string);
  // Where case does not count, a letter is a set of its two forms.
  const plain =
    node.type === 'text'
      ? node.text
      : node.type === 'set' && (regex.syntax !== 'perl' || letter === written)
        ? letter
        : undefined;
  if (plain === undefined) return part(ANCHORS[written] ?? UNEXPLAINED);
  return { ...part(say`the text ${value(plain)}`), plain, trap: trapOf(written, regex) };
}

/** The brackets of groups and the bars between choices, which lie between the parts that the parser tells of. */
function structureOf(gap: Bytes, groups: { count: number }): RegexPart[] {
  return Array.from(gap.matchAll(/\\?\((?:\?(?:[:=!]|<[=!]|P?<\w+>|[^)]*\)?))?|\\?[)|]|./gs), ([written]) => {
    const symbol = written.replace(/^\\/, '');
    if (symbol === '|') return { written, meaning: ['or'] };
    if (symbol === ')') return { written, meaning: ['ends the group'] };
    if (/^\((\?P?<\w+>)?$/.test(symbol)) return { written, meaning: [`starts group ${++groups.count}`] };
    return { written, meaning: OPENINGS[symbol] ? [OPENINGS[symbol]] : UNEXPLAINED };
  });
}

/** A valid regex taken apart by the parser that ran it, with plain characters side by side joined. */
export function partsOfRegex(regex: RegexSource): RegexPart[] {
  const { source, syntax, options } = regex;
  if (syntax === 'fixed' || source.length > LONGEST) return [];
  const parts: RegexPart[] = [];
  const groups = { count: 0 };
  let done = 0;
  const onPart = (start: number, end: number, node: Node): void => {
    parts.push(...structureOf(source.slice(done, start), groups));
    if (end > start) parts.push(partOf(source.slice(start, end), node, regex));
    done = end;
  };
  if (syntax === 'perl') parsePerl(source, options.ignoreCase ?? false, options.utf8, onPart);
  else parsePosix(source, { ...options, extended: syntax === 'extended' }, onPart);
  parts.push(...structureOf(source.slice(done), groups));

  const joined: RegexPart[] = [];
  for (const [at, part] of parts.entries()) {
    const last = joined.at(-1);
    const repeated = /^\\?[*+?{]/.test(parts[at + 1]?.written ?? '') && parts[at + 1]?.plain === undefined;
    if (last?.plain === undefined || part.plain === undefined || last.trap || part.trap || repeated) joined.push(part);
    else {
      const plain = last.plain + part.plain;
      joined[joined.length - 1] = {
        written: last.written + part.written,
        meaning: say`the text ${value(plain)}`,
        plain,
      };
    }
  }
  return joined;
}
