import { expectOperands } from '../support/operands.ts';
import { defineTool } from '../support/tool.ts';

export const clear = defineTool({
  usage: '[OPTION]...',
  summary: 'Clear the terminal.',
  options: {
    keep: ['-x', 'keep the lines that have scrolled away'],
    terminal: ['-T=TERM', 'use this in place of $TERM; every terminal is taken to be an xterm'],
  },
  unsupported: '-V',
  run(tool): void {
    expectOperands(tool, 0, 0);
    const terminal = tool.options.value('terminal') ?? tool.process.env.get('TERM');
    if (!terminal) tool.process.printError('TERM environment variable not set.\n');
    if (!terminal || terminal === 'dumb') tool.status = 1;
    else tool.out.write(`\x1b[H\x1b[2J${tool.options.has('keep') ? '' : '\x1b[3J'}`);
  },
});
