import { type ReactNode, useEffect, useRef } from 'react';

/** What an answer or a check came to. A new one is read aloud and scrolled to. */
export function Outcome({ right, children }: { right: boolean | undefined; children?: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const shown = useRef(right);
  useEffect(() => {
    if (right !== shown.current && right !== undefined) box.current?.scrollIntoView({ block: 'nearest' });
    shown.current = right;
  }, [right]);
  return (
    <div role="status" className="lesson-outcome" data-right={right} ref={box}>
      {children}
    </div>
  );
}
