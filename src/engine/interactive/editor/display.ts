import { caretNotation, type Tty } from '../../kernel/tty.ts';
import type { Bytes } from '../../text/bytes.ts';
import { charSize } from '../../text/utf8.ts';
import { displayWidth } from '../../text/width.ts';
import type { Range } from '../../trace/reasons.ts';
import { characterEnd } from './line-buffer.ts';

interface ScreenPosition {
  row: number;
  column: number;
}

/** What is written to draw one character, and where the cursor is after that. */
interface Cell {
  output: Bytes;
  end: ScreenPosition;
  /** It filled its row, so the terminal holds the cursor there until more is written. */
  full: boolean;
}

export interface View {
  /** The last line of the prompt. */
  prompt: Bytes;
  text: Bytes;
  point: number;
  highlight: Range | undefined;
}

const TAB_STOP = 8;
/** What takes no room in a prompt: the inside of `\[ \]`, and escape sequences that lack those. */
const INVISIBLE = /(\x01[^\x02]*\x02?|\x1b\[[ -?]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\(.|[\0-\b\n-\x1f])/;

export const withoutMarkers = (prompt: Bytes): Bytes => prompt.replace(/[\x01\x02]/g, '');

class Layout {
  readonly cells: Cell[] = [];
  cursor: ScreenPosition | undefined;

  constructor(
    private readonly columns: number,
    public end: ScreenPosition,
  ) {}

  put(output: Bytes, width: number): void {
    const column = this.end.column + width;
    const full = column >= this.columns;
    this.end = full ? { row: this.end.row + 1, column: 0 } : { row: this.end.row, column };
    this.cells.push({ output, end: this.end, full });
  }

  /** Lays out text, and notes where its character at `point` is. */
  add(text: Bytes, point = -1, highlight?: Range): void {
    for (let at = 0, next = 0; at < text.length; at = next) {
      const code = text.charCodeAt(at);
      const plain = code >= 0x80 ? charSize(text, at) > 1 : code >= 0x20 && code < 0x7f;
      next = plain ? characterEnd(text, at) : at + 1;
      const char = text.slice(at, next);
      const width = plain ? displayWidth(char, true) : 1;
      const lit = highlight && at >= highlight[0] && at < highlight[1];
      const style = (shown: Bytes): Bytes => (lit ? `\x1b[7m${shown}\x1b[27m` : shown);
      if (this.end.column + width > this.columns) this.put(' ', 1);
      if (at <= point && point < next) this.cursor = this.end;
      if (plain) this.put(style(char), width);
      else if (char === '\n') this.#breakLine();
      else for (const shown of this.#spell(char)) this.put(style(shown), 1);
    }
  }

  #breakLine(): void {
    this.end = { row: this.end.row + 1, column: 0 };
    this.cells.push({ output: this.cells.at(-1)?.full ? ' \r\n' : '\r\n', end: this.end, full: false });
  }

  #spell(char: Bytes): Bytes {
    if (char === '\t') return ' '.repeat(TAB_STOP - (this.end.column % TAB_STOP));
    return char < '\x80' ? caretNotation(char) : `\\${char.charCodeAt(0).toString(8)}`;
  }
}

/** Keeps the screen showing a prompt and a line. Rows count from the one on which the prompt's last line starts. */
export class Display {
  #cells: Cell[] = [];
  #cursor: ScreenPosition = { row: 0, column: 0 };
  #origin: ScreenPosition = this.#cursor;
  #columns = 0;
  #prompt: Bytes = '';
  /** The first row that has not scrolled off the screen. */
  #top = 0;

  constructor(private readonly tty: Tty) {}

  /** Starts afresh at the terminal's cursor, after writing the prompt's earlier lines. */
  start(earlierLines: Bytes): void {
    this.tty.write(withoutMarkers(earlierLines));
    this.#cells = [];
    this.#columns = this.tty.columns;
    this.#cursor = this.#origin = { row: 0, column: this.tty.column % this.#columns };
    this.#top = 0;
  }

  #move({ row, column }: ScreenPosition): Bytes {
    const by = (distance: number, back: string, ahead: string): Bytes =>
      distance === 0 ? '' : `\x1b[${Math.abs(distance)}${distance < 0 ? back : ahead}`;
    const from = this.#cursor;
    this.#cursor = { row, column };
    if (row === from.row) return by(column - from.column, 'D', 'C');
    return `\r${by(row - from.row, 'A', 'B')}${by(column, 'D', 'C')}`;
  }

  /** Takes the line off the screen, and leaves the cursor where it began. */
  erase(): void {
    this.tty.write(`${this.#move({ row: this.#top, column: 0 })}\x1b[J`);
    this.start('');
  }

  /** Writes only what differs from the last time. */
  draw(view: View): void {
    if (this.#columns !== this.tty.columns) this.erase();
    const layout = new Layout(this.#columns, this.#origin);
    for (const [index, part] of view.prompt.split(INVISIBLE).entries()) {
      if (index % 2 === 0) layout.add(part);
      else layout.put(withoutMarkers(part), 0);
    }
    layout.add(view.text, view.point, view.highlight);
    const cursor = layout.cursor ?? layout.end;
    const startOf = (index: number): ScreenPosition => layout.cells[index - 1]?.end ?? this.#origin;

    let output = '';
    let same = 0;
    const old = this.#cells;
    // A line taller than the screen shows the part around the cursor.
    const bottom = Math.max(Math.min(this.#top, cursor.row) + this.tty.rows - 1, cursor.row);
    const cells = layout.cells.filter((cell) => cell.end.row <= bottom);
    if (cursor.row < this.#top) {
      output = `${this.#move({ row: this.#top, column: 0 })}\x1b[J`;
      this.#top = cursor.row;
      this.#cursor = { row: cursor.row, column: 0 };
    } else if (view.prompt === this.#prompt) {
      while (same < cells.length && cells[same]?.output === old[same]?.output) same++;
    }
    while (same < cells.length && startOf(same).row < this.#top) same++;
    if (same < old.length || same < cells.length) output += this.#move(startOf(same));
    if (same < old.length) output += old.at(-1)?.end.row === this.#cursor.row ? '\x1b[K' : '\x1b[J';
    const drawn = cells.slice(same);
    for (const cell of drawn) output += cell.output;
    if (drawn.findLast((cell) => cell.full || cell.end.column > 0 || cell.output.endsWith('\n'))?.full) output += ' \r';
    this.#cursor = drawn.at(-1)?.end ?? this.#cursor;
    this.#top = Math.max(this.#top, this.#cursor.row - this.tty.rows + 1);
    this.#cells = cells;
    this.#prompt = view.prompt;
    this.tty.write(output + this.#move(cursor));
  }

  /** Moves to a new row under the line, which must have been drawn with the point at its end. */
  leave(): void {
    if (!this.#cells.at(-1)?.full) this.tty.write('\r\n');
  }
}
