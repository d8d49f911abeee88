import type { ErrorCode } from '../dialect/system-errors.ts';
import { print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { checkUnrestricted } from '../interpreter/restricted.ts';
import type { Shell } from '../interpreter/shell.ts';
import { systemError } from '../kernel/errors.ts';
import type { Bytes } from '../text/bytes.ts';
import { assign } from '../variables/assign.ts';
import { tryAssignment } from '../variables/errors.ts';
import { Arguments } from './arguments.ts';

/** Takes out `.` and `..` by the text alone. Undefined if a `..` follows something that is no directory. */
function logicalPath(shell: Shell, path: Bytes): Bytes | undefined {
  const absolute = path.startsWith('/') ? path : `${shell.workingDirectory.replace(/\/$/, '')}/${path}`;
  const root = /^\/\/(?!\/)/.test(absolute) ? '//' : '/';
  const names: Bytes[] = [];
  for (const name of absolute.split('/')) {
    if (name === '..' && shell.process.files.find(root + names.join('/'))?.kind !== 'directory') return undefined;
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return root + names.join('/');
}

/** Complains once the working directory has been removed. */
function physicalPath(shell: Shell): Bytes | undefined {
  try {
    return shell.process.files.workingDirectory();
  } catch (error) {
    shell.reportAfter('', { kind: 'lost-directory', code: systemError(error).code }, shell.commandName);
    return undefined;
  }
}

/** Gives the reason if it could not. */
function enter(shell: Shell, path: Bytes, physical: boolean): ErrorCode | undefined {
  const { files } = shell.process;
  const logical = physical ? undefined : logicalPath(shell, path);
  const usable = logical !== undefined && files.find(logical)?.kind === 'directory';
  try {
    files.changeDirectory(usable ? logical : path);
    shell.workingDirectory = usable ? logical : (physicalPath(shell) ?? `${shell.workingDirectory}/${path}`);
  } catch (error) {
    return systemError(error).code;
  }
  const previous = shell.lookUp('PWD');
  const old = shell.variables.find('OLDPWD');
  if (previous !== undefined) tryAssignment(() => assign(shell.variables, 'OLDPWD', previous));
  else if (old) shell.variables.setValue(old, undefined);
  tryAssignment(() => assign(shell.variables, 'PWD', shell.workingDirectory));
  return undefined;
}

/** Gives what `cd` prints: the new directory, if CDPATH or a variable led there. */
export function changeDirectory(shell: Shell, path: Bytes, physical = shell.options.physical): Bytes {
  checkUnrestricted(shell);
  const searched = /^(\/|\.\.?(\/|$))/.test(path) ? undefined : shell.lookUp('CDPATH');
  for (const directory of searched?.split(':') ?? []) {
    if (!enter(shell, `${directory || '.'}/${path}`, physical)) return directory && `${shell.workingDirectory}\n`;
  }
  const code = enter(shell, path, physical);
  if (!code) return '';
  const named = shell.options.cdable_vars ? shell.lookUp(path) : undefined;
  if (named && !enter(shell, named, physical)) return `${named}\n`;
  throw new BuiltinError({ kind: 'file-error', path, code, action: 'cd' });
}

function isPhysical(shell: Shell, options: Arguments): boolean {
  return (options.last('LP') ?? (shell.options.physical ? 'P' : 'L')) === 'P';
}

export const cd: Builtin = (shell, argv) => {
  checkUnrestricted(shell);
  const options = new Arguments(argv, 'eLP');
  const [given, ...others] = options.operands;
  if (others.length > 0 && shell.has.usageStatusTwo)
    throw new BuiltinError({ kind: 'too-many-arguments' }, shell.has.stricterUsage ? 2 : 1);
  const variable = given === undefined ? 'HOME' : given === '-' ? 'OLDPWD' : undefined;
  const path = variable ? shell.lookUp(variable) : given;
  if (path === undefined) throw new BuiltinError({ kind: 'variable-needed', name: variable as Bytes });
  if (given === '' && shell.has.stricterUsage) throw new BuiltinError({ kind: 'missing-operand', what: 'directory' });
  const announced = changeDirectory(shell, path, isPhysical(shell, options));
  return print(shell, given === '-' ? `${path}\n` : announced);
};

export const pwd: Builtin = (shell, argv) => {
  const path = isPhysical(shell, new Arguments(argv, 'LP')) ? physicalPath(shell) : shell.workingDirectory;
  return path === undefined ? 1 : print(shell, `${path}\n`);
};
