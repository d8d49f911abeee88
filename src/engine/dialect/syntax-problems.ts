import type { Bytes } from '../text/bytes.ts';

/** What the parser refuses, or warns of. */
export type SyntaxProblem =
  /**
   * `token` is as messages name it (`fi`, `newline`, a word), and `class` says what it is. `expected` is the token
   * that the command around it needs next, where only one would do. `text` is the line that was being read.
   */
  | {
      kind: 'unexpected-token';
      token: Bytes;
      class: TokenClass;
      expected: string | undefined;
      open: OpenCommand | undefined;
      text: Bytes;
    }
  | { kind: 'unexpected-end'; expected: string | undefined; open: OpenCommand | undefined }
  /** The input ended inside a quote or a bracket, which `close` would end. */
  | { kind: 'unclosed'; close: string }
  /** The same in `text` that is parsed only as it is expanded, such as a here-document. */
  | { kind: 'unclosed-expansion'; close: string; text: Bytes }
  /** Inside `[[ ]]`. `token` is absent after an error further in. Bash's messages name it only if it is no word. */
  | {
      kind: 'bad-conditional';
      wanted: ConditionalPart;
      token: Bytes | undefined;
      named: boolean /** On the outermost problem: the last text that was read, and its line. */;
      near?: { word: Bytes; text: Bytes };
    }
  /** dash checks the name of a function or of a loop's variable as it reads it. */
  | { kind: 'bad-name'; of: 'function' | 'loop'; word: Bytes }
  /** `for (( ))` needs three expressions. `count` is absent if its `))` is missing. */
  | { kind: 'bad-arithmetic-for'; count: number | undefined; text: Bytes }
  /** A warning: the input ended before the `delimiter` of the here-document on `line`. */
  | { kind: 'unended-here-document'; delimiter: Bytes; line: number }
  /** A warning: a `$( )` ended before the bodies of its here-documents began. */
  | { kind: 'outlying-here-documents'; count: number };

/** For `text`, the parser had no token, and quotes what it had just read. */
export type TokenClass = 'word' | 'reserved' | 'operator' | 'redirection' | 'newline' | 'text';

/** The innermost compound command that has not ended: its first token and that token's line. */
export interface OpenCommand {
  keyword: string;
  line: number;
}

/** What should have come next. */
export type ConditionalPart =
  | 'expression'
  | 'operator'
  | 'unary-operand'
  | 'binary-operand'
  | 'parenthesis'
  | 'close'
  /** The input ended before `]]`. */
  | 'more';
