import type { ShellName } from '../../engine/dialect/shells.ts';
import { commandOf } from '../../engine/dialect/shells.ts';
import { run } from '../../engine/index.ts';
import { Random } from '../../engine/kernel/random.ts';
import { singleQuote } from '../../engine/text/quoting.ts';
import { runRealShell } from '../real-bash.ts';
import { runTraced } from '../traced.ts';
import { Choices } from './choices.ts';
import { BASH_5_3_GRAMMAR, BASH_GRAMMAR, FILES, type Grammar } from './grammar.ts';
import { POSIX_GRAMMAR } from './posix-grammar.ts';

/** A script, as the choices that make each of its statements. */
type Plan = number[][];

export interface Difference {
  script: string;
  real: string;
  ours: string;
  onlyTraced?: true;
}

const BATCH = 250;
const LONGEST_SCRIPT = 4;
const END = '\x1e';

function grammarOf(shell: ShellName): Grammar {
  return shell === 'dash' ? POSIX_GRAMMAR : shell === 'bash-5.3' ? BASH_5_3_GRAMMAR : BASH_GRAMMAR;
}

function scriptOf(shell: ShellName, plan: Plan): string {
  const { prelude, rules } = grammarOf(shell);
  return `${prelude}\n${plan.map((choices) => `${Choices.replay(choices).expand(rules, 'statement')}\n`).join('')}`;
}

/** Each script runs in a shell of its own, with its messages in order among its output, and then its status. We run it twice: untraced and traced. */
async function differences(shell: ShellName, plans: Plan[]): Promise<(Difference | undefined)[]> {
  const scripts = plans.map((plan) => scriptOf(shell, plan));
  const batch = [
    `mkdir work; cd work; touch ${FILES.map(singleQuote).join(' ')}; HOME=/home/user`,
    ...scripts.map(
      (script) => `printf %s ${singleQuote(script)} >../t.sh; ${commandOf(shell)} ../t.sh 2>&1; echo "$?${END}"`,
    ),
  ].join('\n');
  const expected = runRealShell(batch, shell, {}, 600_000).stdout.split(END);
  const untraced = (await run(batch, { shell })).stdout.split(END);
  const traced = (await runTraced(batch, { shell })).stdout.split(END);
  if (expected.length !== scripts.length + 1) throw new Error(`the real ${shell} did not finish the batch`);
  return scripts.map((script, index) => {
    const [real = '', ours = '', observed = ''] = [expected[index], untraced[index], traced[index]];
    // dash crashes on a few malformed tests, which leaves nothing to compare with.
    if (real.includes('Segmentation fault')) return undefined;
    if (real !== ours) return { script, real, ours };
    return real === observed ? undefined : { script, real, ours: observed, onlyTraced: true };
  });
}

function simplerPlans(shell: ShellName, plan: Plan): Plan[] {
  const shorter = plan.map((_, index) => plan.toSpliced(index, 1));
  const plainer = plan.flatMap((choices, index) =>
    choices.flatMap((choice, at) =>
      choice === 0 ? [] : [choices.with(at, 0), choices.toSpliced(at, 1)].map((fewer) => plan.with(index, fewer)),
    ),
  );
  const size = scriptOf(shell, plan).length;
  return [...shorter, ...plainer].filter((candidate) => scriptOf(shell, candidate).length < size);
}

async function shrink(shell: ShellName, plan: Plan, found: Difference): Promise<Difference> {
  const candidates = simplerPlans(shell, plan).sort(
    (left, right) => scriptOf(shell, left).length - scriptOf(shell, right).length,
  );
  const results = candidates.length > 0 ? await differences(shell, candidates) : [];
  const index = results.findIndex(Boolean);
  return index < 0 ? found : shrink(shell, candidates[index] as Plan, results[index] as Difference);
}

/** Runs generated scripts in the engine and the real shell. The first `shrunk` differences are made small. */
export async function* findDifferences(
  shell: ShellName,
  seed: number,
  count: number,
  shrunk: number,
): AsyncGenerator<Difference> {
  const random = new Random(seed);
  const statement = (): number[] => {
    const choices = new Choices((bound) => random.below(bound));
    choices.expand(grammarOf(shell).rules, 'statement');
    return choices.made;
  };
  let left = shrunk;
  for (let done = 0; done < count; done += BATCH) {
    const plans = Array.from({ length: Math.min(BATCH, count - done) }, () =>
      Array.from({ length: 1 + random.below(LONGEST_SCRIPT) }, statement),
    );
    for (const [index, found] of (await differences(shell, plans)).entries()) {
      if (found) yield left-- > 0 ? await shrink(shell, plans[index] as Plan, found) : found;
    }
  }
}
