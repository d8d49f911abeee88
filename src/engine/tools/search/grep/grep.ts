import { systemError } from '../../../kernel/errors.ts';
import type { Program } from '../../../kernel/programs.ts';
import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { defineTool } from '../../support/tool.ts';
import { Files } from './files.ts';
import { type Grep, OPTIONS, readSettings, rewriteArguments } from './options.ts';
import { compileSearch, readSources, watchPatterns } from './patterns.ts';
import { Printer } from './printer.ts';
import { Scan } from './scan.ts';

const USAGE = '[OPTION]... PATTERNS [FILE]...';

function* run(tool: Grep): Task<number> {
  const { options, process } = tool;
  if (options.has('obsolete')) tool.warn('warning: --unix-byte-offsets (-u) is obsolete');
  const settings = readSettings(tool);
  const { report, invert, maxCount } = settings;
  const files = new Files(tool, searchFile);
  const sources = yield* readSources(tool);
  const matchesAll = sources.size === 1 && sources.has('') && !options.has('line') && !options.has('word');
  const selectsNone = maxCount === 0 || (invert ? matchesAll : sources.size === 0);
  if (selectsNone && report !== 'listOthers') return 1;
  const search = compileSearch(tool, sources, settings.utf8);
  for (const warning of search.warnings) tool.warn(`warning: ${warning}`);
  const printer = new Printer(tool, settings, search.regex);
  const watch = watchPatterns(tool, sources, search, invert);
  const naming = options.last('withName', 'noName');
  let selected = false;

  function* searchFile(descriptor: number, name: Bytes, inDirectory: boolean): Task<boolean> {
    const inode = process.descriptors.find(descriptor)?.inode;
    const file = inode?.kind === 'file' ? inode : undefined;
    if (file && report === 'lines' && maxCount > 1 && file === process.descriptors.find(1)?.inode) {
      files.complain(name, 'input file is also the output');
      return false;
    }
    const named = naming ? naming === 'withName' : inDirectory || tool.operands.length > 1;
    printer.beginFile(named ? name : undefined, file?.content.length);
    const scan = new Scan(tool, settings, search, printer, watch);
    try {
      yield* scan.run(descriptor);
    } catch (error) {
      if (tool.out.failed) throw error;
      files.complain(name, systemError(error).message);
    }
    if (settings.binaryFiles === 'binary' && (scan.matchedBinary || printer.withheld))
      tool.warn(`${name}: binary file matches`);
    if (report === 'count') printer.count(scan.count);
    if (report === (scan.count > 0 ? 'list' : 'listOthers')) printer.fileName(name);
    selected ||= scan.count > 0;
    return selected && report === 'quiet';
  }

  yield* files.searchAll();
  return selected && report === 'quiet' ? 0 : tool.status || (selected ? 0 : 1);
}

export const grep = defineTool({
  usage: USAGE,
  summary:
    'Prints the lines that match a pattern. The status is 0 if a line was selected, 1 if none was, 2 after an error.',
  options: OPTIONS,
  rewrite: rewriteArguments,
  failureStatus: 2,
  usageHint: `Usage: grep ${USAGE}\nTry 'grep --help' for more information.`,
  run,
});

function grepWith(option: Bytes): Program {
  return (process) => {
    process.argv = ['grep', option].concat(process.argv.slice(1));
    return grep(process);
  };
}

export const egrep = grepWith('-E');
export const fgrep = grepWith('-F');
