import { fail } from '../expansion/environment.ts';
import { after, call, type Eventually, PAUSE, settle, type Task } from '../kernel/task.ts';
import { checkLimit } from '../limits.ts';
import { isName } from '../syntax/names.ts';
import type { FunctionDefinition } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Source } from '../trace/events.ts';
import { SET_NAMES, type ShellOptions } from '../variables/options.ts';
import { compile } from './compile.ts';
import { Exit, type Run } from './control.ts';
import { setOption } from './options.ts';
import type { Shell } from './shell.ts';
import { recordStep } from './steps.ts';
import { DEBUG, RETURN, runPendingTraps, runTrap } from './traps.ts';

export interface ShellFunction {
  readonly node: FunctionDefinition;
  readonly source: Source;
  /** What BASH_SOURCE gives inside it. */
  readonly file: Bytes;
  readonly exported?: boolean;
  readonly readonly?: boolean;
  readonly traced?: boolean;
  /** Compiled at its first call, and kept for when the same definition runs again. */
  readonly body: { run: Run | undefined };
}

/** One entry of FUNCNAME, BASH_SOURCE and BASH_LINENO: a function call, a sourced file, or the script itself. */
export interface Frame {
  readonly kind: 'function' | 'source' | 'main';
  readonly name: Bytes;
  readonly file: Bytes;
  readonly callLine: number;
  /** For BASH_ARGV, which has a function's arguments only under `extdebug`. */
  readonly args: readonly Bytes[] | undefined;
  readonly functionDepth: number;
  readonly sourceDepth: number;
  readonly caller: Frame | undefined;
  /** After `local -`, the options of `set` go back to these when the function returns. */
  savedOptions: ShellOptions | undefined;
  /** Where a function's body starts. */
  bodyLine: number | undefined;
  /** dash takes `local a-b=1`, and refuses the name only as the function returns. */
  badLocal: Bytes | undefined;
}

/** Innermost first. */
export function framesOf(shell: Shell): Frame[] {
  const frames = [];
  for (let frame = shell.frame; frame; frame = frame.caller) frames.push(frame);
  return frames;
}

export function pushFrame(shell: Shell, kind: Frame['kind'], name: Bytes, file: Bytes, args?: readonly Bytes[]): Frame {
  const caller = shell.frame;
  const functionDepth = (caller?.functionDepth ?? 0) + (kind === 'function' ? 1 : 0);
  const sourceDepth = (caller?.sourceDepth ?? 0) + (kind === 'source' ? 1 : 0);
  checkLimit('function depth', functionDepth);
  checkLimit('source depth', sourceDepth);
  shell.frame = {
    kind,
    name,
    file,
    callLine: shell.line,
    args,
    functionDepth,
    sourceDepth,
    caller,
    savedOptions: undefined,
    bodyLine: undefined,
    badLocal: undefined,
  };
  return shell.frame;
}

export function defineFunction(shell: Shell, defined: ShellFunction): void {
  const name = defined.node.name.text;
  const earlier = shell.functions.get(name);
  shell.setFunction(name, earlier ? { ...earlier, ...defined } : defined);
}

export function compileDefinition(node: FunctionDefinition): Run {
  const name = node.name.text;
  const body = { run: undefined };
  const define: Run = (shell) => {
    if (
      node.name.parts.some((part) => part.type !== 'literal') ||
      name.includes('$') ||
      (shell.has.strictFunctionNames && !isName(name))
    ) {
      shell.report({ kind: 'invalid-name', word: name });
      if (shell.has.strictFunctionNames && !shell.interactive) throw new Exit(2);
      return 1;
    }
    if (shell.functions.get(name)?.readonly) {
      shell.report({ kind: 'readonly', name, of: 'function' });
      return 1;
    }
    const file = shell.frame?.file ?? (shell.invocation.input === 'c' ? 'environment' : 'main');
    defineFunction(shell, { node, source: shell.source, file, body });
    return 0;
  };
  return (shell) => {
    shell.line = node.line;
    return after(
      recordStep(shell, node, 'definition', { start: node.start, end: node.name.end }, define),
      (status) => (shell.status = status),
    );
  };
}

/** Ends a function or a sourced file: takes up its `return`, and runs the RETURN trap. */
export function finishCall(shell: Shell, status: number): Eventually<number> {
  const badLocal = shell.frame?.badLocal;
  if (badLocal !== undefined) fail(shell, { kind: 'invalid-name', word: badLocal });
  const returned = shell.jump === 'return';
  if (returned) shell.jump = undefined;
  else if (status !== 0) shell.step?.notes.push({ type: 'last-status', status });
  if (!shell.traps.return) return status;
  if (returned) shell.status = shell.traps.statusBeforeReturn;
  return runReturnTrap(shell, status);
}

function* runReturnTrap(shell: Shell, status: number): Task<number> {
  const trapStatus = yield* runTrap(shell, RETURN);
  if (shell.jump !== 'return') return status;
  shell.jump = undefined;
  return trapStatus;
}

function bodyOf(called: ShellFunction): Run {
  return (called.body.run ??= compile(called.node.body));
}

/** One call of a function: what it puts in place, and what it puts back. */
class Call {
  readonly #frame: Frame;
  readonly #source: Source;
  readonly #argumentBytes: number;
  readonly #loopDepth: number;
  readonly #optionOffset: number;
  readonly #optionPlace: Shell['optionPlace'];
  readonly #positional: readonly Bytes[];
  readonly #shifted: number;
  readonly #debugTrap: Bytes | undefined;
  readonly #errorTrap: Bytes | undefined;
  readonly #returnTrap: Bytes | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly called: ShellFunction,
    argv: readonly Bytes[],
  ) {
    const { variables, traps, options } = shell;
    const name = argv[0] as Bytes;
    this.#argumentBytes = shell.argumentBytes;
    let bytes = shell.argumentBytes;
    for (let at = 0; at < argv.length; at++) bytes += (argv[at] as Bytes).length + 8;
    checkLimit('variable memory', bytes);
    this.#frame = pushFrame(shell, 'function', name, called.file, options.extdebug ? argv.slice(1) : undefined);
    this.#source = shell.source;
    this.#loopDepth = shell.loopDepth;
    this.#optionOffset = shell.optionOffset;
    this.#optionPlace = shell.optionPlace;
    this.#positional = variables.positional;
    this.#shifted = variables.shifted;

    variables.enter('function', name, shell.line);
    variables.setPositional(argv, 1);
    shell.argumentBytes = bytes;
    shell.source = called.source;
    shell.line = this.#frame.bodyLine = called.node.bodyLine ?? called.node.line;
    if (shell.has.functionsHideLoops) shell.loopDepth = 0;
    // A function has these traps only if it is told to inherit them, or sets them itself.
    if (!options.errtrace) {
      this.#errorTrap = traps.error || undefined;
      traps.error &&= undefined;
    }
    if (!options.functrace && !called.traced) {
      this.#debugTrap = traps.debug || undefined;
      this.#returnTrap = traps.return || undefined;
      traps.debug &&= undefined;
      traps.return &&= undefined;
    }
  }

  run(): Eventually<number> {
    const { shell } = this;
    let pending: Task<number> | undefined;
    try {
      const status = shell.traps.debug ? this.#runTraced() : bodyOf(this.called)(shell);
      if (typeof status === 'number' && !shell.traps.return) return finishCall(shell, status);
      pending = this.#finish(status);
      return pending;
    } finally {
      if (!pending) this.#leave();
    }
  }

  *#runTraced(): Task<number> {
    yield* runTrap(this.shell, DEBUG);
    return yield* settle(bodyOf(this.called)(this.shell));
  }

  *#finish(body: Eventually<number>): Task<number> {
    const { shell, called } = this;
    try {
      const status = typeof body === 'number' ? body : yield* body;
      if (shell.jump !== 'return' && shell.traps.return) shell.line = called.node.bodyLine ?? called.node.line;
      const result = finishCall(shell, status);
      return typeof result === 'number' ? result : yield* result;
    } finally {
      this.#leave();
    }
  }

  #leave(): void {
    const { postponed } = this.shell.traps;
    if (postponed) postponed.push(this.#undo.bind(this));
    else this.#undo();
  }

  #undo(): void {
    const { shell } = this;
    const { variables, traps, options } = shell;
    const { savedOptions, caller, callLine } = this.#frame;
    const ownOptions = shell.optionOffset !== this.#optionOffset && variables.local.names.includes('OPTIND');
    variables.leave();
    if (ownOptions || shell.has.ashCalls) {
      shell.optionOffset = this.#optionOffset;
      shell.optionPlace = this.#optionPlace;
    }
    if (savedOptions)
      for (const option of SET_NAMES)
        if (options[option] !== savedOptions[option]) setOption(shell, option, savedOptions[option]);
    variables.positional = this.#positional;
    variables.shifted = this.#shifted;
    shell.frame = caller;
    shell.argumentBytes = this.#argumentBytes;
    shell.source = this.#source;
    shell.loopDepth = this.#loopDepth;
    shell.line = callLine;
    traps.debug ??= this.#debugTrap;
    traps.error ??= this.#errorTrap;
    traps.return ??= this.#returnTrap;
  }
}

const ASH_CALL_DEPTH = 1000;

/** Every so many levels, a call moves to the scheduler's stack, so that JavaScript's own stays shallow. */
const LEVELS_PER_STACK = 24;

function* enterLater(shell: Shell, called: ShellFunction, argv: readonly Bytes[], pause: boolean): Task<number> {
  if (pause) yield PAUSE;
  yield* runPendingTraps(shell);
  return yield* settle(new Call(shell, called, argv).run());
}

export function callFunction(shell: Shell, called: ShellFunction, argv: readonly Bytes[]): Eventually<number> {
  const depth = shell.frame?.functionDepth ?? 0;
  const allowed = shell.has.ashCalls
    ? ASH_CALL_DEPTH
    : shell.variables.find('FUNCNEST') && shell.has.functionNesting && Number(shell.lookUp('FUNCNEST'));
  if (allowed && allowed > 0 && depth >= allowed)
    fail(shell, { kind: 'function-nesting', name: argv[0] as Bytes, limit: allowed });
  const pause = shell.process.tick();
  return pause || depth % LEVELS_PER_STACK === LEVELS_PER_STACK - 1
    ? call(enterLater(shell, called, argv, pause))
    : new Call(shell, called, argv).run();
}
