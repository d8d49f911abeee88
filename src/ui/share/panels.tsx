import { Download, Maximize2, Minimize2, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { encode as encodeQr } from 'uqr';
import { fileContent, MAIN_FILE, type Snippet } from '../../snippet/snippet.ts';
import type { ScriptOutput } from '../../worker/script-output.ts';
import { PANE_LABELS, SLOTS, type Slot } from '../../workspace/panes.ts';
import { useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Check } from '../components/check.tsx';
import { CopyField } from '../components/copy-field.tsx';
import { download } from '../device/download.ts';
import { siteAddress } from '../page/address.ts';
import { archive, iframe, markdown } from './formats.ts';

/** The bytes that the largest QR code holds, with the least error correction. */
export const QR_CAPACITY = 2953;
/** Past this, a code has over 100 squares to a side. */
const QR_DENSE = 900;

const CUT_OUTPUT = {
  keyboard: 'The script waits for the keyboard, so its output ends there. Fill in Stdin for the rest.',
  time: 'The script did not end in time, so this is only the start of its output.',
  size: 'The output is long, so this is only its start.',
};

export function Warning({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="share-warning">
      <TriangleAlert aria-hidden />
      <span>{children}</span>
    </p>
  );
}

interface MarkdownProps {
  snippet: Snippet;
  seed: number;
  startTime: number;
  address: string;
}

/** The script is run afresh: the terminal may show an older text's output, or commands typed since. */
export function MarkdownPanel({ snippet, seed, startTime, address }: MarkdownProps): ReactNode {
  const { run, ask } = useWorkspace();
  const [output, setOutput] = useState<ScriptOutput>();
  useEffect(() => {
    ask('scriptOutput', run.setupOf(snippet, { seed, startTime, runScript: true })).then(setOutput);
  }, [snippet, seed, startTime, run, ask]);
  if (!output) return <p className="muted">Running the script for its output…</p>;
  return (
    <>
      <p className="muted">The script, its output and the link, for an answer, an issue or a README.</p>
      <CopyField label="Markdown" text={markdown(snippet, output.text, address)} rows={10} />
      {output.cut && <Warning>{CUT_OUTPUT[output.cut]}</Warning>}
    </>
  );
}

export function EmbedPanel({ fragment }: { fragment: string }): ReactNode {
  const [slots, setSlots] = useState<readonly Slot[]>(SLOTS);
  const [theme, setTheme] = useState('');
  const choose = (slot: Slot, on: boolean): void => {
    const chosen = SLOTS.filter((other) => (other === slot ? on : slots.includes(other)));
    if (chosen.length > 0) setSlots(chosen);
  };
  const panes = slots.length < SLOTS.length ? slots : undefined;
  return (
    <>
      <p className="muted">A frame for a course page or a blog, where readers can run it and step through it.</p>
      <div className="share-options">
        {SLOTS.map((slot) => (
          <Check key={slot} checked={slots.includes(slot)} onChange={(on) => choose(slot, on)}>
            {PANE_LABELS[slot]}
          </Check>
        ))}
        <select className="field" aria-label="Colours" value={theme} onChange={(event) => setTheme(event.target.value)}>
          <option value="">Reader’s theme</option>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </select>
      </div>
      <CopyField label="HTML" text={iframe(siteAddress(), fragment, { panes, theme })} rows={8} />
    </>
  );
}

function QrCode({ text }: { text: string }): ReactNode {
  const { size, path } = useMemo(() => {
    const { size, data } = encodeQr(text, { ecc: 'L', boostEcc: true, border: 4 });
    return { size, path: data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('') };
  }, [text]);
  // Dark on light in either theme: not every camera reads the reverse.
  return (
    <svg className="qr" role="img" aria-label="QR code" viewBox={`0 0 ${size} ${size}`} shapeRendering="crispEdges">
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}

export function QrPanel({ address }: { address: string }): ReactNode {
  const [large, setLarge] = useState(false);
  if (address.length > QR_CAPACITY) {
    return <p className="muted">There is no QR code for a link this long. Shorten the script, or remove files.</p>;
  }
  return (
    <div className="qr-panel" data-large={large || undefined}>
      <QrCode text={address} />
      <Button icon={large ? Minimize2 : Maximize2} onClick={() => setLarge(!large)}>
        {large ? 'Shrink' : 'Enlarge for a room'}
      </Button>
      {address.length > QR_DENSE && !large && (
        <Warning>This code is dense. It may not scan from the back of a room.</Warning>
      )}
    </div>
  );
}

export function Downloads({ snippet }: { snippet: Snippet }): ReactNode {
  return (
    <div className="share-downloads">
      <Button icon={Download} onClick={() => download(MAIN_FILE, [fileContent(snippet, MAIN_FILE) ?? ''])}>
        Download {MAIN_FILE}
      </Button>
      <Button icon={Download} onClick={() => download('shellscope.zip', archive(snippet))}>
        Download all files (.zip)
      </Button>
    </div>
  );
}
