import type { Bytes } from '../engine/text/bytes.ts';
import type { Change, ProcessChange, ProcessRole, Target } from '../engine/trace/changes.ts';
import { Files } from './file-state.ts';
import { changeScopes, type Scope } from './scopes.ts';
import { get, newOwner, put, type SharedMap, sizeOf } from './shared-map.ts';

export interface ProcessState {
  /** The version of the machine that may change it in place. */
  version: number;
  /** The owner of its scopes. */
  owner: number;
  pid: number;
  parent: number | undefined;
  role: ProcessRole;
  label: Bytes;
  /** Set once it has become a program. */
  argv: readonly Bytes[] | undefined;
  directory: Bytes;
  descriptors: (Target | undefined)[];
  /** Outermost first. Empty unless it is a shell. */
  scopes: Scope[];
}

export interface PipeState {
  readonly written: number;
  readonly read: number;
  /** The first bytes written. */
  readonly sample: Bytes;
}

/** A long write is kept as its first bytes and its `size`. */
export type KeptChange = Change | (Extract<Change, { type: 'write' }> & { size: number });

const EMPTY_PIPE: PipeState = { written: 0, read: 0, sample: '' };
const SAMPLE_SIZE = 240;
/** Past this many, the counts of pipes that nobody holds are dropped. */
const PIPES_KEPT = 8192;

/** Everything that the changes so far add up to. Copies share all that they have in common. */
export class MachineState {
  #version = newOwner();
  #pipes: SharedMap<number, PipeState>;
  files = new Files(this.#version);
  /** Those that have not ended, oldest first. */
  processes = new Map<number, ProcessState>();
  /** The number of changes applied. */
  mark = 0;

  copy(): MachineState {
    const copy = new MachineState();
    this.#version = newOwner();
    this.files = this.files.sharedWith(this.#version);
    copy.files = this.files.sharedWith(copy.#version);
    copy.processes = new Map(this.processes);
    copy.#pipes = this.#pipes;
    copy.mark = this.mark;
    return copy;
  }

  /** From now on the process copies a variable before it changes it, so its present ones can be held on to. */
  share(pid: number): void {
    const process = this.#writable(pid);
    if (process) process.owner = newOwner();
  }

  pipe(id: number): PipeState {
    return get(this.#pipes, id) ?? EMPTY_PIPE;
  }

  apply(change: KeptChange): void {
    const mark = ++this.mark;
    switch (change.type) {
      case 'variable':
      case 'attributes':
      case 'append':
      case 'element':
      case 'unset':
      case 'enter':
      case 'leave':
      case 'positional': {
        const process = this.#writable(change.pid);
        if (process) changeScopes(process.scopes, change, process.owner, mark);
        break;
      }
      case 'link':
      case 'unlink':
      case 'content':
      case 'mode':
        this.files.apply(change, mark);
        break;
      case 'read':
      case 'write':
        if (change.target.kind === 'pipe') this.#transfer(change.target.pipe, change);
        break;
      case 'fork':
        this.#fork(change);
        break;
      case 'exit':
        this.processes.delete(change.pid);
        if (sizeOf(this.#pipes) > PIPES_KEPT) this.#forgetPipes();
        break;
      default:
        this.#alter(change);
    }
  }

  #writable(pid: number): ProcessState | undefined {
    const shared = this.processes.get(pid);
    if (!shared || shared.version === this.#version) return shared;
    const { parent, role, label, argv, directory } = shared;
    const process: ProcessState = {
      version: this.#version,
      owner: newOwner(),
      pid,
      parent,
      role,
      label,
      argv,
      directory,
      descriptors: shared.descriptors.slice(),
      scopes: shared.scopes.slice(),
    };
    this.processes.set(pid, process);
    return process;
  }

  #fork({ pid, parent, role, label }: Extract<ProcessChange, { type: 'fork' }>): void {
    const from = parent === undefined ? undefined : this.#writable(parent);
    const scopes = from && role !== 'program' ? from.scopes.slice() : [];
    if (from && scopes.length > 0) from.owner = newOwner();
    this.processes.set(pid, {
      version: this.#version,
      owner: newOwner(),
      pid,
      parent,
      role,
      label,
      argv: undefined,
      directory: from?.directory ?? '/',
      descriptors: from?.descriptors.slice() ?? [],
      scopes,
    });
  }

  #alter(change: Extract<ProcessChange, { type: 'exec' | 'descriptor' | 'directory' }>): void {
    const process = this.#writable(change.pid);
    if (!process) return;
    if (change.type === 'descriptor') process.descriptors[change.descriptor] = change.target;
    else if (change.type === 'directory') process.directory = change.path;
    else {
      process.argv = change.argv;
      process.scopes = [];
    }
  }

  #transfer(id: number, change: Extract<KeptChange, { type: 'read' | 'write' }>): void {
    let { written, read, sample } = this.pipe(id);
    if (change.type === 'read') read += change.size;
    else {
      written += 'size' in change ? change.size : change.data.length;
      if (sample.length < SAMPLE_SIZE) sample += change.data.slice(0, SAMPLE_SIZE - sample.length);
    }
    this.#pipes = put(this.#pipes, id, { written, read, sample }, this.#version);
  }

  #forgetPipes(): void {
    let held: SharedMap<number, PipeState>;
    for (const { descriptors } of this.processes.values()) {
      for (const target of descriptors) {
        if (target?.kind === 'pipe') held = put(held, target.pipe, this.pipe(target.pipe), this.#version);
      }
    }
    this.#pipes = held;
  }
}
