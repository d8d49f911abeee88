/** Where a program's regular expressions depart from those of `regcomp`. */
export interface Traits {
  /** What `*a` means. `empty`: the operator repeats nothing. Absent: an error, in extended syntax. */
  leadingRepeat?: 'literal' | 'ignored' | 'empty';
  /** `a**` is allowed in basic syntax too. */
  doubleRepeat?: boolean;
  /** A `{` that starts no interval is text, in extended syntax. */
  looseIntervals?: boolean;
  /** `[z-a]` matches nothing, and is no error. */
  emptyRanges?: boolean;
  /** `+` and `?` need no backslash in basic syntax. */
  barePlus?: boolean;
  /** `[\]]` holds a bracket. */
  escapesInBrackets?: boolean;
  /** A newline separates alternatives. */
  newlineIsChoice?: boolean;
  dotSkipsNewline?: boolean;
  /** `^` and `$` match at each line, while `[^a]` still matches a newline. */
  lineAnchors?: boolean;
  /** `word-operators` are `\w`, `\b` and their kin; `optional-operators` are `\+`, `\?` and `\|`. */
  lacks?: readonly ('intervals' | 'classes' | 'back-references' | 'word-operators' | 'optional-operators')[];
}

const EMACS: Traits = { barePlus: true, doubleRepeat: true, emptyRanges: true, lacks: ['intervals', 'classes'] };
const LENIENT: Traits = { leadingRepeat: 'literal', doubleRepeat: true };
const AWK: Traits = { leadingRepeat: 'literal', looseIntervals: true, escapesInBrackets: true };

const TABLE = {
  grep: { leadingRepeat: 'empty', doubleRepeat: true, looseIntervals: true },
  sed: {},
  awk: { ...AWK, lacks: ['back-references'] },
  /** Also that of `nl`. */
  expr: { ...LENIENT, emptyRanges: true },
  tac: { ...EMACS, dotSkipsNewline: true, lineAnchors: true },
  // The rest are the C library's, by their names for `find -regextype`.
  'findutils-default': EMACS,
  emacs: { ...EMACS, dotSkipsNewline: true },
  'gnu-awk': AWK,
  'posix-awk': { looseIntervals: true, escapesInBrackets: true, lacks: ['word-operators'] },
  'old-awk': { ...AWK, lacks: ['intervals', 'back-references', 'word-operators'] },
  'plain-grep': { ...LENIENT, newlineIsChoice: true },
  egrep: { leadingRepeat: 'ignored', looseIntervals: true, newlineIsChoice: true },
  'posix-minimal-basic': { ...LENIENT, lacks: ['optional-operators'] },
} satisfies Record<string, Traits>;

export type RegexDialect = keyof typeof TABLE;
export const REGEX_DIALECTS: Record<RegexDialect, Traits> = TABLE;
