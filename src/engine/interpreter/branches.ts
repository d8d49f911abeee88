import { compileText, type TextExpander } from '../expansion/word.ts';
import { after, type Eventually, later } from '../kernel/task.ts';
import type { Case, If, Span, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { extended } from '../text/short-list.ts';
import type { Run } from './control.ts';
import { compileList } from './lists.ts';
import { Matcher } from './matcher.ts';
import type { Shell } from './shell.ts';
import { asCondition, asStep, recordStep } from './steps.ts';
import { xtrace } from './xtrace.ts';

function takeNoBranch(shell: Shell, node: If | Case): number {
  shell.tracer?.decide({ type: 'no-branch', node, status: 0 }, shell);
  return (shell.status = 0);
}

/** `runs` has each clause's test and body in turn, and then the `else`. Each is compiled when it is first reached. */
function testFrom(
  known: number | undefined,
  shell: Shell,
  node: If,
  runs: (Run | undefined)[],
  from: number,
): Eventually<number> {
  const { clauses, otherwise } = node;
  for (let index = from; index < clauses.length; index++) {
    const { condition, body } = clauses[index] as If['clauses'][number];
    const test = (runs[2 * index] ??= compileList(condition));
    const status = index === from && known !== undefined ? known : asCondition(shell, 'if', test);
    if (typeof status !== 'number') return later(status, testFrom, shell, node, runs, index);
    if (shell.jump) return status;
    shell.tracer?.decide({ type: 'branch', node, clause: index, answer: status }, shell);
    if (status === 0) return (runs[2 * index + 1] ??= compileList(body))(shell);
  }
  return otherwise ? (runs[2 * clauses.length] ??= compileList(otherwise))(shell) : takeNoBranch(shell, node);
}

export function compileIf(node: If): Run {
  const runs = new Array<Run | undefined>(2 * node.clauses.length + 1);
  return (shell) => testFrom(undefined, shell, node, runs, 0);
}

interface Choice {
  readonly word: Word;
  readonly clause: number;
  matcher: Matcher | undefined;
}

/** A `case`, compiled as far as it has been reached. */
interface Plan {
  readonly node: Case;
  readonly head: Span;
  readonly expandSubject: TextExpander;
  readonly choices: readonly Choice[];
  readonly bodies: (Run | undefined)[];
  /** The head passes its findings on through these, with no chance for another `case` to run in between. */
  chosen: number;
  subject: Bytes;
}

/** Finds the first clause from `from` on that matches, or -1. Gives the status of the step that looks. */
function choose(subject: Bytes, shell: Shell, plan: Plan, from: number, position: number): Eventually<number> {
  const { choices } = plan;
  for (let index = position; index < choices.length; index++) {
    const choice = choices[index] as Choice;
    if (choice.clause < from) continue;
    const matched = (choice.matcher ??= new Matcher(choice.word, 'case', undefined)).matches(shell, subject);
    if (matched === true) return settleOn(plan, choice.clause, subject, from);
    if (matched) return later(matched, chooseLater, subject, shell, plan, from, index);
  }
  return settleOn(plan, -1, subject, from);
}

/** Only a search after `;;&` can fail. */
function settleOn(plan: Plan, clause: number, subject: Bytes, from: number): number {
  plan.chosen = clause;
  plan.subject = subject;
  return clause < 0 && from > 0 ? 1 : 0;
}

function chooseLater(
  matched: boolean,
  subject: Bytes,
  shell: Shell,
  plan: Plan,
  from: number,
  index: number,
): Eventually<number> {
  if (!matched) return choose(subject, shell, plan, from, index + 1);
  return settleOn(plan, (plan.choices[index] as Choice).clause, subject, from);
}

function runClause(shell: Shell, plan: Plan, subject: Bytes, clause: number): Eventually<number> {
  const { node, bodies } = plan;
  const { body, terminator } = node.clauses[clause] as Case['clauses'][number];
  const result = body.items.length > 0 ? (bodies[clause] ??= compileList(body))(shell) : takeNoBranch(shell, node);
  return terminator === ';;' || clause === bodies.length - 1 ? result : runOn(shell, plan, subject, clause, result);
}

/** After `;&` or `;;&`. */
function runOn(
  shell: Shell,
  plan: Plan,
  subject: Bytes,
  clause: number,
  result: Eventually<number>,
): Eventually<number> {
  const { node, head } = plan;
  return after(result, (status) => {
    if (shell.jump) return status;
    shell.tracer?.decide({ type: 'fall-through', node, clause }, shell);
    if (node.clauses[clause]?.terminator === ';&') return runClause(shell, plan, subject, clause + 1);
    const search: Run = () => choose(subject, shell, plan, clause + 1, 0);
    return after(recordStep(shell, node, 'case', head, search), (missed) =>
      missed ? status : runChosen(0, shell, plan),
    );
  });
}

function runChosen(_: unknown, shell: Shell, plan: Plan): Eventually<number> {
  const { chosen } = plan;
  plan.chosen = -1;
  return chosen < 0 ? takeNoBranch(shell, plan.node) : runClause(shell, plan, plan.subject, chosen);
}

export function compileCase(node: Case): Run {
  const { clauses, subject } = node;
  let choices: Choice[] | undefined;
  for (let clause = 0; clause < clauses.length; clause++) {
    for (const word of clauses[clause]?.patterns ?? [])
      choices = extended(choices, { word, clause, matcher: undefined });
  }
  const plan: Plan = {
    node,
    head: { start: node.start, end: subject.end },
    expandSubject: compileText(subject, 'case-subject'),
    choices: choices ?? [],
    bodies: new Array(clauses.length),
    chosen: -1,
    subject: '',
  };
  const examine: Run = (shell) => {
    if (shell.options.xtrace) xtrace(shell, `case ${subject.text} in`);
    const text = plan.expandSubject(shell, shell.step?.words);
    return typeof text === 'string' ? choose(text, shell, plan, 0, 0) : later(text, choose, shell, plan, 0, 0);
  };
  const runHead = asStep(node, 'case', plan.head, examine, `case ${subject.text} in `);
  return (shell) => {
    const status = runHead(shell);
    return typeof status === 'number' ? runChosen(status, shell, plan) : later(status, runChosen, shell, plan);
  };
}
