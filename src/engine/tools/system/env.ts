import { systemError } from '../../kernel/errors.ts';
import type { Environment } from '../../kernel/process.ts';
import { type Executable, execute, findExecutable, type Program } from '../../kernel/programs.ts';
import { SIGNAL_NAMES, signalNumber } from '../../kernel/signals.ts';
import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { parseOptions } from '../support/options.ts';
import { quoteName, quoteValue } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';

const SYNTAX = {
  options: {
    empty: ['-i --ignore-environment', 'start from an empty environment'],
    null: ['-0 --null', 'end each line with NUL'],
    unset: ['-u --unset=NAME', 'remove a variable'],
    directory: ['-C --chdir=DIR', 'run the command in DIR'],
    split: ['-S --split-string=STRING', 'split STRING into arguments, for #! lines'],
    default: ['--default-signal[=SIGNALS]', 'give signals their default action'],
    ignore: ['--ignore-signal[=SIGNALS]', 'ignore signals'],
  },
  unsupported: '-v --debug --block-signal[=SIGNALS] --list-signal-handling',
  stopAtOperand: true,
} as const;

const ESCAPES: Record<string, Bytes> = { f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', _: ' ' };

/** The words of `-S`, which has quotes, backslashes, comments and variables in braces. */
function splitString(text: Bytes, environment: Environment): Bytes[] {
  const words: Bytes[] = [];
  let word: Bytes | undefined;
  let quote = '';
  for (const [part, variable] of text.matchAll(/\$\{([A-Za-z_]\w*)\}|\\.?|./gs)) {
    let addition: Bytes | undefined = part;
    if (quote ? part === quote : part === '"' || part === "'") [quote, addition] = [quote ? '' : part, ''];
    else if (quote === "'") addition = part.replace(/\\(['\\])/, '$1');
    else if (part === '\\c' || (part === '#' && word === undefined)) break;
    else if (!quote && /^([ \t-\r]|\\_)$/.test(part)) {
      if (word !== undefined) words.push(word);
      word = addition = undefined;
    } else if (variable) addition = environment.get(variable);
    else if (part === '$')
      throw new ToolError(`only \${VARNAME} expansion is supported, error at: ${text.slice(text.lastIndexOf('$'))}`);
    else if (part === '\\') throw new ToolError('invalid backslash at end of string in -S');
    else if (part[0] === '\\') {
      addition = /["#$'\\]/.test(part.slice(1)) ? part.slice(1) : ESCAPES[part.slice(1)];
      if (addition === undefined) throw new ToolError(`invalid sequence '${part}' in -S`);
    }
    if (addition !== undefined) word = (word ?? '') + addition;
    checkLimit('string size', word?.length ?? 0);
  }
  if (quote) throw new ToolError('no terminating quote in -S string');
  return word === undefined ? words : [...words, word];
}

/** Replaces the first `-S` with its words, which may be options themselves. */
function expandSplit(args: Bytes[], environment: Environment): Bytes[] {
  for (let end = 1; end <= args.length; end++) {
    const parsed = parseOptions(args.slice(0, end), SYNTAX);
    if (typeof parsed === 'string' || 'error' in parsed) continue;
    if (parsed.operands.length > 0) break;
    const text = parsed.options.value('split');
    if (text === undefined) continue;
    const before = parsed.options.given.slice(0, -1).map(({ name, value }) => {
      const flag = SYNTAX.options[name][0].replace(/^-\w |\[?=.*/g, '');
      return value === undefined ? flag : `${flag}=${value}`;
    });
    return before.concat(splitString(text, environment), args.slice(end));
  }
  return args;
}

function setSignals(tool: Tool, list: Bytes | undefined, ignore: boolean): void {
  for (const name of list?.split(',') ?? SIGNAL_NAMES.values()) {
    const signal = signalNumber(name);
    if (!signal) throw new UsageError(`${quoteValue(name, tool.process.utf8)}: invalid signal`);
    if (ignore) tool.process.dispositions.set(signal, 'ignore');
    else tool.process.dispositions.delete(signal);
  }
}

export const env: Program = defineTool({
  usage: '[OPTION]... [-] [NAME=VALUE]... [COMMAND [ARG]...]',
  summary: 'Run COMMAND in a changed environment, or print the environment.',
  ...SYNTAX,
  failureStatus: 125,
  *run(tool): Task<number> {
    const { process, options, operands } = tool;
    const quote = (text: Bytes): Bytes => quoteValue(text, process.utf8);
    if (options.has('split')) {
      let args = process.argv.slice(1);
      for (let next = expandSplit(args, process.env), depth = 0; next !== args; next = expandSplit(args, process.env)) {
        checkLimit('syntax depth', ++depth);
        args = next;
      }
      process.argv = [tool.name].concat(args);
      return yield* env(process);
    }
    let at = operands[0] === '-' ? 1 : 0;
    const environment = new Map(at > 0 || options.has('empty') ? [] : process.env);
    for (const { name, value } of options.given) {
      if (name === 'default' || name === 'ignore') setSignals(tool, value, name === 'ignore');
    }
    for (const name of options.values('unset')) {
      if (name === '' || name.includes('=')) throw new ToolError(`cannot unset ${quote(name)}: Invalid argument`);
      environment.delete(name);
    }
    for (let word = operands[at]; word?.includes('='); word = operands[++at]) {
      environment.set(word.slice(0, word.indexOf('=')), word.slice(word.indexOf('=') + 1));
    }
    const name = operands[at];
    const directory = options.value('directory');
    if (name === undefined) {
      if (directory !== undefined) throw new UsageError('must specify command with --chdir (-C)');
      for (const entry of environment) tool.out.write(entry.join('=') + (options.has('null') ? '\0' : '\n'));
      return 0;
    }
    if (options.has('null')) throw new UsageError('cannot specify --null (-0) with command');
    try {
      if (directory !== undefined) process.files.changeDirectory(directory);
    } catch (error) {
      throw new ToolError(`cannot change directory to ${quoteName(directory ?? '')}: ${systemError(error).message}`);
    }
    let executable: Executable;
    try {
      executable = findExecutable(process, operands.slice(at), environment);
    } catch (thrown) {
      const error = systemError(thrown);
      tool.warn(`${quote(name)}: ${error.message}`);
      if (error.code !== 'ENOENT') return 126;
      if (/[ \t-\r]/.test(name)) tool.warn('use -[v]S to pass options in shebang lines');
      return 127;
    }
    return yield* execute(process, executable, environment);
  },
});
