import { expect, test } from 'vitest';
import { BASH_MESSAGES } from '../dialect/bash-messages.ts';
import { wordProblem } from '../dialect/messages.ts';
import type { ShellSyntaxError } from './errors.ts';
import { parseArrayLiteral, parseFragment, splitAssignment, splitReference } from './fragment.ts';
import { Parser } from './parser.ts';
import { printCommand } from './printer.ts';

const show = ({ parts }) => parts.map(showPart).join(' ');

function showPart(part) {
  if (part.type === 'literal') return `<${part.text}>`;
  if (part.type === 'quoted') return `q<${part.text}>`;
  if (part.type === 'double-quoted') return `dq(${show(part)})`;
  if (part.type === 'bad-substitution') return 'bad';
  if (part.type === 'arithmetic-expansion') return `math(${show(part.expression)})`;
  if (part.type === 'backquote-substitution') return `late(${part.body.text})`;
  if (part.type !== 'parameter') return `run(${printCommand(part.body)})`;
  const { type, colon, ...operands } = part.operator ?? {};
  const shown = Object.values(operands).map((value) => (value.parts ? `(${show(value)})` : value));
  const subscript = part.subscript && `[${part.subscript.text}]`;
  return `{${[part.prefix, part.name, subscript, type, ...shown].filter(Boolean).join(' ')}}`;
}

const fragment = (text, mode) => parseFragment({ text, start: 10, end: 10 + text.length, line: 5 }, mode);

test.each([
  ["a\\b'c'$'\\t'$\"d\"$", '<a> q<b> q<c> q<\t> dq(<d>) <$>'],
  ['"\\a\\$$\'x\'$12"', "dq(<\\a> q<$> <$'x'> {1} <2>)"],
  ['${#}${##}${###}${#a[@]}${#-a}', '{#} {length #} {# remove ## ()} {length a [@]} {# default - (<a>)}'],
  ['${!}${!#}${!a@}${!a[@]}${!a[@]-b}', '{!} {indirect #} {names@ a} {keys a [@]} {indirect a [@] default - (<b>)}'],
  ['${x:}${a b}${x[]}${#x-a}${1[0]}${!$}${}', 'bad bad bad bad bad bad bad'],
  ['${a[@]: -1}${x:a?b:c:1}', '{a [@] substring (< -1>)} {x substring (<a?b:c>) (<1>)}'],
  ['${x///}${x/#/-}${x/"/"/a/b}', '{x replace // (</>)} {x replace /# () (<->)} {x replace / (dq(</>)) (<a/b>)}'],
  ["\"${x-'a}'\\}}${x#'a'}\"", "dq({x default - (<'a}'> q<}>)} {x remove # (q<a>)})"],
  ['${a[}]}${x@Q}${x^^}', '{a [}]} {x transform Q} {x case ^^ ()}'],
  ['$((1+$x))$[a[1]]$((a); (b))', 'math(<1+> {x}) math(<a[1]>) late((a); (b))'],
  ['a<(b)c', '<a> run(b) <c>'],
  ['`a \\` \\"`"`\\"`"', 'late(a ` \\") dq(late("))'],
  ['@(a |$b)', '<@(a |> {b} <)>'],
])('splits %s', (text, parts) => {
  const [, word] = new Parser(`: ${text}`, { extglob: () => true }).next().items[0].command.words;
  expect(show(word)).toBe(parts);
});

test('parses fragments by their mode', () => {
  const text = `a; '$x' "\\"" $(b)`;
  expect(show(fragment(text, 'word'))).toBe('<a; > q<$x> < > dq(q<">) < > run(b)');
  expect(show(fragment(text, 'arithmetic'))).toBe(`<a; '> {x} <' > dq(q<">) < > run(b)`);
  expect(show(fragment(text, 'here-document'))).toBe(`<a; '> {x} <' "\\"" > run(b)`);
  expect(show(fragment('$(\\\n(a) )', 'word'))).toBe('late(\\\n(a) )');
  expect(fragment('a\n$(b)', 'here-document').parts[1]).toMatchObject({ start: 12, end: 16, body: { line: 5 } });
});

test.each([
  ['a `b\n', ['5: bad substitution: no closing "`" in `b\n']],
  ['a\n${a b\n', ['5: a\n${a b\n: bad substitution']],
  ['a\n$(if) b\n', ["6: syntax error near unexpected token `)'", "6: `if) b'"]],
])('reports the here-document %j', (text, messages) => {
  let error: ShellSyntaxError;
  try {
    fragment(text, 'here-document');
  } catch (thrown) {
    error = thrown;
  }
  expect(
    error.problems.flatMap(({ line, problem }) =>
      wordProblem(BASH_MESSAGES, problem).map((words) => `${line}: ${words}`),
    ),
  ).toEqual(messages);
});

test('parses an array given as a string', () => {
  const { elements } = parseArrayLiteral('(a [k 1]+=v #c)');
  expect(elements.map(({ word }) => word.text)).toEqual(['a', '[k 1]+=v']);
  expect(elements[1].keyed).toMatchObject({ subscript: { text: 'k 1' }, append: true, value: { text: 'v' } });
  expect(() => parseArrayLiteral('(a) (b)')).toThrow("syntax error near unexpected token `)'");
});

test('splits references and assignments', () => {
  expect(splitReference('a[b["]"]]')).toEqual({ name: 'a', subscript: 'b["]"]' });
  expect(['', '1', 'a[]', 'a[1', 'a[1]b'].filter(splitReference)).toEqual([]);
  expect(splitAssignment('a[k=1]+=v=w')).toEqual({ name: 'a', subscript: 'k=1', append: true, value: 'v=w' });
  expect(splitAssignment('a-b=c')).toBeUndefined();
});
