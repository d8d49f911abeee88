import { encodeLink } from '../../snippet/encode-link.ts';
import { type Link, LinkError } from '../../snippet/link.ts';

/** A link's fragment, or the reason why there can be none. */
export function tryEncode(link: Link): string | LinkError {
  try {
    return encodeLink(link);
  } catch (error) {
    if (error instanceof LinkError) return error;
    throw error;
  }
}
