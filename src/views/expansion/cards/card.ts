import type { Note } from '../../../engine/trace/events.ts';
import { capital, type Sentence } from '../../sentence.ts';
import type { Explanation, Fact } from '../model.ts';

export type NoteOf<Type> = Extract<Note, { type: Type }>;

/** `facts` are in view, and `folded` ones behind a click. */
export function card(title: Sentence, why: Sentence, facts: Fact[] = [], folded?: Explanation['folded']): Explanation {
  return { title, why: capital(why), facts, folded, inner: [] };
}

/** A card that is true but seldom what a reader came for. */
export function minor(explanation: Explanation, isMinor = true): Explanation {
  return { ...explanation, minor: isMinor };
}
