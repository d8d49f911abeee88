import type { Bytes } from '../../text/bytes.ts';
import { eachInput } from '../support/inputs.ts';
import { quoteIfNeeded } from '../support/quote-name.ts';
import { defineTool, type Tool } from '../support/tool.ts';
import { caretNotation, eachBlock, seekable } from './streams.ts';

/** Writes blocks with the marks that the options ask for. A line may go on in the next block, or the next file. */
function decorator({ options, out }: Tool): { write(block: Bytes): void; end(): void } {
  const any = (...names: string[]): boolean => names.some((name) => options.has(name));
  const [ends, tabs, controls] = [any('ends', 'all', 'e'), any('tabs', 'all', 't'), any('controls', 'all', 'e', 't')];
  const [numbered, nonblank, squeeze] = [any('number', 'nonblank'), any('nonblank'), any('squeeze')];
  let number = 0;
  let atStart = true;
  let afterBlank = false;
  /** A carriage return waits for the next byte, because `-E` shows one that ends a line. */
  let held = '';
  const writePiece = (piece: Bytes, endsLine: boolean): void => {
    if (atStart) {
      const blank = piece === '';
      if (blank && afterBlank && squeeze) return;
      afterBlank = blank;
      if (numbered && !(blank && nonblank)) out.write(`${String(++number).padStart(6)}\t`);
    }
    let text = held + piece;
    if (controls) text = text.replace(/[^\t -~]/g, caretNotation);
    if (tabs) text = text.replaceAll('\t', '^I');
    held = ends && !endsLine && text.endsWith('\r') ? '\r' : '';
    if (!endsLine) out.write(held ? text.slice(0, -1) : text);
    else out.write(ends ? `${text.replace(/\r$/, '^M')}$\n` : `${text}\n`);
    atStart = endsLine;
  };
  return {
    write(block) {
      const pieces = block.split('\n');
      const rest = pieces.pop();
      for (const piece of pieces) writePiece(piece, true);
      if (rest) writePiece(rest, false);
    },
    end: () => out.write(held),
  };
}

export const cat = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Copy each FILE, or standard input, to standard output.',
  options: {
    all: ['-A --show-all', 'the same as -vET'],
    nonblank: ['-b --number-nonblank', 'number the lines that are not empty'],
    e: ['-e', 'the same as -vE'],
    ends: ['-E --show-ends', 'mark the end of each line with $'],
    number: ['-n --number', 'number every line'],
    squeeze: ['-s --squeeze-blank', 'print one empty line for a run of them'],
    t: ['-t', 'the same as -vT'],
    tabs: ['-T --show-tabs', 'show a tab as ^I'],
    unbuffered: ['-u', 'write without delay, as is always done'],
    controls: ['-v --show-nonprinting', 'show control and non-ASCII bytes as ^X and M-X'],
  },
  *run(tool) {
    const decorated = tool.options.given.length > 0 ? decorator(tool) : undefined;
    const write = decorated?.write ?? ((block: Bytes): void => tool.out.write(block));
    yield* eachInput(tool, tool.operands, function* (descriptor, name) {
      const input = seekable(tool, descriptor);
      if (input && input.inode === seekable(tool, 1)?.inode && input.offset < input.inode.content.length) {
        tool.fail(`${quoteIfNeeded(name)}: input file is output file`);
      } else yield* eachBlock(tool, descriptor, write);
    });
    decorated?.end();
  },
});
