import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo, spanOf, textOf } from '../facts/source.ts';
import { isTestCommand, simpleCommand } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

const NUMBER = /^[-+]?\d+(\.\d+)?$/;
const NUMERIC: Record<string, Bytes> = { '<': '-lt', '>': '-gt', '=': '-eq', '==': '-eq', '!=': '-ne' };

/** Whether the answer for two numbers is not the one that their text gives. */
function differs(left: Bytes, operator: Bytes, right: Bytes): boolean {
  if (!NUMBER.test(left) || !NUMBER.test(right) || left.length > 15 || right.length > 15) return false;
  const [a, b] = [Number(left), Number(right)];
  if (operator === '<') return a < b !== left < right;
  if (operator === '>') return a > b !== left > right;
  return a === b && left !== right && !(left + right).includes('.');
}

/** `[[ $a < $b ]]` with 20 and 1000. */
export const comparedAsText: Rule = (report) => {
  function found(entry: Entry, span: Span, left: Bytes, operator: Bytes, right: Bytes, effect?: Sentence): void {
    const numeric = NUMERIC[operator] ?? '';
    const relation =
      operator !== '<' && operator !== '>' ? 'differs from' : left < right ? 'comes before' : 'comes after';
    report({
      at: entry,
      span,
      advise() {
        const sign = /(?<= )["'\\]?(<|>|[!=]?=)["']?(?= )/.exec(textOf(entry, span));
        const whole = /^-?(0|[1-9]\d*) -?(0|[1-9]\d*)$/.test(`${left} ${right}`);
        const remedy = (left + right).includes('.')
          ? say`Bash has no fractions: compare them with ${code('awk')} or ${code('bc')}.`
          : say`For numbers, use ${code(numeric)} or ${code('(( ))')}.`;
        return {
          message: say`${effect ?? say`${code(operator)} compares text here, and as text ${value(left)} ${relation} ${value(right)}`}. ${remedy}`,
          fix: sign && whole ? changeTo(spanOf(sign, span.start), numeric) : undefined,
        };
      },
    });
  }

  return {
    test({ span, operator, operands: [left = '', right = ''] }, entry) {
      if (span && (operator === '<' || operator === '>') && differs(left, operator, right))
        found(entry, span, left, operator, right);
    },
    match({ word, subject, pattern, matched }, entry) {
      if (matched || entry.step.kind !== 'conditional' || !differs(subject, '==', pattern) || /^["']\d/.test(word.text))
        return;
      const before = textOf(entry, { start: entry.step.start, end: word.start });
      const [written = '', operator = '=='] = /\S+ +([!=]?=) +$/.exec(before) ?? [];
      found(entry, { start: word.start - written.length, end: word.end }, subject, operator, pattern);
    },
    step(entry) {
      if (!isTestCommand(entry)) return;
      const { argv = [], notes } = entry.step;
      const at = argv.findIndex((argument) => Object.hasOwn(NUMERIC, argument));
      const [left = '', operator = '', right = ''] = at > 0 ? argv.slice(at - 1) : [];
      if (differs(left, operator, right) && (!operator.includes('=') || textOf(entry).includes('$')))
        found(entry, entry.step, left, operator, right);
      const input = simpleCommand(entry)?.redirections.find(({ operator: sign }) => sign === '<');
      const missing = input && entry.step.words.find(({ word }) => word === input.target)?.fields[0];
      if (missing && argv.length === 3 && NUMBER.test(argv[1] ?? '') && NUMBER.test(missing)) {
        const effect = say`Inside ${code('[ ]')}, ${code('<')} is a redirection: it looked for a file named ${value(missing)} and compared nothing`;
        found(entry, entry.step, argv[1] ?? '', '<', missing, effect);
      }
      const redirection = notes.find((note) => note.type === 'redirection');
      if (
        redirection?.node.operator === '>' &&
        argv.length === 3 &&
        NUMBER.test(argv[1] ?? '') &&
        NUMBER.test(redirection.target)
      ) {
        const effect = say`Inside ${code('[ ]')}, ${code('>')} is a redirection: it made a file named ${value(redirection.target)} and compared nothing`;
        found(entry, entry.step, argv[1] ?? '', '>', redirection.target, effect);
      }
    },
  };
};
