import { print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { formatDuration } from '../interpreter/timing.ts';
import { applySymbolicUmask, formatPermissions, parseMode } from '../kernel/mode.ts';
import type { Bytes } from '../text/bytes.ts';
import { Arguments } from './arguments.ts';

/** A clause that names nobody is for all, and `=u` copies from the mask as it was at the start. */
function spelledOut(mode: Bytes, current: number): Bytes {
  const allowed = formatPermissions(~current & 0o777);
  const copied = (who: string): Bytes =>
    allowed
      .slice(3 * 'ugo'.indexOf(who))
      .slice(0, 3)
      .replaceAll('-', '');
  return mode.replace(/(^|,)(?=[-+=])/g, '$1a').replace(/(?<=[-+=][rwxugo]*)[ugo]/g, copied);
}

function parseUmask(shell: Shell, text: Bytes, current: number): number {
  if (/^\d/.test(text)) {
    if (!/^0*[0-7]{1,4}$/.test(text)) throw new BuiltinError({ kind: 'out-of-range', word: text, of: 'mask' });
    return Number.parseInt(text, 8) & 0o777;
  }
  const change = shell.has.fullSymbolicUmask ? parseMode(spelledOut(text, current)) : undefined;
  const mask = change ? ~change(~current & 0o777, false, 0) & 0o777 : applySymbolicUmask(text, current);
  if (typeof mask !== 'number') throw new BuiltinError({ kind: 'invalid-mode', word: text, ...mask });
  return mask;
}

export const umask: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'Sp');
  const { files } = shell.process;
  const [mode] = options.operands;
  if (mode !== undefined) files.umask = parseUmask(shell, mode, files.umask);
  if (mode !== undefined && !options.has('S')) return 0;
  const allowed = formatPermissions(~files.umask & 0o777);
  const symbolic = ['u', 'g', 'o'].map(
    (who, index) => `${who}=${allowed.slice(3 * index, 3 * index + 3).replaceAll('-', '')}`,
  );
  const prefix = options.has('p') && mode === undefined ? `umask ${options.has('S') ? '-S ' : ''}` : '';
  return print(shell, `${prefix}${options.has('S') ? symbolic.join(',') : files.umask.toString(8).padStart(4, '0')}\n`);
};

/** The machine does not tell its processes' times apart, so all work counts as the shell's own user time. */
export const times: Builtin = (shell, argv) => {
  new Arguments(argv, '');
  const [worked, none] = [shell.process.kernel.scheduler.workTime, 0].map((time) => formatDuration(time, 3, true));
  return print(shell, `${worked} ${none}\n${none} ${none}\n`);
};
