import { DECLARATION_BUILTINS } from '../../engine/syntax/names.ts';
import type { Command, Parameter, Word } from '../../engine/syntax/tree.ts';
import { partsOf, wordsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Source } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { allCommands, once } from './source.ts';

/** A place in the script that reads a variable, whether it ran or not. */
export interface Use {
  part: Parameter;
  word: Word;
  command: Command;
  quoted: boolean;
}

const TAKES_NAMES = /^(read|mapfile|readarray|unset|getopts|printf|wait)$/;
const ARITHMETIC_TARGET =
  /([A-Za-z_]\w*)(?:\[[^\]]*\])?\s*(?:(?:[-+*/%&|^]|<<|>>)?=(?!=)|\+\+|--)|(?:\+\+|--)\s*([A-Za-z_]\w*)/g;

function namesGivenBy(command: Command): Bytes[] {
  const parts = wordsOf(command).flatMap((word) => partsOf(word));
  const [first, ...rest] = command.type === 'simple' ? command.words.map(({ text }) => text.replace(/["']/g, '')) : [];
  const evaluated = [
    ...(command.type.startsWith('arithmetic') ? wordsOf(command).map(({ text }) => text) : []),
    ...(/^(let|eval|trap)$/.test(first ?? '') ? rest : []),
    ...parts.flatMap((part) =>
      part.type === 'arithmetic-expansion'
        ? part.expression.text
        : part.type === 'parameter'
          ? (part.subscript?.text ?? [])
          : [],
    ),
  ];
  const named = DECLARATION_BUILTINS.has(first ?? '') || TAKES_NAMES.test(first ?? '') ? rest : [];
  return [
    ...(command.type === 'simple' ? command.assignments.map(({ name }) => name) : []),
    ...(command.type === 'for' || command.type === 'select' ? [command.name.text] : []),
    ...(first === 'printf' ? named.slice(1, named[0] === '-v' ? 2 : 0) : named).map((word) =>
      word.replace(/[[+=].*/s, ''),
    ),
    ...parts.flatMap((part) =>
      part.type === 'parameter' && part.operator?.type === 'default' && part.operator.symbol === '=' ? part.name : [],
    ),
    ...evaluated.flatMap((text) =>
      Array.from(text.matchAll(ARITHMETIC_TARGET), ([, left, right]) => left ?? right ?? ''),
    ),
  ];
}

const givers = once((source: Source): Map<Bytes, Command> => {
  const pairs = allCommands(source).flatMap((command) => namesGivenBy(command).map((name) => [name, command] as const));
  return new Map(pairs.reverse());
});

/** The first command of the script that declares, assigns or unsets a name, run or not. */
export function giverOf({ step }: Entry, name: Bytes): Command | undefined {
  return givers(step.source).get(name);
}

export function isGiven(entry: Entry, name: Bytes): boolean {
  return giverOf(entry, name) !== undefined;
}

const allUses = once((source: Source): Map<Bytes, Use[]> => {
  const uses = new Map<Bytes, Use[]>();
  for (const command of allCommands(source)) {
    for (const word of wordsOf(command)) {
      for (const part of partsOf(word)) {
        if (part.type !== 'parameter') continue;
        if (!uses.has(part.name)) uses.set(part.name, []);
        uses.get(part.name)?.push({ part, word, command, quoted: !word.parts.includes(part) });
      }
    }
  }
  return uses;
});

export function usesOf({ step }: Entry, name: Bytes): readonly Use[] {
  return allUses(step.source).get(name) ?? [];
}

/** The name of a simple command as it is written, or ''. */
export function writtenName(command: Command): Bytes {
  return command.type === 'simple' ? (command.words[0]?.text ?? '') : '';
}

export function isWrittenTest(command: Command): boolean {
  return command.type === 'conditional' || /^(\[|test)$/.test(writtenName(command));
}

/** Whether the script reckons with the variable being empty there: it has a default, or is being tested. */
export function isGuarded({ part, command }: Pick<Use, 'part' | 'command'>): boolean {
  return part.operator?.type === 'default' || isWrittenTest(command) || command.type === 'case';
}
