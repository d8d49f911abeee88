import { compileFields, type FieldExpander, inSequence } from '../expansion/fields.ts';
import { after, later, PAUSE, type Task } from '../kernel/task.ts';
import { isName } from '../syntax/names.ts';
import { printWord } from '../syntax/printer.ts';
import type { ArithmeticFor, For, While, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { assign, assignTo } from '../variables/assign.ts';
import { ShellError, tryAssignment } from '../variables/errors.ts';
import { lastNameref } from '../variables/namerefs.ts';
import { NAMEREF } from '../variables/variable.ts';
import { ARITHMETIC_FAILED, compileArithmeticTest } from './conditional.ts';
import type { Run } from './control.ts';
import { compileList } from './lists.ts';
import { Menu } from './select.ts';
import type { Shell } from './shell.ts';
import { announce, asCondition, asStep, recordStep } from './steps.ts';
import { runPendingTraps } from './traps.ts';
import { xtrace } from './xtrace.ts';

/** With a jump under way, gives whether this loop ends. A `break` or `continue` stops at the loop that it names. */
function leaves(shell: Shell): boolean {
  const { jump } = shell;
  if (jump === 'return' || jump === 'noexec' || --shell.jumpLevels > 0) return true;
  shell.jump = undefined;
  return jump === 'break';
}

/** Lets other processes and the host have their turn, and hears signals even if no command in the loop would. */
function* breathe(shell: Shell): Task<void> {
  yield PAUSE;
  yield* runPendingTraps(shell);
}

/** The compiled parts of `while`, `until` and `for (( ))`. */
interface Loop {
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

function* whileTurns(shell: Shell, { test, body }: Loop, until: boolean): Task<number> {
  for (let status = 0; ; ) {
    if (shell.process.tick()) yield* breathe(shell);
    const tested = asCondition(shell, test);
    const answer = typeof tested === 'number' ? tested : yield* tested;
    if (shell.jump) {
      if (shell.jump === 'return') return answer;
      // The status of a `break` or `continue` in the test still counts as its answer.
      const left = leaves(shell);
      if ((answer === 0) === until) return status;
      if (left) return answer;
      status = answer;
      continue;
    }
    if ((answer === 0) === until) return status;
    const result = body(shell);
    status = typeof result === 'number' ? result : yield* result;
    if (shell.jump && leaves(shell)) return status;
  }
}

export function compileWhile(node: While): Run {
  const loop = { test: compileList(node.condition), body: compileList(node.body) };
  return (shell) => asLoop(shell, whileTurns(shell, loop, node.type === 'until'));
}

function* arithmeticTurns(shell: Shell, { test, body }: Loop, init: Run, update: Run): Task<number> {
  let status = 0;
  for (let prepare = init; ; prepare = update) {
    if (shell.process.tick()) yield* breathe(shell);
    const prepared = prepare(shell);
    if ((typeof prepared === 'number' ? prepared : yield* prepared) === ARITHMETIC_FAILED) return 1;
    const tested = test(shell);
    const answer = typeof tested === 'number' ? tested : yield* tested;
    if (answer !== 0) return answer === ARITHMETIC_FAILED ? 1 : status;
    const result = body(shell);
    status = typeof result === 'number' ? result : yield* result;
    if (shell.jump && leaves(shell)) return status;
  }
}

export function compileArithmeticFor(node: ArithmeticFor): Run {
  const clause = (word: Word | undefined): Run =>
    word
      ? asStep(node, 'arithmetic', word, compileArithmeticTest(word, ARITHMETIC_FAILED), `((${word.text}))`)
      : () => 0;
  const [init, update] = [clause(node.init), clause(node.update)];
  const loop = { test: clause(node.test), body: compileList(node.body) };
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
    shell.report(`\`${name}': not a valid identifier`);
    return 1;
  }
  const head = { start: node.start, end: (node.words?.at(-1) ?? node.name).end };
  const values: Bytes[] = [];
  const menu = node.type === 'select' ? new Menu(shell, values) : undefined;
  let index = 0;
  const take = (value: Bytes | undefined): number => {
    if (value === undefined) return REFUSED;
    shell.step?.notes.push({ type: 'turn', name, value, index, count: values.length });
    if (setLoopVariable(shell, name, value, !menu)) return 0;
    if (shell.options.posix) throw new ShellError(true);
    return REFUSED;
  };
  const turn: Run = () => {
    if (shell.options.xtrace && !(menu && index > 0)) xtrace(shell, heading);
    return menu ? later(menu.choose(), take) : take(values[index]);
  };
  const announced: Run = () => announce(shell, node.line, heading, turn);
  const firstTurn: Run = () => after(expand(shell, values), () => (values.length > 0 ? announced(shell) : NO_MORE));

  let status = 0;
  for (; index === 0 || menu || index < values.length; index++) {
    if (shell.process.tick()) yield* breathe(shell);
    shell.line = node.line;
    const begun = recordStep(shell, node, 'for', head, index === 0 ? firstTurn : announced);
    const outcome = typeof begun === 'number' ? begun : yield* begun;
    if (outcome !== 0) return outcome === NO_MORE ? 0 : 1;
    const result = body(shell);
    status = typeof result === 'number' ? result : yield* result;
    if (shell.jump && leaves(shell)) break;
  }
  return status;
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
