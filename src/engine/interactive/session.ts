import type { Shell } from '../interpreter/shell.ts';
import type { Invocation } from '../interpreter/shell-kind.ts';
import type { Process } from '../kernel/process.ts';
import type { Bytes } from '../text/bytes.ts';
import type { CompletionOption, Spec } from './completion/spec.ts';
import { Readline } from './editor/readline.ts';
import { History } from './history/history.ts';

/** What a shell keeps for its user. A script has it too, once it uses a builtin such as `history`. */
export interface Session {
  readonly invocation: Invocation;
  readonly history: History;
  readonly readline: Readline;
  readonly specs: Map<Bytes, Spec>;
  /** While a completion function runs: its command, and the options that `compopt` changes. */
  completing?: { name: Bytes; options: Set<CompletionOption> };
}

const sessions = new WeakMap<Process, Session>();

/** A subshell gets a copy of its parent's when it first asks. */
export function sessionOf({ process, invocation, options }: Shell): Session {
  let owner: Process | undefined = process;
  while (owner && sessions.get(owner)?.invocation !== invocation) owner = owner.parent;
  const found = owner && sessions.get(owner);
  if (found && owner === process) return found;
  const history = found?.history.copy() ?? new History();
  const session = { invocation, history, readline: new Readline(found?.readline), specs: new Map(found?.specs) };
  sessions.set(process, session);
  if (process.pid === invocation.pid)
    invocation.historyNumber = () => (options.history ? history.base + history.entries.length : 1);
  return session;
}
