import { FEATURES, type Feature, type FeatureFacts } from '../../engine/dialect/features.ts';
import { DEFAULT_SHELL, isAvailable, type ShellName } from '../../engine/dialect/shells.ts';
import { findFeatures } from '../../engine/syntax/features.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Sentence } from '../../views/sentence.ts';
import { applyFix } from '../apply.ts';
import type { Advice } from '../rule.ts';

/** Advice shows some features as a fragment that is no command. */
const FRAGMENTS: [RegExp, Feature][] = [
  [/\[\[|=~/, 'doubleBrackets'],
  [/(?<!\$)\(\(/, 'arithmeticCommand'],
  [/<<</, 'hereStrings'],
  [/<\(/, 'processSubstitution'],
  [/\[[@*]\]|\+=\(|BASH_REMATCH|PIPESTATUS/, 'arrays'],
  [/10#|16#|\*\*/, 'arithmeticOperators'],
  [/pipefail/, 'pipefail'],
];

function featuresIn(text: Bytes): Feature[] {
  return findFeatures(text).map(({ feature }) => feature);
}

export function lacks(shell: ShellName, feature: Feature): boolean {
  return !isAvailable(FEATURES[feature] as FeatureFacts, shell);
}

function sentencesOf(message: Sentence): Sentence[] {
  const sentences: Sentence[] = [[]];
  for (const part of message) {
    const [first = '', ...rest] = typeof part === 'string' ? part.split(/(?<=\.)(?= )/) : [part];
    sentences.at(-1)?.push(first);
    for (const next of rest) sentences.push([next]);
  }
  return sentences;
}

/** Leaves out the fix and the sentences that advise what the shell lacks. The first says what happened, and stays. */
export function withinShell(advice: Advice, shell: ShellName, source: Bytes): Advice {
  if (shell === DEFAULT_SHELL || advice.shell) return advice;
  const advises = (part: Sentence[number]): boolean => {
    if (typeof part === 'string' || !('code' in part)) return false;
    const fragments = FRAGMENTS.flatMap(([pattern, feature]) => (pattern.test(part.code) ? feature : []));
    return [...fragments, ...featuresIn(`${part.code} x`)].some((feature) => lacks(shell, feature));
  };
  const missing = (text: Bytes): number => featuresIn(text).filter((feature) => lacks(shell, feature)).length;
  const { message, fix } = advice;
  return {
    message: sentencesOf(message)
      .filter((sentence, at) => at === 0 || !sentence.some(advises))
      .flat(),
    fix: fix && missing(applyFix(source, fix)) <= missing(source) ? fix : undefined,
  };
}
