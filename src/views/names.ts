import type { Bytes } from '../engine/text/bytes.ts';
import type { ProcessRole, Target } from '../engine/trace/changes.ts';
import { elementsOf, isArray, type Scope, type Variable } from '../journal/scopes.ts';
import { entries, sizeOf } from '../journal/shared-map.ts';
import { clip, code, ELLIPSIS, type Sentence, say } from './sentence.ts';

export const ROLE_NAMES: Record<ProcessRole, string> = {
  shell: 'shell',
  program: 'program',
  subshell: '( ) subshell',
  pipeline: 'pipeline stage',
  'command-substitution': '$( ) subshell',
  'process-substitution': 'process substitution',
  background: 'background job',
  coprocess: 'coprocess',
};

/** Past this many keys, working out Bash's order takes too long to follow a slider. */
export const ORDERED_KEYS = 10_000;

export function scopeName(scope: Scope): Sentence {
  if (scope.kind === 'global') return ['Global'];
  return scope.kind === 'function' ? code(scope.name) : say`the prefix of ${code(scope.name || 'this command')}`;
}

/** A value on one line: a scalar as it is, an array as it could be assigned. Absent where it is unset. */
export function summary(variable: Variable | undefined, size = 80): Bytes | undefined {
  if (variable?.value === undefined) return undefined;
  if (!isArray(variable)) return clip(variable.value, size);
  const total = sizeOf(variable.elements);
  const ordered = variable.attributes.includes('A') && total <= ORDERED_KEYS;
  const first = ordered
    ? elementsOf(variable).slice(0, 12)
    : entries(variable.elements, 0, 12).map(([key, { value }]) => [key, value] as const);
  const words = first.map(([key, value], at) => {
    const word = /^[^\s"'()]+$/.test(value.slice(0, size)) ? clip(value, size) : `"${clip(value, size)}"`;
    return key === `${at}` && !ordered ? word : `[${clip(key, size)}]=${word}`;
  });
  if (total > first.length) words.push(ELLIPSIS);
  return `(${clip(words.join(' '), size)})`;
}

/** Whether what is written there reaches the reader's eyes. */
export function isScreen(target: Target): boolean {
  return target.kind === 'terminal' || (target.kind === 'device' && !target.path.startsWith('/'));
}
