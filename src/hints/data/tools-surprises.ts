import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { changeTo, enclosing, insert, laterStages, textOf } from '../facts/source.ts';
import { inputOf, writtenBy } from '../facts/streams.ts';
import { commandOf, notesOf, simpleCommand } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

const PAIRS: Record<string, Bytes> = { '[': ']', '<': '>', '(': ')', '"': '"', "'": "'", '{': '}' };

/** `<.*>` on a line with two tags. */
export const greedyMatch: Rule = (report) => {
  function check(entry: Entry, pattern: Bytes, basic: boolean, lines: readonly Bytes[]): void {
    // Groups are left out, and what is escaped loses its backslash.
    const plain = pattern.replace(basic ? /\\[()]/g : /(?<!\\)[()]/g, '').replace(/\\([[\](){}"'])/g, '$1');
    const [, open = '', lazy, close] = /([[<("'{])\.[*+](\??)(.)/.exec(plain) ?? [];
    if (!close || PAIRS[open] !== close || /^\^.\.|.\$$/.test(plain.replace(/\.\*\$$/, ''))) return;
    const line = lines.find((text) => {
      const first = text.indexOf(close, text.indexOf(open) + 1);
      const second = text.indexOf(open, first + 1);
      return (
        text.includes(open) &&
        first > 0 &&
        second > 0 &&
        text.indexOf(close, second + 1) > 0 &&
        (open === close || !text.slice(text.indexOf(open) + 1, first).includes(open))
      );
    });
    if (line === undefined) return;
    const message = say`${code('.*')} is greedy: it takes as much as it can${lazy ? say`, and here a ${code('?')} after it changes nothing` : ''}, so in ${value(line)} the match ran past the first ${code(close)}. To stop there, write ${code(`[^${close}]*`)}${plain.startsWith('.*') ? say`, and ${code(`[^${open}]*`)} for the ${code('.*')} before it` : ''}.`;
    report(finding(entry, entry.step, message));
  }

  return {
    search({ sources: [first], hits, tool }, entry) {
      const extracts =
        tool === 'sed'
          ? entry.step.argv?.some((argument) => /(^|[;\s])s\W/.test(argument))
          : entry.step.argv?.some((argument) => /^-\w*o/.test(argument));
      if (first && extracts && first.syntax !== 'perl' && first.syntax !== 'fixed')
        check(entry, first.source, first.syntax === 'basic', hits);
    },
    regex({ regex, subject, groups }, entry) {
      if (groups && groups.length > 1) check(entry, regex.source, false, [subject]);
    },
    parameter({ part, value: held, operands }, _word, entry) {
      const pattern = part.operator?.type === 'replace' && operands.find(({ role }) => role === 'pattern')?.fields[0];
      const [, open = '', close = ''] = /^\\?(\W)\*\\?(\W)$/.exec(pattern || '') ?? [];
      if (
        !close ||
        PAIRS[open] !== close ||
        typeof held !== 'string' ||
        held.split(close).length < (open === close ? 5 : 3)
      )
        return;
      report(
        finding(
          entry,
          part,
          say`In a replacement, ${code('*')} takes the longest match, so in ${value(held)} it ran from the first ${code(open)} to the last ${code(close)}. To stop at the nearest, use ${code('sed')} with ${code(`[^${close}]*`)}.`,
        ),
      );
    },
  };
};

/** `${BASH_REMATCH[2]}` for the second match, and `${name/ /_}` on several spaces. */
export const onlyFirstMatch: Rule = (report) => {
  let groupCount: number | undefined;
  return {
    regex({ groups }) {
      groupCount = groups && groups.length - 1;
    },
    parameter({ part, key, value: held, result }, _word, entry) {
      const { name, operator } = part;
      if (name === 'BASH_REMATCH' && groupCount !== undefined && Number(key) > groupCount && !operator) {
        report(
          finding(
            entry,
            part,
            say`${code('=~')} finds only the first match, and ${code('BASH_REMATCH')} holds its parts: one for each pair of parentheses, of which this expression has ${count(groupCount, 'pair')}. So ${code(part.text)} is empty. For every match, use ${code('grep -o')}.`,
          ),
        );
      }
      if (operator?.type !== 'replace' || operator.symbol !== '/' || typeof held !== 'string') return;
      const sought = operator.pattern.text.replace(/["'\\]/g, '');
      if (!isTidying(sought, operator.replacement?.text ?? '', held)) return;
      const slash = part.start + part.text.indexOf('/');
      report(
        finding(
          entry,
          part,
          say`With one slash, only the first ${value(sought)} is replaced, which left ${value(`${result}`)}. Two slashes replace them all.`,
          { label: say`Replace them all`, edits: [insert(slash, '/')] },
        ),
      );
    },
    search({ tool, occurrence, hits }, entry) {
      const word =
        tool === 'sed' && occurrence === 1
          ? simpleCommand(entry)?.words.find(({ text }) => /^(["'])s\/.\/[^/]*\/\1$/.test(text))
          : undefined;
      const [, sought = '', replacement = ''] = word?.text.split('/') ?? [];
      const line = hits.find((hit) => isTidying(sought, replacement, hit));
      if (!word || line === undefined) return;
      report(
        finding(
          entry,
          word,
          say`Without the flag ${code('g')}, ${code('s')} replaces only the first ${value(sought)} of each line, and ${value(line)} has more.`,
          { label: say`Add ${code('g')}`, edits: [insert(word.end - 1, 'g')] },
        ),
      );
    },
  };
};

/** One separator swapped for another, or commas taken out of a number: nobody wants that for the first alone. */
function isTidying(sought: Bytes, replacement: Bytes, text: Bytes): boolean {
  if (sought === ' ') return /^(|_|-|%20|\+)$/.test(replacement) && /\S \S.* \S/.test(text);
  if (/^[-_,]$/.test(sought) && /^[-_ /]$/.test(replacement)) return text.split(sought).length > 2;
  return sought === ',' && replacement === '' && /\d,\d{3},\d/.test(text);
}

function printedLines(entry: Entry, run: Replay): Bytes[] {
  return writtenBy(entry, 1, run).split('\n').slice(0, -1);
}

/** `sort` on numbers, `uniq` on unsorted lines, `tr` with words, and `cut` on runs of spaces. */
export const toolMisread: Rule = (report, run) => ({
  step(entry) {
    const { argv = [], status, command: kind } = entry.step;
    if (kind !== 'program' || status !== 0) return;
    const command = commandOf(entry);
    const name = simpleCommand(entry)?.words[0];
    const flags = argv.filter((argument) => argument[0] === '-').join('');
    if (
      command === 'sort' &&
      /^(-[ru]+)*$/.test(flags) &&
      !/^(uniq|comm|join|sort)/.test(laterStages(entry)) &&
      entry.process.role !== 'process-substitution' &&
      notesOf(entry, 'assignment').length === 0
    ) {
      const lines = printedLines(entry, run);
      const numbers = lines.map((line) => Number(/^[1-9]\d*(?=$|\s)|^0$/.exec(line)?.[0]));
      const at = numbers.findIndex(
        (number, index) => (flags.includes('r') ? -1 : 1) * (number - (numbers[index + 1] ?? number)) > 0,
      );
      if (at < 0 || numbers.some(Number.isNaN)) return;
      report(
        finding(
          entry,
          entry.step,
          say`${code('sort')} compares lines as text, character by character, so ${value(`${numbers[at]}`)} came before ${value(`${numbers[at + 1]}`)}. ${code('-n')} sorts by number.`,
          name && changeTo(name, 'sort -n'),
        ),
      );
    } else if (command === 'uniq' && /^(-c)?$/.test(flags)) {
      const lines = printedLines(entry, run).map((line) => (flags ? line.replace(/^ *\d+ /, '') : line));
      const twice = lines.find((line, index) => line !== '' && lines.indexOf(line) < index);
      if (
        twice === undefined ||
        /\bsort\b/.test(textOf(entry, { start: enclosing(entry).at(-2)?.start ?? 0, end: entry.step.start }))
      )
        return;
      report(
        finding(
          entry,
          entry.step,
          say`${code('uniq')} merges only equal lines that are next to each other, so ${value(twice)} is still there more than once. Run ${code('sort')} first.`,
        ),
      );
    } else if (
      command === 'tr' &&
      argv.length === 3 &&
      argv.slice(1).every((set) => /^[a-z]{3,}$/i.test(set) && /[aeiou]/i.test(set)) &&
      new RegExp(`\\b${argv[1]}\\b`).test(inputOf(entry, run)) &&
      inputOf(entry, run).trim() !== argv[1] &&
      !/^abc/i.test(argv[1] ?? '')
    ) {
      report(
        finding(
          entry,
          entry.step,
          say`${code('tr')} replaces single characters, not words: each letter of ${value(argv[1] ?? '')} was changed wherever it stood. To replace a word, use ${code(`sed 's/${argv[1]}/${argv[2]}/g'`)}.`,
        ),
      );
    } else if (
      command === 'cut' &&
      /-d ? {1,2}-f ?\d+( |$)|-f ?\d+ -d ? /.test(argv.join(' ')) &&
      /^\n+$/.test(writtenBy(entry, 1, run)) &&
      /^ |\S {2,}\S/.test(inputOf(entry, run))
    ) {
      report(
        finding(
          entry,
          entry.step,
          say`To ${code('cut')}, every single space ends a field, so between several spaces the field is empty. ${code('awk')} takes a run of blanks as one separator.`,
        ),
      );
    } else if (command === 'cut' && /^-f\d*$/.test(flags) && /^[^\t]*[ ,:;][^\t]*$/.test(inputOf(entry, run))) {
      report(
        finding(
          entry,
          entry.step,
          say`Without ${code('-d')}, ${code('cut')} cuts at tabs. This input has none, so each line came through whole. Name the delimiter, as in ${code('-d,')}.`,
        ),
      );
    } else if (
      command === 'grep' &&
      writtenBy(entry, 1, run).includes(` ${argv.join(' ')}\n`) &&
      /^ps\b/.test(textOf(entry, enclosing(entry).at(-2))) &&
      !/grep -v/.test(laterStages(entry))
    ) {
      report(
        finding(
          entry,
          entry.step,
          say`${code('grep')} found itself too: its own command line has the text that it looks for. Put one letter of the pattern in brackets, as in ${code("'[s]leep'")}.`,
        ),
      );
    } else if (
      command === 'find' &&
      /^[^(]* -o [^(]* -(exec|delete|print0?)\b/.test(argv.join(' ')) &&
      !/-(prune|exec|print0?|delete)\b.* -o /.test(argv.join(' '))
    ) {
      report(
        finding(
          entry,
          entry.step,
          say`In ${code('find')}, the action belongs only to the test after the last ${code('-o')}, so files that match the earlier ones are left out. Put the alternatives between ${code('\\(')} and ${code('\\)')}.`,
        ),
      );
    }
  },
});
