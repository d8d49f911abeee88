import type { Bytes } from '../../engine/text/bytes.ts';
import type { Note } from '../../engine/trace/events.ts';
import type { KeptChange } from '../state.ts';

// Estimates of the memory that keeping something costs, in bytes.

/** A small object and the reference to it. */
export const OBJECT = 64;

export function weighTexts(texts: Bytes | readonly Bytes[] | undefined): number {
  if (texts === undefined) return 0;
  if (typeof texts === 'string') return texts.length;
  let weight = texts.length * 16;
  for (const text of texts) weight += text.length;
  return weight;
}

export function weighNote(note: Note): number {
  if (note.type === 'mapfile') return weighTexts(note.lines);
  if (note.type === 'search') return 40 * OBJECT;
  if (note.type === 'printf') return 3 * OBJECT + 8 * note.args.length;
  if (note.type === 'read') return note.raw.length + (note.targets.length + 1) * 2 * OBJECT;
  return note.type === 'eval' ? note.source.text.length * 40 : OBJECT;
}

export function weighChange(change: KeptChange): number {
  switch (change.type) {
    case 'variable':
      return OBJECT + (typeof change.value === 'string' ? change.value.length : 0);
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
