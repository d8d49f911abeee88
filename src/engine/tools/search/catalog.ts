import type { ProgramEntry } from '../../kernel/programs.ts';

export const SEARCH_TOOLS: Record<string, ProgramEntry> = {};
