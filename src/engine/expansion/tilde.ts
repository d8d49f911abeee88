import { USER } from '../kernel/inode.ts';
import type { Literal } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { textOf } from '../variables/namerefs.ts';
import type { Environment } from './environment.ts';

/** Where a tilde is special: at the start, in an assigned value also after `:`, in `name=...` also after the `=`. */
export type TildeRule = 'none' | 'start' | 'value' | 'assignment';

const HOMES = new Map([
  [USER.name, USER.home],
  ['root', '/root'],
]) as ReadonlyMap<Bytes, Bytes>;

/** What `~`, `~user`, `~+`, `~-` or `~2` stands for, or undefined to leave it. */
export function expandTilde(env: Environment, prefix: Bytes): Bytes | undefined {
  const name = prefix.slice(1);
  if (name === '') return textOf(env.variables, 'HOME') ?? (env.has.bashTildes ? USER.home : undefined);
  if (!env.has.bashTildes) return HOMES.get(name);
  if (name === '+') return textOf(env.variables, 'PWD');
  if (name === '-') return textOf(env.variables, 'OLDPWD');
  if (!/^[+-]?\d+$/.test(name)) return HOMES.get(name);
  return env.directories().at(name[0] === '-' ? Number(name) - 1 : Number(name));
}

/** Cuts a literal so that each tilde prefix stands alone. A prefix must end in the literal or with the word. */
export function isolateTildes(
  literal: Literal,
  rule: Exclude<TildeRule, 'none'>,
  first: boolean,
  last: boolean,
): { node: Literal; tilde: boolean }[] {
  const { text } = literal;
  const runs: { node: Literal; tilde: boolean }[] = [];
  let done = 0;
  const take = (end: number, tilde: boolean): void => {
    const [from, to] = [done, end].map((offset) => Math.min(literal.start + offset, literal.end)) as [number, number];
    if (end > done) runs.push({ node: { type: 'literal', text: text.slice(done, end), start: from, end: to }, tilde });
    done = end;
  };
  for (const { 0: prefix, index } of text.matchAll(/~[^/:]*/g)) {
    const leads = first && index === (rule === 'assignment' ? text.indexOf('=') + 1 : 0);
    const end = index + prefix.length;
    if (!(leads || (rule !== 'start' && text[index - 1] === ':')) || (end === text.length && !last)) continue;
    take(index, false);
    take(end, true);
  }
  if (done === 0) return [{ node: literal, tilde: false }];
  take(text.length, false);
  return runs;
}
