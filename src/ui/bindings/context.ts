import { createContext, useContext } from 'react';
import { type StoreApi, useStore } from 'zustand';
import type { Workspace } from '../../workspace/workspace.ts';

/** The workspace that the panes beneath it show. A page can have several. */
export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error('A pane needs a WorkspaceContext around it.');
  return workspace;
}

type StoreHook<State> = <Part = State>(select?: (state: State) => Part) => Part;

function hookFor<State>(storeOf: (workspace: Workspace) => StoreApi<State>): StoreHook<State> {
  // biome-ignore lint/correctness/noComponentHookFactories: it is called only at the top of this module
  return function useWorkspaceStore<Part>(select = (state: State) => state as unknown as Part): Part {
    return useStore(storeOf(useWorkspace()), select);
  };
}

export const useSnippet = hookFor(({ snippet }) => snippet);
export const useEditor = hookFor(({ editor }) => editor);
export const usePanes = hookFor(({ panes }) => panes);
export const useRun = hookFor(({ run }) => run);
export const useTimeline = hookFor(({ timeline }) => timeline);
export const useBreakpoints = hookFor(({ breakpoints }) => breakpoints);
export const useScreen = hookFor(({ screen }) => screen);
export const useHints = hookFor(({ hints }) => hints);
