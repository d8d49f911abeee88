import { create } from 'zustand';
import { readStored, writeStored } from '../../snippet/storage.ts';

const KEY = 'hints';

export const useHintsPreference = create(() => ({ enabled: readStored('localStorage', KEY)?.enabled !== false }));

export function preferHints(enabled: boolean): void {
  useHintsPreference.setState({ enabled });
  writeStored('localStorage', KEY, enabled ? undefined : { enabled });
}
