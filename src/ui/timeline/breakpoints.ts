import { create } from 'zustand';
import { fileContent } from '../../snippet/snippet.ts';
import { useSnippet } from '../editor/snippet-store.ts';
import { ask } from '../run/control.ts';
import { pathOfFile } from './places.ts';
import { currentIndex, moveTo, selectStep } from './store.ts';

export interface Line {
  file: string;
  line: number;
}

export const useBreakpoints = create<{ lines: readonly Line[] }>(() => ({ lines: [] }));

export function isSameLine(left: Line, right: Line | undefined): boolean {
  return left.file === right?.file && left.line === right.line;
}

export function toggleBreakpoint(at: Line): void {
  useBreakpoints.setState(({ lines }) => {
    const others = lines.filter((next) => !isSameLine(next, at));
    return { lines: others.length < lines.length ? others : [...lines, at] };
  });
}

/** The nearest step on any of the lines, after the step `from` or before it. */
export function stepOn(lines: readonly Line[], from: number, direction: 1 | -1): Promise<number | undefined> {
  return ask(
    'stepOn',
    lines.map(({ file, line }) => ({ path: pathOfFile(file), line })),
    from,
    direction,
  );
}

/** Where there is none that way, it goes to the end of the timeline. */
export async function moveToBreakpoint(direction: 1 | -1): Promise<void> {
  const index = await stepOn(useBreakpoints.getState().lines, currentIndex(), direction);
  if (index === undefined) selectStep(direction > 0 ? undefined : 0);
  else moveTo(index);
}

/** Where a line is after an edit, unless the edit removed it. */
export function lineAfterEdit(line: number, before: string, after: string): number | undefined {
  const [old, now] = [before.split('\n'), after.split('\n')];
  const growth = now.length - old.length;
  let tail = 0;
  while (tail < Math.min(old.length, now.length) && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  if (line > old.length - tail) return line + growth;
  return line <= now.length - tail ? line : undefined;
}

useSnippet.subscribe((now, before) => {
  const { lines } = useBreakpoints.getState();
  if (lines.length === 0 || now.snippet === before.snippet) return;
  const moved = lines.flatMap(({ file, line }) => {
    const text = now.loads === before.loads ? fileContent(now.snippet, file) : undefined;
    const next = text === undefined ? undefined : lineAfterEdit(line, fileContent(before.snippet, file) ?? '', text);
    return next === undefined ? [] : { file, line: next };
  });
  useBreakpoints.setState({ lines: moved });
});
