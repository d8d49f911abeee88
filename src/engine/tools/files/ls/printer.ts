import { type Inode, sizeOf } from '../../../kernel/inode.ts';
import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { displayWidth } from '../../../text/width.ts';
import { accountName } from '../../support/accounts.ts';
import { forEach } from '../shared/calls.ts';
import { allocatedSize, deviceNumbers, KINDS, kindMark, listingTime, modeString } from '../shared/describe.ts';
import type { Entry } from './entries.ts';
import { type Cell, fillColumns, fillLines } from './layout.ts';
import type { Ls, Settings } from './settings.ts';

/** A column before the names. */
interface Field {
  value(inode: Inode): Bytes;
  alignLeft?: boolean;
  /** For a file that cannot be examined, where it is not `?`. */
  unknown?(inode: Inode): Bytes;
}

const RESET = '\x1b[0m';

export class Printer {
  readonly #fields: Field[] = [];
  readonly #utf8: boolean;
  #colored = false;

  constructor(
    private readonly tool: Ls,
    private readonly settings: Settings,
  ) {
    const { options, process } = tool;
    const fields = this.#fields;
    this.#utf8 = process.utf8;
    if (options.has('inode')) fields.push({ value: (inode) => String(inode.number) });
    if (options.has('blocks')) fields.push({ value: (inode) => settings.formatSize(allocatedSize(inode), 1024) });
    if (settings.format !== 'verbose') return;
    const account = (id: 'uid' | 'gid'): Field =>
      options.has('numeric')
        ? { value: (inode) => String(inode[id]) }
        : { value: (inode) => accountName(inode[id]), alignLeft: true };
    fields.push({ value: modeString, unknown: (inode) => `${KINDS[inode.kind].letter}?????????` });
    fields.push({ value: (inode) => String(inode.links) });
    if (!options.has('noOwner')) fields.push(account('uid'));
    if (!options.last('noGroup', 'longNoGroup')) fields.push(account('gid'));
    if (options.has('author')) fields.push(account('uid'));
    fields.push({
      value: (inode) =>
        inode.kind === 'device' ? deviceNumbers(inode).join(', ') : settings.formatSize(sizeOf(inode), 1),
    });
  }

  #paint(text: Bytes, name: Bytes, inode: Inode | undefined, broken: boolean): Bytes {
    const color = this.settings.palette?.(name, inode, broken);
    if (!color) return text;
    const first = this.#colored ? '' : RESET;
    this.#colored = true;
    return `${first}\x1b[${color}m${text}${RESET}`;
  }

  #mark(inode: Inode | undefined): Bytes {
    const { indicator } = this.settings;
    const mark = inode && indicator !== 'none' ? kindMark(inode) : '';
    return (indicator === 'slash' && mark !== '/') || (indicator === 'file-type' && mark === '*') ? '' : mark;
  }

  #cell(entry: Entry, details: Bytes, alignQuotes: boolean): Cell {
    const { settings } = this;
    const { process } = this.tool;
    const { name, inode, target, hidden } = entry;
    const quoted = settings.quote(name);
    const lead = alignQuotes && quoted === name ? ' ' : '';
    const painted = lead + this.#paint(quoted, name, inode, !target);
    if (settings.format !== 'verbose') {
      const mark = this.#mark(inode);
      return { text: details + painted + mark, width: displayWidth(details + lead + quoted + mark, this.#utf8) };
    }
    const time = listingTime(inode[settings.time], process.kernel.now(), process.env.get('TZ'), settings.timeFormats);
    const ending =
      inode.kind === 'symlink' && !hidden
        ? ` -> ${this.#paintTarget(inode.target, target)}${settings.indicator === 'slash' ? '' : this.#mark(target)}`
        : this.#mark(inode);
    return { text: `${details}${hidden ? '?'.padStart(time.length) : time} ${painted}${ending}`, width: 0 };
  }

  /** GNU ls looks at a link's target only if it has to: for a mark, or to colour broken links. */
  #paintTarget(name: Bytes, target: Inode | undefined): Bytes {
    const { indicator, palette, quote } = this.settings;
    const examined = indicator === 'classify' || indicator === 'file-type' || palette?.(name, undefined, true);
    return examined ? this.#paint(quote(name), name, target, !target) : quote(name);
  }

  /** `others` are not shown, but count for the widths of the columns. */
  *print(entries: Entry[], others: Entry[] = []): Task<void> {
    const { tool, settings } = this;
    const { format } = settings;
    const all = entries.concat(others);
    const columns = this.#fields.map(({ value, alignLeft, unknown }) => {
      const values = all.map(({ inode, hidden }) => (hidden ? (unknown?.(inode) ?? '?') : value(inode)));
      const width = format === 'commas' ? 0 : values.reduce((most, text) => Math.max(most, text.length), 0);
      return values.map((text) => `${alignLeft ? text.padEnd(width) : text.padStart(width)} `);
    });
    const alignQuotes = settings.alignQuotes && all.some(({ name }) => settings.quote(name) !== name);
    const cells: Cell[] = [];
    yield* forEach(tool, entries, (entry) => {
      cells.push(this.#cell(entry, columns.map((column) => column[cells.length]).join(''), alignQuotes));
    });
    let lines = cells.map(({ text }) => text);
    if (format === 'commas') lines = fillLines(cells, ',', settings.width);
    else if (format === 'vertical' || format === 'horizontal') {
      lines = fillColumns(cells, format === 'horizontal', settings.width, settings.tabSize);
    }
    yield* forEach(tool, lines, (line) => tool.out.write(line + settings.lineEnd));
  }
}
