import { ExternalLink } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { runsAlike } from '../../../snippet/snippet.ts';
import { useRun, useSnippet, useTimeline } from '../../bindings/context.ts';
import { siteAddress } from '../../page/address.ts';
import { tryEncode } from '../../page/try-encode.ts';

/** An embed stores nothing, so the reader's edits and step travel in the address. */
export function OpenInFull(): ReactNode {
  const snippet = useDeferredValue(useSnippet((state) => state.snippet));
  const seed = useRun((run) => run.seed);
  const startTime = useRun((run) => run.startTime);
  const ran = useRun((run) => runsAlike(run.snippet, snippet));
  const step = useTimeline(({ selected }) => (ran ? selected : undefined));
  const fragment = useMemo(() => tryEncode({ ...snippet, seed, startTime, step }), [snippet, seed, startTime, step]);
  const href = siteAddress() + (typeof fragment === 'string' ? fragment : location.hash);
  return (
    <a className="button" href={href} target="_blank" rel="noopener">
      <ExternalLink aria-hidden />
      Open in Shellscope
    </a>
  );
}
