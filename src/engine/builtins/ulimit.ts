import { print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError, HelpRequest } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { SystemError, systemError } from '../kernel/errors.ts';
import { type Resource, type ResourceLimit, UNLIMITED } from '../kernel/resource-limits.ts';
import { settle } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { usageError } from './arguments.ts';

interface Option {
  /** The pipe size has none: it is a constant. */
  resource?: Resource;
  description: string;
  unit?: string;
}

/** In the order of `ulimit -a`. */
const OPTIONS: ReadonlyMap<string, Option> = new Map<string, Option>([
  ['R', { resource: 'RTTIME', description: 'real-time non-blocking time', unit: 'microseconds' }],
  ['c', { resource: 'CORE', description: 'core file size', unit: 'blocks' }],
  ['d', { resource: 'DATA', description: 'data seg size', unit: 'kbytes' }],
  ['e', { resource: 'NICE', description: 'scheduling priority' }],
  ['f', { resource: 'FSIZE', description: 'file size', unit: 'blocks' }],
  ['i', { resource: 'SIGPENDING', description: 'pending signals' }],
  ['l', { resource: 'MEMLOCK', description: 'max locked memory', unit: 'kbytes' }],
  ['m', { resource: 'RSS', description: 'max memory size', unit: 'kbytes' }],
  ['n', { resource: 'NOFILE', description: 'open files' }],
  ['p', { description: 'pipe size', unit: '512 bytes' }],
  ['q', { resource: 'MSGQUEUE', description: 'POSIX message queues', unit: 'bytes' }],
  ['r', { resource: 'RTPRIO', description: 'real-time priority' }],
  ['s', { resource: 'STACK', description: 'stack size', unit: 'kbytes' }],
  ['t', { resource: 'CPU', description: 'cpu time', unit: 'seconds' }],
  ['u', { resource: 'NPROC', description: 'max user processes' }],
  ['v', { resource: 'AS', description: 'virtual memory', unit: 'kbytes' }],
  ['x', { resource: 'LOCKS', description: 'file locks' }],
]);

const PIPE_SIZE: ResourceLimit = { soft: 4096n, hard: 4096n };

interface Request {
  letter: string;
  value?: Bytes;
}

/** A resource's letter may have a value: the rest of its word, or a next word that is not an option. */
function parse(argv: readonly Bytes[]): { flags: string; requests: Request[] } {
  const isOption = (word: Bytes | undefined): word is Bytes => word !== undefined && word.length > 1 && word[0] === '-';
  const requests: Request[] = [];
  let flags = '';
  let index = 1;
  while (isOption(argv[index])) {
    const word = argv[index++] as Bytes;
    if (word === '--') break;
    if (word === '--help') throw new HelpRequest();
    for (let at = 1; at < word.length; at++) {
      const letter = word[at] as string;
      if (OPTIONS.has(letter)) {
        requests.push({ letter, value: word.slice(at + 1) || (isOption(argv[index]) ? undefined : argv[index++]) });
        break;
      }
      if (!'aHS'.includes(letter)) throw usageError(argv, { kind: 'invalid-option', option: `-${letter}` });
      flags += letter;
    }
  }
  if (requests.length === 0) requests.push({ letter: 'f' });
  (requests.at(-1) as Request).value ??= argv[index];
  return { flags, requests };
}

function unitSize(shell: Shell, { unit }: Option): bigint {
  if (unit === '512 bytes' || (unit === 'blocks' && shell.has.smallBlocks)) return 512n;
  return unit === 'blocks' || unit === 'kbytes' ? 1024n : 1n;
}

function current(shell: Shell, { resource }: Option): ResourceLimit {
  return resource ? shell.process.limits.values[resource] : PIPE_SIZE;
}

function show(shell: Shell, letter: string, flags: string, labelled: boolean): Bytes {
  const option = OPTIONS.get(letter) as Option;
  const value = current(shell, option)[flags.includes('H') && !flags.includes('S') ? 'hard' : 'soft'];
  const unit = `(${option.unit ? `${option.unit}, ` : ''}-${letter}) `;
  const label = labelled ? `${option.description.padEnd(20)} ${unit.padStart(20)}` : '';
  return `${label}${value === UNLIMITED ? 'unlimited' : value / unitSize(shell, option)}\n`;
}

function parseLimit(shell: Shell, option: Option, text: Bytes): bigint {
  if (text === 'unlimited') return UNLIMITED;
  if (text === 'soft' || text === 'hard') return current(shell, option)[text as keyof ResourceLimit];
  if (!/^\d*$/.test(text)) throw new BuiltinError({ kind: 'not-a-number', word: text, as: 'based-number' });
  // The digits wrap around at 64 bits, which no digit before the last 64 can affect.
  const value = BigInt.asUintN(64, BigInt(text.slice(-64))) * unitSize(shell, option);
  if (value > UNLIMITED) throw new BuiltinError({ kind: 'out-of-range', word: text, of: 'limit' });
  return value;
}

function change(shell: Shell, letter: string, flags: string, text: Bytes): void {
  const option = OPTIONS.get(letter) as Option;
  const value = parseLimit(shell, option, text);
  const { soft, hard } = current(shell, option);
  const both = flags === '';
  try {
    if (!option.resource) throw new SystemError('EINVAL');
    shell.process.limits = shell.process.limits.with(option.resource, {
      soft: both || flags.includes('S') ? value : soft,
      hard: both || flags.includes('H') ? value : hard,
    });
  } catch (error) {
    throw new BuiltinError({ kind: 'cannot-set-limit', resource: option.description, code: systemError(error).code });
  }
}

export const ulimit: Builtin = function* (shell, argv) {
  const { flags, requests } = parse(argv);
  const all = flags.includes('a') ? Array.from(OPTIONS.keys(), (letter): Request => ({ letter })) : requests;
  for (const { letter, value } of all) {
    if (value === undefined) yield* settle(print(shell, show(shell, letter, flags, all.length > 1)));
    else change(shell, letter, flags, value);
  }
  return 0;
};
