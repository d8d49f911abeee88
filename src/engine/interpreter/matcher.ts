import { withCarets } from '../expansion/filename.ts';
import { GlobCache } from '../expansion/parameter/patterns.ts';
import type { Protect } from '../expansion/pieces.ts';
import { compileText, type TextExpander } from '../expansion/word.ts';
import { type Eventually, later } from '../kernel/task.ts';
import type { Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Shell } from './shell.ts';

/** `set -x` shows a backslash before every quoted character. */
const escapeAll: Protect = (text) => text.replace(/[^\x80-\xbf]/g, '\\$&');

type Show = (shell: Shell, subject: Bytes, pattern: Bytes) => void;

/** A pattern of `case` or `[[ == ]]`. Under `set -x`, `show` hears the pattern before it is matched. */
export class Matcher {
  private readonly expand: TextExpander;
  private readonly globs = new GlobCache();

  constructor(
    private readonly word: Word,
    private readonly operator: Bytes,
    private readonly show: Show | undefined,
  ) {
    this.expand = compileText(word, 'pattern');
  }

  matches(shell: Shell, subject: Bytes): Eventually<boolean> {
    const expand =
      this.show && shell.options.xtrace ? compileText(this.word, 'pattern', undefined, escapeAll) : this.expand;
    const pattern = expand(shell, shell.step?.words);
    return typeof pattern === 'string'
      ? this.match(shell, subject, pattern)
      : later(pattern, matchLater, this, shell, subject);
  }

  match(shell: Shell, subject: Bytes, pattern: Bytes): boolean {
    const { word, operator } = this;
    const { extglob, nocasematch, xtrace: tracing } = shell.options;
    if (tracing) this.show?.(shell, subject, pattern);
    const extended = extglob || (operator !== 'case' && shell.has.conditionalExtglob);
    const matched = this.globs.get(withCarets(shell, pattern), extended, nocasematch, shell.utf8).matches(subject);
    shell.step?.notes.push({ type: 'match', word, operator, subject, pattern, nocase: nocasematch, matched });
    return matched;
  }
}

function matchLater(pattern: Bytes, matcher: Matcher, shell: Shell, subject: Bytes): boolean {
  return matcher.match(shell, subject, pattern);
}
