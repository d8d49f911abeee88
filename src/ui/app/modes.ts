/** The mode is in the address's query, so that it combines with any fragment: `?embed&panes=editor,terminal&theme=dark`. */
import { pageAddress } from '../share/address.ts';
import { asTheme, usePreferences } from '../theme/store.ts';
import { PLACES, type Place, useLayout } from './layout-store.ts';

export function readMode(): void {
  const query = pageAddress().searchParams;
  const mode = query.has('embed') ? 'embed' : query.has('present') ? 'present' : 'normal';
  const named = query.get('panes')?.split(',') ?? [];
  const chosen = PLACES.filter((place) => named.includes(place));
  const places: readonly Place[] = chosen.length > 0 ? chosen : PLACES;
  useLayout.setState({ mode, places, front: places[0] });
  const theme = asTheme(query.get('theme'));
  // An embed is dressed by the page that holds it, whatever the reader once chose here.
  if (theme || mode === 'embed') usePreferences.setState({ theme });
}
