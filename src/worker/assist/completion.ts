import { findEntry, type Kind, TOPICS } from '../../engine/reference/topics.ts';
import { isName, RESERVED_WORDS } from '../../engine/syntax/names.ts';
import type { Command, SimpleCommand, Span, Word } from '../../engine/syntax/tree.ts';
import { wordsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { TOOLS } from '../../engine/tools/catalog.ts';
import { plainText } from './marks.ts';
import { functionNames, readScript, type Script } from './read-script.ts';

interface Suggestion {
  label: Bytes;
  kind: 'keyword' | 'command' | 'variable';
  detail?: string;
}

/** What could replace the span. */
export interface Suggestions extends Span {
  items: Suggestion[];
}

/** Stands at the cursor while the script is parsed, so that a word is there even if nothing has been typed. */
const PROBE = 'x';
const DECLARING = new Set(['declare', 'export', 'local', 'readonly', 'typeset']);
const TAKING_COMMANDS = new Set(['builtin', 'command', 'exec', 'help', 'type']);

/** For builtins that assign: the options that take a value, and the one whose value is a variable. */
const ASSIGNING: ReadonlyMap<Bytes, { valued: string; naming?: string }> = new Map([
  ['read', { valued: 'adinNptu', naming: 'a' }],
  ['mapfile', { valued: 'dnOsuCc' }],
  ['readarray', { valued: 'dnOsuCc' }],
  ['printf', { valued: 'v', naming: 'v' }],
  ['wait', { valued: 'p', naming: 'p' }],
]);

function assignedByBuiltin({ words }: SimpleCommand): Bytes[] {
  const [name = '', ...args] = words.map((word) => word.assignment?.name ?? plainText(word) ?? '');
  if (DECLARING.has(name) || name === 'let') return args;
  if (name === 'getopts') return args.slice(1, 2);
  const options = ASSIGNING.get(name);
  if (!options) return [];
  return args.filter((_, index) => {
    const letter = args[index - 1]?.startsWith('-') ? args[index - 1]?.at(-1) : undefined;
    return letter && options.valued.includes(letter) ? letter === options.naming : name !== 'printf';
  });
}

function assignedBy(command: Command): Bytes[] {
  if (command.type === 'for' || command.type === 'select') return [command.name.text];
  if (command.type === 'coproc') return [command.name?.text ?? 'COPROC'];
  const names = 'redirections' in command ? command.redirections.flatMap(({ variable }) => variable ?? []) : [];
  if (command.type !== 'simple') return names;
  return names.concat(
    command.assignments.map(({ name }) => name),
    assignedByBuiltin(command),
  );
}

function arithmeticOf({ commands, parts }: Script): Word[] {
  return commands
    .flatMap((command) => (command.type === 'arithmetic' || command.type === 'arithmetic-for' ? wordsOf(command) : []))
    .concat(parts.flatMap((part) => (part.type === 'arithmetic-expansion' ? [part.expression] : [])));
}

function variableNames(script: Script): Bytes[] {
  const defaulted = script.parts.flatMap((part) =>
    part.type === 'parameter' && part.operator?.type === 'default' && part.operator.symbol === '=' ? [part.name] : [],
  );
  // Arithmetic is only parsed when it runs.
  const counted = arithmeticOf(script).flatMap(({ text }) => text.match(/\w+(?=\s*([-+*/]?=(?!=)|\+\+|--))/g) ?? []);
  return script.commands.flatMap(assignedBy).concat(defaulted, counted).filter(isName);
}

/** What is being typed at the end of the script, and where it starts. */
function wanted(script: Script, source: Bytes): { kind: 'command' | 'variable'; start: number } | undefined {
  const isLast = ({ start, end }: Span): boolean => start < source.length && end >= source.length;
  let start = source.length;
  while (start > 0 && /\w/.test(source.charAt(start - 1))) start--;
  const variable = { kind: 'variable', start } as const;
  const part = script.parts.findLast(isLast);
  if (part?.type === 'parameter') return part.operator || part.subscript ? undefined : variable;
  if (part?.type !== 'literal') return undefined;
  const command = script.commands.findLast(isLast);
  if (arithmeticOf(script).some(({ parts }) => parts.includes(part))) return variable;
  if (command?.type !== 'simple') return undefined;
  const index = command.words.findIndex(({ parts }) => parts.length === 1 && parts[0] === part);
  const name = command.words[0]?.text ?? '';
  if (index < 0 || !/^\w[\w.:-]*$/.test(part.text)) return undefined;
  if (index === 0 || (index === 1 && TAKING_COMMANDS.has(name))) return { kind: 'command', start: part.start };
  return name === 'unset' || name === 'export' || name === 'readonly' ? variable : undefined;
}

/** Offers variables where a name of one belongs, and commands where a command starts. */
export function suggestAt(source: Bytes, offset: number): Suggestions | undefined {
  const typed = source.slice(0, offset) + PROBE;
  const before = readScript(typed);
  const place = wanted(before, typed);
  if (!place) return undefined;
  // The rest is read by itself, since what is still open on this line would swallow it.
  const scripts = [before, readScript(source.slice(source.indexOf('\n', offset) + 1 || source.length))];
  const own = (names: (script: Script) => Bytes[]): Bytes[] =>
    scripts.flatMap(names).filter((name) => name !== typed.slice(place.start));
  const items = new Map<Bytes, Suggestion>();
  const offer = (labels: readonly Bytes[], kind: Suggestion['kind'], topic?: Kind, detail?: string): void => {
    for (const label of labels) {
      if (!items.has(label))
        items.set(label, { label, kind, detail: (topic && findEntry(topic, label)?.[0]) ?? detail });
    }
  };
  if (place.kind === 'variable') offer(own(variableNames).concat(Object.keys(TOPICS.variable)), 'variable', 'variable');
  else {
    offer(RESERVED_WORDS.filter(isName), 'keyword', 'keyword');
    offer(own(functionNames), 'command', undefined, 'A function of this script.');
    offer(Object.keys(TOPICS.builtin).filter(isName), 'command', 'builtin');
    offer([...Object.keys(TOOLS), 'bash', 'sh'], 'command');
  }
  return { start: place.start, end: offset, items: [...items.values()] };
}
