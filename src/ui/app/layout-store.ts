import { create } from 'zustand';

export const PANE_LABELS = {
  editor: 'Editor',
  terminal: 'Terminal',
  variables: 'Variables',
  processes: 'Processes',
  files: 'Files',
  expansion: 'Expansion',
} as const;

export type PaneName = keyof typeof PANE_LABELS;

/** These three share one place, as tabs. */
export const STATE_TABS = ['variables', 'processes', 'files'] as const;
export type StateTab = (typeof STATE_TABS)[number];

/** The four places of the layout. `variables` stands for all of the STATE_TABS. */
export const PLACES = ['editor', 'terminal', 'variables', 'expansion'] as const;
export type Place = (typeof PLACES)[number];

interface LayoutState {
  mode: 'normal' | 'present' | 'embed';
  /** The places that Present and Embed show. */
  places: readonly Place[];
  stateTab: StateTab;
  /** The one place that a narrow screen shows. */
  front: Place;
}

export const useLayout = create<LayoutState>(() => ({
  mode: 'normal',
  places: PLACES,
  stateTab: 'variables',
  front: 'editor',
}));

/** Brings a pane to the front of its tabs. */
export function showPane(name: PaneName): void {
  const stateTab = STATE_TABS.find((tab) => tab === name);
  useLayout.setState(stateTab ? { stateTab, front: 'variables' } : { front: name as Place });
}
