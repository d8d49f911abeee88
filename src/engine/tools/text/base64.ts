import type { Bytes } from '../../text/bytes.ts';
import { checkNumber, parseCount } from '../support/counts.ts';
import { expectOperands } from '../support/operands.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { eachBlock, openInput, orFail } from './streams.ts';

/** Converts whole groups of its input, and gives back what is left over. `last` means that no more will come. */
type Coder = (text: Bytes, last: boolean) => Bytes;

function encoder({ out }: Tool, width: number): Coder {
  let column = 0;
  return (text, last) => {
    const size = last ? text.length : text.length - (text.length % 3);
    const encoded = btoa(text.slice(0, size));
    for (let at = 0; at < encoded.length; ) {
      const piece = width > 0 ? encoded.slice(at, at + width - column) : encoded;
      at += piece.length;
      column = width > 0 ? (column + piece.length) % width : 0;
      out.write(width > 0 && column === 0 ? `${piece}\n` : piece);
    }
    if (last && column > 0) out.write('\n');
    return text.slice(size);
  };
}

function decoder({ options, out }: Tool): Coder {
  const ignored = options.has('ignoreGarbage') ? /[^A-Za-z\d+/=]+/g : /\n/g;
  return (written, last) => {
    const text = written.replace(ignored, '');
    const size = last ? text.length : text.length - (text.length % 4);
    for (const [, digits = '', rest = ''] of text.slice(0, size).matchAll(/([A-Za-z\d+/]*)(={1,2}|.|$)/gs)) {
      const odd = digits.length % 4;
      out.write(atob(odd === 1 ? digits.slice(0, -1) : digits));
      if (rest !== ['', undefined, '==', '='][odd]) throw new ToolError('invalid input');
    }
    return text.slice(size);
  };
}

export const base64 = defineTool({
  usage: '[OPTION]... [FILE]',
  summary: 'Encode FILE, or standard input, in Base64.',
  options: {
    decode: ['-d --decode', 'decode instead'],
    ignoreGarbage: ['-i --ignore-garbage', 'skip what is not Base64 when decoding'],
    wrap: ['-w --wrap=N', 'end lines after N characters, not 76; 0 means never'],
  },
  *run(tool) {
    const wrap = tool.options.value('wrap') ?? '76';
    const width = checkNumber(tool, 'invalid wrap size', wrap, parseCount(wrap));
    const [name = '-'] = expectOperands(tool, 0, 1);
    const convert = tool.options.has('decode') ? decoder(tool) : encoder(tool, width);
    let rest = '';
    const take = (block: Bytes): void => {
      rest = convert(rest + block, false);
    };
    yield* orFail(tool, 'read error', eachBlock(tool, yield* openInput(tool, name), take));
    convert(rest, true);
  },
});
