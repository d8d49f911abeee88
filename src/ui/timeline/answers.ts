import { useEffect, useRef, useState } from 'react';
import type { Answer, Arguments, QueryName } from '../../worker/protocol.ts';
import { ask } from '../run/control.ts';
import { useRun } from '../run/store.ts';

/** A query that failed, or whose worker was lost, is never answered. */
const PATIENCE_MS = 1000;

type Request = <T>(send: () => Promise<T>, receive: (answer: T) => void) => void;

/** Sends one question at a time, and of those that had to wait only the last, so dragging the slider builds no queue. */
export function latestOnly(): Request {
  let busy = false;
  let waiting: (() => void) | undefined;
  const request: Request = (send, receive) => {
    if (busy) {
      waiting = () => request(send, receive);
      return;
    }
    busy = true;
    const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    Promise.race([send().then(receive), patience]).finally(() => {
      const next = waiting;
      busy = false;
      waiting = undefined;
      next?.();
    });
  };
  return request;
}

/** The worker's answer, kept up to date with the journal. The earlier answer stays until the new one has come. */
export function useAnswer<Name extends QueryName>(name: Name, ...args: Arguments<Name>): Answer<Name> | undefined {
  const version = useRun((run) => run.journalVersion);
  const [answer, setAnswer] = useState<Answer<Name>>();
  const [request] = useState(latestOnly);
  const question = JSON.stringify([version, name, args]);
  const latest = useRef({ name, args });
  latest.current = { name, args };
  useEffect(() => {
    // Before the first Run there is no journal to ask.
    if (question && useRun.getState().id > 0)
      request(() => ask(latest.current.name, ...latest.current.args), setAnswer);
  }, [question, request]);
  return answer;
}
