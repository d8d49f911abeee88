import type { ReactNode } from 'react';
import { create } from 'zustand';
import { Pane } from '../components/pane.tsx';
import { Tabs } from '../components/tabs.tsx';
import { LazyHints } from '../hints/lazy-hints.tsx';
import { Timeline } from '../timeline/timeline.tsx';
import { PANE_LABELS, STATE_TABS, showPane, useLayout } from './layout-store.ts';
import { firstSteps, loadPart } from './loading.ts';

type StepPanes = typeof import('./step-panes.ts');

const useStepPanes = create<Partial<StepPanes>>(() => ({}));
firstSteps
  .then(() => loadPart('the panes', () => import('./step-panes.ts')))
  .then((panes) => useStepPanes.setState({ ...panes }));

function StepPane({ name }: { name: keyof StepPanes }): ReactNode {
  const Content = useStepPanes((panes) => panes[name]);
  return Content && <Content />;
}

export function StatePane(): ReactNode {
  const selected = useLayout((state) => state.stateTab);
  const tabs = STATE_TABS.map((id) => ({ id, label: PANE_LABELS[id] }));
  return (
    <Pane
      label={PANE_LABELS[selected]}
      heading={<Tabs label="State" tabs={tabs} selected={selected} onSelect={showPane} />}
    >
      <StepPane name={PANE_LABELS[selected]} />
    </Pane>
  );
}

export function ExpansionPane(): ReactNode {
  return (
    <Pane label="Expansion">
      <StepPane name="Expansion" />
      <LazyHints />
    </Pane>
  );
}

/** The bar under the panes. */
export function Footer(): ReactNode {
  return (
    <footer className="footer">
      <Timeline />
    </footer>
  );
}
