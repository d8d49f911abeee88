import type { ShellName } from './dialect/shells.ts';
import { USER } from './kernel/inode.ts';
import { Kernel } from './kernel/kernel.ts';
import type { Process } from './kernel/process.ts';
import { execute, findExecutable, type Programs } from './kernel/programs.ts';
import { SIGINT } from './kernel/signals.ts';
import { settle, type Task } from './kernel/task.ts';
import { TERMINAL_TYPE } from './kernel/tty.ts';
import { checkLimit } from './limits.ts';
import { extend } from './text/bounded.ts';
import { type Bytes, decode, encode } from './text/bytes.ts';
import type { Observer } from './trace/events.ts';

export interface Options {
  /** Absent: `bash-5.2`. With `dash`, the script runs as `sh main.sh`. */
  shell?: ShellName;
  args?: string[];
  /** Absent: `/dev/null`. */
  stdin?: string;
  /** Over HOME, USER, PATH, LANG and TZ. */
  env?: Record<string, string>;
  /** By absolute path, or relative to the home. */
  files?: Record<string, string | { content: string; mode?: number }>;
  /** Aborting kills every process; the result has the output so far. */
  signal?: AbortSignal;
  /** Decides `$RANDOM` and process ids. Absent: a new one each time. */
  seed?: number;
  /** What the clock shows at the start, in milliseconds since the epoch. Absent: now. */
  startTime?: number;
}

export interface Result {
  stdout: string;
  stderr: string;
  status: number;
}

/** The host's terminal, when it is the standard input. The machine's line discipline stands in for the host's. */
export interface HostTerminal {
  /** Which of 0, 1 and 2 lead to it. */
  descriptors: number[];
  columns: number;
  rows: number;
  show(data: Bytes): void;
  /** Asks for raw keys from now on. Until a script needs them, they are left to whoever else reads the terminal. */
  takeKeys(type: (keys: Bytes) => void): void;
}

/** The host's own standard streams, in place of `Options.stdin` and of collecting the output. */
export interface Streams {
  /** The next block of input, or '' at the end. */
  read(): Promise<Bytes>;
  /** May throw a SystemError, such as EPIPE. */
  write?(stream: 'stdout' | 'stderr', data: Bytes): void;
  terminal?: HostTerminal;
  /** Gets the means to pass on the host's signals. */
  forwardSignals?(send: (signal: number) => void): void;
}

export const DEFAULT_ENVIRONMENT: Readonly<Record<string, string>> = {
  HOME: USER.home,
  USER: USER.name,
  PATH: '/usr/local/bin:/usr/bin:/bin',
  LANG: 'C.UTF-8',
  TZ: 'UTC',
};

/** When standard error itself is full, the message that says so must still fit. */
const MESSAGE_ROOM = 1000;

export function inHome(path: Bytes): Bytes {
  return path.startsWith('/') ? path : `${USER.home}/${path}`;
}

/** Runs a command on a new machine, and waits until every process has ended. */
export function runCommand(
  programs: Programs,
  argv: readonly string[],
  options: Options,
  observer?: Observer,
  streams?: Streams,
): Promise<Result> {
  return new Promise((resolve) => {
    const output = { stdout: '', stderr: '' };
    const emit = (stream: keyof typeof output, data: Bytes): void => {
      if (streams?.write) streams.write(stream, data);
      else output[stream] = extend(output[stream], data);
    };
    const terminal = streams?.terminal;
    const takeKeys = (): void =>
      terminal?.takeKeys((keys) => {
        kernel.tty?.type(keys);
        if (first.status !== undefined) finish();
      });
    const screen = (data: Bytes): void => {
      // Echo must be off before the prompt of `read -s` shows.
      if (!kernel.tty?.mode.echo) takeKeys();
      terminal?.show(data);
      kernel.tty?.acknowledge(data.length);
    };
    let signalled = false;
    const finish = (): void => {
      // Background jobs ignore Ctrl+C, and would keep the host waiting.
      if ((signalled || first.killedBy === SIGINT) && streams && first.status !== undefined) kernel.shutDown();
      if (terminal && [...kernel.processes.values()].some((process) => process.awaitsKeyboard)) takeKeys();
      else if (kernel.deadlocked) {
        // Under Bash this would hang for ever.
        emit('stderr', 'shellscope: ended, because every process was stopped or waiting for another\n');
        kernel.shutDown();
      }
      if (kernel.processes.size > 0) return;
      options.signal?.removeEventListener('abort', abort);
      resolve({
        stdout: decode(output.stdout),
        stderr: decode(output.stderr),
        status: first.status || Number(kernel.overrun),
      });
    };
    const abort = (): void => {
      kernel.shutDown();
      finish();
    };
    const { seed = Math.floor(Math.random() * 2 ** 32), startTime = Date.now() } = options;
    const kernel = new Kernel({ programs, seed, startTime, observer, screen: terminal && screen, onRest: finish });
    for (const [path, file] of Object.entries(options.files ?? {})) {
      const { content, mode } = typeof file === 'string' ? { content: file, mode: undefined } : file;
      kernel.volume.installFile(inHome(encode(path)), encode(content), mode);
    }
    const variables = Object.entries({
      ...DEFAULT_ENVIRONMENT,
      ...(terminal && { TERM: TERMINAL_TYPE }),
      ...options.env,
    });
    const env = new Map(variables.map(([name, value]) => [encode(name), encode(value)]));

    function* start(process: Process): Task<number> {
      const { descriptors, files } = process;
      files.changeDirectory(USER.home);
      const { stdin } = options;
      if (streams) descriptors.add(kernel.hostInput(streams.read));
      else if (stdin === undefined) descriptors.add(yield* settle(files.open('/dev/null', 'read')));
      else descriptors.add(kernel.textInput(encode(stdin)));
      for (const stream of ['stdout', 'stderr'] as const) {
        const collect = (data: Bytes): void => {
          checkLimit(
            'captured output',
            output[stream].length +
              data.length -
              (stream === 'stderr' && data.includes(' limit of ') ? MESSAGE_ROOM : 0),
          );
          emit(stream, data);
        };
        descriptors.add(kernel.hostOutput(stream, collect));
      }
      for (const descriptor of terminal?.descriptors ?? [])
        descriptors.set(descriptor, yield* settle(files.open('/dev/tty', 'read-write')));
      return yield* execute(process, findExecutable(process, argv.map(encode)), env);
    }

    const first = kernel.fork(undefined, 'shell', encode(argv.join(' ')), start);
    if (terminal && kernel.tty) {
      kernel.tty.foreground = first.group;
      kernel.tty.resize(terminal.columns, terminal.rows);
    }
    streams?.forwardSignals?.((signal) => {
      signalled = true;
      kernel.signalGroup(first.group, signal);
      // While the script's own shell lives, the scheduler calls this when it next rests.
      if (first.status !== undefined) finish();
    });
    if (options.signal?.aborted) abort();
    else options.signal?.addEventListener('abort', abort);
  });
}
