import { BASH_MESSAGES } from './bash-messages.ts';
import { FEATURES, type Feature } from './features.ts';
import type { Messages } from './messages.ts';
import type { Problem } from './problems.ts';
import { RULES, type Rule } from './rules.ts';
import type { Availability } from './shells.ts';
import { isAvailable, PLAIN_MODE, type ShellName } from './shells.ts';

/** Whether a shell, in its present mode, has each feature and follows each rule. Equal modes share one object. */
export type Traits = Readonly<Record<Feature | Rule, boolean>>;

const known = new Map<string, Traits>();

export function traitsOf(shell: ShellName, mode = PLAIN_MODE): Traits {
  const key = `${shell} ${mode.posix} ${mode.compat}`;
  if (!known.has(key)) {
    const entries = Object.entries({ ...FEATURES, ...RULES }).map(([name, entry]) => [
      name,
      isAvailable(entry as Availability, shell, mode),
    ]);
    // Hot paths read it. From 128 keys on, `JSON.parse` would give a slow table, where this keeps a fixed layout.
    known.set(key, Object.fromEntries(entries));
  }
  return known.get(key) as Traits;
}

/** How a shell speaks. Any but the default is loaded when it is chosen. */
export interface Dialect {
  name: ShellName;
  /** The patch level that its results were recorded from, such as `5.2.15`. */
  version: string;
  messages: Messages;
  /** The usage lines that are not Bash 5.2's. */
  usage?: Readonly<Record<string, string>>;
  /** Whether this problem's message lacks the builtin's name that Bash 5.2 puts first. */
  omitsBuiltin?(problem: Problem): boolean;
  /** What this problem's message starts with, where that is not the usual `main.sh: line 1: `. */
  startOf?(problem: Problem, file: string): string | undefined;
}

export const BASH_5_2: Dialect = { name: 'bash-5.2', version: '5.2.15', messages: BASH_MESSAGES };
