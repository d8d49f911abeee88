import { fail } from '../expansion/environment.ts';
import { after, call, type Eventually, PAUSE, settle, type Task } from '../kernel/task.ts';
import { checkLimit } from '../limits.ts';
import { isName } from '../syntax/names.ts';
import type { FunctionDefinition } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Source } from '../trace/events.ts';
import { SET_NAMES, type ShellOptions } from '../variables/options.ts';
import { compiled } from './compile.ts';
import { Exit, ensure, type Run } from './control.ts';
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
  };
  return shell.frame;
}

export function defineFunction(shell: Shell, node: FunctionDefinition, rest: Omit<ShellFunction, 'node'>): void {
  shell.functions = new Map(shell.functions).set(node.name.text, {
    ...shell.functions.get(node.name.text),
    node,
    ...rest,
  });
}

export function compileDefinition(node: FunctionDefinition): Run {
  const name = node.name.text;
  const define: Run = (shell) => {
    if (
      node.name.parts.some((part) => part.type !== 'literal') ||
      name.includes('$') ||
      (shell.options.posix && !isName(name))
    ) {
      shell.report(`\`${name}': not a valid identifier`);
      if (shell.options.posix && !shell.interactive) throw new Exit(2);
      return 1;
    }
    if (shell.functions.get(name)?.readonly) {
      shell.report(`${name}: readonly function`);
      return 1;
    }
    const file = shell.frame?.file ?? (shell.invocation.input === 'c' ? 'environment' : 'main');
    defineFunction(shell, node, { source: shell.source, file });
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
  if (shell.jump === 'return') shell.jump = undefined;
  if (!shell.traps.return) return status;
  return after(runTrap(shell, RETURN), (trapStatus) => {
    if (shell.jump !== 'return') return status;
    shell.jump = undefined;
    return trapStatus;
  });
}

function enter(shell: Shell, called: ShellFunction, argv: readonly Bytes[]): Eventually<number> {
  const { variables, traps, options, frame, source, loopDepth, line, optionOffset } = shell;
  const { positional, shifted } = variables;
  const { debug, error, return: onReturn } = traps;
  const name = argv[0] as Bytes;
  const { body, bodyLine = body.line } = called.node;
  const own = pushFrame(shell, 'function', name, called.file, options.extdebug ? argv.slice(1) : undefined);
  const scope = variables.enter('function', name, line);
  variables.setPositional(argv, 1);
  shell.source = called.source;
  shell.loopDepth = 0;
  // A function has these traps only if it is told to inherit them, or sets them itself.
  if (!options.errtrace) traps.error = undefined;
  if (!options.functrace && !called.traced) traps.debug = traps.return = undefined;

  const run = compiled(body);
  const start: Run = () => {
    if (!traps.debug) return run(shell);
    shell.line = bodyLine;
    return after(runTrap(shell, DEBUG), () => run(shell));
  };
  return ensure(
    () =>
      after(start(shell), (status) => {
        if (shell.jump !== 'return') shell.line = bodyLine;
        return finishCall(shell, status);
      }),
    () => {
      variables.leave();
      if (own.savedOptions) for (const option of SET_NAMES) options[option] = own.savedOptions[option];
      if (scope.names.length > 0 && scope.names.includes('OPTIND')) shell.optionOffset = optionOffset;
      variables.positional = positional;
      variables.shifted = shifted;
      shell.frame = frame;
      shell.source = source;
      shell.loopDepth = loopDepth;
      shell.line = line;
      traps.debug ??= debug;
      traps.error ??= error;
      traps.return ??= onReturn;
    },
  );
}

/** Every so many levels, a call moves to the scheduler's stack, so that JavaScript's own stays shallow. */
const LEVELS_PER_STACK = 24;

function* enterLater(shell: Shell, called: ShellFunction, argv: readonly Bytes[], pause: boolean): Task<number> {
  if (pause) yield PAUSE;
  yield* runPendingTraps(shell);
  return yield* settle(enter(shell, called, argv));
}

export function callFunction(shell: Shell, called: ShellFunction, argv: readonly Bytes[]): Eventually<number> {
  const depth = shell.frame?.functionDepth ?? 0;
  const allowed = shell.variables.find('FUNCNEST') && Number(shell.lookUp('FUNCNEST'));
  if (allowed && allowed > 0 && depth >= allowed)
    fail(shell, `${argv[0]}: maximum function nesting level exceeded (${allowed})`);
  const pause = shell.process.tick();
  return pause || depth % LEVELS_PER_STACK === LEVELS_PER_STACK - 1
    ? call(enterLater(shell, called, argv, pause))
    : enter(shell, called, argv);
}
