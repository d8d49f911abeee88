import { systemError } from '../../../kernel/errors.ts';
import type { Task } from '../../../kernel/task.ts';
import { checkLimit, LimitError } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../../support/tool.ts';
import { compileProgram, Finished } from './compiler/program.ts';
import type { Source } from './grammar/lexer.ts';
import { parseProgram } from './grammar/parser.ts';
import { AwkArray } from './runtime/array.ts';
import { Runtime } from './runtime/runtime.ts';
import { Fatal, fatal, fromInput } from './values.ts';

const OPTIONS = {
  file: ['-f --file=FILE', 'read the program from FILE; may be repeated'],
  source: ['-e --source=TEXT', 'add TEXT to the program; may be repeated'],
  exec: ['-E --exec=FILE', 'like -f, for a #! line'],
  separator: ['-F --field-separator=FS', 'split records into fields at FS'],
  assign: ['-v --assign=NAME=VALUE', 'set a variable before the program starts'],
  include: ['-i --include=FILE', 'read a library first; "inplace" makes the output replace each input file'],
  bytes: ['-b --characters-as-bytes', 'treat each byte as a character'],
  intervals: ['-r --re-interval', 'allow {n,m} in regular expressions, as is always done'],
  optimize: ['-O -s --optimize --no-optimize', 'accepted, since it changes no result'],
} as const;

type Awk = Tool<keyof typeof OPTIONS>;

const INCLUDE = /^[ \t]*@include[ \t]*"([^"\n]*)";?/gm;

/** `includedFrom` starts the message for a library that cannot be read. */
function* readSource({ process }: Awk, file: Bytes, includedFrom?: Bytes): Task<Source> {
  try {
    const path = process.files.find(file) || !process.files.find(`${file}.awk`) ? file : `${file}.awk`;
    return { file, text: yield* file === '-' ? process.readAll(0) : process.readFile(path) };
  } catch (error) {
    const { message } = systemError(error);
    if (includedFrom !== undefined)
      throw new ToolError(`${includedFrom}error: cannot open source file \`${file}' for reading: ${message}`);
    fatal(`cannot open source file \`${file}' for reading: ${message}`);
  }
}

function* readSources(tool: Awk, runtime: Runtime): Task<Source[]> {
  const sources: Source[] = [];
  const included = new Set<Bytes>();
  function* include(file: Bytes, from: Bytes): Task<void> {
    if (included.has(file)) return;
    checkLimit('syntax depth', included.add(file).size);
    if (/^inplace(\.awk)?$/.test(file)) runtime.input.inPlace = true;
    else yield* add(yield* readSource(tool, file, from));
  }
  function* add({ file, text }: Source): Task<void> {
    for (const { 1: library = '', index } of text.matchAll(INCLUDE)) {
      yield* include(library, `${file ?? 'cmd. line'}:${text.slice(0, index).split('\n').length}: `);
    }
    sources.push({ file, text: text.replace(INCLUDE, '') });
  }
  for (const { name, value = '' } of tool.options.given) {
    if (name === 'source') yield* add({ file: undefined, text: value });
    else if (name === 'include') yield* include(value, '');
    else if (name === 'file' || name === 'exec') yield* add(yield* readSource(tool, value));
  }
  if (!tool.options.last('file', 'source', 'exec')) {
    const text = tool.operands.shift();
    if (text === undefined) throw new UsageError('');
    yield* add({ file: undefined, text });
  }
  return sources;
}

function setArguments(tool: Awk, runtime: Runtime): void {
  const { globals } = runtime;
  const all = new AwkArray('PROCINFO["argv"]');
  for (const [index, argument] of tool.process.argv.entries()) all.set(index, argument);
  globals.procinfo.set('argv', all);
  globals.argv.set(0, tool.name.slice(tool.name.lastIndexOf('/') + 1));
  for (const [index, operand] of tool.operands.entries()) globals.argv.set(index + 1, fromInput(operand));
  globals.set('ARGC', tool.operands.length + 1);
  for (const { name, value = '' } of tool.options.given) {
    if (name === 'separator') globals.set('FS', runtime.escapes.expand(value, runtime.warn));
    else if (name === 'assign' && value.includes('=')) runtime.assignArgument(value);
    else if (name === 'assign') throw new UsageError(`\`${value}' argument to \`-v' not in \`var=value' form\n`);
  }
}

function* interpret(tool: Awk, runtime: Runtime): Task<number> {
  const sources = yield* readSources(tool, runtime);
  setArguments(tool, runtime);
  const { program, messages, failed } = parseProgram(sources, runtime.escapes, runtime.settings.utf8);
  for (const message of messages) tool.warn(message, failed ? { kind: 'script', language: 'awk' } : undefined);
  if (failed) return 1;
  try {
    yield* runtime.machine.invoke(compileProgram(runtime, program), []);
  } catch (error) {
    if (!(error instanceof Finished)) throw error;
  }
  yield* runtime.input.finishEditing();
  yield* runtime.streams.closeAll();
  return runtime.status;
}

export const awk = defineTool({
  usage: "[OPTION]... 'PROGRAM' [FILE | NAME=VALUE]...",
  summary: 'Run a program of `pattern { action }` rules on each record of the files, as GNU awk does.',
  options: OPTIONS,
  unsupported:
    '-c --traditional -P --posix -M --bignum -n --non-decimal-data -N --use-lc-numeric -S --sandbox -t --lint-old ' +
    '-C --copyright -g --gen-pot -I --trace -l=LIBRARY --load=LIBRARY -W=OPTION -L[=KIND] --lint[=KIND] ' +
    '-d[=FILE] --dump-variables[=FILE] -D[=FILE] --debug[=FILE] -o[=FILE] --pretty-print[=FILE] -p[=FILE] --profile[=FILE]',
  stopAtOperand: true,
  rewrite: (args) => (args[0] === '-V' ? ['--version'] : args[0] === '-h' ? ['--help'] : args),
  usageHint:
    'Usage: awk [POSIX or GNU style options] -f progfile [--] file ...\n' +
    "Usage: awk [POSIX or GNU style options] [--] 'program' file ...",
  *run(tool): Task<number> {
    const runtime = new Runtime(tool, tool.process.utf8 && !tool.options.has('bytes'));
    try {
      return yield* interpret(tool, runtime);
    } catch (error) {
      if (!(error instanceof Fatal || error instanceof LimitError)) throw error;
      runtime.report(`fatal: ${error.message}`);
      runtime.streams.abandon();
      return 2;
    }
  },
});
