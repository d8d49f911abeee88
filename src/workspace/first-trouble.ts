import type { Workspace } from './workspace.ts';

/** After a Run, opens the panes at its first error or hint, unless the reader or a link has chosen, or is typing. */
export function openAtFirstTrouble({ run, timeline, hints, screen, snippet, ask }: Workspace): void {
  /** The Run that may still be opened. */
  let open = 0;
  const look = async (): Promise<void> => {
    const { id, status } = run.getState();
    // A comparison opens where the runs part, and a walk-through at its first note.
    const { compare, notes } = snippet.current;
    if (id !== open || status === undefined || compare || notes) return;
    const error = await ask('firstError');
    const steps = [error, ...hints.getState().hints.map(({ step }) => step)].filter((step) => step !== undefined);
    if (id === open && steps.length > 0) timeline.suggest(Math.min(...steps));
  };
  run.subscribe((now, before) => {
    if (now.id !== before.id) open = now.runScript && !now.quiet ? now.id : 0;
    if (now.status !== before.status) look();
  });
  timeline.subscribe((now, before) => {
    if (now.moves !== before.moves) open = 0;
  });
  screen.typed.subscribe(() => {
    if (run.getState().status !== undefined) open = 0;
  });
  hints.subscribe((now, before) => now.hints !== before.hints && look());
}
