import type { Bytes } from '../engine/text/bytes.ts';
import type { LostVariable } from './records.ts';
import { sameValue, scopeById } from './scopes.ts';
import { get } from './shared-map.ts';
import type { MachineState } from './state.ts';

/** Of the names that a subshell changed in each scope, those whose values its parent does not have. */
export function lostVariables(
  { processes }: MachineState,
  pid: number,
  parent: number,
  changed: ReadonlyMap<number, ReadonlySet<Bytes>>,
): LostVariable[] {
  const lost: LostVariable[] = [];
  for (const [scope, names] of changed) {
    const copy = scopeById(processes.get(pid)?.scopes ?? [], scope);
    const original = scopeById(processes.get(parent)?.scopes ?? [], scope);
    if (!copy || copy.enteredAt !== original?.enteredAt) continue;
    for (const name of names) {
      const inside = get(copy.variables, name);
      const outside = get(original.variables, name);
      // The last `read` of a loop empties its variables, which is as good as leaving them unset.
      const blank = !outside && !inside?.value && !inside?.elements;
      if (!inside?.own && !blank && name !== 'OLDPWD' && !sameValue(inside, outside))
        lost.push({ name, scope, inside, outside });
    }
  }
  return lost;
}
