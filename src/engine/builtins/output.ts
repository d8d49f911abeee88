import type { Traits } from '../dialect/dialect.ts';
import { joinBounded } from '../expansion/pieces.ts';
import { complain, print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { formatTime } from '../interpreter/prompt.ts';
import type { Shell } from '../interpreter/shell.ts';
import { splitReference } from '../syntax/fragment.ts';
import { isName } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import { decodeEscapes } from '../text/escapes.ts';
import { formatPrintf, type PrintfHost } from '../text/printf.ts';
import type { PrintfProblem, PrintfStyle } from '../text/printf-format.ts';
import { assign, assignReference, keepKey } from '../variables/assign.ts';
import { Arguments, notAnIdentifier, usageError } from './arguments.ts';
import { noteAssignment } from './declare.ts';

function noteEchoFeatures(shell: Shell, argv: readonly Bytes[], first: number, escapes: boolean): void {
  if (first > 2 || (first === 2 && argv[1] !== '-n')) shell.uses('echoOptions');
  else if (!escapes && argv.some((word) => /\\[\\0-7abcefnrtv]/.test(word))) shell.uses('literalBackslashes');
}

export const echo: Builtin = (shell, argv) => {
  const { xpg_echo } = shell.options;
  let escapes = xpg_echo;
  let end = '\n';
  let first = 1;
  for (
    ;
    argv[first]?.[0] === '-' && /^-[neE]+$/.test(argv[first] as Bytes) && !(xpg_echo && shell.has.strictEcho);
    first++
  ) {
    for (const letter of (argv[first] as Bytes).slice(1)) {
      if (letter === 'n') end = '';
      else escapes = letter === 'e';
    }
  }
  if (shell.step) noteEchoFeatures(shell, argv, first, escapes);
  if (!escapes)
    return print(shell, (argv.length === first + 1 ? argv[first] : joinBounded(argv.slice(first), ' ')) + end);
  const words: Bytes[] = [];
  for (const word of argv.slice(first)) {
    const { text, stopped } = decodeEscapes(
      word,
      'echo',
      shell.utf8,
      /\\[uU]/.test(word) && shell.uses('unicodeEscapes'),
    );
    words.push(text);
    if (stopped) return print(shell, joinBounded(words, ' '));
  }
  return print(shell, joinBounded(words, ' ') + end);
};

const STYLES = new Map<Traits, PrintfStyle>();

function styleOf(has: Traits): PrintfStyle {
  let style = STYLES.get(has);
  if (style) return style;
  const { ashPrintf: ash, unicodeEscapes: unicode, partialNumbers, emptyIsNoNumber, overflowFails } = has;
  const conversions = `csbdiouxXaAeEfFgG${ash ? '' : 'n'}${has.printfQuote ? 'q' : ''}${has.printfTime ? '(Q' : ''}${has.widePrintf ? 'SC' : ''}`;
  style = {
    conversions,
    ash,
    unicode,
    partialNumbers,
    emptyIsNoNumber,
    overflowFails,
    signedBytes: !has.builtinsKnowCharacters,
  };
  STYLES.set(has, style);
  return style;
}

class Host implements PrintfHost {
  readonly style: PrintfStyle;
  readonly utf8: boolean;

  constructor(private readonly shell: Shell) {
    this.utf8 = shell.utf8;
    this.style = styleOf(shell.has);
  }

  formatTime(format: Bytes, seconds: number): Bytes {
    const { shell } = this;
    return formatTime(
      shell,
      format,
      seconds === -1 ? undefined : seconds === -2 ? shell.invocation.startTime : 1000 * seconds,
    );
  }

  assign(name: Bytes, value: Bytes): boolean {
    return isName(name) && assign(this.shell.variables, name, value) !== undefined;
  }
}

export const printf: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'v:', shell);
  const given = options.value('v');
  const target = given && keepKey(shell.variables, given);
  if (given !== undefined && !(target && (isName(target) || (splitReference(target) && shell.uses('printfElement')))))
    throw new BuiltinError(notAnIdentifier(given), 2);
  const format = options.operands[0];
  if (format === undefined) throw usageError(argv);
  const args = options.operands.slice(1);
  const { output, errors, errorOffsets, status, directives, used, passes, stopped } = formatPrintf(
    format,
    args,
    new Host(shell),
  );
  shell.step?.notes.push({ type: 'printf', format, directives, args, used, passes, stopped });
  let printed = 0;
  for (let index = 0; index < errors.length; index++) {
    // Output is buffered by the line, so only whole lines come before a message.
    const flushed =
      target === undefined && !shell.has.ashPrintf ? output.slice(0, errorOffsets[index]).lastIndexOf('\n') + 1 : 0;
    print(shell, output.slice(printed, flushed));
    printed = flushed;
    complain(shell, errors[index] as PrintfProblem);
  }
  if (target === undefined) return print(shell, output.slice(printed), status);
  if (format === '' && !shell.has.printfAssignsNothing) return status;
  const nul = output.indexOf('\0');
  const value = nul < 0 ? output : output.slice(0, nul);
  assignReference(shell.variables, target, value);
  noteAssignment(shell, target, value);
  return status;
};
