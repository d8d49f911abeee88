import { type ReactNode, useState } from 'react';
import type { Bytes } from '../../engine/text/bytes.ts';
import { grouped } from '../../views/sentence.ts';
import { currentIndex } from '../../workspace/timeline.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useTimeline } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Prose } from '../components/prose.tsx';
import { StepLink } from '../components/step-link.tsx';

/** The variable whose changes are listed, and the step at which it was picked. */
export interface Picked {
  scope: number;
  name: Bytes;
  index: number;
}

export function History({ scope, name, index }: Picked): ReactNode {
  const [from, setFrom] = useState<number>();
  const history = useAnswer('history', index, scope, name, from);
  const current = useTimeline(currentIndex);
  if (!history) return null;
  const { changes, total, pageSize } = history;
  return (
    <section className="history" aria-label={`Changes of ${name}`}>
      {total === 0 && <p className="muted">No command that was recorded has changed it.</p>}
      <ol start={history.from + 1}>
        {changes.map((change) => (
          <li key={change.index} aria-current={change.index === current ? 'step' : undefined}>
            <StepLink index={change.index}>
              <Prose text={change.where} />
            </StepLink>
            <span>
              <Prose text={change.what} />{' '}
              {change.lost && <span className="badge lost">only in a subshell's copy</span>}
            </span>
          </li>
        ))}
      </ol>
      {total > pageSize && (
        <p className="pager">
          <Button
            variant="link"
            aria-disabled={history.from === 0}
            onClick={() => setFrom(Math.max(0, history.from - pageSize))}
          >
            Earlier
          </Button>
          {history.from + 1} to {history.from + changes.length} of {grouped(total)}
          <Button
            variant="link"
            aria-disabled={history.from + pageSize >= total}
            onClick={() => history.from + pageSize < total && setFrom(history.from + pageSize)}
          >
            Later
          </Button>
        </p>
      )}
    </section>
  );
}
