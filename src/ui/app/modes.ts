/** The mode is in the address's query, so that it combines with any fragment: `?embed&panes=editor,terminal&theme=dark`. */

import { SLOTS, type Slot } from '../../workspace/panes.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { pageAddress } from '../page/address.ts';
import { useMode } from '../page/mode.ts';
import { asTheme, usePreferences } from '../theme/store.ts';

export function readMode({ panes }: Workspace): void {
  const query = pageAddress().searchParams;
  const mode = query.has('embed') ? 'embed' : query.has('present') ? 'present' : 'normal';
  const named = query.get('panes')?.split(',') ?? [];
  const chosen = SLOTS.filter((slot) => named.includes(slot));
  const slots: readonly Slot[] = chosen.length > 0 ? chosen : SLOTS;
  useMode.setState({ mode, fit: mode === 'embed' && query.has('fit') });
  panes.setState({ slots, front: slots[0] });
  const theme = asTheme(query.get('theme'));
  // An embed is dressed by the page that holds it, whatever the reader once chose here.
  if (theme || mode === 'embed') usePreferences.setState({ theme });
}
