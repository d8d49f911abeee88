import type { Bytes } from './bytes.ts';
import { Memo } from './memo.ts';

const LONGEST = 32;

const copies = new Memo((text: Bytes): Bytes => {
  const holder: Record<Bytes, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] as Bytes;
});

/**
 * The same text as the one copy that JavaScript keeps of each property name. Two such copies compare by address.
 * What is long or starts with a digit is data, which is seldom compared.
 */
export function intern(text: Bytes): Bytes {
  if (text.length < 2 || text.length > LONGEST) return text;
  const first = text.charCodeAt(0);
  return first >= 48 && first <= 57 ? text : copies.get(text);
}
