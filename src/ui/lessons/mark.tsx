import { Circle, CircleCheck, CircleDot } from 'lucide-react';
import type { ReactNode } from 'react';
import { useProgress } from './store.ts';

export function Mark({ id }: { id: string }): ReactNode {
  const { solved, choice, attempt } = useProgress(({ progress }) => progress.get(id)) ?? {};
  if (solved) return <CircleCheck className="passed" role="img" aria-label="passed" />;
  if ((choice ?? attempt) !== undefined) return <CircleDot className="begun" role="img" aria-label="begun" />;
  return <Circle aria-hidden />;
}
