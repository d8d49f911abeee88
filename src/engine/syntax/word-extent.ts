import { readArrayLiteral } from './arrays.ts';
import type { Lexer } from './lexer.ts';
import { characterTable, isName } from './names.ts';
import { Expect } from './tokens.ts';
import { referenceEnds, valueStart } from './word-text.ts';

const METACHARACTERS = ' \t\n;&|()<>';
const ENDS_WORD = characterTable(METACHARACTERS);
const OPENS_PATTERN = characterTable('@*+?!');
const SPECIAL = characterTable(`${METACHARACTERS}\\'"\`$[=@*+?!`);

/** Whether the next character ends a word. That of `<(` does not, nor do `(` and `|` in a regular expression. */
export function endsWord({ input, expect }: Lexer, character: string): boolean {
  if (character === '<' || character === '>')
    return input.peekSecond() !== '(' || !input.allows('processSubstitution', input.position, input.position + 2);
  if (character === '(' || character === '|') return expect !== Expect.regex;
  return character === '' || ENDS_WORD[character.charCodeAt(0)] === 1;
}

/** Moves to the end of a word. One that is all literal text but has a `=` may still be an assignment. */
export function scanWord(lexer: Lexer): 'literal' | 'equation' | 'compound' {
  const { input, scanner, expect } = lexer;
  const start = input.position;
  const joins = input.joins.length;
  let form: ReturnType<typeof scanWord> = 'literal';
  // Only the first `[` can open a subscript, and only the first `=(` an array.
  let maySubscript = input.has.arrays;
  let mayAssign = (expect & Expect.assignment) !== 0 || (lexer.takesArrays && expect !== Expect.element);
  for (;;) {
    const { text, aliasEnd } = input;
    let at = input.position;
    while (at !== aliasEnd && at < text.length && SPECIAL[text.charCodeAt(at)] === 0) at++;
    input.position = at;
    if (at === aliasEnd && text[at - 1] !== ')') return form;
    const character = input.peek();
    if (endsWord(lexer, character)) return form;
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
        if (form === 'literal') form = 'equation';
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
        if (!OPENS_PATTERN[character.charCodeAt(0)] || input.peek() !== '(') continue;
        if (
          !input.options.extglob?.() &&
          !(expect === Expect.pattern && input.allows('conditionalExtglob', at, at + 2))
        )
          continue;
        input.position++;
        scanner.pair('(', ')', false);
    }
    form = 'compound';
  }
}
