import type { ProgramEntry } from '../../kernel/programs.ts';

export const FILE_TOOLS: Record<string, ProgramEntry> = {};
