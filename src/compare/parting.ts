import { diffArrays } from 'diff';
import type { Bytes } from '../engine/text/bytes.ts';
import { code, type Sentence, say } from '../views/sentence.ts';
import { ASPECTS, type Aspect, type Outline, type OutlineStep } from './outline.ts';

export type Pair<T> = readonly [T, T];

/** The first step at which two runs do not do the same. */
export interface Parting {
  /** The step's index in both. A run that had ended by then has no such step. */
  index: number;
  why: Sentence;
  /** What the two steps did otherwise. */
  facts: { label: string; sides: Pair<Bytes[]> }[];
}

const ASPECT_WORDS: Record<Aspect, { label: string; verdict: string }> = {
  words: { label: 'Words', verdict: 'the command gets different words' },
  variables: { label: 'Sets', verdict: 'the variables end up different' },
  prints: { label: 'Prints', verdict: 'they print different text' },
  writes: { label: 'Writes', verdict: 'they write different text to a file or a pipe' },
  status: { label: 'Status', verdict: 'the command ends with different statuses' },
};

function differences(left: OutlineStep, right: OutlineStep): Aspect[] {
  return ASPECTS.filter((aspect) => left[aspect].digest !== right[aspect].digest);
}

function onLine(...steps: OutlineStep[]): string {
  const lines = [...new Set(steps.flatMap(({ line }) => line ?? []))];
  return lines.length === 0 ? '' : `, on ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(' and ')}`;
}

function ending({ rejectedAt }: Outline): string {
  return rejectedAt === undefined ? 'has ended' : `stops at a syntax error on line ${rejectedAt}`;
}

/** `names` stand inside a sentence. Undefined if the runs are alike as far as both outlines go. */
export function partingOf([left, right]: Pair<Outline>, names: Pair<string>): Parting | undefined {
  const first = left.steps.findIndex((step, at) => {
    const other = right.steps[at];
    return !other || step.kind !== other.kind || differences(step, other).length > 0;
  });
  const index = first < 0 ? left.steps.length : first;
  const [one, other] = [left.steps[index], right.steps[index]];
  const start = `The runs part at step ${index + 1}`;
  if (one && other) {
    const aspects = differences(one, other);
    // A command that fails does all else otherwise too.
    const firstAspect = aspects.find((aspect) => aspect === 'words' || aspect === 'status') ?? aspects[0];
    const sameCommand =
      (one.text === other.text && one.line === other.line) || one.words.shown[0] === other.words.shown[0];
    const verdict =
      sameCommand && firstAspect && one.kind === other.kind
        ? ASPECT_WORDS[firstAspect].verdict
        : 'they run different commands';
    const facts = aspects.map((aspect) => ({
      label: ASPECT_WORDS[aspect].label,
      sides: [one[aspect].shown, other[aspect].shown] as const,
    }));
    return { index, why: say`${start}${onLine(one, other)}: ${verdict}.`, facts };
  }
  if ((!one && left.cut) || (!other && right.cut)) return undefined;
  const going = one ?? other;
  if (!going && left.rejectedAt === right.rejectedAt) return undefined;
  const clause = (side: 0 | 1, step: OutlineStep | undefined): Sentence =>
    step ? say`${names[side]} goes on with ${code(step.text)}` : say`${names[side]} ${ending(side ? right : left)}`;
  return {
    index,
    why: say`${start}${going ? onLine(going) : ''}: ${clause(0, one)}, while ${clause(1, other)}.`,
    facts: [],
  };
}

const MOST_EDITS = 500;

/** For each step of the first run, the step of the second that stands for the same command, if there is one. */
export function counterparts([left, right]: Pair<Outline>, parting: number): (number | undefined)[] {
  const rest = ({ steps }: Outline): string[] => steps.slice(parting + 1).map(({ kind, text }) => `${kind} ${text}`);
  const found: (number | undefined)[] = left.steps
    .slice(0, parting + 1)
    .map((_, at) => (right.steps[at] ? at : undefined));
  const changes = diffArrays(rest(left), rest(right), { maxEditLength: MOST_EDITS }) ?? [];
  let next = parting + 1;
  changes.forEach(({ added, removed, count }, at) => {
    // Commands that give way to others were rewritten, one for one.
    const paired = !removed ? count : changes[at + 1]?.added ? (changes[at + 1]?.count ?? 0) : 0;
    for (let step = 0; !added && step < count; step++) found.push(step < paired ? next + step : undefined);
    if (!removed) next += count;
  });
  return found;
}
