import { decodeEscapes } from '../../text/escapes.ts';
import { defineTool } from '../support/tool.ts';
import { onlyHelpAndVersion } from './true.ts';

export const echo = defineTool({
  usage: '[-neE]... [TEXT]...',
  summary: 'Print each TEXT, then a newline. -n leaves out the newline, -e reads backslash escapes, and -E does not.',
  options: {},
  rewrite: onlyHelpAndVersion,
  run({ operands, out }) {
    const firstText = operands.findIndex((operand) => !/^-[neE]+$/.test(operand));
    const count = firstText < 0 ? operands.length : firstText;
    const flags = operands.slice(0, count).join('');
    const written = operands.slice(count).join(' ');
    const { text, stopped } =
      flags.lastIndexOf('e') > flags.lastIndexOf('E')
        ? decodeEscapes(written, 'coreutils', false)
        : { text: written, stopped: false };
    out.write(stopped || flags.includes('n') ? text : `${text}\n`);
  },
});
