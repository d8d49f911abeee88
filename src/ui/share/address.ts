import { encodeLink, type Link, LinkError } from '../../snippet/link.ts';

/** This site, without a mode or a fragment. */
export function siteAddress(): string {
  return location.href.replace(/[?#].*/s, '');
}

/** A link's fragment, or the reason why there can be none. */
export function tryEncode(link: Link): string | LinkError {
  try {
    return encodeLink(link);
  } catch (error) {
    if (error instanceof LinkError) return error;
    throw error;
  }
}
