import type { Bytes } from '../text/bytes.ts';
import { SystemError, systemError } from './errors.ts';
import { EXECUTE, permits } from './inode.ts';
import type { Environment, Process } from './process.ts';
import { call, type Task } from './task.ts';

/** What runs in a process. It finds its arguments in `process.argv`, its own name first, and gives its status. */
export type Program = (process: Process) => Task<number>;

/** A program, or how to load it on first use. A `heavy` one takes longer to load than all the others together. */
export type ProgramEntry = { program: Program } | { load: () => Promise<Program>; heavy?: true };

/** A program's file is this mark and its name, so that copies and links of it run too. */
const MARK = '\x7fELF shellscope ';
const MAX_INTERPRETERS = 4;

export function programFile(name: string): Bytes {
  return MARK + name;
}

/** The programs in `/usr/bin`, by name. */
export class Programs {
  readonly #entries: Map<string, ProgramEntry>;

  constructor(entries: Record<string, ProgramEntry>) {
    this.#entries = new Map(Object.entries(entries));
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  async #load(name: string): Promise<Program> {
    const entry = this.#entries.get(name) as ProgramEntry;
    const program = 'program' in entry ? entry.program : await entry.load();
    this.#entries.set(name, { program });
    return program;
  }

  /** For the places that cannot wait for a program to load. Given a script, it leaves out a heavy one that is not named there. */
  async preload(script?: string): Promise<void> {
    const wanted = [...this.#entries].filter(
      ([name, entry]) => 'load' in entry && (!entry.heavy || script?.includes(name) !== false),
    );
    await Promise.all(wanted.map(([name]) => this.#load(name)));
  }

  *get(process: Process, name: string): Task<Program> {
    const entry = this.#entries.get(name) as ProgramEntry;
    return 'program' in entry ? entry.program : yield* process.load(this.#load(name));
  }
}

/** A program and the arguments that it gets, once any `#!` lines have been followed. */
export interface Executable {
  name: string;
  argv: readonly Bytes[];
}

/** The checks of `execve`. A file that is neither a program nor starts with `#!` gives ENOEXEC. */
export function resolveExecutable(process: Process, path: Bytes, argv: readonly Bytes[], depth = 0): Executable {
  const inode = process.files.stat(path);
  if (inode.kind !== 'file' || !permits(inode, EXECUTE)) throw new SystemError('EACCES');
  const { content } = inode;
  const name = content.startsWith(MARK) ? content.slice(MARK.length) : '';
  if (process.kernel.programs.has(name)) return { name, argv };
  const [, interpreter, option] = /^#![ \t]*([^ \t\n]+)[ \t]*([^\n]*?)[ \t]*(?:\n|$)/.exec(content.slice(0, 256)) ?? [];
  if (!interpreter) throw new SystemError('ENOEXEC');
  if (depth === MAX_INTERPRETERS) throw new SystemError('ELOOP');
  const rest = [...(option ? [option] : []), path, ...argv.slice(1)];
  return resolveExecutable(process, interpreter, [interpreter, ...rest], depth + 1);
}

/** The search of `execvp`: along PATH unless the name has a slash, and with `sh` for a script without `#!`. */
export function findExecutable(process: Process, argv: readonly Bytes[], env = process.env): Executable {
  const name = argv[0] ?? '';
  const directories = (env.get('PATH') ?? '/bin:/usr/bin').split(':');
  const paths = name.includes('/') || name === '' ? [name] : directories.map((at) => (at ? `${at}/${name}` : name));
  let failure: SystemError | undefined;
  for (const path of paths) {
    try {
      return resolveExecutable(process, path, argv);
    } catch (thrown) {
      const error = systemError(thrown);
      if (error.code === 'ENOEXEC') return resolveExecutable(process, '/bin/sh', ['/bin/sh', path, ...argv.slice(1)]);
      if (failure?.code !== 'EACCES') failure = error;
    }
  }
  process.files.failure = failure && { code: failure.code, path: name, sought: true };
  throw failure;
}

/** Turns the process into the program, and gives the status that it should exit with. */
export function* execute(process: Process, { name, argv }: Executable, env: Environment): Task<number> {
  process.argv = argv;
  process.env = env;
  process.pendingSignals.length = 0;
  process.immunities = process.onInterruptedWait = undefined;
  for (const [signal, disposition] of process.dispositions) {
    if (disposition === 'catch') process.dispositions.delete(signal);
  }
  process.kernel.observer?.change({ type: 'exec', pid: process.pid, argv });
  const program = yield* process.kernel.programs.get(process, name);
  return yield* call(program(process));
}

/** Starts a command as `execvp` would find it. Set the child's descriptors before the next yield, then `wait`. */
export function spawn(parent: Process, argv: readonly Bytes[], env = parent.env): Process {
  const executable = findExecutable(parent, argv, env);
  return parent.kernel.fork(parent, 'program', argv[0] ?? '', (child) => execute(child, executable, env));
}
