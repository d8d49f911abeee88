import { Info, Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { type Bytes, decode } from '../../engine/text/bytes.ts';
import { Store } from '../../workspace/lifetime.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useRun, useScreen, useWorkspace } from '../bindings/context.ts';
import { keep, keepProblem } from '../bindings/keep.ts';
import { lazyPart } from '../bindings/lazy-part.ts';
import { Pane, PaneTools } from '../components/pane.tsx';
import { isEmbedded } from '../page/mode.ts';
import { explainAbsence } from './absent-commands.ts';
import { TerminalView } from './view.ts';
import './terminal.css';

const useLacks = lazyPart('the offers under the terminal', 'firstOutput', () => import('./lacks.tsx'));
const useNeeds = lazyPart('what the script needs', 'firstOutput', () => import('./shell-needs.tsx'));

/** Does what the shell asks of the page. Its state is the page's own line under the terminal, and the Run that it is about. */
class ShellRequests extends Store<{ run: number; text: string }> {
  constructor(private readonly workspace: Workspace) {
    super(workspace.lifetime, { run: 0, text: '' });
    workspace.run.events.subscribe((event) => {
      if (event.type === 'not-found') this.#note(explainAbsence(decode(event.command)));
      else if (event.type === 'edit') this.#edit(event.path, event.content);
      else if (event.type === 'activity' && event.activity === 'reading') this.#askForKeys();
    });
  }

  #note(text: string | undefined): void {
    if (text) this.setState({ run: this.workspace.run.id, text });
  }

  #edit(path: Bytes, text: Bytes): void {
    const problem = keepProblem(this.workspace.snippet.current, path, { text, size: text.length });
    if (problem) this.#note(`${decode(path)} cannot be edited. ${problem}`);
    else keep(this.workspace, path, text);
  }

  #askForKeys(): void {
    const { workspace } = this;
    const { quiet, status } = workspace.run.getState();
    if (quiet && status === undefined) return;
    workspace.panes.show('terminal');
    if (!isEmbedded() || document.hasFocus()) requestAnimationFrame(() => workspace.service(TerminalView).focus());
  }
}

function Activity(): ReactNode {
  const activity = useRun((run) => run.activity);
  const later = useScreen((screen) => screen.later);
  if (later) return `Later output is ${later === 'dimmed' ? 'grey' : 'held back'}`;
  return (
    <span role="status" className={`activity ${activity}`}>
      {activity === 'running' && <span aria-hidden>Running</span>}
      {activity === 'reading' && (
        <>
          <Keyboard aria-hidden /> Waiting for the keyboard
        </>
      )}
    </span>
  );
}

export function TerminalPane({ tools }: { tools?: ReactNode }): ReactNode {
  const workspace = useWorkspace();
  const run = useRun((state) => state.id);
  const text = useStore(workspace.service(ShellRequests), (state) => (state.run === run ? state.text : ''));
  const Needs = useNeeds()?.ShellNeeds;
  const Lacks = useLacks()?.Lacks;
  return (
    <Pane label="Terminal">
      <PaneTools caption={<Activity />}>
        <span className="leave-hint">F6 leaves</span>
        {Needs && <Needs />}
        {tools}
      </PaneTools>
      <div className="screen-host" ref={workspace.service(TerminalView).attach} />
      <div role="status">
        {text && (
          <p className="pane-note">
            <Info aria-hidden />
            {text}
          </p>
        )}
      </div>
      {Lacks && <Lacks />}
    </Pane>
  );
}
