import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { characters } from '../../text/utf8.ts';
import { displayWidth } from '../../text/width.ts';
import { parseCount } from '../support/counts.ts';
import { eachInput } from '../support/inputs.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { printTable } from './column-table.ts';
import { orFail, readLinesInto } from './streams.ts';

/** A byte that is no character in the locale shows as `\xff`. */
function legible(line: Bytes, utf8: boolean): Bytes {
  const escaped = (char: Bytes): Bytes => (char.length > 1 ? char : `\\x${char.charCodeAt(0).toString(16)}`);
  return line.replace(/[\x80-\xff][\x80-\xbf]{0,3}/g, (bytes) => characters(bytes, utf8).map(escaped).join(''));
}

function outputWidth({ options, process }: Tool): number {
  const written = options.value('width');
  if (written === undefined) return process.tty(1)?.columns || parseCount(process.env.get('COLUMNS') ?? '') || 80;
  const width = parseCount(written);
  if (width === undefined) throw new ToolError(`invalid columns argument: '${written}'`);
  return width;
}

/** Lays the entries out in as many columns as fit, each a whole number of tabs wide. */
function* printList(tool: Tool, entries: Bytes[], width: number): Task<void> {
  const { out } = tool;
  const { utf8 } = tool.process;
  const widths = entries.map((entry) => displayWidth(entry, utf8));
  const tabs = (widths.reduce((most, each) => Math.max(most, each), 0) >> 3) + 1;
  const columns = Math.max(1, Math.floor(width / (8 * tabs)));
  const rows = Math.ceil(entries.length / columns);
  const across = tool.options.has('across');
  for (let row = 0; row < rows; row++) {
    const end = across ? Math.min(entries.length, (row + 1) * columns) : entries.length;
    const step = across ? 1 : rows;
    for (let at = across ? row * columns : row; at < end; at += step) {
      out.write(entries[at] + (at + step < end ? '\t'.repeat(tabs - ((widths[at] as number) >> 3)) : '\n'));
    }
    if (out.full) yield* out.flush();
  }
}

export const column = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary:
    'Arrange lines in columns, or with -t their fields in a table.\nCOLUMNS are names or numbers, separated by commas.',
  options: {
    table: ['-t --table', 'line up the fields of the lines'],
    name: ['-n --table-name=NAME', 'with -J: the name of the table'],
    order: ['-O --table-order=COLUMNS', 'put these columns first'],
    names: ['-N --table-columns=NAMES', 'give the columns these headings'],
    limit: ['-l --table-columns-limit=N', 'make the rest of the line the last of N columns'],
    headless: ['-d --table-noheadings', 'do not print the headings'],
    repeat: ['-e --table-header-repeat', 'has no effect: the headings are printed once'],
    hide: ['-H --table-hide=COLUMNS', 'leave these columns out; - means those without a name'],
    right: ['-R --table-right=COLUMNS', 'align these columns to the right'],
    keepEmpty: ['-L --keep-empty-lines', 'do not skip empty lines'],
    json: ['-J --json', 'print the table as JSON'],
    width: ['-c --output-width=N', 'fill N columns of the screen'],
    joiner: ['-o --output-separator=TEXT', 'put TEXT between the columns of a table, not two spaces'],
    separators: ['-s --separator=CHARS', 'each of CHARS ends a field, not runs of blanks'],
    across: ['-x --fillrows', 'fill rows before columns'],
  },
  unsupported:
    '-E= --table-noextreme= -T= --table-truncate= -W= --table-wrap= -r= --tree= -i= --tree-id= -p= --tree-parent=',
  *run(tool) {
    const { options } = tool;
    const { utf8 } = tool.process;
    const width = outputWidth(tool);
    const isTable = options.has('table') || options.has('json');
    if (isTable && options.has('across')) throw new ToolError('mutually exclusive arguments: --table --fillrows');
    if (!isTable && options.last('order', 'name', 'names', 'hide', 'right')) {
      throw new ToolError('option --table required for all --table-*');
    }
    if (options.has('json') && !options.has('names')) throw new ToolError('option --table-columns required for --json');
    const read: Bytes[] = [];
    yield* eachInput(
      tool,
      tool.operands,
      function* (descriptor) {
        yield* orFail(tool, 'read failed', readLinesInto(tool, descriptor, '\n', read));
      },
      (name, { message }) => tool.fail(`${name}: ${message}`),
    );
    const keepsEmpty = options.has('keepEmpty');
    const lines = read.flatMap((line) => (/[^ \t-\r]/.test(line) ? legible(line, utf8) : keepsEmpty ? '' : []));
    if (lines.length > 0) yield* (isTable ? printTable : printList)(tool, lines, width);
  },
});
