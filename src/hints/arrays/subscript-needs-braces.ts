import { code, say, value } from '../../views/sentence.ts';
import { changeTo } from '../facts/source.ts';
import { textAfter } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** `echo "$pets[1]"` */
export const subscriptNeedsBraces: Rule = (report) => ({
  parameter({ part, arraySize, value: first }, { word }, entry) {
    if (part.braced || (arraySize === undefined && part.name !== '#')) return;
    // `$#pets[@]` is the number of arguments, followed by text.
    const [rest] =
      (part.name === '#' ? /^[A-Za-z_]\w*\[[@*]\]/ : /^\[(?:[^[\]\n]|\[[^[\]\n]*\])+\]/).exec(textAfter(part, word)) ??
      [];
    if (!rest) return;
    const span = { start: part.start, end: part.end + rest.length, text: part.text + rest };
    const braced = `\${${part.name}${rest}}`;
    report({
      at: entry,
      span,
      advise: () => ({
        message: say`Without braces, ${code(span.text)} is ${code(part.text)}, which is ${typeof first === 'string' && first ? value(first) : 'empty'}, followed by the plain text ${code(rest)}. A subscript needs braces: ${code(braced)}.`,
        fix: changeTo(span, braced),
      }),
    });
  },
});
