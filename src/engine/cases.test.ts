import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CASE_ENVIRONMENT, parseCases } from '../testing/cases.ts';
import { runTraced } from '../testing/traced.ts';
import { run } from './index.ts';

const paths = readdirSync(import.meta.dirname, { recursive: true }).filter((path) => path.endsWith('.cases'));

for (const path of paths.sort())
  describe(path, () => {
    for (const { name, script, shell, ...recorded } of parseCases(
      readFileSync(`${import.meta.dirname}/${path}`, 'utf8'),
    )) {
      test(name, async () => {
        const options = { env: CASE_ENVIRONMENT, shell, signal: AbortSignal.timeout(60_000) };
        expect(await run(script, options), 'untraced').toEqual(recorded);
        expect(await runTraced(script, options), 'traced').toEqual(recorded);
      });
    }
  });
