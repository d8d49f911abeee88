import { Programs } from '../engine/kernel/programs.ts';
import { runCommand } from '../engine/machine.ts';
import { TOOLS } from '../engine/tools/catalog.ts';
import { type Outcome, runRealBash } from './real-bash.ts';

/** One run of one tool. */
export interface Invocation {
  argv: string[];
  stdin?: string;
  /** By name, in the working directory. */
  files?: Record<string, string>;
}

const programs = new Programs(TOOLS);
const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const MARK = '\x1e\x1d';

export function invoke({ argv, stdin = '', files }: Invocation, signal?: AbortSignal): Promise<Outcome> {
  return runCommand(programs, argv, { stdin, files, signal });
}

/** Runs each with the machine's own tool and with ours, and gives those that differ. */
export async function disagreements(
  invocations: Invocation[],
): Promise<(Invocation & { real: Outcome; ours: Outcome })[]> {
  const commands = invocations.map(
    ({ argv, stdin = '', files = {} }) =>
      Object.entries(files)
        .map(([name, text]) => `printf %s ${quote(text)} >${quote(name)}; `)
        .join('') +
      `printf %s ${quote(stdin)} | ${argv.map(quote).join(' ')}; printf '${MARK}%s${MARK}' $?; printf '${MARK}' >&2\n`,
  );
  const { stdout, stderr, status } = runRealBash(commands.join(''), 60_000 + 500 * commands.length);
  if (status === null) throw new Error('the real tools ran out of time');
  const outputs = stdout.split(MARK);
  const errors = stderr.split(MARK);
  const found = [];
  for (const [index, invocation] of invocations.entries()) {
    const real = {
      stdout: outputs[2 * index] ?? '',
      stderr: errors[index] ?? '',
      status: Number(outputs[2 * index + 1]),
    };
    const ours = await invoke(invocation);
    if (JSON.stringify(real) !== JSON.stringify(ours)) found.push({ ...invocation, real, ours });
  }
  return found;
}
