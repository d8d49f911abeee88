import type { Bytes } from '../engine/text/bytes.ts';
import { BriefWord } from '../engine/trace/brief-word.ts';
import type { Expansion, Note, Step, WordTrace } from '../engine/trace/events.ts';
import type { KeptChange } from './state.ts';

/** Roughly the bytes that a small object and the reference to it take. */
const OBJECT = 64;

function weighTexts(texts: Bytes | readonly Bytes[] | undefined): number {
  if (texts === undefined) return 0;
  if (typeof texts === 'string') return texts.length;
  let weight = texts.length * 16;
  for (const text of texts) weight += text.length;
  return weight;
}

function weighExpansions(expansions: readonly Expansion[]): number {
  let weight = 4 * OBJECT * expansions.length;
  for (const expansion of expansions) {
    if (expansion.type !== 'parameter') continue;
    // A scalar is the variable's own string, which was weighed when it was assigned.
    if (typeof expansion.value === 'object') weight += expansion.value.length * 32;
    for (const operand of expansion.operands) weight += weighWord(operand);
  }
  return weight;
}

function weighWord(trace: WordTrace): number {
  if (trace instanceof BriefWord) {
    if (trace.spelled) return weighWord(trace.spelled);
    return OBJECT + trace.size * 16 + weighTexts(trace.text) + (trace.insides ? weighExpansions(trace.insides) : 0);
  }
  if (trace.expansions.length === 0 && !trace.braced && !trace.globs) return 8;
  const pieces = trace.pieces.length + 3 * (trace.split?.fields.length ?? 0);
  return pieces * OBJECT + weighTexts(trace.fields) + weighExpansions(trace.expansions);
}

function weighNote(note: Note): number {
  if (note.type === 'mapfile') return weighTexts(note.lines);
  if (note.type === 'search') return 40 * OBJECT;
  if (note.type === 'printf') return 3 * OBJECT + 8 * note.args.length;
  if (note.type === 'read') return note.raw.length + (note.targets.length + 1) * 2 * OBJECT;
  if (note.type === 'assignment') return ((note.elements?.length ?? 0) + 1) * OBJECT;
  if (note.type === 'arithmetic') return (note.trace.names.length + 2) * OBJECT;
  return note.type === 'eval' ? note.source.text.length * 40 : OBJECT;
}

/** An estimate of the memory that keeping a step costs, in bytes. */
export function weighStep(step: Step): number {
  let weight = 4 * OBJECT;
  for (const word of step.words) weight += weighWord(word);
  for (const note of step.notes) weight += weighNote(note);
  return weight;
}

export function weighChange(change: KeptChange): number {
  switch (change.type) {
    case 'variable':
      return OBJECT + (change.value?.length ?? 0);
    case 'element':
      return 2 * OBJECT + change.key.length + (change.value?.length ?? 0);
    case 'append':
      return OBJECT + change.text.length;
    case 'write':
    case 'content':
      return OBJECT + change.data.length;
    case 'positional':
      return OBJECT + (change.offset === 0 ? change.values.length * 8 : 0);
    case 'fork':
      return 8 * OBJECT;
    default:
      return OBJECT;
  }
}
