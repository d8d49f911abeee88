import { defaultAction, SIGINT, SIGKILL, SIGNAL_NAMES, SIGSTOP, signalNumber } from '../kernel/signals.ts';
import { call, type Task } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { setOwn } from '../variables/assign.ts';
import { Signalled } from './control.ts';
import type { Shell } from './shell.ts';
import { runSource } from './source.ts';

export const EXIT = 0;
export const DEBUG = 65;
export const ERR = 66;
export const RETURN = 67;

const CONDITIONS = new Map([
  [EXIT, 'EXIT'],
  [DEBUG, 'DEBUG'],
  [ERR, 'ERR'],
  [RETURN, 'RETURN'],
]);

export function trapNumber(spec: Bytes): number | undefined {
  for (const [number, name] of CONDITIONS) if (name === spec.toUpperCase()) return number;
  return signalNumber(spec);
}

export function trapName(number: number): string {
  return CONDITIONS.get(number) ?? (SIGNAL_NAMES.has(number) ? `SIG${SIGNAL_NAMES.get(number)}` : `${number}`);
}

export const FATAL_SIGNALS = [...SIGNAL_NAMES.keys()].filter(
  (signal) => signal < 32 && defaultAction(signal) === 'terminate',
);

/** The traps of one shell process, and the signal dispositions that follow from them. */
export class Traps {
  /** These are asked for around every command and every call. */
  debug: Bytes | undefined = undefined;
  error: Bytes | undefined = undefined;
  return: Bytes | undefined = undefined;
  /** The traps that are running, innermost last. */
  readonly running: number[] = [];
  /** `$?` as the running trap found it, which is what a bare `exit` uses. */
  statusBefore = 0;
  /** Signals that the shell catches without a trap, as an interactive one does. They raise `Signalled`. */
  readonly guarded = new Set<number>();
  /** `$?` as `return` found it, which is what the RETURN trap sees. */
  statusBeforeReturn = 0;
  /** While the shell is on its way to its EXIT trap, what calls and redirections would have undone waits here. */
  postponed: (() => void)[] | undefined = undefined;
  #undoesRedirection = false;
  readonly #actions = new Map<number, Bytes>();
  /** A subshell lists its parent's traps until it sets one, so that `saved=$(trap)` works. */
  #inherited: ReadonlyMap<number, Bytes> | undefined;
  /** A signal that was ignored when the shell started cannot be trapped. */
  readonly #locked: ReadonlySet<number>;

  constructor(
    private readonly shell: Shell,
    parent: Traps | undefined,
  ) {
    const { dispositions } = shell.process;
    shell.process.onInterruptedWait = () => this.raiseUntrapped();
    this.#locked = parent ? parent.#locked : new Set(dispositions.keys());
    for (const [signal, disposition] of dispositions) {
      if (disposition === 'catch') dispositions.delete(signal);
      else this.#actions.set(signal, '');
    }
    if (!parent) return;
    const listed = parent.#actions.size > 0 || parent.error || parent.debug;
    if (shell.has.subshellsListTraps) this.#inherited = parent.#inherited ?? (listed ? parent.list() : undefined);
    if (shell.options.errtrace) this.error = parent.error;
    if (shell.options.functrace) [this.debug, this.return] = [parent.debug, parent.return];
    this.running = parent.running.filter((number) => number >= DEBUG);
  }

  get(number: number): Bytes | undefined {
    return number === DEBUG
      ? this.debug
      : number === ERR
        ? this.error
        : number === RETURN
          ? this.return
          : this.#actions.get(number);
  }

  list(): ReadonlyMap<number, Bytes> {
    if (this.#inherited) return this.#inherited;
    const numbers = [...this.#actions.keys(), DEBUG, ERR, RETURN].sort((left, right) => left - right);
    return new Map(
      numbers.flatMap((number) => (this.get(number) === undefined ? [] : [[number, this.get(number) as Bytes]])),
    );
  }

  /** For a `$( )` of Bash 3.2. */
  listAs(parent: Traps): void {
    this.#inherited = parent.list();
  }

  /** Whether anything still has to run when the process ends or gets a signal. */
  get any(): boolean {
    return this.error !== undefined || [...this.#actions.values()].some(Boolean);
  }

  /** '' ignores the signal, and undefined restores its default. */
  set(number: number, action: Bytes | undefined): void {
    this.#inherited = undefined;
    if (number === DEBUG) this.debug = action;
    else if (number === ERR) this.error = action;
    else if (number === RETURN) this.return = action;
    else if (!this.#locked.has(number)) {
      if (action === undefined) this.#actions.delete(number);
      else this.#actions.set(number, action);
      for (const signal of number === EXIT ? FATAL_SIGNALS : [number]) this.#dispose(signal);
    }
  }

  /** The EXIT trap runs where the shell ended: with that function's variables and arguments, and its redirections. */
  beginExit(byErrexit = false): void {
    this.#undoesRedirection = byErrexit;
    if (!this.#actions.get(EXIT) || this.running.includes(EXIT)) return;
    if (this.shell.has.exitTrapInPlace) this.postponed ??= [];
    else this.shell.variables.keepsScopes = true;
  }

  /** Undoes what a command put in place, now or after the EXIT trap. */
  unwind(undo: () => void): void {
    if (this.postponed) this.postponed.push(undo);
    else undo();
  }

  /** Like `unwind`. `set -e` first undoes everything up to the innermost call that has redirections. */
  unwindRedirectedCall(undo: () => void): void {
    this.unwind(undo);
    if (!this.#undoesRedirection) return;
    this.#undoesRedirection = false;
    for (const postponed of this.postponed?.splice(0) ?? []) postponed();
  }

  /** Removes every trap and guard. */
  reset(): void {
    this.guarded.clear();
    for (const number of [...this.#actions.keys(), EXIT, DEBUG, ERR, RETURN]) this.set(number, undefined);
  }

  guard(signal: number): void {
    this.guarded.add(signal);
    this.#dispose(signal);
  }

  #dispose(signal: number): void {
    if (signal === SIGKILL || signal === SIGSTOP) return;
    const { dispositions, immunities } = this.shell.process;
    const action = this.#actions.get(signal);
    const caught =
      action ||
      this.guarded.has(signal) ||
      (this.#actions.get(EXIT) &&
        this.shell.has.exitTrapInPlace &&
        FATAL_SIGNALS.includes(signal) &&
        !immunities?.has(signal));
    if (action === '') dispositions.set(signal, 'ignore');
    else if (caught) dispositions.set(signal, 'catch');
    else dispositions.delete(signal);
  }

  /** For a shell that is waiting: a signal without a trap takes effect at once, while a trap has to wait its turn. */
  raiseUntrapped(deferInterrupt = false): void {
    const pending = this.shell.process.pendingSignals;
    const index = pending.findIndex((signal) => !this.#actions.has(signal) && !(deferInterrupt && signal === SIGINT));
    if (index < 0) return;
    if (!this.shell.interactive) this.beginExit();
    throw new Signalled(pending.splice(index, 1)[0] as number);
  }
}

/** Gives what BASH_TRAPSIG was. */
function setTrapSignal({ variables }: Shell, value: Bytes | undefined): Bytes | undefined {
  const variable = variables.findIn(variables.global, 'BASH_TRAPSIG');
  const previous = variable?.text;
  if (value !== undefined) setOwn(variables, 'BASH_TRAPSIG', value);
  else if (variable) variables.remove(variable);
  return previous;
}

/** Runs a trap's action, if it has one and is not running already. It leaves `$?` alone, and gives its own status. */
export function* runTrap(shell: Shell, number: number): Task<number> {
  const { traps, status, pipeStatus, line, jump, jumpLevels, lastArgument, asker, commandName } = shell;
  const text = traps.get(number);
  if (!text || (traps.running.includes(number) && (number >= DEBUG || number === EXIT))) return 0;
  const { statusBefore } = traps;
  traps.running.push(number);
  const outerSignal = shell.has.trapSignal ? setTrapSignal(shell, `${number}`) : undefined;
  traps.statusBefore = status;
  shell.jump = undefined;
  shell.asker = undefined;
  const origin =
    number === EXIT ? 'exit trap' : number < DEBUG ? 'trap' : `${['debug', 'error', 'return'][number - DEBUG]} trap`;
  try {
    const source = { kind: 'trap' as const, name: shell.source.name, text, trap: { name: trapName(number), status } };
    if (number !== DEBUG) shell.tracer?.decide({ type: 'trap', ...source.trap }, shell);
    const result = yield* call(
      runSource(shell, source, { line: number >= DEBUG || !shell.has.trapsCountLines ? line : 1, origin }),
    );
    if (shell.jump === 'return') return result;
    shell.status = status;
    shell.pipeStatus = pipeStatus;
    shell.tracer?.decide({ type: 'trap-end', status }, shell);
    if (!shell.jump) [shell.jump, shell.jumpLevels] = [jump, jumpLevels];
    return result;
  } finally {
    traps.unwind(() => traps.running.pop());
    traps.statusBefore = statusBefore;
    if (shell.has.trapSignal) setTrapSignal(shell, outerSignal);
    Object.assign(shell, { line, lastArgument, asker, commandName });
  }
}

export function* runPendingTraps(shell: Shell): Task<void> {
  const pending = shell.process.pendingSignals;
  while (pending.length > 0) {
    shell.traps.raiseUntrapped();
    yield* runTrap(shell, pending.shift() as number);
  }
}
