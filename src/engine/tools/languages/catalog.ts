import type { ProgramEntry } from '../../kernel/programs.ts';

const awk: ProgramEntry = { load: async () => (await import('./awk/awk.ts')).awk };

export const LANGUAGE_TOOLS: Record<string, ProgramEntry> = {
  awk,
  gawk: awk,
};
