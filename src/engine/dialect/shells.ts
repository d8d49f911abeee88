/** The shells that the engine can be. */
export const SHELL_NAMES = ['bash-5.2', 'bash-5.3', 'bash-3.2', 'dash'] as const;

export type ShellName = (typeof SHELL_NAMES)[number];

export const DEFAULT_SHELL: ShellName = 'bash-5.2';

export function isShellName(name: unknown): name is ShellName {
  return SHELL_NAMES.includes(name as ShellName);
}

/** For a name from outside. Absent means the default, and an unknown one is a RangeError that lists the four. */
export function shellNamed(name: unknown = DEFAULT_SHELL): ShellName {
  if (isShellName(name)) return name;
  throw new RangeError(`unknown shell: ${String(name)}. The shells are ${SHELL_NAMES.join(', ')}`);
}

/** What runs a script under that shell: `bash main.sh` or `sh main.sh`. */
export function commandOf(shell: ShellName): 'bash' | 'sh' {
  return shell === 'dash' ? 'sh' : 'bash';
}

/** Which shells have a feature or follow a rule. With nothing said, that is every Bash and not dash. */
export interface Availability {
  /** The version of Bash that brought it, where that is after 3.2. */
  since?: number;
  /** The first version of Bash without it. */
  until?: number;
  /** No Bash has it, unless `posix` says so. */
  bash?: false;
  dash?: true;
  /** Bash's POSIX mode turns it on or off. */
  posix?: boolean;
  /** A BASH_COMPAT below `since` takes it away. */
  compat?: true;
}

/** What a running Bash can change of its own behaviour. */
export interface Mode {
  posix: boolean;
  /** BASH_COMPAT, such as 4.3. */
  compat: number | undefined;
}

export const PLAIN_MODE: Mode = { posix: false, compat: undefined };

/** 5.2 for `bash-5.2`, and nothing for dash. */
export function bashVersion(shell: ShellName): number | undefined {
  return shell === 'dash' ? undefined : Number(shell.slice('bash-'.length));
}

export function isAvailable(entry: Availability, shell: ShellName, mode = PLAIN_MODE): boolean {
  const version = bashVersion(shell);
  if (version === undefined) return entry.dash === true;
  const level = entry.compat ? (mode.compat ?? version) : version;
  const inRange = level >= (entry.since ?? 0) && level < (entry.until ?? Infinity);
  return inRange && (mode.posix && entry.posix !== undefined ? entry.posix : entry.bash !== false);
}
