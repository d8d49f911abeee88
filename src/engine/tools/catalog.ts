import type { ProgramEntry } from '../kernel/programs.ts';
import { FILE_TOOLS } from './files/catalog.ts';
import { LANGUAGE_TOOLS } from './languages/catalog.ts';
import { SEARCH_TOOLS } from './search/catalog.ts';
import { SYSTEM_TOOLS } from './system/catalog.ts';
import { TERMINAL_TOOLS } from './terminal/catalog.ts';
import { TEXT_TOOLS } from './text/catalog.ts';

/** Every tool by name. Each is loaded when it is first used. */
export const TOOLS: Record<string, ProgramEntry> = {
  ...FILE_TOOLS,
  ...LANGUAGE_TOOLS,
  ...SEARCH_TOOLS,
  ...SYSTEM_TOOLS,
  ...TERMINAL_TOOLS,
  ...TEXT_TOOLS,
};
