import type { ProgramEntry } from '../../kernel/programs.ts';

export const SYSTEM_TOOLS: Record<string, ProgramEntry> = {
  '[': { load: async () => (await import('./test.ts')).bracket },
  clear: { load: async () => (await import('./clear.ts')).clear },
  date: { load: async () => (await import('./date.ts')).date },
  env: { load: async () => (await import('./env.ts')).env },
  getopt: { load: async () => (await import('./getopt.ts')).getopt },
  hostname: { load: async () => (await import('./hostname.ts')).hostname },
  id: { load: async () => (await import('./id.ts')).id },
  kill: { load: async () => (await import('./kill.ts')).kill },
  man: { load: async () => (await import('./man.ts')).man },
  printenv: { load: async () => (await import('./printenv.ts')).printenv },
  ps: { load: async () => (await import('./ps.ts')).ps },
  sleep: { load: async () => (await import('./sleep.ts')).sleep },
  test: { load: async () => (await import('./test.ts')).test },
  timeout: { load: async () => (await import('./timeout.ts')).timeout },
  uname: { load: async () => (await import('./uname.ts')).uname },
  which: { load: async () => (await import('./which.ts')).which },
  whoami: { load: async () => (await import('./id.ts')).whoami },
  xargs: { load: async () => (await import('./xargs/xargs.ts')).xargs },
};
