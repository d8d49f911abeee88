import { create } from 'zustand';
import type { Activity } from '../../engine/playground-api.ts';
import { type Snippet, scriptSnippet } from '../../snippet/snippet.ts';

export interface RunOptions {
  /** Absent: a new one. */
  seed?: number;
  /** Absent: now. */
  startTime?: number;
  /** False gives a prompt without running the script. */
  runScript?: boolean;
  /** The user did not ask for this Run, so it never takes the focus or switches tabs. */
  quiet?: boolean;
}

export interface RunState extends Required<RunOptions> {
  /** Counts Runs; 0 before the first. */
  id: number;
  /** What this Run started from. Spans in its journal refer to these files, which may since have been edited. */
  snippet: Snippet;
  /** `lost`: the worker died, and there is no machine until the next Run. */
  activity: Activity | 'lost';
  /** The script's exit status, once it has ended. */
  status: number | undefined;
  /** Changes whenever the journal has, a new Run included: ask again then. */
  journalVersion: number;
}

export const useRun = create<RunState>(() => ({
  id: 0,
  snippet: scriptSnippet(''),
  seed: 0,
  startTime: 0,
  runScript: false,
  quiet: true,
  activity: 'prompt',
  status: undefined,
  journalVersion: 0,
}));
