import { get } from '../../journal/shared-map.ts';
import { code, count, say, value } from '../../views/sentence.ts';
import { changeTo, textOf } from '../facts/source.ts';
import { usesOf } from '../facts/uses.ts';
import { isList, notesOf, parametersOf } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `${age[name]}` where `$name` was meant, and a loop over the values that looks them up as keys. */
export const wrongKey: Rule = (report, run) => ({
  parameter({ part, value: held, key = '', hops }, _word, entry) {
    const array =
      held === undefined && part.subscript && !part.operator ? run.variable(hops.at(-1)?.name ?? '') : undefined;
    if (!array?.attributes.includes('A') || !part.subscript) return;
    const meant = part.subscript.text === key ? run.variable(key)?.value : undefined;
    if (meant !== undefined && get(array.elements, meant)) {
      report(
        finding(
          entry,
          part,
          say`The key of an associative array is text, so this looked for the key ${value(key)} itself and not for ${value(meant)}. The ${code('$')} is missing.`,
          changeTo(part, part.text.replace(`[${key}]`, `[$${key}]`)),
        ),
      );
    }
    const loop = run.assignerOf(part.subscript.text.replace(/\W/g, ''), entry);
    if (loop?.step.kind !== 'for' || !textOf(loop).includes(`\${${part.name}[@]}`)) return;
    report(
      finding(
        entry,
        part,
        say`The loop on line ${loop.step.line} goes over the values of ${code(part.name)}, so ${value(key)} is no key. ${code(`"\${!${part.name}[@]}"`)} gives the keys.`,
      ),
    );
  },
});

/** `a=[1,2]`, `a=x` on an array, and `a=("${a[@]/x}")`. */
export const arrayNotReplaced: Rule = (report, run) => ({
  assignment({ node, name, key, append, temporary, value: held, elements }, entry) {
    if (!node || key !== undefined || append || temporary) return;
    const [, items] = /^\[([\w"',.-]+)\]$/.exec(node.value.text) ?? [];
    const asList = usesOf(entry, name).some(({ part }) => part.subscript && part.start > node.end);
    if (items?.includes(',') && asList) {
      report(
        finding(
          entry,
          node.value,
          say`Square brackets make no array, so ${code(name)} is the one string ${value(held ?? '')}. An array has parentheses, with spaces between its elements.`,
          changeTo(node.value, `(${items.replaceAll(',', ' ')})`),
        ),
      );
    } else if (elements) {
      const [removal] = entry.step.words
        .flatMap(parametersOf)
        .filter(
          ({ part, value: old, result }) =>
            isList(part) &&
            part.operator?.type === 'replace' &&
            !part.operator.replacement?.text &&
            result?.includes('') &&
            !old?.includes(''),
        );
      if (removal && elements.values.includes(''))
        report(
          finding(
            entry,
            removal.part,
            say`This removes text from inside each element, but no element, so an empty one is left and ${code(name)} still has ${count(elements.values.length, 'element')}. Remove one with ${code(`unset '${name}[index]'`)}.`,
          ),
        );
    } else if (asList && node.value.parts[0]?.type !== 'array-literal' && notesOf(entry, 'assignment').length === 1) {
      const size = run.variable(name)?.elements?.size ?? 0;
      if (
        size < 2 ||
        !usesOf(entry, name).some(({ part }) => /^[@*]$/.test(part.subscript?.text ?? '') && part.start > node.end)
      )
        return;
      report(
        finding(
          entry,
          node,
          say`${code(name)} is an array, so this sets only its first element, and the other ${size === 2 ? 'one stays' : `${count(size - 1, '', '').trim()} stay`}. To replace all of it, use parentheses: ${code(`${name}=(${node.value.text.replace(/^(""|'')$/, '')})`)}.`,
        ),
      );
    }
  },
});
