import type { ReactNode } from 'react';
import { useWorkspace } from '../bindings/context.ts';

/** Leads to a step. It reads as a link, and wraps with the text around it. */
export function StepLink({
  index,
  className = '',
  children,
}: {
  index: number;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const { timeline } = useWorkspace();
  return (
    <button
      type="button"
      className={`step-link ${className}`}
      title={`Go to step ${index + 1}`}
      onClick={() => timeline.follow(index)}
    >
      {children}
    </button>
  );
}
