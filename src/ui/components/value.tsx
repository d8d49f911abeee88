import type { ReactNode } from 'react';
import type { Bytes } from '../../engine/text/bytes.ts';
import { widen } from '../../engine/text/utf8.ts';

/** Whitespace, control characters, bytes that are not UTF-8, and characters that draw nothing. */
const UNSEEN = /([\s\p{Cc}\p{Cs}\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069])/u;
const WHITESPACE = new Map([
  [' ', '·'],
  ['\t', '⇥'],
  ['\n', '↵'],
]);

/** As it would be written inside `$'...'`. */
function escapeFor(char: string): string {
  const code = char.charCodeAt(0);
  if (char === '\r') return '\\r';
  if (char === '\x1b') return '\\e';
  const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
  return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
}

/** A value from the engine. Marks are drawn by CSS, so its text, copied or read aloud, is the value. Empty shows `""`. */
export function Value({ text, className = '' }: { text: Bytes; className?: string }): ReactNode {
  const parts = widen(text)
    .split(UNSEEN)
    .map((part, index) => {
      if (index % 2 === 0) return part || null;
      const mark = WHITESPACE.get(part);
      return (
        // biome-ignore lint/suspicious/noArrayIndexKey: characters have no identity but their place
        <span key={index} className={mark ? undefined : 'control'} data-mark={mark ?? escapeFor(part)}>
          {part}
        </span>
      );
    });
  return <span className={`value ${className}`}>{parts}</span>;
}
