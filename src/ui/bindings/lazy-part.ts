import { useEffect } from 'react';
import { create } from 'zustand';
import { loadPart } from '../page/load-part.ts';
import { useWorkspace } from './context.ts';
import { Moments } from './moments.ts';

/** A hook that gives a module once it has loaded. The first workspace to use it and reach that moment starts the load. */
export function lazyPart<Part>(
  name: string,
  moment: 'firstSteps' | 'firstOutput',
  load: () => Promise<Part>,
): () => Part | undefined {
  const useLoaded = create<{ part?: Part }>(() => ({}));
  let loading: Promise<void> | undefined;
  // biome-ignore lint/correctness/noComponentHookFactories: it is called only at the top of a module
  return function usePart() {
    const reached = useWorkspace().service(Moments)[moment];
    useEffect(() => {
      reached.then(() => (loading ??= loadPart(name, load).then((part) => useLoaded.setState({ part }))));
    }, [reached]);
    return useLoaded(({ part }) => part);
  };
}
