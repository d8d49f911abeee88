import type { Rule } from '../rule.ts';
import { arrayAsScalar } from './array-as-scalar.ts';
import { arrayJoined } from './array-joined.ts';
import { braceRangeWithVariable } from './brace-range-with-variable.ts';
import { carriageReturn } from './carriage-return.ts';
import { commasInArray } from './commas-in-array.ts';
import { comparedAsText } from './compared-as-text.ts';
import { computedNameAssignment } from './computed-name-assignment.ts';
import { computedNameExpansion } from './computed-name-expansion.ts';
import { emptyWordVanished } from './empty-word-vanished.ts';
import { errexitSurprise } from './errexit-surprise.ts';
import { ifsIsASet } from './ifs-is-a-set.ts';
import { keyOnIndexedArray } from './key-on-indexed-array.ts';
import { lastLineSkipped } from './last-line-skipped.ts';
import { loopInputEaten } from './loop-input-eaten.ts';
import { lostInPipeline } from './lost-in-pipeline.ts';
import { lostInSubstitution } from './lost-in-substitution.ts';
import { misspelledVariable } from './misspelled-variable.ts';
import { namerefCollision } from './nameref-collision.ts';
import { numberBase } from './number-base.ts';
import { pastedPrompt } from './pasted-prompt.ts';
import { prefixAssignmentTooLate } from './prefix-assignment-too-late.ts';
import { quotedRegex } from './quoted-regex.ts';
import { readDroppedBackslash } from './read-dropped-backslash.ts';
import { singleQuotesKeepDollar } from './single-quotes-keep-dollar.ts';
import { spacesAroundEquals } from './spaces-around-equals.ts';
import { statusMasked } from './status-masked.ts';
import { subscriptNeedsBraces } from './subscript-needs-braces.ts';
import { typographicCharacter } from './typographic-character.ts';
import { unintendedGlob } from './unintended-glob.ts';
import { wordSplit } from './word-split.ts';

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
};
