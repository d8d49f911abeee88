import type { Asker, Decision, LoopEnd } from '../../../engine/trace/decisions.ts';
import { type Entry, isSubshell, type ProcessRecord } from '../../../journal/records.ts';
import { ROLE_NAMES } from '../../names.ts';
import { code, count, joined, type Sentence, type Sentences, say, sentenceFor } from '../../sentence.ts';
import { type Context, sourceOf } from '../context.ts';
import { cell, fact } from '../items.ts';
import type { Explanation } from '../model.ts';
import { card, minor, type NoteOf } from './card.ts';
import { trapCause } from './traps.ts';

type DecisionOf<Type> = Extract<Decision, { type: Type }>;
type Loop = DecisionOf<'loop-end'>['node'];

const ERREXIT = code('set -e');

function outcome(status: number): string {
  return status === 0 ? 'succeeded (status 0)' : `failed (status ${status})`;
}

function keywordOf({ type }: Loop): Sentence {
  return code(type === 'arithmetic-for' ? 'for' : type);
}

function testOf(node: Loop, answer: number): Sentence {
  return node.type === 'arithmetic-for'
    ? say`The condition is ${`${answer === 0}`}`
    : say`The test of ${keywordOf(node)} ${outcome(answer)}`;
}

const LOOP_ENDS: Sentences<LoopEnd, 'by', [Loop, turns: number]> = {
  test: ({ answer }, node, turns) =>
    say`${testOf(node, answer)}, so ${turns === 0 ? 'the body is skipped and never runs' : `the loop ends after ${count(turns, 'turn')}`}.`,
  list: (_, __, turns) =>
    turns === 0
      ? say`The list is empty, so the body is skipped and never runs.`
      : say`The list has no more items, so the loop ends after ${count(turns, 'turn')}.`,
  break: () => say`${code('break')} ends the loop here, and the rest of it is skipped.`,
  'outer-jump': () => say`The jump is meant for a loop further out, so this loop ends on the way.`,
  return: () => say`${code('return')} ends this loop too.`,
  noexec: () => say`${code('set -n')} stops all running, so the loop ends.`,
  'end-of-input': () => say`No choice could be read, so the loop ends.`,
  error: () => say`An error in its head ends the loop.`,
};

const SPARED: Record<Asker | 'substitution', Sentence> = {
  if: say`is off within the test of an ${code('if')}`,
  while: say`is off within the test of a ${code('while')} loop`,
  until: say`is off within the test of an ${code('until')} loop`,
  '&&': say`is off for whatever comes before ${code('&&')}`,
  '||': say`is off for whatever comes before ${code('||')}`,
  '!': say`is off for a command after ${code('!')}`,
  substitution: say`does not reach inside a command substitution, ${code('$( )')}`,
};

/** What ends when a process ends: `the script`, `only this pipeline stage`. */
function whatEnds(process: ProcessRecord, entry: Entry): { name: Sentence; aside: Sentence } {
  const aside = ['That by itself does not end the shell that started it.'];
  if (isSubshell(process, entry.mark)) return { name: [`this ${ROLE_NAMES[process.role]}`], aside };
  if (process.parent)
    return { name: say`this shell, started as ${code(process.argv?.join(' ') ?? process.label)},`, aside };
  let root = entry;
  while (root.parent) root = root.parent;
  return { name: [root.position.source.kind === 'file' ? 'the script' : 'the shell'], aside: [] };
}

function errexitCard(decision: DecisionOf<'errexit'>, { journal, entry }: Context): Explanation {
  const before = entry.decisions.slice(0, entry.decisions.indexOf(decision));
  const whole = before.findLast(({ type }) => type === 'pipeline' || type === 'subshell')?.type ?? 'command';
  const { name, aside } = whatEnds(journal.process(decision.pid) ?? entry.process, entry);
  const why = say`The ${whole} failed with status ${decision.status} while ${ERREXIT} is on, so ${name} ends here.`;
  return { ...card(ERREXIT, joined([why, aside])), failed: true };
}

function sparedCard({ by }: DecisionOf<'errexit-spared'>, { entry }: Context): Explanation {
  const answered = entry.decisions.some(
    ({ type }) => ['branch', 'loop-end', 'another-turn', 'negation'].includes(type) || (type === 'link' && by === '||'),
  );
  const deep = !answered && by !== 'substitution' && entry.parent?.step.command === 'function';
  const why = say`${ERREXIT} ${SPARED[by]}${deep ? ', and in any function that is called there' : ''}, so it does not act on this failure.`;
  return minor(card(ERREXIT, why), answered && by !== 'substitution');
}

function branchCard({ node, clause, answer }: DecisionOf<'branch'>): Explanation {
  const keyword = code(clause === 0 ? 'if' : 'elif');
  const more = clause < node.clauses.length - 1;
  const test = say`The test of ${keyword} ${outcome(answer)}, so the commands after its ${code('then')}`;
  if (answer === 0) return card(keyword, say`${test} run${more || node.otherwise ? ', and the rest is skipped' : ''}.`);
  const next = more
    ? say`, and the next ${code('elif')} is tested`
    : node.otherwise
      ? say`, and those after ${code('else')} run`
      : '';
  return card(keyword, say`${test} are skipped${next}.`);
}

function linkCard({ node, link, answer, runs }: DecisionOf<'link'>, context: Context): Explanation {
  const { operator, command } = node.rest[link] as (typeof node.rest)[number];
  const rule = say`${code(operator)} goes on only after a ${operator === '&&' ? 'success' : 'failure'}`;
  return card(
    code(operator),
    say`${rule}. The status is ${answer}, so ${code(sourceOf(context, command))} ${runs ? 'runs next' : 'is skipped'}.`,
  );
}

/** A pipeline's card is made apart, since each of its stages shows it. */
const DECISIONS: {
  [Type in Decision['type']]: (decision: DecisionOf<Type>, context: Context) => Explanation | Explanation[];
} = {
  pipeline: () => [],
  background: () => [],
  subshell: ({ status }) =>
    minor(card(code('( )'), say`The subshell is over, and its status, ${status}, becomes ${code('$?')} outside it.`)),
  negation: ({ answer, status }) =>
    card(
      code('!'),
      say`${code('!')} turns the status into its opposite: ${answer} (${answer === 0 ? 'success' : 'failure'}) becomes ${status}.`,
    ),
  link: linkCard,
  branch: branchCard,
  'no-branch': ({ node }) =>
    minor(card(code(node.type), say`No command of a branch ran, so the status of the whole ${code(node.type)} is 0.`)),
  'fall-through': ({ node, clause }) => {
    const terminator = node.clauses[clause]?.terminator ?? '';
    const next =
      terminator === ';&' ? 'the next branch runs too, whatever its pattern' : 'the later patterns are tried too';
    return card(code(terminator), say`This branch ends in ${code(terminator)}, so ${next}.`);
  },
  'another-turn': ({ node, answer, turn }) =>
    card(keywordOf(node), say`${testOf(node, answer)}, so the body runs: turn ${turn}.`),
  continue: ({ node }) => card(keywordOf(node), say`${code('continue')} skips the rest of this turn of the loop.`),
  'loop-end': ({ node, end, turns }) => card(keywordOf(node), sentenceFor(LOOP_ENDS, 'by', end, node, turns)),
  errexit: errexitCard,
  'errexit-spared': sparedCard,
  trap: (decision) => {
    const { trap, because } = trapCause(decision);
    return card(code('trap'), say`Next, ${trap} runs, because ${because}.`);
  },
  'trap-end': ({ status }, { entry }) =>
    status === entry.step.status
      ? []
      : minor(card(code('trap'), say`The trap is over, and ${code('$?')} is put back to ${status}.`)),
};

/** What the shell made of the step's status. */
export function flowCards(context: Context, decision: Decision): Explanation | Explanation[] {
  return DECISIONS[decision.type](decision as never, context);
}

function whatReturns({ journal, entry }: Context): Sentence | undefined {
  let call = entry.parent;
  while (call && call.step.command !== 'function' && !/^(\.|source)$/.test(call.step.argv?.[0] ?? ''))
    call = call.parent;
  // Bash 5.3's `${ list; }` has a scope as a function does, but no call.
  const scope = journal.scopesAfter(entry).findLast(({ kind }) => kind === 'function');
  if (scope?.name.startsWith('${') && scope.enteredAt > Math.max(call?.mark ?? 0, entry.process.forkedAt))
    return say`this ${code(scope.name)}`;
  if (call?.process !== entry.process) return undefined;
  return call.step.command === 'function' ? code(call.step.argv?.[0] ?? '') : ['the file that was sourced'];
}

export function leaveCard({ by, given, status }: NoteOf<'leave'>, context: Context): Explanation {
  const returning = by === 'return' ? whatReturns(context) : undefined;
  const { name, aside } = returning ? { name: returning, aside: [] } : whatEnds(context.entry.process, context.entry);
  const source =
    given === undefined
      ? say`It was given no number, so that status is taken from ${code('$?')}.`
      : given === status
        ? []
        : say`A status goes from 0 to 255, so ${`${given}`} wraps round to ${status}.`;
  return card(code(by), joined([say`${name} ends here, with status ${status}.`, source, aside]));
}

export function turnCard({ name, value, index, count: total }: NoteOf<'turn'>, { entry }: Context): Explanation {
  const variable = [fact('Variable', cell(name, value, 'kept'))];
  if (entry.step.node?.type !== 'select') return card(code('for'), say`Turn ${index + 1} of ${total}.`, variable);
  return card(
    code('select'),
    say`${code(name)} gets the item that was chosen, or nothing if the answer is not on the menu.`,
    variable,
  );
}
