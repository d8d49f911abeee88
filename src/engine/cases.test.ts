import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseCases } from '../testing/cases.ts';
import { run } from './index.ts';

// The recordings were made with these set as well.
const env = { SH: 'bash', TMP: '/tmp' };
const paths = readdirSync(import.meta.dirname, { recursive: true }).filter((path) => path.endsWith('.cases'));

for (const path of paths.sort())
  describe(path, () => {
    for (const { name, script, ...recorded } of parseCases(readFileSync(`${import.meta.dirname}/${path}`, 'utf8'))) {
      test(name, async () => {
        expect(await run(script, { env, signal: AbortSignal.timeout(30_000) })).toEqual(recorded);
      });
    }
  });
