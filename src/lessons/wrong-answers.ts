import { LimitError } from '../engine/limits.ts';
import { ShellSyntaxError } from '../engine/syntax/errors.ts';
import { Parser } from '../engine/syntax/parser.ts';
import type { Command, DoubleQuoted, Parameter, SimpleCommand, Span, Word, WordPart } from '../engine/syntax/tree.ts';
import { childrenOf, partsOf, wordsOf } from '../engine/syntax/walk.ts';
import { type Bytes, decode, encode } from '../engine/text/bytes.ts';

/** A solution with one of the slips that learners make. */
export interface WrongAnswer {
  /** From 1. */
  line: number;
  /** As in "`"$1"` as `$1`". */
  change: string;
  script: string;
}

interface Slip extends Span {
  text: Bytes;
}

/** Each operator, and the one that is mistaken for it. */
const CONFUSED: Record<string, string> = {
  '##': '#',
  '#': '##',
  '%%': '%',
  '%': '%%',
  '//': '/',
  '/': '//',
  '^^': '^',
  ',,': ',',
};

/** Whether it always gives one word of digits. */
function isNumber(part: WordPart): boolean {
  return (
    part.type === 'arithmetic-expansion' ||
    (part.type === 'parameter' && (part.prefix === 'length' || (/^[#?$]$/.test(part.name) && !part.operator)))
  );
}

function quotesMatter({ parts }: DoubleQuoted, splits: boolean): boolean {
  return (
    parts.some((part) => (part.type === 'literal' ? /[^\w%+,./:=@-]/.test(part.text) : splits && !isNumber(part))) &&
    parts.some(({ type }) => type !== 'literal' && type !== 'quoted')
  );
}

function inParameter(part: Parameter, source: Bytes): Slip[] {
  const { name, subscript, operator, start, end } = part;
  const written = source.slice(start, end);
  const whole = (text: Bytes): Slip[] => [{ start, end, text }];
  if (part.prefix === 'length') return [];
  const slips =
    subscript?.text === '@'
      ? whole(written.replace('[@]', '[*]'))
      : name === '@'
        ? whole(written.replace('@', '*'))
        : [];
  const operand =
    operator && ('word' in operator ? operator.word : 'pattern' in operator ? operator.pattern : undefined);
  if (!operator || !operand || !('symbol' in operator)) return slips;
  const symbol = operator.type === 'default' && operator.colon ? `:${operator.symbol}` : operator.symbol;
  const other = operator.type === 'default' ? (operator.colon ? operator.symbol : `:${symbol}`) : CONFUSED[symbol];
  const at = written.lastIndexOf(symbol, Math.max(0, operand.start - start - symbol.length));
  // Without a star, the shortest match is the longest too.
  const same = operator.type === 'remove' && !operand.text.includes('*');
  return other && at > 0 && !same
    ? [...slips, ...whole(written.slice(0, at) + other + written.slice(at + symbol.length))]
    : slips;
}

function inSimpleCommand({ words, assignments, start }: SimpleCommand, source: Bytes): Slip[] {
  const [name, ...rest] = words;
  const whole = (from: Span, text: Bytes): Slip => ({ start: from.start, end: from.end, text });
  if (name?.text === 'local') {
    const end = (rest.at(-1) ?? name).end;
    return [{ start, end, text: `declare -g${source.slice(name.end, end)}` }];
  }
  if (name?.text !== 'read') return [];
  const raw = rest.find(({ text }) => /^-[a-z]*r/.test(text));
  const ifs = assignments.find((assignment) => assignment.name === 'IFS');
  return [
    ...(raw
      ? [
          whole(
            { start: name.start, end: raw.end },
            source.slice(name.start, raw.start) + raw.text.replace('r', '').replace(/^-$/, ''),
          ),
        ]
      : []),
    ...(ifs ? [whole({ start: ifs.start, end: name.end }, source.slice(ifs.end, name.end).trimStart())] : []),
  ];
}

/** The words of a command that are split and globbed, unless quoted. */
function splitWords(command: Command): Set<Word> {
  const plain =
    command.type === 'simple'
      ? command.words.filter(({ assignment }) => !assignment)
      : command.type === 'for'
        ? (command.words ?? [])
        : [];
  const targets =
    'redirections' in command
      ? command.redirections.filter(({ operator }) => !operator.startsWith('<<')).map(({ target }) => target)
      : [];
  const elements = wordsOf(command)
    .flatMap((word) => partsOf(word))
    .flatMap((part) => (part.type === 'array-literal' ? part.elements.map(({ word }) => word) : []));
  return new Set([...plain, ...targets, ...elements]);
}

function slipsIn(command: Command, source: Bytes): Slip[] {
  const split = new Set([...splitWords(command)].flatMap(({ parts }) => parts));
  const parts = wordsOf(command).flatMap((word) => partsOf(word));
  const inParts = parts.flatMap((part): Slip[] => {
    if (part.type === 'parameter') return inParameter(part, source);
    if (part.type === 'command-substitution' || part.type === 'process-substitution') return slipsIn(part.body, source);
    const { start, end } = part;
    return part.type === 'double-quoted' && quotesMatter(part, split.has(part))
      ? [{ start, end, text: source.slice(start + 1, end - 1) }]
      : [];
  });
  const own = command.type === 'simple' ? inSimpleCommand(command, source) : [];
  return [...own, ...inParts, ...childrenOf(command).flatMap((child) => slipsIn(child, source))];
}

/** The nearly right answers that follow from a solution, in the order of their places. */
export function wrongAnswersOf(solution: string): WrongAnswer[] {
  const source = encode(solution);
  const parser = new Parser(source, { extglob: () => true });
  const slips: Slip[] = [];
  try {
    for (let tree = parser.next(); tree; tree = parser.next()) slips.push(...slipsIn(tree, source));
  } catch (error) {
    if (!(error instanceof ShellSyntaxError || error instanceof LimitError)) throw error;
  }
  return slips
    .sort((left, right) => left.start - right.start)
    .map(({ start, end, text }) => ({
      line: source.slice(0, start).split('\n').length,
      change: decode(`${source.slice(start, end)} as ${text.trimEnd()}`),
      script: decode(source.slice(0, start) + text + source.slice(end)),
    }));
}
