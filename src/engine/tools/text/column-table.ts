import { PAUSE, type Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { characters, lowerCase } from '../../text/utf8.ts';
import { displayWidth } from '../../text/width.ts';
import { parseCount } from '../support/counts.ts';
import { type Tool, ToolError } from '../support/tool.ts';

const COLOR = new RegExp(`${'\x1b'}\\[[\\d;:]*m`, 'g');

/** Colour sequences take no room. */
function cellWidth(cell: Bytes, utf8: boolean): number {
  return displayWidth(cell.replace(COLOR, ''), utf8);
}

/** Gives a function from a line to its cells. */
function cellReader({ options, process }: Tool): (line: Bytes) => Bytes[] {
  const written = options.value('limit');
  const limit = written === undefined ? Infinity : parseCount(written);
  if (limit === undefined) throw new ToolError(`invalid columns limit argument: '${written}'`);
  if (limit === 0) throw new ToolError('columns limit must be greater than zero');
  const separators = options.value('separators');
  const listed = characters(separators ?? '', process.utf8).map((char) => char.replace(/[^\w\x80-\xff]/, '\\$&'));
  const separator = separators === undefined ? /[ \t]+/g : new RegExp(listed.join('|') || '(?!)', 'g');
  return (line) => {
    const text = separators === undefined ? line.replace(/^[ \t]+/, '') : line;
    const cells: Bytes[] = [];
    let start = 0;
    for (const { index, 0: found } of text.matchAll(separator)) {
      if (cells.length + 1 === limit) break;
      checkLimit('array size', cells.push(text.slice(start, index)));
      // The column that takes the rest of the line keeps all but one of the blanks before it.
      start = index + (separators === undefined && cells.length + 1 === limit ? 1 : found.length);
    }
    if (start < text.length || (separators !== undefined && text !== '')) cells.push(text.slice(start));
    return cells;
  };
}

/** The columns that an option lists. */
function listedColumns({ options }: Tool, option: string, names: Bytes[], all: number[]): number[] {
  const words = options.value(option)?.split(',') ?? [];
  return words.flatMap((word) => {
    if (word === '-' && option === 'hide') return all.slice(names.length);
    if (word === '0') return all;
    if (/^\d+$/.test(word)) return all[Number(word) - 1] ?? [];
    if (!names.includes(word)) throw new ToolError(`undefined column name '${word}'`);
    return names.indexOf(word);
  });
}

function* printJson({ options, out }: Tool, rows: Bytes[][], names: Bytes[], shown: number[]): Task<void> {
  const key = (name: Bytes): Bytes => JSON.stringify(lowerCase(name, false));
  const unnamed = rows.findIndex((cells) => cells.length > names.length);
  if (unnamed >= 0 && shown.includes(names.length)) {
    throw new ToolError(`line ${unnamed + 2}: for JSON the name of the column ${names.length + 1} is required`);
  }
  out.write(`{\n   ${key(options.value('name') ?? 'table')}: [\n      `);
  for (const [index, cells] of rows.entries()) {
    const members = shown.map((at) => `         ${key(names[at] as Bytes)}: ${JSON.stringify(cells[at] || null)}`);
    out.write(`${index > 0 ? ',' : ''}{\n${members.join(',\n')}\n      }`);
    if (out.full) yield* out.flush();
  }
  out.write('\n   ]\n}\n');
}

/** `column -t`. `screenWidth` only limits how far a last column that is aligned to the right is padded. */
export function* printTable(tool: Tool, lines: Bytes[], screenWidth: number): Task<void> {
  const { options, out, process } = tool;
  const { utf8 } = process;
  const names = options.value('names')?.split(',').filter(Boolean) ?? [];
  const headed = names.length > 0 && !options.has('headless') && !options.has('json');
  const readCells = cellReader(tool);
  const rows = headed ? [names] : [];
  const widths = names.map((name) => (headed ? cellWidth(name, utf8) : 0));
  let cellCount = 0;
  for (const line of lines) {
    const cells = readCells(line);
    for (const [at, cell] of cells.entries()) widths[at] = Math.max(widths[at] ?? 0, cellWidth(cell, utf8));
    rows.push(cells);
    cellCount += cells.length;
    checkLimit('array size', cellCount);
    if (process.tick()) yield PAUSE;
  }
  const all = [...widths.keys()];
  const listed = (option: string): number[] => listedColumns(tool, option, names, all);
  const [right, hidden] = [new Set(listed('right')), new Set(listed('hide'))];
  const shown = [...new Set(listed('order').concat(all))].filter((at) => !hidden.has(at));
  if (options.has('json')) return yield* printJson(tool, rows, names, shown);

  const joiner = options.value('joiner') ?? '  ';
  const last = shown.at(-1);
  if (last === undefined) return out.write('\n'.repeat(rows.length));
  const room = shown.slice(0, -1).reduce((left, at) => left - (widths[at] as number) - joiner.length, screenWidth);
  if (room > 0) widths[last] = Math.min(widths[last] as number, room);
  for (const cells of rows) {
    for (const at of shown) {
      const cell = cells[at] ?? '';
      const padding = ' '.repeat(Math.max(0, (widths[at] as number) - cellWidth(cell, utf8)));
      if (at !== last) out.write((right.has(at) ? padding + cell : cell + padding) + joiner);
      else out.write(`${right.has(at) && cell ? padding : ''}${cell}\n`);
    }
    if (out.full) yield* out.flush();
  }
}
