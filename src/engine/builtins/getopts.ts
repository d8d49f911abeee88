import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { isName } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import { plainNumber } from '../text/integer.ts';
import type { GetoptsOutcome } from '../trace/reasons.ts';
import { assign } from '../variables/assign.ts';
import { tryAssignment } from '../variables/errors.ts';
import { unsetVariable } from '../variables/unset.ts';
import { Arguments, notAnIdentifier, usageError } from './arguments.ts';

interface Found {
  found: GetoptsOutcome['found'];
  /** The option's letter, also where it is not accepted. */
  letter?: Bytes;
  /** Absent at the end of the options. */
  option?: Bytes;
  argument?: Bytes;
  /** The next OPTIND, and the place inside that word. */
  index: number;
  offset: number;
}

export function nextOption(shell: Shell, accepted: Bytes, args: readonly Bytes[], index: number): Found {
  const word = args[index - 1];
  if (word === undefined) return { found: 'nothing', index: args.length + 1, offset: 0 };
  const resumed = shell.optionOffset > 0 && shell.optionOffset < word.length;
  if (!resumed && (word[0] !== '-' || word === '-' || word === '--'))
    return word === '--' ? { found: 'dashes', index: index + 1, offset: 0 } : { found: 'operand', index, offset: 0 };
  const at = resumed ? shell.optionOffset : 1;
  const letter = word[at] as Bytes;
  const rest = word.slice(at + 1);
  const following = rest === '' ? index + 1 : index;
  const offset = rest === '' ? 0 : at + 1;
  const position = letter === ':' ? -1 : accepted.indexOf(letter);
  if (position >= 0 && accepted[position + 1] !== ':')
    return { found: 'option', letter, option: letter, index: following, offset };
  const argument = rest || args[index];
  if (position >= 0 && argument !== undefined)
    return {
      found: 'option-with-argument',
      letter,
      option: letter,
      argument,
      index: index + (rest ? 1 : 2),
      offset: 0,
    };

  const found = position < 0 ? 'unknown' : 'no-argument';
  // With a leading `:`, the script reports the mistake itself.
  if (accepted[0] === ':')
    return { found, letter, option: position < 0 ? '?' : ':', argument: letter, index: following, offset };
  const why = position < 0 ? 'unknown' : 'no-value';
  if (!shell.has.bashSettings || Number.parseInt(shell.lookUp('OPTERR') || '1', 10))
    shell.reportAfter(`${shell.name}: `, { kind: 'script-option', letter, why });
  return { found, letter, option: '?', index: following, offset };
}

export function noteOption(
  shell: Shell,
  { found, letter = '', argument, index }: Found,
  accepted: Bytes,
  name: Bytes,
  args: readonly Bytes[],
  position: number,
): void {
  const outcome = { found, letter, argument, silent: accepted[0] === ':' };
  shell.step?.notes.push({ type: 'getopts', outcome, name, word: args[position - 1], position, next: index });
}

export const getopts: Builtin = (shell, argv) => {
  const { variables } = shell;
  const { operands } = new Arguments(argv, '');
  const accepted = operands[0];
  const name = operands[1];
  if (accepted === undefined || name === undefined) throw usageError(argv);
  const args = operands.length > 2 ? operands.slice(2) : variables.positionalList();
  const written = shell.lookUp('OPTIND') ?? '';
  const plain = plainNumber(written);
  const position = plain > 0 ? plain : Math.max(1, Number.parseInt(written, 10) || 1);
  const outcome = nextOption(shell, accepted, args, position);
  const { option, argument, index, offset } = outcome;
  tryAssignment(() => assign(variables, 'OPTIND', `${index}`));
  shell.optionOffset = offset;
  const previous = variables.find('OPTARG');
  if (argument !== undefined) tryAssignment(() => assign(variables, 'OPTARG', argument));
  else if (previous) unsetVariable(variables, previous);
  if (!isName(name)) throw new BuiltinError(notAnIdentifier(name));
  if (!tryAssignment(() => assign(variables, name, option ?? '?'))) return 2;
  if (shell.step) noteOption(shell, outcome, accepted, name, args, position);
  return option === undefined ? 1 : 0;
};
