import { systemError } from '../../kernel/errors.ts';
import type { Inode } from '../../kernel/inode.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { charSize, codePointAt, isContinuation, sequenceSize } from '../../text/utf8.ts';
import { codePointWidth } from '../../text/width.ts';
import { eachInput } from '../support/inputs.ts';
import { quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, UsageError } from '../support/tool.ts';
import { eachBlock, readNames } from './streams.ts';

const MEASURES = ['lines', 'words', 'chars', 'bytes', 'longest'] as const;
type Measure = (typeof MEASURES)[number];

const SPACE = /[\p{Zs}\u2060]/u;
const UNPRINTABLE = /[\p{Cc}\p{Cn}\u2028\u2029]/u;

/** The start of a character whose rest is in the next block. */
function cutOffCharacter(text: Bytes): Bytes {
  let at = text.length - 1;
  while (at > text.length - 3 && isContinuation(text, at)) at--;
  return sequenceSize(text.charCodeAt(at)) > text.length - at ? text.slice(at) : '';
}

class Counts {
  lines = 0;
  words = 0;
  chars = 0;
  bytes = 0;
  longest = 0;
  #column = 0;
  #inWord = false;
  #cutOff = '';

  addLines(block: Bytes): void {
    this.bytes += block.length;
    for (let at = block.indexOf('\n'); at >= 0; at = block.indexOf('\n', at + 1)) this.lines++;
  }

  /** An unprintable character neither starts nor ends a word, and a stray byte is no character. */
  addCharacters(block: Bytes, utf8: boolean): void {
    const text = this.#cutOff + block;
    this.#cutOff = utf8 ? cutOffCharacter(text) : '';
    for (let at = 0, end = text.length - this.#cutOff.length; at < end; at++) {
      const byte = text.charCodeAt(at);
      if (byte > 0x20 && byte < 0x7f) this.#advance(1, true);
      else if (byte === 0x20 || byte === 0x0b) this.#advance(byte === 0x20 ? 1 : 0, false);
      else if (byte === 0x09) this.#advance(8 - (this.#column % 8), false);
      else if (byte >= 0x0a && byte <= 0x0d) this.#advance(-this.#column, false);
      else if (byte >= 0x80 && utf8) {
        const size = charSize(text, at);
        if (size === 1) continue;
        const code = codePointAt(text, at);
        const char = String.fromCodePoint(code);
        if (!UNPRINTABLE.test(char)) this.#advance(codePointWidth(code), !SPACE.test(char));
        at += size - 1;
      }
      this.chars++;
    }
  }

  #advance(columns: number, inWord: boolean): void {
    if (inWord && !this.#inWord) this.words++;
    this.#inWord = inWord;
    this.#column += columns;
    if (this.#column > this.longest) this.longest = this.#column;
  }
}

/** Wide enough for the total size of the files, or 7 if one of them has no known size. */
function columnWidth({ process }: Tool, names: Bytes[]): number {
  const inodeOf = (name: Bytes): Inode[] => {
    try {
      return [name === '-' ? process.descriptors.get(0).inode : process.files.stat(name)];
    } catch (error) {
      systemError(error);
      return [];
    }
  };
  const inodes = (names.length > 0 ? names : ['-']).flatMap(inodeOf);
  const total = inodes.reduce((sum, inode) => sum + (inode.kind === 'file' ? inode.content.length : 0), 0);
  return Math.max(String(total).length, inodes.every((inode) => inode.kind === 'file') ? 1 : 7);
}

export const wc = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Count the lines, words and bytes of each FILE, or of standard input.',
  options: {
    bytes: ['-c --bytes', 'count bytes'],
    chars: ['-m --chars', 'count characters'],
    lines: ['-l --lines', 'count newlines'],
    list: ['--files0-from=FILE', 'take the names of the files from FILE, each ended by NUL'],
    longest: ['-L --max-line-length', 'measure the widest line'],
    words: ['-w --words', 'count words'],
  },
  *run(tool) {
    const { options, operands, process } = tool;
    const list = options.value('list');
    if (list !== undefined && operands[0] !== undefined) {
      throw new UsageError(
        `extra operand ${quoteName(operands[0])}\nfile operands cannot be combined with --files0-from`,
      );
    }
    const names =
      list === undefined ? operands : yield* readNames(tool, list, `cannot open ${quoteName(list)} for reading`);
    if (list !== undefined && names.length === 0) return;
    const asked = MEASURES.filter((measure) => options.has(measure));
    const measures: Measure[] = asked.length > 0 ? asked : ['lines', 'words', 'bytes'];
    const decodes = measures.some((measure) => measure !== 'lines' && measure !== 'bytes');
    const utf8 = decodes && process.utf8;
    const unaligned = (measures.length === 1 && names.length <= 1) || (list === '-' && columnWidth(tool, []) >= 7);
    const width = unaligned ? 1 : columnWidth(tool, names);
    const total = new Counts();
    const print = (counts: Counts, name: Bytes): void => {
      const label = names.length === 0 ? '' : ` ${name.includes('\n') ? quoteIfNeeded(name) : name}`;
      tool.out.write(`${measures.map((measure) => String(counts[measure]).padStart(width)).join(' ')}${label}\n`);
    };
    function* count(descriptor: number, name: Bytes): Task<void> {
      const counts = new Counts();
      yield* eachBlock(tool, descriptor, (block) => {
        counts.addLines(block);
        if (decodes) counts.addCharacters(block, utf8);
      });
      print(counts, name);
      for (const measure of measures) {
        total[measure] =
          measure === 'longest' ? Math.max(total.longest, counts.longest) : total[measure] + counts[measure];
      }
    }
    yield* eachInput(tool, names, count, (name, error, opened) => {
      const shown = quoteIfNeeded(names.length > 0 ? name : 'standard input');
      tool.fail(name === '' ? 'invalid zero-length file name' : `${shown}: ${error.message}`);
      if (opened) print(new Counts(), name);
    });
    if (names.length > 1) print(total, 'total');
  },
});
