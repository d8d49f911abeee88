import { BUILTINS } from './builtins/catalog.ts';
import { BASH_5_2, type Dialect, traitsOf } from './dialect/dialect.ts';
import { BUILTIN_FEATURES } from './dialect/features.ts';
import { DEFAULT_SHELL, type ShellName } from './dialect/shells.ts';
import { INTERACTION, INTERACTIVE_BUILTINS } from './interactive/catalog.ts';
import type { Builtin } from './interpreter/control.ts';
import { shellProgram } from './interpreter/invocation.ts';
import type { ShellKind } from './interpreter/shell-kind.ts';
import { type ProgramEntry, Programs } from './kernel/programs.ts';
import type { Bytes } from './text/bytes.ts';
import { TOOLS } from './tools/catalog.ts';

/** Those of Bash 5.2. */
export const builtins: ReadonlyMap<Bytes, Builtin> = new Map(Object.entries({ ...BUILTINS, ...INTERACTIVE_BUILTINS }));

export const DEFAULT_KIND: ShellKind = { dialect: BASH_5_2, builtins, interaction: INTERACTION };

/** A shell has Bash's builtins, less those of features that it lacks, and then its own. */
function kindOf(dialect: Dialect, own: Record<string, Builtin> = {}): ShellKind {
  const has = traitsOf(dialect.name);
  const shared = [...builtins].filter(([name]) => {
    const feature = BUILTIN_FEATURES.get(name);
    return !feature || has[feature];
  });
  return { dialect, builtins: new Map([...shared, ...Object.entries(own)]), interaction: INTERACTION };
}

export async function loadShell(name: ShellName): Promise<ShellKind> {
  if (name === 'bash-5.3') return kindOf((await import('./dialect/bash-5.3.ts')).dialect);
  if (name === 'bash-3.2') return kindOf((await import('./dialect/bash-3.2.ts')).dialect);
  if (name !== 'dash') return DEFAULT_KIND;
  const { dialect, DASH_BUILTINS } = await import('./builtins/dash/catalog.ts');
  return kindOf(dialect, DASH_BUILTINS);
}

function entryOf(name: ShellName): ProgramEntry {
  return name === DEFAULT_SHELL
    ? { program: shellProgram(DEFAULT_KIND) }
    : { load: async () => shellProgram(await loadShell(name)) };
}

const machines = new Map<ShellName, Programs>();

/** Everything in `/usr/bin` where that shell is chosen. It is `sh`, and `bash` too unless it is dash. */
export function programsFor(name: ShellName): Programs {
  if (!machines.has(name)) {
    machines.set(
      name,
      new Programs({ ...TOOLS, bash: entryOf(name === 'dash' ? DEFAULT_SHELL : name), sh: entryOf(name) }),
    );
  }
  return machines.get(name) as Programs;
}

export const programs = programsFor(DEFAULT_SHELL);
