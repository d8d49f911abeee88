import { ShellSyntaxError } from './errors.ts';
import type { Lexer } from './lexer.ts';
import { Expect, type Token, unexpectedToken } from './tokens.ts';
import type { ArrayElement, ArrayLiteral } from './tree.ts';

/** Reads the elements from a `(` to its `)`, or those of a whole text that has lost its parentheses. */
export function readArrayLiteral(lexer: Lexer, close: ')' | 'end'): ArrayLiteral {
  const { input, expect, takesArrays } = lexer;
  const start = input.position;
  if (close === ')') input.position++;
  const elements: ArrayElement[] = [];
  for (let token = readElement(lexer); token.type !== close; token = readElement(lexer)) {
    const { type, word, keyed } = token;
    if (word) elements.push(keyed ? { word, keyed } : { word });
    else if (type === 'end') throw recover(lexer, input.unmatched(')', start));
    else if (type !== '\n') throw recover(lexer, unexpectedToken(input, token));
  }
  lexer.expect = expect;
  lexer.takesArrays = takesArrays;
  return { type: 'array-literal', start: input.startAt(start), end: input.endAt(input.position), elements };
}

function readElement(lexer: Lexer): Token {
  lexer.expect = Expect.element;
  try {
    return lexer.take();
  } catch (error) {
    if (!(error instanceof ShellSyntaxError) || !error.incomplete || error.recoverable) throw error;
    if (lexer.input.has.endAfterUnclosedElement) error.problems.push(...lexer.input.unexpectedEnd().problems);
    throw recover(lexer, error);
  }
}

/** After an error in an array, Bash drops the line and carries on, unless it is in POSIX mode. */
function recover(lexer: Lexer, error: ShellSyntaxError): ShellSyntaxError {
  error.status = 1;
  error.keepsFailure = false;
  error.recoverable = lexer.input.has.survivesBadArray;
  return error;
}
