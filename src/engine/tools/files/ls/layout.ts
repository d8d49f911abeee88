import type { Bytes } from '../../../text/bytes.ts';

/** Text, and the columns that it takes without its colours. */
export interface Cell {
  text: Bytes;
  width: number;
}

const GAP = 2;
const NARROWEST = 1 + GAP;

/** Lines of names with a separator between them: `a, b, c`. */
export function fillLines(cells: Cell[], separator: Bytes, lineWidth: number): Bytes[] {
  const lines: Bytes[] = [];
  let position = 0;
  for (const { text, width } of cells) {
    const fits = lines.length > 0 && position + GAP + width < lineWidth;
    if (lines.length > 0) lines[lines.length - 1] += fits ? `${separator} ${text}` : separator;
    if (!fits) lines.push(text);
    position = fits ? position + GAP + width : width;
  }
  return lines;
}

/** The widths of as many columns as fit. */
function columnWidths(cells: Cell[], across: boolean, lineWidth: number): number[] {
  const sum = cells.reduce((total, { width }) => total + width + GAP, 0);
  for (let count = Math.min(cells.length, Math.ceil(lineWidth / NARROWEST)); count > 1; count--) {
    const rows = Math.ceil(cells.length / count);
    // No line is shorter than the average one.
    if (sum / rows > lineWidth + NARROWEST + GAP) continue;
    const widths = new Array<number>(count).fill(NARROWEST);
    let total = count * NARROWEST;
    const fits = cells.every(({ width }, index) => {
      const column = across ? index % count : Math.floor(index / rows);
      const growth = width + (column === count - 1 ? 0 : GAP) - (widths[column] as number);
      if (growth <= 0) return true;
      widths[column] = (widths[column] as number) + growth;
      total += growth;
      return total < lineWidth;
    });
    if (fits) return widths;
  }
  return [0];
}

/** Moves right with tabs where they save spaces. */
function indent(from: number, to: number, tabSize: number): Bytes {
  let blanks = '';
  for (let at = from; at < to; ) {
    const tab = tabSize > 0 && Math.floor(to / tabSize) > Math.floor((at + 1) / tabSize);
    blanks += tab ? '\t' : ' ';
    at += tab ? tabSize - (at % tabSize) : 1;
  }
  return blanks;
}

export function fillColumns(cells: Cell[], across: boolean, lineWidth: number, tabSize: number): Bytes[] {
  if (lineWidth === Number.POSITIVE_INFINITY) return fillLines(cells, ' ', lineWidth);
  const widths = columnWidths(cells, across, lineWidth);
  const rows = Math.ceil(cells.length / widths.length);
  return Array.from({ length: rows }, (_, row) => {
    let line = '';
    let start = 0;
    let position = 0;
    for (const [column, width] of widths.entries()) {
      const cell = cells[across ? row * widths.length + column : column * rows + row];
      if (!cell) break;
      line += indent(position, start, tabSize) + cell.text;
      position = start + cell.width;
      start += width;
    }
    return line;
  });
}
