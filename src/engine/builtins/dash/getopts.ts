import type { Builtin } from '../../interpreter/control.ts';
import { BuiltinError } from '../../interpreter/control.ts';
import { isName } from '../../syntax/names.ts';
import { assign } from '../../variables/assign.ts';
import { unsetVariable } from '../../variables/unset.ts';
import { notAnIdentifier, usageError } from '../arguments.ts';
import { nextOption, noteOption } from '../getopts.ts';

/** OPTIND moves past a cluster such as `-abc` at its first letter, and OPTARG is emptied by an option without a value. */
export const getopts: Builtin = (shell, argv) => {
  const { variables } = shell;
  const [accepted, name, ...given] = argv.slice(1);
  if (accepted === undefined || name === undefined) throw usageError(argv);
  const args = given.length > 0 ? given : variables.positionalList();
  // Its place starts afresh with new parameters, as in a function, and when OPTIND is assigned.
  const kept = shell.optionPlace?.parameters === variables.positional;
  const resumed = kept ? (shell.optionPlace?.position ?? 1) : 1;
  if (!kept) shell.optionOffset = 0;
  const position = resumed > args.length + 1 ? 1 : resumed;
  const outcome = nextOption(shell, accepted, args, position);
  const { found, option, argument, index, offset } = outcome;
  const next = offset > 0 ? index + 1 : index;
  const previous = variables.find('OPTARG');
  if (argument !== undefined || found === 'option') assign(variables, 'OPTARG', argument ?? '');
  else if (previous && option !== undefined) unsetVariable(variables, previous);
  assign(variables, 'OPTIND', `${next}`);
  shell.optionOffset = offset;
  shell.optionPlace = { position: index, parameters: variables.positional };
  if (!isName(name)) throw new BuiltinError(notAnIdentifier(name));
  assign(variables, name, option ?? '?');
  noteOption(shell, { ...outcome, index: next }, accepted, name, args, position);
  return option === undefined ? 1 : 0;
};
