import type { Traits } from '../dialect/dialect.ts';
import type { Feature } from '../dialect/features.ts';
import type { Problem } from '../dialect/problems.ts';
import { AUDIT_INTERVAL } from '../kernel/kernel.ts';
import type { Process } from '../kernel/process.ts';
import { checkLimit } from '../limits.ts';
import { extendBounded } from '../text/bounded.ts';
import { type Bytes, isAscii } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import { shortList } from '../text/short-list.ts';
import { GLOBAL_SCOPE } from '../trace/changes.ts';
import type { Observer } from '../trace/events.ts';
import { AssociativeArray, IndexedArray, type Key, type ShellArray } from './arrays.ts';
import type { ShellOptions } from './options.ts';
import {
  ARRAY,
  ASSOCIATIVE,
  attributeLetters,
  DYNAMIC,
  INDEXED,
  type Scope,
  UNASSIGNED,
  type Value,
  Variable,
  WATCHED,
} from './variable.ts';
import { CELL_BYTES, VARIABLE_BYTES, weightOf, weighVariables } from './weight.ts';

/** What variables need from the shell that holds them. */
export interface VariableHost {
  readonly process: Process;
  readonly options: ShellOptions;
  readonly has: Traits;
  /** Like `has`, where the trace should hear of it. */
  uses(feature: Feature): boolean;
  readonly utf8: boolean;
  /** The builtin that is running, which some messages name. */
  commandName: Bytes | undefined;
  /** Prints `main.sh: line 1: command: message`. */
  report(problem: Problem, command?: Bytes): void;
  arithmetic(expression: Bytes): Integer;
  /** Expands a subscript that came as text, as in `unset 'a[$i]'`. */
  expandSubscript(subscript: Bytes, associative: boolean): Key;
  dynamicValue(name: Bytes): Value;
  dynamicAssigned(name: Bytes, value: Bytes, key: Key | undefined): void;
  watchedChanged(name: Bytes): void;
}

/** All of them start with a capital. */
const WATCHED_NAMES = new Set(
  'IFS PATH LANG LC_ALL LC_CTYPE LC_COLLATE LC_MESSAGES LC_NUMERIC LC_TIME OPTIND GLOBIGNORE POSIXLY_CORRECT IGNOREEOF BASH_XTRACEFD BASH_COMPAT'.split(
    ' ',
  ),
);
/** The kernel hears of new memory in steps of this size. */
const REPORT_INTERVAL = 2 ** 16;
/** From this many elements on, the observer hears of them at once. */
const LONG_RUN = 512;

const SLOTS = 64;
const NO_RECENT = Array.from({ length: 2 * SLOTS }, (_, at) => (at % 2 ? undefined : ''));

function slotOf(name: Bytes): number {
  const { length } = name;
  return length === 0 ? 0 : 2 * ((name.charCodeAt(0) + 5 * name.charCodeAt(length - 1) + 7 * length) & (SLOTS - 1));
}

/** Ids come round again, so that they stay small integers. */
const SCOPE_IDS = 2 ** 30 - 1;

let epoch = 0;
let lastScopeId = GLOBAL_SCOPE;

/**
 * The variables of one shell process. A name leads straight to its innermost variable, which links to those it hides.
 *
 * A fork shares every cell with the child and starts a new epoch. A cell older than the process, or than one of its
 * living subshells, is copied before a write. So once `$( )` has ended, the parent writes in place again.
 */
export class Variables {
  readonly scopes: Scope[];
  /** The positional parameters are `positional.slice(shifted)`. */
  positional: readonly Bytes[] = [];
  shifted = 0;
  /** While true, no scope is left: dash's EXIT trap still has the locals of the calls that have ended. */
  keepsScopes = false;
  /** While true, changes are reported as the shell's own. */
  ownChanges = false;
  /** Shared with subshells like any cell. */
  #table: { epoch: number; innermost: Map<Bytes, Variable | undefined> };
  /** Part of the table, as a name at its `slotOf` and then its variable, if any: trying one slot is faster than a map. */
  readonly #recent: (Bytes | Variable | undefined)[] = NO_RECENT.slice();
  readonly #observer: Observer | undefined;
  readonly #born: number;
  #sharedBefore: number;
  #subshells: Variables[] = [];
  #unreported = 0;
  #unaudited = 0;

  constructor(
    readonly host: VariableHost,
    parent?: Variables,
  ) {
    this.#observer = host.process.kernel.observer;
    host.process.memory = this;
    this.#born = this.#sharedBefore = ++epoch;
    this.#table = parent ? parent.#table : { epoch, innermost: new Map() };
    this.scopes = parent?.scopes.slice() ?? [{ id: GLOBAL_SCOPE, kind: 'global', name: '', level: 0, names: [] }];
    if (!parent) return;
    this.positional = parent.positional;
    this.shifted = parent.shifted;
    parent.#forgetEnded();
    parent.#subshells.push(this);
    parent.#sharedBefore = epoch;
  }

  #forgetEnded(): void {
    this.#subshells = this.#subshells.filter((subshell) => {
      subshell.#forgetEnded();
      return subshell.host.process.status === undefined || subshell.#subshells.length > 0;
    });
    this.#sharedBefore = (this.#subshells.at(-1) ?? this).#born;
  }

  #isShared(cell: { epoch: number }): boolean {
    if (cell.epoch >= this.#sharedBefore) return false;
    this.#forgetEnded();
    return cell.epoch < this.#sharedBefore;
  }

  get global(): Scope {
    return this.scopes[0] as Scope;
  }

  /** The scope of the function that is running, or else the global one. */
  get local(): Scope {
    let level = this.scopes.length - 1;
    while ((this.scopes[level] as Scope).kind === 'temporary') level--;
    return this.scopes[level] as Scope;
  }

  /** The innermost variable of that name, as it is: a nameref is not followed. */
  find(name: Bytes): Variable | undefined {
    const slot = slotOf(name);
    const recent = this.#recent;
    if (recent[slot] !== name) {
      recent[slot] = name;
      recent[slot + 1] = this.#table.innermost.get(name);
    }
    return recent[slot + 1] as Variable | undefined;
  }

  #bind(name: Bytes, variable: Variable | undefined): void {
    if (this.#isShared(this.#table)) this.#table = { epoch, innermost: new Map(this.#table.innermost) };
    this.#table.innermost.set(name, variable);
    const slot = slotOf(name);
    if (this.#recent[slot] === name) this.#recent[slot + 1] = variable;
  }

  findIn(scope: Scope, name: Bytes): Variable | undefined {
    let variable = this.find(name);
    while (variable && variable.scope !== scope) variable = variable.hidden;
    return variable;
  }

  /** Brings the value of a variable such as RANDOM up to date, for one read. */
  refresh(variable: Variable): Variable {
    if (variable.flags & DYNAMIC) {
      variable.value = this.host.dynamicValue(variable.name);
      variable.characters = undefined;
    }
    return variable;
  }

  /** Every visible variable, in the order of first use. */
  all(): Variable[] {
    return [...this.#table.innermost.values()].filter((variable) => variable !== undefined);
  }

  #relink(old: Variable, replacement: Variable | undefined): void {
    let above = this.find(old.name) as Variable;
    if (above === old) {
      this.#bind(old.name, replacement);
      return;
    }
    while (above.hidden !== old) above = above.hidden as Variable;
    this.#own(above).hidden = replacement;
  }

  #own(variable: Variable): Variable {
    if (!this.#isShared(variable)) return variable;
    const copy = new Variable(variable.name, variable.flags, variable.value, variable.scope, variable.hidden, epoch);
    this.#relink(variable, copy);
    return copy;
  }

  /** Makes an unset variable in a scope that has none of that name. Nothing is reported until it is changed. */
  create(name: Bytes, scope: Scope, flags = 0): Variable {
    let above: Variable | undefined;
    let hidden = this.find(name);
    for (; hidden && hidden.scope.level > scope.level; hidden = hidden.hidden) above = hidden;
    const variable = new Variable(
      name,
      name.charCodeAt(0) < 0x60 && WATCHED_NAMES.has(name) ? flags | WATCHED : flags,
      undefined,
      scope,
      hidden,
      epoch,
    );
    if (above) this.#own(above).hidden = variable;
    else this.#bind(name, variable);
    if (scope.level > 0) scope.names.push(name);
    this.#spend(VARIABLE_BYTES);
    return variable;
  }

  remove(variable: Variable): void {
    this.#relink(variable, variable.hidden);
    const { name, scope } = variable;
    if (scope.level === 0 && !this.find(name)) this.#table.innermost.delete(name);
    this.#observer?.change({ type: 'unset', pid: this.host.process.pid, scope: scope.id, name });
    if (variable.flags & WATCHED) this.host.watchedChanged(name);
  }

  /** Replaces the value, whatever the attributes. Like all changes, it gives the variable to use from now on. */
  setValue(shared: Variable, value: Value, flags = shared.flags & ~UNASSIGNED): Variable {
    const variable = this.#own(shared);
    variable.value = value;
    variable.characters = undefined;
    variable.flags = flags & ~ARRAY;
    if (typeof value === 'object') {
      variable.flags |= value instanceof IndexedArray ? INDEXED : ASSOCIATIVE;
      value.epoch = epoch;
      this.#spend(weightOf(value));
    } else if (typeof value === 'string') this.#spend(value.length);
    if (this.#observer) this.#reportWhole(variable);
    if (flags & WATCHED) this.host.watchedChanged(variable.name);
    return variable;
  }

  setFlags(shared: Variable, flags: number): Variable {
    const variable = this.#own(shared);
    variable.flags = flags;
    if (!this.#observer || flags & DYNAMIC) return variable;
    const { name, scope } = variable;
    if (!variable.assigned) this.#reportWhole(variable);
    else {
      const attributes = attributeLetters(flags);
      this.#observer.change({ type: 'attributes', pid: this.host.process.pid, scope: scope.id, name, attributes });
    }
    return variable;
  }

  /** For a scalar that is set. */
  append(shared: Variable, text: Bytes): Variable {
    const variable = this.#own(shared);
    variable.value = extendBounded(variable.text as Bytes, text);
    if (variable.characters !== 'ascii' || !isAscii(text)) variable.characters = undefined;
    this.#spend(text.length);
    const { name, scope } = variable;
    this.#observer?.change({ type: 'append', pid: this.host.process.pid, scope: scope.id, name, text });
    if (variable.flags & WATCHED) this.host.watchedChanged(name);
    return variable;
  }

  #ownArray(shared: Variable, assigns: boolean): Variable {
    const variable =
      assigns && shared.flags & UNASSIGNED ? this.setValue(shared, shared.array?.copy()) : this.#own(shared);
    const array = variable.value as ShellArray;
    if (this.#isShared(array)) {
      variable.value = array.copy();
      variable.value.epoch = epoch;
    }
    return variable;
  }

  /** For an indexed array that ends at `start`. The list is kept, and must not change. */
  appendElements(shared: Variable, start: number, values: readonly Bytes[]): void {
    const variable = this.#ownArray(shared, true);
    const array = variable.value as IndexedArray;
    const { bytes } = array;
    checkLimit('array size', array.size + values.length);
    for (let at = 0; at < values.length; at++) array.set(start + at, values[at] as Bytes);
    if (this.#observer) this.#reportRun(variable, start, values);
    this.#spend(4 * CELL_BYTES * values.length + array.bytes - bytes);
    if (variable.flags & WATCHED) this.host.watchedChanged(variable.name);
  }

  /** For an array. Without a value, it removes the element. */
  setElement(shared: Variable, key: Key, value: Bytes | undefined): Variable {
    const variable = this.#ownArray(shared, value !== undefined);
    const array = variable.value as ShellArray;
    if (value === undefined) array.delete(key);
    else array.set(key, value);
    this.#spend(4 * CELL_BYTES + (value?.length ?? 0));
    const { name, scope } = variable;
    this.#observer?.change({
      type: 'element',
      pid: this.host.process.pid,
      scope: scope.id,
      name,
      key: `${key}`,
      value,
    });
    if (variable.flags & WATCHED) this.host.watchedChanged(name);
    return variable;
  }

  #reportWhole(variable: Variable): void {
    if (variable.flags & DYNAMIC) return;
    const observer = this.#observer as Observer;
    const { name, array } = variable;
    const { pid } = this.host.process;
    const scope = variable.scope.id;
    const value = array ? (variable.assigned ? '' : variable.text) : (variable.value as Bytes | Integer | undefined);
    const attributes = attributeLetters(variable.flags);
    observer.change({ type: 'variable', pid, scope, name, attributes, value, own: this.ownChanges });
    if (!array) return;
    if (array instanceof IndexedArray && array.end === array.size) {
      const values = array.values();
      this.#reportRun(variable, 0, values.length < LONG_RUN ? values : values.slice());
      return;
    }
    for (const key of array instanceof AssociativeArray ? array.insertionOrder() : array.keys()) {
      observer.change({ type: 'element', pid, scope, name, key: `${key}`, value: array.get(key) });
    }
  }

  #reportRun({ name, scope: { id: scope } }: Variable, start: number, values: readonly Bytes[]): void {
    const observer = this.#observer as Observer;
    const { pid } = this.host.process;
    if (values.length >= LONG_RUN) observer.extend({ pid, scope, name, start, values });
    else {
      for (let at = 0; at < values.length; at++)
        observer.change({ type: 'element', pid, scope, name, key: `${start + at}`, value: values[at] });
    }
  }

  #spend(bytes: number): void {
    this.#unreported += bytes;
    if (this.#unreported < REPORT_INTERVAL) return;
    const { process } = this.host;
    const spent = this.#unreported;
    this.#unreported = 0;
    this.#unaudited += spent;
    if (this.#unaudited >= AUDIT_INTERVAL) {
      this.#unaudited = 0;
      checkLimit('variable memory', this.weigh(new Set()));
    }
    process.kernel.spend(process, spent);
  }

  /** Roughly what the variables take up, leaving out the cells in `counted` and adding the others to it. */
  weigh(counted: Set<object>): number {
    if (counted.has(this.#table)) return 0;
    counted.add(this.#table);
    return weighVariables(this.#table.innermost.values(), counted);
  }

  enter(kind: 'function' | 'temporary', name: Bytes, line: number): Scope {
    lastScopeId = (lastScopeId % SCOPE_IDS) + 1;
    const scope: Scope = { id: lastScopeId, kind, name, level: this.scopes.length, names: shortList() };
    this.scopes.push(scope);
    this.#observer?.change({ type: 'enter', pid: this.host.process.pid, scope: scope.id, kind, name, line });
    return scope;
  }

  /** Does nothing at the global scope, where `set -e` may have put the shell before its calls are undone. */
  leave(): void {
    if (this.scopes.length === 1 || this.keepsScopes) return;
    const scope = this.scopes.pop() as Scope;
    for (const name of scope.names) {
      const variable = this.find(name);
      if (variable?.scope !== scope) continue;
      this.#bind(name, variable.hidden);
      if (variable.flags & WATCHED) this.host.watchedChanged(name);
    }
    this.#observer?.change({ type: 'leave', pid: this.host.process.pid, scope: scope.id });
  }

  get positionalCount(): number {
    return this.positional.length - this.shifted;
  }

  positionalList(): readonly Bytes[] {
    return this.shifted === 0 ? this.positional : this.positional.slice(this.shifted);
  }

  /** The list is kept, and must not change. */
  setPositional(values: readonly Bytes[], offset = 0): void {
    checkLimit('array size', values.length);
    this.positional = values;
    this.shifted = offset;
    this.#observer?.change({ type: 'positional', pid: this.host.process.pid, scope: this.local.id, values, offset });
  }
}
