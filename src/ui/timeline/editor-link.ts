import { useEffect, useRef } from 'react';
import { decode, encode } from '../../engine/text/bytes.ts';
import { fileContent } from '../../snippet/snippet.ts';
import { grouped } from '../../views/sentence.ts';
import type { Decoration, GutterClick, Hover, Provider, TextPosition } from '../../workspace/editor.ts';
import { type FileLine, inEditor, isSameLine, pathOfFile } from '../../workspace/paths.ts';
import { lineRange } from '../../workspace/ranges.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useBreakpoints, useRun, useSnippet, useTimeline, useWorkspace } from '../bindings/context.ts';
import { notify } from '../page/notices.ts';

/** A line's number leads to its first step, and from there to the next, round and round. */
async function clickGutter({ timeline, breakpoints }: Workspace, { file, line, part }: GutterClick): Promise<void> {
  const at = { file, line };
  if (part === 'margin') return breakpoints.toggle(at);
  const next = isSameLine(at, timeline.line) ? await timeline.stepOn([at], timeline.index, 1) : undefined;
  const index = next ?? (await timeline.stepOn([at], -1, 1));
  if (index === undefined)
    notify({ id: 'line', kind: 'info', message: `No command on line ${line} has run.`, timeout: 3000 });
  timeline.moveTo(index);
}

async function hoverVariable({ timeline, ask }: Workspace, { text, offset }: TextPosition): Promise<Hover | undefined> {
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
  const chain = await ask('hover', timeline.getState().selected, encode(name));
  const when = `step ${timeline.index + 1}`;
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
}

/** Draws the step, each line's result and the breakpoints in the editor, and answers its gutter and hovers. */
export function useEditorLink(): void {
  const workspace = useWorkspace();
  const { selected, view, moves } = useTimeline();
  const { snippet, activeFile } = useSnippet();
  const breakpoints = useBreakpoints((state) => state.lines);
  const results = useAnswer('lineResults', selected, pathOfFile(activeFile));
  const ended = useRun((run) => run.status !== undefined);
  const unrun = useAnswer('unrunLines', pathOfFile(activeFile));
  const revealed = useRef(0);

  useEffect(() => {
    const { gutterClicks, hoverProviders } = workspace.editor;
    const hover: Provider<Hover> = (position) => hoverVariable(workspace, position);
    const unsubscribe = gutterClicks.subscribe((click) => clickGutter(workspace, click));
    hoverProviders.add(hover);
    return () => {
      unsubscribe();
      hoverProviders.delete(hover);
    };
  }, [workspace]);

  useEffect(() => {
    const lineOf = ({ file, line }: FileLine): Decoration => ({
      file,
      ...lineRange(fileContent(snippet, file) ?? '', line),
    });
    const decorations = breakpoints.map((at): Decoration => ({ ...lineOf(at), gutterClassName: 'breakpoint' }));
    const current = inEditor(snippet, view.step?.place);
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
    for (const place of (ended && unrun) || []) {
      const range = inEditor(snippet, place);
      if (range) decorations.push({ ...range, textClassName: 'unrun' });
    }
    for (const { place, text, failed, count } of results ?? []) {
      const file = inEditor(snippet, place)?.file;
      const shown = decode(text)
        .replaceAll('\n', '↵')
        .replaceAll('\t', '⇥')
        .replace(/\p{Cc}/gu, '�');
      if (file)
        decorations.push({
          ...lineOf({ file, line: place.line }),
          after: {
            text: count > 1 ? `${grouped(count)}×${shown && ` ${shown}`}` : shown,
            className: `line-result${failed ? ' failed' : ''}`,
          },
        });
    }
    workspace.editor.setDecorations('timeline', decorations);
  }, [snippet, view, results, ended, unrun, breakpoints, workspace]);

  useEffect(() => {
    if (revealed.current === moves || view.step?.index !== workspace.timeline.index) return;
    revealed.current = moves;
    const range = inEditor(workspace.snippet.current, view.step.place);
    if (range) workspace.editor.reveal(range.file, range);
  }, [view, moves, workspace]);
}
