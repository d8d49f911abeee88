import type { ProgramEntry } from '../../kernel/programs.ts';

const awk: ProgramEntry = { load: async () => (await import('./awk/awk.ts')).awk };

export const LANGUAGE_TOOLS: Record<string, ProgramEntry> = {
  awk,
  bc: { load: async () => (await import('./bc/bc.ts')).bc },
  expr: { load: async () => (await import('./expr.ts')).expr },
  gawk: awk,
  jq: { load: async () => (await import('./jq/jq.ts')).loadJq(), heavy: true },
};
