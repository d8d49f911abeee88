import type { Parameter, SimpleCommand, Span, Word, WordPart } from '../../engine/syntax/tree.ts';
import { partsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Expansion, Note, ParameterTrace, WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import type { Fix } from '../rule.ts';
import { changeTo, contains, textOf } from './source.ts';

/** The name of the command that a step ran, or ''. */
export function commandOf({ step }: Entry): Bytes {
  return step.argv?.[0] ?? '';
}

export function simpleCommand({ step: { node } }: Entry): SimpleCommand | undefined {
  return node?.type === 'simple' ? node : undefined;
}

export function notesOf<Type extends Note['type']>({ step }: Entry, wanted: Type): Extract<Note, { type: Type }>[] {
  return step.notes.filter((note): note is Extract<Note, { type: Type }> => note.type === wanted);
}

/** The word that became an operand of a test. */
export function wordFor({ step }: Entry, operand: Bytes, within: Span = step): WordTrace | undefined {
  return step.words.find(
    ({ word, fields }) =>
      fields.length === 1 && fields[0] === operand && word.start > step.start && contains(within, word),
  );
}

/** Whether a word has no expansion in it. */
export function isConstant(word: Pick<Word, 'parts'>): boolean {
  return partsOf(word).every(({ type }) => type === 'literal' || type === 'quoted' || type === 'double-quoted');
}

export function isTestCommand(entry: Entry): boolean {
  const command = commandOf(entry);
  return command === '[' || command === 'test';
}

export function isCommandName({ word }: WordTrace, entry: Entry): boolean {
  return simpleCommand(entry)?.words[0] === word;
}

/** Where in the command's arguments the fields of a word begin. */
export function positionOf(word: WordTrace, { step }: Entry): number {
  let position = 0;
  for (const earlier of step.words) {
    if (earlier === word) break;
    if (earlier.role === 'argument') position += earlier.fields.length;
  }
  return position;
}

export function isSubstitution({ type }: WordPart): boolean {
  return type === 'parameter' || type === 'command-substitution' || type === 'backquote-substitution';
}

/** `$@`, `${a[*]}` and so on. */
export function isList({ name, subscript, prefix }: Parameter): boolean {
  return prefix !== 'length' && /^[@*]$/.test(subscript?.text ?? name);
}

export function parametersOf({ expansions }: WordTrace): ParameterTrace[] {
  return expansions.filter((expansion) => expansion.type === 'parameter');
}

/** Every expansion of some words, those inside others too. */
export function expansionsIn(words: readonly WordTrace[]): Expansion[] {
  return words
    .flatMap(({ expansions }) => expansions)
    .flatMap((next) => ('operands' in next ? [next, ...expansionsIn(next.operands)] : next));
}

/** The variables whose values a step used. */
export function namesRead({ step: { words, notes } }: Entry): Bytes[] {
  const expansions = expansionsIn(words);
  const counted = [
    ...expansions.flatMap((next) => ('arithmetic' in next ? next.arithmetic : [])),
    ...notes.flatMap((note) => (note.type === 'arithmetic' ? note.trace : [])),
  ];
  const written = words
    .flatMap(({ word }) => partsOf(word))
    .flatMap((part) => (part.type === 'parameter' ? part.name : []));
  return [...new Set([...written, ...counted.flatMap(({ names }) => names.map(({ name }) => name))])];
}

/** The parameter that a word consists of, quoted or not. */
export function soleParameter({ parts }: Word): Parameter | undefined {
  const inner = parts.length === 1 && parts[0]?.type === 'double-quoted' ? parts[0].parts : parts;
  return inner.length === 1 && inner[0]?.type === 'parameter' ? inner[0] : undefined;
}

/** What is written after a part in its word. */
export function textAfter(part: WordPart, word: Word): Bytes {
  return word.text.slice(part.end - word.start);
}

/** A word before splitting. */
export function unsplit({ pieces }: WordTrace): Bytes {
  return pieces.map(({ text, breaks }) => (breaks ? ` ${text}` : text)).join('');
}

export function isDefaultIfs(ifs: Bytes | undefined): boolean {
  return ifs === undefined || ifs === ' \t\n';
}

/** The name promises options or other words that may well be absent, as `flags` and `verbose` do. */
export function namesOptions(name: Bytes): boolean {
  return /opt|flag|args|params|extra|verbose|quiet|debug|force|dry|sudo|switch|maybe|cmd|command/i.test(name);
}

/** The name promises several words, as `files` and `word_list` do. */
export function namesSeveral(name: Bytes): boolean {
  return (
    namesOptions(name) ||
    /list|pair|range|rest|todo|queue|stack|\w[^su]s\d?$/i.test(name.replace(/(alias|analysis)$/i, 'x'))
  );
}

/** The highest `$N` in a function's body, or Infinity if it takes any number of arguments. */
export function argumentsTaken(body: Bytes): number {
  if (/\$\{?[@*#](?!\w)|\bshift\b|\bgetopts\b|\bfor \w+\s*(;|\n|do\b)/.test(body)) return Infinity;
  let highest = 0;
  for (const [, digit] of body.matchAll(/\$\{?[#!]?(\d)/g)) highest = Math.max(highest, Number(digit));
  return highest;
}

/** How many arguments a `printf` format takes each time that it is used. */
export function conversionsIn(format: Bytes): number {
  return format.replaceAll('%%', '').match(/%[^a-zA-Z%]*|\*(?=[.a-z])/g)?.length ?? 0;
}

/** Puts double quotes around each unquoted substitution of a word, or around all of it where that means the same. */
export function quoteFix(word: Word, entry: Entry): Fix {
  const plain = word.parts.every(
    (part) => isSubstitution(part) || (part.type === 'literal' && /^[\w./=:,+-]*$/.test(part.text)),
  );
  const each = word.parts.map((part) => {
    const text = textOf(entry, part);
    if (!isSubstitution(part)) return text;
    const listed =
      part.type === 'parameter' && isList(part) ? text.replace('*', part.text.includes('@') ? '*' : '@') : text;
    return plain ? listed : `"${listed}"`;
  });
  return changeTo(word, plain ? `"${each.join('')}"` : each.join(''));
}
