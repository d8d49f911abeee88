import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Pair, Parting } from '../../compare/parting.ts';
import { grouped } from '../../views/sentence.ts';
import type { Comparison, StepsVerdict } from '../../workspace/comparison.ts';
import { useAnswer } from '../bindings/answers.ts';
import { WorkspaceContext } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { each } from '../components/each.tsx';
import { Prose } from '../components/prose.tsx';
import { Value } from '../components/value.tsx';
import { StepExpansion } from '../expansion/expansion.tsx';
import { useHintsPreference } from '../hints/preference.ts';

/** Without an index, those for the syntax error that left this side no step. */
function SideHints({ index }: { index: number | undefined }): ReactNode {
  const hints = (useAnswer('hints') ?? []).flatMap((hint) => [hint, ...hint.consequences]);
  return each(
    hints.filter(({ step, typed }) => step === index && typed === undefined),
    ({ message }) => (
      <p className="comparison-hint">
        <Prose text={message} />
      </p>
    ),
  );
}

interface SideProps {
  name: string;
  side: 0 | 1;
  index: number | undefined;
  /** Set if this is the step at which the runs part. */
  parting: Parting | undefined;
}

function Side({ name, side, index, parting }: SideProps): ReactNode {
  const { enabled } = useHintsPreference();
  const answer = useAnswer('expansion', index);
  const view = answer?.step.index === index ? answer : undefined;
  return (
    <div className="comparison-side">
      <h3>
        {name}
        {view && (
          <span className="muted">
            {' · '}
            <Prose text={view.step.where} />
          </span>
        )}
      </h3>
      {index === undefined && <p className="unset">This run has no such step.</p>}
      {parting && parting.facts.length > 0 && (
        <dl className="comparison-facts">
          {each(parting.facts, ({ label, sides }) => (
            <>
              <dt>{label}</dt>
              <dd>
                {sides[side].length === 0 && <span className="unset">nothing</span>}
                {each(sides[side], (item) => (
                  <Value className="prose-value" text={item} />
                ))}
              </dd>
            </>
          ))}
        </dl>
      )}
      {enabled && (index !== undefined || parting) && <SideHints index={index} />}
      {view && (
        <div className="expansion">
          <StepExpansion key={index} view={view} showAll={false} />
        </div>
      )}
    </div>
  );
}

function howAlike({ cut, counts, rejectedAt }: StepsVerdict, sameResult: boolean): string {
  if (cut) return `The first ${grouped(Math.min(...counts))} steps do the same.`;
  if (rejectedAt !== undefined) return `Both runs stop at a syntax error on line ${rejectedAt}.`;
  return sameResult ? 'Every step does the same.' : 'No step shows a difference.';
}

interface StepsProps {
  comparison: Comparison;
  names: Pair<string>;
  steps: StepsVerdict;
  sameResult: boolean;
}

/** Where the runs part, and the two explanations of that step or of the one that the timeline is moved to. */
export function Steps({ comparison, names, steps, sameResult }: StepsProps): ReactNode {
  const { first, second } = comparison;
  const { parting, counts } = steps;
  useStore(first.timeline);
  const followed = useStore(second.timeline, ({ origin, selected }) => origin && selected);
  const [left, right] = comparison.shownSteps;
  const atParting = parting && (left ?? right ?? parting.index) === parting.index;
  return (
    <>
      <p className="comparison-parting" role="status" data-parted={parting !== undefined || undefined}>
        {sameResult && 'The output and the status are the same. '}
        {parting ? <Prose text={parting.why} /> : howAlike(steps, sameResult)}{' '}
        {parting && (!atParting || followed !== undefined) && (
          <Button variant="link" onClick={() => comparison.showParting()}>
            Go there
          </Button>
        )}
      </p>
      {counts[0] + counts[1] > 0 && (
        <div className="comparison-sides">
          <Side name={names[0]} side={0} index={left} parting={atParting ? parting : undefined} />
          <WorkspaceContext value={second}>
            <Side
              name={names[1]}
              side={1}
              index={followed ?? right}
              parting={atParting && followed === undefined ? parting : undefined}
            />
          </WorkspaceContext>
        </div>
      )}
    </>
  );
}
