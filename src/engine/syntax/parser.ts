import type { Bytes } from '../text/bytes.ts';
import { ShellSyntaxError } from './errors.ts';
import { Grammar } from './grammar.ts';
import { Input } from './input.ts';
import { numberSubstitutions } from './lines.ts';
import type { ParserOptions } from './options.ts';
import type { List } from './tree.ts';

export type { ParserOptions };

/** Reads one complete command at a time, as Bash does, so that each can change how the next is parsed. */
export class Parser {
  private readonly input: Input;
  private readonly grammar: Grammar;

  /** `base` is added to every span: the offset of `source` in a larger text. */
  constructor(source: Bytes, options: ParserOptions = {}, base = 0) {
    this.input = new Input(source, options, base);
    this.grammar = new Grammar(this.input);
  }

  /** Never reads past the command's newline and here-documents. After an error, it resumes on the next line. */
  next(): List | undefined {
    try {
      const list = this.grammar.completeCommand();
      const { substitutions, has } = this.input;
      if (list && substitutions && !has.ashGrammar)
        numberSubstitutions(
          list,
          substitutions.sort((left, right) => left - right),
        );
      return list;
    } catch (error) {
      if (error instanceof ShellSyntaxError && error.keepsStatus) this.skipTokens(error);
      if (error instanceof ShellSyntaxError) this.input.skipLine();
      throw error;
    }
  }

  /** After a malformed `[[ ]]`, Bash reads tokens up to a newline, and fails after all if there is none. */
  private skipTokens(error: ShellSyntaxError): void {
    const { lexer } = this.grammar;
    try {
      let { type } = lexer.take();
      while (type !== '\n' && type !== 'end') type = lexer.take().type;
      if (type === '\n') return;
    } catch (next) {
      if (!(next instanceof ShellSyntaxError)) throw next;
      error.problems.push(...next.problems);
    }
    error.keepsStatus = false;
    error.keepsFailure = true;
  }

  /** Counts the next command's line as if the last one had ended on `line`. */
  resumeAfter(line: number): void {
    this.input.shiftLines(line - this.line);
  }

  /** How much of the source has been read. */
  get offset(): number {
    return this.input.endAt(this.input.position);
  }

  /** The last line that was read. */
  get line(): number {
    return this.input.line;
  }

  /** Whether only blanks and comments remain. */
  get atEnd(): boolean {
    const { text, position, options } = this.input;
    for (let at = position; at < text.length; at++) {
      const character = text[at];
      if (character === '#' && (options.comments?.() ?? true)) at = text.indexOf('\n', at);
      else if (character !== ' ' && character !== '\t' && character !== '\n' && !text.startsWith('\\\n', at))
        return false;
    }
    return true;
  }
}
