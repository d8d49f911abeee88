import { create } from 'zustand';

/** `fit`: an embed that is as tall as its content. */
export const useMode = create<{ mode: 'normal' | 'present' | 'embed'; fit: boolean }>(() => ({
  mode: 'normal',
  fit: false,
}));

export function isEmbedded(): boolean {
  return useMode.getState().mode === 'embed';
}
