import { create } from 'zustand';

export const useMode = create<{ mode: 'normal' | 'present' | 'embed' }>(() => ({ mode: 'normal' }));

export function isEmbedded(): boolean {
  return useMode.getState().mode === 'embed';
}
