import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { create } from 'zustand';
import { useLayout } from '../app/layout-store.ts';
import { atRest, firstOutput, loadPart } from '../app/loading.ts';
import { IS_TOUCH, useNarrow } from '../app/media.ts';
import { Button } from '../components/button.tsx';
import { Pane, PaneTools } from '../components/pane.tsx';
import { FileTabs } from './file-tabs.tsx';
import { Inputs } from './inputs.tsx';
import { PlainEditor } from './plain-editor.tsx';
import { useSnippet } from './snippet-store.ts';
import { SyntaxProblem } from './syntax-problem.tsx';
import { WebDamage } from './web-damage.tsx';
import './editor.css';

const useMonaco = create<Partial<typeof import('./monaco/mount.ts')>>(() => ({}));
let requested = false;

let markInUse: () => void;
const inUse = new Promise<void>((resolve) => {
  markInUse = resolve;
});

/** Starting Monaco holds the page for a moment. A running script is spared that, unless the user turns to the editor. */
function goodMoment(): Promise<void> {
  return Promise.race([atRest(), inUse]);
}

async function loadMonaco(): Promise<void> {
  if (requested) return;
  requested = true;
  await firstOutput;
  await goodMoment();
  const { mountMonaco } = await loadPart('the full editor', () => import('./monaco/mount.ts'));
  await goodMoment();
  useMonaco.setState({ mountMonaco });
}

/** Monaco does not support touch screens, and is too heavy to load once for each embed in a page. */
function TextEditor(): ReactNode {
  const embedded = useLayout((state) => state.mode === 'embed');
  const suited = !useNarrow() && !IS_TOUCH && !embedded;
  const mount = useMonaco((state) => state.mountMonaco);
  const host = useRef<HTMLDivElement>(null);
  const plain = useRef<HTMLTextAreaElement>(null);
  const [mounted, setMounted] = useState(false);
  const [composing, setComposing] = useState(false);
  useEffect(() => {
    if (suited) loadMonaco();
  }, [suited]);
  useLayoutEffect(() => {
    if (!suited || !mount || composing || mounted) return;
    mount(host.current as HTMLElement, plain.current);
    setMounted(true);
  }, [suited, mount, composing, mounted]);
  return (
    <div
      className="text-editor"
      onFocusCapture={markInUse}
      onCompositionStart={() => setComposing(true)}
      onCompositionEnd={() => setComposing(false)}
    >
      <div ref={host} />
      {!mounted && <PlainEditor input={plain} />}
    </div>
  );
}

export function EditorPane(): ReactNode {
  const hasInputs = useSnippet(({ snippet }) => snippet.args !== '' || snippet.stdin !== '');
  const loads = useSnippet((state) => state.loads);
  const [choice, setChoice] = useState<{ loads: number; open: boolean }>();
  if (choice?.loads !== loads) setChoice({ loads, open: hasInputs });
  const open = choice?.open ?? false;
  return (
    <Pane label="Editor" heading={<FileTabs />}>
      <PaneTools>
        <span className="leave-hint">F6 leaves</span>
        <Button
          variant="quiet"
          className="inputs-toggle"
          aria-expanded={open}
          onClick={() => setChoice({ loads, open: !open })}
        >
          Arguments, stdin
          {open ? <ChevronDown aria-hidden /> : <ChevronUp aria-hidden />}
        </Button>
      </PaneTools>
      <TextEditor />
      <WebDamage />
      <SyntaxProblem />
      {open && <Inputs />}
    </Pane>
  );
}
