import { type ComponentProps, createContext, type ReactNode, useContext, useState } from 'react';
import { createPortal } from 'react-dom';

import { Boundary } from './boundary.tsx';

const ToolsSlot = createContext<HTMLElement | null>(null);

interface PaneProps {
  /** The region's accessible name, and its heading. `heading` is shown in its place. */
  label: string;
  heading?: ReactNode;
  children?: ReactNode;
}

export function Pane({ label, heading, children }: PaneProps): ReactNode {
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  return (
    <section className="pane" aria-label={label}>
      <div className="pane-header">
        <h2 className={heading ? 'visually-hidden' : undefined}>{label}</h2>
        {heading}
        <div className="pane-tools" ref={setSlot} />
      </div>
      <div className="pane-body">
        <ToolsSlot value={slot}>
          <Boundary>{children}</Boundary>
        </ToolsSlot>
      </div>
    </section>
  );
}

/** Puts controls at the right of the enclosing pane's header, and a caption beside its heading. */
export function PaneTools({ caption, children }: { caption?: ReactNode; children?: ReactNode }): ReactNode {
  const slot = useContext(ToolsSlot);
  const content = (
    <>
      {caption && <span className="pane-caption">{caption}</span>}
      {children}
    </>
  );
  return slot && createPortal(content, slot);
}

/** The padded, scrolling part of a pane. */
export function PaneScroll({ className = '', ...rest }: ComponentProps<'div'>): ReactNode {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
  return <div className={`pane-scroll ${className}`} tabIndex={0} {...rest} />;
}
