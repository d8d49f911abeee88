import { useEffect, useRef, useState } from 'react';
import type { Answer, Arguments, QueryName } from '../../worker/protocol.ts';
import { latestOnly } from '../../workspace/latest-only.ts';
import { useRun, useWorkspace } from './context.ts';

/** The worker's answer, kept up to date with the journal. The earlier answer stays until the new one has come. */
export function useAnswer<Name extends QueryName>(name: Name, ...args: Arguments<Name>): Answer<Name> | undefined {
  const { run, ask, lifetime } = useWorkspace();
  const version = useRun((state) => state.journalVersion);
  const [answer, setAnswer] = useState<Answer<Name>>();
  const [request] = useState(() => latestOnly(lifetime));
  const question = JSON.stringify([version, name, args]);
  const latest = useRef({ name, args });
  latest.current = { name, args };
  useEffect(() => {
    // Before the first Run there is no journal to ask.
    if (question && run.id > 0) request(() => ask(latest.current.name, ...latest.current.args), setAnswer);
  }, [question, request, run, ask]);
  return answer;
}
