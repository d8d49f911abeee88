import type { ProgramEntry } from '../../kernel/programs.ts';

export const TERMINAL_TOOLS: Record<string, ProgramEntry> = {
  reset: { load: async () => (await import('./tput.ts')).reset },
  stty: { load: async () => (await import('./stty.ts')).stty },
  tput: { load: async () => (await import('./tput.ts')).tput },
};
