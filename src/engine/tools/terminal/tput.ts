import type { Process } from '../../kernel/process.ts';
import { SANE_MODE, TERMINAL_TYPE, type Tty } from '../../kernel/tty.ts';
import type { Bytes } from '../../text/bytes.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { CAPABILITIES, type Capability } from './capabilities.ts';

const INITIALISE = CAPABILITIES.get('is2') as Bytes;
const RESET = (CAPABILITIES.get('rs1') as Bytes) + INITIALISE;

/** In `$(tput cols)` the terminal is on standard error. */
function terminalOf(process: Process): Tty | undefined {
  return process.tty(2) ?? process.tty(1) ?? process.tty(0);
}

function lookUp(tool: Tool<'type' | 'script' | 'keep'>, name: Bytes): Capability {
  const { process, options } = tool;
  const tty = terminalOf(process);
  const size = (variable: Bytes): number => (options.has('type') ? 0 : Number(process.env.get(variable)));
  if (name === 'cols') return size('COLUMNS') || (tty?.columns ?? 80);
  if (name === 'lines') return size('LINES') || (tty?.rows ?? 24);
  if (name === 'init') return INITIALISE;
  if (name === 'reset') {
    tty?.setMode(SANE_MODE);
    return RESET;
  }
  const capability = CAPABILITIES.get(name);
  if (capability === undefined) throw new ToolError(`unknown terminfo capability '${name}'`, 4);
  return name === 'clear' && !options.has('keep') ? `${capability}${CAPABILITIES.get('E3')}` : capability;
}

/** Gives false at the first capability that the terminal lacks. */
function put(tool: Tool<'type' | 'script' | 'keep'>, words: Bytes[]): boolean {
  for (let at = 0; at < words.length; ) {
    const capability = lookUp(tool, words[at++] as Bytes);
    const number = (): number => (/^-?\d+$/.test(words[at] ?? '') ? Number(words[at++]) : 0);
    if (capability === false) return false;
    if (typeof capability === 'string') tool.out.write(capability);
    else if (typeof capability === 'number') tool.out.write(`${capability}\n`);
    else if (capability !== true) tool.out.write(capability(number(), capability.length > 1 ? number() : 0));
  }
  return true;
}

export const tput = defineTool({
  usage: '[OPTION]... CAPABILITY [NUMBER]...',
  summary: `Print a control sequence or a size of the terminal: setaf 1, bold, sgr0, cup 0 0, cols.\nKnown: cols lines init reset ${[...CAPABILITIES.keys()].join(' ')}`,
  options: {
    type: ['-T=TYPE', 'use TYPE in place of $TERM'],
    script: ['-S', 'read the capabilities from standard input'],
    keep: ['-x', 'let "clear" keep the scrollback'],
  },
  unsupported: '-V',
  failureStatus: 2,
  stopAtOperand: true,
  *run(tool) {
    const type = tool.options.value('type') ?? tool.process.env.get('TERM');
    if (!type) throw new ToolError('No value for $TERM and no -T specified');
    if (type !== TERMINAL_TYPE && type !== 'xterm') throw new ToolError(`unknown terminal "${type}"`, 3);
    const fromInput = tool.options.has('script');
    if (!fromInput && tool.operands.length === 0) throw new UsageError('missing capability');
    const words = fromInput ? ((yield* tool.process.readAll(0)).match(/\S+/g) ?? []) : tool.operands;
    return put(tool, words) ? 0 : 1;
  },
});

export const reset = defineTool({
  usage: '',
  summary: 'Bring the terminal back to its first state.',
  options: {},
  *run({ process }) {
    terminalOf(process)?.setMode(SANE_MODE);
    yield* process.write(2, RESET);
  },
});
