import { LimitError } from '../../engine/limits.ts';
import { compileGlob, hasGlobCharacters } from '../../engine/pattern/glob.ts';
import { compileRegex, RegexError, type RegexOptions } from '../../engine/pattern/regex.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Replay } from './replay.ts';

/** A pattern that is not valid, or takes too long, matches nothing. */
function attempt(match: () => boolean): boolean {
  try {
    return match();
  } catch (error) {
    if (error instanceof RegexError || error instanceof LimitError) return false;
    throw error;
  }
}

/** As `=~` would. */
export function matchesRegex(regex: Bytes, subject: Bytes, syntax: RegexOptions['syntax'] = 'extended'): boolean {
  return attempt(() => compileRegex(regex, { syntax, utf8: true }).test(subject));
}

export function matchesGlob(pattern: Bytes, subject: Bytes): boolean {
  return attempt(() => compileGlob(pattern, { extglob: true, nocase: false, utf8: true }).matches(subject));
}

/** The files that a text would have matched as a pattern, if only its last part is one. */
export function filesLike(text: Bytes, run: Replay): Bytes[] {
  const at = text.lastIndexOf('/') + 1;
  if (!hasGlobCharacters(text.slice(at), false) || text.length > 200) return [];
  return run.namesIn(text.slice(0, at)).filter((name) => name[0] !== '.' && matchesGlob(text.slice(at), name));
}
