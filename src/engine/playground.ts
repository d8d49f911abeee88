import { DEFAULT_KIND, loadShell, programsFor } from './catalog.ts';
import type { ShellName } from './dialect/shells.ts';
import { commandOf, DEFAULT_SHELL, shellNamed } from './dialect/shells.ts';
import { editBuiltin } from './interactive/builtins/edit.ts';
import { loadFeatures } from './interactive/catalog.ts';
import { runScriptInPlace } from './interactive/script-run.ts';
import { Signalled } from './interpreter/control.ts';
import type { Shell } from './interpreter/shell.ts';
import { startShell } from './interpreter/startup.ts';
import { recordStep } from './interpreter/steps.ts';
import { runToExit } from './interpreter/subshell.ts';
import { EXIT } from './interpreter/traps.ts';
import { systemError } from './kernel/errors.ts';
import { type Device, HOSTNAME, USER } from './kernel/inode.ts';
import { Kernel } from './kernel/kernel.ts';
import type { Process } from './kernel/process.ts';
import { SIGCONT, SIGINT, SIGKILL, SIGTSTP } from './kernel/signals.ts';
import type { Task } from './kernel/task.ts';
import { SANE_MODE, TERMINAL_TYPE, type Tty } from './kernel/tty.ts';
import { LimitError } from './limits.ts';
import { DEFAULT_ENVIRONMENT, inHome } from './machine.ts';
import type { Activity, Playground, PlaygroundHost, PlaygroundSetup } from './playground-api.ts';
import { isStandIn, STAND_IN_FOLDER } from './stand-ins.ts';
import { type Bytes, encode } from './text/bytes.ts';

const PROMPT = String.raw`\[\e[32m\]\u@\h\[\e[0m\]:\[\e[34m\]\w\[\e[0m\]\$ `;
const FIRST_PROMPT = `\x1b[32m${USER.name}@${HOSTNAME}\x1b[0m:\x1b[34m~\x1b[0m$ `;
/** Undoes what a script may have left on: colours, another character set, a hidden cursor, mouse reports, no wrapping. */
const TIDY = '\x1b[0m\x1b(B\x0f\x1b[?25;7h\x1b[?1000;1002;1003;1004l';

/** A command in a computed subscript, in PS4 or in `${x@P}` cannot wait for a tool to load. */
const MAY_NOT_WAIT = /PS4|@P|\w\[[^\]\n]*(\$\(|`)/;

/** The panes follow the latest step, and would go on showing the variables of the shell that has ended. */
function recordStart(shell: Shell): void {
  shell.source = { kind: 'prompt', name: shell.name, text: shell.name };
  recordStep(shell, undefined, 'simple', { start: 0, end: shell.source.text.length }, () => 0);
}

/** A tool that fails to load is reported when it is used. */
function loadTools({ programs }: Kernel): Promise<void> {
  return programs.preload().catch(() => {});
}

class Machine implements Playground {
  readonly #shellName: ShellName;
  readonly #kernel: Kernel;
  readonly #tty: Tty;
  readonly #terminal: Device;
  #process: Process;
  #shell: Shell | undefined;
  /** Stop can interrupt a shell only in `script` and `prompt`. */
  #phase: 'starting' | 'script' | 'prompt' | 'disposed' = 'starting';
  #stopped = false;
  #toolsLoading: Promise<void> | undefined;
  /** The first shell has ended. */
  #replaced = false;
  #history: readonly Bytes[];
  #activity: Activity | undefined;

  constructor(
    private readonly setup: PlaygroundSetup,
    private readonly host: PlaygroundHost,
  ) {
    this.#shellName = shellNamed(setup.shell);
    this.#kernel = new Kernel({
      programs: programsFor(this.#shellName),
      seed: setup.seed,
      startTime: setup.startTime,
      observer: host.observer,
      screen: (data) => host.screen(data),
      onFault: (error) => host.fault(error),
      onRest: () => this.#supervise(),
    });
    this.#tty = this.#kernel.tty as Tty;
    this.#tty.resize(setup.columns, setup.rows);
    this.#terminal = this.#kernel.volume.installDirectory('/dev').entries.get('tty') as Device;
    this.#history = setup.history;
    for (const [path, content] of setup.files)
      this.#kernel.volume.installFile(inHome(path), content, isStandIn(path) ? 0o755 : undefined);
    this.#process = this.#startShell(setup.runScript);
  }

  #startShell(withScript: boolean): Process {
    const command = commandOf(this.#shellName);
    const commandLine = `${command} main.sh ${this.setup.argumentText}`.trimEnd();
    const process = this.#kernel.fork(undefined, 'shell', withScript ? commandLine : command, (child) =>
      this.#live(child, withScript ? commandLine : undefined),
    );
    this.#phase = 'starting';
    this.#tty.foreground = process.group;
    return process;
  }

  /** Gives the shell the keyboard and the screen, whatever the script has done with them. */
  #attach(process: Process): void {
    const file = this.#terminal.open(true, true);
    for (const descriptor of [0, 1, 2]) if (!process.tty(descriptor)) process.descriptors.set(descriptor, file);
    this.#tty.setMode(SANE_MODE);
    this.#tty.foreground = process.group;
  }

  #say(text: string): void {
    this.#tty.write(`${TIDY}${this.#tty.column > 0 ? '\n' : ''}\x1b[2m${encode(text)}\x1b[0m\n`);
  }

  *#live(process: Process, commandLine: Bytes | undefined): Task<number> {
    const { stdin } = this.setup;
    const argv = (process.argv = [commandOf(this.#shellName)]);
    const standIns = [...this.setup.files.keys()].some(isStandIn) ? `:${inHome(STAND_IN_FOLDER)}` : '';
    const PATH = DEFAULT_ENVIRONMENT.PATH + standIns;
    process.env = new Map(Object.entries({ ...DEFAULT_ENVIRONMENT, PATH, TERM: TERMINAL_TYPE }));
    this.#attach(process);
    try {
      process.files.changeDirectory(USER.home);
    } catch (error) {
      // After `chmod 0 ~`, a fresh shell starts in `/`.
      systemError(error);
    }
    if (commandLine !== undefined && stdin !== undefined) process.descriptors.set(0, this.#kernel.textInput(stdin));
    const edit = editBuiltin((path, content) => this.host.edit(path, content));
    const kind = this.#shellName === DEFAULT_SHELL ? DEFAULT_KIND : yield* process.await(loadShell(this.#shellName));
    const shell = (this.#shell = startShell(process, { ...kind, builtins: new Map(kind.builtins).set('edit', edit) }));

    if (commandLine !== undefined) {
      this.#tty.write(`${FIRST_PROMPT}${commandLine}\n`);
      if ([...this.setup.files.values(), stdin ?? '', commandLine].some((text) => MAY_NOT_WAIT.test(text))) {
        yield* process.await(loadTools(this.#kernel));
      }
      this.#phase = 'script';
      const status = yield* runScriptInPlace(shell, commandLine);
      // After `exec`, nothing of the shell is left to keep.
      if (process.argv !== argv) return status;
      this.#attach(process);
      this.#endScript(status, 'this prompt keeps the script’s variables');
    }

    process.immunities = new Set([SIGINT, SIGTSTP]);
    if (this.host.beforePrompt) yield* process.await(this.host.beforePrompt);
    const { becomeInteractive, promptLoop, sessionOf } = yield* loadFeatures(process);
    shell.invocation.input = 's';
    becomeInteractive(shell, PROMPT);
    const { history } = sessionOf(shell);
    history.clear();
    for (const line of this.#history) history.add(line);
    history.unsaved = 0;
    if (this.#replaced) recordStart(shell);
    this.#phase = 'prompt';
    return yield* runToExit(shell, () =>
      promptLoop(shell, (lines) => {
        this.#history = lines;
        this.host.historyChanged(lines);
      }),
    );
  }

  #endScript(status: number, outcome: string): void {
    this.#phase = 'starting';
    this.#say(`${this.#stopped ? 'stopped' : `exit ${status}`} · ${outcome}`);
    this.host.scriptEnded(status);
  }

  /** Runs each time the machine rests. */
  #supervise(): void {
    if (this.#phase === 'disposed') return;
    const { status, stoppedBy, group } = this.#process;
    // A shell that could not even start is tried again at the next key, not in a loop.
    if (status !== undefined && this.#phase !== 'starting') this.#replaceShell(status);
    else if (stoppedBy === SIGTSTP) {
      this.#say(`Run cannot be suspended · to try Ctrl+Z, type ${commandOf(this.#shellName)} main.sh at the prompt`);
      this.#kernel.signalGroup(group, SIGCONT);
    }
    const reader = [...this.#kernel.processes.values()].find(
      (process) => process.awaitsKeyboard && process.group === this.#tty.foreground,
    );
    const activity = !reader ? 'running' : reader.atPrompt ? 'prompt' : 'reading';
    if (activity !== this.#activity) this.host.activity(activity);
    this.#activity = activity;
  }

  #replaceShell(status: number): void {
    this.#replaced = true;
    this.#kernel.shutDown();
    this.#tty.setMode(SANE_MODE);
    if (this.#phase === 'script') this.#endScript(status, 'the script’s shell is gone, so this is a fresh one');
    else this.#say(`exit ${status} · this is a fresh shell`);
    this.#process = this.#startShell(false);
  }

  type(keys: Bytes): void {
    if (this.#phase === 'starting' && this.#process.status !== undefined) this.#process = this.#startShell(false);
    // Whatever is being typed may need them.
    this.#toolsLoading ??= loadTools(this.#kernel);
    // A command may begin and end within one slice, and the host must still hear of the prompt after it.
    if (this.#activity === 'prompt' && /[\r\n\x03\x0f]/.test(keys)) this.#activity = undefined;
    this.#tty.type(keys);
    if (!this.#kernel.scheduler.busy) this.#supervise();
  }

  acknowledge(size: number): void {
    this.#tty.acknowledge(size);
  }

  resize(columns: number, rows: number): void {
    this.#tty.resize(columns, rows);
  }

  setFile(path: Bytes, content: Bytes | undefined): void {
    try {
      this.#kernel.volume.replaceFile(inHome(path), content);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.#say(`an edit did not reach the machine: ${error.message}`);
    }
  }

  stop(): void {
    const process = this.#process;
    for (const other of [...this.#kernel.processes.values()]) if (other !== process) other.signal(SIGKILL);
    if (this.#phase !== 'script' && this.#phase !== 'prompt') return;
    this.#stopped = true;
    this.#tty.flushInput();
    // The EXIT trap of a script could be the very loop that is being stopped.
    if (this.#phase === 'script') this.#shell?.traps.set(EXIT, undefined);
    else if (!process.atPrompt) this.#tty.write(TIDY);
    process.interruption = new Signalled(SIGKILL);
    process.stoppedBy = undefined;
    process.wake();
  }

  dispose(): void {
    this.#phase = 'disposed';
    this.#kernel.shutDown();
  }
}

/** Starts a machine with a terminal: it runs the script, and then the script's own shell carries on as the prompt. */
export function startPlayground(setup: PlaygroundSetup, host: PlaygroundHost): Playground {
  return new Machine(setup, host);
}
