import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, say, value } from '../../views/sentence.ts';
import { insert, laterStages, loopTestedBy, textOf } from '../facts/source.ts';
import { isPrint } from '../facts/status.ts';
import { isShown, stepsInside, targetOf, writtenBy } from '../facts/streams.ts';
import { commandOf, expansionsIn, isDefaultIfs, simpleCommand, soleParameter } from '../facts/words.ts';
import { type Finding, finding, type Rule } from '../rule.ts';

/** `while read -r line; do echo "$line"; done` on indented lines, and empty fields between tabs. */
export const readTrimsBlanks: Rule = (report) => {
  let trimmed: { name: Bytes; found: Finding } | undefined;
  return {
    read({ line, ifs, targets, into }, entry) {
      trimmed = undefined;
      const [only, second] = targets;
      if (ifs === '\t' && (second || into === 'array') && /\t\t[^\t]|^\t/.test(line)) {
        report(
          finding(
            entry,
            entry.step,
            say`A tab in ${code('IFS')} is a blank, and several blanks in a row count as one separator. So the empty field in ${value(line)} was lost, and the later fields moved up. Turn the tabs into another character first, or use ${code("awk -F '\\t'")}.`,
          ),
        );
      }
      if (into !== 'names' || !only || second || !isDefaultIfs(ifs) || !/^[ \t]+\S/.test(line) || !loopTestedBy(entry))
        return;
      const message = say`${code('read')} trims the blanks at both ends of a line, so ${value(line)} lost its indentation. With an empty ${code('IFS')} it keeps them.`;
      trimmed = {
        name: only.name,
        found: finding(entry, entry.step, message, {
          label: say`Add ${code('IFS=')}`,
          edits: [insert(entry.step.start, 'IFS= ')],
        }),
      };
    },
    // Trimming is often wanted. It is a loss where the line is copied out.
    parameter({ part }, word, entry) {
      if (part.name !== trimmed?.name || part.operator || !isPrint(entry)) return;
      if (/^"(\$\{?\w+\}?:? +)?\$\{?\w+\}?"$/.test(word.word.text) && !/[[<]/.test(entry.step.argv?.[1] ?? ''))
        report(trimmed.found);
    },
  };
};

/** `text=$(cat list); printf %s "$text" > copy` */
export const substitutionDropsNewlines: Rule = (report, run) => ({
  word(word, entry) {
    const [made] = word.expansions;
    if (
      made?.type === 'command' &&
      made.result === '' &&
      made.trimmedNewlines > 0 &&
      word.role === 'assignment' &&
      /\\n|\\012/.test(word.word.text)
    ) {
      report(
        finding(
          entry,
          made.part,
          say`${code('$( )')} removes all trailing newlines, and this output was nothing else, so the value is empty. For a newline, write ${code("$'\\n'")}.`,
        ),
      );
    }
    const { argv = [] } = entry.step;
    const name = soleParameter(word.word)?.name;
    const bare =
      argv.length === 3 && ((argv[0] === 'printf' && argv[1] === '%s') || (argv[0] === 'echo' && argv[1] === '-n'));
    const assigner = name && bare ? run.assignerOf(name, entry) : undefined;
    const [source] = assigner ? expansionsIn(assigner.step.words).filter(({ type }) => type === 'command') : [];
    if (!assigner || source?.type !== 'command' || !source.trimmedNewlines || source.result !== argv[2]) return;
    const copied =
      targetOf(entry, 1, run)?.kind === 'file' && /^\W*(cat\b|<)/.test(textOf(assigner, source.part).slice(1));
    if (
      !copied &&
      !/^(wc -l|while\b|cmp|diff)/.test(laterStages(entry)) &&
      !(/^\w+sum\b/.test(laterStages(entry)) && /cat |</.test(textOf(assigner)))
    )
      return;
    report(
      finding(
        entry,
        word.word,
        say`${code('$( )')} removed the ${source.trimmedNewlines > 1 ? count(source.trimmedNewlines, 'trailing newline') : 'trailing newline'} when ${code(name ?? '')} was set on line ${assigner.step.line}, so the last line is written here without its end. Put it back with ${code("printf '%s\\n'")}.`,
      ),
    );
  },
});

/** `port=$(pick_port)`, where the function also prints what it is doing. */
export const messageCaptured: Rule = (report, run) => {
  const mixed = new Map<Bytes, { held: Bytes; found: Finding }>();
  return {
    assignment({ name, value: held }, entry) {
      mixed.delete(name);
      if (!held || !/\n|[:?] /.test(held) || held.length > 1000) return;
      const prints = stepsInside(entry, run).filter(
        (inner) =>
          isPrint(inner) &&
          run.callAround(inner) &&
          !simpleCommand(inner)?.redirections.length &&
          inner.process.role === 'command-substitution',
      );
      const texts = prints.map((inner) => writtenBy(inner, 1, run).trim());
      const isProse = (text: Bytes, at: number): boolean =>
        /^\W*[A-Za-z]+\W* +\S|(\.\.\.|\?|[a-z]:)$/.test(text) &&
        /[A-Za-z]{3}/.test(textOf(prints[at] as Entry).replace(/^\w+|\$\{?\w+/g, ''));
      const results = texts.filter((text, at) => !isProse(text, at));
      const talker = prints[texts.findIndex(isProse)];
      // A heading on a line of its own belongs to the text.
      if (/:\n/.test(held)) return;
      if (!talker || results.length !== 1 || /\s/.test(results[0] ?? '') || results[0] === '') return;
      const message = say`${code('$( )')} captures everything that the function prints, so ${code(name)} got the message ${value(texts.find(isProse) ?? '')} along with ${value(results[0] ?? '')}. Send messages to standard error, with ${code('>&2')}.`;
      mixed.set(name, {
        held,
        found: finding(talker, talker.step, message, {
          label: say`Add ${code('>&2')}`,
          edits: [insert(talker.step.end, ' >&2')],
        }),
      });
    },
    // Text of several lines that is only printed, or taken apart, may be a report.
    parameter({ part, value: held }, word, entry) {
      const known = mixed.size > 0 ? mixed.get(part.name) : undefined;
      if (!known || known.held !== held || part.operator || word.role === 'here-string') return;
      if (!(isPrint(entry) && soleParameter(word.word) && (word.word.text[0] === '"' || !isShown(entry, 1, run))))
        report(known.found);
    },
    expression({ names }) {
      for (const { name } of mixed.size > 0 ? names : []) {
        const known = mixed.get(name);
        if (known) report(known.found);
      }
    },
  };
};

/** `mapfile lines < list`, and a comparison that the newline then spoils. */
export const mapfileKeepsNewlines: Rule = (report) => {
  const untrimmed = new Map<Bytes, Entry>();
  return {
    mapfile({ name, trimmed, delimiter }, entry) {
      if (trimmed || delimiter !== '\n') untrimmed.delete(name);
      else untrimmed.set(name, entry);
    },
    parameter({ part, value: held }, word, entry) {
      const reader = untrimmed.get(part.name);
      if (
        !reader ||
        typeof held !== 'string' ||
        !held.endsWith('\n') ||
        part.operator ||
        part.prefix ||
        word.fields[0]?.includes('\n') === false
      )
        return;
      const verbatim =
        (commandOf(entry) === 'printf' && !entry.step.argv?.[1]?.includes('\\n')) ||
        entry.step.argv?.[1] === '-n' ||
        word.role === 'assignment';
      const name = simpleCommand(reader)?.words[0];
      if (verbatim || !name) return;
      report(
        finding(
          reader,
          name,
          say`Without ${code('-t')}, ${code(name.text)} keeps the newline at the end of each element, so line ${entry.step.line} got ${value(held)}.`,
          { label: say`Add ${code('-t')}`, edits: [insert(name.end, ' -t')] },
        ),
      );
    },
  };
};
