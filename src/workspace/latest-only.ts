import type { Lifetime } from './lifetime.ts';

/** A query that failed, or whose worker was lost, is never answered. */
const PATIENCE_MS = 1000;

export type Requester = <Answer>(send: () => Promise<Answer>, receive: (answer: Answer) => void) => void;

/** Sends one question at a time, and of those that had to wait only the last, so dragging the slider builds no queue. */
export function latestOnly(lifetime: Lifetime): Requester {
  let busy = false;
  let waiting: (() => void) | undefined;
  const request: Requester = (send, receive) => {
    if (busy) {
      waiting = () => request(send, receive);
      return;
    }
    busy = true;
    const timer = setTimeout(() => finish(), PATIENCE_MS);
    const finish = lifetime.own(() => {
      const next = waiting;
      clearTimeout(timer);
      busy = false;
      waiting = undefined;
      next?.();
    });
    send().then(receive).finally(finish);
  };
  return request;
}
