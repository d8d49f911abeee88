import { type SystemError, systemError } from '../../../../kernel/errors.ts';
import type { Task } from '../../../../kernel/task.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { fatal, toNumber, type Value } from '../values.ts';
import type { Assignable } from './array.ts';
import type { Routine } from './machine.ts';
import { RecordReader } from './record-reader.ts';
import type { Runtime } from './runtime.ts';

const EDIT_SUFFIX = '.gawk.edit';

/** The records of the files in ARGV, which the program may change as it goes. */
export class MainInput {
  readonly hooks: { BEGINFILE?: Routine; ENDFILE?: Routine } = {};
  /** With `-i inplace`, what is printed while a file is read replaces that file. */
  inPlace = false;
  #editing: Bytes | undefined;
  /** Set by `nextfile`. */
  #skipping = false;
  #reader: RecordReader | undefined;
  #index = 0;
  #sawFile = false;
  readonly #total: Assignable;
  readonly #inFile: Assignable;

  constructor(private readonly runtime: Runtime) {
    this.#total = runtime.globals.place('NR');
    this.#inFile = runtime.globals.place('FNR');
  }

  skipFile(): void {
    this.#skipping = true;
  }

  /** The next record, if it can be had without waiting. */
  take(): Bytes | undefined {
    return this.#skipping ? undefined : this.#count(this.#reader?.take());
  }

  #count(record: Bytes | undefined): Bytes | undefined {
    if (record === undefined) return undefined;
    this.#total.content = toNumber(this.#total.content as Value) + 1;
    this.#inFile.content = toNumber(this.#inFile.content as Value) + 1;
    return record;
  }

  *next(): Task<Bytes | undefined> {
    for (;;) {
      const reader = this.#reader;
      if (reader) {
        const record = this.#skipping ? undefined : this.#count(yield* reader.next());
        if (record !== undefined) return record;
        this.runtime.streams.closeDescriptor(reader.descriptor);
        this.#reader = undefined;
        yield* this.#runHook('ENDFILE');
        yield* this.finishEditing();
      }
      const name = yield* this.#nextName();
      if (name === undefined) return undefined;
      yield* this.#open(name);
    }
  }

  *#startEditing(name: Bytes): Task<void> {
    const { process, streams, warn } = this.runtime;
    if (name === '-') return warn("inplace::begin: disabling in-place editing for invalid FILENAME `-'");
    yield* streams.divert(yield* process.open(name + EDIT_SUFFIX, 'write', process.files.stat(name).mode));
    this.#editing = name;
  }

  *finishEditing(): Task<void> {
    const name = this.#editing;
    if (name === undefined) return;
    const { process, streams, globals, settings } = this.runtime;
    this.#editing = undefined;
    yield* streams.divert(undefined);
    const suffix = settings.text(globals.get('inplace::suffix')) || settings.text(globals.get('INPLACE_SUFFIX'));
    if (suffix) process.files.rename(name, name + suffix);
    process.files.rename(name + EDIT_SUFFIX, name);
  }

  *#runHook(name: 'BEGINFILE' | 'ENDFILE'): Task<void> {
    const { runtime } = this;
    const hook = this.hooks[name];
    if (!hook) return;
    const { phase } = runtime;
    runtime.phase = name;
    yield* runtime.machine.invoke(hook, []);
    runtime.phase = phase;
  }

  /** Carries out the assignments that come before the next file. Without any file, reads standard input. */
  *#nextName(): Task<Bytes | undefined> {
    const { globals, settings, machine } = this.runtime;
    while (this.#index + 1 < toNumber(globals.get('ARGC'))) {
      yield* machine.breathe();
      const content = globals.argv.elements.get(++this.#index)?.content;
      const argument = settings.text((content as Value | undefined) ?? '') ?? '';
      if (argument === '') continue;
      globals.set('ARGIND', this.#index);
      if (/^[A-Za-z_]\w*=/.test(argument)) this.runtime.assignArgument(argument);
      else {
        this.#sawFile = true;
        return argument;
      }
    }
    if (this.#sawFile) return undefined;
    this.#sawFile = true;
    return '-';
  }

  *#open(name: Bytes): Task<void> {
    const { runtime } = this;
    let failure: SystemError | undefined;
    try {
      this.#reader = new RecordReader(runtime, yield* runtime.streams.openFile(name, 'read'));
    } catch (error) {
      failure = systemError(error);
    }
    runtime.globals.set('FILENAME', name);
    runtime.globals.set('ERRNO', failure?.message ?? '');
    this.#inFile.content = 0;
    this.#skipping = false;
    if (this.inPlace && !failure) yield* this.#startEditing(name);
    if (this.hooks.BEGINFILE) runtime.record.load('');
    yield* this.#runHook('BEGINFILE');
    if (!failure || this.#skipping) return;
    if (failure.code === 'EISDIR') runtime.warn(`command line argument \`${name}' is a directory: skipped`);
    else fatal(`cannot open file \`${name}' for reading: ${failure.message}`);
  }
}
