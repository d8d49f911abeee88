import type { Bytes } from '../../engine/text/bytes.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { insert, textOf } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import type { Edit, Fix, Rule } from '../rule.ts';

const PADDED = /^\s*-?0\d+\s*$/;
/** Octal is usual where bits are masked, and where it is printed as octal again. */
const MEANT_AS_OCTAL = /[&|^~](?<![&|]{2})(?![&|])|%o/i;

/** Puts `10#` before each read of a padded number in the step's arithmetic. */
function forceDecimal(entry: Entry, run: Replay): Fix | undefined {
  const edits = new Map<number, Edit>();
  const visit = (word: WordTrace, numeric: boolean): void => {
    for (const expansion of word.expansions) {
      const { part } = expansion;
      const isPadded = 'result' in expansion && /^0\d+$/.test(`${expansion.result}`);
      if (numeric && isPadded && entry.step.source.text[part.start - 1] !== '#')
        edits.set(part.start, insert(part.start, '10#'));
      if ('operands' in expansion)
        for (const operand of expansion.operands) visit(operand, operand.role === 'arithmetic');
    }
    for (const part of numeric ? word.word.parts : []) {
      if (part.type !== 'literal') continue;
      for (const match of part.text.matchAll(/(?<![\w#]|\+\+|--)\w+\b(?!\s*(\[|#|[-+*/%]?=(?!=)|\+\+|--))/g)) {
        const start = part.start + match.index;
        if (/^0\d+$/.test(match[0])) edits.set(start, insert(start, '10#'));
        else if (/^0\d+$/.test(run.variable(match[0])?.value ?? '')) edits.set(start, insert(start, '10#$'));
      }
    }
  };
  const compares = entry.step.kind === 'conditional' && !/ (==?|!=|=~|<|>|-[a-z]) /.test(textOf(entry));
  for (const word of entry.step.words) visit(word, word.role === 'arithmetic' || compares);
  return edits.size > 0
    ? { label: say`Read it as decimal with ${code('10#')}`, edits: [...edits.values()] }
    : undefined;
}

/** `month=09; echo $((month + 1))`, and `010`, which is silently eight. */
export const numberBase: Rule = (report, run) => {
  function found(entry: Entry, number: Bytes): void {
    const digits = number.trim();
    const outcome = /[89]/.test(digits)
      ? say`where ${code(digits.match(/[89]/)?.[0] ?? '')} is not a digit`
      : say`which makes it ${value(`${Number.parseInt(digits, 8)}`)}`;
    report({
      at: entry,
      span: entry.step,
      advise: () => ({
        message: say`${value(digits)} starts with a zero, so it was read as octal, ${outcome}. In arithmetic, ${code('10#')} before a number makes it decimal.`,
        fix: forceDecimal(entry, run),
      }),
    });
  }

  /** A number that came out of a variable or a command, and means something else in octal. */
  function check(text: Bytes | undefined, entry: Entry): void {
    if (!text?.includes('0') || !PADDED.test(text) || /[89]|^\s*-?0+\d\s*$|^0([67][04-7]{2}|444|555)$/.test(text))
      return;
    if (!MEANT_AS_OCTAL.test(textOf(entry).replace(/ \| /g, ''))) found(entry, text);
  }

  return {
    error({ problem }, entry) {
      const number =
        problem.kind === 'arithmetic' && problem.why === 'digit'
          ? problem.token
          : problem.kind === 'printf-number'
            ? problem.word
            : '';
      if (/^-?0\d+$/.test(number)) found(entry, number);
    },
    expression({ expression, names, result }, entry) {
      if (result === undefined) return;
      for (const { text, assigned } of names) if (!assigned && typeof text === 'string') check(text, entry);
      if (!/(?<![\w#])0\d\d/.test(expression)) return;
      for (const [number] of expression.matchAll(/(?<![\w#])0\d+\b/g))
        if (!textOf(entry).includes(number)) check(number, entry);
    },
    word({ fields: [text], role }, entry) {
      const format = entry.step.argv?.[1] ?? '';
      if (
        role === 'argument' &&
        commandOf(entry) === 'printf' &&
        /%\d*[di]/.test(format) &&
        !/%[-\d.]*[^di\d.-]/.test(format)
      )
        check(text, entry);
    },
  };
};
