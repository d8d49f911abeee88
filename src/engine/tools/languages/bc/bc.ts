import { systemError } from '../../../kernel/errors.ts';
import { PAUSE, type Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { LineReader } from '../../support/line-reader.ts';
import { defineTool, type Tool } from '../../support/tool.ts';
import { Code } from './code.ts';
import { Incomplete, Lexer } from './lexer.ts';
import { Machine } from './machine.ts';
import { MATH_LIBRARY } from './math-library.ts';
import { type Item, Parser, Quit } from './parser.ts';

const USUAL_WIDTH = 70;

function lineWidth(setting: Bytes | undefined): number {
  const width = setting === undefined ? USUAL_WIDTH : Number.parseInt(setting, 10) || 0;
  return width < 3 && width !== 0 ? USUAL_WIDTH : width;
}

/** Runs each line as soon as it is whole. */
function* interpret(tool: Tool, machine: Machine, reader: LineReader, file: Bytes): Task<void> {
  const isVoid = (name: string): boolean => {
    const callee = machine.functions.get(name);
    return typeof callee === 'object' && callee.isVoid;
  };
  for (let line = 1, final = false; ; ) {
    const { buffered } = reader;
    const lexer: Lexer = new Lexer(
      final ? buffered : buffered.slice(0, buffered.lastIndexOf('\n') + 1),
      final,
      file,
      line,
    );
    let item: Item | undefined;
    try {
      item = new Parser(lexer, isVoid).item();
    } catch (error) {
      if (!(error instanceof Incomplete)) throw error;
      final = !(yield* reader.fill());
      continue;
    }
    reader.skip(lexer.at);
    line = lexer.line;
    for (const message of lexer.messages) machine.complain(message);
    if (!item) return;
    const sound = lexer.messages.length === 0;
    if (item instanceof Code) {
      if (sound) yield* machine.run(item);
    } else if (sound) machine.functions.set(item.name, item);
    else machine.functions.delete(item.name);
    if (tool.process.tick()) yield PAUSE;
  }
}

export const bc = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Calculate with numbers of any size: run the files, then standard input. Set `scale` to get decimals.',
  options: {
    library: ['-l --mathlib', 'define s, c, a, l, e and j, and start with scale=20'],
    quiet: ['-q --quiet', 'print no greeting, as is always the case'],
  },
  unsupported: '-i --interactive -s --standard -w --warn -c --compile',
  usageHint: 'usage: bc [options] [file ...]',
  rewrite: (args) => args.map((arg) => (arg === '-h' ? '--help' : arg === '-v' ? '--version' : arg)),
  *run(tool): Task<number> {
    const { process, out } = tool;
    const stdin = new LineReader(process, 0, out);
    const machine = new Machine(tool, stdin, lineWidth(process.env.get('BC_LINE_LENGTH')));
    const presets = process.env.get('BC_ENV_ARGS')?.match(/\S+/g) ?? [];
    if (tool.options.has('library') || presets.some((word) => /^(-q*l|--mathlib)/.test(word))) {
      for (const [name, callee] of MATH_LIBRARY) machine.functions.set(name, callee);
      machine.settings.scale = 20;
    }
    try {
      for (const file of [...presets.filter((word) => word[0] !== '-'), ...tool.operands]) {
        let descriptor: number;
        try {
          descriptor = yield* process.open(file);
        } catch (error) {
          systemError(error);
          machine.complain(`File ${file} is unavailable.`);
          return 1;
        }
        yield* interpret(tool, machine, new LineReader(process, descriptor, out), file);
        process.descriptors.close(descriptor);
      }
      yield* interpret(tool, machine, stdin, '(standard_in)');
    } catch (error) {
      // Firefox and WebKit hold only 2^20 bits, which is less than our own limit.
      if (error instanceof RangeError && error.message.includes('BigInt')) {
        tool.fail('number length limit of this browser exceeded');
        return 1;
      }
      if (!(error instanceof Quit)) throw error;
    }
    return 0;
  },
});
