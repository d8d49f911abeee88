import { type ReactNode, useEffect, useState } from 'react';
import { readStored, writeStored } from '../../../snippet/storage.ts';
import { useWorkspace } from '../../bindings/context.ts';

const KEY = 'as-you-type';
const PAUSE_MS = 400;

export function AsYouType(): ReactNode {
  const workspace = useWorkspace();
  const [on, setOn] = useState(() => readStored('localStorage', KEY)?.on === true);
  useEffect(() => {
    if (!on) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = workspace.snippet.subscribe((now, before) => {
      if (now.snippet === before.snippet) return;
      clearTimeout(timer);
      if (now.loads === before.loads) timer = setTimeout(() => workspace.run.catchUp(), PAUSE_MS);
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [on, workspace]);
  const toggle = (): void => {
    setOn(!on);
    writeStored('localStorage', KEY, on ? undefined : { on: true });
    if (!on) workspace.run.catchUp();
  };
  return (
    <label className="check as-you-type">
      <input type="checkbox" role="switch" aria-checked={on} checked={on} onChange={toggle} />
      Run as I type
    </label>
  );
}
