import { DECLARATION_BUILTINS } from '../../engine/syntax/names.ts';
import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo, nearError, spanOf, textOf } from '../facts/source.ts';
import { commandOf, simpleCommand } from '../facts/words.ts';
import type { Finding, Rule } from '../rule.ts';

const NAME = /^\$?[A-Za-z_]\w*(\[.+\])?$/;
/** To these, `=` is an ordinary first argument. */
const TAKE_EQUALS = /^(echo|printf|tr|grep|egrep|fgrep|sed|yes|expr|umask|chmod|set|:)$/;

/** `count = 3`, `count= 3` and `local count = 3`. */
export const spacesAroundEquals: Rule = (report) => {
  /** `span` covers the name, the sign and the spaces. */
  function found(at: Finding['at'], span: Span, written: Bytes, effect: Sentence, fixable: boolean): void {
    const joined = written.replace(/^\$/, '').replace(/\s*(\+?=)\s*$/, '$1');
    report({
      at,
      span,
      spoils: written.match(/\w+/) ?? [],
      advise: () => ({
        message: say`An assignment has no spaces around its ${code('=')}. With them, ${effect}.`,
        fix: fixable ? changeTo(span, joined, say`Remove the spaces`) : undefined,
      }),
    });
  }

  function inStep(entry: Entry, name: Span, last: Span, effect: Sentence, values: number): void {
    const [written] = /^\S+?\s*\+?=[ \t]*/.exec(textOf(entry, { start: name.start, end: last.end })) ?? [];
    if (written) found(entry, { start: name.start, end: name.start + written.length }, written, effect, values <= 1);
  }

  return {
    step(entry) {
      const { status, command: kind } = entry.step;
      const node = simpleCommand(entry);
      const [first, second] = node?.words ?? [];
      if (!node || !first || (status === 0 && second?.text[0] !== '=') || kind === 'function') return;
      // The second half of `[ $a = 1 || $a = 2 ]`.
      if (node.words.at(-1)?.text === ']') return;
      const { words, assignments } = node;
      const command = commandOf(entry);
      const empty = assignments.at(-1);
      if (second && /^\+?=(?![=~])/.test(second.text) && NAME.test(first.text)) {
        if (TAKE_EQUALS.test(command) || (status === 0 && kind !== 'builtin' && second.text !== '=')) return;
        inStep(
          entry,
          first,
          node,
          say`Bash ran ${code(command)} as a command`,
          words.length - (/^\+?=$/.test(second.text) ? 2 : 1),
        );
      } else if (
        empty?.value.text === '' &&
        (kind === 'not-found' || status === 126 || status === 127) &&
        !/^(IFS|LC_\w+|LANG|PATH|CDPATH)$/.test(empty.name)
      ) {
        inStep(
          entry,
          empty,
          node,
          say`Bash ran ${value(command)} as a command, with ${code(empty.name)} empty`,
          words.length,
        );
      } else if (
        (DECLARATION_BUILTINS.has(command) || command === 'let' || command === 'alias') &&
        entry.step.notes.some(({ type }) => type === 'error')
      ) {
        const at = words.findIndex(
          ({ text }, index) => index > 1 && (text.startsWith('=') || /^\w+=$/.test(words[index - 1]?.text ?? '')),
        );
        const name = words[at - 1];
        if (name)
          inStep(
            entry,
            name,
            node,
            say`${code(command)} got the name and the value as separate words`,
            words.length - at - (words[at]?.text === '=' ? 1 : 0),
          );
      }
    },
    rejection(rejection) {
      const start = nearError(rejection);
      const match = /(?<=^\s*|[;{] *|\b(?:local|declare|typeset)(?: -\w+)* )[A-Za-z_]\w*( +\+?= *|\+?= +)(?=\($)/m.exec(
        rejection.source.text.slice(start, rejection.end),
      );
      if (match)
        found(rejection, spanOf(match, start), match[0], say`the ${code('(')} of the array is a syntax error`, true);
    },
  };
};
