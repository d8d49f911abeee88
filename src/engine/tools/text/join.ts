import type { Task } from '../../kernel/task.ts';
import { checkLimit, LIMITS } from '../../limits.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { upperCase } from '../../text/utf8.ts';
import { parseCount } from '../support/counts.ts';
import { LineReader } from '../support/line-reader.ts';
import { expectOperands } from '../support/operands.ts';
import { quote } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { ORDER_OPTIONS, OrderCheck } from './order-check.ts';
import { fieldSeparator, lineEnd, openInput, orFail, ZERO_TERMINATED } from './streams.ts';

interface Row {
  fields: Bytes[];
  key: Bytes;
}

/** A field of file 1 or 2, counted from 0, or the join field when `file` is 0. */
interface Column {
  file: number;
  field: number;
}

function fieldIndex(tool: Tool, text: Bytes, most = Infinity): number {
  const number = parseCount(text);
  if (!number || number > most) throw new ToolError(`invalid field number: ${quote(tool, text)}`);
  return number - 1;
}

function joinField(tool: Tool, option: string): number {
  const [field = 0, ...others] = tool.options.given
    .filter(({ name }) => name === option || name === 'field')
    .map(({ value = '' }) => fieldIndex(tool, value));
  const other = others.find((index) => index !== field);
  if (other !== undefined) throw new ToolError(`incompatible join fields ${field + 1}, ${other + 1}`);
  return field;
}

function parseColumn(tool: Tool, text: Bytes): Column {
  if (text === '0') return { file: 0, field: 0 };
  if (!/^[012]/.test(text)) throw new ToolError(`invalid file number in field spec: ${quote(tool, text)}`);
  if (!/^[12]\./.test(text)) throw new ToolError(`invalid field specifier: ${quote(tool, text)}`);
  return { file: Number(text[0]), field: fieldIndex(tool, text.slice(2)) };
}

/** One of the two files, read a row ahead. */
class Side {
  row: Row | undefined;
  /** Whether the row before this one counts when the order is checked. A header does not. */
  ordered = true;
  #count = 0;
  readonly #folds: boolean;

  constructor(
    private readonly tool: Tool,
    private readonly file: number,
    readonly field: number,
    private readonly reader: LineReader,
    private readonly separator: Bytes | undefined,
    private readonly check: OrderCheck,
  ) {
    this.#folds = tool.options.has('ignoreCase');
  }

  *advance(): Task<void> {
    const line = this.reader.take() ?? (yield* orFail(this.tool, 'read error', this.reader.next()));
    const previous = this.ordered ? this.row : undefined;
    this.ordered = true;
    this.row = undefined;
    if (line === undefined) return;
    const text = this.separator === undefined ? line.replace(/^[ \t\n]+/, '') : line;
    const fields = text === '' ? [] : text.split(this.separator ?? /[ \t\n]+/, LIMITS['array size'] + 1);
    checkLimit('array size', fields.length);
    const key = fields[this.field] ?? '';
    this.row = { fields, key: this.#folds ? upperCase(key, false) : key };
    this.#count++;
    if (previous && previous.key > this.row.key) {
      this.check.report(this.file, `${this.tool.operands[this.file - 1]}:${this.#count}: is not sorted: ${line}`);
    }
  }

  /** The rows from this one on that have its key. */
  *takeGroup(): Task<Row[]> {
    const rows: Row[] = [];
    for (const key = this.row?.key; this.row && this.row.key === key; yield* this.advance()) {
      checkLimit('array size', rows.push(this.row) * 4);
    }
    return rows;
  }
}

/** The obsolete `-j1 FIELD` and `-o 1.1 2.3`, which are told from operands by the two files that must be left. */
function rewriteOldForms(args: Bytes[]): Bytes[] {
  let listing = false;
  return args.flatMap((argument, at) => {
    const spare = args.slice(at + 1).filter((later) => !/^-./.test(later)).length - 2;
    const continues = listing && spare >= 0 && /^(0|[12]\.\d+)$/.test(argument);
    listing = continues || args[at - 1] === '-o';
    if (continues) return ['-o', argument];
    return /^-j[12]$/.test(argument) && spare > 0 && /^\d+$/.test(args[at + 1] ?? '') ? `-${argument[2]}` : argument;
  });
}

export const join = defineTool({
  usage: '[OPTION]... FILE1 FILE2',
  summary: 'Print a line for each pair of lines, from two sorted files, that have the same join field.',
  options: {
    also: ['-a=FILENUM', 'also print the lines of file 1 or 2 that have no partner'],
    empty: ['-e=TEXT', 'print TEXT for a field that is missing or empty'],
    ignoreCase: ['-i --ignore-case', 'compare small letters as capitals'],
    field: ['-j=FIELD', 'join on this field of both files'],
    format: ['-o=FORMAT', 'print these fields: 0 or FILENUM.FIELD, separated by commas; or auto'],
    separator: ['-t=CHAR', 'fields end in CHAR, not in blanks'],
    only: ['-v=FILENUM', 'print only the lines of file 1 or 2 that have no partner'],
    firstField: ['-1=FIELD', 'join on this field of FILE1'],
    secondField: ['-2=FIELD', 'join on this field of FILE2'],
    ...ORDER_OPTIONS,
    header: ['--header', 'join the first lines whatever they hold'],
    zero: ZERO_TERMINATED,
  },
  rewrite: rewriteOldForms,
  *run(tool) {
    const { options, out, process } = tool;
    const unpaired = [...options.values('also'), ...options.values('only')].map((text) => fieldIndex(tool, text, 2));
    const joinFields = [joinField(tool, 'firstField'), joinField(tool, 'secondField')];
    const formats = options.values('format');
    const listed = formats.flatMap((format) => (format === 'auto' ? [] : format.split(/[, \t]/)));
    const columns = listed.map((text) => parseColumn(tool, text));
    const written = fieldSeparator(tool);
    // An empty separator makes the whole line one field.
    const separator = written === '' ? '\n' : written;
    const [end, empty = ''] = [lineEnd(tool), options.value('empty')];
    if (new Set(options.values('empty')).size > 1) throw new ToolError('conflicting empty-field replacement strings');
    const names = expectOperands(tool, 2, 2);
    if (names.every((name) => name === '-')) {
      throw new ToolError('both files cannot be standard input: No such file or directory');
    }
    const check = new OrderCheck(tool);
    const sides: Side[] = [];
    for (const [index, name] of names.entries()) {
      const reader = new LineReader(process, yield* openInput(tool, name), out, end);
      sides.push(new Side(tool, index + 1, joinFields[index] as number, reader, separator, check));
    }
    const [left, right] = sides as [Side, Side];
    for (const side of sides) yield* side.advance();
    const fixedCounts = formats.includes('auto') ? sides.map(({ row }) => row?.fields.length ?? 0) : [];

    const print = (...rows: [Row | undefined, Row | undefined]): void => {
      const key = rows[0] ? rows[0].fields[left.field] : rows[1]?.fields[right.field];
      const texts =
        columns.length > 0 ? columns.map(({ file, field }) => (file ? rows[file - 1]?.fields[field] : key)) : [key];
      for (let file = 0; columns.length === 0 && file < 2; file++) {
        const fields = rows[file]?.fields ?? [];
        for (let field = 0; field < (fixedCounts[file] ?? fields.length); field++) {
          if (field !== joinFields[file]) texts.push(fields[field]);
        }
      }

      out.write(texts.map((text) => text || empty).join(written || ' ') + end);
    };
    function* skip(side: Side): Task<void> {
      if (side === left && unpaired.includes(0)) print(left.row, undefined);
      if (side === right && unpaired.includes(1)) print(undefined, right.row);
      yield* side.advance();
    }

    if (options.has('header') && (left.row || right.row)) {
      print(left.row, right.row);
      for (const side of sides) {
        side.ordered = false;
        yield* side.advance();
      }
    }
    while (left.row && right.row) {
      const order = compareBytes(left.row.key, right.row.key);
      if (order !== 0) {
        yield* skip(order < 0 ? left : right);
        check.sawUnpaired = true;
        continue;
      }
      const [lefts, rights] = [yield* left.takeGroup(), yield* right.takeGroup()];
      for (const first of options.has('only') ? [] : lefts) {
        for (const second of rights) {
          print(first, second);
          if (out.full) yield* out.flush();
        }
      }
    }
    for (const [index, side] of sides.entries()) {
      while (side.row && (check.mode !== 'ignoreOrder' || unpaired.includes(index))) yield* skip(side);
    }
    check.finish();
  },
});
