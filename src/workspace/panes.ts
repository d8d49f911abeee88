import { type Lifetime, Store } from './lifetime.ts';

export const PANE_LABELS = {
  editor: 'Editor',
  terminal: 'Terminal',
  variables: 'Variables',
  processes: 'Processes',
  files: 'Files',
  expansion: 'Expansion',
} as const;

export type PaneName = keyof typeof PANE_LABELS;

/** These three share one slot, as tabs. */
export const STATE_TABS = ['variables', 'processes', 'files'] as const;
export type StateTab = (typeof STATE_TABS)[number];

/** The four parts of the layout. `variables` stands for all of the STATE_TABS. */
export const SLOTS = ['editor', 'terminal', 'variables', 'expansion'] as const;
export type Slot = (typeof SLOTS)[number];

export interface PaneState {
  /** The slots that Present and Embed show. */
  slots: readonly Slot[];
  stateTab: StateTab;
  /** The one slot that a narrow screen shows. */
  front: Slot;
}

export class PaneStore extends Store<PaneState> {
  constructor(lifetime: Lifetime) {
    super(lifetime, { slots: SLOTS, stateTab: 'variables', front: 'editor' });
  }

  /** Brings a pane to the front of its tabs. */
  show(name: PaneName): void {
    const stateTab = STATE_TABS.find((tab) => tab === name);
    this.setState(stateTab ? { stateTab, front: 'variables' } : { front: name as Slot });
  }

  /** Like `show`, and also adds the pane where Present or an embed leaves it out. */
  reveal(name: PaneName): void {
    this.show(name);
    this.setState(({ slots, front }) => ({ slots: SLOTS.filter((slot) => slot === front || slots.includes(slot)) }));
  }
}
