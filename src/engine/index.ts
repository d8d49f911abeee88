import { programsFor } from './catalog.ts';
import { commandOf, shellNamed } from './dialect/shells.ts';
import { type Options, type Result, runCommand, type Streams } from './machine.ts';
import type { Observer } from './trace/events.ts';

export type { Options, Result };

/** Like `run`, with an observer that hears everything that happens. */
export async function runObserved(
  source: string,
  options: Options,
  observer: Observer | undefined,
  streams?: Streams,
): Promise<Result> {
  const shell = shellNamed(options.shell);
  const programs = programsFor(shell);
  const files = { ...options.files, 'main.sh': source };
  await programs.preload(JSON.stringify([files, options.args, options.env, options.stdin]));
  return runCommand(
    programs,
    [commandOf(shell), 'main.sh', ...(options.args ?? [])],
    { ...options, files },
    observer,
    streams,
  );
}

/**
 * Saves `source` as `/home/user/main.sh`, runs `bash main.sh` there, and waits for its background jobs.
 * Whatever the script does, it resolves. Only an unknown `shell` makes it reject.
 */
export function run(source: string, options: Options = {}): Promise<Result> {
  return runObserved(source, options, undefined);
}
