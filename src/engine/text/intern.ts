import type { Bytes } from './bytes.ts';

const LONGEST = 64;

/** The same text as the one copy that JavaScript keeps of each property name. Two such copies compare by address. */
export function intern(text: Bytes): Bytes {
  if (text.length < 2 || text.length > LONGEST) return text;
  const holder: Record<Bytes, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] as Bytes;
}
