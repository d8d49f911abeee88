import type { ProgramEntry } from '../../kernel/programs.ts';

export const SEARCH_TOOLS: Record<string, ProgramEntry> = {
  egrep: { load: async () => (await import('./grep/grep.ts')).egrep },
  fgrep: { load: async () => (await import('./grep/grep.ts')).fgrep },
  grep: { load: async () => (await import('./grep/grep.ts')).grep },
  sed: { load: async () => (await import('./sed/sed.ts')).sed },
};
