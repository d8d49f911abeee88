import { readArrayLiteral } from './arrays.ts';
import type { Lexer } from './lexer.ts';
import { isName } from './names.ts';
import { Expect } from './tokens.ts';
import { referenceEnds, valueStart } from './word-text.ts';

const METACHARACTERS = ' \t\n;&|()<>';
const PLAIN = new Uint8Array(256).fill(1);
for (const character of `${METACHARACTERS}\\'"\`$[=@*+?!`) PLAIN[character.charCodeAt(0)] = 0;

/** Whether the next character ends a word. That of `<(` does not, nor do `(` and `|` in a regular expression. */
export function endsWord({ input, expect }: Lexer, character: string): boolean {
  if (character === '<' || character === '>')
    return input.peekSecond() !== '(' || !input.allows('processSubstitution', input.position, input.position + 2);
  if (character === '(' || character === '|') return expect !== Expect.regex;
  return METACHARACTERS.includes(character);
}

/** Moves to the end of a word. Returns whether it is all literal text. */
export function scanWord(lexer: Lexer): boolean {
  const { input, scanner, expect } = lexer;
  const start = input.position;
  const joins = input.joins.length;
  let plain = true;
  // Only the first `[` can open a subscript, and only the first `=(` an array.
  let maySubscript = input.has.arrays;
  let mayAssign = (expect & Expect.assignment) !== 0 || (lexer.takesArrays && expect !== Expect.element);
  for (;;) {
    const { text, aliasEnd } = input;
    let at = input.position;
    while (at !== aliasEnd && PLAIN[text.charCodeAt(at)]) at++;
    input.position = at;
    if (at === aliasEnd && text[at - 1] !== ')') return plain;
    const character = input.peek();
    if (character === '' || endsWord(lexer, character)) return plain;
    at = input.position++;
    switch (character) {
      case '\\':
        scanner.backslash();
        break;
      case "'":
        scanner.singleQuotes();
        break;
      case '"':
        scanner.doubleQuotes();
        break;
      case '`':
        scanner.backquotes();
        break;
      case '$':
        scanner.dollar(false);
        break;
      case '(':
        scanner.pair('(', ')', false);
        break;
      case '<':
      case '>':
        input.accept('(');
        scanner.substitution(at);
        break;
      case '[': {
        const named = maySubscript && expect & Expect.assignment && isName(input.textSince(start, joins).slice(0, -1));
        maySubscript = false;
        if (!named && !(expect === Expect.element && at === start && input.has.blanksInKeys)) continue;
        scanner.pair('[', ']', true);
        break;
      }
      case '=': {
        if (!mayAssign || input.peek() !== '(') continue;
        mayAssign = false;
        const head = lexer.reader(input.textSince(start, joins), start, joins, input.rewrites.length);
        const { name, reference } = referenceEnds(head);
        if (
          name === 0 ||
          valueStart(head.text, reference) !== head.text.length ||
          !input.allows('arrays', start, input.position + 1)
        )
          continue;
        scanner.embed(input.position, () => readArrayLiteral(lexer, ')'));
        break;
      }
      default:
        if (!'@*+?!'.includes(character) || input.peek() !== '(') continue;
        if (
          !input.options.extglob?.() &&
          !(expect === Expect.pattern && input.allows('conditionalExtglob', at, at + 2))
        )
          continue;
        input.position++;
        scanner.pair('(', ')', false);
    }
    plain = false;
  }
}
