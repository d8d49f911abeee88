import { complain, print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { filesOnPath, isExecutable, searchPath } from '../interpreter/path-search.ts';
import { checkPlainName } from '../interpreter/restricted.ts';
import type { Shell } from '../interpreter/shell.ts';
import { HASH_BUCKETS } from '../interpreter/special-variables.ts';
import { after, type Eventually } from '../kernel/task.ts';
import { SPECIAL_BUILTINS } from '../syntax/names.ts';
import { printFunction } from '../syntax/printer.ts';
import { reservedWords } from '../syntax/vocabulary.ts';
import type { Bytes } from '../text/bytes.ts';
import { bashKeyOrder } from '../text/hash-order.ts';
import { singleQuote } from '../text/quoting.ts';
import { Arguments } from './arguments.ts';
import { printEach } from './declare-print.ts';

/** One thing that a name could stand for, in each style of answer. */
interface Meaning {
  kind: 'alias' | 'keyword' | 'function' | 'builtin' | 'file';
  sentence: Bytes;
  reusable: Bytes;
}

function fileMeanings(shell: Shell, name: Bytes, all: boolean, path?: Bytes): Meaning[] {
  const meaning = (file: Bytes, shown = file): Meaning => ({
    kind: 'file',
    sentence: `${name} is ${shown}`,
    reusable: file,
  });
  if (name.includes('/')) return isExecutable(shell, name) ? [meaning(name)] : [];
  if (all) return filesOnPath(shell, name).flatMap((file) => (isExecutable(shell, file) ? [meaning(file)] : []));
  const hashed = shell.hashed.get(name)?.path;
  const found = hashed ?? searchPath(shell, name, path);
  return found === undefined ? [] : [meaning(found, hashed && `hashed (${hashed})`)];
}

/** In the order in which the shell tries them. */
function meanings(shell: Shell, name: Bytes, all: boolean, path?: Bytes): Meaning[] {
  const found: Meaning[] = [];
  const add = (kind: Meaning['kind'], description: Bytes, reusable = name): void =>
    void found.push({ kind, sentence: `${name} is ${description}`, reusable });
  const alias = shell.options.expand_aliases ? shell.aliases.get(name) : undefined;
  const defined = shell.functions.get(name);
  if (alias !== undefined) add('alias', `aliased to \`${alias}'`, `alias ${name}=${singleQuote(alias)}`);
  if (reservedWords(shell.has).includes(name)) add('keyword', 'a shell keyword');
  if (defined) add('function', `a function\n${printFunction(name, defined.node.body)}`);
  if (shell.findBuiltin(name))
    add(
      'builtin',
      shell.has.specialBuiltins && SPECIAL_BUILTINS.has(name) ? 'a special shell builtin' : 'a shell builtin',
    );
  return [...found, ...fileMeanings(shell, name, all, path)];
}

/** `command -v` and `command -V`, which succeed if any name is found. */
export function describeCommands(
  shell: Shell,
  names: readonly Bytes[],
  style: 'sentence' | 'reusable',
  path?: Bytes,
): Eventually<number> {
  let any = false;
  const printed = printEach(shell, names, (name) => {
    const [first] = meanings(shell, name, false, path);
    if (!first && style === 'sentence') complain(shell, { kind: 'not-found', what: 'command', name });
    any ||= first !== undefined;
    return first && `${first[style]}\n`;
  });
  return after(printed, () => (any ? 0 : 1));
}

export const type: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'afptP');
  const all = options.has('a');
  const style = options.last('ptP');
  let any = false;
  const printed = printEach(shell, options.operands, (name) => {
    const candidates = options.has('P') ? fileMeanings(shell, name, all) : meanings(shell, name, all);
    const found = candidates
      .filter(({ kind }) => kind !== 'function' || !options.has('f'))
      .slice(0, all ? undefined : 1);
    if (found.length === 0 && !style) complain(shell, { kind: 'not-found', what: 'command', name });
    if (found.length === 0) return undefined;
    const line = ({ kind, sentence, reusable }: Meaning): Bytes => {
      if (style === 'p' || style === 'P') return kind === 'file' ? `${reusable}\n` : '';
      return `${style ? kind : sentence}\n`;
    };
    any = true;
    return found.map(line).join('');
  });
  return any && !shell.has.typeNeedsAll ? after(printed, () => 0) : printed;
};

function listHashed(shell: Shell, reusable: boolean): Bytes {
  const rows = bashKeyOrder([...shell.hashed.keys()], HASH_BUCKETS).map((name) => {
    const { path, hits } = shell.hashed.get(name) as { path: Bytes; hits: number };
    return reusable ? `builtin hash -p ${path} ${name}\n` : `${`${hits}`.padStart(4)}\t${path}\n`;
  });
  if (rows.length > 0) return (reusable ? '' : 'hits\tcommand\n') + rows.join('');
  return shell.has.posixListings || (reusable && shell.has.quietEmptyHash) ? '' : 'hash: hash table empty\n';
}

export const hash: Builtin = (shell, argv) => {
  if (!shell.options.hashall) throw new BuiltinError({ kind: 'misplaced', needs: 'hashing' });
  const options = new Arguments(argv, 'dlp:rt');
  const { operands } = options;
  const needy = options.last('dt');
  if (operands.length === 0 && needy) throw new BuiltinError({ kind: 'missing-option-value', option: `-${needy}` });
  if (operands.length === 0 && !options.has('r')) return print(shell, listHashed(shell, options.has('l')));
  checkPlainName(shell, options.value('p') ?? '');
  const table = new Map(options.has('r') ? [] : shell.hashed);
  shell.hashed = table;
  const missing = (name: Bytes): undefined => void complain(shell, { kind: 'not-found', what: 'command', name });
  return printEach(shell, operands, (name) => {
    if (options.has('t')) {
      const known = table.get(name);
      if (!known) return missing(name);
      table.set(name, { ...known, hits: known.hits + 1 });
      return options.has('l')
        ? `builtin hash -p ${known.path} ${name}\n`
        : `${operands.length > 1 ? `${name}\t` : ''}${known.path}\n`;
    }
    if (options.has('d')) return table.delete(name) || table.size === 0 ? '' : missing(name);
    if (name.includes('/') || (!options.has('p') && (shell.functions.has(name) || shell.findBuiltin(name)))) return '';
    const path = options.value('p') ?? filesOnPath(shell, name).find((file) => isExecutable(shell, file));
    if (options.has('p') && shell.process.files.find(path as Bytes)?.kind === 'directory')
      return void complain(shell, { kind: 'file-error', path: path as Bytes, code: 'EISDIR', action: 'other' });
    table.delete(name);
    if (path === undefined) return missing(name);
    table.set(name, { path, hits: 0 });
    return '';
  });
};
