import type { Problem } from '../dialect/problems.ts';
import { commandOf } from '../dialect/shells.ts';
import { SystemError, systemError } from '../kernel/errors.ts';
import type { Environment } from '../kernel/process.ts';
import { type Executable, execute, resolveExecutable } from '../kernel/programs.ts';
import { after, type Eventually, settle, type Task } from '../kernel/task.ts';
import { LimitError } from '../limits.ts';
import { isName } from '../syntax/names.ts';
import { printExportedFunction } from '../syntax/printer.ts';
import type { Command } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { ashKeyOrder, bashKeyOrder } from '../text/hash-order.ts';
import { setOwn } from '../variables/assign.ts';
import { ARRAY, EXPORT, type Variable } from '../variables/variable.ts';
import { failureStatus, runBuiltin } from './builtin-call.ts';
import { type Builtin, Exit } from './control.ts';
import { callFunction } from './functions.ts';
import { startJob, waitForeground } from './jobs.ts';
import { isExecutable, locateProgram, standsOnPath } from './path-search.ts';
import type { Bindings } from './prefixes.ts';
import { applyRedirections, type Redirections } from './redirections.ts';
import type { Shell } from './shell.ts';
import { forkShell } from './subshell.ts';
import { EXIT } from './traps.ts';

/** What a program that the shell starts finds in its environment. Arrays are never exported. */
export function exportedEnvironment(shell: Shell, bindings: Bindings = []): Map<Bytes, Bytes> {
  const exported = new Map(shell.invocation.foreignEnvironment);
  for (const innermost of shell.variables.all()) {
    let variable: Variable | undefined = innermost;
    while (variable && !(variable.flags & EXPORT && shell.variables.refresh(variable).assigned))
      variable = variable.hidden;
    if (variable && !(variable.flags & ARRAY)) exported.set(variable.name, variable.text as Bytes);
  }
  if (!shell.has.bashStartup) {
    for (const [name, value] of bindings) exported.set(name, value);
    return new Map(ashKeyOrder([...exported.keys()].filter(isName)).map((name) => [name, exported.get(name) as Bytes]));
  }
  for (const [name] of bindings) exported.delete(name);
  const env = new Map(bindings.toReversed());
  for (const [name, value] of bindings) env.set(name, value);
  for (const name of bashKeyOrder([...exported.keys()])) env.set(name, exported.get(name) as Bytes);
  for (const [name, { exported: isExported, node }] of shell.functions) {
    if (isExported) env.set(`BASH_FUNC_${name}%%`, printExportedFunction(node.body));
  }
  return env;
}

function environmentFor(shell: Shell, path: Bytes, bindings: Bindings | undefined): Map<Bytes, Bytes> {
  const env = exportedEnvironment(shell, bindings);
  return shell.has.bashStartup ? env.set('_', path) : env;
}

/** Why a file cannot be run. */
export interface Refusal {
  problem: Problem;
  status: number;
}

export function isBinary(content: Bytes): boolean {
  return content.startsWith('\x7fELF') || /^[^\n]*\0/.test(content.slice(0, 80));
}

/** A text file without `#!` is run as a Bash script. */
export function prepareProgram(shell: Shell, path: Bytes, argv: readonly Bytes[]): Executable | Refusal {
  try {
    return resolveExecutable(shell.process, path, argv);
  } catch (thrown) {
    const inode = shell.process.files.find(path);
    const code = inode?.kind === 'directory' ? 'EISDIR' : systemError(thrown).code;
    if (code === 'ENOENT' && inode?.kind === 'file') {
      const interpreter = /^#![ \t]*([^ \t\n]*)/.exec(inode.content)?.[1] ?? '';
      return {
        problem: { kind: 'bad-interpreter', path, interpreter },
        status: shell.has.missingInterpreterNotFound ? 127 : 126,
      };
    }
    if (code !== 'ENOEXEC' || inode?.kind !== 'file')
      return {
        problem: { kind: 'cannot-execute', path, code },
        status: code === 'ENOENT' || (code !== 'EACCES' && code !== 'EISDIR' && shell.has.ashErrors) ? 127 : 126,
      };
    if (isBinary(inode.content)) return { problem: { kind: 'binary-file', path, by: 'execution' }, status: 126 };
    const name = commandOf(shell.invocation.dialect.name);
    return { name, argv: [name, '--', path, ...argv.slice(1)] };
  }
}

/** The process becomes the program: nothing of the shell runs afterwards, not even its EXIT trap. */
export function* becomeProgram(shell: Shell, executable: Executable, env: Environment): Task<number> {
  const { process } = shell;
  shell.traps.set(EXIT, undefined);
  let status = 1;
  try {
    status = yield* execute(process, executable, env);
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof SystemError)) throw error;
    process.printError(`${process.argv[0]}: ${error.message}\n`);
  }
  if (shell.step?.pid === process.pid) shell.step.status = status;
  throw new Exit(status);
}

/** A shell that is replaced by a program no longer counts in SHLVL. */
export function leaveShellLevel({ variables, has }: Shell): void {
  if (has.bashStartup)
    setOwn(variables, 'SHLVL', `${Math.max(0, (Number(variables.find('SHLVL')?.text) || 0) - 1)}`, EXPORT);
}

export interface Launch {
  node?: Command;
  bindings?: Bindings;
  redirections?: Redirections;
  /** Searched instead of PATH. */
  path?: Bytes;
}

/** What the child does between its fork and the program's start. */
function* launch(
  shell: Shell,
  path: Bytes | undefined,
  argv: readonly Bytes[],
  { bindings, redirections }: Launch,
): Task<number> {
  if (redirections && !(yield* settle(applyRedirections(shell, redirections, undefined)))) return failureStatus(shell);
  const { step } = shell;
  const name = argv[0] as Bytes;
  if (shell.has.ashLookup && !name.includes('/') && !(path && isExecutable(shell, path)) && standsOnPath(shell, name)) {
    shell.report({ kind: 'cannot-execute', path: name, code: 'EACCES' });
    return 127;
  }
  if (path === undefined) {
    const handler = shell.has.notFoundHandler ? shell.functions.get('command_not_found_handle') : undefined;
    if (step) Object.assign(step, { command: 'not-found', running: handler !== undefined });
    if (handler) throw new Exit(yield* settle(callFunction(shell, handler, ['command_not_found_handle', ...argv])));
    shell.report({ kind: 'command-not-found', name });
    return 127;
  }
  const prepared = prepareProgram(shell, path, argv);
  if (step && 'name' in prepared) step.running = true;
  if ('name' in prepared) return yield* becomeProgram(shell, prepared, environmentFor(shell, path, bindings));
  shell.report(prepared.problem);
  return prepared.status;
}

/** Runs a command that is neither a function nor a builtin, and waits for it. */
export function runProgram(shell: Shell, argv: readonly Bytes[], options: Launch): Eventually<number> {
  const { node, bindings, redirections } = options;
  const { step } = shell;
  const name = argv[0] as Bytes;
  if (name[0] === '%' && shell.options.monitor)
    return runBuiltin(shell, shell.invocation.builtins.get('fg') as Builtin, ['fg', name]);
  if (shell.restricted && name.includes('/')) {
    shell.report({ kind: 'restricted', word: name, what: 'path' });
    return 1;
  }

  const path = locateProgram(shell, name, options.path ?? bindings?.findLast(([bound]) => bound === 'PATH')?.[1]);
  if (shell.options.autocd && shell.interactive && shell.process.files.find(path ?? name)?.kind === 'directory') {
    shell.process.printError(`cd -- ${argv.join(' ')}\n`);
    return runBuiltin(shell, shell.invocation.builtins.get('cd') as Builtin, ['cd', '--', ...argv]);
  }
  if (path !== undefined) step?.notes.push({ type: 'program', path, searched: path !== name });
  if (node && node === shell.finalCommand && !shell.traps.any) {
    if (!shell.inPipeline) leaveShellLevel(shell);
    return launch(shell, path, argv, options);
  }

  // Most programs need no copy of the shell on the way.
  const prepared = path === undefined || redirections ? undefined : prepareProgram(shell, path, argv);
  const env = prepared && 'name' in prepared ? environmentFor(shell, path as Bytes, bindings) : undefined;
  if (env && step) step.running = true;
  const child = env
    ? shell.process.kernel.fork(shell.process, 'program', name, (process) =>
        execute(process, prepared as Executable, env),
      )
    : forkShell(shell, 'subshell', name, (subshell) => {
        subshell.step = step;
        return launch(subshell, path, argv, options);
      }).process;
  return after(waitForeground(shell, startJob(shell, [child], node ?? argv.join(' '))), ([status]) => status as number);
}
