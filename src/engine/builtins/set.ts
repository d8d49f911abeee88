import { OPERAND_FEATURES } from '../dialect/features.ts';
import { USAGE } from '../dialect/usage.ts';
import { complain, print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError, HelpRequest } from '../interpreter/control.ts';
import { setOption } from '../interpreter/options.ts';
import { restrict } from '../interpreter/restricted.ts';
import type { Shell } from '../interpreter/shell.ts';
import type { Bytes } from '../text/bytes.ts';
import { optionForLetter, SET_NAMES, type SetOption, type ShoptOption, shoptNames } from '../variables/options.ts';
import { Arguments, usageError } from './arguments.ts';
import { listVariables, printEach } from './declare-print.ts';

function describe(shell: Shell, name: SetOption | ShoptOption, reusable: boolean, width = 15): Bytes {
  const on = shell.options[name];
  if (!reusable) return `${name.padEnd(width)}\t${on ? 'on' : 'off'}\n`;
  return SET_NAMES.includes(name as SetOption)
    ? `set ${on ? '-' : '+'}o ${name}\n`
    : `shopt ${on ? '-s' : '-u'} ${name}\n`;
}

function noteOption(shell: Shell, name: Bytes): void {
  const feature = OPERAND_FEATURES.get(name);
  if (feature) shell.uses(feature);
}

/** Nothing changes unless every letter is valid. */
function checkLetters(argv: readonly Bytes[]): void {
  for (let index = 1; /^[-+]/.test(argv[index] ?? '') && argv[index] !== '--' && argv[index] !== '-'; index++) {
    const word = argv[index] as Bytes;
    if (word === '--help') throw new HelpRequest();
    for (const letter of word.slice(1)) {
      if (letter !== 'o' && letter !== 'r' && !optionForLetter(letter))
        throw usageError(argv, { kind: 'invalid-option', option: word[0] + letter });
    }
    if (word.includes('o') && !/^[-+]/.test(argv[index + 1] ?? '')) index++;
  }
}

export const set: Builtin = (shell, argv) => {
  if (argv.length === 1) return listVariables(shell, 0, 'set');
  if (argv[1] !== '--') checkLetters(argv);
  let listing = '';
  let index = 1;
  let replaces = false;
  while (argv[index]?.[0] === '-' || argv[index]?.[0] === '+') {
    const word = argv[index++] as Bytes;
    replaces = word === '--';
    if (word === '-') shell.options.xtrace = shell.options.verbose = false;
    if (word === '-' || word === '--') break;
    for (const letter of word.slice(1)) {
      if (letter === 'o' && /^([-+]|$)/.test(argv[index] ?? '')) {
        listing += SET_NAMES.map((name) => describe(shell, name, word[0] === '+')).join('');
        continue;
      }
      if (letter === 'r') {
        if (word[0] === '-') restrict(shell);
        else if (shell.restricted)
          throw new BuiltinError({ kind: 'invalid-option', option: '+r' }, 1, USAGE.get('set'));
        continue;
      }
      const wanted = letter === 'o' ? argv[index++] : undefined;
      if (wanted) noteOption(shell, wanted);
      const name = optionForLetter(letter) ?? SET_NAMES.find((option) => option === wanted);
      if (!name) throw new BuiltinError({ kind: 'invalid-option-name', name: `${wanted}`, of: 'set' }, 2);
      setOption(shell, name, word[0] === '-');
    }
  }
  if (replaces || index < argv.length) shell.variables.setPositional(argv, index);
  if (shell.options.noexec) shell.jump = 'noexec';
  return print(shell, listing);
};

export const shopt: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'opqsu');
  if (options.has('s') && options.has('u')) throw new BuiltinError({ kind: 'conflicting-options', of: 'shopt' });
  const known: readonly (SetOption | ShoptOption)[] = options.has('o')
    ? SET_NAMES
    : shoptNames(shell.invocation.dialect.name);
  const wanted = options.has('s') ? true : options.has('u') ? false : undefined;
  const wide = shell.has.widerListings && (!options.has('o') || options.operands.length > 0);
  const show = (name: SetOption | ShoptOption): Bytes =>
    options.has('q') ? '' : describe(shell, name, options.has('p'), wide ? 20 : undefined);
  if (options.operands.length === 0)
    return print(
      shell,
      known
        .filter((name) => shell.options[name] === (wanted ?? shell.options[name]))
        .map(show)
        .join(''),
    );
  return printEach(shell, options.operands, (word) => {
    const name = known.find((option) => option === word);
    noteOption(shell, word);
    if (!name) {
      complain(shell, { kind: 'invalid-option-name', name: word, of: options.has('o') ? 'set' : 'shopt' });
      return options.has('o') && wanted !== undefined ? '' : undefined;
    }
    if (wanted !== undefined) setOption(shell, name, wanted);
    else if (shell.options[name]) return show(name);
    else print(shell, show(name));
    return wanted === undefined ? undefined : '';
  });
};
