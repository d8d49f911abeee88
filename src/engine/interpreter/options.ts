import { traitsOf } from '../dialect/dialect.ts';
import { bashVersion } from '../dialect/shells.ts';
import { setOwn } from '../variables/assign.ts';
import type { SetOption, ShoptOption } from '../variables/options.ts';
import type { Shell } from './shell.ts';

export function updateTraits(shell: Shell): void {
  shell.has = traitsOf(shell.invocation.dialect.name, { posix: shell.options.posix, compat: shell.compatibility });
}

export function setPosix(shell: Shell, on: boolean): void {
  const { options, variables } = shell;
  if (options.posix === on) return;
  options.posix = on;
  updateTraits(shell);
  options.shift_verbose = on;
  options.expand_aliases = on || shell.prompted;
  if (on) options.inherit_errexit = options.sourcepath = options.interactive_comments = true;
  const variable = variables.find('POSIXLY_CORRECT');
  if (on && !variable?.assigned) setOwn(variables, 'POSIXLY_CORRECT', 'y');
  if (!on && variable) variables.remove(variable);
}

/** Changes an option of `set` or `shopt`, and those that go with it. */
export function setOption(shell: Shell, name: SetOption | ShoptOption, on: boolean): void {
  const { options, variables } = shell;
  if (name === 'login_shell' || name === 'restricted_shell' || (name === 'noexec' && shell.interactive)) return;
  if (name === 'posix') setPosix(shell, on);
  options[name] = on;
  if (name.startsWith('compat'))
    setOwn(variables, 'BASH_COMPAT', on ? name.slice(-2) : `${10 * (bashVersion(shell.invocation.dialect.name) ?? 0)}`);
  else if (name.endsWith('_expand_once')) options.assoc_expand_once = options.array_expand_once = on;
  else if (name === 'extdebug') {
    options.errtrace = options.functrace = on;
    if (on) noteOuterArguments(shell);
  } else if (name === 'interactive-comments' || name === 'interactive_comments') {
    options['interactive-comments'] = options.interactive_comments = on;
  } else if (on && (name === 'vi' || name === 'emacs')) options[name === 'vi' ? 'emacs' : 'vi'] = false;
  else if (name === 'ignoreeof') {
    const variable = variables.find('IGNOREEOF');
    if (on) setOwn(variables, 'IGNOREEOF', '10');
    else if (variable) variables.remove(variable);
  }
}

/** BASH_ARGV starts from the parameters that the shell has when it is first needed. */
export function noteOuterArguments(shell: Shell): void {
  shell.outerArguments ??= shell.variables.positionalList();
}
