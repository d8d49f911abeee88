import { code, say, value } from '../../views/sentence.ts';
import { changeTo, loopTestedBy } from '../facts/source.ts';
import { commandOf, isDefaultIfs, notesOf, simpleCommand } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `read -d''`, `while read line < file`, and `read a b` on text with commas. */
export const readMisdirected: Rule = (report) => {
  const turns = new WeakMap<object, string>();
  return {
    read({ line, ifs, targets, into }, entry) {
      const node = simpleCommand(entry);
      const reopened =
        node && loopTestedBy(entry)
          ? notesOf(entry, 'redirection').find(({ action, leads }) => action === 'read' && leads?.kind === 'file')
          : undefined;
      if (node && reopened && turns.get(node) === `${reopened.target}\n${line}`) {
        report(
          finding(
            entry,
            reopened.node,
            say`This ${code('<')} belongs to ${code('read')}, so each turn opens ${value(reopened.target)} anew and gets its first line again. Put the redirection after ${code('done')}.`,
          ),
        );
      } else if (node && reopened) turns.set(node, `${reopened.target}\n${line}`);
      const [separator] = /[,;:|]/.exec(line) ?? [];
      if (
        !separator ||
        into !== 'names' ||
        targets.length < 2 ||
        !isDefaultIfs(ifs) ||
        /\s/.test(line) ||
        line.split(separator).length !== targets.length ||
        targets.at(-1)?.name === '_'
      )
        return;
      report(
        finding(
          entry,
          entry.step,
          say`${code('read')} cuts a line at blanks, so all of ${value(line)} went into ${code(targets[0]?.name ?? '')} and the other variables are empty. To cut at ${code(separator)}, put ${code(`IFS='${separator}'`)} before ${code('read')}.`,
          node &&
            changeTo(
              { start: node.start, end: node.start },
              `IFS='${separator}' `,
              say`Add ${code(`IFS='${separator}'`)}`,
            ),
        ),
      );
    },
    step(entry) {
      const words = /^(read|mapfile|readarray)$/.test(commandOf(entry)) ? (simpleCommand(entry)?.words ?? []) : [];
      const at = words.findIndex(({ text }) => /^-\w*d(''|"")$/.test(text));
      const [word, next] = at < 0 ? [] : words.slice(at);
      if (!word || !next) return;
      report(
        finding(
          entry,
          word,
          say`Empty quotes add nothing to a word, so this is a bare ${code(word.text.slice(0, -2))}, and the next word, ${code(next.text)}, was taken as the delimiter. Put a space before the quotes.`,
          changeTo(word, `${word.text.slice(0, -2)} ''`),
        ),
      );
    },
  };
};
