import { settle, type Task } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Run } from './control.ts';
import type { Shell } from './shell.ts';

const DEFAULT_FORMAT = '\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS';
const POSIX_FORMAT = 'real %2R\nuser %2U\nsys %2S';

/** `1.250`, or in the long form `0m1.250s`. */
export function formatDuration(milliseconds: number, precision: number, long: boolean): Bytes {
  const whole = Math.floor(milliseconds / 1000);
  const fraction = precision > 0 ? `.${`${Math.floor(milliseconds % 1000)}`.padStart(3, '0').slice(0, precision)}` : '';
  return long ? `${Math.floor(whole / 60)}m${whole % 60}${fraction}s` : `${whole}${fraction}`;
}

/** `time pipeline`. All the work that the machine does meanwhile counts as user time. */
export function* timed(shell: Shell, run: Run, posix: boolean): Task<number> {
  const { kernel } = shell.process;
  const [started, workedBefore] = [kernel.now(), kernel.scheduler.workTime];
  const status = yield* settle(run(shell));
  const times = { R: kernel.now() - started, U: kernel.scheduler.workTime - workedBefore, S: 0 };
  const format = posix ? POSIX_FORMAT : (shell.lookUp('TIMEFORMAT') ?? DEFAULT_FORMAT);
  let invalid: string | undefined;
  const text = format.replace(
    /%(?:([%P])|(\d?)(l?)(.))/gs,
    (_, sign?: string, digits?: string, long?: string, letter?: string) => {
      if (sign) return sign === '%' ? sign : ((100 * times.U) / (times.R || 1)).toFixed(2);
      if (letter === 'R' || letter === 'U' || letter === 'S')
        return formatDuration(times[letter], Math.min(3, Number(digits || 3)), long === 'l');
      invalid ??= letter;
      return '';
    },
  );
  if (invalid) shell.report({ kind: 'bad-setting', name: 'TIMEFORMAT', value: invalid, as: 'format' });
  else if (format !== '') shell.process.printError(`${text}\n`);
  return status;
}
