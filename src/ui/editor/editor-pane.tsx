import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { Store } from '../../workspace/lifetime.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useEditor, useWorkspace } from '../bindings/context.ts';
import { lazyPart } from '../bindings/lazy-part.ts';
import { Moments } from '../bindings/moments.ts';
import { Button } from '../components/button.tsx';
import { Pane, PaneTools } from '../components/pane.tsx';
import { IS_TOUCH, useNarrow } from '../device/media.ts';
import { loadPart } from '../page/load-part.ts';
import { useMode } from '../page/mode.ts';
import { FileTabs } from './file-tabs.tsx';
import { Inputs } from './inputs.tsx';
import { PlainEditor } from './plain-editor.tsx';
import './editor.css';

const useWebDamage = lazyPart('the check for pasted text', 'firstSteps', () => import('./web-damage.tsx'));
/** Finding a cause takes the rules of the hints. */
const useSyntaxProblem = lazyPart('the syntax check', 'firstOutput', () => import('./syntax-problem.tsx'));

class MonacoLoader extends Store<Partial<typeof import('./monaco/mount.ts')>> {
  #requested = false;
  #markInUse: (() => void) | undefined;
  readonly #inUse = new Promise<void>((resolve) => {
    this.#markInUse = resolve;
  });

  constructor(private readonly workspace: Workspace) {
    super(workspace.lifetime, {});
  }

  markInUse(): void {
    this.#markInUse?.();
  }

  async load(): Promise<void> {
    if (this.#requested) return;
    this.#requested = true;
    const moments = this.workspace.service(Moments);
    // Starting Monaco holds the page for a moment. A running script is spared that, unless the user turns to the editor.
    const goodMoment = (): Promise<void> => Promise.race([moments.atRest(), this.#inUse]);
    await moments.firstOutput;
    await goodMoment();
    const { mountMonaco } = await loadPart('the full editor', () => import('./monaco/mount.ts'));
    await goodMoment();
    this.setState({ mountMonaco });
  }
}

/** Monaco does not support touch screens, and is too heavy to load once for each embed in a page. */
function TextEditor(): ReactNode {
  const workspace = useWorkspace();
  const loader = workspace.service(MonacoLoader);
  const embedded = useMode((state) => state.mode === 'embed');
  const suited = !useNarrow() && !IS_TOUCH && !embedded;
  const mount = useStore(loader, (state) => state.mountMonaco);
  const host = useRef<HTMLDivElement>(null);
  const plain = useRef<HTMLTextAreaElement>(null);
  const [mounted, setMounted] = useState(false);
  const [composing, setComposing] = useState(false);
  useEffect(() => {
    if (suited) loader.load();
  }, [suited, loader]);
  useLayoutEffect(() => {
    if (!suited || !mount || composing || mounted) return;
    mount(workspace, host.current as HTMLElement, plain.current);
    setMounted(true);
  }, [suited, mount, composing, mounted, workspace]);
  return (
    <div
      className="text-editor"
      onFocusCapture={() => loader.markInUse()}
      onCompositionStart={() => setComposing(true)}
      onCompositionEnd={() => setComposing(false)}
    >
      <div ref={host} />
      {!mounted && <PlainEditor input={plain} />}
    </div>
  );
}

export function EditorPane(): ReactNode {
  const { editor } = useWorkspace();
  const open = useEditor(({ inputs }) => inputs !== 'closed');
  const WebDamage = useWebDamage()?.WebDamage;
  const SyntaxProblem = useSyntaxProblem()?.SyntaxProblem;
  return (
    <Pane label="Editor" heading={<FileTabs />}>
      <PaneTools>
        <span className="leave-hint">F6 leaves</span>
        <Button
          variant="quiet"
          className="inputs-toggle"
          aria-expanded={open}
          onClick={() => editor.setState({ inputs: open ? 'closed' : 'open' })}
        >
          Arguments, stdin
          {open ? <ChevronDown aria-hidden /> : <ChevronUp aria-hidden />}
        </Button>
      </PaneTools>
      <TextEditor />
      {WebDamage && <WebDamage />}
      {SyntaxProblem && <SyntaxProblem />}
      {open && <Inputs />}
    </Pane>
  );
}
