import { type KeyboardEvent, type PointerEvent, type ReactNode, useId, useRef, useState } from 'react';
import './split.css';

export interface SplitPart {
  name: string;
  content: ReactNode;
}

interface SplitProps {
  orientation: 'horizontal' | 'vertical';
  /** The first part's share, in percent, until the user moves the gap. */
  share: number;
  /** One or two. */
  parts: readonly SplitPart[];
}

const LEAST = 12;
const KEY_STEP = 5;

function Halves({ orientation, share: usual, parts: [first, second] }: SplitProps): ReactNode {
  const [{ given, share }, setShares] = useState({ given: usual, share: usual });
  const resize = (wanted: number): void =>
    setShares({ given: usual, share: Math.min(100 - LEAST, Math.max(LEAST, wanted)) });
  if (given !== usual) resize(usual);
  const id = useId();
  const grip = useRef({ at: 0, share });
  const across = orientation === 'horizontal';

  const grab = (event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { at: across ? event.clientX : event.clientY, share };
  };
  const drag = ({ currentTarget: gap, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!gap.hasPointerCapture(pointerId)) return;
    const size = across ? 'clientWidth' : 'clientHeight';
    const room = (gap.parentElement as Element)[size] - gap[size];
    resize(grip.current.share + (100 * ((across ? clientX : clientY) - grip.current.at)) / room);
  };
  const press = (event: KeyboardEvent): void => {
    const [less, more] = across ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    const wanted = { [less]: share - KEY_STEP, [more]: share + KEY_STEP, Home: 0, End: 100 }[event.key];
    if (wanted === undefined || event.altKey) return;
    event.preventDefault();
    resize(wanted);
  };
  return (
    <div className="split" data-orientation={orientation}>
      <div id={id} className="split-part" style={{ flexGrow: share }}>
        {first?.content}
      </div>
      {second && (
        <>
          <hr
            className="separator"
            tabIndex={0}
            aria-label={`Resize ${second.name}`}
            aria-orientation={across ? 'vertical' : 'horizontal'}
            aria-controls={id}
            aria-valuemin={LEAST}
            aria-valuemax={100 - LEAST}
            aria-valuenow={Math.round(share)}
            onPointerDown={grab}
            onPointerMove={drag}
            onDoubleClick={() => resize(usual)}
            onKeyDown={press}
          />
          <div className="split-part" style={{ flexGrow: 100 - share }}>
            {second.content}
          </div>
        </>
      )}
    </div>
  );
}

/** Two parts with a gap that can be moved. The usual library for this would be a twentieth of the first load. */
export function Split(props: SplitProps): ReactNode {
  return <Halves key={props.parts.map((part) => part.name).join()} {...props} />;
}
