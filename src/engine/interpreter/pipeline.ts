import type { OpenFile } from '../kernel/open-file.ts';
import type { Process } from '../kernel/process.ts';
import { SIGINT, SIGQUIT } from '../kernel/signals.ts';
import { after, settle, type Task } from '../kernel/task.ts';
import type { Command, Pipeline } from '../syntax/tree.ts';
import type { ProcessRole } from '../trace/changes.ts';
import { ShellError } from '../variables/errors.ts';
import { compile, compiled } from './compile.ts';
import { Exit, type Run } from './control.ts';
import { decidingStage, type Job, startJob, waitForeground } from './jobs.ts';
import type { Shell } from './shell.ts';
import { announce, asCondition, conclude } from './steps.ts';
import { forkCommand } from './subshell.ts';
import { canMakePipe } from './substitution.ts';
import { timed } from './timing.ts';

const nothing: Run = () => 0;

/** Forks each command, joined by pipes. With `keepOutput`, the last one writes to a pipe too, whose reader it gives. */
function* forkStages(
  shell: Shell,
  commands: readonly Command[],
  role: ProcessRole,
  keepOutput = false,
): Task<[Process[], OpenFile | undefined]> {
  if ((commands.length > 1 || keepOutput) && !canMakePipe(shell, 'pipeline')) {
    throw shell.interactive ? new ShellError() : new Exit(129);
  }
  const processes: Process[] = [];
  let input: OpenFile | undefined;
  try {
    for (const [index, command] of commands.entries()) {
      if (command.type === 'simple') yield* settle(announce(shell, command.line, command, nothing));
      const stage = forkCommand(shell, role, command);
      if (command.type === 'simple') stage.traps.debug = stage.traps.error = undefined;
      stage.inPipeline = commands.length > 1 || keepOutput;
      const { process } = stage;
      processes.push(process);
      if (input) process.descriptors.set(0, input);
      input?.release();
      input = undefined;
      if (index === commands.length - 1 && !keepOutput) break;
      const { reader, writer } = process.kernel.pipe();
      process.descriptors.set(1, writer);
      input = reader.retain();
    }
  } catch (error) {
    input?.release();
    throw error;
  }
  return [processes, input];
}

/** Under `lastpipe`, the last command runs in the shell itself, so its variables stay. */
function* runLastHere(shell: Shell, command: Command, input: OpenFile): Task<number> {
  const { descriptors } = shell.process;
  const previous = descriptors.find(0)?.retain();
  descriptors.set(0, input);
  input.release();
  try {
    return yield* settle(compiled(command)(shell));
  } finally {
    descriptors.set(0, previous);
    previous?.release();
  }
}

function* runStages(shell: Shell, node: Pipeline): Task<number> {
  const { commands } = node;
  const lastHere = shell.options.lastpipe && !shell.options.monitor;
  const [processes, input] = yield* forkStages(
    shell,
    lastHere ? commands.slice(0, -1) : commands,
    'pipeline',
    lastHere,
  );
  const outputs = shell.observer && processes.map(({ descriptors }) => descriptors.find(1)?.target);
  const job = startJob(shell, processes, node);
  const last = input ? [yield* runLastHere(shell, commands.at(-1) as Command, input)] : [];
  const statuses = [...(yield* waitForeground(shell, job)), ...last];
  shell.pipeStatus = statuses;
  if (!shell.has.lastArgumentOutlivesPipelines) shell.lastArgument = '';
  const { pipefail } = shell.options;
  const from = decidingStage(statuses, pipefail);
  const status = statuses[from] ?? 0;
  if (outputs) {
    const stages = statuses.map((own, at) => {
      const output = at < commands.length - 1 ? outputs[at] : undefined;
      return { pid: processes[at]?.pid, pipe: output?.kind === 'pipe' ? output.pipe : undefined, status: own };
    });
    shell.tracer?.decide(
      { type: 'pipeline', node, stages, pipefail: shell.has.pipefail ? pipefail : undefined, from, status },
      shell,
    );
  }
  const trapped =
    shell.traps.error !== undefined && (commands.at(-1)?.type === 'simple' || shell.has.trapsSubshellErrors);
  return yield* settle(conclude(shell, status, trapped));
}

export function compilePipeline(node: Pipeline): Run {
  const [only] = node.commands;
  const stages: Run = node.commands.length > 1 ? (shell) => runStages(shell, node) : only ? compile(only) : nothing;
  const negated: Run = (shell) => {
    const { negatedDepth } = shell;
    shell.negatedDepth = shell.frame?.functionDepth ?? 0;
    return after(
      shell.options.errexit || shell.has.negationReachesCalls ? asCondition(shell, '!', stages) : stages(shell),
      (status) => {
        shell.negatedDepth = negatedDepth;
        if (shell.jump === 'return') return status;
        shell.status = status === 0 ? 1 : 0;
        shell.tracer?.decide({ type: 'negation', node, answer: status, status: shell.status }, shell);
        return shell.status;
      },
    );
  };
  const run = node.negated ? negated : stages;
  return node.time ? (shell) => timed(shell, run, node.time === 'posix') : run;
}

/** Enters a job that the shell does not wait for. */
export function runInBackground(shell: Shell, processes: Process[], node: Command): Job {
  const job = startJob(shell, processes, node);
  shell.jobs.add(job);
  shell.lastBackground = job.last.pid;
  if (shell.interactive) shell.process.printError(`[${job.id}] ${job.last.pid}\n`);
  return job;
}

/** Without job control, a background command is deaf to the keyboard's signals and does not read the shell's input. */
function* startInBackground(shell: Shell, node: Command, commands: readonly Command[]): Task<number> {
  const [processes] = yield* forkStages(shell, commands, 'background');
  const job = runInBackground(shell, processes, node);
  for (const { descriptors, dispositions, files } of job.group === undefined ? processes : []) {
    dispositions.set(SIGINT, 'ignore').set(SIGQUIT, 'ignore');
    if (descriptors.find(0) !== shell.invocation.standardInput) continue;
    descriptors.close(0);
    if (descriptors.hasRoom(1)) descriptors.set(0, yield* settle(files.open('/dev/null', 'read')));
  }
  shell.status = 0;
  shell.tracer?.decide({ type: 'background', node, status: 0 }, shell);
  return 0;
}

/** `command &` */
export function compileBackground(node: Command): Run {
  const commands = node.type === 'pipeline' && !node.negated && !node.time ? node.commands : [node];
  return (shell) => startInBackground(shell, node, commands);
}
