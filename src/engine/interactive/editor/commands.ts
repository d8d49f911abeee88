import { COMPLETION_COMMANDS } from './completion-commands.ts';
import { EDITING_COMMANDS } from './editing-commands.ts';
import { HISTORY_COMMANDS } from './history-commands.ts';
import type { Command } from './line-editor.ts';

/** The editor's commands by their Readline names, which `bind` takes. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ ...EDITING_COMMANDS, ...HISTORY_COMMANDS, ...COMPLETION_COMMANDS }),
);
