import { USAGE } from '../dialect/usage.ts';
import { print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { abbreviateHome } from '../interpreter/prompt.ts';
import type { Shell } from '../interpreter/shell.ts';
import type { Bytes } from '../text/bytes.ts';
import { usageError } from './arguments.ts';
import { changeDirectory } from './cd.ts';

interface Request {
  letters: string;
  /** The entry that `+N` or `-N` names. */
  position: number | undefined;
  operands: Bytes[];
}

function parse(shell: Shell, argv: readonly Bytes[], accepted: string): Request {
  const request: Request = { letters: '', position: undefined, operands: [] };
  const size = shell.directoryStack.length + 1;
  for (const [index, word] of argv.slice(1).entries()) {
    if (word === '--' || word === '-' || !/^[-+]/.test(word))
      return { ...request, operands: argv.slice(index + (word === '--' ? 2 : 1)) };
    if (word.length === 2 && word[0] === '-' && accepted.includes(word[1] as string)) request.letters += word[1];
    else if (!/^.\d+$/.test(word))
      throw new BuiltinError(
        { kind: 'not-a-number', word, as: 'number' },
        shell.has.usageStatusTwo ? 2 : 1,
        USAGE.get(argv[0] as Bytes),
      );
    else {
      request.position = word[0] === '+' ? Number(word) : size - 1 + Number(word);
      if (request.position >= 0 && request.position < size) continue;
      throw new BuiltinError(
        size === 1
          ? { kind: 'empty-directory-stack' }
          : { kind: 'out-of-range', word: argv[0] === 'dirs' ? word.slice(1) : word, of: 'stack' },
      );
    }
  }
  return request;
}

function listing(shell: Shell): Bytes {
  return `${shell
    .directories()
    .map((path) => abbreviateHome(shell, path))
    .join(' ')}\n`;
}

export const dirs: Builtin = (shell, argv) => {
  const { letters, position, operands } = parse(shell, argv, 'clpv');
  if (operands.length > 0 && !argv.includes('--'))
    throw usageError(argv, { kind: 'invalid-option', option: operands[0] as Bytes });
  if (letters.includes('c')) {
    shell.directoryStack = [];
    return 0;
  }
  const rows = shell.directories().map((path, index) => {
    const shown = letters.includes('l') ? path : abbreviateHome(shell, path);
    return letters.includes('v') ? `${`${index}`.padStart(2)}  ${shown}` : shown;
  });
  return print(shell, `${position === undefined ? rows.join(/[pv]/.test(letters) ? '\n' : ' ') : rows[position]}\n`);
};

export const pushd: Builtin = (shell, argv) => {
  const { letters, position, operands } = parse(shell, argv, 'n');
  const stays = letters !== '';
  const all = shell.directories();
  const [path] = operands;
  if (operands.length > 1) throw new BuiltinError({ kind: 'too-many-arguments' });
  let announced = '';
  if (path !== undefined && position === undefined) {
    const target = path === '-' ? shell.lookUp('OLDPWD') : path;
    if (target === undefined) throw new BuiltinError({ kind: 'variable-needed', name: 'OLDPWD' });
    if (!stays) announced = changeDirectory(shell, target) || (path === '-' ? `${target}\n` : '');
    shell.directoryStack = stays ? [path, ...shell.directoryStack] : all;
  } else if (stays && position === undefined) return 0;
  else {
    if (all.length === 1 && position === undefined)
      throw new BuiltinError({ kind: 'empty-directory-stack', swapping: true });
    const [top, ...rest] =
      position === undefined ? [all[1], all[0], ...all.slice(2)] : [...all.slice(position), ...all.slice(0, position)];
    shell.directoryStack = rest as Bytes[];
    if (stays) return 0;
    changeDirectory(shell, top as Bytes);
  }
  return print(shell, announced + listing(shell));
};

export const popd: Builtin = (shell, argv) => {
  const { letters, position = 0, operands } = parse(shell, argv, 'n');
  if (operands.length > 0 && !argv.includes('--') && shell.has.usageStatusTwo)
    throw usageError(argv, { kind: 'too-many-arguments', word: operands[0] });
  const [top] = shell.directoryStack;
  if (top === undefined) throw new BuiltinError({ kind: 'empty-directory-stack' });
  if (position === 0 && letters === '') changeDirectory(shell, top);
  shell.directoryStack = shell.directoryStack.toSpliced(Math.max(0, position - 1), 1);
  return print(shell, listing(shell));
};
