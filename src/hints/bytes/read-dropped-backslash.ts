import { code, say, value } from '../../views/sentence.ts';
import { changeTo } from '../facts/source.ts';
import { simpleCommand } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** `read path <<< 'C:\temp'` */
export const readDroppedBackslash: Rule = (report) => ({
  read({ raw, line, ifs = ' \t\n', end, targets }, entry) {
    const delimiter = ('delimiter' in end && end.delimiter) || '\n';
    if (!raw.includes('\\') || raw.split('\\').length === line.split('\\').length) return;
    // A backslash before a separator or a line's end is there to be used up.
    const escaped = Array.from(raw.matchAll(/\\(.?)/gs), ([, char = '']) => char);
    if (
      escaped.every(
        (char) => char === delimiter || char === '\n' || (char !== '' && targets.length > 1 && ifs.includes(char)),
      )
    )
      return;
    const name = simpleCommand(entry)?.words.find(({ text }) => text === 'read');
    report({
      at: entry,
      span: entry.step,
      advise: () => ({
        message: say`Without ${code('-r')}, ${code('read')} takes a backslash as an escape and drops it: ${value(raw.endsWith(delimiter) ? raw.slice(0, -1) : raw)} became ${value(line)}.`,
        fix: name && changeTo(name, 'read -r'),
      }),
    });
  },
});
