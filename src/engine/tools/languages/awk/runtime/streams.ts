import { SystemError, systemError } from '../../../../kernel/errors.ts';
import type { Process } from '../../../../kernel/process.ts';
import { spawn } from '../../../../kernel/programs.ts';
import type { Task } from '../../../../kernel/task.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { Output } from '../../../support/output.ts';
import type { Redirection } from '../grammar/tree.ts';
import { fatal } from '../values.ts';
import { RecordReader } from './record-reader.ts';
import type { Runtime } from './runtime.ts';

type Operator = Redirection | '<';
/** `|<` is a command that `getline` reads. */
type Kind = '>' | '<' | '|' | '|<' | '|&';

interface Stream {
  kind: Kind;
  name: Bytes;
  output?: Output;
  reader?: RecordReader;
  child?: Process;
}

const KINDS: Kind[] = ['>', '|', '|<', '|&', '<'];
const STANDARD = new Map([
  ['/dev/stdin', 0],
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

/** The files and commands that a program has open, by name. */
export class Streams {
  readonly stdout: Output;
  /** By kind and name, oldest first. */
  readonly #open = new Map<Bytes, Stream>();
  /** Descriptors that commands must not inherit. */
  readonly #own = new Set<number>();
  readonly #process: Process;
  #firstStdout: number | undefined;

  constructor(private readonly runtime: Runtime) {
    this.#process = runtime.process;
    this.stdout = runtime.tool.out;
  }

  /** Buffers like C's stdio: not at all for standard error and a terminal. */
  write(output: Output, text: Bytes): void {
    output.write(text);
    if (output.full || output.descriptor === 2 || output.isTerminal) {
      const waiting = output.release();
      if (waiting) this.runtime.machine.wait(waiting);
    }
  }

  output(operator: Redirection, name: Bytes): Output | undefined {
    return this.#open.get(`${operator === '>>' ? '>' : operator} ${name}`)?.output;
  }

  reader(operator: '<' | '|' | '|&', name: Bytes): RecordReader | undefined {
    return this.#open.get(`${operator === '|' ? '|<' : operator} ${name}`)?.reader;
  }

  *openOutput(operator: Redirection, name: Bytes): Task<Output> {
    requireName(operator, name);
    if (operator === '|' || operator === '|&') {
      const stream = this.#open.get(`${operator} ${name}`) ?? (yield* this.#start(operator, name));
      return stream.output ?? fatal('print: attempt to write to closed write end of two-way pipe');
    }
    try {
      const descriptor = name === '-' ? 1 : yield* this.openFile(name, operator === '>' ? 'write' : 'append');
      const output = descriptor === 1 ? this.stdout : new Output(this.#process, descriptor);
      this.#add({ kind: '>', name, output });
      return output;
    } catch (error) {
      fatal(`cannot redirect to \`${name}': ${systemError(error).message}`);
    }
  }

  /** Throws a SystemError if the file cannot be read. */
  *openReader(operator: '<' | '|' | '|&', name: Bytes): Task<RecordReader> {
    requireName(operator, name);
    if (operator !== '<') {
      const stream = this.#open.get(`|& ${name}`) ?? (yield* this.#start(operator === '|' ? '|<' : operator, name));
      return stream.reader ?? fatal('getline: attempt to read from closed read end of two-way pipe');
    }
    const reader = new RecordReader(this.runtime, yield* this.openFile(name, 'read'));
    this.#add({ kind: '<', name, reader });
    return reader;
  }

  *openFile(name: Bytes, mode: 'read' | 'write' | 'append'): Task<number> {
    const standard = name === '-' ? 0 : STANDARD.get(name);
    if (standard !== undefined) return standard;
    if (this.#process.files.find(name)?.kind === 'directory') throw new SystemError('EISDIR');
    const descriptor = yield* this.#process.open(name, mode);
    this.#own.add(descriptor);
    return descriptor;
  }

  /** Moves an open file to standard output, or brings the first standard output back. */
  *divert(descriptor: number | undefined): Task<void> {
    const { descriptors } = this.#process;
    yield* this.stdout.flush();
    if (this.#firstStdout === undefined) this.#own.add((this.#firstStdout = descriptors.add(descriptors.get(1), 3)));
    descriptors.set(1, descriptors.get(descriptor ?? this.#firstStdout));
    if (descriptor !== undefined) descriptors.close(descriptor);
  }

  closeDescriptor(descriptor: number): void {
    if (this.#own.delete(descriptor)) this.#process.descriptors.close(descriptor);
  }

  #add(stream: Stream): Stream {
    this.#open.set(`${stream.kind} ${stream.name}`, stream);
    return stream;
  }

  #spawn(command: Bytes): Process {
    const shell = ['/bin/sh', '-c', command, 'sh'];
    const child = spawn(this.#process, shell, this.runtime.globals.environment());
    for (const descriptor of this.#own) child.descriptors.close(descriptor);
    return child;
  }

  /** Connects the child's input or output to a new descriptor of ours. */
  #connect(child: Process, descriptor: 0 | 1): number {
    const { reader, writer } = this.#process.kernel.pipe();
    child.descriptors.set(descriptor, descriptor === 0 ? reader : writer);
    const own = this.#process.descriptors.add(descriptor === 0 ? writer : reader, 3);
    this.#own.add(own);
    return own;
  }

  *#start(kind: '|' | '|<' | '|&', name: Bytes): Task<Stream> {
    if (kind === '|') yield* this.flushAll();
    const child = this.#spawn(name);
    const output = kind === '|<' ? undefined : new Output(this.#process, this.#connect(child, 0));
    const reader = kind === '|' ? undefined : new RecordReader(this.runtime, this.#connect(child, 1));
    return this.#add({ kind, name, output, reader, child });
  }

  *#status(child: Process): Task<number> {
    const status = yield* this.#process.wait(child);
    return child.killedBy === undefined ? status : 256 + child.killedBy;
  }

  *system(command: Bytes): Task<number> {
    yield* this.flushAll();
    return command === '' ? 0 : yield* this.#status(this.#spawn(command));
  }

  *flushAll(): Task<void> {
    yield* this.stdout.flush();
    for (const { output } of this.#open.values()) if (output) yield* output.flush();
  }

  *flush(name: Bytes): Task<number> {
    const output = this.output('>', name) ?? this.output('|', name) ?? this.output('|&', name);
    if (output || name === '/dev/stdout') yield* (output ?? this.stdout).flush();
    else if (name === '') yield* this.flushAll();
    else if (name !== '/dev/stderr') {
      this.runtime.warn(`fflush: \`${name}' is not an open file, pipe or co-process`);
      return -1;
    }
    return 0;
  }

  /** `end` closes only one direction of a co-process. */
  *close(name: Bytes, end?: Bytes): Task<number> {
    if (end !== undefined && end !== 'to' && end !== 'from') fatal("close: second argument must be `to' or `from'");
    const named = KINDS.flatMap((kind) => this.#open.get(`${kind} ${name}`) ?? []);
    const stream = named.length > 1 ? [...this.#open.values()].findLast((open) => open.name === name) : named[0];
    if (!stream) {
      this.runtime.globals.set('ERRNO', 'close of redirection that was never opened');
      return -1;
    }
    yield* this.stdout.flush();
    return yield* this.#close(stream, stream.kind === '|&' ? end : undefined);
  }

  *#close(stream: Stream, end?: Bytes): Task<number> {
    if (stream.output && end !== 'from') {
      yield* stream.output.flush();
      this.closeDescriptor(stream.output.descriptor);
      stream.output = undefined;
    }
    if (stream.reader && end !== 'to') {
      this.closeDescriptor(stream.reader.descriptor);
      stream.reader = undefined;
    }
    if (stream.output || stream.reader) return 0;
    this.#open.delete(`${stream.kind} ${stream.name}`);
    return stream.child ? yield* this.#status(stream.child) : 0;
  }

  /** Newest first, and before standard output is flushed. */
  *closeAll(): Task<void> {
    for (const stream of [...this.#open.values()].reverse()) yield* this.#close(stream);
  }

  /** After a fatal error, what was printed still arrives, but no command is waited for. */
  abandon(): void {
    for (const { output } of this.#open.values()) output?.release();
  }
}

function requireName(operator: Operator, name: Bytes): void {
  if (name === '') fatal(`expression for \`${operator}' redirection has null string value`);
}
