import type { Bytes } from '../../../engine/text/bytes.ts';
import type { FileKind } from '../../../engine/trace/changes.ts';
import type { Note } from '../../../engine/trace/events.ts';
import type { LogicNote, TestNote } from '../../../engine/trace/reasons.ts';
import { code, count, type Sentence, say, value } from '../../sentence.ts';
import { type Context, sourceOf } from '../context.ts';
import { arrow, fact, LISTED, remark, text } from '../items.ts';
import type { Explanation, Fact, Item } from '../model.ts';
import { card, type NoteOf } from './card.ts';
import { quotingClause } from './matches.ts';

type Answer = TestNote | LogicNote | NoteOf<'match' | 'regex'>;

const KINDS: Record<FileKind, string> = {
  file: 'a regular file',
  directory: 'a directory',
  symlink: 'a symbolic link',
  fifo: 'a pipe',
  device: 'a device',
};

/** What each test of a file asks, after "whether it". */
const OF_FILES: Record<string, string> = {
  '-a': 'exists',
  '-e': 'exists',
  '-f': 'is a regular file',
  '-d': 'is a directory',
  '-h': 'is a symbolic link',
  '-L': 'is a symbolic link',
  '-p': 'is a pipe',
  '-c': 'is a character device',
  '-b': 'is a block device',
  '-S': 'is a socket',
  '-r': 'may be read',
  '-w': 'may be written to',
  '-x': 'may be run or entered',
  '-s': 'has any content',
  '-u': 'has its set-user-id bit on',
  '-g': 'has its set-group-id bit on',
  '-k': 'has its sticky bit on',
  '-O': 'belongs to you',
  '-G': 'belongs to your group',
  '-N': 'has changed since it was last read',
};
const OF_KIND = /^-[fdhLpcbS]$/;

/** Each is said of the operands with "is" or "is not" before it. */
const RELATIONS: Record<string, string> = {
  '-eq': 'equal to',
  '-ne': 'different from',
  '-lt': 'less than',
  '-le': 'less than or equal to',
  '-gt': 'greater than',
  '-ge': 'greater than or equal to',
  '-nt': 'newer than',
  '-ot': 'older than',
  '-ef': 'the same file as',
  '-v': 'the name of a variable that is set',
  '-R': 'the name of a nameref',
  '-o': 'the name of an option that is on',
  '-t': 'a descriptor that leads to a terminal',
};

const is = (yes: boolean): string => (yes ? 'is' : 'is not');
const shown = (operand: Bytes): Sentence => (operand === '' ? ['the empty text'] : value(operand));
const emptiness = (operand: Bytes): Sentence =>
  operand === '' ? ['it is empty'] : say`${value(operand)} is not empty`;

function fileClause(operator: Bytes, path: Bytes, kind: FileKind | undefined, result: boolean): Sentence {
  const asks = say`${code(operator)} asks whether a file ${OF_FILES[operator] ?? ''}`;
  if (!kind)
    return say`${asks}, and ${path === '' ? 'the empty text names no file' : say`none is found at ${value(path)}`}`;
  if (OF_KIND.test(operator) || OF_FILES[operator] === 'exists')
    return say`${asks}, and ${value(path)} is ${KINDS[kind]}`;
  return say`${asks}, which ${result ? 'holds' : 'does not hold'} for ${value(path)}`;
}

function testClause({ operator, operands, result, numbers, files, span }: TestNote): Sentence {
  const [left, right] = operands;
  if (left === undefined) return ['there is nothing to test'];
  if (operator === undefined)
    return say`with one ${span ? 'word' : 'argument'} and no operator, the question is only whether it is not empty, and ${emptiness(left)}`;
  const name = code(operator);
  const relation = RELATIONS[operator];
  if (right === undefined) {
    if (files) return fileClause(operator, left, files[0], result);
    if (relation) return say`${shown(left)} ${is(result)} ${relation}`;
    return say`${name} asks whether the text is ${operator === '-z' ? 'empty' : 'not empty'}, and ${emptiness(left)}`;
  }
  if (files) {
    const missing = operands.find((_, at) => !files[at]);
    if (missing === undefined) return say`${value(left)} ${is(result)} ${relation ?? ''} ${value(right)}`;
    return say`no file is found at ${value(missing)}${result ? ', and a missing file counts as the older one' : ''}`;
  }
  if (numbers)
    return say`${name} compares whole numbers, and ${`${numbers[0]}`} ${is(result)} ${relation ?? ''} ${`${numbers[1]}`}`;
  if (relation) return say`${name} needs two whole numbers, and an operand could not be evaluated`;
  if (operator === '<' || operator === '>') {
    const order = left === right ? 'is the same as' : result === (operator === '<') ? 'sorts before' : 'sorts after';
    return say`${name} compares text, not numbers, and ${shown(left)} ${order} ${shown(right)}`;
  }
  return say`${name} compares text, and ${shown(left)} ${is(left === right)} the same as ${shown(right)}`;
}

function logicClause(context: Context, { operator, result, skipped }: LogicNote): Sentence {
  const name = code(operator);
  if (operator === '!') return say`${name} reverses an answer that was ${`${!result}`}`;
  if (skipped)
    return say`the left side of ${name} is ${`${result}`}, so ${code(sourceOf(context, skipped))} is not needed and is skipped`;
  if (operator === '&&' || operator === '-a')
    return say`${name} needs both sides to be true, and ${result ? 'they are' : 'they are not'}`;
  return say`${name} needs one side to be true, and ${result ? 'one is' : 'neither is'}`;
}

function clauseOf(context: Context, note: Answer): Sentence {
  if (note.type === 'test') return testClause(note);
  if (note.type === 'logic') return logicClause(context, note);
  if (note.type === 'regex')
    return note.invalid
      ? ['the regex is not valid']
      : say`the regex ${note.groups ? 'matches' : 'does not match'} ${shown(note.subject)}`;
  const { subject, pattern, matched, operator } = note;
  const asked = operator === '!=' ? say`${code('!=')} asks for no match, and ` : '';
  return say`${asked}${shown(subject)} ${matched ? 'matches' : 'does not match'} ${pattern ? say`the pattern ${code(pattern)}` : 'the empty pattern'}${quotingClause(context, [note])}`;
}

function resultOf(note: Answer): boolean {
  if (note.type === 'regex') return note.groups !== undefined;
  return note.type === 'match' ? note.matched !== (note.operator === '!=') : note.result;
}

function readAs(note: Answer): Item[] {
  if (note.type === 'logic') return [remark(code(note.operator))];
  if (note.type === 'regex') return [text(note.subject), remark(code('=~')), text(note.regex.source)];
  const operands = note.type === 'match' ? [note.subject, note.pattern] : note.operands;
  const items = operands.map((operand) => text(operand));
  return note.operator === undefined ? items : items.toSpliced(items.length - 1, 0, remark(code(note.operator)));
}

function verdict(note: Answer): Item[] {
  const result = resultOf(note);
  return [arrow(), remark(`${result}`, result ? 'kept' : undefined)];
}

function isAnswer(note: Note): note is Answer {
  return (
    note.type === 'test' ||
    note.type === 'logic' ||
    note.type === 'regex' ||
    (note.type === 'match' && note.operator !== 'case')
  );
}

/** One card for all that `test`, `[ ]` or `[[ ]]` asked. A lone `=~` has its own. */
export function testCard(context: Context): Explanation | undefined {
  const { notes, kind, argv, status } = context.entry.step;
  const answers = notes.filter(isAnswer);
  const last = answers.at(-1);
  if (!last || (answers.length === 1 && last.type === 'regex') || (status ?? 2) > 1) return undefined;
  const bracket = argv?.at(-1) === ']' && argv[0] === '[';
  const title = code(kind === 'conditional' ? '[[ ]]' : bracket ? '[ ]' : 'test');
  const [clause, result] = [clauseOf(context, last), `${resultOf(last)}`];
  const why =
    last.type === 'logic' ? say`The test is ${result}, because ${clause}.` : say`${clause}, so the test is ${result}.`;
  const label = argv && /^(\[|test)$/.test(argv[0] ?? '') ? count(argv.length - 1 - +bracket, 'argument') : 'test';
  if (answers.length === 1)
    return card(title, why, [fact(label[0]?.toUpperCase() + label.slice(1), readAs(last), verdict(last))]);
  const rows = answers.slice(-LISTED);
  const reasons = rows.slice(0, -1).map((note, at): Fact => fact(`${at + 1}`, remark(clauseOf(context, note))));
  return card(
    title,
    why,
    rows.map((note, at) => fact(`${at + 1}`, readAs(note), verdict(note))),
    { label: 'Why each answer', facts: reasons },
  );
}
