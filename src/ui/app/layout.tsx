import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { PANE_LABELS, SLOTS, type Slot, STATE_TABS } from '../../workspace/panes.ts';
import { usePanes, useSnippet, useWorkspace } from '../bindings/context.ts';
import { lazyPart } from '../bindings/lazy-part.ts';
import { CompareButton, ComparisonPane } from '../comparison/entry.tsx';
import { Split, type SplitPart } from '../components/split.tsx';
import { Tabs } from '../components/tabs.tsx';
import { useNarrow } from '../device/media.ts';
import { EditorPane } from '../editor/editor-pane.tsx';
import { LazyHints } from '../hints/lazy-hints.tsx';
import { LessonSlot } from '../lessons/entry.tsx';
import { useMode } from '../page/mode.ts';
import { TerminalPane } from '../terminal/terminal-pane.tsx';
import { Fit } from './fit.tsx';
import { ExpansionPane, StatePane } from './panes.tsx';

const useKeyRow = lazyPart('the extra keys', 'firstSteps', () => import('./key-row.tsx'));
const useComparing = (): boolean => useSnippet(({ snippet }) => snippet.compare !== undefined);

/** A comparison takes the place of the panes that show one step. */
function ExplainingPane({ withHints = true }: { withHints?: boolean }): ReactNode {
  return useComparing() ? <ComparisonPane /> : <ExpansionPane withHints={withHints} />;
}

const PANES: Record<Slot, ReactNode> = {
  editor: <EditorPane />,
  terminal: <TerminalPane tools={<CompareButton />} />,
  variables: <StatePane />,
  expansion: <ExplainingPane />,
};

function asParts(slots: readonly Slot[]): SplitPart[] {
  return slots.map((slot) => ({ name: PANE_LABELS[slot], content: PANES[slot] }));
}

function Columns({ slots }: { slots: readonly Slot[] }): ReactNode {
  // Beside a lesson, the editor needs more of what is left, or the script in question is cut off.
  const left = useStore(useWorkspace().service(LessonSlot), ({ panel }) => (panel ? 52 : 42));
  if (slots.length <= 2) return <Split orientation="horizontal" share={50} parts={asParts(slots)} />;
  const column = (name: string, members: readonly Slot[], share: number): SplitPart => ({
    name,
    content: (
      <Split orientation="vertical" share={share} parts={asParts(members.filter((slot) => slots.includes(slot)))} />
    ),
  });
  const parts = [column('the left column', SLOTS.slice(0, 2), 58), column('the right column', SLOTS.slice(2), 42)];
  return <Split orientation="horizontal" share={left} parts={parts} />;
}

/** The panes behind stay laid out, so that the terminal keeps its size. The editor's tab has the output and a hint too. */
function Stack({ slots }: { slots: readonly Slot[] }): ReactNode {
  const { panes } = useWorkspace();
  const front = usePanes((state) => (slots.includes(state.front) ? state.front : (slots[0] as Slot)));
  const stateTab = usePanes((state) => state.stateTab);
  const names = [...slots, ...(slots.includes('variables') ? STATE_TABS.slice(1) : [])];
  const comparing = useComparing();
  const tabs = names.map((id) => ({ id, label: comparing && id === 'expansion' ? 'Comparison' : PANE_LABELS[id] }));
  const KeyRow = useKeyRow()?.KeyRow;
  const overview = front === 'editor' && slots.includes('terminal');
  const hintsBelow = overview && slots.includes('expansion');
  return (
    <div className="stack" data-overview={overview || undefined}>
      <Tabs
        label="Panes"
        tabs={tabs}
        selected={front === 'variables' ? stateTab : front}
        onSelect={(name) => panes.show(name)}
      />
      {slots.map((slot) => (
        <div
          key={slot}
          className="stack-layer"
          data-slot={slot}
          inert={slot !== front && !(overview && slot === 'terminal')}
        >
          {slot === 'expansion' ? <ExplainingPane withHints={!hintsBelow} /> : PANES[slot]}
        </div>
      ))}
      {hintsBelow && <LazyHints />}
      {KeyRow && <KeyRow />}
    </div>
  );
}

export function Layout(): ReactNode {
  const normal = useMode(({ mode }) => mode === 'normal');
  const chosen = usePanes((state) => (normal ? SLOTS : state.slots));
  const slots = useComparing()
    ? [...SLOTS.slice(0, 2).filter((slot) => chosen.includes(slot)), 'expansion' as const]
    : chosen;
  const narrow = useNarrow();
  const lesson = useStore(useWorkspace().service(LessonSlot), (state) => state.panel);
  const fit = useMode((state) => state.fit);
  if (fit && !lesson)
    return (
      <main className="layout" aria-label="Example">
        <Fit>
          {slots.map((slot) => (
            <div key={slot} data-slot={slot}>
              {PANES[slot]}
            </div>
          ))}
        </Fit>
      </main>
    );
  return (
    <main className="layout">
      {lesson}
      {!narrow && <Columns slots={slots} />}
      {narrow && slots.length > 2 && <Stack slots={slots} />}
      {narrow && slots.length <= 2 && <Split orientation="vertical" share={55} parts={asParts(slots)} />}
    </main>
  );
}
