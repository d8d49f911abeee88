import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { textOf } from '../facts/source.ts';
import { expansionsIn, isSubstitution } from '../facts/words.ts';
import type { Advice, Finding } from '../rule.ts';

/** Where an error happened. */
export interface Scene {
  entry: Entry;
  run: Replay;
  /** The builtin or tool that complained, or else the command's name. */
  command: Bytes;
  argv: readonly Bytes[];
}

export interface Explanation extends Advice, Pick<Finding, 'spoils' | 'misses' | 'lacks'> {
  /** Absent: the whole command. */
  span?: Span | undefined;
  /** It says no more than that something is missing. */
  plain?: boolean;
}

/** One explanation for each kind, so that a new kind does not compile until it has one. */
export type Explainers<Cause extends { kind: string }, Result = Explanation | Sentence> = {
  [Kind in Cause['kind']]: (cause: Extract<Cause, { kind: Kind }>, scene: Scene) => Result;
};

/** The word that became this argument, or has it among its fields. */
export function wordGiving(text: Bytes, { entry }: Scene): WordTrace | undefined {
  return entry.step.words.findLast(({ fields }) => fields.includes(text));
}

export function shownText(text: Bytes): Sentence {
  return text === '' ? say`empty` : value(text);
}

/** A sentence with a space before it that says which expansion gave a text, or none if it was written so. */
export function whence(text: Bytes, scene: Scene): Sentence {
  const { entry, run } = scene;
  const piece = wordGiving(text, scene)?.pieces.find(({ part }) => isSubstitution(part));
  if (!piece) return [];
  const { part } = piece;
  if (part.type !== 'parameter') return say` That came from the output of ${code(textOf(entry, part))}.`;
  const assigner = run.assignerOf(part.name, entry);
  if (/^\d+$/.test(part.name) && Number(part.name) > run.args.length)
    return say` ${code(part.text)} is empty, since ${missingArgument(part.name, scene)}.`;
  if (!run.variable(part.name) && /^[A-Za-z_]/.test(part.name)) return say` ${code(part.text)} is not set.`;
  return say` That came from ${code(part.text)}${assigner ? `, which was set on line ${assigner.step.line}` : ''}.`;
}

export function missingArgument(number: Bytes, { entry, run }: Scene): Sentence {
  const call = run.callAround(entry);
  return say`${call ? code(call.step.argv?.[0] ?? '') : 'the script'} was given no argument${number === '1' ? 's' : ` number ${number}`}`;
}

/** The first expansion of the step that gave nothing, in words. */
export function emptyExpansion(scene: Scene): Sentence | undefined {
  const { entry } = scene;
  const found = expansionsIn(entry.step.words).find((next) => 'result' in next && !next.result?.length);
  if (!found) return undefined;
  const written = code(textOf(entry, found.part));
  if (found.type !== 'parameter') return say`${written} printed nothing`;
  if (/^[\d@*]+$/.test(found.part.name) && found.value?.length !== 0)
    return say`${written} is empty, since ${missingArgument(found.part.name, scene)}`;
  return say`${written} is ${found.value === undefined ? 'not set' : 'empty'}`;
}

/** Why a text is no whole number, and what to do about it. */
export function notWhole(text: Bytes, scene: Scene): Sentence {
  const from = whence(text, scene);
  const variable = /^[A-Za-z_]\w*$/.test(text) && from.length === 0 ? scene.run.variable(text) : undefined;
  if (text === '')
    return say`it got an empty word.${from} Check the value first, or give a default, as in ${code('${n:-0}')}.`;
  if (variable)
    return say`it got the word ${value(text)} itself: the ${code('$')} is missing. Write ${code(`"$${text}"`)}.`;
  if (/^-?\d*[.,]\d+$/.test(text))
    return say`${value(text)} has a fraction.${from} For decimals, use ${code('awk')} or ${code('bc')}.`;
  if (/^[\d\s]+$/.test(text) && text.trim().includes('\n'))
    return say`${value(text)} is several lines, each with a number.${from}`;
  if (/^\s*\d+ +\S+$/.test(text))
    return say`${value(text)} has a word after its digits.${from} If that is a file's name from ${code('wc')}, use ${code('wc -l < file')}.`;
  if (/^[\d\s()]+([-+*/%][\d\s()]+)+$/.test(text) && /[+*]| /.test(text))
    return say`${value(text)} is an expression that nothing worked out.${from} Calculate it with ${code('$(( ))')}.`;
  const [, digits, unit] = /^(-?\d+)(\D+)$/.exec(text) ?? [];
  if (digits && unit)
    return say`${value(text)} has ${value(unit)} after its digits.${from} Cut that off first, as with ${code('${n%%[!0-9]*}')}.`;
  return say`${value(text)} is not a number.${from}`;
}
