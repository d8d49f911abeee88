import type { Bytes } from '../text/bytes.ts';
import { readArrayLiteral } from './arrays.ts';
import { ShellSyntaxError } from './errors.ts';
import { Grammar } from './grammar.ts';
import { type Embedded, Input } from './input.ts';
import { numberWord } from './lines.ts';
import { isName, nameEnd } from './names.ts';
import type { ParserOptions } from './options.ts';
import type { ArrayLiteral, Fragment, Word } from './tree.ts';
import { referenceEnds, valueStart } from './word-text.ts';
import { WordReader } from './words.ts';

export type FragmentMode = 'word' | 'arithmetic' | 'here-document' | 'double-quoted';

/** A reader of text that is parsed as it is expanded, so that its errors are raised at once. */
class FragmentReader extends WordReader {
  private substitutions: Map<number, Embedded> | undefined;

  override embedded(at: number): Embedded | undefined {
    const { text, input } = this;
    if (text[at] === '(' || startsArithmetic(text, at)) return undefined;
    const braced = text[at + 1] === '{';
    if (
      braced
        ? !(input.has.sameShellSubstitution && /[ \t\n|]/.test(text.charAt(at + 2)))
        : !input.has.caseInSubstitution && text[at] === '$'
    )
      return undefined;
    let embedded = this.substitutions?.get(at);
    if (!embedded) (this.substitutions ??= new Map()).set(at, (embedded = parseSubstitution(input, at)));
    return embedded;
  }

  protected override unclosed(at: number, to: number, close: string, text: Bytes): never {
    const { start, end } = this.fragment(at, to);
    const error = new ShellSyntaxError(
      [{ line: this.input.lineAt(0), problem: { kind: 'unclosed-expansion', close, text } }],
      { start, end },
    );
    error.status = 1;
    throw error;
  }
}

/** Parses text as it is about to be expanded. In a `word`, blanks and operators are literal. */
export function parseFragment(fragment: Fragment, mode: FragmentMode, options: ParserOptions = {}): Word {
  const { text, start, line } = fragment;
  const input = new Input(text, { ...options, line, moreInput: false }, start);
  const reader = new FragmentReader(text, input, 0);
  reader.decodesOperands = mode !== 'here-document';
  const word = reader.word(0, text.length, mode);
  if (!input.has.ashGrammar) numberWord(word, line);
  return word;
}

/** Whether a `$((` is at `at`, perhaps broken by line continuations. */
function startsArithmetic(text: Bytes, at: number): boolean {
  let second = at + 2;
  while (text.startsWith('\\\n', second)) second += 2;
  return text[at] === '$' && text[second] === '(';
}

function parseSubstitution(input: Input, at: number): Embedded {
  const { scanner } = new Grammar(input).lexer;
  input.position = at + 2;
  try {
    if (input.text[at + 1] === '{') scanner.sameShellSubstitution(at);
    else scanner.substitution(at);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    if (input.has.ashGrammar) throw error;
    // Bash reads this text from after the `$(`, and numbers its first line one past that of the command.
    input.forgetAliases();
    const first = input.lineAt(at);
    const column = at + 2 - (input.text.lastIndexOf('\n', at) + 1);
    for (const located of error.problems) {
      const { line, problem } = located;
      located.line = input.lineAt(0) + 1 + line - first;
      if (line === first && problem.kind === 'unexpected-token') problem.text = problem.text.slice(column);
    }
    throw lateError(error, 'command substitution');
  }
  input.forgetAliases();
  const embedded = input.embedded?.get(at) as Embedded;
  return { part: embedded.part, length: input.position - at };
}

/** Parses the value of `declare -a x='(1 2)'`, with its parentheses. */
export function parseArrayLiteral(text: Bytes, options: ParserOptions = {}): ArrayLiteral {
  const { lexer } = new Grammar(new Input(text.slice(1, -1), { ...options, moreInput: false }, 1));
  try {
    return { ...readArrayLiteral(lexer, 'end'), start: 0, end: text.length };
  } catch (error) {
    throw error instanceof ShellSyntaxError ? lateError(error, 'array assign') : error;
  }
}

function lateError(cause: ShellSyntaxError, context: ShellSyntaxError['context']): ShellSyntaxError {
  const error = new ShellSyntaxError(cause.problems, cause.span);
  error.context = context;
  error.status = 1;
  return error;
}

interface Reference {
  name: Bytes;
  subscript: Bytes | undefined;
}

function leadingReference(text: Bytes): { reference: Reference; end: number } | undefined {
  const end = nameEnd(text, 0);
  if (end === 0) return undefined;
  if (!text.startsWith('[', end)) return { reference: { name: text.slice(0, end), subscript: undefined }, end };
  const ends = referenceEnds({ text, embedded: () => undefined });
  const subscript = ends.reference > ends.name ? text.slice(ends.name + 1, ends.reference - 1) : undefined;
  return { reference: { name: text.slice(0, ends.name), subscript }, end: ends.reference };
}

/** Splits `a` or `a[i]`, given at run time. `a[]` is neither. */
export function splitReference(text: Bytes): Reference | undefined {
  if (isName(text)) return { name: text, subscript: undefined };
  const found = leadingReference(text);
  return found?.end === text.length && found.reference.subscript !== '' ? found.reference : undefined;
}

/** Splits `a[k]+=v`, given at run time. */
export function splitAssignment(text: Bytes): (Reference & { append: boolean; value: Bytes }) | undefined {
  const found = leadingReference(text);
  const value = found ? valueStart(text, found.end) : -1;
  if (!found || value < 0) return undefined;
  const { name, subscript } = found.reference;
  return { name, subscript, append: value - found.end === 2, value: text.slice(value) };
}
