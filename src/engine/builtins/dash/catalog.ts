import { print } from '../../interpreter/builtin-call.ts';
import type { Builtin } from '../../interpreter/control.ts';
import { EXPORT } from '../../variables/variable.ts';
import { Arguments } from '../arguments.ts';
import { cd } from '../cd.ts';
import { command, exec } from '../command.ts';
import { evaluateWords } from '../eval.ts';
import { exit, leaveLoop, returnBuiltin, shift } from './control-flow.ts';
import { getopts } from './getopts.ts';
import { alias, describeCommands, hash, type } from './lookup.ts';
import { set } from './options.ts';
import { echo } from './output.ts';
import { jobs, kill, times, trap, ulimit, umask } from './processes.ts';
import { test } from './test.ts';
import { exportOrReadonly, local, unset } from './variables.ts';

export { dialect } from '../../dialect/dash.ts';

/** It goes to its first operand, and stays where it is without HOME or OLDPWD. */
const changeDirectory: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'LP');
  const [given = shell.lookUp('HOME') ?? ''] = options.operands;
  if (given === '-' && shell.lookUp('OLDPWD') === undefined) return print(shell, `${shell.workingDirectory}\n`);
  const status = cd(shell, ['cd', `-${options.last('LP') ?? 'L'}`, '--', given || '.']);
  for (const variable of [shell.variables.find('OLDPWD'), shell.variables.find('PWD')])
    if (variable) shell.variables.setFlags(variable, variable.flags | EXPORT);
  return status;
};

/** The builtins in which dash differs from Bash by more than a rule or a message. */
export const DASH_BUILTINS: Record<string, Builtin> = {
  '[': test,
  alias,
  break: leaveLoop,
  cd: changeDirectory,
  chdir: changeDirectory,
  command: (shell, argv) => describeCommands(shell, argv) ?? command(shell, argv),
  continue: leaveLoop,
  echo,
  eval: (shell, argv) => evaluateWords(shell, argv.slice(1)),
  exec: (shell, argv) => exec(shell, ['exec', '--', ...argv.slice(1)]),
  exit,
  export: exportOrReadonly,
  getopts,
  hash,
  jobs,
  kill,
  local,
  readonly: exportOrReadonly,
  return: returnBuiltin,
  set,
  shift,
  test,
  times,
  trap,
  type,
  ulimit,
  umask,
  unset,
};
