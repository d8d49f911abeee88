import { complain, print, runBuiltin } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError, Exit } from '../interpreter/control.ts';
import { locateProgram, STANDARD_PATH } from '../interpreter/path-search.ts';
import type { Refusal } from '../interpreter/programs.ts';
import {
  becomeProgram,
  exportedEnvironment,
  leaveShellLevel,
  prepareProgram,
  runProgram,
} from '../interpreter/programs.ts';
import { checkUnrestricted } from '../interpreter/restricted.ts';
import type { Executable } from '../kernel/programs.ts';
import { SPECIAL_BUILTINS } from '../syntax/names.ts';
import { compareBytes } from '../text/bytes.ts';
import { Arguments } from './arguments.ts';
import { describeCommands } from './type.ts';

export const command: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'pVv');
  const { operands } = options;
  const path = options.has('p') ? STANDARD_PATH : undefined;
  const [name] = operands;
  if (name === undefined) return 0;
  if (path) checkUnrestricted(shell, '-p');
  const style = options.last('vV');
  if (style) return describeCommands(shell, operands, style === 'v' ? 'reusable' : 'sentence', path);
  const found = shell.findBuiltin(name);
  return found ? runBuiltin(shell, found, operands, true) : runProgram(shell, operands, { path });
};

export const builtin: Builtin = (shell, argv) => {
  const { operands } = new Arguments(argv, '');
  const [name] = operands;
  if (name === undefined) return 0;
  const found = shell.findBuiltin(name);
  if (!found) throw new BuiltinError({ kind: 'not-found', what: 'builtin', name });
  return runBuiltin(shell, found, operands);
};

export const exec: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'a:cl');
  const [name, ...args] = options.operands;
  shell.keepRedirections = true;
  if (name === undefined) return 0;
  checkUnrestricted(shell);
  const path = locateProgram(shell, name);
  const called = (options.has('l') ? '-' : '') + (options.value('a') ?? name);
  const absolute = path?.startsWith('./') && !shell.has.ashLookup ? shell.workingDirectory + path.slice(1) : path;
  const prepared: Executable | Refusal =
    absolute === undefined
      ? { problem: { kind: 'command-not-found', name, byExec: true }, status: 127 }
      : prepareProgram(shell, absolute, [called, ...args]);
  if ('name' in prepared) {
    if (!shell.isSubshell) leaveShellLevel(shell);
    return becomeProgram(shell, prepared, options.has('c') ? new Map() : exportedEnvironment(shell));
  }
  const { problem } = prepared;
  shell.report(problem, absolute === undefined ? 'exec' : undefined);
  if (prepared.status === 126 && problem.kind === 'cannot-execute') complain(shell, { ...problem, again: true });
  if (shell.interactive || (shell.options.execfail && !shell.isSubshell)) return prepared.status;
  throw new Exit(prepared.status);
};

export const enable: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'adnpsf:');
  if (options.last('df')) checkUnrestricted(shell);
  if (options.has('f'))
    throw new BuiltinError(
      { kind: 'unsupported', what: 'loadable-builtin', word: '-f' },
      shell.has.stricterUsage ? 2 : 1,
    );
  const { builtins } = shell.invocation;
  const disabled = new Set(shell.disabledBuiltins);
  if (options.operands.length === 0 || options.has('p')) {
    const names = [...builtins.keys()]
      .sort(compareBytes)
      .filter((name) => !options.has('s') || SPECIAL_BUILTINS.has(name));
    const listed = names.filter((name) => options.has('a') || disabled.has(name) === options.has('n'));
    return print(shell, listed.map((name) => `enable ${disabled.has(name) ? '-n ' : ''}${name}\n`).join(''));
  }
  let status = 0;
  for (const name of options.operands) {
    if (!builtins.has(name)) status = complain(shell, { kind: 'not-found', what: 'builtin', name });
    else if (options.has('d')) status = complain(shell, { kind: 'not-found', what: 'loaded-builtin', name });
    else if (options.has('n')) disabled.add(name);
    else if (shell.restricted && disabled.has(name)) status = complain(shell, { kind: 'restricted' });
    else disabled.delete(name);
  }
  shell.disabledBuiltins = disabled;
  return status;
};
