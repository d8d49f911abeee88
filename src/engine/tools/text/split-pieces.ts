import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';

/** The offset just past the first separator from `from` on, or the end. */
function lineEnd(text: Bytes, separator: Bytes, from: number): number {
  return text.indexOf(separator, from) + 1 || text.length;
}

function* cutAt(text: Bytes, endOf: (start: number) => number): Generator<Bytes> {
  for (let start = 0; start < text.length; ) yield text.slice(start, (start = endOf(start)));
}

/** The ways of `split` that take a size. */
export const BY_SIZE = {
  lines: (text, count, separator) =>
    cutAt(text, (start) => {
      let end = start;
      for (let left = count; left > 0 && end < text.length; left--) end = lineEnd(text, separator, end);
      return end;
    }),
  bytes: (text, size) => cutAt(text, (start) => start + size),
  lineBytes: (text, size, separator) =>
    cutAt(text, (start) => {
      const whole = text.slice(start, start + size).lastIndexOf(separator) + 1;
      return start + (start + size > text.length ? size : whole || size);
    }),
} satisfies Record<string, (text: Bytes, size: number, separator: Bytes) => Iterable<Bytes>>;

/** `-n`: so many pieces, of equal size, or with whole lines (`l`), or with the lines dealt out in turn (`r`). */
export function chunks(text: Bytes, count: number, kind: string | undefined, separator: Bytes): Bytes[] {
  checkLimit('array size', count);
  if (kind === 'r') {
    const pieces = new Array<Bytes>(count).fill('');
    let at = 0;
    for (const line of BY_SIZE.lines(text, 1, separator)) pieces[at++ % count] += line;
    return pieces;
  }
  const size = Math.max(Math.floor(text.length / count), 1);
  let start = 0;
  return Array.from({ length: count }, (_, at) => {
    const limit = at === count - 1 ? text.length : (at + 1) * size;
    const end = kind !== 'l' ? limit : limit <= start ? start : lineEnd(text, separator, limit - 1);
    return text.slice(start, (start = end));
  });
}
