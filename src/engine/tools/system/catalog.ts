import type { ProgramEntry } from '../../kernel/programs.ts';

export const SYSTEM_TOOLS: Record<string, ProgramEntry> = {};
