import type { ProgramEntry } from '../../kernel/programs.ts';

export const TEXT_TOOLS: Record<string, ProgramEntry> = {};
