import type { Bytes } from './bytes.ts';
import { Memo } from './memo.ts';

const LONGEST = 24;

const copies = new Memo((text: Bytes): Bytes => {
  const holder: Record<Bytes, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] as Bytes;
});

/**
 * The same text as the one copy that JavaScript keeps of each property name. Two such copies compare by address.
 * What is long or ends in a digit is mostly data or a made-up name, and seldom compared often enough to pay for that.
 */
export function intern(text: Bytes): Bytes {
  if (text.length < 2 || text.length > LONGEST) return text;
  const last = text.charCodeAt(text.length - 1);
  return last >= 48 && last <= 57 ? text : copies.get(text);
}
