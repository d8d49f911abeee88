import { LOCALIZING_BUILTINS } from '../../engine/syntax/names.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { lookUp } from '../../journal/scopes.ts';
import { get } from '../../journal/shared-map.ts';
import { code, say } from '../../views/sentence.ts';
import { textOf } from '../facts/source.ts';
import { commandOf, soleParameter } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

const ASSIGNS_BY_NAME = /^(printf|read|mapfile|readarray)$/;

/** `fill() { local -n out=$1; local list; }; fill list`, the circle of `local -n list=list`, and `printf -v "$1"`. */
export const namerefCollision: Rule = (report, run) => {
  /** For each call, its namerefs that point at a name from its arguments. */
  const namerefs = new WeakMap<Entry, Map<Bytes, Bytes>>();
  const remedy = say`Give the function's own variables names that no caller would choose, as with a prefix.`;
  return {
    word({ word, role, fields: [target] }, entry) {
      if (role !== 'argument' || !target || !soleParameter(word) || !ASSIGNS_BY_NAME.test(commandOf(entry))) return;
      const call = run.callAround(entry);
      if (!call?.step.argv?.includes(target, 1)) return;
      const own = run.scopes.findLast(({ kind }) => kind === 'function');
      if ((get(own?.variables, target)?.changedAt ?? 0) <= entry.opened) return;
      // A function that reads the variable back was choosing among its own locals.
      const body = run.calledBody(call) ?? '';
      const rest = body.slice(body.lastIndexOf(textOf(entry)) + entry.step.end - entry.step.start);
      if (new RegExp(`\\$\\{?(${target}\\b|!)`).test(rest)) return;
      report({
        at: entry,
        span: word,
        advise: () => ({
          message: say`${code(word.text)} names ${code(target)}, but ${code(commandOf(call))} has a local of that name, so ${code(commandOf(entry))} set the local and not the caller's variable. ${remedy}`,
        }),
      });
    },
    step(entry) {
      if (entry.step.command !== 'builtin' || !LOCALIZING_BUILTINS.has(commandOf(entry))) return;
      const { argv = [], notes } = entry.step;
      const call = run.callAround(entry);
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
