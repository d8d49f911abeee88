#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { SHELL_NAMES } from '../engine/dialect/shells.ts';
import { CommandError } from './command-error.ts';

const HELP = `Usage:
  shellscope [--port N] [--host H]   Serve the playground, by default on 127.0.0.1:4180
  shellscope run FILE [ARG...]       Run a script in the engine, with this process's input, output and status
  shellscope explain FILE [--json]   Show each expansion of a script; its arguments go after --
  shellscope compare FILE [OTHER] [--shell A --shell B] [-- ARG...]
                                     Run a script in all four shells, in those named, or beside another version,
                                     show where the runs part, and exit with 1 if their results differ
  shellscope link FILE [FILE...] [--site URL] [-- ARG...]
                                     Print a link that opens the first file as the script, with the others beside it
  shellscope lesson FILE... [--site URL]
                                     Check lessons, and print a link that opens them as a course
  shellscope --help | --version

Before FILE, --shell NAME chooses one of ${SHELL_NAMES.join(', ')}. The first is the default.
`;

/** Each gets the arguments after its name, and gives the exit status. */
const COMMANDS = new Map<string, (args: string[]) => Promise<number>>([
  ['link', async (args) => (await import('./link.ts')).link(args)],
  ['lesson', async (args) => (await import('./lesson.ts')).lesson(args)],
  ['compare', async (args) => (await import('./compare.ts')).compare(args)],
  ['run', async (args) => (await import('./run.ts')).run(args)],
  ['explain', async (args) => (await import('./explain.ts')).explainCommand(args)],
]);

async function main(args: string[]): Promise<number> {
  const [first = '', ...rest] = args;
  const command = COMMANDS.get(first);
  if (['--help', '-h'].includes((command ? rest[0] : args.at(-1)) ?? '')) process.stdout.write(HELP);
  else if (command) return command(rest);
  else if (first === '--version') process.stdout.write(`${version}\n`);
  else if (first !== '' && !first.startsWith('-')) throw new CommandError(`unknown command: ${first}\n${HELP.trim()}`);
  else await (await import('./serve.ts')).serve(args, fileURLToPath(new URL('../site', import.meta.url)));
  return 0;
}

main(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error) => {
    if (!(error instanceof CommandError)) throw error;
    process.stderr.write(`shellscope: ${error.message}\n`);
    process.exitCode = error.status;
  },
);
