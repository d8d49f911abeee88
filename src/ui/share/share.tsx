import { type ReactNode, useMemo, useState } from 'react';
import type { Link } from '../../snippet/link.ts';
import { grouped } from '../../views/sentence.ts';
import { PANE_LABELS } from '../../workspace/panes.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useRun, useSnippet, useWorkspace } from '../bindings/context.ts';
import { Check } from '../components/check.tsx';
import { CopyField } from '../components/copy-field.tsx';
import { Dialog } from '../components/dialog.tsx';
import { Tabs } from '../components/tabs.tsx';
import { useNarrow } from '../device/media.ts';
import { siteAddress } from '../page/address.ts';
import { tryEncode } from '../page/try-encode.ts';
import { Downloads, EmbedPanel, MarkdownPanel, QR_CAPACITY, QrPanel, Warning } from './panels.tsx';
import './share.css';

/** The length of a whole message in the strictest of the common chat services. */
const CHAT_LIMIT = 2000;
/** Chromium opens no longer address. */
const BROWSER_LIMIT = 2 ** 21;

/** Markdown runs the script, so it waits to be asked for. */
const FORMS = [
  { id: 'qr', label: 'QR code' },
  { id: 'markdown', label: 'Markdown' },
  { id: 'embed', label: 'Embed' },
] as const;

/** What the reader is looking at, unless it is what a link opens at anyway. The steps of an older text do not count. */
function currentView({ panes, run, snippet, timeline }: Workspace, narrow: boolean): Pick<Link, 'step' | 'pane'> {
  const { front, stateTab } = panes.getState();
  // A walk-through opens at its first note, and a comparison where the runs part.
  if (snippet.current.notes?.length || snippet.current.compare) return {};
  const pane = narrow && front !== 'variables' ? front : stateTab;
  return {
    step: run.isCurrent && timeline.getState().selected !== undefined ? timeline.index : undefined,
    pane: pane === (narrow ? 'editor' : 'variables') ? undefined : pane,
  };
}

function lengthWarning(length: number): string | undefined {
  const size = `At ${grouped(length)} characters, this link is too long for`;
  if (length > BROWSER_LIMIT) return `${size} most browsers to open. Download the files instead.`;
  if (length > QR_CAPACITY) return `${size} a QR code, and for some chat services, which would cut it short.`;
  return length > CHAT_LIMIT ? `${size} some chat services, which would cut it short.` : undefined;
}

export function Share({ onClose }: { onClose(): void }): ReactNode {
  const workspace = useWorkspace();
  const narrow = useNarrow();
  const snippet = useSnippet((state) => state.snippet);
  const seed = useRun((run) => run.seed);
  const startTime = useRun((run) => run.startTime);
  const [view] = useState(() => currentView(workspace, narrow));
  const [withView, setWithView] = useState(true);
  const [form, setForm] = useState<(typeof FORMS)[number]['id']>('qr');
  const fragment = useMemo(
    () => tryEncode({ ...snippet, seed, startTime, ...(withView && view) }),
    [snippet, seed, startTime, withView, view],
  );
  if (typeof fragment !== 'string') {
    return (
      <Dialog title="Share" className="share" onClose={onClose}>
        <Warning>{fragment.message} Download the files instead.</Warning>
        <Downloads snippet={snippet} />
      </Dialog>
    );
  }
  const address = siteAddress() + fragment;
  const tooLong = lengthWarning(address.length);
  const opensAt = [
    view.step !== undefined && `at step ${view.step + 1}`,
    view.pane && `on the ${PANE_LABELS[view.pane]} pane`,
  ].filter(Boolean);
  const extras = [snippet.shell && 'shell', snippet.compare && 'comparison', snippet.notes?.length && 'notes'].filter(
    Boolean,
  );
  return (
    <Dialog title="Share" className="share" onClose={onClose}>
      <CopyField label="Link" text={address} />
      <div className="share-options">
        <p className="muted">
          It holds the files, the input, {extras.map((extra) => `the ${extra}, `)}the <code>$RANDOM</code> seed and the
          clock. Nothing is uploaded.
        </p>
        {opensAt.length > 0 && (
          <Check checked={withView} onChange={setWithView}>
            Open {opensAt.join(', ')}
          </Check>
        )}
      </div>
      {tooLong && <Warning>{tooLong}</Warning>}
      {/^(?:localhost|127\.[\d.]+|\[::1\]|0\.0\.0\.0)$/.test(location.hostname) && (
        <Warning>
          This address works only on this computer. To reach others, replace what is before the <code>#</code> with the
          address of a hosted Shellscope.
        </Warning>
      )}
      <Tabs label="Other forms" tabs={FORMS} selected={form} onSelect={(id) => setForm(id)} />
      <div className="share-panel" role="tabpanel" aria-label={FORMS.find(({ id }) => id === form)?.label}>
        {form === 'markdown' && <MarkdownPanel {...{ snippet, seed, startTime, address }} />}
        {form === 'embed' && <EmbedPanel fragment={fragment} />}
        {form === 'qr' && <QrPanel address={address} />}
      </div>
      <Downloads snippet={snippet} />
    </Dialog>
  );
}
