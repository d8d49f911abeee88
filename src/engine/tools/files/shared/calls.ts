import { SystemError, systemError } from '../../../kernel/errors.ts';
import { type Eventually, PAUSE, type Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { quoteName } from '../../support/quote-name.ts';
import type { Tool } from '../../support/tool.ts';

/** Gives the result of a system call, or its error. */
export function attempt<T>(action: () => T): T | SystemError {
  try {
    return action();
  } catch (error) {
    return systemError(error);
  }
}

/** Makes a system call. If it fails, the tool reports `problem 'path': reason` and will fail. */
export function succeeds(tool: Tool, problem: Bytes, path: Bytes, action: () => void): boolean {
  const outcome = attempt(action);
  if (!(outcome instanceof SystemError)) return true;
  tool.fail(`${problem} ${quoteName(path)}: ${outcome.message}`);
  return false;
}

/** Does the work for each of many files, and lets other processes and the reader of the output keep up. */
export function* forEach<T>(
  tool: Tool,
  items: Iterable<T>,
  work: (item: T) => Eventually<void> | Task<unknown>,
): Task<void> {
  for (const item of items) {
    const task = work(item);
    if (task) yield task;
    if (tool.out.full) yield* tool.out.flush();
    if (tool.process.tick()) yield PAUSE;
  }
}

/** Asks on standard error, and takes one line of standard input as the answer. */
export function* confirm(tool: Tool, question: Bytes, prefix = `${tool.name}: `): Task<boolean> {
  const { process } = tool;
  yield* tool.out.flush();
  process.printError(`${prefix}${question}? `);
  const first = yield* process.read(0, 1);
  for (let byte = first; byte !== '' && byte !== '\n'; ) byte = yield* process.read(0, 1);
  return first === 'y' || first === 'Y';
}
