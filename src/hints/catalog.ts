import { numberBase } from './arithmetic/number-base.ts';
import { arithmeticMisread, arithmeticSurprise, integerDivision, sumIsText } from './arithmetic/silent-arithmetic.ts';
import { arrayAsScalar } from './arrays/array-as-scalar.ts';
import { arrayJoined } from './arrays/array-joined.ts';
import { commasInArray } from './arrays/commas-in-array.ts';
import { arrayNotReplaced, wrongKey } from './arrays/elements.ts';
import { keyOnIndexedArray } from './arrays/key-on-indexed-array.ts';
import { arrayPassedAsOne, gapInArray, indexPastTheEnd, stringAsArray } from './arrays/shapes.ts';
import { subscriptNeedsBraces } from './arrays/subscript-needs-braces.ts';
import { computedNameAssignment } from './assignments/computed-name-assignment.ts';
import { computedNameExpansion } from './assignments/computed-name-expansion.ts';
import { assignmentWithoutEffect, optionWithoutColon, valueInsteadOfName } from './assignments/names-and-values.ts';
import { spacesAroundEquals } from './assignments/spaces-around-equals.ts';
import { lastLineSkipped } from './bytes/last-line-skipped.ts';
import { loopInputEaten } from './bytes/loop-input-eaten.ts';
import {
  mapfileKeepsNewlines,
  messageCaptured,
  readTrimsBlanks,
  substitutionDropsNewlines,
} from './bytes/lost-bytes.ts';
import { readDroppedBackslash } from './bytes/read-dropped-backslash.ts';
import { readMisdirected } from './bytes/reading.ts';
import {
  hereStringForFile,
  inputIgnored,
  outputOverwritesInput,
  overwriteInsteadOfAppend,
  redirectionOrder,
} from './bytes/redirections.ts';
import { printfMismatch } from './data/printf-arguments.ts';
import { greedyMatch, onlyFirstMatch, toolMisread } from './data/tools-surprises.ts';
import { valueAsFormat, valueAsOption, valueAsPattern, valueInSedScript } from './data/values-as-syntax.ts';
import { commandNotFound, shellError, toolError } from './errors/errors.ts';
import { textTakenAsSyntax } from './literal/accidental-syntax.ts';
import { braceRangeWithVariable } from './literal/brace-range-with-variable.ts';
import {
  dollarBeforeDigits,
  dollarInAwk,
  dollarInsideBraces,
  escapeNotInterpreted,
  hereDocumentExpansion,
} from './literal/dollars.ts';
import { singleQuotesKeepDollar } from './literal/single-quotes-keep-dollar.ts';
import { quotedWildcard, syntaxInValue } from './literal/syntax-in-values.ts';
import { listNotMade, missingSubstitution } from './literal/unexpanded.ts';
import { carriageReturn } from './pasted/carriage-return.ts';
import { pastedPrompt } from './pasted/pasted-prompt.ts';
import { typographicCharacter } from './pasted/typographic-character.ts';
import type { Rule } from './rule.ts';
import { argumentsNotPassed, calleeOverwrites, localOutOfScope, trapExpandedEarly } from './scope/functions.ts';
import { exitInSourcedFile, firstArgumentIsName, optindNotReset } from './scope/leftover-state.ts';
import { lostInPipeline } from './scope/lost-in-pipeline.ts';
import { lostInSubstitution } from './scope/lost-in-substitution.ts';
import { misspelledVariable } from './scope/misspelled-variable.ts';
import { namerefCollision } from './scope/nameref-collision.ts';
import { changeInChildScript, exitInSubshell, lostInSubshell, notExported } from './scope/other-processes.ts';
import { prefixAssignmentTooLate } from './scope/prefix-assignment-too-late.ts';
import { bashUnderShHeader, missingFeature } from './shells/features.ts';
import { emptyWordVanished } from './splitting/empty-word-vanished.ts';
import { ifsIsASet } from './splitting/ifs-is-a-set.ts';
import { globWithoutMatch, ifsLeftChanged, listAsOneWord, separatorBecameSpace } from './splitting/lists.ts';
import { unintendedGlob } from './splitting/unintended-glob.ts';
import { wordSplit } from './splitting/word-split.ts';
import { errexitSurprise } from './status/errexit-surprise.ts';
import {
  andOrIsNotIfElse,
  errexitIgnored,
  pipelineStatus,
  returnIsNoValue,
  statusOverwritten,
} from './status/lost-status.ts';
import { errexitMissed, functionEndsInTest, outputIsNotStatus, trapWithoutEffect } from './status/output-or-status.ts';
import { statusMasked } from './status/status-masked.ts';
import { syntaxError } from './syntax/syntax-error.ts';
import { comparedAsText } from './tests/compared-as-text.ts';
import {
  assignmentInCondition,
  conditionCannotChange,
  operatorWithoutSpaces,
  wordIsAlwaysTrue,
} from './tests/constant-tests.ts';
import { quotedRegex } from './tests/quoted-regex.ts';
import { arrayInComparison, nameWithoutDollar, nearlyEqual, textComparedAsNumber } from './tests/wrong-operands.ts';
import {
  numberRangeInBrackets,
  patternInOtherDialect,
  patternTakenLiterally,
  unreachableClause,
} from './tests/wrong-patterns.ts';

/**
 * By id. An id is public: `explain` gives it, and lessons name the ones that they teach. A command that cannot be parsed
 * gets the hint of the first rule that has one.
 */
export const RULES: Record<string, Rule> = {
  // shells
  'missing-feature': missingFeature,
  'bash-under-sh-header': bashUnderShHeader,
  // pasted
  'carriage-return': carriageReturn,
  'pasted-prompt': pastedPrompt,
  'typographic-character': typographicCharacter,
  // assignments
  'computed-name-assignment': computedNameAssignment,
  'computed-name-expansion': computedNameExpansion,
  'value-instead-of-name': valueInsteadOfName,
  'assignment-without-effect': assignmentWithoutEffect,
  'option-without-colon': optionWithoutColon,
  'spaces-around-equals': spacesAroundEquals,
  // splitting
  'glob-without-match': globWithoutMatch,
  'empty-word-vanished': emptyWordVanished,
  'ifs-is-a-set': ifsIsASet,
  'list-as-one-word': listAsOneWord,
  'separator-became-space': separatorBecameSpace,
  'ifs-left-changed': ifsLeftChanged,
  'unintended-glob': unintendedGlob,
  'word-split': wordSplit,
  // arrays
  'wrong-key': wrongKey,
  'array-not-replaced': arrayNotReplaced,
  'array-as-scalar': arrayAsScalar,
  'array-joined': arrayJoined,
  'commas-in-array': commasInArray,
  'key-on-indexed-array': keyOnIndexedArray,
  'string-as-array': stringAsArray,
  'index-past-the-end': indexPastTheEnd,
  'array-passed-as-one': arrayPassedAsOne,
  'gap-in-array': gapInArray,
  'subscript-needs-braces': subscriptNeedsBraces,
  // tests
  'nearly-equal': nearlyEqual,
  'compared-as-text': comparedAsText,
  'operator-without-spaces': operatorWithoutSpaces,
  'word-is-always-true': wordIsAlwaysTrue,
  'condition-cannot-change': conditionCannotChange,
  'assignment-in-condition': assignmentInCondition,
  'quoted-regex': quotedRegex,
  'name-without-dollar': nameWithoutDollar,
  'text-compared-as-number': textComparedAsNumber,
  'array-in-comparison': arrayInComparison,
  'pattern-taken-literally': patternTakenLiterally,
  'number-range-in-brackets': numberRangeInBrackets,
  'pattern-in-other-dialect': patternInOtherDialect,
  'unreachable-clause': unreachableClause,
  // literal
  'list-not-made': listNotMade,
  'missing-substitution': missingSubstitution,
  'text-taken-as-syntax': textTakenAsSyntax,
  'brace-range-with-variable': braceRangeWithVariable,
  'dollar-inside-braces': dollarInsideBraces,
  'dollar-before-digits': dollarBeforeDigits,
  'dollar-in-awk': dollarInAwk,
  'here-document-expansion': hereDocumentExpansion,
  'escape-not-interpreted': escapeNotInterpreted,
  'single-quotes-keep-dollar': singleQuotesKeepDollar,
  'syntax-in-value': syntaxInValue,
  'quoted-wildcard': quotedWildcard,
  // scope
  'optind-not-reset': optindNotReset,
  'first-argument-is-name': firstArgumentIsName,
  'exit-in-sourced-file': exitInSourcedFile,
  'local-out-of-scope': localOutOfScope,
  'callee-overwrites': calleeOverwrites,
  'arguments-not-passed': argumentsNotPassed,
  'trap-expanded-early': trapExpandedEarly,
  'lost-in-pipeline': lostInPipeline,
  'lost-in-substitution': lostInSubstitution,
  'misspelled-variable': misspelledVariable,
  'nameref-collision': namerefCollision,
  'not-exported': notExported,
  'change-in-child-script': changeInChildScript,
  'lost-in-subshell': lostInSubshell,
  'exit-in-subshell': exitInSubshell,
  'prefix-assignment-too-late': prefixAssignmentTooLate,
  // status
  'function-ends-in-test': functionEndsInTest,
  'output-is-not-status': outputIsNotStatus,
  'errexit-missed': errexitMissed,
  'trap-without-effect': trapWithoutEffect,
  'errexit-surprise': errexitSurprise,
  'status-overwritten': statusOverwritten,
  'and-or-is-not-if-else': andOrIsNotIfElse,
  'errexit-ignored': errexitIgnored,
  'pipeline-status': pipelineStatus,
  'return-is-no-value': returnIsNoValue,
  'status-masked': statusMasked,
  // bytes
  'read-misdirected': readMisdirected,
  'last-line-skipped': lastLineSkipped,
  'loop-input-eaten': loopInputEaten,
  'read-trims-blanks': readTrimsBlanks,
  'substitution-drops-newlines': substitutionDropsNewlines,
  'message-captured': messageCaptured,
  'mapfile-keeps-newlines': mapfileKeepsNewlines,
  'read-dropped-backslash': readDroppedBackslash,
  'output-overwrites-input': outputOverwritesInput,
  'overwrite-instead-of-append': overwriteInsteadOfAppend,
  'redirection-order': redirectionOrder,
  'here-string-for-file': hereStringForFile,
  'input-ignored': inputIgnored,
  // arithmetic
  'arithmetic-misread': arithmeticMisread,
  'number-base': numberBase,
  'integer-division': integerDivision,
  'sum-is-text': sumIsText,
  'arithmetic-surprise': arithmeticSurprise,
  // data
  'printf-mismatch': printfMismatch,
  'greedy-match': greedyMatch,
  'only-first-match': onlyFirstMatch,
  'tool-misread': toolMisread,
  'value-as-format': valueAsFormat,
  'value-as-option': valueAsOption,
  'value-in-sed-script': valueInSedScript,
  'value-as-pattern': valueAsPattern,
  // syntax
  'syntax-error': syntaxError,
  // errors
  'command-not-found': commandNotFound,
  'shell-error': shellError,
  'tool-error': toolError,
};

/** The explanations of errors. A hint of another rule on the same step says it better. */
export const GENERAL: ReadonlySet<string> = new Set(['command-not-found', 'shell-error', 'tool-error']);

/** These are often the symptom of another mistake, and then stand under it. */
export const SECONDARY: ReadonlySet<string> = new Set(['empty-word-vanished', 'loop-input-eaten']);
