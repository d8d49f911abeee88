import { code, count, listed, say, value } from '../../views/sentence.ts';
import { changeTo } from '../facts/source.ts';
import { isConstant, simpleCommand } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `printf "Hello" "$name"`, `printf "%s\n", "$name"` and `printf %s\n`. */
export const printfMismatch: Rule = (report) => ({
  printf({ format, directives, args }, entry) {
    const word = simpleCommand(entry)?.words.find(
      (next, at) => at > 0 && next.text[0] !== '-' && entry.step.argv?.[at - 1] !== '-v',
    );
    if (!word) return;
    const wanted = directives.filter(({ kind }) => kind === 'conversion').length;
    if (/["'],$/.test(word.text) && args.length > 0) {
      const comma = { start: word.end - 1, end: word.end };
      report(
        finding(
          entry,
          comma,
          say`Arguments are separated by spaces only, so this comma is part of the format, and was printed.`,
          changeTo(comma, '', say`Remove the comma`),
        ),
      );
    } else if (/^[^"'$]*%\w\\n$/.test(word.text) && !word.text.includes('\\\\')) {
      report(
        finding(
          entry,
          word,
          say`Outside quotes the shell removes the backslash, so the format was ${value(format)}, with a plain ${code('n')}. Put the format in quotes.`,
          changeTo(word, `'${word.text}'`),
        ),
      );
    } else if (wanted === 0 && args.length > 0 && !format.includes('%') && isConstant(word)) {
      report(
        finding(
          entry,
          word,
          say`The first argument of ${code('printf')} is its format, and ${value(format)} has no ${code('%s')}, so ${listed(args, value)} ${args.length > 1 ? 'were' : 'was'} not printed.`,
        ),
      );
    } else if (
      args.length === 1 &&
      wanted > 1 &&
      !/[*(]/.test(format) &&
      args[0]?.trim().split(/\s+/).length === wanted
    ) {
      report(
        finding(
          entry,
          word,
          say`The format has ${count(wanted, 'conversion')}, but ${value(args[0])} is one argument, so all of it went into the first. Give each value as a word of its own.`,
        ),
      );
    }
  },
});
