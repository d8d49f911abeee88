import type { Word } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { changeTo, spanOf, textOf } from '../facts/source.ts';
import { TEXT_OPERATORS } from '../facts/status.ts';
import {
  isConstant,
  isList,
  isTestCommand,
  notesOf,
  parametersOf,
  soleParameter,
  unsplit,
  wordFor,
} from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** The value of the script's own variable that a bare word names. */
function valueNamedBy(word: Word | undefined, run: Replay): Bytes | undefined {
  const name = word?.text.replace(/^"(\w+)"$/, '$1') ?? '';
  const variable = /^[A-Za-z_]\w*$/.test(name) ? run.variable(name) : undefined;
  return variable && !variable.own && variable.value !== name ? variable.value : undefined;
}

/** `[ mode = fast ]`, `case mode in` and `for x in list`. */
export const nameWithoutDollar: Rule = (report, run) => {
  function check(
    entry: Entry,
    word: Word | undefined,
    effect: string,
    written = `"$${word?.text.replaceAll('"', '')}"`,
  ): void {
    const held = valueNamedBy(word, run);
    if (!word || held === undefined) return;
    const message = say`Without a ${code('$')}, ${code(word.text)} is the word itself and not the variable's value${held ? say`, ${value(held)}` : ''}, so ${effect}.`;
    report(finding(entry, word, message, changeTo(word, written)));
  }

  return {
    test({ operator = '-n', operands, files, span }, entry) {
      const words = operands.map((text) => wordFor(entry, text, span)?.word);
      if (!words.every((word) => word && isConstant(word)) || /^-[vRot]$/.test(operator)) return;
      if (files) check(entry, files[0] ? undefined : words[0], 'the test looked for a file of that name');
      else if (!/^-(eq|ne|lt|le|gt|ge)$/.test(operator))
        for (const word of words) check(entry, word, 'the test always gives the same answer');
    },
    step(entry) {
      const { node, words, kind } = entry.step;
      if (node?.type === 'case' && kind === 'case') check(entry, node.subject, 'the same clause is always chosen');
      else if (node?.type === 'for' && node.words?.length === 1 && words.length > 0 && kind === 'for') {
        const [word] = node.words;
        const variable = word && run.variable(word.text);
        if (word?.text === node.name.text || !(variable?.elements || /\S\s+\S/.test(variable?.value ?? ''))) return;
        check(
          entry,
          word,
          'the loop had one turn, with that word',
          variable?.elements ? `"\${${word?.text}[@]}"` : `$${word?.text}`,
        );
      }
    },
    match({ word, subject }, entry) {
      if (entry.step.kind === 'conditional' && isConstant(word))
        check(entry, wordFor(entry, subject)?.word, 'the test always gives the same answer');
    },
    regex({ subject }, entry) {
      check(entry, wordFor(entry, subject)?.word, 'the match always gives the same answer');
    },
  };
};

/** `[[ $role -eq admin ]]` */
export const textComparedAsNumber: Rule = (report, run) => {
  const isText = (text: Bytes): boolean => /^[A-Za-z_]\w*$/.test(text) && run.variable(text) === undefined;
  function found(entry: Entry, operator: Bytes, text: Bytes, textual: Bytes | undefined): void {
    const sign = new RegExp(`(?<= )${operator}(?= )`).exec(textOf(entry));
    const message = say`${code(operator)} compares numbers here, and as arithmetic the word ${value(text)} is the name of a variable that is not set, which counts as 0. To compare text, use ${code(operator === '-ne' || operator === '!=' ? '!=' : '==')} inside ${code('[[ ]]')}.`;
    report(
      finding(entry, entry.step, message, !!sign && !!textual && changeTo(spanOf(sign, entry.step.start), textual)),
    );
  }

  return {
    test({ operator = '', operands, numbers, span }, entry) {
      if (!numbers || isTestCommand(entry)) return;
      // A bare name that is not set yet may well be a counter.
      const text = operands.find(
        (operand) =>
          isText(operand) && (wordFor(entry, operand, span)?.word.text !== operand || operands.every(isText)),
      );
      if (text) found(entry, operator, text, TEXT_OPERATORS.get(operator));
    },
    arithmetic({ trace: { expression, names, result } }, entry) {
      const [, left = '', operator, right = ''] = /^\s*(\w+)\s*([!=]=)\s*(\w+)\s*$/.exec(expression) ?? [];
      if (!operator || result === undefined || entry.step.kind !== 'arithmetic') return;
      const held = names.flatMap(({ text }) => (typeof text === 'string' ? text : []));
      const text = [...held, left, right].find(
        (word) => isText(word) && (held.includes(word) || !new RegExp(`[\\s(]${word}\\b`).test(textOf(entry))),
      );
      if (text) found(entry, operator, text, undefined);
    },
  };
};

/** `[[ $x == ${allowed[@]} ]]`, and `[[ ${list[*]} =~ $x ]]` that finds part of an element. */
export const arrayInComparison: Rule = (report) => ({
  parameter({ part, result }, word, entry) {
    if (typeof result !== 'object' || result.length < 2 || !isList(part) || word.fields.length !== 1) return;
    const joined = unsplit(word);
    const remedy = say`To ask whether a value is one of them, loop over the elements and compare each.`;
    const [test] = [
      ...notesOf(entry, 'match'),
      ...notesOf(entry, 'regex'),
      ...(isTestCommand(entry) ? notesOf(entry, 'test') : []),
    ];
    if (!test || !joined.includes(result.join(' ')) || parametersOf(word).length > 1) return;
    const sides =
      test.type === 'test' ? test.operands : [test.subject, test.type === 'match' ? test.pattern : test.regex.source];
    const matched =
      test.type === 'test'
        ? test.result === (test.operator !== '!=')
        : test.type === 'match'
          ? test.matched
          : test.groups !== undefined;
    const onRight = word.role === 'pattern' || word.role === 'regex';
    const other = (onRight ? sides[0] : sides.find((side) => side !== joined)) ?? '';
    if (
      !matched &&
      other !== '' &&
      result.some((element) => (onRight ? other.includes(element) && !other.includes(' ') : other === element))
    ) {
      report(
        finding(
          entry,
          part,
          say`${code(part.text)} joined its ${count(result.length, 'element')} into the one string ${value(result.join(' '))}, so ${value(other)} was compared with all of that and not with each. ${remedy}`,
        ),
      );
    } else if (matched && !onRight && test.type !== 'test' && joined === result.join(' ')) {
      const sought = other.replace(/^\*|\*$|\\/g, '');
      const whole =
        /^\w+$/.test(sought) &&
        !result.includes(sought) &&
        result.find((element) => /^\S+$/.test(element) && element.includes(sought));
      if (whole && part.name !== '*')
        report(
          finding(
            entry,
            part,
            say`${code(part.text)} is joined into one string here, so ${value(sought)} was found as a part of ${value(whole)}, though no element is equal to it. ${remedy}`,
          ),
        );
    }
  },
});

/** `[ "$answer" = yes ]` with a blank at the end of the answer, and `[[ 1.10.0 > 1.9.0 ]]`. */
export const nearlyEqual: Rule = (report) => {
  function check(entry: Entry, left: Bytes, right: Bytes): void {
    const [padded, plain] = left.length > right.length ? [left, right] : [right, left];
    const word =
      padded !== plain && plain !== '' && padded.trim() === plain && !padded.includes('\r')
        ? wordFor(entry, padded)
        : undefined;
    if (!word || isConstant(word.word) || (!soleParameter(word.word) && !word.word.text.includes('$('))) return;
    report(
      finding(
        entry,
        word.word,
        say`${code(word.word.text)} is ${value(padded)}, with a blank at one end that is easy to miss, so it is not equal to ${value(plain)}. Trim the value where it is made.`,
      ),
    );
  }

  return {
    test({ operator = '', operands: [left = '', right = ''] }, entry) {
      if (/^==?$/.test(operator)) check(entry, left, right);
      if (!/^[<>]$/.test(operator) || ![left, right].every((side) => /^v?\d+(\.\d+){2,}$/.test(side))) return;
      if (left.localeCompare(right, 'en', { numeric: true }) < 0 === left < right) return;
      report(
        finding(
          entry,
          entry.step,
          say`${code(operator)} compares text character by character, so ${value(left)} comes ${left < right ? 'before' : 'after'} ${value(right)}. To order versions, use ${code('sort -V')}.`,
        ),
      );
    },
    match({ subject, pattern, matched }, entry) {
      if (
        !matched &&
        /^\w+$/.test(pattern) &&
        !notesOf(entry, 'match').some((note) => note.matched && note.pattern !== '*')
      )
        check(entry, subject, pattern);
    },
  };
};
