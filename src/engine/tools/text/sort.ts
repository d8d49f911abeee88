import { PAUSE, type Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { type Compare, mergeRuns, orderedRuns } from './merge-sort.ts';
import { type Key, keyReader, parseKey, rewriteOldKeys } from './sort-keys.ts';
import { orderFor } from './sort-orders.ts';
import {
  fieldSeparator,
  lineEnd,
  openInput,
  orFail,
  readLinesInto,
  readNames,
  redirectOutput,
  ZERO_TERMINATED,
} from './streams.ts';

const SORT_WORDS: Record<string, string> = {
  'general-numeric': 'g',
  'human-numeric': 'h',
  month: 'M',
  numeric: 'n',
  random: 'R',
  version: 'V',
};

function globalLetters(tool: Tool): string {
  const words = Object.keys(SORT_WORDS);
  const named = tool.options.values('sort').map((word) => SORT_WORDS[choose(tool, '--sort', word, words)]);
  return [...'bdfghiMnRrV'].filter((letter) => tool.options.has(letter) || named.includes(letter)).join('');
}

/** `c` reports the first line that is out of order, and `C` only fails. */
function checkMode(tool: Tool): string | undefined {
  const modes = tool.options.given.flatMap(({ name, value = 'diagnose-first' }) => {
    if (name !== 'check') return name === 'checkQuietly' ? ['C'] : [];
    return choose(tool, '--check', value, ['quiet silent', 'diagnose-first']) === 'diagnose-first' ? 'c' : 'C';
  });
  if (new Set(modes).size > 1) throw new ToolError("options '-cC' are incompatible");
  return modes[0];
}

/** Compares lines by one key, and those that it finds equal by `next`. */
function* byKey(tool: Tool, lines: Bytes[], key: Key, separator: Bytes | undefined, next?: Compare): Task<Compare> {
  const { process } = tool;
  const read = keyReader(key, separator);
  const { rank, finerRank, decidesUpTo, breakTie } = orderFor(key.letters, () => process.kernel.random.next());
  const direction = key.letters.includes('r') ? -1 : 1;
  const texts = lines.slice();
  // A line's two ranks, and whether they may leave a tie, lie side by side so that one fetch from memory gets them all.
  const ranks = new Float64Array(3 * lines.length);
  for (let at = 0; at < lines.length; at++) {
    const text = read(lines[at] as Bytes);
    ranks[3 * at] = rank(text) * direction;
    ranks[3 * at + 1] = finerRank ? finerRank(text) * direction : 0;
    ranks[3 * at + 2] = Number(text.length > decidesUpTo);
    texts[at] = text;
    if (process.tick()) yield PAUSE;
  }
  return (left, right) => {
    for (let part = 0; part < 2; part++) {
      const leftRank = ranks[3 * left + part] as number;
      const rightRank = ranks[3 * right + part] as number;
      if (leftRank !== rightRank) return leftRank < rightRank ? -1 : 1;
    }
    const undecided = breakTie && (ranks[3 * left + 2] || ranks[3 * right + 2]);
    const order = undecided ? breakTie(texts[left] as Bytes, texts[right] as Bytes) : 0;
    return order ? order * direction : next ? next(left, right) : 0;
  };
}

/**
 * The input's lines. Where the whole line breaks ties, equal lines end up together, so each is held once with a count,
 * until most lines turn out to be different.
 */
class Lines {
  readonly texts: Bytes[] = [];
  /** For the first of `texts`; the others occur once. */
  readonly counts: number[] = [];
  #positions: Map<Bytes, number> | undefined;
  #seen = 0;

  constructor(countsRepeats: boolean) {
    if (countsRepeats) this.#positions = new Map();
  }

  push(line: Bytes): number {
    const position = this.#positions?.get(line);
    if (position !== undefined) (this.counts[position] as number)++;
    else {
      if (this.#positions?.set(line, this.texts.length)) this.counts.push(1);
      if (this.texts.push(line) > 4096 + this.#seen / 2) this.#positions = undefined;
    }
    return ++this.#seen;
  }
}

/** The keys in order. Unless the sort is stable, the whole line is the last of them. */
function keysOf(tool: Tool): Key[] {
  const letters = globalLetters(tool);
  const written = tool.options.values('key');
  if (written.length === 0 && /[^r]/.test(letters)) written.push('1');
  const keys = written.map((key) => parseKey(tool, key, letters));
  const stable = keys.length > 0 && (tool.options.has('stable') || tool.options.has('unique'));
  return stable ? keys : [...keys, parseKey(tool, letters.includes('r') ? '1r' : '1', '')];
}

function* inputNames(tool: Tool): Task<Bytes[]> {
  const list = tool.options.value('list');
  const [first] = tool.operands;
  if (list === undefined) return first === undefined ? ['-'] : tool.operands;
  if (first !== undefined) {
    throw new UsageError(`extra operand ${quoteName(first)}\nfile operands cannot be combined with --files0-from`);
  }
  const names = yield* readNames(tool, list, `open failed: ${quoteIfNeeded(list)}`);
  if (names.length === 0) throw new ToolError(`no input from ${quoteName(list)}`);
  return names;
}

export const sort = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary:
    'Print the lines of all FILEs in order.\nA KEY is FIELD[.CHAR][LETTERS][,FIELD[.CHAR][LETTERS]], with LETTERS from bdfghiMnRrV.',
  options: {
    b: ['-b --ignore-leading-blanks', 'skip the blanks before a key'],
    d: ['-d --dictionary-order', 'compare only blanks, letters and digits'],
    f: ['-f --ignore-case', 'compare small letters as capitals'],
    g: ['-g --general-numeric-sort', 'compare as floating-point numbers, such as 1e3'],
    h: ['-h --human-numeric-sort', 'compare as sizes, such as 2K and 1G'],
    i: ['-i --ignore-nonprinting', 'compare only printable characters'],
    M: ['-M --month-sort', 'compare as names of months'],
    n: ['-n --numeric-sort', 'compare as decimal numbers'],
    R: ['-R --random-sort', 'shuffle, keeping equal keys together'],
    r: ['-r --reverse', 'reverse the order'],
    V: ['-V --version-sort', 'compare the numbers within the text as numbers'],
    sort: ['--sort=WORD', `one of ${Object.keys(SORT_WORDS).join(', ')}`],
    check: ['-c --check[=HOW]', 'only report the first line that is out of order'],
    checkQuietly: ['-C', 'only fail if a line is out of order'],
    list: ['--files0-from=FILE', 'take the names of the files from FILE, each ended by NUL'],
    key: ['-k --key=KEY', 'compare this part of the line'],
    merge: ['-m --merge', 'merge files that are in order already'],
    output: ['-o --output=FILE', 'write to FILE, which may be one of the inputs'],
    stable: ['-s --stable', 'keep lines with equal keys in their order'],
    separator: ['-t --field-separator=CHAR', 'fields end in CHAR, not before a blank'],
    unique: ['-u --unique', 'print only the first of lines with equal keys'],
    zero: ZERO_TERMINATED,
    buffer: ['-S --buffer-size=SIZE', 'has no effect: sorting is done in memory'],
    temporary: ['-T --temporary-directory=DIR', 'has no effect: sorting is done in memory'],
    parallel: ['--parallel=N', 'has no effect: there is one processor'],
  },
  unsupported: '--batch-size= --compress-program= --debug --random-source=',
  rewrite: rewriteOldKeys,
  failureStatus: 2,
  *run(tool) {
    const { options, out, process } = tool;
    const [separator, keys, check, end] = [fieldSeparator(tool), keysOf(tool), checkMode(tool), lineEnd(tool)];
    if (separator === '') throw new ToolError('empty tab');
    const unique = options.has('unique');
    const output = options.value('output');
    const names = yield* inputNames(tool);
    if (new Set(options.values('output')).size > 1) throw new ToolError('multiple output files specified');
    if (check && names[1] !== undefined)
      throw new ToolError(`extra operand ${quoteName(names[1])} not allowed with -${check}`);
    if (check && output !== undefined) throw new ToolError(`options '-${check}o' are incompatible`);

    const input = new Lines(!(check || unique || options.has('merge') || options.has('stable')));
    const lines = input.texts;
    const fileEnds: number[] = [];
    for (const name of names) {
      const descriptor = yield* openInput(
        tool,
        name,
        `${check ? 'open failed' : 'cannot read'}: ${quoteIfNeeded(name)}`,
      );
      yield* orFail(tool, `read failed: ${quoteIfNeeded(name)}`, readLinesInto(tool, descriptor, end, input));
      if (descriptor > 0) process.descriptors.close(descriptor);
      fileEnds.push(lines.length);
    }
    checkLimit('variable memory', 16 * keys.length * lines.length);
    let chain: Compare | undefined;
    for (const key of keys.reverse()) chain = yield* byKey(tool, lines, key, separator, chain);
    const compare = chain as Compare;

    if (check) {
      const strictly: Compare = (left, right) => compare(left, right) || 1;
      const [disorder = 0] = yield* orderedRuns(process, lines.length, unique ? strictly : compare);
      if (disorder === lines.length) return 0;
      if (check === 'c')
        process.printError(`${tool.name}: ${names[0]}:${disorder + 1}: disorder: ${lines[disorder]}${end}`);
      return 1;
    }
    const runs = options.has('merge') ? fileEnds : yield* orderedRuns(process, lines.length, compare);
    const order = yield* mergeRuns(process, runs, compare);
    if (output !== undefined) yield* redirectOutput(tool, output, `open failed: ${quoteIfNeeded(output)}`);
    for (let at = 0; at < order.length; at++) {
      const index = order[at] as number;
      const line = lines[index] + end;
      const repeated = unique && at > 0 && compare(order[at - 1] as number, index) === 0;
      for (let left = repeated ? 0 : (input.counts[index] ?? 1); left > 0; left--) {
        out.write(line);
        if (out.full) yield* out.flush();
      }
      if (unique && process.tick()) yield PAUSE;
    }
    return 0;
  },
});
