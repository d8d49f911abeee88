import type { Bytes } from '../../engine/text/bytes.ts';
import { code, listed, say, value } from '../../views/sentence.ts';
import { changeTo, contains, textOf } from '../facts/source.ts';
import { isPrint } from '../facts/status.ts';
import { isShown } from '../facts/streams.ts';
import { usesOf, writtenName } from '../facts/uses.ts';
import { isSubstitution, isTestCommand, simpleCommand } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `for i in 1..5`, `for i in seq 5` and `touch f{a, b}`. */
export const listNotMade: Rule = (report, run) => ({
  step(entry) {
    const { node, words, kind } = entry.step;
    const spaced =
      kind === 'simple' || words.length > 0
        ? /(?<![$\w]\$|\$)\{[\w.]+(, [\w.]+)+\}/.exec(
            words.length < 20 && !isPrint(entry) && words.some(({ word }) => /^[\w./]*\{[\w.]+,$/.test(word.text))
              ? textOf(entry)
              : '',
          )
        : null;
    if (spaced) {
      const span = { start: entry.step.start + spaced.index, end: entry.step.start + spaced.index + spaced[0].length };
      report(
        finding(
          entry,
          span,
          say`A space ends the word, so ${code(spaced[0])} was not expanded, and its braces and commas stayed as text. Write the list without spaces.`,
          changeTo(span, spaced[0].replaceAll(' ', '')),
        ),
      );
    }
    if (kind !== 'for' || node?.type !== 'for' || !node.words?.length || words.length === 0) return;
    const span = { start: node.words[0]?.start ?? 0, end: node.words.at(-1)?.end ?? 0 };
    const written = textOf(entry, span);
    const got = say`the loop went over ${listed(
      words.flatMap(({ fields }) => fields),
      value,
    )}`;
    const [, from, to] = /^(?!\{\w+\.\.\w+\}$)[[{]? *(\d+) *(?:\.\.\.?|-|:|to) *(\d+) *[\]}]?$/.exec(written) ?? [];
    const [command = '', ...rest] = node.words.map(({ text }) => text);
    const runs =
      command === 'seq'
        ? rest.length > 0 && rest.every((word) => /^[$\d]/.test(word))
        : /^(ls|cat|find)$/.test(command) &&
          rest.every((word) => word[0] === '-' || run.fileExists(word)) &&
          (rest.length > 0 || command === 'ls');
    const onlyPrinted = usesOf(entry, node.name.text).every(
      (use) => !contains(node.body, use.part) || writtenName(use.command) === 'echo',
    );
    if (
      from &&
      to &&
      words.every(({ globs }) => !globs?.some(({ matches }) => matches.length > 0)) &&
      !/^\d+[-:]\d+$/.test(written)
    ) {
      report(
        finding(
          entry,
          span,
          say`${code(written)} is no range, so ${got}. A range has braces, two dots and no spaces: ${code(`{${from}..${to}}`)}.`,
          changeTo(span, `{${from}..${to}}`),
        ),
      );
    } else if (runs) {
      report(
        finding(
          entry,
          span,
          say`The list of a ${code('for')} loop is plain words and runs nothing, so ${got}. For the output of ${code(written)}, put it in ${code('$( )')}.`,
          command === 'seq' && changeTo(span, `$(${written})`),
        ),
      );
    } else if (
      rest.length === 0 &&
      /^[\w./]+$/.test(command) &&
      run.file(command)?.content.includes('\n') &&
      onlyPrinted
    ) {
      report(
        finding(
          entry,
          span,
          say`${code('for')} does not read a file, so ${got} and nothing else. For its lines, use ${code(`while IFS= read -r line; do ...; done < ${command}`)}.`,
        ),
      );
    }
  },
});

const PLAINLY_A_COMMAND = /^(pwd|whoami|date \+\S+|(basename|dirname) \S+|wc -l .*)$/;

/** `here=pwd`, `now=(date +%F)`, `sum=(1+2)` and `[ $a+$b = 7 ]`. */
export const missingSubstitution: Rule = (report, run) => ({
  assignment({ node, name, temporary }, entry) {
    const [, open, inside = ''] = /^(["'(]?)(.*?)["')]?$/s.exec(node?.value.text ?? '') ?? [];
    const isSum = open === '(' && /^\(?\$?\w+ ?[+*] ?\$?\w+\)?$/.test(inside) && /\d|\$/.test(inside);
    if (!node || temporary || !(PLAINLY_A_COMMAND.test(inside) || isSum || (open === '(' && inside === 'date'))) return;
    const uses = usesOf(entry, name);
    const isRun = uses.some(
      ({ command, word, part }) =>
        part.subscript ||
        (command.type === 'simple' &&
          (command.words[0] === word || /^(eval|bash|sh|type|command|which)$/.test(writtenName(command)))) ||
        command.type === 'case',
    );
    if (uses.length === 0 || isRun) return;
    const wanted: Bytes = isSum ? `$((${inside.replace(/^\((.*)\)$/, '$1')}))` : `$(${inside})`;
    const made =
      open === '('
        ? say`Without a ${code('$')}, parentheses make an array, so nothing was ${isSum ? 'calculated' : 'run'}`
        : say`An assignment runs nothing, so ${code(name)} is the text ${value(inside)}`;
    report(
      finding(
        entry,
        node.value,
        say`${made}. For the ${isSum ? 'result' : "command's output"}, write ${code(wanted)}.`,
        changeTo(node.value, wanted),
      ),
    );
  },
  word(word, entry) {
    const { argv = [] } = entry.step;
    const [text = ''] = word.fields;
    if (
      word.role !== 'argument' ||
      !/^\d+[+*]\d+$/.test(text) ||
      !word.word.parts.some(isSubstitution) ||
      word.word.parts.length < 2
    )
      return;
    const compared =
      isTestCommand(entry) &&
      argv.some((argument) => /^[!=]?=$/.test(argument)) &&
      argv.some((argument) => /^\d+$/.test(argument));
    if (!compared && !(argv[0] === 'echo' && simpleCommand(entry)?.words.length === 2 && isShown(entry, 1, run)))
      return;
    report(
      finding(
        entry,
        word.word,
        say`Outside arithmetic, ${code(word.word.text)} only joins text, which gave ${value(text)}. To calculate, put it in ${code('$(( ))')}.`,
        changeTo(word.word, `$((${word.word.text}))`),
      ),
    );
  },
});
