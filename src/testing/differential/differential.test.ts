import { expect, test } from 'vitest';
import { findShell } from '../real-bash.ts';
import { findDifferences } from './compare.ts';

for (const shell of ['bash-5.2', 'bash-5.3', 'dash'] as const) {
  test.skipIf(!findShell(shell))(
    `generated scripts behave as in ${shell} (skipped where the machine has none)`,
    async () => {
      const found = [];
      for await (const difference of findDifferences(shell, 1, 500, 3)) found.push(difference);
      expect(found).toEqual([]);
    },
    600_000,
  );
}
