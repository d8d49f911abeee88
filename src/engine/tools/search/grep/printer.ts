import { isValidUtf8 } from '../../../pattern/characters.ts';
import type { Regex } from '../../../pattern/regex.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { charSize } from '../../../text/utf8.ts';
import { UsageError } from '../../support/tool.ts';
import type { Grep, Settings } from './options.ts';

const DEFAULT_COLORS = { ms: '01;31', mc: '01;31', fn: '35', ln: '32', bn: '32', se: '36' };

/** The capabilities of GREP_COLORS, or none when the output is plain. */
function readColors(tool: Grep): Map<string, Bytes> {
  const { options, process } = tool;
  const when = options.has('color') ? (options.value('color') ?? 'auto').toLowerCase() : 'never';
  const automatic = /^(auto|tty|if-tty)$/.test(when);
  if (!automatic && !/^(always|yes|force|never|no|none)$/.test(when)) throw new UsageError('', 0);
  if (automatic ? !process.tty(1) || (process.env.get('TERM') ?? 'dumb') === 'dumb' : when[0] === 'n') return new Map();
  const colors = new Map(Object.entries(DEFAULT_COLORS));
  const legacy = /^[\d;]+$/.exec(process.env.get('GREP_COLOR') ?? '')?.[0];
  const given = new Map<string, Bytes>();
  for (const entry of (process.env.get('GREP_COLORS') ?? '').split(':')) {
    const [, name, value = ''] = /^([^=]*)(?:=([\d;]*))?$/.exec(entry) ?? [];
    if (name === undefined) break;
    for (const capability of name === 'mt' ? ['ms', 'mc'] : [name]) given.set(capability, value);
  }
  if (legacy && !(given.has('ms') && given.has('mc'))) {
    tool.warn(`warning: GREP_COLOR='${legacy}' is deprecated; use GREP_COLORS='mt=${legacy}'`);
    colors.set('ms', legacy).set('mc', legacy);
  }
  return new Map([...colors, ...given]);
}

/** Writes lines with their prefixes and colours. */
export class Printer {
  /** Whether a line of this file was held back because it is not valid text. */
  withheld = false;
  readonly numbered: boolean;
  readonly #colors: Map<string, Bytes>;
  readonly #erase: Bytes;
  readonly #offsets: boolean;
  readonly #aligned: boolean;
  readonly #nullAfterName: boolean;
  readonly #checksEncoding: boolean;
  #name: Bytes | undefined;
  #width = 0;
  #hasPrefix = false;
  #printedGroup = false;

  constructor(
    private readonly tool: Grep,
    private readonly settings: Settings,
    private readonly regex: Regex,
  ) {
    this.#colors = readColors(tool);
    this.#erase = this.#colors.has('ne') ? '' : '\x1b[K';
    this.numbered = tool.options.has('lineNumber');
    this.#offsets = tool.options.has('byteOffset');
    this.#aligned = tool.options.has('initialTab');
    this.#nullAfterName = tool.options.has('nullAfterName');
    this.#checksEncoding = settings.utf8 && settings.binaryFiles !== 'text';
  }

  /** Without a name, lines do not show theirs. The size decides how wide `-T` makes numbers. */
  beginFile(name: Bytes | undefined, size: number | undefined): void {
    this.#name = name;
    this.withheld = false;
    this.#hasPrefix = name !== undefined || this.numbered || this.#offsets;
    if (this.#aligned) this.#width = size === undefined ? 19 : String(size + (this.numbered ? 1 : 0)).length;
  }

  /** Whether it prints a selected line just as it is. */
  get copies(): boolean {
    return !this.#hasPrefix && this.#colors.size === 0 && !this.settings.only;
  }

  /** Whether no part of the text would be held back. */
  accepts(text: Bytes): boolean {
    return !this.#checksEncoding || isValidUtf8(text);
  }

  #start(color: Bytes | undefined): Bytes {
    return color ? `\x1b[${color}m${this.#erase}` : '';
  }

  #paint(text: Bytes, capability: string): Bytes {
    const color = this.#colors.size > 0 ? this.#colors.get(capability) : undefined;
    return color ? `${this.#start(color)}${text}\x1b[m${this.#erase}` : text;
  }

  #namePrefix(mark: Bytes): Bytes {
    return this.#name === undefined ? '' : this.#paint(this.#name, 'fn') + (this.#nullAfterName ? '\0' : mark);
  }

  fileName(name: Bytes): void {
    this.tool.out.write(this.#paint(name, 'fn') + (this.#nullAfterName ? '\0' : '\n'));
  }

  count(count: number): void {
    this.tool.out.write(`${this.#namePrefix(this.#paint(':', 'se'))}${count}\n`);
  }

  /** Comes before each selected line and its context. */
  group(adjoinsLast: boolean): void {
    const { separator } = this.settings;
    if (separator !== undefined && this.#printedGroup && !adjoinsLast)
      this.tool.out.write(`${this.#paint(separator, 'se')}\n`);
    this.#printedGroup = true;
  }

  #prefix(text: Bytes, selected: boolean, number: number, offset: number): Bytes {
    if (!this.#hasPrefix) return '';
    const mark = this.#paint(selected ? ':' : '-', 'se');
    let prefix = this.#namePrefix(mark);
    if (this.numbered) prefix += this.#paint(String(number).padStart(this.#width), 'ln') + mark;
    if (this.#offsets) prefix += this.#paint(String(offset).padStart(this.#width), 'bn') + mark;
    return this.#aligned && text !== '' ? `${prefix}\t` : prefix;
  }

  #isPrintable(text: Bytes): boolean {
    const printable = this.accepts(text);
    this.withheld ||= !printable;
    return printable;
  }

  /** The next match that is not empty. */
  #nextMatch(line: Bytes, from: number): number[] | undefined {
    for (let at = from; at < line.length; ) {
      const match = this.regex.find(line, at);
      if (!match || match[0] !== match[1]) return match;
      at = match[1] as number;
      at += this.settings.utf8 ? charSize(line, at) : 1;
    }
    return undefined;
  }

  /** Gives false if the line was held back. */
  line(line: Bytes, selected: boolean, number: number, offset: number): boolean {
    const { only, invert, delimiter } = this.settings;
    const { out } = this.tool;
    if (!only) {
      if (!this.#isPrintable(line)) return false;
      const text = this.#colors.size > 0 ? this.#highlight(line, selected) : line;
      out.write(this.#prefix(line, selected, number, offset) + text + delimiter);
    } else if (selected !== invert) {
      for (let match = this.#nextMatch(line, 0); match; match = this.#nextMatch(line, match[1] as number)) {
        const text = line.slice(match[0], match[1]);
        if (!this.#isPrintable(text)) return false;
        const prefix = this.#prefix(text, selected, number, offset + (match[0] as number));
        out.write(prefix + this.#paint(text, selected ? 'ms' : 'mc') + delimiter);
      }
    }
    return true;
  }

  #highlight(line: Bytes, selected: boolean): Bytes {
    const { invert } = this.settings;
    const ofLine = selected !== (invert && this.#colors.has('rv')) ? 'sl' : 'cx';
    const ofMatch = selected ? 'ms' : 'mc';
    let text = '';
    let done = 0;
    if (selected !== invert && this.#colors.get(ofMatch)) {
      for (let match = this.#nextMatch(line, 0); match; match = this.#nextMatch(line, done)) {
        text += this.#start(this.#colors.get(ofLine)) + line.slice(done, match[0]);
        done = match[1] as number;
        text += this.#paint(line.slice(match[0], done), ofMatch);
      }
    }
    const end = Math.max(done, line.length - (line.endsWith('\r') ? 1 : 0));
    return text + (end > done ? this.#paint(line.slice(done, end), ofLine) : '') + line.slice(end);
  }
}
