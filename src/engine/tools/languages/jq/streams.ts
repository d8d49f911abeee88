import type { Process } from '../../../kernel/process.ts';
import { after, BLOCK, isTask, type Task } from '../../../kernel/task.ts';
import { checkLimit } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { Tool } from '../../support/tool.ts';
import { type Invocation, normalizeNumbers, olderColors, olderMessage } from './compatibility.ts';

/** Abandons a run of jq that would have to wait. It is run again from the start once the task has ended. */
export class MustWait {
  constructor(readonly task: Task<unknown>) {}
}

const FIRST_ALLOWANCE = 2 ** 20;
/** Each new run gets this much further than the last, so that all runs together cost little more than one. */
const GROWTH = 8;
const PATIENCE_MS = 50;

/** All that an input has given so far. */
export class Source {
  data: Bytes = '';
  #partialLine: Bytes = '';
  #ended = false;

  constructor(
    private readonly process: Process,
    private readonly descriptor: number,
    private readonly isJson: boolean,
  ) {}

  /** Takes what is ready, and gives whether there was anything, or the end. */
  #pull(): boolean {
    const file = this.process.descriptors.get(this.descriptor);
    const chunk = this.process.peek(file);
    if (chunk === undefined) return false;
    this.#ended = chunk === '';
    if (chunk) this.process.consume(file, chunk.length);
    else if (this.descriptor > 0) this.process.descriptors.close(this.descriptor);
    const whole = chunk.lastIndexOf('\n') + 1;
    if (whole > 0 || this.#ended) {
      const lines = this.#partialLine + chunk.slice(0, whole);
      this.data += this.isJson ? normalizeNumbers(lines) : lines;
      this.#partialLine = '';
    }
    this.#partialLine += chunk.slice(whole);
    checkLimit('string size', this.data.length + this.#partialLine.length);
    return true;
  }

  read(offset: number, size: number): Bytes {
    while (offset >= this.data.length && !this.#ended) {
      // Taking all that is ready keeps `data` from being joined anew for every block.
      const wanted = 2 * this.data.length;
      if (!this.#pull()) throw new MustWait(this.gather());
      while (!this.#ended && this.data.length < wanted && this.#pull());
    }
    return this.data.slice(offset, offset + size);
  }

  /** Waits for more: until the end, or until there is much more, or until the writer has had its time. */
  *gather(): Task<void> {
    const { scheduler } = this.process.kernel;
    const known = this.data.length;
    let timer: { fired: boolean } | undefined;
    while (!this.#ended && !timer?.fired && this.data.length < GROWTH * known + FIRST_ALLOWANCE) {
      if (!this.#pull()) yield BLOCK;
      else if (this.data.length > known) timer ??= scheduler.setTimer(this.process, PATIENCE_MS + known / 10_000);
    }
    scheduler.clearTimers(this.process);
  }
}

/**
 * jq's files and output, which outlast its runs. WebAssembly cannot be suspended, but jq is deterministic: given the
 * same input again it gets to the same place, and the output on the way there is dropped.
 */
export class Streams {
  readonly stdin: Source;
  /** In the order in which jq opens them. */
  readonly #opened: Source[] = [];
  #opens = 0;
  /** By descriptor: how much has been passed on, and how much this run has written. */
  readonly #delivered = [0, 0, 0];
  #written = [0, 0, 0];
  #allowance = FIRST_ALLOWANCE;
  #message: Bytes = '';
  /** Whether jq has said that its input is not JSON. */
  sawParseError = false;

  constructor(
    private readonly tool: Tool,
    private readonly invocation: Invocation,
  ) {
    this.stdin = new Source(tool.process, 0, !invocation.rawInput);
  }

  rewind(): void {
    this.#opens = 0;
    this.#written = [0, 0, 0];
  }

  /** Throws a SystemError if it fails. */
  open(path: Bytes): Source {
    const { process } = this.tool;
    const opened = this.#opened;
    if (this.#opens === opened.length) {
      const isJson = this.invocation.jsonFiles.includes(path);
      const file = process.files.open(path, 'read');
      const keep = (descriptor: number): number => opened.push(new Source(process, descriptor, isJson));
      if (isTask(file))
        throw new MustWait(after(file, (open) => keep(process.descriptors.add(open, 3))) as Task<number>);
      keep(process.descriptors.add(file, 3));
    }
    return opened[this.#opens++] as Source;
  }

  write(descriptor: 1 | 2, data: Bytes): void {
    const start = this.#written[descriptor] as number;
    const fresh = data.slice((this.#delivered[descriptor] as number) - start);
    this.#written[descriptor] = start + data.length;
    if (fresh === '') return;
    this.#delivered[descriptor] = start + data.length;
    if (descriptor === 2) {
      this.#message += fresh;
      if (fresh.includes('\n')) this.flushMessage();
      return;
    }
    const { out, process } = this.tool;
    out.write(olderColors(fresh));
    const waiting = (out.full || process.tty(1) || this.invocation.unbuffered) && out.release();
    if (!waiting || start < this.#allowance) return;
    this.#allowance *= GROWTH;
    throw new MustWait(waiting);
  }

  flushMessage(): void {
    const { failure } = this.tool.process.files;
    if (failure && this.#message.includes('Could not open'))
      this.tool.note({ kind: 'file', code: failure.code, path: failure.path });
    this.sawParseError ||= this.#message.startsWith('jq: parse error');
    this.tool.process.printError(olderMessage(this.#message));
    this.#message = '';
  }
}
