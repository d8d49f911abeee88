import type { KeptChange } from './state.ts';

const WIDTH = 6;
/** The type of a `variable` change that the shell made itself. */
const OWN = 'own';

/**
 * A list of changes. The common ones are kept as six slots of one array, which costs the garbage collector little.
 *
 *     0               1    2      3     4           5
 *     variable, own   pid  scope  name  attributes  value
 *     element         pid  scope  name  key         value
 *     append          pid  scope  name  text
 *     enter           pid  scope  name  kind        line
 *     leave           pid  scope
 *     any other change, as the object itself
 */
export class ChangeTape {
  length = 0;
  readonly #slots: unknown[];

  constructor(capacity: number) {
    this.#slots = new Array(capacity * WIDTH);
  }

  #put(type: string, pid: number, scope: number, a: unknown, b: unknown, c: unknown): void {
    const slots = this.#slots;
    const at = this.length * WIDTH;
    slots[at] = type;
    slots[at + 1] = pid;
    slots[at + 2] = scope;
    slots[at + 3] = a;
    slots[at + 4] = b;
    slots[at + 5] = c;
  }

  push(change: KeptChange): number {
    const { type } = change;
    if (type === 'variable')
      this.#put(change.own ? OWN : type, change.pid, change.scope, change.name, change.attributes, change.value);
    else if (type === 'element') this.#put(type, change.pid, change.scope, change.name, change.key, change.value);
    else if (type === 'append') this.#put(type, change.pid, change.scope, change.name, change.text, 0);
    else if (type === 'enter') this.#put(type, change.pid, change.scope, change.name, change.kind, change.line);
    else if (type === 'leave') this.#put(type, change.pid, change.scope, 0, 0, 0);
    else this.#slots[this.length * WIDTH] = change;
    return ++this.length;
  }

  at(position: number): KeptChange {
    const slots = this.#slots;
    const at = position * WIDTH;
    const type = slots[at] as KeptChange | typeof OWN | 'variable' | 'element' | 'append' | 'enter' | 'leave';
    if (typeof type === 'object') return type;
    const pid = slots[at + 1] as never;
    const scope = slots[at + 2] as never;
    const name = slots[at + 3] as never;
    const first = slots[at + 4] as never;
    const second = slots[at + 5] as never;
    if (type === 'element') return { type, pid, scope, name, key: first, value: second };
    if (type === 'append') return { type, pid, scope, name, text: first };
    if (type === 'enter') return { type, pid, scope, name, kind: first, line: second };
    if (type === 'leave') return { type, pid, scope };
    return { type: 'variable', pid, scope, name, attributes: first, value: second, own: type === OWN };
  }
}
