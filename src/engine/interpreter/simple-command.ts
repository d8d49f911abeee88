import { BUILTIN_FEATURES } from '../dialect/features.ts';
import { compileFields, type FieldExpander, inSequence } from '../expansion/fields.ts';
import { after, type Eventually, later } from '../kernel/task.ts';
import { DECLARATION_BUILTINS } from '../syntax/names.ts';
import type { Argument, SimpleCommand } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { SHORT_LIST_ROOM, shortList } from '../text/short-list.ts';
import { AssignmentError, ShellError } from '../variables/errors.ts';
import { type Assign, compileAssignment } from './assignments.ts';
import { isSpecialBuiltin, runBuiltin } from './builtin-call.ts';
import { isWrittenAsElement } from './conditional.ts';
import { attempt, type Builtin, type Run } from './control.ts';
import { compileDeclarationArgument } from './declaration-arguments.ts';
import { callFunction, type ShellFunction } from './functions.ts';
import { type Bindings, compilePrefix, withBindings } from './prefixes.ts';
import { type Launch, runProgram } from './programs.ts';
import { compileRedirections, type Redirections, withRedirections } from './redirections.ts';
import type { Shell } from './shell.ts';
import { asCommand } from './steps.ts';
import { xtraceWords } from './xtrace.ts';

function compileUnsetArgument(word: Argument): FieldExpander<Shell> {
  const expand = compileFields(word, 'argument');
  if (!isWrittenAsElement(word)) return expand;
  return (shell, argv) => after(expand(shell, argv), () => void shell.expandedReferences.push(argv.at(-1) as Bytes));
}

function compileArgument(word: Argument): FieldExpander<Shell> {
  const expand = compileFields(word, 'argument');
  if (!word.assignment || expand.constant !== undefined) return expand;
  return (shell, argv) => {
    const name = shell.has.lateDeclarations ? argv.find((earlier) => earlier !== 'command') : undefined;
    const declares = name !== undefined && DECLARATION_BUILTINS.has(name);
    return (declares ? compileDeclarationArgument(word, name) : expand)(shell, argv);
  };
}

function compileWords(words: readonly Argument[]): FieldExpander<Shell> {
  const name = words[0]?.text ?? '';
  if (name === 'unset') return inSequence(words.map(compileUnsetArgument));
  const declares = DECLARATION_BUILTINS.has(name) || name === 'alias';
  return inSequence(words.map((word) => (declares ? compileDeclarationArgument(word, name) : compileArgument(word))));
}

const substitutionStatus: Run = (shell) => shell.substitutionStatus ?? 0;

function fatally(error: unknown): never {
  throw error instanceof AssignmentError ? new ShellError(true) : error;
}

/** Without a command, assignments are the shell's own, and the status is that of the last command substitution. */
function compileCommandless(node: SimpleCommand, redirections: Redirections | undefined): Run {
  const assignments = node.assignments.map(compileAssignment);
  const proceed = (_: unknown, shell: Shell, from: number): Eventually<number> => {
    for (let index = from; index < assignments.length; index++) {
      const pending = (assignments[index] as Assign)(shell);
      if (pending) return later(pending, proceed, shell, index + 1);
    }
    shell.lastArgument = '';
    if (shell.tracedAssignments) {
      xtraceWords(shell, [], shell.tracedAssignments);
      shell.tracedAssignments = undefined;
    }
    return redirections && !shell.has.redirectsBeforeAssigning
      ? withRedirections(shell, redirections, substitutionStatus)
      : substitutionStatus(shell);
  };
  const strictly: Run = (shell) => attempt(() => proceed(undefined, shell, 0), fatally);
  const wordless = node.words.length === 0;
  return (shell) => {
    if (wordless) shell.substitutionStatus = undefined;
    if (shell.options.xtrace && shell.has.ashTrace) shell.tracedAssignments = [];
    if (redirections && shell.has.redirectsBeforeAssigning) return withRedirections(shell, redirections, strictly);
    return shell.has.fatalAssignmentErrors || shell.options.errexit ? strictly(shell) : proceed(undefined, shell, 0);
  };
}

/** Runs a function or a builtin. */
function invoke(shell: Shell, callee: ShellFunction | Builtin, argv: readonly Bytes[]): Eventually<number> {
  if (shell.step) shell.step.running = true;
  return typeof callee === 'function' ? runBuiltin(shell, callee, argv) : callFunction(shell, callee, argv);
}

function invokeWith(
  shell: Shell,
  callee: ShellFunction | Builtin,
  argv: readonly Bytes[],
  { bindings, redirections }: Launch,
): Eventually<number> {
  const name = argv[0] as Bytes;
  const special = isSpecialBuiltin(shell, name);
  const run: Run = () => invoke(shell, callee, argv);
  if (bindings && redirections && typeof callee === 'function' && shell.has.prefixReachesRedirections) {
    return withBindings(shell, name, bindings, special, () => withRedirections(shell, redirections, run, special));
  }
  const bound: Run = bindings ? () => withBindings(shell, name, bindings, special, run) : run;
  return redirections ? withRedirections(shell, redirections, bound, special) : bound(shell);
}

function setLastArgument(status: number, shell: Shell, argv: readonly Bytes[]): number {
  shell.lastArgument = argv[argv.length - 1] as Bytes;
  return status;
}

function compileExecution(node: SimpleCommand): Run {
  const redirections = node.redirections.length > 0 ? compileRedirections(node.redirections) : undefined;
  if (node.words.length === 0) return compileCommandless(node, redirections);
  const expandWords = compileWords(node.words);
  const expandPrefix = node.assignments.length > 0 ? compilePrefix(node.assignments) : undefined;
  const few = node.words.length <= SHORT_LIST_ROOM;

  // What the name stood for last time.
  let knownName: Bytes = '';
  let knownIn = -1;
  let knownFunction: ShellFunction | undefined;
  let knownBuiltin: Builtin | undefined;

  const dispatch = (bindings: Bindings | undefined, shell: Shell, argv: Bytes[]): Eventually<number> => {
    const { options, step } = shell;
    const name = argv[0] as Bytes;
    if (options.xtrace) xtraceWords(shell, argv, bindings);
    if (name !== knownName || shell.lookupVersion !== knownIn) {
      knownName = name;
      knownIn = shell.lookupVersion;
      knownFunction = shell.functions.get(name);
      knownBuiltin = shell.findBuiltin(name);
    }
    const called = knownFunction && knownBuiltin && isSpecialBuiltin(shell, name) ? undefined : knownFunction;
    const callee = called ?? knownBuiltin;
    if (step) {
      step.argv = argv;
      const feature = called ? undefined : BUILTIN_FEATURES.get(name);
      if (feature) shell.uses(feature);
      step.command = called ? 'function' : callee ? 'builtin' : 'program';
      if (called && knownBuiltin) step.notes.push({ type: 'hidden-builtin' });
    }
    if (called && shell.inPipeline && shell.ownCommand === node) shell.subshellDepth++;
    let status: Eventually<number>;
    if (!callee) status = runProgram(shell, argv, { node, bindings, redirections });
    else if (bindings || redirections) status = invokeWith(shell, callee, argv, { bindings, redirections });
    else status = invoke(shell, callee, argv);
    return typeof status === 'number'
      ? setLastArgument(status, shell, argv)
      : later(status, setLastArgument, shell, argv);
  };

  const execute = (_: unknown, shell: Shell, argv: Bytes[]): Eventually<number> => {
    if (argv.length === 0) return compileCommandless(node, redirections)(shell);
    const bindings = expandPrefix?.(shell);
    return !bindings || Array.isArray(bindings)
      ? dispatch(bindings, shell, argv)
      : later(bindings, dispatch, shell, argv);
  };

  return (shell) => {
    shell.substitutionStatus = undefined;
    const argv: Bytes[] = few ? shortList() : [];
    const pending = expandWords(shell, argv);
    return pending ? later(pending, execute, shell, argv) : execute(undefined, shell, argv);
  };
}

/** Under `set -k`, an assignment counts as a prefix wherever it stands. */
function withKeywords(node: SimpleCommand): SimpleCommand {
  const moved = node.words.flatMap(({ assignment }) => (assignment ? [assignment] : []));
  return {
    ...node,
    assignments: [...node.assignments, ...moved],
    words: node.words.filter((word) => !word.assignment),
  };
}

export function compileSimpleCommand(node: SimpleCommand): Run {
  const plain = compileExecution(node);
  let keyword: Run | undefined;
  const run: Run = node.words.some((word) => word.assignment)
    ? (shell) => (shell.options.keyword ? (keyword ??= compileExecution(withKeywords(node))) : plain)(shell)
    : plain;
  return asCommand(node, 'simple', run);
}
