import { lazy, type ReactNode, Suspense } from 'react';
import { firstOutput, loadPart } from '../app/loading.ts';

const Hints = lazy(async () => {
  await firstOutput;
  return { default: (await loadPart('the hints', () => import('./hints.tsx'))).Hints };
});

export function LazyHints(): ReactNode {
  return (
    <Suspense>
      <Hints />
    </Suspense>
  );
}
