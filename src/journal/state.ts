import type { Bytes } from '../engine/text/bytes.ts';
import {
  type Change,
  type ElementRun,
  GLOBAL_SCOPE,
  type ProcessChange,
  type ProcessRole,
  type Target,
} from '../engine/trace/changes.ts';
import { Files } from './file-state.ts';
import { Cell, newScope, ownScope, positionOfScope, type Scope } from './scopes.ts';
import { get, newOwner, put, remove, type SharedMap, sizeOf } from './shared-map.ts';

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
const RECENT_CELLS = 64;

/** Everything that the changes so far add up to. Copies share all that they have in common. */
export class MachineState {
  #version = newOwner();
  #pipes: SharedMap<number, PipeState>;
  files = new Files(this.#version);
  /** Those that have not ended, oldest first. */
  processes = new Map<number, ProcessState>();
  /** The number of changes applied. */
  mark = 0;
  /** One process makes many changes in a row, and to few variables. */
  #recentProcess: ProcessState | undefined = undefined;
  #recentCells: (Cell | undefined)[] | undefined = undefined;

  copy(): MachineState {
    const copy = new MachineState();
    this.#version = newOwner();
    this.#recentProcess = undefined;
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
        this.#cell(change.pid, change.scope, change.name)?.assign(change.attributes, change.value, change.own, mark);
        break;
      case 'element':
        this.#cell(change.pid, change.scope, change.name)?.setElement(change.key, change.value, mark);
        break;
      case 'append':
        this.#cell(change.pid, change.scope, change.name)?.append(change.text, mark);
        break;
      case 'enter': {
        const shell = this.#shell(change.pid);
        shell?.scopes.push(newScope(shell.owner, change.scope, change.kind, change.name, change.line, mark));
        break;
      }
      case 'leave':
        this.#leave(change.pid, change.scope);
        break;
      case 'positional':
        this.#setPositional(change);
        break;
      case 'attributes': {
        const cell = this.#cell(change.pid, change.scope, change.name);
        if (cell) cell.attributes = change.attributes;
        break;
      }
      case 'unset':
        this.#unset(change.pid, change.scope, change.name);
        break;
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
        this.#recentProcess = undefined;
        if (sizeOf(this.#pipes) > PIPES_KEPT) this.#forgetPipes();
        break;
      default:
        this.#alter(change);
    }
  }

  extend({ pid, scope, name, start, values }: ElementRun): void {
    const first = this.mark + 1;
    this.mark += values.length;
    this.#cell(pid, scope, name)?.extend(start, values, first);
  }

  /** A process that has scopes, to be changed. */
  #shell(pid: number): ProcessState | undefined {
    const process =
      this.#recentProcess?.pid === pid ? this.#recentProcess : (this.#recentProcess = this.#writable(pid));
    if (process?.scopes.length === 0)
      process.scopes.push(newScope(process.owner, GLOBAL_SCOPE, 'global', '', 0, this.mark));
    return process;
  }

  /** A variable that is being changed. It is made if there is none. */
  #cell(pid: number, id: number, name: Bytes): Cell | undefined {
    const shell = this.#shell(pid);
    if (!shell) return undefined;
    const { owner } = shell;
    const recent = (this.#recentCells ??= new Array(RECENT_CELLS));
    const slot = (name.charCodeAt(0) + 7 * name.length) & (RECENT_CELLS - 1);
    let cell = recent[slot];
    if (cell === undefined || cell.owner !== owner || cell.scope !== id || cell.name !== name) {
      const scope = ownScope(shell.scopes, id, owner);
      if (!scope) return undefined;
      cell = get(scope.variables, name) as Cell | undefined;
      if (cell?.owner !== owner) {
        cell = new Cell(owner, id, name, cell);
        scope.variables = put(scope.variables, name, cell, owner);
      }
      recent[slot] = cell;
    }
    cell.changedAt = this.mark;
    return cell;
  }

  #unset(pid: number, id: number, name: Bytes): void {
    const shell = this.#shell(pid);
    const scope = shell && ownScope(shell.scopes, id, shell.owner);
    if (!scope) return;
    const cell = get(scope.variables, name) as Cell | undefined;
    // It may be among the recent ones.
    if (cell?.owner === scope.owner) cell.owner = 0;
    scope.variables = remove(scope.variables, name, scope.owner);
  }

  #leave(pid: number, id: number): void {
    const scopes = this.#shell(pid)?.scopes ?? [];
    const at = positionOfScope(scopes, id);
    if (at === scopes.length - 1) scopes.pop();
    else if (at >= 0) scopes.splice(at, 1);
  }

  #setPositional(change: Extract<Change, { type: 'positional' }>): void {
    const shell = this.#shell(change.pid);
    const scope = shell && ownScope(shell.scopes, change.scope, shell.owner);
    if (!scope) return;
    if (change.values !== scope.positional?.values) scope.givenAt = this.mark;
    scope.positional = change;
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
    this.#recentProcess = undefined;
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
      process.owner = newOwner();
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
