import type { Parameter } from '../../engine/syntax/tree.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { lookUp } from '../../journal/scopes.ts';
import { get } from '../../journal/shared-map.ts';
import { code, count, say, value } from '../../views/sentence.ts';
import { changeTo, textOf } from '../facts/source.ts';
import { isSubstitution, isTestCommand, simpleCommand, soleParameter, textAfter } from '../facts/words.ts';
import type { Fix, Rule } from '../rule.ts';

/** The shell's own arrays, whose first element is the one that is usually wanted. */
const FIRST_IS_USUAL = /^(BASH_\w+|FUNCNAME|PIPESTATUS|DIRSTACK|GROUPS|COPROC)$/;

function wholeArray(part: Parameter, { word, role }: WordTrace, entry: Entry): Fix | undefined {
  if (part.operator || part.prefix === 'indirect') return undefined;
  if (part.prefix === 'length') return changeTo(part, `\${#${part.name}[@]}`);
  const all = `"\${${part.name}[@]}"`;
  const sole = soleParameter(word) === part;
  if (sole && role === 'assignment') {
    const copies = simpleCommand(entry)?.words.length === 0 && !textOf(entry).includes(']=');
    return copies ? changeTo(word, `(${all})`) : undefined;
  }
  if (sole && (role === 'list' || role === 'element' || (role === 'argument' && !isTestCommand(entry))))
    return changeTo(word, all);
  return role === 'argument' || role === 'here-string' ? changeTo(part, `\${${part.name}[*]}`) : undefined;
}

/** `pets=(cat dog); echo "$pets"`, and `pets+=fish` */
export const arrayAsScalar: Rule = (report, run) => ({
  assignment({ node, name, key, append, temporary, value: added }, entry) {
    if (!node || !append || temporary || key !== undefined || !added) return;
    const variable = lookUp(run.scopes, name)?.variable;
    const first = get(variable?.elements, '0')?.value;
    if (!variable?.attributes.includes('a') || variable.attributes.includes('i') || !first || first === added) return;
    report({
      at: entry,
      span: node,
      advise: () => ({
        message: say`${code(name)} is an array, so ${code('+=')} without parentheses joined ${value(added)} to its first element, which is now ${value(first)}. ${code(`${name}+=( )`)} adds an element.`,
        fix: node.value.parts.some(isSubstitution) ? undefined : changeTo(node.value, `(${node.value.text})`),
      }),
    });
  },
  parameter({ part, arraySize = 0, value: first, key, hops }, word, entry) {
    if (arraySize < (first === undefined ? 1 : 2) || key !== undefined || typeof first === 'object') return;
    const { subscript, prefix, operator } = part;
    const name = hops.at(-1)?.name ?? '';
    if (subscript || (prefix && prefix !== 'length' && prefix !== 'indirect') || FIRST_IS_USUAL.test(name)) return;
    if (operator?.type === 'transform' || (operator?.type === 'default' && operator.symbol === '+')) return;
    if (!part.braced && textAfter(part, word.word).startsWith('[')) return;
    // As a test of whether there is anything in it, the first element will do.
    if (
      first &&
      /-[nz] +"?$|\[\[? +"?(?=$)/.test(textOf(entry, { start: entry.step.start, end: part.start })) &&
      /^"? *(\]|&&|\|\||;|$)/.test(textOf(entry, { start: part.end, end: entry.step.end }))
    )
      return;
    report({
      at: entry,
      span: part,
      advise() {
        const element =
          first === undefined ? say`element ${code('0')}, which is not set` : say`the first, ${value(first)}`;
        const meant =
          prefix === 'length'
            ? say`is the length of ${element}. ${code(`\${#${name}[@]}`)} counts them`
            : say`gives only ${element}. ${code(`"\${${name}[@]}"`)} gives them all`;
        return {
          message: say`${code(name)} is an array of ${count(arraySize, 'element')}, but ${code(part.text)} ${meant}.`,
          fix: wholeArray(part, word, entry),
        };
      },
    });
  },
});
