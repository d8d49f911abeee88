import { numberBase } from './arithmetic/number-base.ts';
import { arrayAsScalar } from './arrays/array-as-scalar.ts';
import { arrayJoined } from './arrays/array-joined.ts';
import { commasInArray } from './arrays/commas-in-array.ts';
import { keyOnIndexedArray } from './arrays/key-on-indexed-array.ts';
import { subscriptNeedsBraces } from './arrays/subscript-needs-braces.ts';
import { computedNameAssignment } from './assignments/computed-name-assignment.ts';
import { computedNameExpansion } from './assignments/computed-name-expansion.ts';
import { spacesAroundEquals } from './assignments/spaces-around-equals.ts';
import { lastLineSkipped } from './bytes/last-line-skipped.ts';
import { loopInputEaten } from './bytes/loop-input-eaten.ts';
import { readDroppedBackslash } from './bytes/read-dropped-backslash.ts';
import { braceRangeWithVariable } from './literal/brace-range-with-variable.ts';
import { singleQuotesKeepDollar } from './literal/single-quotes-keep-dollar.ts';
import { carriageReturn } from './pasted/carriage-return.ts';
import { pastedPrompt } from './pasted/pasted-prompt.ts';
import { typographicCharacter } from './pasted/typographic-character.ts';
import type { Rule } from './rule.ts';
import { lostInPipeline } from './scope/lost-in-pipeline.ts';
import { lostInSubstitution } from './scope/lost-in-substitution.ts';
import { misspelledVariable } from './scope/misspelled-variable.ts';
import { namerefCollision } from './scope/nameref-collision.ts';
import { prefixAssignmentTooLate } from './scope/prefix-assignment-too-late.ts';
import { emptyWordVanished } from './splitting/empty-word-vanished.ts';
import { ifsIsASet } from './splitting/ifs-is-a-set.ts';
import { unintendedGlob } from './splitting/unintended-glob.ts';
import { wordSplit } from './splitting/word-split.ts';
import { errexitSurprise } from './status/errexit-surprise.ts';
import { statusMasked } from './status/status-masked.ts';
import { syntaxError } from './syntax/syntax-error.ts';
import { comparedAsText } from './tests/compared-as-text.ts';
import { quotedRegex } from './tests/quoted-regex.ts';

/** By id. An id is public: `explain` gives it, and lessons name the ones that they teach. */
export const RULES: Record<string, Rule> = {
  'word-split': wordSplit,
  'unintended-glob': unintendedGlob,
  'empty-word-vanished': emptyWordVanished,
  'lost-in-pipeline': lostInPipeline,
  'lost-in-substitution': lostInSubstitution,
  'loop-input-eaten': loopInputEaten,
  'array-as-scalar': arrayAsScalar,
  'subscript-needs-braces': subscriptNeedsBraces,
  'array-joined': arrayJoined,
  'commas-in-array': commasInArray,
  'key-on-indexed-array': keyOnIndexedArray,
  'spaces-around-equals': spacesAroundEquals,
  'computed-name-assignment': computedNameAssignment,
  'computed-name-expansion': computedNameExpansion,
  'nameref-collision': namerefCollision,
  'status-masked': statusMasked,
  'number-base': numberBase,
  'compared-as-text': comparedAsText,
  'quoted-regex': quotedRegex,
  'brace-range-with-variable': braceRangeWithVariable,
  'prefix-assignment-too-late': prefixAssignmentTooLate,
  'ifs-is-a-set': ifsIsASet,
  'read-dropped-backslash': readDroppedBackslash,
  'last-line-skipped': lastLineSkipped,
  'single-quotes-keep-dollar': singleQuotesKeepDollar,
  'misspelled-variable': misspelledVariable,
  'errexit-surprise': errexitSurprise,
  'carriage-return': carriageReturn,
  'typographic-character': typographicCharacter,
  'pasted-prompt': pastedPrompt,
  'syntax-error': syntaxError,
};

/** The explanations of errors. A hint of another rule on the same step says it better. */
export const GENERAL: ReadonlySet<string> = new Set(['command-not-found', 'shell-error', 'tool-error']);

/** These are often the symptom of another mistake, and then stand under it. */
export const SECONDARY: ReadonlySet<string> = new Set(['empty-word-vanished', 'loop-input-eaten']);
