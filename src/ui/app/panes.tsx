import type { ReactNode } from 'react';
import { PANE_LABELS, STATE_TABS } from '../../workspace/panes.ts';
import { usePanes, useWorkspace } from '../bindings/context.ts';
import { lazyPart } from '../bindings/lazy-part.ts';
import { Pane } from '../components/pane.tsx';
import { Tabs } from '../components/tabs.tsx';
import { LazyHints } from '../hints/lazy-hints.tsx';
import { useMode } from '../page/mode.ts';
import { AddNoteButton } from '../walkthrough/entry.tsx';

type StepPanes = typeof import('./step-panes.ts');

const useStepPanes = lazyPart('the panes', 'firstSteps', () => import('./step-panes.ts'));

function StepPane({ name }: { name: Exclude<keyof StepPanes, 'Timeline'> }): ReactNode {
  const Content = useStepPanes()?.[name];
  return Content && <Content />;
}

export function StatePane(): ReactNode {
  const { panes } = useWorkspace();
  const selected = usePanes((state) => state.stateTab);
  const tabs = STATE_TABS.map((id) => ({ id, label: PANE_LABELS[id] }));
  return (
    <Pane
      label={PANE_LABELS[selected]}
      heading={<Tabs label="State" tabs={tabs} selected={selected} onSelect={(name) => panes.show(name)} />}
    >
      <StepPane name={PANE_LABELS[selected]} />
    </Pane>
  );
}

export function ExpansionPane({ withHints = true }: { withHints?: boolean }): ReactNode {
  return (
    <Pane label="Expansion">
      <StepPane name="Expansion" />
      {withHints && <LazyHints />}
    </Pane>
  );
}

/** The bar under the panes. */
export function Footer(): ReactNode {
  const normal = useMode(({ mode }) => mode === 'normal');
  const Timeline = useStepPanes()?.Timeline;
  return <footer className="footer">{Timeline && <Timeline tools={normal && <AddNoteButton />} />}</footer>;
}
