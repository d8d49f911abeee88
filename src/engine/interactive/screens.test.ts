import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { openPlayground } from '../../testing/playground.ts';
import { parseScenarios, play } from '../../testing/screens.ts';
import { programs } from '../catalog.ts';

const folder = new URL('screens/', import.meta.url);

beforeAll(() => Promise.all([programs.preload(), import('./features.ts')]), 60_000);

describe.each(readdirSync(folder))('%s', (file) => {
  for (const scenario of parseScenarios(readFileSync(new URL(file, folder), 'utf8'))) {
    test(scenario.name, { timeout: 30_000 }, async () => {
      expect(
        scenario.lines.some((line) => line.startsWith('|')),
        'is recorded',
      ).toBe(true);
      expect((await play(scenario, openPlayground)).join('\n')).toBe(scenario.lines.join('\n'));
    });
  }
});
