import type { Making } from '../dialect/problems.ts';
import { systemError } from '../kernel/errors.ts';
import { after, settle, type Task } from '../kernel/task.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { Parser } from '../syntax/parser.ts';
import { printSubstitution } from '../syntax/print-words.ts';
import type {
  BackquoteSubstitution,
  Command,
  CommandSubstitution,
  Fragment,
  List,
  ProcessSubstitution,
  Word,
} from '../syntax/tree.ts';
import { childrenOf } from '../syntax/walk.ts';
import type { Bytes } from '../text/bytes.ts';
import type { ProcessRole } from '../trace/changes.ts';
import type { Source, SubstitutionTrace } from '../trace/events.ts';
import { print } from './builtin-call.ts';
import { compileTarget } from './redirections.ts';
import { runInSameShell } from './same-shell.ts';
import type { Shell } from './shell.ts';
import { runSource } from './source.ts';
import { forkCommand, forkShell } from './subshell.ts';

type Substitution = CommandSubstitution | BackquoteSubstitution;

function bodyOf(part: Substitution | ProcessSubstitution): List | undefined {
  if (part.type !== 'backquote-substitution') return part.body;
  try {
    return /^\s*</.test(part.body.text) ? new Parser(part.body.text).next() : undefined;
  } catch (error) {
    if (error instanceof ShellSyntaxError) return undefined;
    throw error;
  }
}

/** The `file` of `$(< file)`. */
function fileToRead(part: Substitution | ProcessSubstitution): Word | undefined {
  const items = bodyOf(part)?.items;
  const command = items?.length === 1 ? items[0]?.command : undefined;
  if (command?.type !== 'simple' || command.words.length + command.assignments.length > 0) return undefined;
  const [only, ...others] = command.redirections;
  return only?.operator === '<' && !only.descriptor && others.length === 0 ? only.target : undefined;
}

function* readFile(shell: Shell, word: Word): Task<[output: Bytes, status: number]> {
  const paths: Bytes[] = [];
  yield* settle(compileTarget(word)(shell, paths));
  try {
    if (paths.length === 1) return [yield* shell.process.readFile(paths[0] as Bytes), 0];
    shell.report({ kind: 'ambiguous-redirect', word: word.text, fields: paths });
  } catch (thrown) {
    const error = systemError(thrown);
    if (error.code === 'EISDIR') return ['', 0];
    shell.report({ kind: 'file-error', path: paths[0] as Bytes, code: error.code, action: 'input' });
  }
  return ['', 1];
}

function forkReading(shell: Shell, role: ProcessRole, source: Source, line: number, fragment?: Fragment): Shell {
  const subshell = forkShell(shell, role, fragment?.text ?? source.text, (child) =>
    runSource(child, source, { line, origin: 'command substitution', fragment }),
  );
  subshell.subshellDepth++;
  return subshell;
}

function namesAlias(shell: Shell, command: Command): boolean {
  if (command.type !== 'simple') return childrenOf(command).some((child) => namesAlias(shell, child));
  const [name] = command.words;
  return name !== undefined && shell.aliases.has(name.text);
}

/** Bash reads the commands again each time that they run, which shows only in their aliases. */
function forkList(shell: Shell, role: ProcessRole, body: List): Shell {
  if (!shell.options.expand_aliases || shell.has.aliasesWhenRead || !namesAlias(shell, body))
    return forkCommand(shell, role, body);
  return forkReading(
    shell,
    role,
    { kind: 'string', name: shell.source.name, text: printSubstitution(body) },
    shell.line,
  );
}

function forkSubstitution(shell: Shell, part: Substitution): Shell {
  if (part.type === 'command-substitution') return forkList(shell, 'command-substitution', part.body);
  return forkReading(shell, 'command-substitution', shell.source, part.body.line, part.body);
}

/** Whether `ulimit -n` leaves room for both ends of a pipe. If not, it reports the failure. */
export function canMakePipe(shell: Shell, making: Making): boolean {
  if (shell.process.descriptors.hasRoom(2)) return true;
  shell.reportAfter(`${shell.name}: `, { kind: 'out-of-descriptors', making, code: 'EMFILE' });
  return false;
}

function* capture(
  shell: Shell,
  part: Substitution,
  trace: SubstitutionTrace | undefined,
): Task<[output: Bytes, status: number]> {
  const { process } = shell;
  if (!canMakePipe(shell, 'command-substitution')) return ['', shell.status];
  const subshell = forkSubstitution(shell, part);
  const { reader, writer } = process.kernel.pipe();
  subshell.process.descriptors.set(1, writer);
  subshell.errexitDropped ||= shell.options.errexit && !shell.options.inherit_errexit;
  subshell.options.errexit &&= shell.options.inherit_errexit;
  subshell.options.verbose = false;
  if (shell.has.substitutionsForgetConditions) subshell.asker = undefined;
  if (shell.has.substitutionsListTraps) subshell.traps.listAs(shell.traps);
  if (part.type === 'command-substitution') subshell.traceDepth++;
  if (trace) trace.pid = subshell.process.pid;
  const descriptor = process.descriptors.add(reader, 3);
  let output: Bytes;
  try {
    output = yield* process.readAll(descriptor);
  } finally {
    process.descriptors.close(descriptor);
  }
  return [output, yield* process.wait(subshell.process)];
}

/** `$(list)`: what a subshell prints, without its trailing newlines. */
export function* substituteCommand(
  shell: Shell,
  part: Substitution,
  trace: SubstitutionTrace | undefined,
): Task<Bytes> {
  const sameShell = part.type === 'command-substitution' ? part.sameShell : undefined;
  const file = shell.has.fileSubstitution && !sameShell ? fileToRead(part) : undefined;
  const work = sameShell
    ? runInSameShell(shell, part as CommandSubstitution)
    : file
      ? readFile(shell, file)
      : capture(shell, part, trace);
  let [output, status] = yield* work;
  if (shell.process.pendingSignals.length > 0) shell.traps.raiseUntrapped();
  shell.substitutionStatus = status;
  if (shell.has.substitutionsSetStatus) shell.status = status;
  if (output.includes('\0')) {
    shell.report({ kind: 'null-byte' });
    output = output.replaceAll('\0', '');
  }
  let end = output.length;
  while (sameShell !== 'reply' && output.charCodeAt(end - 1) === 10) end--;
  const result = output.slice(0, end);
  if (trace) Object.assign(trace, { result, status, trimmedNewlines: output.length - end });
  return result;
}

/** The highest free descriptor below 64, which is where Bash keeps the pipes that it makes for a script. */
export function highDescriptor({ process }: Shell): number {
  // Where `ulimit -n` forbids the move, the pipe stays where it was made.
  let descriptor = process.limits.descriptors < 64 ? 3 : 63;
  while (descriptor > 3 && process.descriptors.find(descriptor)) descriptor--;
  return descriptor;
}

/** `<(list)` and `>(list)`: the path of a pipe from or to a subshell. */
export function substituteProcess(
  shell: Shell,
  part: ProcessSubstitution,
  trace: SubstitutionTrace | undefined,
): Bytes {
  if (!canMakePipe(shell, 'process-substitution')) return '';
  const file = shell.has.fileInProcessSubstitution ? fileToRead(part) : undefined;
  const subshell = file
    ? forkShell(shell, 'process-substitution', file.text, (child) =>
        after(readFile(child, file), ([text, status]) => print(child, text, status)),
      )
    : forkList(shell, 'process-substitution', part.body);
  const { process } = subshell;
  const { reader, writer } = process.kernel.pipe();
  const reads = part.direction === '<';
  process.descriptors.set(reads ? 1 : 0, reads ? writer : reader);
  subshell.traceDepth++;
  const descriptor = shell.process.descriptors.add(reads ? reader : writer, highDescriptor(shell));
  shell.substitutions.push(descriptor);
  shell.lastBackground = process.pid;
  shell.jobs.remember(process);
  const result = `/dev/fd/${descriptor}`;
  if (trace) Object.assign(trace, { result, pid: process.pid });
  return result;
}
