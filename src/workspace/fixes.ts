import { decode, encode } from '../engine/text/bytes.ts';
import { applyFix } from '../hints/apply.ts';
import type { Hint } from '../hints/hint.ts';
import type { Fix } from '../hints/rule.ts';
import { MAIN_FILE } from '../snippet/snippet.ts';
import { inEditor } from './paths.ts';
import { spanToRange } from './ranges.ts';
import type { Workspace } from './workspace.ts';

/** Moves to the end of whatever has been typed and cuts it, so that Ctrl+Y brings it back. */
const CLEAR_LINE = '\x05\x15';

/** Makes a fix's edits to a file, in a way that can be undone. */
export function applyTo({ snippet, run, editor, hints }: Workspace, file: string, fix: Fix, thenRun = true): void {
  // With the same random numbers and clock, the fix is all that differs.
  const runAgain = (): void => void (thenRun && run.start(run.conditions));
  const text = snippet.content(file) ?? '';
  const takeBack = editor.applyEdits(
    file,
    fix.edits.map((edit) => ({ ...spanToRange(text, edit), text: decode(edit.text) })),
  );
  const undo = (): void => {
    takeBack();
    runAgain();
  };
  hints.setState({ applied: { label: fix.label, undo } });
  runAgain();
}

/** What applies a hint's fix, if it has one and the text that it is for is still there. */
export function fixOf(workspace: Workspace, { fix, place, typed }: Hint): (() => void) | undefined {
  const { snippet, run } = workspace;
  if (!fix) return undefined;
  if (typed !== undefined) {
    // As a paste, so that a tab or a newline in it is text and not a key.
    const keys = `${CLEAR_LINE}\x1b[200~${applyFix(typed, fix).trimEnd()}\x1b[201~\r`;
    return run.getState().activity === 'prompt' ? () => run.type(keys) : undefined;
  }
  const file = inEditor(snippet.current, place)?.file;
  return file === undefined ? undefined : () => applyTo(workspace, file, fix);
}

/** What opens Compare on the script with a hint's fix. Only `main.sh` can have another version. */
export function previewOf(workspace: Workspace, { fix, place }: Hint): (() => void) | undefined {
  if (!fix || inEditor(workspace.snippet.current, place)?.file !== MAIN_FILE) return undefined;
  return () => {
    const script = decode(applyFix(encode(workspace.snippet.content(MAIN_FILE) ?? ''), fix));
    workspace.compareWith({ script, label: 'the fixed script' });
  };
}
