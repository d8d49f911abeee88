import type { Variables } from './store.ts';
import { EXPORT, FROM_PREFIX, type Variable, WATCHED } from './variable.ts';

/**
 * A local of the running function stays in its scope, unset. Any other variable goes, and so uncovers the one that it
 * hid: that is how a function can reach past its caller's local.
 */
export function unsetVariable(variables: Variables, variable: Variable): void {
  const { scope } = variable;
  const { options, has } = variables.host;
  // To dash, a prefix assignment is a local too.
  const local = scope.kind === 'function' || (scope.kind === 'temporary' && has.ashPrefixes);
  const stays = local && (scope === variables.local || options.localvar_unset);
  if (!stays) variables.remove(variable);
  else
    variables.setValue(
      variable,
      undefined,
      variable.flags & (WATCHED | (variable.flags & FROM_PREFIX ? EXPORT | FROM_PREFIX : 0)),
    );
}
