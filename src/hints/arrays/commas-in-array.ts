import type { Assignment, Span } from '../../engine/syntax/tree.ts';
import { code, listed, say, value } from '../../views/sentence.ts';
import { once, replace, spanOf } from '../facts/source.ts';
import type { Rule } from '../rule.ts';

/** The unquoted commas that stand where other languages put them. */
const separatingCommas = once(({ value: { parts }, append }: Assignment): Span[] => {
  const words = parts[0]?.type === 'array-literal' ? parts[0].elements.map(({ word }) => word) : [];
  const [first, second] = words;
  if (!first || words.some(({ text }) => /^--?[a-z]/i.test(text))) return [];
  const commas = words.flatMap((word) =>
    word.parts.flatMap((part) =>
      part.type === 'literal' ? Array.from(part.text.matchAll(/,/g), (match) => spanOf(match, part.start)) : [],
    ),
  );
  if (words.some((word) => word.parts.some((part) => part.type === 'literal' && part.text.includes('{')))) return [];
  if (!second) return append || first.text === ',' ? [] : commas;
  // `(Hello, world)` is a sentence.
  if (/^(Hello|Hi|Yes|No|Well),$/.test(first.text) && words.length === 2) return [];
  const ends = new Set(commas.map(({ end }) => end));
  const separated = words.every(
    (word, at) => ends.has(word.end) || at === words.length - 1 || words[at + 1]?.text === ',',
  );
  const punctuation = words.every(({ text }) => !/\w/.test(text));
  return separated && !punctuation && first.text !== ',' && (words.length > 2 || second.text !== ',') ? commas : [];
});

/** `pets=("cat", "dog")` */
export const commasInArray: Rule = (report) => ({
  assignment({ node, elements }, entry) {
    const commas = node && elements ? separatingCommas(node) : [];
    if (!node || commas.length === 0) return;
    report({
      at: entry,
      span: node.value,
      advise: () => ({
        message: say`Only spaces separate the elements of an array, so the commas stayed in ${code(node.name)}, which got ${listed(elements?.values ?? [], (text) => value(text))}.`,
        fix: {
          label: say`Remove the commas`,
          edits: commas.map((comma) =>
            replace(comma, /[\s)]/.test(entry.step.source.text.charAt(comma.end)) ? '' : ' '),
          ),
        },
      }),
    });
  },
});
