import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../engine/trace/records.ts';
import { lookUp } from '../../engine/trace/scopes.ts';
import { get } from '../../engine/trace/shared-map.ts';
import { code, say } from '../../engine/trace/views/sentence.ts';
import type { Rule } from '../rule.ts';
import { commandOf } from '../words.ts';

const DECLARES = /^(local|declare|typeset)$/;

/** `fill() { local -n out=$1; local list; }; fill list`, and the circle of `local -n list=list`. */
export const namerefCollision: Rule = (report, run) => {
  /** For each call, its namerefs that point at a name from its arguments. */
  const namerefs = new WeakMap<Entry, Map<Bytes, Bytes>>();
  const remedy = say`Give the function's own variables names that no caller would choose, as with a prefix.`;
  return {
    step(entry) {
      if (entry.step.command !== 'builtin' || !DECLARES.test(commandOf(entry))) return;
      const { argv = [], notes } = entry.step;
      let call = entry.parent;
      while (call && call.step.command !== 'function') call = call.parent;
      const made = argv.some((argument) => /^-\w*n/.test(argument))
        ? argv.map((argument) => argument.split(/[=[]/))
        : [];
      for (const [name = '', target] of made) {
        if (name === target && notes.some(({ type }) => type === 'error')) {
          report({
            at: entry,
            span: entry.step,
            advise: () => ({
              message: say`The nameref ${code(name)} was pointed at a variable that is also called ${code(name)}, so it refers to itself. ${call ? remedy : 'Give it another name.'}`,
            }),
          });
        } else if (call && target && call.step.argv?.includes(target, 1)) {
          namerefs.set(call, (namerefs.get(call) ?? new Map<Bytes, Bytes>()).set(name, target));
        }
      }
      const pointing = call && namerefs.get(call);
      if (!call || !pointing) return;
      const { scopes } = run;
      const own = scopes.findLastIndex(({ kind }) => kind === 'function');
      const body = run.calledBody(call) ?? '';
      for (const [name, target] of pointing) {
        if (!get(scopes[own]?.variables, target) || !/^\w+$/.test(name)) continue;
        pointing.delete(name);
        // A function may also choose among its own locals by name: then the caller has none, and nothing is passed back.
        const assigned = body.match(new RegExp(`(?<![\\w\${-])${name}\\b`, 'g')) ?? [];
        if (assigned.length < 2 && !lookUp(scopes.slice(0, own), target)) continue;
        const caller = code(commandOf(call));
        report({
          at: entry,
          span: entry.step,
          advise: () => ({
            message: say`The nameref ${code(name)} points at ${code(target)}, but ${caller} has a local of that name, so it reaches the local and not the caller's variable. ${remedy}`,
          }),
        });
      }
    },
  };
};
