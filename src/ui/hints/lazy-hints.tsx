import type { ReactNode } from 'react';
import { lazyPart } from '../bindings/lazy-part.ts';

const useHintsPart = lazyPart('the hints', 'firstOutput', () => import('./hints.tsx'));

export function LazyHints(): ReactNode {
  const Hints = useHintsPart()?.Hints;
  return Hints && <Hints />;
}
