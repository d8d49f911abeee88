import type { Regex } from '../../../pattern/regex.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { ToolError } from '../../support/tool.ts';
import type { Input } from './input.ts';
import type { Address, Command, Script } from './script.ts';
import type { Watch } from './watch.ts';

const WAITING = 0;
const ACTIVE = 1;
const CLOSED = 2;

/** Decides which lines the addresses select, and keeps the state of each range. */
export class Selector {
  /** Whether the line is the last. It must be up to date before a `$` is tested. */
  isLast = false;
  /** The regular expression used last. */
  regex: Regex | undefined;
  readonly #states: number[];
  /** For `+N` and `~N`, the line that ends the range. */
  readonly #ends: number[] = [];

  constructor(
    private readonly script: Script,
    private readonly input: Input,
    private readonly watch: Watch | undefined,
  ) {
    this.#states = script.commands.map(() => WAITING);
    this.reset();
  }

  reset(): void {
    for (const [index, { first }] of this.script.commands.entries()) {
      this.#states[index] = first?.kind === 'line' && first.line === 0 ? ACTIVE : WAITING;
    }
  }

  /** Notes the use of a regular expression, or gives the last for `//`. */
  use(regex: Regex | undefined): Regex {
    this.regex = regex ?? this.regex;
    if (!this.regex) throw new ToolError(`${this.script.place}: no previous regular expression`);
    return this.regex;
  }

  /** Whether the range of this command goes on after this line. */
  isInside(index: number): boolean {
    return this.#states[index] === ACTIVE;
  }

  #matches({ kind, line, step, regex }: Address, index: number, text: Bytes): boolean {
    const { lineNumber } = this.input;
    if (kind === 'regex') {
      const used = this.use(regex);
      const matched = used.test(text);
      this.watch?.tried(used, text, matched);
      return matched;
    }
    if (kind === 'line') return lineNumber === line;
    if (kind === 'last') return this.isLast;
    if (kind === 'every') return lineNumber >= line && (lineNumber - line) % step === 0;
    return step === 0 || lineNumber >= (this.#ends[index] as number);
  }

  selects(command: Command, index: number, text: Bytes): boolean {
    const first = command.first as Address;
    const { last } = command;
    if (!last) return this.#matches(first, index, text);
    const { lineNumber } = this.input;
    const begins = this.#states[index] !== ACTIVE;
    if (begins) {
      // A range also begins after its first line, if that was passed over.
      const reached =
        first.kind === 'line'
          ? this.#states[index] === WAITING && lineNumber >= first.line
          : this.#matches(first, index, text);
      if (!reached) return false;
      this.#states[index] = ACTIVE;
      if (last.kind === 'regex') return true;
      this.#ends[index] = lineNumber + last.step - (last.kind === 'multiple' ? lineNumber % last.step : 0);
    }
    if (last.kind === 'line' ? lineNumber >= last.line : this.#matches(last, index, text)) this.#states[index] = CLOSED;
    return last.kind !== 'line' || lineNumber <= last.line || (begins && this.#matches(first, index, text));
  }
}
