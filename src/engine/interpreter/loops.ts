import { compileFields, type FieldExpander, inSequence } from '../expansion/fields.ts';
import { after, later, PAUSE, type Task } from '../kernel/task.ts';
import { isName } from '../syntax/names.ts';
import { printWord } from '../syntax/printer.ts';
import type { ArithmeticFor, For, While, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { LoopEnd } from '../trace/decisions.ts';
import { assign, assignTo } from '../variables/assign.ts';
import { ShellError, tryAssignment } from '../variables/errors.ts';
import { lastNameref } from '../variables/namerefs.ts';
import { NAMEREF } from '../variables/variable.ts';
import { ARITHMETIC_FAILED, compileArithmeticTest } from './arithmetic-command.ts';
import type { Run } from './control.ts';
import { compileList } from './lists.ts';
import { Menu } from './select.ts';
import type { Shell } from './shell.ts';
import { announce, asCondition, asStep, recordStep } from './steps.ts';
import { runPendingTraps } from './traps.ts';
import { xtrace } from './xtrace.ts';

/** With a jump under way, gives why this loop ends, if it does. A `break` or `continue` stops at the loop that it names. */
function leaves(
  shell: Shell,
  node: While | For | ArithmeticFor,
): 'return' | 'noexec' | 'outer-jump' | 'break' | undefined {
  const { jump } = shell;
  if (jump === 'return' || jump === 'noexec') return jump;
  if (--shell.jumpLevels > 0) return 'outer-jump';
  shell.jump = undefined;
  if (jump === 'break') return jump;
  shell.tracer?.decide({ type: 'continue', node }, shell);
  return undefined;
}

/** Gives the loop's status. `by` is the status of its test, where that ended it. */
function endLoop(
  shell: Shell,
  node: While | For | ArithmeticFor,
  by: Exclude<LoopEnd['by'], 'test'> | number,
  turns: number,
  status: number,
): number {
  shell.tracer?.decide(
    { type: 'loop-end', node, end: typeof by === 'number' ? { by: 'test', answer: by } : { by }, turns, status },
    shell,
  );
  return status;
}

/** Lets other processes and the host have their turn, and hears signals even if no command in the loop would. */
function* breathe(shell: Shell): Task<void> {
  yield PAUSE;
  yield* runPendingTraps(shell);
}

/** The compiled parts of `while`, `until` and `for (( ))`. */
interface Loop<Node> {
  node: Node;
  test: Run;
  body: Run;
}

function* asLoop(shell: Shell, turns: Task<number>): Task<number> {
  shell.loopDepth++;
  try {
    shell.status = yield* turns;
    return shell.status;
  } finally {
    shell.loopDepth--;
  }
}

function* whileTurns(shell: Shell, { node, test, body }: Loop<While>): Task<number> {
  const until = node.type === 'until';
  for (let status = 0, turns = 0; ; ) {
    if (shell.process.tick()) yield* breathe(shell);
    const tested = asCondition(shell, node.type, test);
    const answer = typeof tested === 'number' ? tested : yield* tested;
    if (shell.jump) {
      if (shell.jump === 'return') return endLoop(shell, node, 'return', turns, answer);
      // The status of a `break` or `continue` in the test still counts as its answer.
      const left = leaves(shell, node);
      if ((answer === 0) === until) return endLoop(shell, node, left ?? answer, turns, status);
      if (left) return endLoop(shell, node, left, turns, answer);
      status = answer;
      continue;
    }
    if ((answer === 0) === until) return endLoop(shell, node, answer, turns, status);
    turns++;
    shell.tracer?.decide({ type: 'another-turn', node, answer, turn: turns }, shell);
    const result = body(shell);
    status = typeof result === 'number' ? result : yield* result;
    const left = shell.jump && leaves(shell, node);
    if (left) return endLoop(shell, node, left, turns, status);
  }
}

export function compileWhile(node: While): Run {
  const loop = { node, test: compileList(node.condition), body: compileList(node.body) };
  return (shell) => asLoop(shell, whileTurns(shell, loop));
}

function* arithmeticTurns(shell: Shell, loop: Loop<ArithmeticFor>, init: Run, update: Run): Task<number> {
  const { node, test, body } = loop;
  for (let prepare = init, status = 0, turns = 0; ; prepare = update) {
    if (shell.process.tick()) yield* breathe(shell);
    const prepared = prepare(shell);
    if ((typeof prepared === 'number' ? prepared : yield* prepared) === ARITHMETIC_FAILED)
      return endLoop(shell, node, 'error', turns, 1);
    const tested = test(shell);
    const answer = typeof tested === 'number' ? tested : yield* tested;
    if (answer === ARITHMETIC_FAILED) return endLoop(shell, node, 'error', turns, 1);
    if (answer !== 0) return endLoop(shell, node, answer, turns, status);
    turns++;
    if (node.test) shell.tracer?.decide({ type: 'another-turn', node, answer, turn: turns }, shell);
    const result = body(shell);
    status = typeof result === 'number' ? result : yield* result;
    const left = shell.jump && leaves(shell, node);
    if (left) return endLoop(shell, node, left, turns, status);
  }
}

export function compileArithmeticFor(node: ArithmeticFor): Run {
  const clause = (word: Word | undefined): Run =>
    word
      ? asStep(node, 'arithmetic', word, compileArithmeticTest(word, ARITHMETIC_FAILED), `((${word.text}))`)
      : () => 0;
  const [init, update] = [clause(node.init), clause(node.update)];
  const loop = { node, test: clause(node.test), body: compileList(node.body) };
  return (shell) => asLoop(shell, arithmeticTurns(shell, loop, init, update));
}

const allArguments: FieldExpander = ({ variables }, out) => {
  for (const value of variables.positionalList()) out.push(value);
};

/** A nameref as the variable of `for` is pointed at each word in turn. `select` assigns through it. */
function setLoopVariable({ variables }: Shell, name: Bytes, value: Bytes, points: boolean): boolean {
  const variable = variables.find(name);
  return tryAssignment(() =>
    points && variable && variable.flags & NAMEREF
      ? assignTo(variables, lastNameref(variables, variable), value)
      : assign(variables, name, value),
  );
}

const NO_MORE = 1;
const REFUSED = 2;
const NO_INPUT = 3;

interface WordLoop {
  node: For;
  expand: FieldExpander;
  body: Run;
  /** As `set -x` and BASH_COMMAND show the loop. */
  heading: Bytes;
}

function* wordTurns(shell: Shell, { node, expand, body, heading }: WordLoop): Task<number> {
  const name = node.name.text;
  if (!isName(name)) {
    if (shell.has.compoundFirstLine) shell.line = node.line;
    const problem = { kind: 'invalid-name', word: name } as const;
    shell.report(problem);
    shell.observer?.reject({ source: shell.source, start: node.name.start, end: node.name.end, problem });
    return 1;
  }
  const head = { start: node.start, end: (node.words?.at(-1) ?? node.name).end };
  const values: Bytes[] = [];
  const menu = node.type === 'select' ? new Menu(shell, values) : undefined;
  let index = 0;
  const take = (value: Bytes | undefined): number => {
    if (value === undefined) return NO_INPUT;
    shell.step?.notes.push({ type: 'turn', name, value, index, count: values.length });
    if (setLoopVariable(shell, name, value, !menu)) return 0;
    if (shell.has.fatalAssignmentErrors) throw new ShellError(true);
    return REFUSED;
  };
  const turn: Run = () => {
    if (shell.options.xtrace && !(menu && index > 0)) xtrace(shell, heading);
    return menu ? later(menu.choose(), take) : take(values[index]);
  };
  const announced: Run = () => announce(shell, node.line, heading, turn);
  const firstTurn: Run = () => {
    if (!shell.has.exactLines) shell.line = shell.roughLine;
    return after(expand(shell, values), () => (values.length > 0 ? announced(shell) : NO_MORE));
  };

  let status = 0;
  for (; index === 0 || menu || index < values.length; index++) {
    if (shell.process.tick()) yield* breathe(shell);
    shell.line = node.line;
    const begun = recordStep(shell, node, 'for', head, index === 0 ? firstTurn : announced);
    const outcome = typeof begun === 'number' ? begun : yield* begun;
    if (outcome === NO_MORE) break;
    if (outcome !== 0) return endLoop(shell, node, outcome === NO_INPUT ? 'end-of-input' : 'error', index, 1);
    const result = body(shell);
    status = typeof result === 'number' ? result : yield* result;
    const left = shell.jump && leaves(shell, node);
    if (left) return endLoop(shell, node, left, index + 1, status);
  }
  return endLoop(shell, node, 'list', index, status);
}

/** `for name in words` and `select name in words`. */
export function compileFor(node: For): Run {
  const loop: WordLoop = {
    node,
    expand: node.words ? inSequence(node.words.map((word) => compileFields(word, 'list'))) : allArguments,
    body: compileList(node.body),
    heading: `${node.type} ${node.name.text} in ${node.words?.map(printWord).join(' ') ?? '"$@"'}`,
  };
  return (shell) => asLoop(shell, wordTurns(shell, loop));
}
