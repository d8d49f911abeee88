import { describe, expect, test } from 'vitest';
import { hasBash52, runRealBash } from '../../../testing/real-bash.ts';
import { Programs } from '../../kernel/programs.ts';
import { runCommand } from '../../machine.ts';
import { CAPABILITIES } from './capabilities.ts';
import { TERMINAL_TOOLS } from './catalog.ts';

const programs = new Programs(TERMINAL_TOOLS);
const env = { TERM: 'xterm-256color' };
const hasTput = hasBash52() && runRealBash(`TERM=${env.TERM} tput colors`).stdout === '256\n';

describe.skipIf(!hasTput)('against the real tools', () => {
  test('each capability, and each misuse', async () => {
    const uses = [...CAPABILITIES].flatMap(([name, value]) =>
      typeof value !== 'function'
        ? [name]
        : value.length > 1
          ? [`${name} 3 7`]
          : [`${name} 1`, `${name} 9`, `${name} 200`],
    );
    const commands = [...uses, 'bold setaf 1', 'nosuch', '-Tnosuch bold', '-x clear'].map((use) => `tput ${use}`);
    commands.push('stty', 'stty -F /dev/null size', 'stty -F nosuch', 'stty -g -echo');
    const script = commands.map((command) => `${command} 2>&1; echo "=$?"`).join('\n');
    const ours = [];
    for (const command of commands) {
      const { stdout, stderr, status } = await runCommand(programs, command.split(' '), { env });
      ours.push(`${stdout}${stderr}=${status}\n`);
    }
    expect(ours).toEqual(runRealBash(`export TERM=${env.TERM}\n${script}`).stdout.split(/(?<==\d\n)/));
  });
});
