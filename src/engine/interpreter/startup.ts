import { SystemError } from '../kernel/errors.ts';
import { HOSTNAME, USER } from '../kernel/inode.ts';
import type { Process } from '../kernel/process.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { isName } from '../syntax/names.ts';
import { Parser } from '../syntax/parser.ts';
import type { Bytes } from '../text/bytes.ts';
import { parseDecimal } from '../text/integer.ts';
import { IndexedArray } from '../variables/arrays.ts';
import { setOwn } from '../variables/assign.ts';
import { SET_NAMES, shoptNames, startingOptions } from '../variables/options.ts';
import { DYNAMIC, EXPORT, INTEGER, READONLY } from '../variables/variable.ts';
import { defineFunction } from './functions.ts';
import { setOption } from './options.ts';
import { Shell } from './shell.ts';
import type { ShellKind } from './shell-kind.ts';
import { createDynamicVariables } from './special-variables.ts';

export const MACHINE_TYPE = 'x86_64-pc-linux-gnu';

/** BASH_VERSION */
export function releaseOf({ invocation }: Shell): Bytes {
  return `${invocation.dialect.version}(1)-release`;
}

/** Variables that the environment may override. */
const DEFAULTS: Record<string, Bytes> = {
  BASH_LOADABLES_PATH: '/usr/local/lib/bash:/usr/lib/bash:/opt/local/lib/bash:/usr/pkg/lib/bash:/opt/pkg/lib/bash:.',
  HOSTNAME,
  HOSTTYPE: 'x86_64',
  MACHTYPE: MACHINE_TYPE,
  OSTYPE: 'linux-gnu',
  PATH: '/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin:.',
  PS4: '+ ',
  SHELL: '/bin/bash',
  TERM: 'dumb',
  COMP_WORDBREAKS: ' \t\n"\'@><=;|&(:',
};

const ASH_DEFAULTS: Record<string, Bytes> = {
  PATH: '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin',
  PS1: '$ ',
  PS2: '> ',
  PS4: '+ ',
};

const EXPORTED_FUNCTION = /^BASH_FUNC_(.+)%%$/s;

function importFunction(shell: Shell, name: Bytes, body: Bytes): void {
  const text = `${name} ${body}`;
  try {
    const parser = new Parser(text, { line: 0, extglob: () => true });
    const [item, ...others] = parser.next()?.items ?? [];
    if (item?.command.type === 'function' && others.length === 0 && parser.atEnd) {
      defineFunction(shell, {
        node: item.command,
        body: { run: undefined },
        source: { kind: 'string', name: 'environment', text },
        file: 'environment',
        exported: true,
      });
      return;
    }
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
  }
  shell.report({ kind: 'bad-function', name, by: 'import' });
}

function importEnvironment(shell: Shell): void {
  const { variables, process } = shell;
  for (const [name, value] of process.env) {
    const existing = variables.find(name);
    const functionName = EXPORTED_FUNCTION.exec(name)?.[1];
    if (functionName && shell.has.bashStartup && value.startsWith('() {')) importFunction(shell, functionName, value);
    else if (existing && existing.flags & DYNAMIC) {
      if (name !== '_') variables.setFlags(existing, existing.flags | EXPORT);
    } else if (isName(name) && !(shell.has.bashStartup && /^PS[12]$/.test(name)))
      setOwn(variables, name, value, EXPORT);
  }
  if (!shell.has.bashStartup) return;
  const enabled = (variable: Bytes): Bytes[] => process.env.get(variable)?.split(':') ?? [];
  for (const name of SET_NAMES) if (enabled('SHELLOPTS').includes(name)) setOption(shell, name, true);
  for (const name of shoptNames(shell.invocation.dialect.name))
    if (enabled('BASHOPTS').includes(name)) setOption(shell, name, true);
}

function findWorkingDirectory(shell: Shell): void {
  const { files, env } = shell.process;
  const inherited = env.get('PWD');
  try {
    shell.workingDirectory =
      inherited?.startsWith('/') && files.find(inherited) === files.directory ? inherited : files.workingDirectory();
    setOwn(shell.variables, 'PWD', shell.workingDirectory, EXPORT);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    shell.reportAfter('shell-init: ', { kind: 'lost-directory', code: error.code });
  }
  const previous = env.get('OLDPWD');
  if (!shell.has.bashStartup) return;
  setOwn(
    shell.variables,
    'OLDPWD',
    previous && files.find(previous)?.kind === 'directory' ? previous : undefined,
    EXPORT,
  );
}

/** Makes the shell of a process that has just become `bash`, with the variables that Bash starts with. */
export function startShell(process: Process, kind: ShellKind): Shell {
  const shell = new Shell(process, {
    ...kind,
    pid: process.pid,
    startTime: process.kernel.now(),
    input: 'file',
    standardInput: process.descriptors.find(0),
    foreignEnvironment: new Map([...process.env].filter(([name]) => !isName(name) && !EXPORTED_FUNCTION.test(name))),
  });
  const { variables } = shell;
  shell.name = process.argv[0] ?? 'bash';
  shell.lastArgument = process.env.get('_') ?? shell.name;
  const { bashStartup } = shell.has;
  Object.assign(shell.options, startingOptions(shell.has));
  if (bashStartup) createDynamicVariables(shell);
  for (const [name, value] of Object.entries(bashStartup ? DEFAULTS : ASH_DEFAULTS)) setOwn(variables, name, value);
  importEnvironment(shell);
  findWorkingDirectory(shell);
  setOwn(variables, 'IFS', ' \t\n');
  setOwn(variables, 'OPTIND', '1', bashStartup ? INTEGER : 0);
  setOwn(variables, 'PPID', `${process.parent?.pid ?? 1}`, bashStartup ? INTEGER | READONLY : 0);
  if (!bashStartup) return shell;
  setOwn(variables, 'BASH', shell.name.startsWith('/') ? shell.name : `/usr/bin/${shell.name}`);
  setOwn(variables, 'BASH_VERSION', releaseOf(shell));
  setOwn(
    variables,
    'BASH_VERSINFO',
    new IndexedArray([...kind.dialect.version.split('.'), '1', 'release', MACHINE_TYPE]),
    READONLY,
  );
  setOwn(variables, 'OPTERR', '1');
  for (const name of ['UID', 'EUID'])
    if (!process.env.has(name)) setOwn(variables, name, `${USER.id}`, INTEGER | READONLY);
  setOwn(variables, 'SHLVL', `${Math.max(0, Number(parseDecimal(process.env.get('SHLVL') ?? '') ?? 0) + 1)}`, EXPORT);
  return shell;
}
