import type { Bytes } from '../../text/bytes.ts';
import { decodeEscapes } from '../../text/escapes.ts';
import { Printer } from '../../text/printf.ts';
import { conversionOf, type Directive } from '../../text/printf-format.ts';
import { charSize } from '../../text/utf8.ts';
import { quoteIfNeeded, quoteName, quoteValue } from '../support/quote-name.ts';
import { defineTool, UsageError } from '../support/tool.ts';
import { onlyHelpAndVersion } from './true.ts';

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|0[0-7]{0,3}|[0-7]{1,3}|.)?`;

/** What an escape, or plain text, stands for. In the argument of `%b`, `\0` may have three more digits. */
function literal(token: Bytes, inArgument: boolean, utf8: boolean): Directive {
  if (token === '\\c') return { kind: 'stop' };
  const [, letter, digits = ''] = /^\\([xuU])(.*)/.exec(token) ?? [];
  if (letter && digits.length < (letter === 'x' ? 1 : letter === 'u' ? 4 : 8)) {
    return { kind: 'stop', message: 'missing hexadecimal number in escape' };
  }
  const code = Number.parseInt(digits, 16);
  if (letter !== 'x' && ((code < 0xa0 && ![0x24, 0x40, 0x60].includes(code)) || (code >= 0xd800 && code < 0xe000))) {
    return { kind: 'stop', message: `invalid universal character name \\${letter}${digits.toLowerCase()}` };
  }
  if (/^\\['?E]/.test(token)) return { kind: 'text', text: token };
  return {
    kind: 'text',
    text: decodeEscapes(token, inArgument && token[1] === '0' ? 'printf-b' : 'printf', utf8).text,
  };
}

/** The conversions that each flag, and a precision, cannot go with. */
const REFUSED = { "'": 'aAceEosxX', I: 'aAceEosxX', '#': 'cdisu', 0: 'cs', '.': 'c' };

function parseFormat(format: Bytes, utf8: boolean): Directive[] {
  const pieces = new RegExp(
    String.raw`[^%\\]+|${ESCAPE}|%[%bq]|%([-#'+ 0I]*)(\*|\d*)(?:\.(\*|\d*))?[hjlLtz]*(.?)`,
    'gs',
  );
  return Array.from(format.matchAll(pieces), ([written, flags, width = '', precision, letter = '']) => {
    if (written === '%b' || written === '%q') return conversionOf('', '', undefined, written.slice(1));
    if (flags === undefined) return literal(written === '%%' ? '%' : written, false, utf8);
    const marks = precision === undefined ? flags : `${flags}.`;
    const refused = Object.entries(REFUSED).some(([mark, letters]) => marks.includes(mark) && letters.includes(letter));
    if (refused || !/[aAcdeEfFgGiosuxX]/.test(letter)) {
      return { kind: 'stop', message: `${written}: invalid conversion specification` };
    }
    return conversionOf(flags, width, precision, letter);
  });
}

/** Where the `printf` program differs from Bash's builtin. */
class ProgramPrinter extends Printer {
  protected override get sent(): number {
    return this.output.length;
  }

  protected override character(text: Bytes): number | undefined {
    const code = text.length > 1 ? super.character(text) : undefined;
    const rest = text.slice(1 + (this.host.utf8 ? charSize(text, 1) : 1));
    if (code !== undefined && rest) {
      this.warn(`warning: ${rest}: character(s) following character constant have been ignored`);
    }
    return code;
  }

  protected override checkNumber(text: Bytes, read: number, outOfRange: boolean): void {
    if (!outOfRange && read === text.length) return;
    const unread = read === 0 ? 'expected a numeric value' : 'value not completely converted';
    this.warn(`${quoteValue(text, this.host.utf8)}: ${outOfRange ? 'Numerical result out of range' : unread}`);
    this.status = 1;
  }

  protected override size(text: Bytes, role: string): number {
    const size = Number(this.integer(text, true));
    if (size >= 2 ** 31 || (size < -(2 ** 31) && role !== 'precision')) {
      this.stop(`invalid ${role}: ${quoteValue(text, this.host.utf8)}`);
    }
    return size;
  }

  protected override unescape(source: Bytes): Bytes {
    for (const [token] of source.matchAll(new RegExp(String.raw`[^\\]+|${ESCAPE}`, 'gs'))) {
      const directive = literal(token, true, this.host.utf8);
      if (directive.kind === 'text') this.output += directive.text;
      else if (directive.kind === 'stop') this.stop(directive.message);
      if (this.stopped) break;
    }
    return '';
  }

  protected override quote(text: Bytes | undefined): Bytes {
    if (text === undefined) return '';
    // A colon needs quotes only in a message.
    const probe = text.replaceAll(':', '_');
    return quoteIfNeeded(probe) === probe ? text : quoteName(text);
  }
}

export const printf = defineTool({
  usage: 'FORMAT [ARGUMENT]...',
  summary: "Print the ARGUMENTs as FORMAT says, with C's conversions and also %b (read escapes) and %q (quote).",
  options: {},
  rewrite: onlyHelpAndVersion,
  run(tool) {
    const { utf8 } = tool.process;
    const [format, ...args] = tool.operands.slice(tool.operands[0] === '--' ? 1 : 0);
    if (format === undefined) throw new UsageError('missing operand');
    const printer = new ProgramPrinter(args, { utf8 }).print(parseFormat(format, utf8));
    const { output, errors, errorOffsets } = printer;
    for (const [index, error] of errors.entries()) {
      tool.out.write(output.slice(errorOffsets[index - 1] ?? 0, errorOffsets[index]));
      tool.warn(error as Bytes);
    }
    tool.out.write(output.slice(errorOffsets.at(-1)));
    const excess = printer.stopped ? undefined : args[printer.used];
    if (excess !== undefined)
      tool.warn(`warning: ignoring excess arguments, starting with ${quoteValue(excess, utf8)}`);
    return printer.status;
  },
});
