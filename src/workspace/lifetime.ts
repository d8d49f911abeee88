import { createStore, type StoreApi } from 'zustand/vanilla';

/** Collects what has to be undone when a workspace ends. */
export class Lifetime {
  readonly #cleanups = new Set<() => void>();
  readonly #controller = new AbortController();
  /** Pass it to `addEventListener`. */
  readonly signal = this.#controller.signal;

  /** Runs `cleanup` at the end, or at once if that is past. The function that it gives runs it sooner. */
  own(cleanup: () => void): () => void {
    const once = (): void => void (this.#cleanups.delete(once) && cleanup());
    this.#cleanups.add(once);
    if (this.signal.aborted) once();
    return once;
  }

  end(): void {
    this.#controller.abort();
    for (const cleanup of [...this.#cleanups].reverse()) cleanup();
  }
}

/** A zustand store that can have methods, and whose subscriptions end with its workspace. */
export class Store<State> implements StoreApi<State> {
  readonly getState: StoreApi<State>['getState'];
  readonly getInitialState: StoreApi<State>['getInitialState'];
  readonly setState: StoreApi<State>['setState'];
  readonly subscribe: StoreApi<State>['subscribe'];

  constructor(lifetime: Lifetime, initial: State) {
    const store = createStore(() => initial);
    this.getState = store.getState;
    this.getInitialState = store.getInitialState;
    this.setState = store.setState;
    this.subscribe = (listener) => lifetime.own(store.subscribe(listener));
  }
}

/** For what happens rather than is. */
export class Emitter<Event> {
  readonly #listeners = new Set<(event: Event) => void>();

  constructor(private readonly lifetime: Lifetime) {}

  subscribe(listener: (event: Event) => void): () => void {
    this.#listeners.add(listener);
    return this.lifetime.own(() => this.#listeners.delete(listener));
  }

  emit(event: Event): void {
    for (const listener of this.#listeners) listener(event);
  }
}
