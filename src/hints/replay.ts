import type { Bytes } from '../engine/text/bytes.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry, ProcessRecord } from '../journal/records.ts';
import { lookUp, type Scope, type Variable } from '../journal/scopes.ts';
import { MachineState } from '../journal/state.ts';
import { textOf } from './source.ts';

/** The machine as it was just after the step that the rules are hearing of. It only catches up when it is asked. */
export class Replay {
  #state = new MachineState();
  #entry: Entry | undefined;
  readonly #functions = new Map<Bytes, Bytes>();

  constructor(readonly journal: Journal) {}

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

  /** Outermost first. For a step that became a program, those of the shell that started it. */
  get scopes(): readonly Scope[] {
    const { processes } = this.#now;
    for (let process: ProcessRecord | undefined = this.#entry?.process; process; process = process.parent) {
      const scopes = processes.get(process.pid)?.scopes;
      if (scopes?.length) return scopes;
    }
    return [];
  }

  variable(name: Bytes): Variable | undefined {
    return lookUp(this.scopes, name)?.variable;
  }

  fileExists(path: Bytes): boolean {
    const { processes, files } = this.#now;
    const directory = path.startsWith('/') ? '' : processes.get(this.#entry?.process.pid ?? 0)?.directory;
    return path !== '' && files.find(`${directory}/${path.replace(/^\.\//, '')}`) !== undefined;
  }

  /** The source of the function that a step calls. */
  calledBody({ step }: Entry): Bytes | undefined {
    return step.command === 'function' ? this.#functions.get(step.argv?.[0] ?? '') : undefined;
  }
}
