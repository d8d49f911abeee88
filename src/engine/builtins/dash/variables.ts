import { OPTION_FEATURES } from '../../dialect/features.ts';
import { print } from '../../interpreter/builtin-call.ts';
import type { Builtin } from '../../interpreter/control.ts';
import { BuiltinError } from '../../interpreter/control.ts';
import type { Shell } from '../../interpreter/shell.ts';
import type { Eventually } from '../../kernel/task.ts';
import { isName } from '../../syntax/names.ts';
import type { Bytes } from '../../text/bytes.ts';
import { compareBytes } from '../../text/bytes.ts';
import { EXPORT, READONLY } from '../../variables/variable.ts';
import { Arguments, notAnIdentifier } from '../arguments.ts';
import { declareOne } from '../declare.ts';
import { exportOrReadonly as mark } from '../export.ts';
import { unset as unsetInBash } from '../unset.ts';
import { quote } from './output.ts';

function checkName(word: Bytes): void {
  if (!isName(word.split('=', 1)[0] as Bytes)) throw new BuiltinError(notAnIdentifier(word));
}

/** For `set`, with no flag, and for `export -p` and `readonly -p`. */
export function listVariables(shell: Shell, flag = 0, prefix = ''): Eventually<number> {
  const lines = shell.variables
    .all()
    .filter(({ flags, assigned }) => (flag ? flags & flag : assigned))
    .sort((left, right) => compareBytes(left.name, right.name))
    .map(({ name, text }) => `${prefix}${name}${text === undefined ? '' : `=${quote(text)}`}\n`);
  return print(shell, lines.join(''));
}

export const exportOrReadonly: Builtin = (shell, argv) => {
  const [name = ''] = argv;
  const options = new Arguments(argv, 'aAfnp', shell);
  if (options.operands.length === 0 || options.has('p'))
    return listVariables(shell, name === 'export' ? EXPORT : READONLY, `${name} `);
  for (const word of options.operands) {
    checkName(word);
    if (mark(shell, [name, '--', word]) !== 0) throw new BuiltinError();
  }
  return 0;
};

/** It has no options, and a local starts with the value of the variable that it hides. */
export const local: Builtin = (shell, argv) => {
  if (shell.variables.local.level === 0) throw new BuiltinError({ kind: 'misplaced', needs: 'function' });
  for (const word of argv.slice(1)) {
    if (word === '-' && shell.frame) {
      shell.frame.savedOptions ??= { ...shell.options };
      continue;
    }
    for (const letter of word[0] === '-' ? word : '') {
      const feature = OPTION_FEATURES.get('local')?.get(letter);
      if (feature) shell.uses(feature);
    }
    if (shell.frame && word.includes('=') && !isName(word.slice(0, word.indexOf('=')))) {
      shell.frame.badLocal ??= word;
      continue;
    }
    checkName(word);
    // A read-only variable stays what it is, which matters only to an assignment.
    if ((shell.variables.find(word)?.flags ?? 0) & READONLY) continue;
    if (declareOne(shell, word, { on: 0, off: 0, scope: 'local', inherit: true }) !== 0) throw new BuiltinError();
  }
  return 0;
};

export const unset: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'fnv', shell);
  const kind = options.last('fv') ?? 'v';
  for (const word of options.operands) {
    if (kind === 'v') checkName(word);
    if (unsetInBash(shell, ['unset', `-${kind}`, '--', word]) !== 0) throw new BuiltinError();
  }
  return 0;
};
