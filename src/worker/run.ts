import { startPlayground } from '../engine/playground.ts';
import type { Playground, PlaygroundSetup } from '../engine/playground-api.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { Change } from '../engine/trace/changes.ts';
import type { Step } from '../engine/trace/events.ts';
import { Journal } from '../journal/journal.ts';
import { firstOutput } from './first-output.ts';
import type { Request, RunEvent } from './protocol.ts';
import type { RunInspector } from './run-inspector.ts';
import { ScreenQueue } from './screen-queue.ts';
import { Transcript } from './transcript.ts';

const JOURNAL_NOTICE_MS = 120;
/** The terminal acknowledges what it has parsed, and draws it within a few frames. */
const DRAWING_MS = 60;

export function describeError(error: unknown): string {
  return error instanceof Error ? `${error}\n${error.stack?.replace(`${error}\n`, '') ?? ''}` : String(error);
}

class RunJournal extends Journal {
  readonly transcript = new Transcript();

  constructor(
    private readonly screen: ScreenQueue,
    private readonly notFound: (command: Bytes) => void,
  ) {
    super();
  }

  override change(change: Change): void {
    if (change.type === 'write' && change.target.kind === 'terminal') {
      this.transcript.add(change.data);
      const step = this.stepOf(change.pid);
      if (step) this.screen.attribute(step, change.descriptor === 2);
    }
    super.change(change);
  }

  override close(step: Step): void {
    super.close(step);
    if (step.command === 'not-found') this.notFound(step.argv?.[0] ?? '');
  }
}

let inspectorModule: Promise<typeof import('./run-inspector.ts')> | undefined;

/** One Run in the worker: its machine, its journal, and the events on their way to the page. */
export class Run {
  readonly #screen = new ScreenQueue();
  readonly #journal = new RunJournal(this.#screen, (command) => this.#emit({ type: 'not-found', command }));
  #inspector: RunInspector | undefined;
  readonly #playground: Playground;
  readonly #timer = setInterval(() => this.#noticeJournal(), JOURNAL_NOTICE_MS);
  #events: RunEvent[] = [];
  #flushing = false;
  #noticed = '';

  constructor(
    readonly id: number,
    private readonly setup: PlaygroundSetup,
    private readonly send: (events: RunEvent[]) => void,
  ) {
    const journal = this.#journal;
    if (!setup.runScript) firstOutput.markShown();
    this.#playground = startPlayground(setup, {
      observer: journal,
      beforePrompt: firstOutput.shown ? undefined : firstOutput.whenShown,
      screen: (data) => {
        this.#screen.add(data, journal.recording ? journal.mark : undefined);
        this.#flushSoon();
      },
      activity: (activity) => {
        if (activity === 'prompt') journal.rest();
        if (activity !== 'running') this.#noticeJournal();
        this.#emit({ type: 'activity', activity });
      },
      scriptEnded: (status) => {
        journal.transcript.steps = journal.entries.length;
        this.#emit({ type: 'ended', status });
      },
      historyChanged: (history) => this.#emit({ type: 'history', history }),
      edit: (path, content) => this.#emit({ type: 'edit', path, content }),
      fault: (error) => this.#emit({ type: 'fault', detail: describeError(error) }),
    });
  }

  handle(request: Request): void {
    const playground = this.#playground;
    if (request.type === 'stop' || (request.type === 'keys' && request.keys === '\x03')) {
      playground.acknowledge(this.#screen.discardFlood());
    }
    if (request.type === 'keys') playground.type(request.keys);
    else if (request.type === 'stop') playground.stop();
    else if (request.type === 'resize') playground.resize(request.columns, request.rows);
    else if (request.type === 'set-file') playground.setFile(request.path, request.content);
    else if (request.type === 'acknowledge' && request.run === this.id) {
      if (!firstOutput.shown) setTimeout(() => firstOutput.markShown(), DRAWING_MS);
      this.#screen.acknowledge(request.size);
      playground.acknowledge(request.size);
      this.#flushSoon();
    }
  }

  async inspect(): Promise<RunInspector> {
    const { RunInspector } = await firstOutput.whenShown.then(() => (inspectorModule ??= import('./run-inspector.ts')));
    return (this.#inspector ??= new RunInspector(this.#journal, this.#screen, this.setup, this.#journal.transcript));
  }

  dispose(): void {
    clearInterval(this.#timer);
    if (this.#inspector) this.#inspector.outdated = true;
    this.#playground.dispose();
  }

  #noticeJournal(): void {
    if (!firstOutput.shown) return;
    const { mark, entries } = this.#journal;
    const state = `${mark} ${entries.length}`;
    if (state !== this.#noticed) this.#emit({ type: 'journal' });
    this.#noticed = state;
  }

  #emit(event: RunEvent): void {
    this.#events.push(event);
    this.#flushSoon();
  }

  /** All that one slice of the scheduler did goes in one message. */
  #flushSoon(): void {
    if (this.#flushing) return;
    this.#flushing = true;
    queueMicrotask(() => {
      const data = this.#screen.take();
      const events: RunEvent[] = data === '' ? this.#events : [{ type: 'screen', data }, ...this.#events];
      this.#events = [];
      this.#flushing = false;
      if (events.length > 0) this.send(events);
    });
  }
}
