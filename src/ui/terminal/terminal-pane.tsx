import { Info, Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { USER } from '../../engine/kernel/inode.ts';
import { type Bytes, decode, encode } from '../../engine/text/bytes.ts';
import { fileContent, fileNameProblem } from '../../snippet/snippet.ts';
import { showPane, useLayout } from '../app/layout-store.ts';
import { Pane, PaneTools } from '../components/pane.tsx';
import { openFile } from '../editor/api.ts';
import { useSnippet } from '../editor/snippet-store.ts';
import { notify } from '../notices/store.ts';
import { runListeners } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { explainAbsence } from './absent-commands.ts';
import { guardAgainstClosing } from './input.ts';
import { useOutput } from './output.ts';
import { attachScreen, terminal } from './screen.ts';
import './terminal.css';

const MAX_EDITED_SIZE = 1_000_000;

/** The page's own line under the terminal, and the Run that it is about. */
const useNote = create<{ run: number; text: string }>(() => ({ run: 0, text: '' }));

function note(text: string | undefined): void {
  if (text) useNote.setState({ run: useRun.getState().id, text });
}

function edit(path: Bytes, bytes: Bytes): void {
  const { snippet } = useSnippet.getState();
  const name = decode(path).slice(USER.home.length + 1);
  const content = decode(bytes);
  const others = snippet.files.map((file) => file.name).filter((other) => other !== name);
  const earlier = fileContent(snippet, name);
  let problem = fileNameProblem(name, others);
  if (!path.startsWith(`${USER.home}/`)) problem = `The editor holds only files under ${USER.home}.`;
  else if (bytes.length > MAX_EDITED_SIZE) problem = 'It is larger than 1 MB.';
  else if (bytes.includes('\0') || encode(content) !== bytes) problem = 'It is not UTF-8 text.';
  note(problem && `${decode(path)} cannot be edited. ${problem}`);
  if (problem) return;
  openFile(name, content);
  if (earlier === undefined || earlier === content) return;
  const actions = [{ label: 'Undo', run: () => openFile(name, earlier) }];
  notify({ id: 'edit', kind: 'info', message: `The editor now has ${name} as your commands left it.`, actions });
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
