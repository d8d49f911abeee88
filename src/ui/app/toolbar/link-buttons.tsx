import { ExternalLink, FolderOpen, Share2 } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { runsAlike } from '../../../snippet/snippet.ts';
import { useRun, useSnippet, useTimeline } from '../../bindings/context.ts';
import { Button } from '../../components/button.tsx';
import { useLazyDialog } from '../../components/lazy-dialog.tsx';
import { siteAddress, tryEncode } from '../../page/address.ts';

export function ShareButton(): ReactNode {
  const [dialog, open] = useLazyDialog('the Share dialog', async () => (await import('../../share/share.tsx')).Share);
  return (
    <>
      <Button icon={Share2} onClick={open}>
        <span className="wide-label">Share</span>
      </Button>
      {dialog}
    </>
  );
}

export function SnippetsButton(): ReactNode {
  const [dialog, open] = useLazyDialog(
    'your snippets',
    async () => (await import('../../snippets/snippets.tsx')).Snippets,
  );
  return (
    <>
      <Button icon={FolderOpen} title="Save, open, import and export" onClick={open}>
        <span className="wide-label">Snippets</span>
      </Button>
      {dialog}
    </>
  );
}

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
