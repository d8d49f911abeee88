import { lineAfterEdit } from '../snippet/notes.ts';
import { fileContent } from '../snippet/snippet.ts';
import { Store } from './lifetime.ts';
import { type FileLine, isSameLine } from './paths.ts';
import type { Workspace } from './workspace.ts';

export class BreakpointStore extends Store<{ lines: readonly FileLine[] }> {
  constructor(private readonly workspace: Workspace) {
    super(workspace.lifetime, { lines: [] });
    workspace.snippet.subscribe((now, before) => {
      const { lines } = this.getState();
      if (lines.length === 0 || now.snippet === before.snippet) return;
      const moved = lines.flatMap(({ file, line }) => {
        const text = now.loads === before.loads ? fileContent(now.snippet, file) : undefined;
        const next =
          text === undefined ? undefined : lineAfterEdit(line, fileContent(before.snippet, file) ?? '', text);
        return next === undefined ? [] : { file, line: next };
      });
      this.setState({ lines: moved });
    });
  }

  toggle(at: FileLine): void {
    this.setState(({ lines }) => {
      const others = lines.filter((next) => !isSameLine(next, at));
      return { lines: others.length < lines.length ? others : [...lines, at] };
    });
  }

  /** Where there is none that way, it goes to the end of the timeline. */
  async moveToNearest(direction: 1 | -1): Promise<void> {
    const { timeline } = this.workspace;
    const index = await timeline.stepOn(this.getState().lines, timeline.index, direction);
    if (index === undefined) timeline.select(direction > 0 ? undefined : 0);
    else timeline.moveTo(index);
  }
}
