import type { Word } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import type { Fix, Rule } from '../rule.ts';

const RANGE = /\{(-?\d+|[A-Za-z])\.\.(-?\d+|[A-Za-z])(?:\.\.(-?\d+))?\}/;

function countInstead(word: Word, [, from, to, by]: RegExpExecArray, { step: { node } }: Entry): Fix | undefined {
  const bounds = /^\{(.*)\}$/.exec(word.text)?.[1]?.split('..') ?? [];
  const [first = '', last = '', step] = bounds.map((bound) => bound.replaceAll('"', ''));
  if (bounds.length < 2 || /[A-Za-z]|\b0\d/.test(`${from} ${to}`) || by?.startsWith('-')) return undefined;
  const down = Number(from) > Number(to);
  if (node?.type === 'for' && node.words?.length === 1) {
    const name = node.name.text;
    const plain = (bound: Bytes): Bytes => bound.replace(/^\$\{?([A-Za-z_]\w*)\}?$|^\$\(\((.*)\)\)$/, '$1$2');
    const update = step ? `${name} ${down ? '-' : '+'}= ${plain(step)}` : `${name}${down ? '--' : '++'}`;
    return changeTo(
      { start: node.name.start, end: word.end },
      `((${name} = ${plain(first)}; ${name} ${down ? '>=' : '<='} ${plain(last)}; ${update}))`,
    );
  }
  const operands = down ? [first, `-${step ?? 1}`, last] : [first, step, last];
  return changeTo(
    word,
    `$(seq ${operands.flatMap((bound) => (bound === undefined ? [] : bound.includes('$') ? `"${bound}"` : bound)).join(' ')})`,
  );
}

/** `for i in {1..$n}` */
export const braceRangeWithVariable: Rule = (report) => ({
  word(word, entry) {
    const { text, parts } = word.word;
    if (!word.split || !text.includes('..') || commandOf(entry) === 'eval') return;
    const unquoted = parts.map((part) => (part.type === 'literal' ? part.text : '$')).join('');
    const range = /\{(?=[^{}]*\$)[^{}]+\.\.[^{}]+\}/.test(unquoted) && RANGE.exec(word.fields[0] ?? '');
    if (!range || entry.step.argv?.includes('-c')) return;
    report({
      at: entry,
      span: word.word,
      advise: () => ({
        message: say`Braces are expanded before variables, so ${code(text)} was no range yet and stayed the one word ${value(word.fields[0] ?? '')}. Count with ${code('for (( ))')} or ${code('seq')}.`,
        fix: countInstead(word.word, range, entry),
      }),
    });
  },
});
