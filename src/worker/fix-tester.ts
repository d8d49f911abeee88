import { inHome } from '../engine/machine.ts';
import type { PlaygroundSetup } from '../engine/playground-api.ts';
import { FixTester, TRIAL_MS } from '../hints/trial.ts';
import { scriptOutput } from './script-output.ts';

export function fixTesterFor(setup: PlaygroundSetup): FixTester {
  const files = [...setup.files];
  return new FixTester({
    shell: setup.shell,
    fileAt: (path) => files.find(([name]) => inHome(name) === path)?.[1],
    run(observer, edited) {
      const changed = files.map(
        ([name, content]) => [name, inHome(name) === edited?.path ? edited.content : content] as const,
      );
      return scriptOutput({ ...setup, files: new Map(changed) }, observer, TRIAL_MS);
    },
  });
}
