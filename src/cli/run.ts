import { basename } from 'node:path';
import { programsFor } from '../engine/catalog.ts';
import { commandOf } from '../engine/dialect/shells.ts';
import { runCommand } from '../engine/machine.ts';
import { CommandError } from './command-error.ts';
import { noteWebDamage, readScript } from './read-script.ts';
import { takeShell } from './shell-option.ts';
import { withStreams } from './streams.ts';

/** `shellscope run [--shell NAME] FILE [ARG...]`. The script is the only file of the host's that the machine has. */
export async function run(given: string[]): Promise<number> {
  const [shell, [path, ...args]] = takeShell(given);
  const programs = programsFor(shell);
  if (path === undefined) throw new CommandError("run needs a FILE\nTry 'shellscope --help'.");
  const name = basename(path);
  const script = readScript(path);
  const files = { [name]: script };
  const argv = [commandOf(shell), /^[-+]/.test(name) ? `./${name}` : name, ...args];
  await programs.loadAll();
  // A script that waits for ever, as on a FIFO that nobody opens, leaves Node nothing to do. It must not pass as a success.
  const stuck = (): void => {
    process.stderr.write('shellscope: the script is waiting for something that can never happen\n');
    process.exitCode = 1;
  };
  process.once('beforeExit', stuck);
  const { status } = await withStreams((streams) => runCommand(programs, argv, { files }, undefined, streams));
  process.off('beforeExit', stuck);
  if (status !== 0) noteWebDamage(path, script);
  return status;
}
