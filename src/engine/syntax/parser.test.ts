import { describe, expect, test } from 'vitest';
import { fuzzRuns, Mutator } from '../../testing/mutate.ts';
import { BASH_MESSAGES } from '../dialect/bash-messages.ts';
import { wordProblem } from '../dialect/messages.ts';
import { LimitError } from '../limits.ts';
import { ShellSyntaxError } from './errors.ts';
import { parseArrayLiteral, parseFragment } from './fragment.ts';
import { Parser } from './parser.ts';
import { printCommand, printExportedFunction, printFunction } from './printer.ts';
// What Bash 5.2.15 gave for each source: from `bash -n`, `declare -f`, the environment and `$LINENO`.
import aliases from './recorded/aliases.json';
import errors from './recorded/errors.json';
import functions from './recorded/functions.json';
import lines from './recorded/lines.json';
import { childrenOf, partsOf, wordsOf } from './walk.ts';

function parseAll(source, options = {}) {
  const parser = new Parser(source, options);
  const lists = [];
  for (let list = parser.next(); list; list = parser.next()) lists.push(list);
  return lists;
}

function check(source) {
  const messages = [];
  const warn = (problem, line) =>
    messages.push(...wordProblem(BASH_MESSAGES, problem).map((text) => `line ${line}: ${text}`));
  const parser = new Parser(source, { file: true, warn });
  for (let status = 0; ; ) {
    try {
      if (!parser.next()) return { messages, status };
    } catch (error) {
      for (const { problem, line } of error.problems) warn(problem, line);
      status = error.statusAfter(status);
      if (!error.recoverable) return { messages, status };
    }
  }
}

function commandsIn(command) {
  const parts = wordsOf(command).flatMap((word) => partsOf(word));
  const bodies = parts.filter((part) => part.body?.type === 'list').map((part) => part.body);
  return [command, ...[...bodies, ...childrenOf(command)].flatMap(commandsIn)];
}

const firstCommand = (source, options) => new Parser(source, options).next().items[0].command;
const aliasOptions = (table) => ({ alias: (name) => (Object.hasOwn(table, name) ? table[name] : undefined) });

describe('as Bash', () => {
  test.each(errors)('checks $source', ({ source, ...recorded }) => {
    expect(check(source)).toEqual(recorded);
  });

  test.each(functions)('prints $source', ({ source, declared, exported }) => {
    const { body } = firstCommand(source);
    expect(printFunction('f', body)).toBe(declared);
    expect(printExportedFunction(body)).toBe(exported);
  });

  test.each(aliases)('expands $aliases in $source', ({ aliases, source, declared }) => {
    expect(printFunction('f', firstCommand(source, aliasOptions(aliases)).body)).toBe(declared);
  });

  test.each(lines)('numbers $source', ({ source, lines }) => {
    const marks = parseAll(source)
      .flatMap(commandsIn)
      .filter((command) => command.type === 'simple' && command.words[0]?.text === 'mark');
    expect(marks.map(({ line }) => line)).toEqual(lines);
  });
});

describe('reading', () => {
  test('stops after a command and its here-documents', () => {
    const parser = new Parser('a <<E; b\nx\nE\n) # c\n # d\n');
    expect(parser.next().items).toHaveLength(2);
    expect([parser.offset, parser.line, parser.atEnd]).toEqual([13, 3, false]);
    expect(() => parser.next()).toThrow(ShellSyntaxError);
    expect([parser.atEnd, parser.next()]).toEqual([true, undefined]);
  });

  test('takes settings anew for each command', () => {
    let extglob = false;
    const parser = new Parser('!(a)\n!(a)\n', { extglob: () => extglob });
    expect(parser.next().items[0].command.type).toBe('pipeline');
    extglob = true;
    expect(parser.next().items[0].command.type).toBe('simple');
  });

  test.each(['if a\n', 'a |\n', 'a "b\n', 'a \\\n', 'a <<E\nb\n', 'a=(1\n', '[[ a &&\n', 'a $(b\n', 'f()\n'])(
    'wants more input after %j',
    (source) => {
      expect(() => parseAll(source, { moreInput: true })).toThrow(expect.objectContaining({ incomplete: true }));
    },
  );

  test('keeps spans in the source across aliases and continuations', () => {
    const source = 'll x\\\n$y $(ll z)\nll w';
    const words = parseAll(source, aliasOptions({ ll: 'ls\t-l' }))
      .flatMap(commandsIn)
      .flatMap(wordsOf);
    expect(words.map(({ start, end }) => source.slice(start, end)).join()).toBe('ll,ll,x\\\n$y,$(ll z),ll,z,ll,ll,w');
    expect(words[2].parts.map(({ start, end }) => source.slice(start, end))).toEqual(['x', '$y']);
  });
});

describe('hostile input', () => {
  test.each([
    ['( ', ' )'],
    ['{ ', '; }'],
    ['(', ')'],
    ['"$(', ')"'],
    ['${a:-', '}'],
    ['$((', '))'],
    ['$[', ']'],
    ['a=($(', '))'],
    ['<(', ')'],
    ['f() { ', '; }'],
    ['[[ ( ( ( $(', ') ) ) ) ]]'],
  ])('refuses deep %s', (open, close) => {
    expect(() => parseAll(`${open.repeat(100_000)}a${close.repeat(100_000)}`)).toThrow(LimitError);
  });

  test('tries each (( as arithmetic only once', () => {
    const commands = parseAll(`${'(( $( '.repeat(60)}a${' ) ) )'.repeat(60)}`).flatMap(commandsIn);
    expect(commands.filter(({ type }) => type === 'subshell')).toHaveLength(120);
  });

  test('refuses aliases that double at each step', () => {
    expect(() => parseAll('a', { alias: (name) => (name.length < 60 ? `${name}a;${name}a` : undefined) })).toThrow(
      LimitError,
    );
  });

  test('raises only its own errors for mutated and cut-off scripts', { timeout: 3_600_000 }, () => {
    const samples = [...errors, ...functions, ...aliases, ...lines].map(({ source }) => source);
    const tokens =
      "\\\n,\n,(,),((,)),$(,$((,${,},{ ,\",',`,;;,|,<<E\n,[[ , ]],[,],=(,#,<(,$',\\,@(,$[,:-,/, a ,b".split(',');
    const mutator = new Mutator(1, tokens);
    const table = aliasOptions({ a: 'b "$(c ', b: 'a x; ', c: '((\n', echo: 'cat <<E\n' });
    const readers = [
      (text, options) => parseAll(text, options).map(printCommand),
      (text, options) => parseArrayLiteral(`(${text})`, options),
      (text, options) => {
        const mode = mutator.pick(['word', 'arithmetic', 'here-document', 'double-quoted']);
        return parseFragment({ text, start: 0, end: text.length, line: 1 }, mode, options);
      },
    ];
    const crashes = [];
    for (let run = fuzzRuns(5_000); run > 0; run--) {
      const text = mutator.mutate(samples);
      const options = {
        ...mutator.pick([table, {}]),
        extglob: () => run % 2 === 0,
        posix: () => run % 5 === 0,
        moreInput: run % 7 === 0,
      };
      for (const read of readers) {
        try {
          read(text, options);
        } catch (error) {
          if (!(error instanceof ShellSyntaxError || error instanceof LimitError)) crashes.push([text, error.stack]);
        }
      }
    }
    expect(crashes.slice(0, 3)).toEqual([]);
  });
});
