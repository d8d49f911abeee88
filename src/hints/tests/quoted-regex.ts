import { say, value } from '../../views/sentence.ts';
import { matchesRegex } from '../facts/patterns.ts';
import { changeTo } from '../facts/source.ts';
import { unsplit } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** Text that nobody searches for literally. A quoted `.` or `+` is usually quoted on purpose. */
const PLAINLY_REGEX =
  /^\^.|.\$$|\[\^?(\w-\w|\[:)|\.[*+]|[\])][*+?{]|\w\{\d|\[\^?\w{2,}\]|\w\?\w(?!\w*=)|\w\|\w|\\[.wsb]/;

/** `[[ 42 =~ "$re" ]]` */
export const quotedRegex: Rule = (report) => ({
  regex({ subject, regex: { source: regex }, groups }, entry) {
    if (groups || !regex.includes('\\')) return;
    const word = entry.step.words.find(({ role, fields }) => role === 'regex' && fields[0] === regex);
    const quoted = word?.pieces.filter(
      ({ quoted, part }) => quoted && !(part.type === 'quoted' && part.style === 'backslash'),
    );
    const meant = quoted?.some(
      ({ text, part }) =>
        PLAINLY_REGEX.test(text) || (part.type === 'parameter' && /^(re|rx)$|regex|pattern|_re$/i.test(part.name)),
    );
    if (!word || !meant || !matchesRegex(unsplit(word), subject)) return;
    report({
      at: entry,
      span: word.word,
      advise() {
        const inside = /^"([^"]*)"$|^'([^'$]*\$?)'$/.exec(word.word.text);
        const bare = inside?.[1] ?? inside?.[2];
        return {
          message: say`Quotes make a regular expression plain text, so Bash looked for the very characters ${value(unsplit(word))} in ${value(subject)}. It matches without the quotes, or from a variable that is not quoted.`,
          fix: bare && !/[\s;&<>'"`\\]/.test(bare) ? changeTo(word.word, bare) : undefined,
        };
      },
    });
  },
});
