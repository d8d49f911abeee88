import { BUILTIN_FEATURES, type Feature } from '../dialect/features.ts';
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
  return word.assignment ? compileLateDeclaration(word, expand) : expand;
}

function compileLateDeclaration(word: Argument, expand: FieldExpander): FieldExpander<Shell> {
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

function assignFrom(
  _: unknown,
  shell: Shell,
  assignments: readonly Assign[],
  redirections: Redirections | undefined,
  from: number,
): Eventually<number> {
  for (let index = from; index < assignments.length; index++) {
    const pending = (assignments[index] as Assign)(shell);
    if (pending) return later(pending, assignFrom, shell, assignments, redirections, index + 1);
  }
  shell.lastArgument = '';
  if (shell.tracedAssignments) {
    xtraceWords(shell, [], shell.tracedAssignments);
    shell.tracedAssignments = undefined;
  }
  return redirections && !shell.has.redirectsBeforeAssigning
    ? withRedirections(shell, redirections, substitutionStatus)
    : substitutionStatus(shell);
}

function assignStrictly(
  shell: Shell,
  assignments: readonly Assign[],
  redirections: Redirections | undefined,
): Eventually<number> {
  const run: Run = () => attempt(() => assignFrom(undefined, shell, assignments, redirections, 0), fatally);
  return redirections && shell.has.redirectsBeforeAssigning ? withRedirections(shell, redirections, run) : run(shell);
}

/** Without a command, assignments are the shell's own, and the status is that of the last command substitution. */
function compileCommandless(node: SimpleCommand, redirections: Redirections | undefined): Run {
  const assignments = node.assignments.map(compileAssignment);
  const wordless = node.words.length === 0;
  return (shell) => {
    const { has, options } = shell;
    if (wordless) shell.substitutionStatus = undefined;
    if (options.xtrace && has.ashTrace) shell.tracedAssignments = [];
    return has.fatalAssignmentErrors || options.errexit || (redirections && has.redirectsBeforeAssigning)
      ? assignStrictly(shell, assignments, redirections)
      : assignFrom(undefined, shell, assignments, redirections, 0);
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

/** A command with words, compiled. */
interface Plan {
  readonly node: SimpleCommand;
  readonly redirections: Redirections | undefined;
  readonly expandPrefix: ReturnType<typeof compilePrefix> | undefined;
  /** What the name stood for last time, and under which `lookupVersion`. */
  name: Bytes;
  version: number;
  function: ShellFunction | undefined;
  builtin: Builtin | undefined;
  feature: Feature | undefined;
}

function dispatch(bindings: Bindings | undefined, shell: Shell, plan: Plan, argv: Bytes[]): Eventually<number> {
  const { options, step } = shell;
  const { node, redirections } = plan;
  const name = argv[0] as Bytes;
  if (options.xtrace) xtraceWords(shell, argv, bindings);
  if (name !== plan.name || shell.lookupVersion !== plan.version) {
    plan.name = name;
    plan.version = shell.lookupVersion;
    plan.function = shell.functions.get(name);
    plan.builtin = shell.findBuiltin(name);
    plan.feature = BUILTIN_FEATURES.get(name);
  }
  const { builtin } = plan;
  const called = plan.function && builtin && isSpecialBuiltin(shell, name) ? undefined : plan.function;
  const callee = called ?? builtin;
  if (step) {
    step.argv = argv;
    if (plan.feature && !called) shell.uses(plan.feature);
    step.command = called ? 'function' : callee ? 'builtin' : 'program';
    if (called && builtin) step.notes.push({ type: 'hidden-builtin' });
  }
  if (called && shell.inPipeline && shell.ownCommand === node) shell.subshellDepth++;
  let status: Eventually<number>;
  if (!callee) status = runProgram(shell, argv, { node, bindings, redirections });
  else if (bindings || redirections) status = invokeWith(shell, callee, argv, { bindings, redirections });
  else status = invoke(shell, callee, argv);
  return typeof status === 'number'
    ? setLastArgument(status, shell, argv)
    : later(status, setLastArgument, shell, argv);
}

function execute(_: unknown, shell: Shell, plan: Plan, argv: Bytes[]): Eventually<number> {
  if (argv.length === 0) return compileCommandless(plan.node, plan.redirections)(shell);
  const bindings = plan.expandPrefix?.(shell);
  return !bindings || Array.isArray(bindings)
    ? dispatch(bindings, shell, plan, argv)
    : later(bindings, dispatch, shell, plan, argv);
}

function compileCall(node: SimpleCommand, redirections: Redirections | undefined): Run {
  const expandWords = compileWords(node.words);
  const expandPrefix = node.assignments.length > 0 ? compilePrefix(node.assignments) : undefined;
  const plan: Plan = {
    node,
    redirections,
    expandPrefix,
    name: '',
    version: -1,
    function: undefined,
    builtin: undefined,
    feature: undefined,
  };
  const few = node.words.length <= SHORT_LIST_ROOM;
  return (shell) => {
    shell.substitutionStatus = undefined;
    const argv: Bytes[] = few ? shortList() : [];
    const pending = expandWords(shell, argv);
    return pending ? later(pending, execute, shell, plan, argv) : execute(undefined, shell, plan, argv);
  };
}

function compileExecution(node: SimpleCommand): Run {
  const redirections = node.redirections.length > 0 ? compileRedirections(node.redirections) : undefined;
  return node.words.length === 0 ? compileCommandless(node, redirections) : compileCall(node, redirections);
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

function compileKeywords(node: SimpleCommand, plain: Run): Run {
  let keyword: Run | undefined;
  return (shell) => (shell.options.keyword ? (keyword ??= compileExecution(withKeywords(node))) : plain)(shell);
}

export function compileSimpleCommand(node: SimpleCommand): Run {
  const plain = compileExecution(node);
  return asCommand(node, 'simple', node.words.some((word) => word.assignment) ? compileKeywords(node, plain) : plain);
}
