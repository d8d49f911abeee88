import { AArrowDown, AArrowUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { PANE_LABELS, SLOTS, type Slot } from '../../../workspace/panes.ts';
import type { Workspace } from '../../../workspace/workspace.ts';
import { usePanes, useScreen, useWorkspace } from '../../bindings/context.ts';
import { Button } from '../../components/button.tsx';
import { Check } from '../../components/check.tsx';
import { useMode } from '../../page/mode.ts';
import { setPreferences, usePreferences, ZOOMS } from '../../theme/store.ts';

function toggle({ panes }: Workspace, slot: Slot): void {
  const shown = panes.getState().slots;
  const slots = SLOTS.filter((other) => shown.includes(other) !== (other === slot));
  if (slots.length > 0) panes.setState({ slots });
}

function leave({ screen }: Workspace): void {
  screen.setState({ holdBack: false });
  useMode.setState({ mode: 'normal' });
}

export default function PresentTools({ children }: { children: ReactNode }): ReactNode {
  const workspace = useWorkspace();
  const slots = usePanes((state) => state.slots);
  const holdBack = useScreen((state) => state.holdBack);
  const size = usePreferences((state) => ZOOMS.indexOf(state.zoom));
  const zoomButton = (label: string, zoom: number | undefined, icon: typeof X): ReactNode => (
    <Button icon={icon} label={label} aria-disabled={!zoom} onClick={() => zoom && setPreferences({ zoom })} />
  );
  return (
    <>
      <Check checked={holdBack} onChange={(checked) => workspace.screen.setState({ holdBack: checked })}>
        Hold back output
      </Check>
      <fieldset className="button-group" aria-label="Panes to show">
        {SLOTS.map((slot) => (
          <Button key={slot} aria-pressed={slots.includes(slot)} onClick={() => toggle(workspace, slot)}>
            {PANE_LABELS[slot]}
          </Button>
        ))}
      </fieldset>
      <fieldset className="button-group" aria-label="Text size">
        {zoomButton('Smaller text', ZOOMS[size - 1], AArrowDown)}
        {zoomButton('Larger text', ZOOMS[size + 1], AArrowUp)}
      </fieldset>
      {children}
      <Button icon={X} label="Exit Present mode" onClick={() => leave(workspace)} />
    </>
  );
}
