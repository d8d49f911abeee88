import type { Bytes } from '../engine/text/bytes.ts';

/** Tells whether the editor still holds the text that ran, without sending that text to and fro. */
export function fingerprint(text: Bytes): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
