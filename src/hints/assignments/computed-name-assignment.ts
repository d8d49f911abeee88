import { code, say, value } from '../../views/sentence.ts';
import { changeTo, enclosing, nearError, spanOf, textOf } from '../facts/source.ts';
import { commandOf, simpleCommand } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** `slot$i=full`, and `$count=3`. */
export const computedNameAssignment: Rule = (report) => ({
  notFound(entry) {
    const node = simpleCommand(entry);
    const word = node?.words[0];
    const command = commandOf(entry);
    if (!node || !word) return;
    const sign = word.parts.find((part) => part.type === 'literal' && part.text.includes('='));
    const at = sign?.type === 'literal' ? sign.start + sign.text.indexOf('=') : word.end;
    const name = textOf(entry, { start: word.start, end: at });
    const assigns = /^[A-Za-z_]\w*(\[.*\])?\+?=/.test(command);
    const dollar = /^\$\{?!?([A-Za-z_]\w*(?:\[[^\]]+\])?)\}?(\+?)$/.exec(name);
    if (!/[$`]/.test(name) || !(assigns || (sign && dollar))) return;
    report({
      at: entry,
      span: word,
      spoils: [dollar?.[1] ?? '', command.replace(/\W.*/s, '')],
      advise() {
        const why = say`Bash looks for assignments before it expands anything, so it ran ${value(command)} as a command.`;
        if (dollar && !assigns && !name.includes('!')) {
          return {
            message: say`${why} To assign to ${code(dollar[1] ?? '')}, leave out the ${code('$')}.`,
            fix: changeTo({ start: word.start, end: at }, `${dollar[1]}${dollar[2]}`),
          };
        }
        const declare = enclosing(entry).some(({ type }) => type === 'function') ? 'declare -g' : 'declare';
        const rest = textOf(entry, { start: at, end: word.end });
        const quoted = !assigns
          ? undefined
          : !/["'\\~]/.test(word.text)
            ? `"${word.text}"`
            : /^=("[^"]*"|'[^']*')$/.test(rest) || !sign
              ? word.text
              : undefined;
        const itself =
          dollar && sign ? say` To assign to ${code(dollar[1] ?? '')} itself, leave out the ${code('$')}.` : '';
        return {
          message: say`${why} For a computed name, use ${code('declare')} or ${code('printf -v')}, or better an array.${itself}`,
          fix: quoted && node.words.length === 1 && !itself ? changeTo(word, `${declare} ${quoted}`) : undefined,
        };
      },
    });
  },
  rejection(rejection) {
    const start = nearError(rejection);
    const match = /(?<=^|[\s;])\w*\$\{?\w+\}?\w*\+?=(?=\([^(]*$)/.exec(
      rejection.source.text.slice(start, rejection.end),
    );
    if (!match) return;
    report({
      at: rejection,
      span: spanOf(match, start),
      advise: () => ({
        message: say`The name in an assignment cannot hold a ${code('$')}, so the ${code('(')} after ${code(match[0])} is a syntax error. To fill an array whose name is computed, point a nameref at it with ${code('declare -n')}.`,
      }),
    });
  },
});
