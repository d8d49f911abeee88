import { type ReactNode, useEffect, useState } from 'react';
import { readStored, writeStored } from '../../snippet/storage.ts';
import { useSnippet } from '../editor/snippet-store.ts';
import { startRun } from '../run/control.ts';
import { useRun } from '../run/store.ts';

const KEY = 'as-you-type';
const PAUSE_MS = 400;

/** The seed and the clock stay, so that only the edit changes the result. */
function rerun(): void {
  const { snippet, seed, startTime, runScript } = useRun.getState();
  if (snippet !== useSnippet.getState().snippet || !runScript) startRun({ seed, startTime, quiet: true });
}

export function AsYouType(): ReactNode {
  const [on, setOn] = useState(() => readStored('localStorage', KEY)?.on === true);
  useEffect(() => {
    if (!on) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = useSnippet.subscribe((now, before) => {
      if (now.snippet === before.snippet) return;
      clearTimeout(timer);
      if (now.loads === before.loads) timer = setTimeout(rerun, PAUSE_MS);
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [on]);
  const toggle = (): void => {
    setOn(!on);
    writeStored('localStorage', KEY, on ? undefined : { on: true });
    if (!on) rerun();
  };
  return (
    <label className="check as-you-type">
      <input type="checkbox" role="switch" aria-checked={on} checked={on} onChange={toggle} />
      Run as I type
    </label>
  );
}
