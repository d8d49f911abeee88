import type { ReactNode } from 'react';
import { Pane } from '../components/pane.tsx';
import { Tabs } from '../components/tabs.tsx';
import { Expansion } from '../expansion/expansion.tsx';
import { Files } from '../files/files.tsx';
import { LazyHints } from '../hints/lazy-hints.tsx';
import { Processes } from '../processes/processes.tsx';
import { Timeline } from '../timeline/timeline.tsx';
import { Variables } from '../variables/variables.tsx';
import { PANE_LABELS, STATE_TABS, type StateTab, showPane, useLayout } from './layout-store.ts';

const STATE_PANES: Record<StateTab, ReactNode> = {
  variables: <Variables />,
  processes: <Processes />,
  files: <Files />,
};

export function StatePane(): ReactNode {
  const selected = useLayout((state) => state.stateTab);
  const tabs = STATE_TABS.map((id) => ({ id, label: PANE_LABELS[id] }));
  return (
    <Pane
      label={PANE_LABELS[selected]}
      heading={<Tabs label="State" tabs={tabs} selected={selected} onSelect={showPane} />}
    >
      {STATE_PANES[selected]}
    </Pane>
  );
}

export function ExpansionPane(): ReactNode {
  return (
    <Pane label="Expansion">
      <Expansion />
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
