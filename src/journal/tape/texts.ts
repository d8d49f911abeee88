import type { Bytes } from '../../engine/text/bytes.ts';
import type { Reader, Tape } from './tape.ts';
import { weighTexts } from './weight.ts';

/** A longer list is kept as it is. */
export const LONG = 64;

export function writeTexts(tape: Tape, texts: readonly Bytes[] | undefined): void {
  tape.optional(texts?.length);
  if (!texts) return;
  const count = texts.length;
  if (count > LONG) {
    tape.value(texts);
    tape.weight += weighTexts(texts);
  } else for (let at = 0; at < count; at++) tape.value(texts[at]);
}

export function readTexts<Texts extends readonly Bytes[] | undefined>(reader: Reader): Texts {
  const count = reader.optional();
  if (count === undefined) return undefined as Texts;
  return count > LONG ? reader.value() : (reader.list(() => reader.value(), count) as never);
}
