import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, listed, say, value } from '../../views/sentence.ts';
import { changeTo, spanOf } from '../facts/source.ts';
import { unsplit } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** An IFS that could have been meant as one separator. A mixture of blanks, such as the default, never is. */
function isSequence(ifs: Bytes | undefined): ifs is Bytes {
  if (ifs === undefined || ifs.length < 2 || ifs.includes(' \t\n') || /^[\xc2-\xf4][\x80-\xbf]+$/.test(ifs))
    return false;
  return /[^ \t\n\r]/.test(ifs) ? !/^[^\r\n][\r\n]+$/.test(ifs) : ifs[0] === ifs[1];
}

/** `IFS="::" read -ra fields`, `IFS='\n'`, and `IFS=', '` to join with. */
export const ifsIsASet: Rule = (report, run) => {
  /** These have cut text as a set of characters, as they were meant to. */
  const usedAsSet = new Set<Bytes>();

  function check(ifs: Bytes, text: Bytes, fields: readonly Bytes[], entry: Entry, span: Span): void {
    const escaped = /\\([nt])/.exec(ifs);
    const meant = text
      .trim()
      .split(ifs)
      .map((field) => field.trim());
    // The last name of a `read` takes all that is left.
    const agrees = fields.every(
      (field, at) => field.trim() === (meant[at] ?? '') || field.trim() === meant.slice(at).join(ifs).trim(),
    );
    // Characters that also occur apart were each meant as a separator.
    const apart = [...ifs.replace(' ', '')].map((char) => meant.some((field) => field.includes(char)));
    const mixed =
      new Set(ifs).size === ifs.length &&
      (/^[,;:| ]+$|^. $/.test(ifs) ? apart.includes(true) : apart.length > 1 && !apart.includes(false));
    const mistaken = escaped
      ? text.includes(escaped[1] ?? '') || text.includes(escaped[1] === 'n' ? '\n' : '\t')
      : meant.length > 1 && !agrees && !mixed;
    if (!mistaken) {
      usedAsSet.add(ifs);
      return;
    }
    const remedy = escaped
      ? say`For a real ${escaped[1] === 'n' ? 'newline' : 'tab'}, write ${code(`$'${escaped[0]}'`)}.`
      : say`To cut at the whole of it, first replace it with one character, or use ${code('awk -F')}.`;
    report({
      at: entry,
      span,
      advise() {
        const written = escaped && /(?<=\bIFS=)(["'])((?:\\[nt]|[ ,:;])+)\1/.exec(entry.step.source.text);
        return {
          message: say`IFS is a set of characters, and each one of ${value(ifs)} cuts by itself, so ${value(text)} became ${listed(fields, value, 4)}. ${remedy}`,
          fix: written ? changeTo(spanOf(written), `$'${written[2]}'`) : undefined,
        };
      },
    });
  }

  return {
    read({ ifs, line, targets }, entry) {
      if (isSequence(ifs))
        check(
          ifs,
          line,
          targets.map((target) => target.value),
          entry,
          entry.step,
        );
    },
    word(word, entry) {
      const ifs = word.split?.ifs;
      if (
        isSequence(ifs) &&
        word.pieces.some(({ splittable }) => splittable) &&
        !word.pieces.some(({ breaks }) => breaks) &&
        !word.globs
      ) {
        check(ifs, unsplit(word), word.fields, entry, word.word);
      }
    },
    parameter({ part, result }, word, entry) {
      if (
        typeof result !== 'object' ||
        result.length < 2 ||
        (part.subscript?.text ?? part.name) !== '*' ||
        word.fields.length !== 1
      )
        return;
      const ifs = word.split ? word.split.ifs : run.variable('IFS')?.value;
      if (!isSequence(ifs) || usedAsSet.has(ifs)) return;
      report({
        at: entry,
        span: part,
        advise: () => ({
          message: say`${code(part.text)} joins with only the first character of IFS, not all of ${value(ifs)}, which gave ${value(word.fields[0] ?? '')}. For a longer separator, use ${code('printf')}.`,
        }),
      });
    },
  };
};
