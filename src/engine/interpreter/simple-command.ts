import { compileFields, type FieldExpander, inSequence } from '../expansion/fields.ts';
import { after, type Eventually } from '../kernel/task.ts';
import type { Argument, SimpleCommand } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { AssignmentError, ShellError } from '../variables/errors.ts';
import {
  type Assign,
  type Bindings,
  compileAssignment,
  compileDeclarationArgument,
  compilePrefix,
  DECLARATION_BUILTINS,
  withBindings,
} from './assignments.ts';
import { runBuiltin, SPECIAL_BUILTINS } from './builtin-call.ts';
import { isWrittenAsElement } from './conditional.ts';
import { attempt, each, type Run } from './control.ts';
import { callFunction } from './functions.ts';
import { runProgram } from './programs.ts';
import { compileRedirections, type Redirections, withRedirections } from './redirections.ts';
import type { Shell } from './shell.ts';
import { asStep, concluding } from './steps.ts';
import { xtraceWords } from './xtrace.ts';

function compileUnsetArgument(word: Argument): FieldExpander<Shell> {
  const expand = compileFields(word, 'argument');
  if (!isWrittenAsElement(word)) return expand;
  return (shell, argv) => after(expand(shell, argv), () => void shell.expandedReferences.push(argv.at(-1) as Bytes));
}

function compileWords(words: readonly Argument[]): FieldExpander<Shell> {
  const name = words[0]?.text ?? '';
  if (name === 'unset') return inSequence(words.map(compileUnsetArgument));
  const declares = DECLARATION_BUILTINS.has(name);
  return inSequence(
    words.map((word) => (declares ? compileDeclarationArgument(word, name) : compileFields(word, 'argument'))),
  );
}

/** Without a command, assignments are the shell's own, and the status is that of the last command substitution. */
function compileCommandless(node: SimpleCommand, redirections: Redirections | undefined): Run {
  const assignments = node.assignments.map(compileAssignment);
  const statusOf: Run = (shell) => shell.substitutionStatus ?? 0;
  const finish: Run = (shell) => {
    shell.lastArgument = '';
    return redirections ? withRedirections(shell, redirections, statusOf) : statusOf(shell);
  };
  const [only] = assignments;
  const assignAll: Assign =
    only && assignments.length === 1 ? only : (shell) => each(assignments, (assign) => assign(shell));
  const run: Run = (shell) => {
    const pending = assignAll(shell);
    return pending ? after(pending, () => finish(shell)) : finish(shell);
  };
  const fatally = (error: unknown): never => {
    throw error instanceof AssignmentError ? new ShellError(true) : error;
  };
  return (shell) => (shell.options.posix || shell.options.errexit ? attempt(() => run(shell), fatally) : run(shell));
}

function compileExecution(node: SimpleCommand): Run {
  const expandWords = compileWords(node.words);
  const redirections = node.redirections.length > 0 ? compileRedirections(node.redirections) : undefined;
  let commandless: Run | undefined;
  const expandPrefix =
    node.assignments.length > 0 && node.words.length > 0 ? compilePrefix(node.assignments) : undefined;

  const dispatch = (shell: Shell, argv: Bytes[], bindings: Bindings | undefined): Eventually<number> => {
    const { options, step } = shell;
    const name = argv[0] as Bytes;
    if (options.xtrace) xtraceWords(shell, argv);
    const special = options.posix && SPECIAL_BUILTINS.has(name);
    const called = special ? undefined : shell.functions.get(name);
    const builtin = called ? undefined : shell.findBuiltin(name);
    if (step) {
      step.argv = argv;
      step.command = called ? 'function' : builtin ? 'builtin' : 'program';
    }
    if (builtin && !bindings && !redirections) {
      if (step) step.running = true;
      return runBuiltin(shell, builtin, argv);
    }
    if (!called && !builtin) return runProgram(shell, argv, { node, bindings, redirections });
    const run: Run = () => {
      if (step) step.running = true;
      return builtin
        ? runBuiltin(shell, builtin, argv)
        : callFunction(shell, called as NonNullable<typeof called>, argv);
    };
    const bound: Run = bindings ? () => withBindings(shell, name, bindings, special, () => run(shell)) : run;
    return redirections ? withRedirections(shell, redirections, bound, special) : bound(shell);
  };

  const execute = (shell: Shell, argv: Bytes[]): Eventually<number> => {
    if (argv.length === 0) return (commandless ??= compileCommandless(node, redirections))(shell);
    const status = expandPrefix
      ? after(expandPrefix(shell), (bindings) => dispatch(shell, argv, bindings))
      : dispatch(shell, argv, undefined);
    const last = argv[argv.length - 1] as Bytes;
    if (typeof status === 'number') {
      shell.lastArgument = last;
      return status;
    }
    return after(status, (ready) => {
      shell.lastArgument = last;
      return ready;
    });
  };

  return (shell) => {
    shell.substitutionStatus = undefined;
    const argv: Bytes[] = [];
    const pending = expandWords(shell, argv);
    return pending ? after(pending, () => execute(shell, argv)) : execute(shell, argv);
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
  return concluding(node.line, asStep(node, 'simple', node, run));
}
