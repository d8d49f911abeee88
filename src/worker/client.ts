import type { Answer, Arguments, QueryName, Reply, Request, RunEvent } from './protocol.ts';

/** `unloadable`: its code did not arrive. `crashed`: an uncaught error. `silent`: it stopped answering. */
export interface Loss {
  reason: 'unloadable' | 'crashed' | 'silent';
  detail: string;
}

export interface ClientListener {
  events(run: number, events: RunEvent[]): void;
  /** The worker is gone, and its Run with it. The next request starts a new one. */
  lost(loss: Loss): void;
  /** A query threw. */
  failed(detail: string): void;
}

const PING_MS = 500;
/** Silence is counted in pings and not in time, so that a sleeping laptop or a throttled tab is not a hang. */
const PATIENCE = 20;
/** After Stop, Ctrl+C or Run, someone is waiting. */
const HURRIED_PATIENCE = 4;

/** What the client needs of a `Worker`. */
export interface WorkerPort {
  postMessage(request: Request): void;
  terminate(): void;
  onmessage: ((event: never) => void) | null;
  onerror: ((event: never) => void) | null;
}

/** The page's side of the worker: it starts one when needed, and drops one that fails or stays silent. */
export class WorkerClient {
  #worker: WorkerPort | undefined;
  /** Requests wait here until the worker is listening. */
  #waiting: Request[] | undefined;
  readonly #answers = new Map<number, (value: never) => void>();
  #nextId = 0;
  #watchdog: ReturnType<typeof setInterval> | undefined;
  #unanswered = 0;
  #patience = PATIENCE;
  #disposed = false;

  constructor(
    private readonly spawn: () => WorkerPort,
    private readonly listener: ClientListener,
  ) {}

  get hung(): boolean {
    return this.#unanswered >= HURRIED_PATIENCE - 1;
  }

  start(): void {
    if (this.#worker || this.#disposed) return;
    const worker = this.spawn();
    worker.onmessage = ({ data }: { data: Reply }) => this.#receive(data);
    worker.onerror = (event: { message?: string; preventDefault(): void }) => {
      event.preventDefault();
      this.#drop({ reason: this.#waiting ? 'unloadable' : 'crashed', detail: event.message ?? '' });
    };
    this.#waiting = [];
    this.#worker = worker;
  }

  send(request: Request): void {
    this.start();
    if (this.#waiting) this.#waiting.push(request);
    else this.#worker?.postMessage(request);
  }

  /** Gives a worker that has already hung less time. Call it before a request that someone is waiting for. */
  hurry(): void {
    this.#patience = HURRIED_PATIENCE;
    this.send({ type: 'ping' });
  }

  /** If the query throws or the worker is lost, the listener hears of it and the promise never settles. */
  ask<Name extends QueryName>(name: Name, ...args: Arguments<Name>): Promise<Answer<Name>> {
    return new Promise((resolve) => {
      const id = this.#nextId++;
      this.#answers.set(id, resolve);
      this.send({ type: 'ask', id, name, args });
    });
  }

  #receive(reply: Reply): void {
    this.#unanswered = 0;
    if (reply.type === 'pong') this.#patience = PATIENCE;
    else if (reply.type === 'events') this.listener.events(reply.run, reply.events);
    else if (reply.type === 'ready') {
      for (const request of this.#waiting ?? []) this.#worker?.postMessage(request);
      this.#waiting = undefined;
      this.#watchdog = setInterval(() => this.#ping(), PING_MS);
    } else {
      if (reply.type === 'answer') this.#answers.get(reply.id)?.(reply.value as never);
      else this.listener.failed(reply.detail);
      this.#answers.delete(reply.id);
    }
  }

  #ping(): void {
    if (this.#unanswered++ >= this.#patience) this.#drop({ reason: 'silent', detail: '' });
    else this.send({ type: 'ping' });
  }

  /** Ends the worker without telling the listener. */
  terminate(): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = this.#waiting = undefined;
    clearInterval(this.#watchdog);
    this.#answers.clear();
    this.#unanswered = 0;
    this.#patience = PATIENCE;
  }

  /** Ends the worker, and starts no other. */
  dispose(): void {
    this.#disposed = true;
    this.terminate();
  }

  #drop(loss: Loss): void {
    this.terminate();
    this.listener.lost(loss);
  }
}
