import { decode } from '../../engine/text/bytes.ts';
import { applyFix } from '../../hints/apply.ts';
import type { Hint } from '../../hints/hint.ts';
import { fileContent } from '../../snippet/snippet.ts';
import { applyEdits } from '../editor/api.ts';
import { spanToRange } from '../editor/ranges.ts';
import { useSnippet } from '../editor/snippet-store.ts';
import { startRun, typeKeys } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { inEditor } from '../timeline/places.ts';
import { useHints } from './store.ts';

/** Moves to the end of whatever has been typed and cuts it, so that Ctrl+Y brings it back. */
const CLEAR_LINE = '\x05\x15';

/** With the same random numbers and clock, so that the fix is all that differs. */
function runAgain(): void {
  const { seed, startTime } = useRun.getState();
  startRun({ seed, startTime });
}

/** What applies a hint's fix, if it has one and the text that it is for is still there. */
export function fixOf({ fix, place, typed }: Hint): (() => void) | undefined {
  if (!fix) return undefined;
  if (typed !== undefined) {
    // As a paste, so that a tab or a newline in it is text and not a key.
    const keys = `${CLEAR_LINE}\x1b[200~${applyFix(typed, fix).trimEnd()}\x1b[201~\r`;
    return useRun.getState().activity === 'prompt' ? () => typeKeys(keys) : undefined;
  }
  const file = inEditor(place)?.file;
  if (file === undefined) return undefined;
  return () => {
    const text = fileContent(useSnippet.getState().snippet, file) ?? '';
    const takeBack = applyEdits(
      file,
      fix.edits.map((edit) => ({ ...spanToRange(text, edit), text: decode(edit.text) })),
    );
    const undo = (): void => {
      takeBack();
      runAgain();
    };
    useHints.setState({ applied: { label: fix.label, undo } });
    runAgain();
  };
}
