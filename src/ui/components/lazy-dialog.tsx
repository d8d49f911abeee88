import { type ComponentType, type ReactNode, useState } from 'react';
import { loadPart } from '../page/load-part.ts';

type DialogComponent = ComponentType<{ onClose(): void }>;

/** For a dialog whose code is loaded when it is first opened. Gives the dialog to render, and a way to open it. */
export function useLazyDialog(name: string, load: () => Promise<DialogComponent>): [ReactNode, () => void] {
  const [dialog, setDialog] = useState<ReactNode>();
  const open = async (): Promise<void> => {
    const Loaded = await loadPart(name, load);
    setDialog(<Loaded onClose={() => setDialog(undefined)} />);
  };
  return [dialog, open];
}
