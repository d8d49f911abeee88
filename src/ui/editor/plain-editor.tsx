import { type CSSProperties, type ReactNode, type RefObject, useEffect, useMemo, useRef, useState } from 'react';
import { fileContent, isScript } from '../../snippet/snippet.ts';
import { type Decoration, inFile } from '../../workspace/editor.ts';
import { lineAt, type TextRange } from '../../workspace/ranges.ts';
import { useEditor, useSnippet, useWorkspace } from '../bindings/context.ts';
import { colourLine, FIRST_LINE, type Token } from './colouring.ts';
import { editedContent, shownText } from './shown-text.ts';

interface Line extends TextRange {
  number: number;
  text: string;
  tokens: readonly Token[];
}

/** Only so many lines around the first visible one are drawn. */
const WINDOW = 120;
const MAX_COLOURED_SIZE = 100_000;

function splitLines(text: string, coloured: boolean): Line[] {
  let state = FIRST_LINE;
  let from = 0;
  return text.split('\n').map((line, index) => {
    const result = coloured ? colourLine(line, state) : { state, tokens: [{ start: 0, colour: 'plain' as const }] };
    state = result.state;
    from += line.length + 1;
    return { number: index + 1, text: line, tokens: result.tokens, from: from - line.length - 1, to: from - 1 };
  });
}

/** Cuts a line wherever a colour or a decoration starts or ends. */
function LineText({ line, decorations }: { line: Line; decorations: readonly Decoration[] }): ReactNode {
  const ranges = decorations.filter((decoration) => decoration.className ?? decoration.textClassName);
  const colours = new Map(line.tokens.map((token) => [token.start, token.colour]));
  const edges = ranges.flatMap(({ from, to }) => [from - line.from, to - line.from]).filter((at) => at > 0);
  const cuts = [...new Set([...colours.keys(), ...edges])].sort((left, right) => left - right);
  let colour = 'plain';
  return cuts.map((at, index) => {
    colour = colours.get(at) ?? colour;
    const over = ranges.filter(({ from, to }) => from <= line.from + at && line.from + at < to);
    return (
      <span
        key={at}
        className={[`colour-${colour}`, ...over.map((range) => range.className ?? range.textClassName)].join(' ')}
      >
        {line.text.slice(at, cuts[index + 1])}
      </span>
    );
  });
}

/** A textarea with transparent text, over a coloured copy. It is laid out exactly as Monaco is. */
export function PlainEditor({
  input,
  label,
}: {
  input: RefObject<HTMLTextAreaElement | null>;
  label?: string;
}): ReactNode {
  const { snippet, editor } = useWorkspace();
  const file = useSnippet((state) => state.activeFile);
  const loads = useSnippet((state) => state.loads);
  const content = useSnippet((state) => fileContent(state.snippet, file) ?? '');
  const { decorations, markers, revealed, wantsFocus } = useEditor();
  const [first, setFirst] = useState(0);
  const root = useRef<HTMLDivElement>(null);
  const text = useMemo(() => shownText(content), [content]);
  const lines = useMemo(() => splitLines(text, isScript(file, text) && text.length <= MAX_COLOURED_SIZE), [file, text]);
  const lineHeight = (): number => Number.parseFloat(getComputedStyle(root.current as Element).lineHeight);

  const follow = ({ scrollTop, scrollLeft }: HTMLElement): void => {
    root.current?.style.setProperty('--scroll-x', `${-scrollLeft}px`);
    root.current?.style.setProperty('--scroll-y', `${-scrollTop}px`);
    const wanted = Math.max(0, (Math.floor(scrollTop / lineHeight() / 20) - 1) * 20);
    // React counts even an idle update from an effect, and gives up after fifty quick keys.
    if (wanted !== first) setFirst(wanted);
  };
  useEffect(() => follow(input.current as HTMLElement));

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new request scrolls
  useEffect(() => {
    const area = input.current;
    if (!revealed || !area) return;
    const top = (lineAt(area.value, revealed.from) - 1) * lineHeight();
    const visible = top >= area.scrollTop && top + 2 * lineHeight() <= area.scrollTop + area.clientHeight;
    if (!visible) area.scrollTop = top - area.clientHeight / 2 + lineHeight();
  }, [revealed]);

  useEffect(() => {
    if (!wantsFocus) return;
    input.current?.focus({ preventScroll: true });
    editor.setState({ wantsFocus: false });
  }, [wantsFocus, input, editor]);

  const all: Decoration[] = [
    ...inFile(decorations, file),
    ...inFile(markers, file).map((marker) => ({ ...marker, className: `marker-${marker.severity}` })),
  ];
  const click = (line: number, part: 'margin' | 'number'): void => editor.gutterClicks.emit({ file, line, part });
  const style = { '--digits': Math.max(2, String(lines.length).length), '--first': first } as CSSProperties;
  return (
    <div className="plain-editor" ref={root} style={style}>
      <div className="plain-lines" aria-hidden>
        {lines.slice(first, first + WINDOW).map((line) => {
          const own = all.filter(({ from, to }) => from <= line.to && to >= line.from);
          const gutter = own.filter(({ from }) => from >= line.from).map((item) => item.gutterClassName);
          return (
            <div key={line.number} className="plain-line">
              <span className={['plain-band', ...own.map((item) => item.lineClassName)].join(' ')} />
              <span
                className={['plain-margin', ...gutter].join(' ')}
                onPointerUp={() => click(line.number, 'margin')}
              />
              <span className="plain-number" data-line={line.number} onPointerUp={() => click(line.number, 'number')} />
              <span className="plain-code">
                <span>
                  <LineText line={line} decorations={own} />
                  {own.map(
                    ({ after, to }) =>
                      after &&
                      to <= line.to && (
                        <span key={after.className} className={after.className}>
                          {after.text}
                        </span>
                      ),
                  )}
                </span>
              </span>
            </div>
          );
        })}
      </div>
      <textarea
        key={`${loads} ${file}`}
        ref={input}
        aria-label={label ?? `Text of ${file}`}
        value={text}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        autoCorrect="off"
        onChange={(event) => snippet.setFile(file, editedContent(content, event.target.value))}
        onScroll={(event) => follow(event.currentTarget)}
      />
    </div>
  );
}
