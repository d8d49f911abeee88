import { Arguments, notAnIdentifier, usageError } from '../../builtins/arguments.ts';
import { printEach } from '../../builtins/declare-print.ts';
import { listTarget } from '../../builtins/read.ts';
import { joinBounded } from '../../expansion/pieces.ts';
import { complain, print } from '../../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../../interpreter/control.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { settle } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { assignList } from '../../variables/assign.ts';
import { filesFrom } from '../completion/files.ts';
import { generate } from '../completion/programmable.ts';
import {
  ACTION_NAMES,
  ACTIONS,
  type CompletionOption,
  formatName,
  formatSpec,
  OPTION_NAMES,
  type Spec,
  specialName,
  TEXT_LETTERS,
} from '../completion/spec.ts';
import { sessionOf } from '../session.ts';

const SPEC_LETTERS = 'abcdefgjksuvo:A:G:W:P:S:X:F:C:';

function chosen<Name extends string>(given: Bytes[], names: readonly Name[], of: 'set' | 'action'): Name[] {
  const unknown = given.find((name) => !names.includes(name as Name));
  if (unknown !== undefined) throw new BuiltinError({ kind: 'invalid-option-name', name: unknown, of }, 2);
  return given as Name[];
}

function specOf(options: Arguments): Spec {
  const byLetter = ACTION_NAMES.filter((action) => ACTIONS[action] && options.has(ACTIONS[action]));
  const name = options.value('F') ?? '';
  if (/[\s;&|()<>]/.test(name)) throw new BuiltinError(notAnIdentifier(name), 2);
  return {
    actions: new Set([...byLetter, ...chosen(options.values('-A'), ACTION_NAMES, 'action')]),
    options: new Set(chosen(options.values('-o'), OPTION_NAMES, 'set')),
    texts: Object.fromEntries(TEXT_LETTERS.map((letter) => [letter, options.value(letter)])),
  };
}

function namesOf(options: Arguments): readonly Bytes[] {
  const special = [...'DEI'].find((letter) => options.has(letter));
  return special ? [specialName(special)] : options.operands;
}

function findSpec(shell: Shell, name: Bytes): Spec | undefined {
  const spec = sessionOf(shell).specs.get(name);
  if (!spec) complain(shell, { kind: 'not-found', what: 'completion', name: name.replace('\0', '-') });
  return spec;
}

export const complete: Builtin = (shell, argv) => {
  const options = new Arguments(argv, `${SPEC_LETTERS}prDEI`);
  const spec = specOf(options);
  const names = namesOf(options);
  const { specs } = sessionOf(shell);
  if (options.has('p') || (options.letters === '' && names.length === 0)) {
    return printEach(shell, names.length > 0 ? names : [...specs.keys()], (name) => {
      const found = findSpec(shell, name);
      return found && `${formatSpec(name, found)}\n`;
    });
  }
  if (options.has('r')) {
    if (names.length === 0) specs.clear();
    return printEach(shell, names, (name) => (findSpec(shell, name) && specs.delete(name) ? '' : undefined));
  }
  if (names.length === 0) throw usageError(argv);
  checkLimit('array size', specs.size + names.length);
  for (const name of names) specs.set(name, spec);
  return 0;
};

export const compgen: Builtin = function* (shell, argv) {
  const options = new Arguments(argv, `V:${SPEC_LETTERS}`, shell);
  const spec = specOf(options);
  if (options.letters === '') return 0;
  for (const letter of 'FC')
    if (options.has(letter)) complain(shell, { kind: 'doubtful-option', option: `-${letter}` });
  const [word = ''] = options.operands;
  let words = yield* generate(shell, spec, { command: 'compgen', word, line: '', point: 0, words: [], index: -1 });
  if (words.length === 0 && spec.options.has('default')) words = filesFrom(shell, word);
  const name = options.value('V');
  if (name !== undefined) assignList(shell.variables, listTarget(shell, name), [...words]);
  return words.length === 0 ? 1 : name !== undefined ? 0 : yield* settle(print(shell, `${joinBounded(words, '\n')}\n`));
};

export const compopt: Builtin = (shell, argv) => {
  const options = new Arguments(argv, '+o:DEI');
  const [added = [], removed = []] = ['-o', '+o'].map((flag) => chosen(options.values(flag), OPTION_NAMES, 'set'));
  const { specs, completing } = sessionOf(shell);
  /** Changes the set, or else describes it. */
  const apply = (name: Bytes, set: Set<CompletionOption>): Bytes => {
    for (const option of added) set.add(option);
    for (const option of removed) set.delete(option);
    if (added.length + removed.length > 0) return '';
    return `compopt ${OPTION_NAMES.map((option) => `${set.has(option) ? '-' : '+'}o ${option}`).join(' ')} ${formatName(name)}\n`;
  };
  const names = namesOf(options);
  if (names.length === 0) {
    if (!completing) throw new BuiltinError({ kind: 'misplaced', needs: 'completion' });
    return print(shell, apply(completing.name, completing.options));
  }
  return printEach(shell, names, (name) => {
    const spec = findSpec(shell, name);
    if (!spec) return undefined;
    const set = new Set(spec.options);
    specs.set(name, { ...spec, options: set });
    return apply(name, set);
  });
};
