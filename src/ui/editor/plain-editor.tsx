import {
  type CSSProperties,
  type ReactNode,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { fileContent, isScript } from '../../snippet/snippet.ts';
import { type Decoration, inFile } from '../../workspace/editor.ts';
import { lineAt, type TextRange } from '../../workspace/ranges.ts';
import { useEditor, useSnippet, useWorkspace } from '../bindings/context.ts';
import { codeFont } from '../theme/store.ts';
import { colourLine, FIRST_LINE, type Token } from './colouring.ts';
import { editedContent, shownText } from './shown-text.ts';

interface Line extends TextRange {
  number: number;
  text: string;
  tokens: readonly Token[];
}

/** Only so many lines around the first visible one are drawn. */
const WINDOW = 120;
/** Of the font's size. */
const CHARACTER_WIDTH = 0.6;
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

/** The offset in the text that a point of the wrapped lines stands for. Every character is equally wide. */
function offsetAt(root: Element, lines: readonly Line[], x: number, y: number): number | undefined {
  const rows = [...root.querySelectorAll('.plain-code > span')].map((row) => row.getBoundingClientRect());
  const at = rows.findLastIndex(({ top }) => top <= y);
  const [row, line] = [rows[at], lines[at]];
  if (!row || !line) return undefined;
  const { fontSize, lineHeight } = codeFont();
  const width = CHARACTER_WIDTH * fontSize;
  const column =
    Math.floor((y - row.top) / lineHeight) * Math.floor(row.width / width) + Math.round((x - row.left) / width);
  return Math.min(line.to, line.from + Math.max(0, column));
}

/** A textarea with transparent text, over a coloured copy. It is laid out as Monaco is. */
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
  const [typing, setTyping] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  /** Where the press that is about to give the focus landed in the wrapped lines. */
  const pressed = useRef<number>(undefined);
  const text = useMemo(() => shownText(content), [content]);
  const lines = useMemo(() => splitLines(text, isScript(file, text) && text.length <= MAX_COLOURED_SIZE), [file, text]);
  const reading = !typing && lines.length <= WINDOW;
  const lineHeight = (): number => Number.parseFloat(getComputedStyle(root.current as Element).lineHeight);

  const follow = ({ scrollTop, scrollLeft }: HTMLElement): void => {
    root.current?.style.setProperty('--scroll-x', `${-scrollLeft}px`);
    root.current?.style.setProperty('--scroll-y', `${-scrollTop}px`);
    const wanted = Math.max(0, (Math.floor(scrollTop / lineHeight() / 20) - 1) * 20);
    // React counts even an idle update from an effect, and gives up after fifty quick keys.
    if (wanted !== first) setFirst(wanted);
  };
  useEffect(() => follow(input.current as HTMLElement));

  const scrollTo = (offset: number, wrapped: boolean): void => {
    const [area, sheet] = [input.current, root.current];
    if (!area || !sheet) return;
    const line = lineAt(area.value, offset) - 1;
    const scroller = wrapped ? sheet : area;
    const top = wrapped
      ? (sheet.querySelectorAll<HTMLElement>('.plain-line')[line]?.offsetTop ?? 0)
      : line * lineHeight();
    const visible = top >= scroller.scrollTop && top + 2 * lineHeight() <= scroller.scrollTop + scroller.clientHeight;
    if (!visible) scroller.scrollTop = top - scroller.clientHeight / 2 + lineHeight();
  };

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new request scrolls
  useEffect(() => {
    if (revealed) scrollTo(revealed.from, reading);
  }, [revealed]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the other layout keeps the cursor's line in view
  useLayoutEffect(() => {
    if (input.current && (typing || input.current.selectionStart < text.length))
      scrollTo(input.current.selectionStart, reading);
  }, [reading]);

  const placeCursor = ({ currentTarget: area }: { currentTarget: HTMLTextAreaElement }): void => {
    const offset = pressed.current;
    pressed.current = undefined;
    if (offset === undefined || area.selectionStart !== area.selectionEnd) return;
    area.setSelectionRange(offset, offset);
    scrollTo(offset, false);
  };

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
  const style = {
    '--digits': Math.max(2, String(lines.length).length),
    '--first': first,
    '--count': lines.length,
  } as CSSProperties;
  return (
    <div className={`plain-editor${reading ? ' reading' : ''}`} ref={root} style={style}>
      <div className="plain-sheet">
        <div className="plain-lines" aria-hidden>
          {(reading ? lines : lines.slice(first, first + WINDOW)).map((line) => {
            const own = all.filter(({ from, to }) => from <= line.to && to >= line.from);
            const gutter = own.filter(({ from }) => from >= line.from).map((item) => item.gutterClassName);
            return (
              <div key={line.number} className="plain-line">
                <span className={['plain-band', ...own.map((item) => item.lineClassName)].join(' ')} />
                <span
                  className={['plain-margin', ...gutter].join(' ')}
                  onPointerUp={() => click(line.number, 'margin')}
                />
                <span
                  className="plain-number"
                  data-line={line.number}
                  onPointerUp={() => click(line.number, 'number')}
                />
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
          onFocus={() => setTyping(true)}
          onBlur={() => setTyping(false)}
          onPointerDown={({ clientX, clientY }) => {
            pressed.current = reading ? offsetAt(root.current as Element, lines, clientX, clientY) : undefined;
          }}
          onClick={placeCursor}
        />
      </div>
    </div>
  );
}
