import { DATA_BUILTINS } from './builtins-data.ts';
import { RUNNING_BUILTINS } from './builtins-running.ts';
import { SESSION_BUILTINS } from './builtins-session.ts';
import type { Entries } from './entry.ts';
import { EXPANSIONS } from './expansions.ts';
import { KEYWORDS } from './keywords.ts';
import { OPERATORS } from './operators.ts';
import { PARAMETERS } from './parameters.ts';
import { TESTS } from './tests.ts';
import { VARIABLES } from './variables.ts';

/** Everything that `help` and the editor can explain. */
export const TOPICS = {
  builtin: { ...DATA_BUILTINS, ...RUNNING_BUILTINS, ...SESSION_BUILTINS } as Entries,
  keyword: KEYWORDS,
  operator: OPERATORS,
  expansion: EXPANSIONS,
  parameter: PARAMETERS,
  variable: VARIABLES,
  test: TESTS,
};

export type Kind = keyof typeof TOPICS;

export function findEntry(kind: Kind, name: string): Entries[string] | undefined {
  return Object.hasOwn(TOPICS[kind], name) ? TOPICS[kind][name] : undefined;
}
