import { BriefWord } from '../../engine/trace/brief-word.ts';
import type {
  ArithmeticTrace,
  Expansion,
  NameTrace,
  ParameterTrace,
  Piece,
  WordTrace,
} from '../../engine/trace/events.ts';
import type { Reader, Tape } from './tape.ts';
import { LONG, readTexts, writeTexts } from './texts.ts';
import { OBJECT, weighTexts } from './weight.ts';

// Each `read` function lists the properties in the order in which its `write` function put them on the tape.

/** How a word or an expansion is kept. What is shared or rare is kept as the object ITSELF. */
const ITSELF = 0;
const BRIEF = 1;
/** A brief word that came to the text of its one substitution. */
const LONE = 2;
/** A brief word that came to a list. */
const LIST = 3;
const SPELLED = 4;
const ARITHMETIC = 5;
const PARAMETER = 6;
/** The bits of a number that say which of these it is. A count may stand above them. */
const KIND_BITS = 3;
const KIND = 2 ** KIND_BITS - 1;

const READ = 0;
const ASSIGNED = 1;
/** The name held something other than its value. */
const EVALUATED = 2;

export function writeArithmetic(tape: Tape, { expression, result, names }: ArithmeticTrace): void {
  tape.pair(expression, result);
  tape.number(names.length);
  for (let at = 0; at < names.length; at++) {
    const { name, text, value, assigned } = names[at] as NameTrace;
    const use = assigned ? ASSIGNED : typeof text === 'number' ? READ : EVALUATED;
    tape.byte(use);
    tape.pair(name, value);
    if (use === EVALUATED) tape.value(text);
  }
}

function readName(reader: Reader): NameTrace {
  const use = reader.number();
  const name = reader.value<string>();
  const value = reader.value<NameTrace['value']>();
  const text = use === EVALUATED ? reader.value<NameTrace['text']>() : use === READ ? value : undefined;
  return { name, text, value, assigned: use === ASSIGNED };
}

export function readArithmetic(reader: Reader): ArithmeticTrace {
  return { expression: reader.value(), result: reader.value(), names: reader.list(readName) };
}

/** Which of a parameter's properties are on the tape. */
const KEY = 1;
const KEYS = 2;
const DECIDED = 4;
const TAKEN = 8;
/** Its `matches` are one range, or else any others. */
const RANGE = 16;
const MATCHES = 32;
/** Its one hop is to the variable of its own name. */
const DIRECT = 64;

function writeParameter(tape: Tape, trace: ParameterTrace): void {
  const { part, hops, key, keys, taken, matches, value } = trace;
  const range = matches?.length === 1 && matches[0]?.length === 1 ? matches[0][0] : undefined;
  const hop = hops.length === 1 && hops[0]?.via === 'value' && hops[0].name === part.name ? hops[0] : undefined;
  tape.byte(
    (key === undefined ? 0 : KEY) |
      (keys === undefined ? 0 : KEYS) |
      (taken === undefined ? 0 : taken ? DECIDED | TAKEN : DECIDED) |
      (range ? RANGE : matches ? MATCHES : 0) |
      (hop ? DIRECT : 0),
  );
  if (hop) tape.optional(hop.scope);
  else tape.value(hops);
  tape.optional(trace.arraySize);
  if (key !== undefined) tape.value(key);
  if (keys !== undefined) tape.value(keys);
  tape.pair(value, trace.result);
  // A scalar is the variable's own string, which was weighed when it was assigned.
  if (typeof value === 'object') tape.weight += value.length * 32;
  if (range) {
    tape.number(range[0]);
    tape.number(range[1]);
  } else if (matches) tape.value(matches);
}

function readParameter(reader: Reader, operands: WordTrace[], arithmetic: ArithmeticTrace[]): ParameterTrace {
  const part = reader.value<ParameterTrace['part']>();
  const has = reader.number();
  return {
    type: 'parameter',
    part,
    operands,
    arithmetic,
    hops: has & DIRECT ? [{ name: part.name, scope: reader.optional(), via: 'value' }] : reader.value(),
    arraySize: reader.optional(),
    key: has & KEY ? reader.value() : undefined,
    keys: has & KEYS ? reader.value() : undefined,
    value: reader.value(),
    result: reader.value(),
    matches: has & RANGE ? [[[reader.number(), reader.number()]]] : has & MATCHES ? reader.value() : undefined,
    taken: has & DECIDED ? (has & TAKEN) !== 0 : undefined,
  };
}

function writeExpansion(tape: Tape, expansion: Expansion): void {
  const { type } = expansion;
  if (type !== 'arithmetic' && type !== 'parameter') {
    tape.byte(ITSELF);
    tape.value(expansion);
    tape.weight += 4 * OBJECT;
    return;
  }
  const { operands, arithmetic } = expansion;
  tape.number((type === 'arithmetic' ? ARITHMETIC : PARAMETER) | (arithmetic.length << KIND_BITS));
  for (let at = 0; at < arithmetic.length; at++) writeArithmetic(tape, arithmetic[at] as ArithmeticTrace);
  writeWords(tape, operands);
  tape.value(expansion.part);
  if (type === 'parameter') writeParameter(tape, expansion);
}

function readExpansion(reader: Reader): Expansion {
  const head = reader.number();
  if (head === ITSELF) return reader.value();
  const arithmetic = reader.list(readArithmetic, head >> KIND_BITS);
  const operands = readWords(reader);
  if ((head & KIND) === PARAMETER) return readParameter(reader, operands, arithmetic);
  return { type: 'arithmetic', part: reader.value(), operands, arithmetic };
}

function writeBrief(tape: Tape, { form, text, ifs, size, results, insides }: BriefWord): void {
  const lone = size === 2 && typeof text === 'string' && form.parts.length === 1 && text === results[0];
  tape.number((lone ? LONE : typeof text === 'object' ? LIST : BRIEF) | ((insides?.length ?? 0) << KIND_BITS));
  tape.value(form);
  if (form.splits) tape.value(ifs);
  if (typeof text === 'object') writeTexts(tape, text);
  else {
    if (!lone) tape.value(text);
    tape.weight += text?.length ?? 0;
  }
  if (!lone) tape.number(size);
  for (let at = 0; at < size; at += 2) {
    tape.value(results[at]);
    tape.optional(results[at + 1] as number | undefined);
  }
  for (let at = 0; insides && at < insides.length; at++) writeExpansion(tape, insides[at] as Expansion);
}

function readBrief(reader: Reader, head: number): WordTrace {
  const brief = new BriefWord(reader.value());
  const lone = (head & KIND) === LONE;
  if (brief.form.splits) brief.ifs = reader.value();
  if (!lone) brief.text = (head & KIND) === LIST ? readTexts(reader) : reader.value();
  for (const size = lone ? 2 : reader.number(); brief.size < size; ) brief.add(reader.value(), reader.optional());
  if (lone) brief.text = brief.results[0] as string;
  brief.insides = reader.list(readExpansion, head >> KIND_BITS);
  return brief.spell();
}

function writePiece(tape: Tape, { text, quoted, splittable, breaks, part }: Piece): void {
  tape.byte(+quoted | (+splittable << 1) | (+breaks << 2));
  tape.pair(text, part);
}

function readPiece(reader: Reader): Piece {
  const flags = reader.number();
  const text = reader.value<string>();
  return { text, quoted: (flags & 1) > 0, splittable: (flags & 2) > 0, breaks: (flags & 4) > 0, part: reader.value() };
}

function writeSpelled(tape: Tape, trace: WordTrace): void {
  const { pieces, expansions, split } = trace;
  const shared = expansions.length === 0 && !trace.braced && !trace.globs;
  if (!shared) tape.weight += weighTexts(trace.fields);
  if (expansions.length === 0 || pieces.length > LONG || (split && split.fields.length > LONG)) {
    tape.byte(ITSELF);
    tape.value(trace);
    if (!shared) tape.weight += (pieces.length + 3 * (split?.fields.length ?? 0) + 4 * expansions.length) * OBJECT;
    return;
  }
  tape.byte(SPELLED);
  tape.pair(trace.role, trace.word);
  tape.pair(trace.braced, trace.globs);
  tape.number(pieces.length);
  for (const piece of pieces) writePiece(tape, piece);
  tape.number(expansions.length);
  for (const expansion of expansions) writeExpansion(tape, expansion);
  writeTexts(tape, trace.fields);
  tape.optional(split?.fields.length);
  if (!split) return;
  for (const field of split.fields) {
    tape.number(field.length);
    for (const piece of field) {
      const position = pieces.indexOf(piece);
      tape.number(position);
      if (position < 0) writePiece(tape, piece);
    }
  }
  tape.value(split.ifs);
}

function readSpelled(reader: Reader): WordTrace {
  const trace: WordTrace = {
    role: reader.value(),
    word: reader.value(),
    braced: reader.value(),
    globs: reader.value(),
    pieces: reader.list(readPiece),
    expansions: reader.list(readExpansion),
    fields: readTexts(reader),
    split: undefined,
  };
  const count = reader.optional();
  if (count === undefined) return trace;
  const fields = reader.list(() => reader.list(() => trace.pieces[reader.number()] ?? readPiece(reader)), count);
  trace.split = { ifs: reader.value(), fields, count };
  return trace;
}

export function writeWords(tape: Tape, words: readonly WordTrace[]): void {
  tape.number(words.length);
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as WordTrace;
    if (!(word instanceof BriefWord)) writeSpelled(tape, word);
    else if (word.spelled) writeSpelled(tape, word.spelled);
    else writeBrief(tape, word);
  }
}

function readWord(reader: Reader): WordTrace {
  const head = reader.number();
  return head === ITSELF ? reader.value() : head === SPELLED ? readSpelled(reader) : readBrief(reader, head);
}

export function readWords(reader: Reader): WordTrace[] {
  return reader.list(readWord);
}
