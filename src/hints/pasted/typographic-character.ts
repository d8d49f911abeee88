import type { Command, Span, WordPart } from '../../engine/syntax/tree.ts';
import { wordsOf } from '../../engine/syntax/walk.ts';
import { type Bytes, decode, encode, isAscii } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, say } from '../../views/sentence.ts';
import { once, rejectedText, replace, spanOf, textOf } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import type { Finding, Rule } from '../rule.ts';

/** What word processors and web pages put in place of the plain characters. */
const LOOK_ALIKES = new Map<Bytes, { plain: Bytes; name: string }>(
  (
    [
      ['\u201c\u201d\u201e\u201f\u2033', '"', 'curly quote'],
      ['\u2018\u2019\u201a\u2032', "'", 'curly quote'],
      ['\u2010\u2011\u2012\u2013\u2014\u2212', '-', 'dash'],
      ['\u00a0\u2002\u2003\u2007\u2009\u202f\u3000', ' ', 'special space'],
      ['\u200b\u2060\ufeff', '', 'character of no width'],
      ['\u2026', '..', 'ellipsis'],
      ['\u00d7', '*', 'multiplication sign'],
    ] as const
  ).flatMap(([chars, plain, name]) => [...chars].map((char) => [encode(char), { plain, name }] as const)),
);
const EM_DASH = encode('\u2014');
const ANY = new RegExp([...LOOK_ALIKES.keys()].join('|'), 'g');

interface Found extends Span {
  char: Bytes;
  plain: Bytes;
  name: string;
  before: Bytes;
  after: Bytes;
}

function findIn(source: Bytes, { start, end }: Span): Found[] {
  return Array.from(source.slice(start, end).matchAll(ANY), (match) => {
    const span = spanOf(match, start);
    const { plain = '', name = '' } = LOOK_ALIKES.get(match[0]) ?? {};
    return {
      ...span,
      char: match[0],
      plain,
      name,
      before: source[span.start - 1] ?? '\n',
      after: source[span.end] ?? '\n',
    };
  }).filter(({ plain, before, after }) => !(plain === "'" && /\w/.test(before) && /[a-z]/i.test(after)));
}

/** Whether it stands where its plain twin would have meant something. */
function isSyntax({ plain, before, after }: Found, failed: boolean, command: Bytes): boolean {
  if (plain === '"') return !/\d/.test(before) || failed;
  if (plain === "'") return (/[\s=($]/.test(before) && /\S/.test(after) && !/\d/.test(after)) || failed;
  if (plain === '..') return false;
  if (plain.trim() === '' && (command === '' || /\s/.test(before + after))) return failed || command !== 'echo';
  if (plain === '-' && /\s/.test(before) && /[a-z]/i.test(after)) return failed || command !== 'printf';
  return failed;
}

const unquotedIn = once((node: Command, { step: { source } }: Entry): Found[] => {
  if (isAscii(source.text.slice(node.start, node.end))) return [];
  const outside = (parts: readonly WordPart[]): Span[] =>
    parts.flatMap((part): Span[] => {
      if (part.type === 'array-literal') return part.elements.flatMap(({ word }) => outside(word.parts));
      if (part.type === 'double-quoted') return part.parts.filter(({ type }) => type === 'arithmetic-expansion');
      return part.type === 'literal' || part.type === 'arithmetic-expansion' ? [part] : [];
    });
  return wordsOf(node)
    .flatMap(({ parts }) => outside(parts))
    .flatMap((span) => findIn(source.text, span));
});

function finding(at: Finding['at'], source: Bytes, first: Found, all: Found[]): Finding {
  return {
    at,
    span: first,
    cause: `${source.lastIndexOf('\n', first.start)}`,
    advise() {
      const { char, plain, name } = first;
      const point = `U+${decode(char).charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
      const subject = plain.trim() ? say`${code(char)} is a typographic ${name}` : say`There is a ${name} here`;
      const meant = plain === ' ' ? ', not as a space' : plain ? say`, not as ${code(plain)}` : '';
      const end = source.indexOf('\n', first.start);
      // A `;` or `|` between curly quotes cuts the command, so their partners may lie beyond it.
      const line = { start: source.lastIndexOf('\n', first.start) + 1, end: end < 0 ? source.length : end };
      const meantAlike = /["'#]/.test(source.slice(line.start, line.end)) ? all : findIn(source, line);
      const isQuote = (found: Found): boolean => found.name === 'curly quote';
      // Word processors make a long dash of `--`.
      const isDouble = ({ char, before, end: next }: Found): boolean =>
        /\s/.test(before) && (char === EM_DASH ? /^[a-z]{3}/ : /^(help|version)\b/).test(source.slice(next, next + 8));
      const edits = meantAlike
        .filter((found) =>
          isQuote(first)
            ? isQuote(found) || (found.plain === '-' && /[a-z]/i.test(found.after))
            : found.plain === plain,
        )
        .map((found) => replace(found, found.plain === '-' && isDouble(found) ? '--' : found.plain));
      return {
        message: say`${subject} (${point}), as text pasted from a document or a web page often has. Bash takes it as an ordinary letter${meant}.`,
        fix: { label: say`Use plain characters`, edits },
      };
    },
  };
}

/** `echo “hello there”` */
export const typographicCharacter: Rule = (report) => ({
  step(entry) {
    const { node, source, status, notes, kind, argv } = entry.step;
    if (!node || kind === 'redirections') return;
    const all = unquotedIn(node, entry);
    if (all.length === 0) return;
    const command = commandOf(entry);
    const failed =
      notes.some(({ type }) => type === 'error') ||
      (entry.step.command === 'program' && (status ?? 0) > (command.endsWith('grep') ? 1 : 0));
    const first = all.find((found) => {
      const prose =
        command === 'echo' && found.plain === '-' && !failed && !/^[\x80-\xff]+[neE]+$/.test(argv?.[1] ?? '');
      const range = found.plain === '..' && /\{\w+$/.test(textOf(entry, { start: node.start, end: found.start }));
      return range || (!prose && isSyntax(found, failed, command));
    });
    if (first) report(finding(entry, source.text, first, all));
  },
  rejection(rejection) {
    const { source, start } = rejection;
    const text = rejectedText(rejection);
    // Between straight quotes that are closed, and in comments, they are mere text.
    const bare = text.replace(/"[^"\n]*"|'[^'\n]*'|(?<=^|\s)#.*/g, (skipped) => ' '.repeat(skipped.length));
    const all = findIn(source.text, { start, end: start + text.length }).filter(
      (found) => bare[found.start - start] !== ' ' && /^["' ]?$/.test(found.plain),
    );
    if (all[0]) report(finding(rejection, source.text, all[0], all));
  },
});
