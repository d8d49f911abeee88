import type { Traits } from '../dialect/dialect.ts';
import { parseConditional } from './conditional.ts';
import { ShellSyntaxError } from './errors.ts';
import type { Grammar } from './grammar.ts';
import type { Lexer } from './lexer.ts';
import { isName } from './names.ts';
import { Expect, type Token } from './tokens.ts';
import type { ArithmeticCommand, ArithmeticFor, Case, Conditional, For, Group, If, List, While, Word } from './tree.ts';
import type { WordReader } from './words.ts';

export type CompoundCommand = Group | If | While | For | ArithmeticFor | Case | ArithmeticCommand | Conditional;

/** The parser of each compound command, by the type of its first token. */
export const COMPOUND_COMMANDS = new Map<string, (grammar: Grammar) => CompoundCommand>([
  ['{', parseGroup],
  ['(', parseGroup],
  ['if', parseIf],
  ['while', parseWhile],
  ['until', parseWhile],
  ['for', parseFor],
  ['select', parseFor],
  ['case', parseCase],
  ['arithmetic', parseArithmetic],
  ['[[', ({ lexer }) => parseConditional(lexer)],
]);

function parseGroup(grammar: Grammar): Group {
  const { lexer } = grammar;
  const { type, start } = lexer.take();
  const body = type === '{' ? grammar.bracedBody() : grammar.body();
  const { end } = lexer.require(type === '{' ? '}' : ')');
  return { type: type === '{' ? 'group' : 'subshell', start, end, line: lexer.input.line, redirections: [], body };
}

function parseIf(grammar: Grammar): If {
  const { lexer } = grammar;
  const { start } = lexer.take();
  const clauses: If['clauses'] = [];
  do {
    const condition = grammar.body();
    lexer.require('then');
    clauses.push({ condition, body: grammar.body() });
  } while (lexer.accept('elif'));
  const otherwise = lexer.accept('else') ? grammar.body() : undefined;
  const { end } = lexer.require('fi');
  return { type: 'if', start, end, line: lexer.input.line, redirections: [], clauses, otherwise };
}

function parseWhile(grammar: Grammar): While {
  const { lexer } = grammar;
  const { type, start } = lexer.take();
  const condition = grammar.body();
  lexer.require('do');
  const body = grammar.body();
  const { end } = lexer.require('done');
  return { type: type as While['type'], start, end, line: lexer.input.line, redirections: [], condition, body };
}

function parseFor(grammar: Grammar): For | ArithmeticFor {
  const { lexer } = grammar;
  const { type, start } = lexer.take();
  if (lexer.peek().type === 'arithmetic') return parseArithmeticFor(grammar, start);
  if (lexer.input.has.ashGrammar && !isName(lexer.peek().word?.text ?? '')) throw badName(lexer, 'loop', lexer.peek());
  const name = requireWord(lexer);
  const { line } = lexer.input;
  let words: Word[] | undefined;
  lexer.expect = Expect.afterName;
  if (!lexer.accept(';') && lexer.skipNewlines().type === 'in') {
    lexer.take();
    words = [];
    while (lexer.peek().type === 'word') words.push(requireWord(lexer));
    if (!lexer.accept(';')) lexer.require('\n');
  }
  const { body, end } = parseLoopBody(grammar);
  return { type: type as For['type'], start, end, line, redirections: [], name, words, body };
}

/** `do ...; done` or `{ ...; }`. */
function parseLoopBody(grammar: Grammar): { body: List; end: number } {
  const { lexer } = grammar;
  const braces = lexer.skipNewlines().type === '{' && !lexer.input.has.ashGrammar;
  lexer.require(braces ? '{' : 'do');
  const body = braces ? grammar.bracedBody() : grammar.body();
  return { body, end: lexer.require(braces ? '}' : 'done').end };
}

function parseArithmeticFor(grammar: Grammar, start: number): ArithmeticFor {
  const { lexer } = grammar;
  const header = lexer.take();
  const reader = header.arithmetic as WordReader;
  const { text } = reader;
  const { line } = reader.fragment(0, 0);
  const expressions: (Word | undefined)[] = [];
  for (let from = 0, to = -1; to < text.length; from = to + 1) {
    while (text[from] === ' ' || text[from] === '\t') from++;
    to = reader.split(';', from, text.length);
    expressions.push(from === to ? undefined : reader.wholeWord(arithmeticQuoting(lexer.input.has), from, to));
  }
  lexer.accept(';');
  const { body, end } = parseLoopBody(grammar);
  if (expressions.length !== 3) throw headerError(header, line, expressions.length);
  const [init, test, update] = expressions;
  return { type: 'arithmetic-for', start, end, line, redirections: [], init, test, update, body };
}

function headerError({ text, start, end }: Token, line: number, count: number): ShellSyntaxError {
  return new ShellSyntaxError([{ line, problem: { kind: 'bad-arithmetic-for', count, text } }], { start, end });
}

function parseCase(grammar: Grammar): Case {
  const { lexer } = grammar;
  const { start } = lexer.take();
  const subject = requireWord(lexer);
  const { line } = lexer.input;
  lexer.expect = Expect.afterName;
  lexer.peek();
  lexer.skipNewlines();
  lexer.require('in');
  const clauses: Case['clauses'] = [];
  while (lexer.skipNewlines(Expect.word).text !== 'esac') {
    // Inside braces, a `}` is no pattern: the `esac` is missing.
    if (grammar.openBraces > 0 && clauses.length > 0 && lexer.peek().text === '}') throw lexer.unexpected();
    const opened = lexer.accept('(');
    const patterns: Word[] = [];
    do {
      lexer.expect = Expect.word;
      if (lexer.peek().type !== 'word') throw lexer.unexpected(')');
      patterns.push(requireWord(lexer));
    } while (lexer.accept('|'));
    lexer.require(')');
    const body = grammar.list();
    const { type } = lexer.peek();
    const ended = type === ';;' || type === ';&' || type === ';;&';
    clauses.push({ opened, patterns, body, terminator: ended ? type : ';;' });
    if (ended) lexer.take();
    else if (type !== 'esac') throw lexer.unexpected(';;');
  }
  const { end } = lexer.take();
  lexer.expect = Expect.command;
  return { type: 'case', start, end, line, redirections: [], subject, clauses };
}

function parseArithmetic({ lexer }: Grammar): ArithmeticCommand {
  const { start, end, arithmetic } = lexer.take();
  const expression = (arithmetic as WordReader).wholeWord(arithmeticQuoting(lexer.input.has));
  return { type: 'arithmetic', start, end, line: lexer.input.line, redirections: [], expression };
}

/** How the text of `(( ))` and of a subscript is read. */
export function arithmeticQuoting(has: Traits): 'word' | 'arithmetic' {
  return has.singleQuotesInArithmetic ? 'word' : 'arithmetic';
}

export function badName(
  { input }: Lexer,
  of: 'loop' | 'function',
  { text, start, end }: Pick<Word, 'text' | 'start' | 'end'>,
): ShellSyntaxError {
  return new ShellSyntaxError(
    [{ line: input.line + Number(text === '\n' && !input.pastSource), problem: { kind: 'bad-name', of, word: text } }],
    { start, end },
  );
}

export function requireWord(lexer: Lexer): Word {
  return lexer.require('word').word as Word;
}
