import type { Builtin } from '../interpreter/control.ts';
import { settle } from '../kernel/task.ts';
import { alias, unalias } from './alias.ts';
import { cd, pwd } from './cd.ts';
import { builtin, command, enable, exec } from './command.ts';
import { exit, leaveLoop, logout, returnBuiltin, shift } from './control-flow.ts';
import { declare } from './declare.ts';
import { dirs, popd, pushd } from './directory-stack.ts';
import { caller, evalBuiltin, source } from './eval.ts';
import { exportOrReadonly } from './export.ts';
import { getopts } from './getopts.ts';
import { bg, disown, fg, jobs, suspend } from './jobs.ts';
import { kill } from './kill.ts';
import { mapfile } from './mapfile.ts';
import { echo, printf } from './output.ts';
import { read } from './read.ts';
import { times, umask } from './resources.ts';
import { set, shopt } from './set.ts';
import { letBuiltin, test } from './test.ts';
import { trap } from './trap.ts';
import { hash, type } from './type.ts';
import { ulimit } from './ulimit.ts';
import { unset } from './unset.ts';
import { wait } from './wait.ts';

/** Its texts are large, so they are loaded on first use. */
const help: Builtin = function* (shell, argv) {
  return yield* settle((yield* shell.process.load(import('./help.ts'))).help(shell, argv));
};

export const BUILTINS: Record<string, Builtin> = {
  '.': source,
  ':': () => 0,
  '[': test,
  alias,
  bg,
  break: leaveLoop,
  builtin,
  caller,
  cd,
  command,
  continue: leaveLoop,
  declare,
  dirs,
  disown,
  echo,
  enable,
  eval: evalBuiltin,
  exec,
  exit,
  export: exportOrReadonly,
  false: () => 1,
  fg,
  getopts,
  hash,
  help,
  jobs,
  kill,
  let: letBuiltin,
  local: declare,
  logout,
  mapfile,
  popd,
  printf,
  pushd,
  pwd,
  read,
  readarray: mapfile,
  readonly: exportOrReadonly,
  return: returnBuiltin,
  set,
  shift,
  shopt,
  source,
  suspend,
  test,
  times,
  trap,
  true: () => 0,
  type,
  typeset: declare,
  ulimit,
  umask,
  unalias,
  unset,
  wait,
};
