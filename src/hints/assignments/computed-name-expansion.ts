import { partsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo } from '../facts/source.ts';
import { isGiven } from '../facts/uses.ts';
import { parametersOf, textAfter } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** `${row_$i}`, `${$name}`, `${row${i}[@]}`; but not `${${x#a}%b}`, which nests operators. */
const COMPUTED =
  /^\$\{[!#]?(\w*"?\$(?:\w+|\{\w+(?:\[[^\]]*\])?\}|\(\([^)]*\)\)|(?<=\w\$)\([^)]*\))(?:\w|\$\w|\$\{\w+\}|")*)/;

function remedy(name: Bytes, subscript = ''): Sentence {
  if (subscript)
    return say`Put the name and the subscript in a variable first, as in ${code(`name="${name.replaceAll('"', '')}${subscript}"`)}, and read it with ${code('"${!name}"')}; or point a nameref at the array with ${code('declare -n')}.`;
  return /^\$\w+$/.test(name)
    ? say`${code(`\${!${name.slice(1)}}`)} reads the variable that it names.`
    : say`Put the name in a variable first, as in ${code(`name=${name}`)}, and read it with ${code('${!name}')}; or use an array.`;
}

/** `echo "${row_$i}"`, `echo "$row_$i"` and `echo $$name`. */
export const computedNameExpansion: Rule = (report, run) => ({
  error({ problem }, entry) {
    if (problem.kind !== 'bad-substitution') return;
    const parts = entry.step.words.flatMap(({ word }) => partsOf(word));
    const part = parts.find((next) => next.type === 'bad-substitution');
    const name = part && COMPUTED.exec(part.text)?.[1];
    if (!part || !name) return;
    // `${#${text}}` nests, unless the text is a name.
    const inner = /^\$\{(\w+)\}$/.exec(name)?.[1];
    if (inner && part.text[2] === '#' && !run.variable(run.variable(inner)?.value ?? '')) return;
    const pointer = /^\$\{\$\{?(\w+)\}?\}$/.exec(part.text)?.[1];
    const points = pointer !== undefined && run.variable(run.variable(pointer)?.value ?? '') !== undefined;
    report({
      at: entry,
      span: part,
      advise: () => ({
        message: say`The name inside ${code('${ }')} is never expanded, so ${code(part.text)} is a bad substitution. ${remedy(name, /\[[^\]]*\](?=\}$)/.exec(part.text)?.[0])}`,
        fix: points ? changeTo(part, `\${!${pointer}}`) : undefined,
      }),
    });
  },
  parameter({ part, value: held }, word, entry) {
    if (part.name === '$') {
      const [pointer = ''] = /^[A-Za-z_]\w*|^\{\w+\}/.exec(textAfter(part, word.word)) ?? [];
      const name = pointer.replace(/[{}]/g, '');
      if (!name || run.variable(run.variable(name)?.value ?? '') === undefined) return;
      const span = { start: part.start, end: part.end + pointer.length, text: part.text + pointer };
      report({
        at: entry,
        span,
        advise: () => ({
          message: say`${code('$$')} is the process id, so ${code(span.text)} gave ${value(`${held}${pointer}`)}. ${remedy(`$${name}`)}`,
          fix: changeTo(span, `\${!${name}}`),
        }),
      });
    } else if (held === undefined && !part.operator && !part.subscript && !isGiven(entry, part.name)) {
      const next = parametersOf(word).find((other) => other.part.start === part.end);
      const meant = `${part.name}${next?.result}`;
      if (!next?.result || run.variable(meant) === undefined) return;
      report({
        at: entry,
        span: { start: part.start, end: next.part.end },
        advise: () => ({
          message: say`${code(part.text + next.part.text)} is two expansions, the unset ${code(part.text)} and then ${code(next.part.text)}, not the variable ${code(meant)}. ${remedy(part.name + next.part.text)}`,
        }),
      });
    }
  },
});
