import { DEFAULT_SHELL, type ShellName } from '../../engine/dialect/shells.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Target } from '../../engine/trace/changes.ts';
import type { FileState } from '../../journal/file-state.ts';
import type { Journal } from '../../journal/journal.ts';
import type { Entry, ProcessRecord } from '../../journal/records.ts';
import { lookUp, type Scope, type Variable } from '../../journal/scopes.ts';
import { entries } from '../../journal/shared-map.ts';
import { MachineState, type PipeState, type ProcessState } from '../../journal/state.ts';
import { textOf } from './source.ts';

const NAMES_LISTED = 500;

/** The machine as it was just after the step that the rules are hearing of. It only catches up when it is asked. */
export class Replay {
  #state = new MachineState();
  #entry: Entry | undefined;
  readonly #functions = new Map<Bytes, Bytes>();

  /** `shell` is the one that was chosen for the run. */
  constructor(
    readonly journal: Journal,
    readonly shell: ShellName,
  ) {}

  /** Where dash is chosen, `bash` is still Bash 5.2. */
  shellOf({ process }: Entry): ShellName {
    if (this.shell !== 'dash') return this.shell;
    let own: ProcessRecord | undefined = process;
    while (own && !/(^|\/)(ba)?sh$/.test(own.argv?.[0] ?? '')) own = own.parent;
    return own?.argv?.[0]?.endsWith('bash') ? DEFAULT_SHELL : this.shell;
  }

  moveTo(entry: Entry): void {
    if (this.#entry?.kind === 'skipped') this.#state = this.journal.stateAt(this.#entry.mark).copy();
    this.#entry = entry;
    const { node, kind } = entry.step;
    if (kind === 'definition' && node?.type === 'function')
      this.#functions.set(node.name.text, textOf(entry, node.body));
  }

  get #now(): MachineState {
    const state = this.#state;
    const mark = this.#entry?.mark ?? 0;
    if (state.mark < mark) this.journal.scan(state.mark, mark, (change) => state.apply(change));
    return state;
  }

  /** For a step that became a program, the shell that started it. */
  #processOf(entry: Entry | undefined, { processes }: MachineState): ProcessState | undefined {
    for (let process: ProcessRecord | undefined = entry?.process; process; process = process.parent) {
      const state = processes.get(process.pid);
      if (state?.scopes.length) return state;
    }
    return undefined;
  }

  /** Outermost first. */
  get scopes(): readonly Scope[] {
    return this.#processOf(this.#entry, this.#now)?.scopes ?? [];
  }

  variable(name: Bytes): Variable | undefined {
    return lookUp(this.scopes, name)?.variable;
  }

  /** The positional parameters. */
  get args(): readonly Bytes[] {
    const { values = [], offset = 0 } = this.scopes.findLast(({ positional }) => positional)?.positional ?? {};
    return values.slice(offset);
  }

  /** Whether the script was started with arguments or set its own, even if it has shifted them away. */
  get hadArguments(): boolean {
    return Boolean(this.scopes[0]?.positional?.values.length);
  }

  /** The step that gave a variable the value which `reader` saw. */
  assignerOf(name: Bytes, reader: Entry): Entry | undefined {
    const scopes = this.#processOf(reader, this.journal.stateAt(reader.opened))?.scopes ?? [];
    const variable = lookUp(scopes, name)?.variable;
    return variable && !variable.own ? this.journal.makerOf(variable.assignedAt || variable.changedAt) : undefined;
  }

  /** The innermost call of a function that a step ran inside, short of another script. */
  callAround(entry: Entry): Entry | undefined {
    let call = entry.parent;
    while (call && call.step.command !== 'function' && call.step.command !== 'program') call = call.parent;
    return call?.step.command === 'function' ? call : undefined;
  }

  /** The command that started the separate shell which a step ran in. */
  childShellOf(entry: Entry): Entry | undefined {
    let call = entry.parent;
    while (call && !(call.step.command === 'program' && call.entered)) call = call.parent;
    return call;
  }

  get directory(): Bytes {
    return this.#processOf(this.#entry, this.#now)?.directory ?? '';
  }

  absolute(path: Bytes): Bytes {
    const names: Bytes[] = [];
    for (const name of `${path.startsWith('/') ? '' : this.directory}/${path}`.split('/')) {
      if (name === '..') names.pop();
      else if (name !== '' && name !== '.') names.push(name);
    }
    return `/${names.join('/')}`;
  }

  file(path: Bytes): FileState | undefined {
    return path === '' ? undefined : this.#now.files.find(this.absolute(path).replace(/^\/bin\//, '/usr/bin/'));
  }

  /** As it was when the step began. */
  fileBefore(path: Bytes, { opened }: Entry): FileState | undefined {
    return path === '' ? undefined : this.journal.stateAt(opened).files.find(this.absolute(path));
  }

  fileExists(path: Bytes): boolean {
    return this.file(path) !== undefined;
  }

  namesIn(directory: Bytes): Bytes[] {
    return entries(this.file(directory || '.')?.entries, 0, NAMES_LISTED).map(([name]) => name);
  }

  /** The functions that have been defined so far, in any process. */
  get functions(): Bytes[] {
    return [...this.#functions.keys()];
  }

  pipe(id: number): PipeState {
    return this.#now.pipe(id);
  }

  /** Where a descriptor of the step's shell leads, once the step's own redirections are undone. */
  descriptor(number: number): Target | undefined {
    const ended = this.#entry?.process.end;
    const own = this.#now.processes.get(this.#entry?.process.pid ?? 0);
    return (own ?? ended)?.descriptors[number];
  }

  /** The source of the function that a step calls. */
  calledBody({ step }: Entry): Bytes | undefined {
    return step.command === 'function' ? this.#functions.get(step.argv?.[0] ?? '') : undefined;
  }
}
