import { PAUSE, type Task } from '../../../kernel/task.ts';
import { checkLimit } from '../../../limits.ts';
import { endOfLines, LineFinder, MANY_LINES } from '../../../pattern/lines.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { SearchNote } from '../../../trace/reasons.ts';
import { LineReader } from '../../support/line-reader.ts';
import { hasRoom, keepLine, keepLines } from '../watch.ts';
import type { Grep, Settings } from './options.ts';
import type { Search } from './patterns.ts';
import type { Printer } from './printer.ts';

const NEWLINE = 10;

/** The search of one file. */
export class Scan {
  /** How many lines have been selected. Where lines are copied and there is no `-m`, it only tells whether any was. */
  count = 0;
  /** Whether a line was selected after a NUL showed the file to be binary. */
  matchedBinary = false;
  #binary = false;
  #finished = false;
  /** The number of the last line seen, and the offset of the block at hand. */
  #number = 0;
  #offset = 0;
  /** The offsets after the last line that was selected, and after the last that was printed. */
  #selectedEnd = 0;
  #printedEnd = -1;
  #afterLeft = 0;
  /** The lines since the last printed one, of which the last few are context for the next match. */
  #earlier: Bytes[] = [];

  constructor(
    private readonly tool: Grep,
    private readonly settings: Settings,
    private readonly search: Search,
    private readonly printer: Printer,
    private readonly watch: SearchNote | undefined,
  ) {}

  *run(descriptor: number): Task<void> {
    const { delimiter, binaryFiles, maxCount } = this.settings;
    const reader = new LineReader(this.tool.process, descriptor, this.tool.out);
    /** The start of a line whose end has not been read. */
    let partial = '';
    for (let more = true; more && !this.#finished; ) {
      more = yield* reader.fill();
      let data = reader.buffered;
      if (delimiter === '\n' && binaryFiles !== 'text' && data.includes('\0')) {
        if (binaryFiles === 'without-match') {
          this.count = 0;
          return;
        }
        this.#binary = true;
        data = data.replaceAll('\0', '\n');
      }
      reader.skip(data.length);
      const size = data.lastIndexOf(delimiter) + 1;
      if (size > 0 || !more) {
        const block = partial + data.slice(0, size);
        if (this.watch) keepLines(this.watch, 'tried', more ? block : block && block + delimiter, delimiter);
        const done = block.length >= MANY_LINES && this.#isPlain ? yield* this.#plainBlock(block) : 0;
        const rest = block.slice(done);
        this.#offset += done;
        yield* this.#block(more ? rest : rest && rest + delimiter);
        this.#offset += rest.length;
        partial = '';
      }
      partial += data.slice(size);
      checkLimit('string size', partial.length);
    }
    // Whoever reads the file next goes on after the last selected line.
    if (this.count === maxCount) reader.giveBack(Math.max(0, this.#offset + partial.length - this.#selectedEnd));
  }

  /** Whether selected lines are only counted, or copied as they are. */
  get #isPlain(): boolean {
    const { report, delimiter, maxCount, separator, before, after } = this.settings;
    if (delimiter !== '\n' || maxCount < Infinity || this.#binary) return false;
    if (report === 'count') return true;
    return report === 'lines' && this.printer.copies && separator === undefined && before + after === 0;
  }

  /** Searches many lines at a time for as long as it can, and gives the size of those that it has dealt with. */
  *#plainBlock(text: Bytes): Task<number> {
    const { process, out } = this.tool;
    const finder = (this.search.finder ??= new LineFinder(this.search.regex.pattern));
    if (!this.printer.accepts(text)) return 0;
    let start = 0;
    while (finder.reach > 0) {
      const block = text.slice(start, endOfLines(text, start, finder.reach));
      const ends = block === '' ? undefined : finder.find(block);
      if (!ends) break;
      this.#selectAll(block, ends);
      start += block.length;
      if (out.full) yield* out.flush();
      else if (process.kernel.scheduler.due()) yield PAUSE;
    }
    return start;
  }

  #selectRun(block: Bytes, start: number, end: number): void {
    if (start === end) return;
    if (this.watch && hasRoom(this.watch.hits)) keepLines(this.watch, 'hits', block.slice(start, end), '\n');
    if (this.settings.report === 'lines') {
      this.tool.out.write(block.slice(start, end));
      this.count++;
    } else for (let at = start; at < end; at = block.indexOf('\n', at) + 1) this.count++;
  }

  /** `ends` has the end of each line that matches. */
  #selectAll(block: Bytes, ends: number[]): void {
    const { invert } = this.settings;
    let previous = 0;
    for (const end of ends) {
      let start = end - 1;
      while (start > previous && block.charCodeAt(start - 1) !== NEWLINE) start--;
      this.#selectRun(block, invert ? previous : start, invert ? start : end);
      previous = end;
    }
    if (invert) this.#selectRun(block, previous, block.length);
  }

  /** Searches whole lines. */
  *#block(block: Bytes): Task<void> {
    const { delimiter, invert, before, maxCount } = this.settings;
    const { regex, required } = this.search;
    const { process, out } = this.tool;
    const skips = required !== '' && !invert && before === 0;
    for (let start = 0; start < block.length && !this.#finished; ) {
      if (skips && this.#afterLeft === 0) {
        const found = block.indexOf(required, start);
        const next = found < 0 ? block.length : found === start ? start : block.lastIndexOf(delimiter, found - 1) + 1;
        while (this.printer.numbered && start < next) {
          start = block.indexOf(delimiter, start) + 1;
          this.#number++;
        }
        if (found < 0) return;
        start = next;
      }
      const end = block.indexOf(delimiter, start);
      const line = block.slice(start, end);
      this.#number++;
      if (this.count < maxCount && regex.test(line) !== invert) this.#select(line, this.#offset + start);
      else if (this.#afterLeft > 0) {
        this.#afterLeft--;
        if (!this.#binary) this.#print(line, false, this.#number, this.#offset + start);
      } else if (before > 0) this.#remember(line);
      this.#finished ||= this.count >= maxCount && this.#afterLeft === 0;
      start = end + 1;
      if (out.full) yield* out.flush();
      else if (regex.isCostly(line) ? process.kernel.scheduler.due() : process.tick()) yield PAUSE;
    }
  }

  #remember(line: Bytes): void {
    const { before } = this.settings;
    checkLimit('array size', this.#earlier.push(line));
    if (this.#earlier.length > 2 * before + 64) this.#earlier = this.#earlier.slice(-before);
  }

  #print(line: Bytes, selected: boolean, number: number, offset: number): void {
    if (this.printer.line(line, selected, number, offset)) this.#printedEnd = offset + line.length + 1;
  }

  #select(line: Bytes, offset: number): void {
    const { report, before, after } = this.settings;
    this.count++;
    if (this.watch) keepLine(this.watch, 'hits', line);
    this.#selectedEnd = offset + line.length + 1;
    if (report !== 'lines' || this.#binary) {
      this.matchedBinary = report === 'lines';
      this.#finished = report !== 'count';
      return;
    }
    if (this.#earlier.length === 0) this.printer.group(offset === this.#printedEnd);
    else {
      const context = this.#earlier.splice(0).slice(-before);
      let at = context.reduce((start, earlier) => start - earlier.length - 1, offset);
      this.printer.group(at === this.#printedEnd);
      for (const [index, earlier] of context.entries()) {
        this.#print(earlier, false, this.#number - context.length + index, at);
        at += earlier.length + 1;
      }
    }
    this.#print(line, true, this.#number, offset);
    this.#afterLeft = after;
  }
}
