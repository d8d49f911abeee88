import { useEffect, useRef } from 'react';
import { decode, encode } from '../../engine/text/bytes.ts';
import { fileContent } from '../../snippet/snippet.ts';
import {
  type Decoration,
  type GutterListener,
  gutterListeners,
  type Hover,
  hoverProviders,
  type Provider,
  reveal,
  setDecorations,
} from '../editor/api.ts';
import { lineRange } from '../editor/ranges.ts';
import { useSnippet } from '../editor/snippet-store.ts';
import { notify } from '../notices/store.ts';
import { ask } from '../run/control.ts';
import { useAnswer } from './answers.ts';
import { isSameLine, type Line, stepOn, toggleBreakpoint, useBreakpoints } from './breakpoints.ts';
import { fileOfPath, inEditor, pathOfFile } from './places.ts';
import { currentIndex, moveTo, useTimeline } from './store.ts';

export function currentLine(): Line | undefined {
  const place = useTimeline.getState().view.step?.place;
  const file = place && fileOfPath(place.path);
  return place && file ? { file, line: place.line } : undefined;
}

/** A line's number leads to its first step, and from there to the next, round and round. */
const clickGutter: GutterListener = async ({ file, line, part }) => {
  const at = { file, line };
  if (part === 'margin') return toggleBreakpoint(at);
  const next = isSameLine(at, currentLine()) ? await stepOn([at], currentIndex(), 1) : undefined;
  const index = next ?? (await stepOn([at], -1, 1));
  if (index === undefined)
    notify({ id: 'line', kind: 'info', message: `No command on line ${line} has run.`, timeout: 3000 });
  moveTo(index);
};

const hoverVariable: Provider<Hover> = async ({ text, offset }) => {
  const from = offset - (/\w*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0].length ?? 0);
  const name = /^[A-Za-z_]\w*/.exec(text.slice(from, from + 200))?.[0];
  if (!name) return undefined;
  const to = from + name.length;
  const before = text.slice(text.lastIndexOf('\n', from) + 1, from);
  const expanded = /\$(\{[!#]?)?$/.test(before);
  const named =
    /^(\+?=|\[)/.test(text.slice(to, to + 2)) ||
    /\(\([^)]*$|\b(read|for|local|declare|unset|export|mapfile|readonly)\s[^;|"']*$/.test(before);
  if (!expanded && !named) return undefined;
  const chain = await ask('hover', useTimeline.getState().selected, encode(name));
  const when = `step ${currentIndex() + 1}`;
  if (chain.length === 0)
    return expanded ? { from, to, blocks: [{ text: `${name} has no value after ${when}.` }] } : undefined;
  const lines = chain.map(({ name, value, nameref }) =>
    value === undefined ? `${name} is declared, not set` : `${name} ${nameref ? '->' : '='} ${value || '""'}`,
  );
  return {
    from,
    to,
    blocks: [{ code: decode(lines.join('\n')) }, { text: `After ${when} · ${decode(chain.at(-1)?.scope ?? '')}` }],
  };
};

/** Draws the step, each line's result and the breakpoints in the editor, and answers its gutter and hovers. */
export function useEditorLink(): void {
  const { selected, view, moves } = useTimeline();
  const { snippet, activeFile } = useSnippet();
  const breakpoints = useBreakpoints((state) => state.lines);
  const results = useAnswer('lineResults', selected, pathOfFile(activeFile));
  const revealed = useRef(moves);

  useEffect(() => {
    gutterListeners.add(clickGutter);
    hoverProviders.add(hoverVariable);
    return () => {
      gutterListeners.delete(clickGutter);
      hoverProviders.delete(hoverVariable);
    };
  }, []);

  useEffect(() => {
    const lineOf = ({ file, line }: Line): Decoration => ({
      file,
      ...lineRange(fileContent(snippet, file) ?? '', line),
    });
    const decorations = breakpoints.map((at): Decoration => ({ ...lineOf(at), gutterClassName: 'breakpoint' }));
    const current = inEditor(view.step?.place);
    if (current && view.step?.place) {
      const { from, to } = lineOf({ file: current.file, line: view.step.place.line });
      const alone = fileContent(snippet, current.file)?.slice(from, to).trim().length === current.to - current.from;
      decorations.push({
        ...current,
        lineClassName: 'step-line',
        gutterClassName: 'step-gutter',
        className: alone ? undefined : 'step-command',
      });
    }
    for (const { place, text, failed } of results ?? []) {
      const file = inEditor(place)?.file;
      const shown = decode(text)
        .replaceAll('\n', '↵')
        .replaceAll('\t', '⇥')
        .replace(/\p{Cc}/gu, '�');
      if (file)
        decorations.push({
          ...lineOf({ file, line: place.line }),
          after: { text: shown, className: `line-result${failed ? ' failed' : ''}` },
        });
    }
    setDecorations('timeline', decorations);
  }, [snippet, view, results, breakpoints]);

  useEffect(() => {
    if (revealed.current === moves || view.step?.index !== currentIndex()) return;
    revealed.current = moves;
    const range = inEditor(view.step.place);
    if (range) reveal(range.file, range);
  }, [view, moves]);
}
