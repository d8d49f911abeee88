import { type ReactNode, useEffect, useState } from 'react';
import { encode } from '../../engine/text/bytes.ts';
import type { Hint, Trial } from '../../hints/hint.ts';
import { useWorkspace } from '../bindings/context.ts';
import { each } from '../components/each.tsx';
import { Value } from '../components/value.tsx';

/** How a hint's fix did when it was tried. Undefined until that is known. One that cannot be tried counts as working. */
export function useTrial({ key, fix }: Hint): Trial | undefined {
  const { hints, run } = useWorkspace();
  const [tried, setTried] = useState<{ question: string; trial: Trial }>();
  const question = fix && `${run.id} ${key}`;
  useEffect(() => {
    let current = true;
    if (question) hints.tryFix(key).then((trial = { works: true }) => current && setTried({ question, trial }));
    return () => {
      current = false;
    };
  }, [question, key, hints]);
  return tried?.question === question ? tried?.trial : undefined;
}

function Lines({ label, lines }: { label: 'Now' | 'Fixed'; lines: readonly string[] }): ReactNode {
  return (
    <div data-side={label}>
      <dt>{label}</dt>
      {lines.length === 0 && <dd className="unset">nothing here</dd>}
      {each(lines, (line) => (
        <dd>
          <Value text={encode(line)} />
        </dd>
      ))}
    </div>
  );
}

/** What the fix would do to the output and the status. */
export function FixEffect({ change: { removed, added, status } }: Required<Pick<Trial, 'change'>>): ReactNode {
  const differs = removed.length + added.length > 0;
  const [before, after] = status;
  return (
    <div className="fix-effect">
      {differs && (
        <dl aria-label="How the output would change">
          <Lines label="Now" lines={removed} />
          <Lines label="Fixed" lines={added} />
        </dl>
      )}
      {!differs && 'With this fix, the output stays the same. '}
      {before !== after && `The script would end with status ${after} instead of ${before}.`}
    </div>
  );
}
