import { run } from '../../engine/index.ts';
import { Random } from '../../engine/kernel/random.ts';
import { singleQuote } from '../../engine/text/quoting.ts';
import { runRealBash } from '../real-bash.ts';
import { runTraced } from '../traced.ts';
import { Choices } from './choices.ts';
import { FILES, PRELUDE, RULES } from './grammar.ts';

/** A script, as the choices that make each of its statements. */
type Plan = number[][];

export interface Difference {
  script: string;
  bash: string;
  ours: string;
  onlyTraced?: true;
}

const BATCH = 250;
const LONGEST_SCRIPT = 4;
const END = '\x1e';

function scriptOf(plan: Plan): string {
  return `${PRELUDE}\n${plan.map((choices) => `${Choices.replay(choices).expand(RULES, 'statement')}\n`).join('')}`;
}

/** Each script runs in a Bash of its own, with its messages in order among its output, and then its status. We run it twice: untraced and traced. */
async function differences(plans: Plan[]): Promise<(Difference | undefined)[]> {
  const scripts = plans.map(scriptOf);
  const batch = [
    `mkdir work; cd work; touch ${FILES.map(singleQuote).join(' ')}; HOME=/home/user`,
    ...scripts.map((script) => `printf %s ${singleQuote(script)} >../t.sh; bash ../t.sh 2>&1; echo "$?${END}"`),
  ].join('\n');
  const expected = runRealBash(batch, 600_000).stdout.split(END);
  const untraced = (await run(batch)).stdout.split(END);
  const traced = (await runTraced(batch)).stdout.split(END);
  if (expected.length !== scripts.length + 1) throw new Error('the real Bash did not finish the batch');
  return scripts.map((script, index) => {
    const [bash = '', ours = '', observed = ''] = [expected[index], untraced[index], traced[index]];
    if (bash !== ours) return { script, bash, ours };
    return bash === observed ? undefined : { script, bash, ours: observed, onlyTraced: true };
  });
}

function simplerPlans(plan: Plan): Plan[] {
  const shorter = plan.map((_, index) => plan.toSpliced(index, 1));
  const plainer = plan.flatMap((choices, index) =>
    choices.flatMap((choice, at) =>
      choice === 0 ? [] : [choices.with(at, 0), choices.toSpliced(at, 1)].map((fewer) => plan.with(index, fewer)),
    ),
  );
  const size = scriptOf(plan).length;
  return [...shorter, ...plainer].filter((candidate) => scriptOf(candidate).length < size);
}

async function shrink(plan: Plan, found: Difference): Promise<Difference> {
  const candidates = simplerPlans(plan).sort((left, right) => scriptOf(left).length - scriptOf(right).length);
  const results = candidates.length > 0 ? await differences(candidates) : [];
  const index = results.findIndex(Boolean);
  return index < 0 ? found : shrink(candidates[index] as Plan, results[index] as Difference);
}

/** Runs generated scripts in the engine and the real Bash. The first `shrunk` differences are made small. */
export async function* findDifferences(seed: number, count: number, shrunk: number): AsyncGenerator<Difference> {
  const random = new Random(seed);
  const statement = (): number[] => {
    const choices = new Choices((bound) => random.below(bound));
    choices.expand(RULES, 'statement');
    return choices.made;
  };
  let left = shrunk;
  for (let done = 0; done < count; done += BATCH) {
    const plans = Array.from({ length: Math.min(BATCH, count - done) }, () =>
      Array.from({ length: 1 + random.below(LONGEST_SCRIPT) }, statement),
    );
    for (const [index, found] of (await differences(plans)).entries()) {
      if (found) yield left-- > 0 ? await shrink(plans[index] as Plan, found) : found;
    }
  }
}
