import { Fragment, type ReactNode, useEffect, useRef } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Tabs } from '../components/tabs.tsx';
import { EditorPane } from '../editor/editor-pane.tsx';
import { useLessonPanel } from '../lessons/entry.tsx';
import { TerminalPane } from '../terminal/terminal-pane.tsx';
import { KeyRow } from './key-row.tsx';
import { PANE_LABELS, PLACES, type Place, STATE_TABS, showPane, useLayout } from './layout-store.ts';
import { useNarrow } from './media.ts';
import { ExpansionPane, StatePane } from './panes.tsx';

const PANES: Record<Place, ReactNode> = {
  editor: <EditorPane />,
  terminal: <TerminalPane />,
  variables: <StatePane />,
  expansion: <ExpansionPane />,
};

interface SplitProps {
  orientation: 'horizontal' | 'vertical';
  /** The first part's share, in percent. */
  share: number;
  parts: readonly { name: string; content: ReactNode }[];
}

function Split({ orientation, share, parts }: SplitProps): ReactNode {
  const first = usePanelRef();
  const applied = useRef(share);
  useEffect(() => {
    if (share !== applied.current) first.current?.resize(`${share}`);
    applied.current = share;
  }, [share, first]);
  return (
    <Group orientation={orientation} key={parts.map((part) => part.name).join()}>
      {parts.map(({ name, content }, index) => (
        <Fragment key={name}>
          {index > 0 && <Separator className="separator" aria-label={`Resize ${name}`} />}
          <Panel
            panelRef={index === 0 ? first : undefined}
            minSize="12"
            defaultSize={index === 0 && parts.length > 1 ? `${share}` : undefined}
          >
            {content}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}

function asParts(places: readonly Place[]): SplitProps['parts'] {
  return places.map((place) => ({ name: PANE_LABELS[place], content: PANES[place] }));
}

function Columns({ places }: { places: readonly Place[] }): ReactNode {
  // Beside a lesson, the editor needs more of what is left, or the script in question is cut off.
  const left = useLessonPanel(({ panel }) => (panel ? 52 : 42));
  if (places.length <= 2) return <Split orientation="horizontal" share={50} parts={asParts(places)} />;
  const column = (name: string, members: readonly Place[], share: number): SplitProps['parts'][number] => ({
    name,
    content: (
      <Split orientation="vertical" share={share} parts={asParts(members.filter((place) => places.includes(place)))} />
    ),
  });
  const parts = [column('the left column', PLACES.slice(0, 2), 58), column('the right column', PLACES.slice(2), 42)];
  return <Split orientation="horizontal" share={left} parts={parts} />;
}

/** The panes behind stay laid out, so that the terminal keeps its size. */
function Stack({ places }: { places: readonly Place[] }): ReactNode {
  const front = useLayout((state) => (places.includes(state.front) ? state.front : (places[0] as Place)));
  const stateTab = useLayout((state) => state.stateTab);
  const names = [...places, ...(places.includes('variables') ? STATE_TABS.slice(1) : [])];
  const tabs = names.map((id) => ({ id, label: PANE_LABELS[id] }));
  return (
    <div className="stack">
      <Tabs label="Panes" tabs={tabs} selected={front === 'variables' ? stateTab : front} onSelect={showPane} />
      {places.map((place) => (
        <div key={place} className="stack-layer" inert={place !== front}>
          {PANES[place]}
        </div>
      ))}
      {(front === 'editor' || front === 'terminal') && <KeyRow target={front} />}
    </div>
  );
}

export function Workspace(): ReactNode {
  const places = useLayout((state) => (state.mode === 'normal' ? PLACES : state.places));
  const narrow = useNarrow();
  const lesson = useLessonPanel((state) => state.panel);
  return (
    <main className="workspace">
      {lesson}
      {!narrow && <Columns places={places} />}
      {narrow && places.length > 2 && <Stack places={places} />}
      {narrow && places.length <= 2 && <Split orientation="vertical" share={55} parts={asParts(places)} />}
    </main>
  );
}
