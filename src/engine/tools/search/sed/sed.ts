import { systemError } from '../../../kernel/errors.ts';
import type { Task } from '../../../kernel/task.ts';
import { PatternCache } from '../../../pattern/cache.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../../support/tool.ts';
import { Editor } from './editor.ts';
import { Input } from './input.ts';
import { parseScript } from './parser.ts';
import { PANIC, type Piece, type Script, type ScriptOptions } from './script.ts';
import { openOrPanic, reading, SideFiles } from './streams.ts';

const USAGE = '[OPTION]... {script-only-if-no-other-script} [input-file]...';

const OPTIONS = {
  quiet: ['-n --quiet --silent', 'print only what the script prints'],
  expression: ['-e --expression=SCRIPT', 'add SCRIPT to the commands'],
  file: ['-f --file=FILE', 'add the script in FILE to the commands'],
  extended: ['-E -r --regexp-extended', 'use extended regular expressions'],
  inPlace: ['-i[=SUFFIX] --in-place[=SUFFIX]', 'replace each file by its output, keeping a copy if SUFFIX is given'],
  followSymlinks: ['--follow-symlinks', 'with -i, edit the file that a link leads to'],
  lineLength: ['-l --line-length=N', 'fold the output of the l command at N columns'],
  separate: ['-s --separate', 'treat each file as an input of its own'],
  posix: ['--posix', "turn off GNU's extensions"],
  sandbox: ['--sandbox', 'refuse the commands e, r and w'],
  unbuffered: ['-u --unbuffered', 'read no more input than is needed'],
  nullData: ['-z --null-data --zero-terminated', 'lines end in NUL'],
  binary: ['-b --binary', 'has no effect on this system'],
} as const;

type Sed = Tool<keyof typeof OPTIONS>;

/** Without `-e` or `-f`, this takes the first operand. */
function* readPieces(tool: Sed): Task<Piece[]> {
  const pieces: Piece[] = [];
  for (const { name, value = '' } of tool.options.given) {
    if (name === 'expression') pieces.push({ text: value });
    if (name !== 'file') continue;
    const descriptor = value === '-' ? 0 : yield* openOrPanic(tool, value, 'read');
    pieces.push({ text: yield* reading(tool, value, tool.process.readAll(descriptor)), file: value });
    if (descriptor > 0) tool.process.descriptors.close(descriptor);
  }
  if (pieces.length > 0) return pieces;
  const text = tool.operands.shift();
  if (text === undefined) throw new UsageError('');
  return [{ text }];
}

const cache = new PatternCache<Script>();

function compile(pieces: Piece[], options: ScriptOptions): Script {
  const key = JSON.stringify(pieces);
  const variant =
    (options.posix ? 16 : 0) +
    (options.extended ? 8 : 0) +
    (options.utf8 ? 4 : 0) +
    (options.sandbox ? 2 : 0) +
    (options.delimiter === '\n' ? 1 : 0);
  return cache.get(key, variant) ?? cache.add(key, variant, parseScript(pieces, options));
}

function* run(tool: Sed): Task<number> {
  const { options, operands } = tool;
  const { utf8 } = tool.process;
  const posix = options.has('posix');
  const delimiter: Bytes = options.has('nullData') ? '\0' : '\n';
  const script = compile(yield* readPieces(tool), {
    extended: options.has('extended'),
    utf8,
    posix,
    sandbox: options.has('sandbox'),
    delimiter,
  });
  const files = new SideFiles(tool, delimiter);
  for (const { name, text } of script.commands) if ('swW'.includes(name) && text !== '') yield* files.create(text);

  const inPlace = options.has('inPlace');
  if (inPlace && operands.length === 0) throw new ToolError('no input files', PANIC);
  const suffix = options.value('inPlace') ?? '';
  const input = new Input(tool, operands.length > 0 ? operands : ['-'], {
    delimiter,
    separate: inPlace || options.has('separate'),
    unbuffered: options.has('unbuffered'),
    followSymlinks: options.has('followSymlinks'),
    backup: inPlace ? (suffix.includes('*') ? suffix : `*${suffix}`) : undefined,
  });
  const lineLength = Number.parseInt(options.value('lineLength') ?? '70', 10) || 0;
  const quiet = script.quiet || options.has('quiet');
  try {
    const status = yield* new Editor(tool, script, input, files, { quiet, posix, utf8, delimiter, lineLength }).run();
    yield* input.close();
    yield* tool.out.flush();
    return tool.status || status & 0xff;
  } catch (error) {
    if (!tool.out.failed) throw error;
    throw new ToolError(`couldn't flush stdout: ${systemError(error).message}`, PANIC);
  } finally {
    input.abandon();
  }
}

export const sed = defineTool({
  usage: USAGE,
  summary: 'Runs a script of editing commands on each line of the input, and prints the result.',
  options: OPTIONS,
  unsupported: '--debug',
  usageHint: `Usage: sed ${USAGE}\nTry 'sed --help' for more information.`,
  run,
});
