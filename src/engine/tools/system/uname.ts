import { HOSTNAME } from '../../kernel/inode.ts';
import { expectOperands } from '../support/operands.ts';
import { defineTool } from '../support/tool.ts';

const FACTS = {
  kernel: 'Linux',
  node: HOSTNAME,
  release: '6.1.0-shellscope',
  version: '#1 SMP Shellscope',
  machine: 'x86_64',
  processor: 'unknown',
  platform: 'unknown',
  system: 'GNU/Linux',
};

export const uname = defineTool({
  usage: '[OPTION]...',
  summary: 'Print facts about the system that the playground imitates.',
  options: {
    all: ['-a --all', 'everything that is known'],
    kernel: ['-s --kernel-name', "the kernel's name, which is the default"],
    node: ['-n --nodename', "the machine's name"],
    release: ['-r --kernel-release', "the kernel's release"],
    version: ['-v --kernel-version', "the kernel's build"],
    machine: ['-m --machine', 'the architecture'],
    processor: ['-p --processor', 'the kind of processor'],
    platform: ['-i --hardware-platform', 'the hardware platform'],
    system: ['-o --operating-system', 'the operating system'],
  },
  run(tool): void {
    expectOperands(tool, 0, 0);
    const { options } = tool;
    const names = Object.keys(FACTS) as (keyof typeof FACTS)[];
    const chosen = names.filter((name) => (options.has('all') ? FACTS[name] !== 'unknown' : options.has(name)));
    tool.out.write(`${chosen.map((name) => FACTS[name]).join(' ') || FACTS.kernel}\n`);
  },
});
