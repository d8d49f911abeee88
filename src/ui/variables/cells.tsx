import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Cell } from '../../views/cells.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useTimeline } from '../bindings/context.ts';
import { each } from '../components/each.tsx';
import { Value } from '../components/value.tsx';

/** How far the strip scrolls for each cell, and the most that a browser can scroll. */
const PITCH = 64;
const WIDEST = 8_000_000;
const WINDOW = 40;

function CellItems({ cells }: { cells: readonly Cell[] }): ReactNode {
  return each(cells, ({ key, value, changed, hole }) => (
    <>
      {hole && (
        <li className="cell hole">
          <span>{hole[0] === hole[1] ? hole[0] : hole.join('–')}</span>
          <span className="unset">unset</span>
        </li>
      )}
      <li className={`cell${changed ? ' changed' : ''}`}>
        <Value text={key} />
        {changed && <span className="visually-hidden">changed</span>}
        <Value text={value} />
      </li>
    </>
  ));
}

export function Cells({ cells }: { cells: readonly Cell[] }): ReactNode {
  return (
    <ul className="cells">
      <CellItems cells={cells} />
    </ul>
  );
}

interface LongArrayProps {
  scope: number;
  name: Bytes;
  length: number;
  /** The position to bring into view. */
  focus: number | undefined;
}

/** The scroll position picks a window of cells, so an array of millions costs what one of forty does. */
export function LongArray({ scope, name, length, focus }: LongArrayProps): ReactNode {
  const selected = useTimeline((state) => state.selected);
  const scroller = useRef<HTMLElement>(null);
  const [scrolled, setScrolled] = useState(0);
  const travel = Math.min(WIDEST, (length - 1) * PITCH);
  const first = Math.min(length - 1, Math.round((scrolled / travel) * (length - 1)));
  const cells = useAnswer('cells', selected, scope, name, first, WINDOW);
  useLayoutEffect(() => {
    if (focus !== undefined) scroller.current?.scrollTo({ left: (Math.max(0, focus - 3) / (length - 1)) * travel });
  }, [focus, length, travel]);
  return (
    <section
      ref={scroller}
      className="long-array"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      aria-label={`Elements of ${name}`}
      onScroll={(event) => setScrolled(event.currentTarget.scrollLeft)}
    >
      <div style={{ width: `calc(100% + ${travel}px)` }}>
        <ul className="cells">
          <CellItems cells={cells ?? []} />
        </ul>
      </div>
    </section>
  );
}
