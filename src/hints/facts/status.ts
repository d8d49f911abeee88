import type { Decision } from '../../engine/trace/decisions.ts';
import type { Entry } from '../../journal/records.ts';
import type { Replay } from './replay.ts';
import { commandOf, isTestCommand, namesRead } from './words.ts';

/** What compares text in the place of an operator for numbers. */
export const TEXT_OPERATORS: ReadonlyMap<string, string> = new Map(Object.entries({ '-eq': '=', '-ne': '!=' }));

export function decisionOf<Type extends Decision['type']>(
  { decisions }: Entry,
  wanted: Type,
): Extract<Decision, { type: Type }> | undefined {
  return decisions.find((decision): decision is Extract<Decision, { type: Type }> => decision.type === wanted);
}

export function isQuestion(decision: Decision): boolean {
  return decision.type === 'loop-end'
    ? decision.end.by === 'test'
    : /^(link|branch|another-turn|negation)$/.test(decision.type);
}

/** Whether a step's status chose what ran next. */
export function isAsked({ decisions }: Entry): boolean {
  return decisions.some(isQuestion);
}

export function isTest(entry: Entry): boolean {
  return entry.step.kind === 'conditional' || isTestCommand(entry);
}

export function isPrint(entry: Entry): boolean {
  return /^(echo|printf)$/.test(commandOf(entry));
}

/** The first command after a step that is outside it, and outside the subshells that had begun by then. */
export function stepAfter(entry: Entry, { journal: { entries } }: Replay): Entry | undefined {
  return entries
    .slice(entry.index + 1, entry.index + 200)
    .find((next) => next.previous === entry && next.kind === 'command');
}

export function readsStatus(entry: Entry | undefined): boolean {
  return entry !== undefined && namesRead(entry).some((name) => name === '?' || name === 'PIPESTATUS');
}
