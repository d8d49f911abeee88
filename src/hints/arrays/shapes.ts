import { code, count, say, value } from '../../views/sentence.ts';
import { changeTo, textOf } from '../facts/source.ts';
import { isPrint, isTest } from '../facts/status.ts';
import { argumentsTaken, commandOf, isList, notesOf, parametersOf, soleParameter } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `names=$(cat list); for n in "${names[@]}"` */
export const stringAsArray: Rule = (report, run) => ({
  parameter({ part, arraySize, hops, key }, word, entry) {
    if (!part.subscript || arraySize !== undefined || part.operator?.type === 'default') return;
    if (part.prefix && (key !== undefined || part.prefix !== 'length')) return;
    const name = hops.at(-1)?.name ?? '';
    const variable = run.variable(name);
    const text = variable?.value ?? '';
    if (!variable || /[aAn]/.test(variable.attributes) || text === '' || (isList(part) && word.fields.length > 1))
      return;
    const several = /\S[\s,]+\S/.test(text);
    if (!several && (key === '0' || /^[@*]$/.test(part.subscript.text))) return;
    const remedy = text.includes('\n')
      ? say`For an element for each line, use ${code(`mapfile -t ${name}`)}.`
      : several
        ? say`Make an array with ${code(`${name}=(a b c)`)}, or cut the text with ${code(`read -ra ${name}`)}.`
        : say`For one character of it, write ${code(`\${${name}:${part.subscript.text}:1}`)}.`;
    const gives =
      part.prefix === 'length'
        ? 'is 1'
        : key === undefined || key === '0'
          ? 'gives all of it as one element'
          : 'is empty';
    report(
      finding(
        entry,
        part,
        say`${code(name)} is not an array but the one string ${value(text)}, so ${code(part.text)} ${gives}. ${remedy}`,
      ),
    );
  },
});

/** `for ((i = 1; i <= ${#a[@]}; i++))` */
export const indexPastTheEnd: Rule = (report, run) => ({
  parameter({ part, arraySize, key, value: held, hops }, word, entry) {
    if (
      !arraySize ||
      held !== undefined ||
      key !== `${arraySize}` ||
      part.operator ||
      part.prefix ||
      isTest(entry) ||
      word.role === 'arithmetic'
    )
      return;
    const name = hops.at(-1)?.name ?? '';
    if (
      !run.variable(name)?.attributes.includes('a') ||
      /^(BASH_|FUNCNAME|PIPESTATUS|COMP_)/.test(name) ||
      (word.role === 'assignment' && !/^\$?[a-z]\w*$/.test(part.subscript?.text ?? ''))
    )
      return;
    // A fixed index into fields that were read may be an optional last one.
    const assigner = run.assignerOf(name, entry);
    if (
      /^\d+$/.test(part.subscript?.text ?? '') &&
      (!assigner || !notesOf(assigner, 'assignment').some(({ node }) => node && !node.text.includes('$')))
    )
      return;
    const message = say`${code(name)} has ${count(arraySize, 'element')}, and they are numbered from 0, so the last index is ${arraySize - 1}. Index ${key} is past the end.`;
    report(
      finding(
        entry,
        part,
        message,
        part.subscript?.text === `\${#${part.name}[@]}` && changeTo(part, `\${${part.name}[-1]}`),
      ),
    );
  },
});

/** `show "${nodes[@]}"`, where `show` takes `$1` for the whole array. */
export const arrayPassedAsOne: Rule = (report, run) => ({
  word(word, entry) {
    const part = soleParameter(word.word);
    if (!part?.subscript || !isList(part) || word.fields.length < 2 || word.role !== 'argument') return;
    const body = run.calledBody(entry);
    const taken = body === undefined ? 0 : argumentsTaken(body);
    const written = entry.step.words.filter(({ role }) => role === 'argument').length - 1;
    if (taken === 0 || taken > written || parametersOf(word)[0]?.arraySize === undefined) return;
    const message = say`An array is not passed as one thing: its elements became ${count(word.fields.length, 'separate argument')}, but ${code(commandOf(entry))} reads only ${taken === 1 ? say`the first, ${code('$1')}` : say`up to ${code(`$${taken}`)}`}. In the function, ${code('"$@"')} gives them all.`;
    report(finding(entry, word.word, message));
  },
});

/** `unset 'a[1]'`, and then a loop that counts up to the length. */
export const gapInArray: Rule = (report, run) => ({
  parameter({ part, arraySize = 0, key, value: held, hops }, word, entry) {
    if (
      held !== undefined ||
      key === undefined ||
      !(Number(key) < arraySize) ||
      part.operator ||
      !isPrint(entry) ||
      word.role !== 'argument'
    )
      return;
    const name = hops.at(-1)?.name ?? '';
    const last = run.assignerOf(name, entry);
    if (
      !last ||
      !notesOf(last, 'unset').some((note) => note.key === key) ||
      !run.variable(name)?.attributes.includes('a')
    )
      return;
    report(
      finding(
        entry,
        part,
        say`${code(textOf(last))} left a gap at index ${key}: the later elements do not move up. Loop over ${code(`"\${!${name}[@]}"`)}, or number them again with ${code(`${name}=("\${${name}[@]}")`)}.`,
      ),
    );
  },
});
