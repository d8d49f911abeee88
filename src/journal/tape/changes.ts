import type { ElementRun } from '../../engine/trace/changes.ts';
import type { KeptChange } from '../state.ts';

const VARIABLE = 0;
/** A `variable` change that the shell made itself. */
const OWN = 1;
const ELEMENT = 2;
const APPEND = 3;
const ENTER = 4;
const LEAVE = 5;
const POSITIONAL = 6;
const OTHER = 7;

/**
 * A list of changes, each as three numbers and three values; see `Tape` for why.
 *
 *     VARIABLE, OWN   pid  scope     name    attributes  value
 *     ELEMENT         pid  scope     name    key         value
 *     APPEND          pid  scope     name    text
 *     ENTER           pid  scope     name    kind        line
 *     LEAVE           pid  scope
 *     POSITIONAL      pid  scope     values  offset
 *     OTHER                          the change itself
 */
export class ChangeTape {
  length = 0;
  #numbers: Int32Array;
  #values: unknown[];

  constructor(capacity: number) {
    this.#numbers = new Int32Array(3 * capacity);
    this.#values = new Array(3 * capacity);
  }

  /** Gives back the room of a list that ends early. */
  trim(): void {
    if (3 * this.length === this.#values.length) return;
    this.#numbers = this.#numbers.slice(0, 3 * this.length);
    this.#values = this.#values.slice(0, 3 * this.length);
  }

  #put(type: number, pid: number, scope: number, first: unknown, second: unknown, third: unknown): void {
    const numbers = this.#numbers;
    const values = this.#values;
    const at = 3 * this.length++;
    numbers[at] = type;
    numbers[at + 1] = pid;
    numbers[at + 2] = scope;
    values[at] = first;
    values[at + 1] = second;
    values[at + 2] = third;
  }

  push(change: KeptChange): void {
    const { type } = change;
    if (type === 'variable')
      this.#put(change.own ? OWN : VARIABLE, change.pid, change.scope, change.name, change.attributes, change.value);
    else if (type === 'element') this.#put(ELEMENT, change.pid, change.scope, change.name, change.key, change.value);
    else if (type === 'append') this.#put(APPEND, change.pid, change.scope, change.name, change.text, 0);
    else if (type === 'enter') this.#put(ENTER, change.pid, change.scope, change.name, change.kind, change.line);
    else if (type === 'leave') this.#put(LEAVE, change.pid, change.scope, 0, 0, 0);
    else if (type === 'positional') this.#put(POSITIONAL, change.pid, change.scope, change.values, change.offset, 0);
    else this.#put(OTHER, 0, 0, change, 0, 0);
  }

  at(position: number): KeptChange {
    const at = 3 * position;
    const type = this.#numbers[at];
    const pid = this.#numbers[at + 1] as number;
    const scope = this.#numbers[at + 2] as number;
    const first = this.#values[at] as never;
    const second = this.#values[at + 1] as never;
    const third = this.#values[at + 2] as never;
    if (type === OTHER) return first;
    if (type === ELEMENT) return { type: 'element', pid, scope, name: first, key: second, value: third };
    if (type === APPEND) return { type: 'append', pid, scope, name: first, text: second };
    if (type === ENTER) return { type: 'enter', pid, scope, kind: second, name: first, line: third };
    if (type === LEAVE) return { type: 'leave', pid, scope };
    if (type === POSITIONAL) return { type: 'positional', pid, scope, values: first, offset: second };
    return { type: 'variable', pid, scope, name: first, attributes: second, value: third, own: type === OWN };
  }
}

/** The changes that a run of elements stands for. */
export class RunTape {
  constructor(private readonly run: ElementRun) {}

  get length(): number {
    return this.run.values.length;
  }

  at(position: number): KeptChange {
    const { pid, scope, name, start, values } = this.run;
    return { type: 'element', pid, scope, name, key: `${start + position}`, value: values[position] };
  }
}
