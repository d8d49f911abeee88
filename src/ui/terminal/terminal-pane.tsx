import { Info, Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { type Bytes, decode } from '../../engine/text/bytes.ts';
import { showPane, useLayout } from '../app/layout-store.ts';
import { Pane, PaneTools } from '../components/pane.tsx';
import { useSnippet } from '../editor/snippet-store.ts';
import { keep, keepProblem } from '../files/keep.ts';
import { runListeners } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { explainAbsence } from './absent-commands.ts';
import { guardAgainstClosing } from './input.ts';
import { useOutput } from './output.ts';
import { attachScreen, terminal } from './screen.ts';
import './terminal.css';

/** The page's own line under the terminal, and the Run that it is about. */
const useNote = create<{ run: number; text: string }>(() => ({ run: 0, text: '' }));

function note(text: string | undefined): void {
  if (text) useNote.setState({ run: useRun.getState().id, text });
}

function edit(path: Bytes, text: Bytes): void {
  const problem = keepProblem(useSnippet.getState().snippet, path, { text, size: text.length });
  if (problem) note(`${decode(path)} cannot be edited. ${problem}`);
  else keep(path, text);
}

function askForKeys(): void {
  const { quiet, status } = useRun.getState();
  if (quiet && status === undefined) return;
  showPane('terminal');
  if (useLayout.getState().mode !== 'embed' || document.hasFocus()) requestAnimationFrame(() => terminal.focus());
}

guardAgainstClosing(terminal);
runListeners.add((event) => {
  if (event.type === 'not-found') note(explainAbsence(decode(event.command)));
  else if (event.type === 'edit') edit(event.path, event.content);
  else if (event.type === 'activity' && event.activity === 'reading') askForKeys();
});

function Activity(): ReactNode {
  const activity = useRun((run) => run.activity);
  const later = useOutput((output) => output.later);
  if (later) return `Output of later steps is ${later === 'dimmed' ? 'in grey italics' : 'held back'}`;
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

export function TerminalPane(): ReactNode {
  const run = useRun((state) => state.id);
  const text = useNote((state) => (state.run === run ? state.text : ''));
  return (
    <Pane label="Terminal">
      <PaneTools caption={<Activity />}>
        <span className="leave-hint">F6 leaves</span>
      </PaneTools>
      <div className="screen-host" ref={attachScreen} />
      <div role="status">
        {text && (
          <p className="pane-note">
            <Info aria-hidden />
            {text}
          </p>
        )}
      </div>
    </Pane>
  );
}
