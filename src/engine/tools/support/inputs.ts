import { type SystemError, systemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { quoteIfNeeded } from './quote-name.ts';
import type { Tool } from './tool.ts';

/**
 * Opens each file in turn, `-` or no file at all meaning standard input, and closes it after `use`.
 * A file that cannot be opened or read is reported, by default as `name: reason`, and the others still have their turn.
 */
export function* eachInput<Name extends string>(
  tool: Tool<Name>,
  names: readonly Bytes[],
  use: (descriptor: number, name: Bytes) => Task<void>,
  report = (name: Bytes, error: SystemError, _opened: boolean): void =>
    tool.fail(`${quoteIfNeeded(name)}: ${error.message}`),
): Task<void> {
  for (const name of names.length > 0 ? names : ['-']) {
    let descriptor: number | undefined;
    try {
      descriptor = name === '-' ? 0 : yield* tool.process.open(name);
      yield* use(descriptor, name);
    } catch (error) {
      if (tool.out.failed) throw error;
      tool.process.files.failure = { code: systemError(error).code, path: name };
      report(name, systemError(error), descriptor !== undefined);
    } finally {
      if (descriptor) tool.process.descriptors.close(descriptor);
    }
  }
}
