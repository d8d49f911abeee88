import type { Problem } from '../dialect/problems.ts';
import type { Bytes } from '../text/bytes.ts';
import type { SetOption } from '../variables/options.ts';
import { setOption } from './options.ts';
import type { Shell } from './shell.ts';

/** dash's options with their letters, in the order of `set -o`. `$-` has the letters the other way round. */
export const ASH_OPTIONS =
  'errexit:e noglob:f ignoreeof:I interactive:i monitor:m noexec:n stdin:s xtrace:x verbose:v vi:V emacs:E noclobber:C allexport:a notify:b nounset:u privileged:p nolog: debug:'
    .split(' ')
    .map((entry) => entry.split(':') as [name: string, letter: string]);

export function isAshOptionOn(shell: Shell, name: string): boolean {
  if (name === 'interactive') return shell.prompted;
  return name === 'stdin' ? shell.invocation.input === 's' : shell.options[name as SetOption] === true;
}

/** Takes a letter, or `o` with a name. Gives what is wrong with it. Three of the options only say how the shell started. */
export function setAshOption(
  shell: Shell,
  letter: string,
  wanted: Bytes | undefined,
  on: boolean,
): Problem | undefined {
  const [name] = ASH_OPTIONS.find((option) => (letter === 'o' ? option[0] === wanted : option[1] === letter)) ?? [];
  if (wanted === 'pipefail') shell.uses('pipefail');
  if (!name)
    return letter === 'o'
      ? { kind: 'invalid-option-name', name: `${wanted}`, of: 'set' }
      : { kind: 'invalid-option', option: `-${letter}` };
  if (name === 'ignoreeof') shell.options.ignoreeof = on;
  else if (name in shell.options) setOption(shell, name as SetOption, on);
  return undefined;
}
