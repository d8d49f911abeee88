import { ASH_OPTIONS, isAshOptionOn, setAshOption } from '../../interpreter/ash-options.ts';
import { print } from '../../interpreter/builtin-call.ts';
import type { Builtin } from '../../interpreter/control.ts';
import { BuiltinError } from '../../interpreter/control.ts';
import type { Shell } from '../../interpreter/shell.ts';
import type { Bytes } from '../../text/bytes.ts';
import { listVariables } from './variables.ts';

function listOptions(shell: Shell, reusable: boolean): Bytes {
  const lines = ASH_OPTIONS.map(([name]) => {
    const on = isAshOptionOn(shell, name);
    return reusable ? `set ${on ? '-' : '+'}o ${name}\n` : `${name.padEnd(16)}${on ? 'on' : 'off'}\n`;
  });
  return (reusable ? '' : 'Current option settings\n') + lines.join('');
}

export const set: Builtin = (shell, argv) => {
  if (argv.length === 1) return listVariables(shell);
  let listing = '';
  let index = 1;
  let replaces = false;
  while (/^[-+]/.test(argv[index] ?? '')) {
    const word = argv[index++] as Bytes;
    replaces = word === '--';
    if (word === '-') shell.options.xtrace = shell.options.verbose = false;
    if (word === '-' || word === '--') break;
    for (const letter of word.slice(1)) {
      if (letter === 'o' && index === argv.length) listing += listOptions(shell, word[0] === '+');
      else {
        const problem = setAshOption(shell, letter, letter === 'o' ? argv[index++] : undefined, word[0] === '-');
        if (problem) throw new BuiltinError(problem);
      }
    }
  }
  if (replaces || index < argv.length) shell.variables.setPositional(argv, index);
  if (shell.options.noexec) shell.jump = 'noexec';
  return print(shell, listing);
};
