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
import type { PrintfProblem } from '../text/printf-format.ts';
import { assign, assignReference, keepKey } from '../variables/assign.ts';
import { Arguments, notAnIdentifier, usageError } from './arguments.ts';
import { noteAssignment } from './declare.ts';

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
  if (!escapes)
    return print(shell, (argv.length === first + 1 ? argv[first] : joinBounded(argv.slice(first), ' ')) + end);
  const words: Bytes[] = [];
  for (const word of argv.slice(first)) {
    const { text, stopped } = decodeEscapes(word, 'echo', shell.utf8);
    words.push(text);
    if (stopped) return print(shell, joinBounded(words, ' '));
  }
  return print(shell, joinBounded(words, ' ') + end);
};

class Host implements PrintfHost {
  readonly utf8: boolean;

  constructor(private readonly shell: Shell) {
    this.utf8 = shell.utf8;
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
  const options = new Arguments(argv, 'v:');
  const given = options.value('v');
  const target = given && keepKey(shell.variables, given);
  if (target !== undefined && !isName(target) && !splitReference(target))
    throw new BuiltinError(notAnIdentifier(target), 2);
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
    const flushed = target === undefined ? output.slice(0, errorOffsets[index]).lastIndexOf('\n') + 1 : 0;
    print(shell, output.slice(printed, flushed));
    printed = flushed;
    complain(shell, errors[index] as PrintfProblem);
  }
  if (target === undefined) return print(shell, output.slice(printed), status);
  const nul = output.indexOf('\0');
  const value = nul < 0 ? output : output.slice(0, nul);
  assignReference(shell.variables, target, value);
  noteAssignment(shell, target, value);
  return status;
};
