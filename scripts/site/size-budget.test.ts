import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { sizeBudget } from './size-budget.ts';

function buildSite(workerSource) {
  const root = mkdtempSync(join(tmpdir(), 'shellscope-budget-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'worker'));
  writeFileSync(join(root, 'index.html'), '<script type="module" src="./page.ts"></script>');
  writeFileSync(join(root, 'page.ts'), "import url from './worker/main.ts?worker&url'; new Worker(url);");
  writeFileSync(join(root, 'worker/main.ts'), workerSource);
  writeFileSync(join(root, 'worker/large.ts'), `postMessage('${randomBytes(20_000).toString('hex')}');`);
  const { page, worker } = sizeBudget(10_000);
  return build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [page],
    worker: { format: 'es', plugins: () => [worker] },
  });
}

test('the build fails when the first load is too large', async () => {
  await expect(buildSite("import './large.ts';")).rejects.toThrow(/First load: 2\d\.\d kB of 10.0 kB/);
});

test('what is loaded later does not count', async () => {
  await expect(buildSite("onmessage = () => import('./large.ts');")).resolves.toBeDefined();
});
