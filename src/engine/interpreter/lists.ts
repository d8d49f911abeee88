import { type Eventually, later, type Task } from '../kernel/task.ts';
import type { AndOr, List } from '../syntax/tree.ts';
import { compile } from './compile.ts';
import type { Run } from './control.ts';
import { compileBackground } from './pipeline.ts';
import type { Shell } from './shell.ts';
import { asCondition } from './steps.ts';

function* resumeList(shell: Shell, pending: Task<number>, runs: readonly Run[], from: number): Task<number> {
  let status = yield* pending;
  for (let index = from; index < runs.length && !shell.jump; index++) {
    const next = (runs[index] as Run)(shell);
    status = typeof next === 'number' ? next : yield* next;
  }
  return status;
}

type Item = List['items'][number];

function compileItem({ command, separator }: Item): Run {
  return separator === '&' ? compileBackground(command) : compile(command);
}

export function compileList({ items }: List): Run {
  return items.length === 1 ? compileItem(items[0] as Item) : inOrder(items.map(compileItem));
}

function inOrder(runs: readonly Run[]): Run {
  return (shell) => {
    let status: Eventually<number> = 0;
    for (let index = 0; index < runs.length && !shell.jump; index++) {
      status = (runs[index] as Run)(shell);
      if (typeof status !== 'number') return resumeList(shell, status, runs, index + 1);
    }
    return status;
  };
}

/** `runs` has the commands that have been reached, compiled. */
function linkFrom(
  previous: number,
  shell: Shell,
  node: AndOr,
  runs: (Run | undefined)[],
  from: number,
): Eventually<number> {
  const { first, rest } = node;
  let status = previous;
  for (let index = from; index <= rest.length && !shell.jump; index++) {
    const link = index > 0 ? rest[index - 1] : undefined;
    const wanted = !link || (link.operator === '&&') === (status === 0);
    if (link) shell.tracer?.decide({ type: 'link', node, link: index - 1, answer: status, runs: wanted }, shell);
    if (!wanted) continue;
    const run = (runs[index] ??= compile(link ? link.command : first));
    if (index === rest.length) return run(shell);
    const result = asCondition(shell, (rest[index] as AndOr['rest'][number]).operator, run);
    if (typeof result !== 'number') return later(result, linkFrom, shell, node, runs, index + 1);
    status = result;
  }
  return status;
}

export function compileAndOr(node: AndOr): Run {
  const runs = new Array<Run | undefined>(node.rest.length + 1);
  return (shell) => linkFrom(0, shell, node, runs, 0);
}
