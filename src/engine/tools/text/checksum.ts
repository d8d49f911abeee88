import { md5 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, type CHash } from '@noble/hashes/utils.js';
import { systemError } from '../../kernel/errors.ts';
import type { Program } from '../../kernel/programs.ts';
import type { Task } from '../../kernel/task.ts';
import { type Bytes, toArray } from '../../text/bytes.ts';
import { eachInput } from '../support/inputs.ts';
import { quoteIfNeeded } from '../support/quote-name.ts';
import { defineTool, type Tool, UsageError } from '../support/tool.ts';
import { eachBlock, lineEnd, readLines } from './streams.ts';

interface Algorithm {
  tag: string;
  hash: Pick<CHash, 'create' | 'outputLen'>;
}

function* digestOf(tool: Tool, { hash }: Algorithm, descriptor: number): Task<Bytes> {
  const state = hash.create();
  yield* eachBlock(tool, descriptor, (block) => state.update(toArray(block)));
  return bytesToHex(state.digest());
}

const ESCAPES: Record<Bytes, Bytes> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

/** A line with an escaped name starts with a backslash. */
function escapeName(name: Bytes): [mark: Bytes, name: Bytes] {
  const escaped = name.replace(/[\\\n\r]/g, (char) => ESCAPES[char] as Bytes);
  return [escaped === name ? '' : '\\', escaped];
}

/** Reads `DIGEST  NAME` or `TAG (NAME) = DIGEST`. */
function parseLine(line: Bytes, { tag, hash }: Algorithm): { name: Bytes; digest: Bytes } | undefined {
  const hex = `(?<digest>[\\da-fA-F]{${2 * hash.outputLen}})`;
  const start = '^[ \\t]*(?<escaped>\\\\?)';
  const match =
    new RegExp(`${start}${hex}[ \\t][ *]?(?<name>.+)$`, 's').exec(line) ??
    new RegExp(`${start}${tag} ?\\((?<name>.*)\\)[ \\t]*=[ \\t]*${hex}$`, 's').exec(line);
  const { escaped, name = '', digest } = match?.groups ?? {};
  if (!digest) return undefined;
  const original = (code: Bytes): Bytes => Object.keys(ESCAPES).find((char) => ESCAPES[char] === code) ?? code;
  return { name: escaped ? name.replace(/\\./g, original) : name, digest: digest.toLowerCase() };
}

function* verify(tool: Tool, algorithm: Algorithm, lines: Bytes[], list: Bytes): Task<void> {
  const { options } = tool;
  const mode = options.last('quiet', 'status', 'warn');
  const counts = { malformed: 0, unreadable: 0, different: 0, matched: 0, missing: 0 };
  for (const [index, line] of lines.entries()) {
    if (/^(?:#|\r?$)/.test(line)) continue;
    const entry = parseLine(line.replace(/\r$/, ''), algorithm);
    if (!entry) {
      counts.malformed++;
      if (mode === 'warn') tool.warn(`${list}: ${index + 1}: improperly formatted ${algorithm.tag} checksum line`);
      continue;
    }
    const conclude = (outcome: keyof typeof counts, verdict: Bytes): void => {
      counts[outcome]++;
      if (mode === 'status' || (mode === 'quiet' && outcome === 'matched')) return;
      tool.out.write(`${entry.name.includes('\n') ? escapeName(entry.name).join('') : entry.name}: ${verdict}\n`);
    };
    yield* eachInput(
      tool,
      [entry.name],
      function* (descriptor) {
        if ((yield* digestOf(tool, algorithm, descriptor)) === entry.digest) conclude('matched', 'OK');
        else conclude('different', 'FAILED');
      },
      (name, { code, message }) => {
        if (code === 'ENOENT' && options.has('ignoreMissing')) counts.missing++;
        else {
          tool.warn(`${quoteIfNeeded(name)}: ${message}`);
          conclude('unreadable', 'FAILED open or read');
        }
      },
    );
  }
  const { malformed, unreadable, different, matched, missing } = counts;
  if (unreadable + different + matched + missing === 0)
    return tool.fail(`${list}: no properly formatted checksum lines found`);
  if (unreadable || different || !matched || (malformed && options.has('strict'))) tool.status = 1;
  if (mode === 'status') return;
  const total = (count: number, one: string, many: string, problem: string): void => {
    if (count > 0) tool.warn(`WARNING: ${count} ${count === 1 ? one : many} ${problem}`);
  };
  total(malformed, 'line is', 'lines are', 'improperly formatted');
  total(unreadable, 'listed file', 'listed files', 'could not be read');
  total(different, 'computed checksum', 'computed checksums', 'did NOT match');
  if (options.has('ignoreMissing') && !matched) tool.warn(`${list}: no file was verified`);
}

function refuseMisuse({ options }: Tool): void {
  const refuse = (when: boolean, message: Bytes): void => {
    if (when) throw new UsageError(message);
  };
  refuse(options.has('tag') && options.last('tag', 'binary', 'text') === 'text', '--tag does not support --text mode');
  if (options.has('check')) {
    refuse(options.has('zero'), 'the --zero option is not supported when verifying checksums');
    refuse(options.has('tag'), 'the --tag option is meaningless when verifying checksums');
    refuse(
      !!options.last('binary', 'text'),
      'the --binary and --text options are meaningless when verifying checksums',
    );
  } else {
    const flag = options.has('ignoreMissing') ? 'ignore-missing' : options.last('status', 'warn', 'quiet', 'strict');
    refuse(flag !== undefined, `the --${flag} option is meaningful only when verifying checksums`);
  }
}

function checksumTool(algorithm: Algorithm): Program {
  return defineTool({
    usage: '[OPTION]... [FILE]...',
    summary: `Print the ${algorithm.tag} checksum of each FILE, or of standard input.`,
    options: {
      binary: ['-b --binary', 'mark each name with *'],
      check: ['-c --check', 'read checksums from the FILEs and verify them'],
      tag: ['--tag', `print lines as ${algorithm.tag} (NAME) = CHECKSUM`],
      text: ['-t --text', 'do not mark the names'],
      zero: ['-z --zero', 'end lines with NUL, and do not escape names'],
      ignoreMissing: ['--ignore-missing', 'with -c: skip files that do not exist'],
      quiet: ['--quiet', 'with -c: do not print OK'],
      status: ['--status', 'with -c: only set the status'],
      strict: ['--strict', 'with -c: fail on a malformed line'],
      warn: ['-w --warn', 'with -c: report each malformed line'],
    },
    *run(tool) {
      const { options } = tool;
      refuseMisuse(tool);
      yield* eachInput(tool, tool.operands, function* (descriptor, name) {
        if (options.has('check')) {
          const list = quoteIfNeeded(name === '-' ? 'standard input' : name);
          try {
            return yield* verify(tool, algorithm, yield* readLines(tool, descriptor, '\n'), list);
          } catch (error) {
            if (tool.out.failed || !systemError(error)) throw error;
            return tool.fail(`${list}: read error`);
          }
        }
        const digest = yield* digestOf(tool, algorithm, descriptor);
        const [mark, shown] = options.has('zero') ? ['', name] : escapeName(name);
        const plain = `${digest} ${options.last('binary', 'text') === 'binary' ? '*' : ' '}${shown}`;
        tool.out.write(mark + (options.has('tag') ? `${algorithm.tag} (${shown}) = ${digest}` : plain) + lineEnd(tool));
      });
    },
  });
}

export const md5sum = checksumTool({ tag: 'MD5', hash: md5 });
export const sha256sum = checksumTool({ tag: 'SHA256', hash: sha256 });
