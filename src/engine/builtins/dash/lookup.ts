import { complain, isSpecialBuiltin, print } from '../../interpreter/builtin-call.ts';
import type { Builtin } from '../../interpreter/control.ts';
import { filesOnPath, isExecutable, STANDARD_PATH } from '../../interpreter/path-search.ts';
import type { Shell } from '../../interpreter/shell.ts';
import type { Eventually } from '../../kernel/task.ts';
import { reservedWords } from '../../syntax/vocabulary.ts';
import type { Bytes } from '../../text/bytes.ts';
import { ashKeyOrder } from '../../text/hash-order.ts';
import { Arguments } from '../arguments.ts';
import { printEach } from '../declare-print.ts';
import { quote } from './output.ts';

export const alias: Builtin = (shell, argv) => {
  const words = argv.length > 1 ? argv.slice(1) : ashKeyOrder([...shell.aliases.keys()]);
  return printEach(shell, words, (word) => {
    const equals = word.indexOf('=', 1);
    if (equals > 0) {
      shell.aliases = new Map(shell.aliases).set(word.slice(0, equals), word.slice(equals + 1));
      return '';
    }
    const value = shell.aliases.get(word);
    return value === undefined
      ? void complain(shell, { kind: 'not-found', what: 'alias', name: word })
      : `${word}=${quote(value)}\n`;
  });
};

/** What a name stands for: as `type` says it after "is", and as `command -v` does. */
function meaning(shell: Shell, name: Bytes, path?: Bytes): [sentence: Bytes, reusable: Bytes] | undefined {
  const value = shell.aliases.get(name);
  if (reservedWords(shell.has).includes(name)) return ['a shell keyword', name];
  if (value !== undefined) return [`an alias for ${value}`, `alias ${name}=${quote(value)}`];
  if (shell.functions.has(name)) return ['a shell function', name];
  if (shell.findBuiltin(name)) return [`a ${isSpecialBuiltin(shell, name) ? 'special ' : ''}shell builtin`, name];
  if (name.includes('/')) return shell.process.files.find(name) && [name, name];
  const hashed = path === undefined ? shell.hashed.get(name)?.path : undefined;
  const file = hashed ?? filesOnPath(shell, name, path).find((found) => isExecutable(shell, found));
  if (file !== undefined && path === undefined) shell.hashed = new Map(shell.hashed).set(name, { path: file, hits: 0 });
  return file === undefined ? undefined : [`${hashed ? 'a tracked alias for ' : ''}${file}`, file];
}

const NOT_FOUND = 127;

function describe(shell: Shell, names: readonly Bytes[], verbose: boolean, path?: Bytes): Eventually<number> {
  let status = 0;
  const lines = names.map((name) => {
    const found = meaning(shell, name, path);
    if (found) return verbose ? `${name} is ${found[0]}\n` : `${found[1]}\n`;
    status = NOT_FOUND;
    return verbose ? `${name}: not found\n` : '';
  });
  return print(shell, lines.join(''), status);
}

export const type: Builtin = (shell, argv) => describe(shell, argv.slice(1), true);

/** `command -v` and `command -V`, which look at one name. Undefined without either option. */
export function describeCommands(shell: Shell, argv: readonly Bytes[]): Eventually<number> | undefined {
  const options = new Arguments(argv, 'pVv');
  if (!options.last('vV')) return undefined;
  return describe(shell, options.operands.slice(0, 1), options.has('V'), options.has('p') ? STANDARD_PATH : undefined);
}

export const hash: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'r');
  if (options.has('r')) shell.hashed = new Map();
  else if (options.operands.length === 0)
    return print(shell, Array.from(shell.hashed.values(), ({ path }) => `${path}\n`).join(''));
  return printEach(shell, options.has('r') ? [] : options.operands, (name) =>
    meaning(shell, name) ? '' : void complain(shell, { kind: 'not-found', what: 'command', name }),
  );
};
