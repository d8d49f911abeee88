import type { Separators } from '../expansion/word-splitting.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { SystemError } from '../kernel/errors.ts';
import type { OpenFile } from '../kernel/open-file.ts';
import type { Task } from '../kernel/task.ts';
import { OpenTty } from '../kernel/tty.ts';
import { splitReference } from '../syntax/fragment.ts';
import { isName } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import { shortList } from '../text/short-list.ts';
import type { ReadEnd, ReadNote } from '../trace/reasons.ts';
import { arrayTarget, assignList, assignReference, keepKey } from '../variables/assign.ts';
import { ASSOCIATIVE, type Variable } from '../variables/variable.ts';
import { Arguments, chosenInput, notAnIdentifier, usageError } from './arguments.ts';
import { fill, fillEdited, fillReady, Line } from './read-input.ts';

type Cut = { start: number; end: number; remainder: boolean };

const TIMED_OUT = 142;
const UNREAD_TRACED = 80;

/** Cuts a line into at most `limit` fields. The last takes the remainder without its trailing blanks, even escaped ones. */
function cutFields({ masked: line, text }: Line, separators: Separators, limit: number): Cut[] {
  const cuts = shortList<Cut>();
  for (let at = separators.skipBlanks(line, 0); at < line.length; ) {
    const start = at;
    let end = separators.fieldEnd(line, start);
    at = separators.nextField(line, end);
    const remainder = cuts.length === limit - 1 && at < line.length;
    if (remainder) for (at = end = line.length; end > start && separators.isBlank(text, end - 1); ) end--;
    cuts.push({ start, end, remainder });
  }
  return cuts;
}

/** The indexed array that `read -a` or `mapfile` fills. */
export function listTarget(shell: Shell, name: Bytes): Variable {
  if (!isName(name)) throw new BuiltinError({ kind: 'invalid-name', word: name, of: 'array' });
  const variable = arrayTarget(shell.variables, name);
  if (variable.flags & ASSOCIATIVE) throw new BuiltinError({ kind: 'array-kind', name, wanted: 'list-target' });
  return variable;
}

/** The variable or element that an operand names. */
function targetOf(shell: Shell, word: Bytes): Bytes {
  const name = keepKey(shell.variables, word);
  // The name of a variable that exists is valid.
  if (name && (shell.variables.find(name) || isName(name) || (splitReference(name) && shell.has.arrays))) return name;
  throw new BuiltinError(notAnIdentifier(word));
}

function endOf(shell: Shell, options: Arguments, { outcome, rules: { delimiter, count } }: Line): ReadEnd {
  if (outcome === 'timeout') return { by: outcome, seconds: timeoutOf(shell, options) ?? 0 };
  if (outcome === 'count') return { by: outcome, count };
  return outcome === 'delimiter' ? { by: outcome, delimiter: delimiter as Bytes } : { by: 'end-of-input', delimiter };
}

function targetsOf(names: readonly Bytes[], cuts: readonly Cut[], text: Bytes): ReadNote['targets'] {
  return names.map((name, index) => {
    const { start = text.length, end = text.length, remainder = false } = cuts[index] ?? {};
    return { name, value: text.slice(start, end), range: [start, end], remainder };
  });
}

function store(shell: Shell, options: Arguments, line: Line, descriptor: number): number {
  const { text, outcome } = line;
  if (outcome === 'timeout' && !shell.has.readKeepsPartial) return 1;
  const array = options.value('a');
  const named = options.operands.length > 0;
  const names = named ? options.operands : ['REPLY'];
  const whole = options.has('N') || (!named && array === undefined);
  const { separators } = shell;
  const cuts = whole
    ? [{ start: 0, end: text.length, remainder: false }]
    : cutFields(line, separators, array === undefined ? names.length : Infinity);
  const values = cuts.map(({ start, end }) => text.slice(start, end));
  if (array !== undefined) assignList(shell.variables, listTarget(shell, array), text === '' ? [] : values);
  else {
    for (let index = 0; index < names.length; index++) {
      const name = targetOf(shell, names[index] as Bytes);
      assignReference(shell.variables, name, index < values.length ? (values[index] as Bytes) : '');
    }
  }
  shell.step?.notes.push({
    type: 'read',
    descriptor,
    raw: line.input,
    line: text,
    end: endOf(shell, options, line),
    escaped: line.escaped,
    unread: line.offered.slice(line.taken, line.taken + UNREAD_TRACED),
    into: options.has('N') ? 'exact-count' : array !== undefined ? 'array' : named ? 'names' : 'reply',
    ifs: separators.ifs,
    targets: targetsOf(
      array === undefined ? names : text === '' ? [] : cuts.map((_, at) => `${array}[${at}]`),
      cuts,
      text,
    ),
  });
  return outcome === 'timeout' ? TIMED_OUT : outcome === 'end-of-input' ? 1 : 0;
}

function* readTerminal(
  shell: Shell,
  options: Arguments,
  line: Line,
  file: OpenTty,
  timeout: number | undefined,
): Task<void> {
  const prompt = options.value('p') ?? '';
  if (options.last('eE'))
    return yield* fillEdited(shell, line, file, timeout, {
      prompt,
      initial: options.value('i') ?? '',
      silent: options.has('s'),
      filesOnly: !options.has('E'),
    });
  const { tty } = file;
  const { mode } = tty;
  shell.process.printError(prompt);
  tty.setMode({ canonical: mode.canonical && !options.last('nNd'), echo: mode.echo && !options.has('s') });
  try {
    yield* fill(shell, line, file, timeout);
  } finally {
    tty.setMode(mode);
  }
}

function timeoutOf(shell: Shell, options: Arguments): number | undefined {
  const given = options.value('t');
  if (given === undefined) return Number(shell.lookUp('TMOUT')) || undefined;
  if (!/^\+?\d*\.?\d*$/.test(given) || (given.includes('.') && !shell.uses('fractionalTimeout')))
    throw new BuiltinError({ kind: 'not-a-number', word: given, as: 'timeout' });
  return Number(given) || 0;
}

function readError(descriptor: number, error: unknown): unknown {
  return error instanceof SystemError
    ? new BuiltinError({ kind: 'io-error', direction: 'read', descriptor, code: error.code })
    : error;
}

function* readSlowly(shell: Shell, options: Arguments, line: Line, file: OpenFile, descriptor: number): Task<number> {
  const timeout = timeoutOf(shell, options);
  try {
    yield* file instanceof OpenTty
      ? readTerminal(shell, options, line, file, timeout)
      : fill(shell, line, file, timeout);
  } catch (error) {
    throw readError(descriptor, error);
  }
  return store(shell, options, line, descriptor);
}

export const read: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'Eersa:d:i:n:N:p:t:u:', shell);
  if (options.operands.length === 0 && !options.has('a') && !shell.uses('readReply')) throw usageError(argv);
  const { descriptor, file } = chosenInput(shell, options);
  const given = options.count('N', 'number') ?? options.count('n', 'number') ?? Infinity;
  const count = given === 0 && !shell.has.readsNothing ? Infinity : given;
  const delimiter = (options.value('d') ?? '\n')[0] ?? '\0';
  const line = new Line(
    {
      delimiter: options.has('N') ? undefined : delimiter,
      raw: options.has('r'),
      count,
      skipsNul: shell.has.readSkipsNul,
    },
    shell.utf8 && shell.has.builtinsKnowCharacters,
  );
  if (options.has('t') && timeoutOf(shell, options) === 0) {
    const ready = shell.has.readsNothing && file?.peek() !== undefined;
    shell.step?.notes.push({ type: 'poll', ready });
    return ready ? 0 : 1;
  }
  if (options.operands[0] !== undefined && shell.has.readChecksFirst) targetOf(shell, options.operands[0]);
  try {
    if (!file) throw new SystemError('EBADF');
    if (!(file instanceof OpenTty)) fillReady(shell, line, file);
  } catch (error) {
    // To dash, input that cannot be read has ended.
    if (!(error instanceof SystemError && shell.has.ashErrors)) throw readError(descriptor, error);
    line.feed('');
  }
  return line.outcome || !file
    ? store(shell, options, line, descriptor)
    : readSlowly(shell, options, line, file, descriptor);
};
