import type { Bytes } from '../../text/bytes.ts';
import { defineTool, UsageError } from '../support/tool.ts';

/** Each option with the colons after its name: one if it needs a value, two if it may have one. */
type Declared = Map<Bytes, number>;

interface Grammar {
  short: Declared;
  long: Declared;
  /** `+` stops at the first operand, and `-` leaves operands where they stand. */
  order: string;
  /** Long options may start with one dash. */
  alternative: boolean;
}

const SHELLS: Record<string, (word: Bytes) => Bytes> = {
  sh: (word) => `'${word.replaceAll("'", "'\\''")}'`,
  csh: (word) =>
    `'${word.replace(/[\\\n]|(['!\t-\r ])/g, (char, apart) => (apart ? `'\\${char}'` : char === '\n' ? '\\n' : '\\\\'))}'`,
};

/** Reads the arguments as `getopt_long` does, going on after an error. */
class Normalizer {
  readonly words: Bytes[] = [];
  readonly errors: Bytes[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly rest: Bytes[],
    private readonly quote: (word: Bytes) => Bytes,
  ) {
    const operands: Bytes[] = [];
    for (let word: Bytes | undefined; (word = rest.shift()) !== undefined && word !== '--'; ) {
      if (word.startsWith('--')) this.#long('--', word.slice(2));
      else if (word.length > 1 && word[0] === '-') this.#short(word.slice(1));
      else if (grammar.order === '-') this.words.push(quote(word));
      else if (operands.push(word) && grammar.order === '+') break;
    }
    this.words.push('--', ...operands.concat(rest).map(quote));
  }

  #candidates(prefix: Bytes): Bytes[] {
    const { long } = this.grammar;
    return long.has(prefix) ? [prefix] : [...long.keys()].filter((name) => name.startsWith(prefix));
  }

  #accept(flag: Bytes, colons: number, attached: Bytes | undefined, complaint: Bytes): void {
    const value = attached ?? (colons === 1 ? this.rest.shift() : '');
    if (value === undefined) this.errors.push(complaint);
    else this.words.push(flag, ...(colons > 0 ? [this.quote(value)] : []));
  }

  #long(dashes: string, text: Bytes): void {
    const [, prefix = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
    const names = this.#candidates(prefix);
    const [name = ''] = names;
    const colons = this.grammar.long.get(name);
    if (colons === undefined) this.errors.push(`unrecognized option '${dashes}${text}'`);
    else if (names.length > 1) {
      const possible = names.map((other) => `'${dashes}${other}'`).join(' ');
      this.errors.push(`option '${dashes}${text}' is ambiguous; possibilities: ${possible}`);
    } else if (colons === 0 && value !== undefined)
      this.errors.push(`option '${dashes}${name}' doesn't allow an argument`);
    else this.#accept(`--${name}`, colons, value, `option '${dashes}${name}' requires an argument`);
  }

  #short(letters: Bytes): void {
    const { short, alternative } = this.grammar;
    const isLong = letters.length > 1 && this.#candidates(letters.replace(/=.*/s, '')).length > 0;
    if (alternative && (isLong || !short.has(letters.charAt(0)))) {
      this.#long('-', letters);
      return;
    }
    for (const [at, letter] of letters.split('').entries()) {
      const colons = short.get(letter);
      if (colons === undefined) this.errors.push(`invalid option -- '${letter}'`);
      else
        this.#accept(
          `-${letter}`,
          colons,
          letters.slice(at + 1) || undefined,
          `option requires an argument -- '${letter}'`,
        );
      if (colons) return;
    }
  }
}

function declaredLong(lists: Bytes[]): Declared {
  const names = lists.flatMap((list) => list.split(/[, \t\n]/)).filter(Boolean);
  return new Map(
    names.map((written) => {
      const name = written.replace(/::?$/, '');
      if (name === '') throw new UsageError('empty long option after -l or --long argument');
      return [name, written.length - name.length];
    }),
  );
}

export const getopt = defineTool({
  usage: '[OPTION]... -o LETTERS -- ARGUMENT...',
  summary:
    'Print the ARGUMENTs in a plain order: each option by itself, then --, then the operands.\n' +
    'In LETTERS and NAMES, : follows an option that needs a value, and :: one that may have a value.\n' +
    'Read the result with: eval set -- "$(getopt -o ab: -l all,base: -- "$@")"',
  options: {
    alternative: ['-a --alternative', 'long options may start with one dash'],
    long: ['-l --longoptions=NAMES', 'the long options, with commas between them'],
    name: ['-n --name=NAME', 'start error messages with NAME'],
    short: ['-o --options=LETTERS', 'the short options'],
    quiet: ['-q --quiet', 'print no error messages'],
    silent: ['-Q --quiet-output', 'only check the arguments'],
    shell: ['-s --shell=SHELL', 'quote for sh, bash, csh or tcsh'],
    test: ['-T --test', 'end with status 4, which tells this getopt from older ones'],
    unquoted: ['-u --unquoted', 'do not quote the result'],
  },
  stopAtOperand: true,
  failureStatus: 2,
  rewrite: (args) => (args[0] === '-V' ? ['--version'] : args[0] === '-h' ? ['--help'] : args),
  run({ options, operands, process, out, name }): number {
    const long = declaredLong(options.values('long'));
    const shell = /^(?:ba)?(sh)$|^t?(csh)$/.exec(options.value('shell') ?? 'sh');
    const quote = SHELLS[shell?.[1] ?? shell?.[2] ?? ''];
    if (!quote) throw new UsageError('unknown shell after -s or --shell argument');
    if (options.has('test')) return 4;
    // Without an option of its own it acts as the first getopt did, which did not quote.
    const traditional = !process.argv[1]?.startsWith('-');
    const written = options.value('short') ?? operands.shift()?.replace(traditional ? /^[-+]+/ : /^/, '');
    if (written === undefined) throw new UsageError('missing optstring argument');
    const [, order, quiet, letters = ''] = /^([-+]?)(:?)(.*)$/s.exec(written) ?? [];
    const grammar: Grammar = {
      short: new Map(Array.from(letters.matchAll(/[^:;]:{0,2}/g), ([text]) => [text.charAt(0), text.length - 1])),
      long,
      order: order || (process.env.has('POSIXLY_CORRECT') ? '+' : ''),
      alternative: options.has('alternative'),
    };
    const { words, errors } = new Normalizer(
      grammar,
      operands,
      traditional || options.has('unquoted') ? String : quote,
    );
    if (!quiet && !options.has('quiet')) {
      for (const error of errors) process.printError(`${options.value('name') ?? name}: ${error}\n`);
    }
    if (!options.has('silent')) out.write(` ${words.join(' ')}\n`);
    return Number(errors.length > 0);
  },
});
