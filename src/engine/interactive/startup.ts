import type { Shell } from '../interpreter/shell.ts';
import { SIGINT, SIGQUIT, SIGTERM, SIGTSTP } from '../kernel/signals.ts';
import { setOwn } from '../variables/assign.ts';
import { EXPORT } from '../variables/variable.ts';
import { sessionOf } from './session.ts';

/** Gives a shell the options, variables, signals and terminal of an interactive one. */
export function becomeInteractive(shell: Shell, prompt = '\\s-\\v\\$ '): void {
  const { process, options, variables } = shell;
  const tty = process.tty(2);
  shell.interactive = shell.prompted = true;
  options.expand_aliases = options.history = true;
  options.histexpand = shell.has.bashPrompts;
  options.emacs = !options.vi && !process.argv.includes('--noediting');
  options.monitor = tty !== undefined;
  const defaults = { PS1: prompt, PS2: '> ', HISTFILE: `${shell.lookUp('HOME')}/.bash_history`, HISTSIZE: '500' };
  for (const [name, value] of Object.entries(defaults)) {
    const inherited = process.env.get(name);
    if (shell.lookUp(name) === undefined)
      setOwn(variables, name, inherited ?? value, inherited === undefined ? 0 : EXPORT);
  }
  process.immunities = new Set([SIGQUIT, SIGTERM, SIGTSTP]);
  shell.traps.guard(SIGINT);
  sessionOf(shell);
  if (!tty)
    process.printError(
      'bash: cannot set terminal process group (-1): Inappropriate ioctl for device\nbash: no job control in this shell\n',
    );
}
