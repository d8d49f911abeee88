import { type Eventually, later, type Task } from '../kernel/task.ts';
import type { AndOr, Command, List } from '../syntax/tree.ts';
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

export function compileList({ items }: List): Run {
  const runs = items.map(({ command, separator }) =>
    separator === '&' ? compileBackground(command) : compile(command),
  );
  if (runs.length === 1) return runs[0] as Run;
  return (shell) => {
    let status: Eventually<number> = 0;
    for (let index = 0; index < runs.length && !shell.jump; index++) {
      status = (runs[index] as Run)(shell);
      if (typeof status !== 'number') return resumeList(shell, status, runs, index + 1);
    }
    return status;
  };
}

export function compileAndOr(node: AndOr): Run {
  const { first, rest } = node;
  const commands = [first, ...rest.map((link) => link.command)];
  const runs: (Run | undefined)[] = commands.map(() => undefined);
  const onSuccess = [true, ...rest.map((link) => link.operator === '&&')];
  const proceed = (previous: number, shell: Shell, from: number): Eventually<number> => {
    let status = previous;
    for (let index = from; index < runs.length && !shell.jump; index++) {
      const wanted = onSuccess[index] === (status === 0);
      if (index > 0) shell.tracer?.decide({ type: 'link', node, link: index - 1, answer: status, runs: wanted }, shell);
      if (!wanted) continue;
      const run = (runs[index] ??= compile(commands[index] as Command));
      if (index === runs.length - 1) return run(shell);
      const result = asCondition(shell, onSuccess[index + 1] ? '&&' : '||', run);
      if (typeof result !== 'number') return later(result, proceed, shell, index + 1);
      status = result;
    }
    return status;
  };
  return (shell) => proceed(0, shell, 0);
}
