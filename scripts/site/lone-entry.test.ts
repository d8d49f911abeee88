import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { loneEntry } from './lone-entry.ts';

function buildWorker(entry) {
  const root = mkdtempSync(join(tmpdir(), 'shellscope-entry-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = {
    'index.html': '<script type="module" src="./page.ts"></script>',
    'page.ts': `import url from './${entry}?worker&url'; new Worker(url);`,
    'entry.ts': "import('./main.ts');",
    'main.ts': "import { state } from './state.ts'; onmessage = () => import('./tool.ts').then(() => state.push(1));",
    'state.ts': 'export const state = [];',
    'tool.ts': "import { state } from './state.ts'; postMessage(state);",
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(root, name), content);
  return build({ root, configFile: false, logLevel: 'silent', worker: { format: 'es', plugins: () => [loneEntry()] } });
}

test("the build fails when a lazy chunk shares code with the worker's entry", async () => {
  await expect(buildWorker('main.ts')).rejects.toThrow(/tool.* imports the worker's entry/);
  await expect(buildWorker('entry.ts')).resolves.toBeDefined();
});
