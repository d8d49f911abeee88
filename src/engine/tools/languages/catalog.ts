import type { ProgramEntry } from '../../kernel/programs.ts';

export const LANGUAGE_TOOLS: Record<string, ProgramEntry> = {};
