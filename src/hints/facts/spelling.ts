import type { Bytes } from '../../engine/text/bytes.ts';

/** Whether one letter was added, dropped or changed, or two neighbours were swapped. */
export function isSlip(written: Bytes, known: Bytes): boolean {
  let start = 0;
  while (start < written.length && written[start] === known[start]) start++;
  let [left, right] = [written.slice(start), known.slice(start)];
  while (left && left.at(-1) === right.at(-1)) [left, right] = [left.slice(0, -1), right.slice(0, -1)];
  const longest = Math.max(written.length, known.length);
  // `item1` and `item2`, or `min_x` and `min_y`, are a family.
  if (/\d/.test(left + right) || (/_.$/.test(written) && /_.$/.test(known))) return false;
  if (left.length === 2 && right === `${left[1]}${left[0]}`) return longest >= 3;
  if (left.length + right.length === 1) return longest >= 4;
  if (left.length === 1 && right.length === 1) return start > 0 && longest >= 4;
  // A long name with two letters left out.
  const [shorter, longer] = left.length < right.length ? [left, right] : [right, left];
  const inside = start > 1 && longest >= 7 && start + longer.length < longest + (shorter ? 1 : 0);
  return (
    inside &&
    longer.length - shorter.length === 2 &&
    [...shorter].reduce((at, char) => (at < 0 ? at : longer.indexOf(char, at) + 1 || -1), 0) >= 0
  );
}

/** The name that a word is a slip of, or the same in other capitals. */
export function closestTo(written: Bytes, names: readonly Bytes[]): Bytes | undefined {
  const others = names.filter((name) => name !== written);
  const fold = (name: Bytes): Bytes => name.toLowerCase().replace(/[-_]/g, '');
  return (
    others.find((name) => fold(name) === fold(written)) ??
    others.find((name) => isSlip(written.toLowerCase(), name.toLowerCase()))
  );
}
