import { OPTION_FEATURES } from '../dialect/features.ts';
import type { NumberRole, Problem } from '../dialect/problems.ts';
import { USAGE } from '../dialect/usage.ts';
import { BuiltinError, HelpRequest } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import type { OpenFile } from '../kernel/open-file.ts';
import type { Bytes } from '../text/bytes.ts';
import { parseDecimal } from '../text/integer.ts';
import { shortList } from '../text/short-list.ts';

export function usageError(argv: readonly Bytes[], problem: Problem = { kind: 'usage' }): BuiltinError {
  return new BuiltinError(problem, 2, USAGE.get(argv[0] as Bytes));
}

export function notAnIdentifier(word: Bytes): Problem {
  return { kind: 'invalid-name', word };
}

function bitOf(letter: string): number {
  return 1 << (letter.charCodeAt(0) % 29);
}

/** A builtin's options and operands. */
export class Arguments {
  /** The letters given with `-`, in order. */
  letters = '';
  /** The letters given with `+`. */
  removed = '';
  readonly operands: readonly Bytes[];
  /** A bit for each of `letters`. Most questions are about a letter that is absent, and this settles those. */
  #seen = 0;
  #values: { sign: string; letter: string; value: Bytes }[] | undefined;

  /**
   * `accepted` lists the letters, with `:` after one that takes a value. A leading `+` also allows `+x`.
   * Where not every shell has all of them, the `shell` says which it has.
   */
  constructor(argv: readonly Bytes[], accepted: string, shell?: Shell) {
    let index = 1;
    for (; index < argv.length; index++) {
      const word = argv[index] as Bytes;
      const sign = word.length < 2 ? '' : (word[0] as string);
      if (!(sign === '-' || (sign === '+' && accepted[0] === '+'))) break;
      if (word === '--help') throw new HelpRequest();
      if (word === '--') {
        index++;
        break;
      }
      for (let at = 1; at < word.length; at++) {
        const letter = word[at] as string;
        const position = letter === ':' || letter === '+' ? -1 : accepted.indexOf(letter);
        const feature = shell && OPTION_FEATURES.get(argv[0] as Bytes)?.get(letter);
        if (position < 0 || (feature && !shell.uses(feature)))
          throw usageError(argv, { kind: 'invalid-option', option: sign + letter });
        this.#seen |= bitOf(letter);
        if (sign === '-') this.letters += letter;
        else this.removed += letter;
        if (accepted[position + 1] !== ':') continue;
        const value = at + 1 < word.length ? word.slice(at + 1) : argv[++index];
        if (value === undefined) throw usageError(argv, { kind: 'missing-option-value', option: sign + letter });
        (this.#values ??= shortList()).push({ sign, letter, value });
        break;
      }
    }
    this.operands = argv.slice(index);
  }

  has(letter: string): boolean {
    return (this.#seen & bitOf(letter)) !== 0 && this.letters.includes(letter);
  }

  value(letter: string): Bytes | undefined {
    const values = this.#values;
    if (!values) return undefined;
    for (let at = values.length - 1; at >= 0; at--) if (values[at]?.letter === letter) return values[at]?.value;
    return undefined;
  }

  /** Each value of an option that may be repeated, such as `-o` or `+o`. */
  values(wanted: string): Bytes[] {
    return this.#values?.flatMap(({ sign, letter, value }) => (sign + letter === wanted ? [value] : [])) ?? [];
  }

  /** Which of several letters that override each other came last. */
  last(rivals: string): string | undefined {
    for (let at = this.letters.length - 1; at >= 0; at--)
      if (rivals.includes(this.letters[at] as string)) return this.letters[at];
    return undefined;
  }

  /** An option's value as a number that is not negative. */
  count(letter: string, as: NumberRole): number | undefined {
    const text = this.value(letter);
    if (text === undefined) return undefined;
    const number = parseDecimal(text) ?? -1;
    if (number < 0 || number >= 2 ** 32) throw new BuiltinError({ kind: 'not-a-number', word: text, as });
    return Number(number);
  }
}

/** The input of `read` and `mapfile`: standard input, or the descriptor given with `-u`. */
export function chosenInput(shell: Shell, options: Arguments): { descriptor: number; file: OpenFile | undefined } {
  const descriptor = options.count('u', 'descriptor') ?? 0;
  const file = shell.process.descriptors.find(descriptor);
  if (!file && options.has('u'))
    throw new BuiltinError({ kind: 'bad-descriptor', word: `${descriptor}`, descriptor, by: 'option' });
  return { descriptor, file };
}
