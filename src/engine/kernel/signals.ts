const STANDARD =
  'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS';

function realTimeName(number: number): string {
  if (number === 34) return 'RTMIN';
  if (number === 64) return 'RTMAX';
  return number < 50 ? `RTMIN+${number - 34}` : `RTMAX-${64 - number}`;
}

/** Linux's signals by number, without `SIG`. */
export const SIGNAL_NAMES: ReadonlyMap<number, string> = new Map([
  ...STANDARD.split(' ').map((name, index): [number, string] => [index + 1, name]),
  ...Array.from({ length: 31 }, (_, index): [number, string] => [index + 34, realTimeName(index + 34)]),
]);

export const SIGHUP = 1;
export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGKILL = 9;
export const SIGPIPE = 13;
export const SIGTERM = 15;
export const SIGCHLD = 17;
export const SIGCONT = 18;
export const SIGSTOP = 19;
export const SIGTSTP = 20;
export const SIGTTIN = 21;
const SIGTTOU = 22;
const SIGURG = 23;
export const SIGXFSZ = 25;
export const SIGWINCH = 28;

/** Takes `INT`, `sigint` or `2`. */
export function signalNumber(spec: string): number | undefined {
  if (/^\d+$/.test(spec)) return Number(spec) <= 64 ? Number(spec) : undefined;
  const wanted = spec.toUpperCase().replace(/^SIG/, '');
  for (const [number, name] of SIGNAL_NAMES) if (name === wanted) return number;
  return undefined;
}

export function defaultAction(signal: number): 'ignore' | 'stop' | 'terminate' {
  if (signal === SIGCHLD || signal === SIGCONT || signal === SIGURG || signal === SIGWINCH) return 'ignore';
  return signal >= SIGSTOP && signal <= SIGTTOU ? 'stop' : 'terminate';
}

const DESCRIPTIONS =
  'Hangup|Interrupt|Quit|Illegal instruction|Trace/breakpoint trap|Aborted|Bus error|Floating point exception|Killed|User defined signal 1|Segmentation fault|User defined signal 2|Broken pipe|Alarm clock|Terminated|Stack fault|Child exited|Continued|Stopped (signal)|Stopped|Stopped (tty input)|Stopped (tty output)|Urgent I/O condition|CPU time limit exceeded|File size limit exceeded|Virtual timer expired|Profiling timer expired|Window changed|I/O possible|Power failure|Bad system call'.split(
    '|',
  );

/** What a shell prints for a process that the signal ended. */
export function describeSignal(signal: number): string {
  return DESCRIPTIONS[signal - 1] ?? `Real-time signal ${signal - 34}`;
}
