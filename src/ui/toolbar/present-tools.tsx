import { AArrowDown, AArrowUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { PANE_LABELS, PLACES, type Place, useLayout } from '../app/layout-store.ts';
import { Button } from '../components/button.tsx';
import { Check } from '../components/check.tsx';
import { useOutput } from '../terminal/output.ts';
import { setPreferences, usePreferences, ZOOMS } from '../theme/store.ts';

function toggle(place: Place): void {
  const shown = useLayout.getState().places;
  const places = PLACES.filter((other) => shown.includes(other) !== (other === place));
  if (places.length > 0) useLayout.setState({ places });
}

function leave(): void {
  useOutput.setState({ holdBack: false });
  useLayout.setState({ mode: 'normal' });
}

export function PresentTools({ children }: { children: ReactNode }): ReactNode {
  const places = useLayout((state) => state.places);
  const holdBack = useOutput((state) => state.holdBack);
  const size = usePreferences((state) => ZOOMS.indexOf(state.zoom));
  const zoomButton = (label: string, zoom: number | undefined, icon: typeof X): ReactNode => (
    <Button icon={icon} label={label} aria-disabled={!zoom} onClick={() => zoom && setPreferences({ zoom })} />
  );
  return (
    <>
      <Check checked={holdBack} onChange={(checked) => useOutput.setState({ holdBack: checked })}>
        Hold back output
      </Check>
      <fieldset className="button-group" aria-label="Panes to show">
        {PLACES.map((place) => (
          <Button key={place} aria-pressed={places.includes(place)} onClick={() => toggle(place)}>
            {PANE_LABELS[place]}
          </Button>
        ))}
      </fieldset>
      <fieldset className="button-group" aria-label="Text size">
        {zoomButton('Smaller text', ZOOMS[size - 1], AArrowDown)}
        {zoomButton('Larger text', ZOOMS[size + 1], AArrowUp)}
      </fieldset>
      {children}
      <Button icon={X} label="Exit Present mode" onClick={leave} />
    </>
  );
}
