import { complain } from '../interpreter/builtin-call.ts';
import type { Builtin } from '../interpreter/control.ts';
import { type Bytes, compareBytes } from '../text/bytes.ts';
import { singleQuote } from '../text/quoting.ts';
import { Arguments, usageError } from './arguments.ts';
import { printEach } from './declare-print.ts';

export const alias: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'p');
  const listed = options.operands.length === 0 || options.has('p') ? [...shell.aliases.keys()].sort(compareBytes) : [];
  const keyword = (name: Bytes): Bytes =>
    shell.has.posixListings && !options.has('p') ? '' : name[0] === '-' ? 'alias -- ' : 'alias ';
  return printEach(shell, [...listed, ...options.operands], (word) => {
    const equals = word.indexOf('=');
    if (equals <= 0) {
      const value = shell.aliases.get(word);
      return value === undefined
        ? void complain(shell, { kind: 'not-found', what: 'alias', name: word })
        : `${keyword(word)}${word}=${singleQuote(value)}\n`;
    }
    const name = word.slice(0, equals);
    if (/[ \t\n()<>;&|'"`\\$/]/.test(name))
      return void complain(shell, { kind: 'invalid-name', word: name, of: 'alias' });
    shell.aliases = new Map(shell.aliases).set(name, word.slice(equals + 1));
    return '';
  });
};

export const unalias: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'a');
  if (options.operands.length === 0 && !options.has('a')) throw usageError(argv);
  const aliases = new Map(options.has('a') ? [] : shell.aliases);
  shell.aliases = aliases;
  let status = 0;
  for (const name of options.has('a') ? [] : options.operands)
    if (!aliases.delete(name)) status = complain(shell, { kind: 'not-found', what: 'alias', name });
  return status;
};
