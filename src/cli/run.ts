import { basename } from 'node:path';
import { programsFor } from '../engine/catalog.ts';
import { commandOf } from '../engine/dialect/shells.ts';
import { runCommand } from '../engine/machine.ts';
import { CommandError } from './command-error.ts';
import { noteWebDamage, readScript } from './read-script.ts';
import { takeShell } from './shell-option.ts';
import { watchForDeadlock, withStreams } from './streams.ts';

/** `shellscope run [--shell NAME] FILE [ARG...]`. The script is the only file of the host's that the machine has. */
export async function run(given: string[]): Promise<number> {
  const [shell, [path, ...args]] = takeShell(given);
  const programs = programsFor(shell);
  if (path === undefined) throw new CommandError("run needs a FILE\nTry 'shellscope --help'.");
  const name = basename(path);
  const script = readScript(path);
  const files = { [name]: script };
  const argv = [commandOf(shell), /^[-+]/.test(name) ? `./${name}` : name, ...args];
  await programs.preload([script, ...argv].join(' '));
  const ended = watchForDeadlock(1);
  const { status } = await withStreams((streams) => runCommand(programs, argv, { files }, undefined, streams));
  ended();
  if (status !== 0) noteWebDamage(path, script);
  return status;
}
