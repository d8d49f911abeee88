import type { Assignment } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Decision } from '../../engine/trace/decisions.ts';
import type { Note } from '../../engine/trace/events.ts';
import type { Range } from '../../engine/trace/reasons.ts';
import type { Reader, Tape } from './tape.ts';
import { LONG, readTexts, writeTexts } from './texts.ts';
import { weighNote } from './weight.ts';
import { readArithmetic, writeArithmetic } from './words.ts';

// The notes and decisions that loops make many of are packed, each after its type. Any other is kept as it is.

const PACKED = { arithmetic: 0, assignment: 1, test: 2, match: 3, turn: 4, read: 5, feature: 6, logic: 7 } as const;
const TYPES = Object.keys(PACKED) as (keyof typeof PACKED)[];
const ITSELF = TYPES.length;

function writeRange(tape: Tape, range: Range | undefined): void {
  tape.optional(range?.[0]);
  if (range) tape.number(range[1]);
}

function readRange(reader: Reader): Range | undefined {
  const start = reader.optional();
  return start === undefined ? undefined : [start, reader.number()];
}

export function writeNote(tape: Tape, note: Note): void {
  const { type } = note;
  if (type === 'arithmetic') {
    tape.byte(PACKED.arithmetic);
    writeArithmetic(tape, note.trace);
  } else if (type === 'assignment') {
    const { key, elements } = note;
    tape.byte(PACKED.assignment);
    tape.byte(+note.append | (+note.temporary << 1) | (+(key !== undefined) << 2) | (+(elements !== undefined) << 3));
    tape.pair(note.node ?? note.name, note.value);
    if (key !== undefined) tape.value(key);
    if (elements) {
      const { keys } = elements;
      tape.optional(typeof keys === 'number' ? keys : undefined);
      if (typeof keys !== 'number') writeTexts(tape, keys);
      writeTexts(tape, elements.values);
    }
  } else if (type === 'test' && !note.files) {
    const { numbers } = note;
    tape.byte(PACKED.test);
    tape.value(note.span);
    tape.value(note.operator);
    writeTexts(tape, note.operands);
    tape.byte(+note.result);
    tape.byte(+(numbers !== undefined));
    if (numbers) tape.pair(numbers[0], numbers[1]);
  } else if (type === 'match') {
    tape.byte(PACKED.match);
    tape.value(note.word);
    tape.pair(note.operator, note.subject);
    tape.value(note.pattern);
    tape.byte(+note.nocase);
    tape.byte(+note.matched);
  } else if (type === 'turn') {
    tape.byte(PACKED.turn);
    tape.value(note.name);
    tape.value(note.value);
    tape.number(note.index);
    tape.number(note.count);
  } else if (type === 'read' && note.targets.length <= LONG) {
    tape.byte(PACKED.read);
    tape.value(note.raw);
    tape.pair(note.line, note.end);
    tape.pair(note.unread, note.into);
    tape.value(note.ifs);
    tape.number(note.descriptor);
    tape.byte(+note.escaped);
    tape.number(note.targets.length);
    for (const { name, value, range, remainder } of note.targets) {
      tape.pair(name, value);
      writeRange(tape, range);
      tape.byte(+remainder);
    }
    tape.weight += note.raw.length;
  } else if (type === 'feature') {
    tape.byte(PACKED.feature);
    tape.value(note.feature);
  } else if (type === 'logic') {
    tape.byte(PACKED.logic);
    tape.pair(note.operator, note.skipped);
    tape.byte(+note.result);
  } else {
    tape.byte(ITSELF);
    tape.value(note);
    tape.weight += weighNote(note);
  }
}

export function readNote(reader: Reader): Note {
  const type = TYPES[reader.number()];
  switch (type) {
    case 'arithmetic':
      return { type, trace: readArithmetic(reader) };
    case 'assignment': {
      const flags = reader.number();
      const target = reader.value<Assignment | Bytes>();
      return {
        type,
        node: typeof target === 'string' ? undefined : target,
        name: typeof target === 'string' ? target : target.name,
        value: reader.value(),
        key: flags & 4 ? reader.value() : undefined,
        append: (flags & 1) > 0,
        temporary: (flags & 2) > 0,
        elements: flags & 8 ? { keys: reader.optional() ?? readTexts(reader), values: readTexts(reader) } : undefined,
      };
    }
    case 'test':
      return {
        type,
        span: reader.value(),
        operator: reader.value(),
        operands: readTexts(reader),
        result: reader.flag(),
        numbers: reader.flag() ? [reader.value(), reader.value()] : undefined,
      };
    case 'match':
      return {
        type,
        word: reader.value(),
        operator: reader.value(),
        subject: reader.value(),
        pattern: reader.value(),
        nocase: reader.flag(),
        matched: reader.flag(),
      };
    case 'turn':
      return { type, name: reader.value(), value: reader.value(), index: reader.number(), count: reader.number() };
    case 'read':
      return {
        type,
        raw: reader.value(),
        line: reader.value(),
        end: reader.value(),
        unread: reader.value(),
        into: reader.value(),
        ifs: reader.value(),
        descriptor: reader.number(),
        escaped: reader.flag(),
        targets: reader.list(() => ({
          name: reader.value(),
          value: reader.value(),
          range: readRange(reader) as Range,
          remainder: reader.flag(),
        })),
      };
    case 'feature':
      return { type, feature: reader.value() };
    case 'logic':
      return { type, operator: reader.value(), skipped: reader.value(), result: reader.flag() };
    default:
      return reader.value();
  }
}

export function writeDecision(tape: Tape, decision: Decision): void {
  const { type } = decision;
  if (type === 'another-turn' || type === 'branch' || type === 'link') {
    tape.pair(type, decision.node);
    tape.number(decision.answer);
    tape.number(type === 'another-turn' ? decision.turn : type === 'branch' ? decision.clause : decision.link);
    if (type === 'link') tape.byte(+decision.runs);
  } else if (type === 'no-branch') tape.pair(type, decision.node);
  else tape.value(decision);
}

export function readDecision(reader: Reader): Decision {
  const type = reader.value<'another-turn' | 'branch' | 'link' | 'no-branch' | Decision>();
  switch (type) {
    case 'another-turn':
      return { type, node: reader.value(), answer: reader.number(), turn: reader.number() };
    case 'branch':
      return { type, node: reader.value(), answer: reader.number(), clause: reader.number() };
    case 'link':
      return { type, node: reader.value(), answer: reader.number(), link: reader.number(), runs: reader.flag() };
    case 'no-branch':
      return { type, node: reader.value(), status: 0 };
    default:
      return type;
  }
}
