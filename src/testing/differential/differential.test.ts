import { expect, test } from 'vitest';
import { hasBash52 } from '../real-bash.ts';
import { findDifferences } from './compare.ts';

test.skipIf(!hasBash52())(
  'generated scripts behave as in Bash 5.2 (skipped where the machine has none)',
  async () => {
    const found = [];
    for await (const difference of findDifferences(1, 500, 3)) found.push(difference);
    expect(found).toEqual([]);
  },
  600_000,
);
