import { OpenRegularFile } from '../kernel/open-file.ts';
import type { Task } from '../kernel/task.ts';
import { call, settle } from '../kernel/task.ts';
import { checkLimit } from '../limits.ts';
import type { CommandSubstitution } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { ShellError } from '../variables/errors.ts';
import { compiled } from './compile.ts';
import type { Shell } from './shell.ts';

/** Like a function, the commands have a scope for locals and can `return`, but they keep the positional parameters. */
function* runInScope(shell: Shell, { body, sameShell }: CommandSubstitution): Task<Bytes | undefined> {
  const { variables, options, line, step, commandName, command, asker } = shell;
  const { errexit } = options;
  const scope = variables.enter('function', sameShell === 'reply' ? '${| }' : '${ }', line);
  if (sameShell === 'reply') variables.create('REPLY', scope);
  options.errexit &&= options.inherit_errexit;
  shell.commandName = undefined;
  shell.substitutionDepth++;
  shell.traceDepth++;
  try {
    shell.status = shell.substitutionStatus = yield* call(settle(compiled(body)(shell)));
    if (shell.jump === 'return') shell.jump = undefined;
    return variables.findIn(scope, 'REPLY')?.text;
  } catch (error) {
    // An error abandons only these commands.
    if (!(error instanceof ShellError) || error.fatal) throw error;
    shell.status = error.status;
    return undefined;
  } finally {
    shell.traps.unwind(() => variables.leave());
    options.errexit ||= errexit;
    shell.substitutionDepth--;
    shell.traceDepth--;
    Object.assign(shell, { line, step, commandName, command, asker });
  }
}

/** What `${ list; }` prints, or what `${| list; }` leaves in REPLY. Both run in the shell itself. */
export function* runInSameShell(shell: Shell, part: CommandSubstitution): Task<[output: Bytes, status: number]> {
  checkLimit('eval depth', shell.substitutionDepth + 1);
  if (part.sameShell === 'reply') return [(yield* runInScope(shell, part)) ?? '', shell.status];
  const { descriptors, kernel } = shell.process;
  const file = kernel.volume.newFile(0o600);
  const previous = descriptors.find(1)?.retain();
  const output = new OpenRegularFile(kernel.volume, file, undefined, false, true, false).retain();
  descriptors.set(1, output);
  try {
    yield* runInScope(shell, part);
    return [file.content, shell.status];
  } finally {
    descriptors.set(1, previous);
    previous?.release();
    output.release();
  }
}
