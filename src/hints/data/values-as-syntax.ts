import type { Bytes } from '../../engine/text/bytes.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import { code, say, value } from '../../views/sentence.ts';
import { matchesRegex } from '../facts/patterns.ts';
import { changeTo, insert, textOf } from '../facts/source.ts';
import { commandOf, isSubstitution, notesOf, positionOf, simpleCommand, soleParameter } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** `printf "$message\n"` with a `%` in the message. */
export const valueAsFormat: Rule = (report) => ({
  printf({ format, args }, entry) {
    const word = entry.step.words.find(({ role, fields }) => role === 'argument' && fields[0] === format);
    const piece = word?.pieces.find(
      ({ part, text }) => isSubstitution(part) && /%(?!%)|\b[A-Z]:\\/.test(text.replaceAll('%%', '')),
    );
    if (!word || !piece || args.length > 0) return;
    const [, head = '', tail = ''] = /^"([^\\%]*)((?:\\n)?)"$/.exec(word.word.text) ?? [];
    const message = say`${code(textOf(entry, piece.part))} is part of the format of ${code('printf')}, so the ${code(piece.text.includes('%') ? '%' : '\\')} in ${value(piece.text)} was taken as an instruction. Give values as arguments, for a ${code('%s')} in the format.`;
    report(finding(entry, word.word, message, head !== '' && changeTo(word.word, `'%s${tail}' "${head}"`)));
  },
});

/** Where a word stands among the options of its command, before any `--`. */
function isAmongOptions(word: WordTrace, argv: readonly Bytes[], position: number): boolean {
  return word.role === 'argument' && position > 0 && !argv.slice(0, position).includes('--');
}

/** `echo "$arg"` with `-n` in it, and `cat *` beside a file named `-n`. */
export const valueAsOption: Rule = (report, run) => ({
  word(word, entry) {
    const dashed = word.fields.find((field) => field.length > 1 && field[0] === '-');
    if (!dashed || word.word.text.replace(/^["']/, '')[0] === '-') return;
    const { argv = [], command: kind, status } = entry.step;
    const command = commandOf(entry);
    const position = positionOf(word, entry);
    if (!isAmongOptions(word, argv, position) || kind === 'function') return;
    const taken = say`starts with a dash, so ${code(command)} took it as an option`;
    if (command === 'echo') {
      if (position !== 1 || argv.length !== 2 || !/^-[neE]+$/.test(dashed) || !soleParameter(word.word)) return;
      const name = simpleCommand(entry)?.words[0];
      report(
        finding(
          entry,
          word.word,
          say`${value(dashed)} ${taken} and did not print it. ${code("printf '%s\\n'")} prints any value.`,
          name && changeTo(name, "printf '%s\\n'"),
        ),
      );
    } else if (
      kind === 'program' &&
      (word.globs?.some(({ matches }) => matches.includes(dashed)) ||
        (run.fileExists(dashed) && soleParameter(word.word)))
    ) {
      const fix = word.globs
        ? { label: say`Start the pattern with ${code('./')}`, edits: [insert(word.word.start, './')] }
        : { label: say`Add ${code('--')}`, edits: [insert(word.word.start, '-- ')] };
      report(
        finding(
          entry,
          word.word,
          say`The file name ${value(dashed)} ${taken}. Put ${code('./')} before such names, or end the options with ${code('--')}.`,
          fix,
        ),
      );
    } else if (
      /^[ef]?grep$/.test(command) &&
      word.word.text[0] === '"' &&
      soleParameter(word.word)?.subscript === undefined &&
      word.fields.length === 1 &&
      !/^-\w*[ef]$/.test(argv[position - 1] ?? '') &&
      status !== 0
    ) {
      const operands = argv.slice(1).filter((argument) => argument[0] !== '-');
      if (!operands.every((operand) => run.fileExists(operand))) return;
      report(
        finding(
          entry,
          word.word,
          say`${value(dashed)} ${taken}, not as the text to look for. Put ${code('-e')} before it.`,
          { label: say`Add ${code('-e')}`, edits: [insert(word.word.start, '-e ')] },
        ),
      );
    }
  },
});

/** `sed "s/old/$path/"` */
export const valueInSedScript: Rule = (report) => ({
  word(word, entry) {
    if (commandOf(entry) !== 'sed' || word.role !== 'argument') return;
    let before = '';
    for (const { part, text } of word.pieces) {
      const [, delimiter] = /(?:^|[\s;{\d$/])s([^\w\s\\])/.exec(before) ?? /^(\/)/.exec(before) ?? [];
      const section = delimiter ? before.replace(/\\./g, '').split(delimiter).length - 1 : 0;
      before += text;
      if (!delimiter || !isSubstitution(part) || section > 2) continue;
      const bare = text.replace(/\\./gs, '');
      const subject = say`${code(textOf(entry, part))} is ${value(text)}`;
      if (bare.includes(delimiter) && entry.step.status) {
        const other = ['|', '#', '@', ','].find((char) => !word.fields.join('').includes(char));
        const written = word.word.text;
        const simple =
          other && /^"s\W/.test(written) && written.split(delimiter).length === 4 && !written.includes('\\');
        const message = say`${subject}, and its ${code(delimiter)} is also the delimiter of the ${code('sed')} command, so it ended that part too early. Choose a delimiter that is not in the value${other ? say`, such as ${code(other)}` : ''}.`;
        report(finding(entry, part, message, !!simple && changeTo(word.word, written.replaceAll(delimiter, other))));
      } else if (section === 2 && /[^&]&|&[^&]|&&/.test(bare) && /\w ?&+ ?\w/.test(bare)) {
        report(
          finding(
            entry,
            part,
            say`${subject}, and in a replacement of ${code('sed')} the ${code('&')} is special: it stands for the text that matched. Escape it first, as ${code('\\&')}.`,
          ),
        );
      } else if (bare.includes('\n') && entry.step.status) {
        report(
          finding(
            entry,
            part,
            say`${subject}, and a newline ends a ${code('sed')} command. Escape each one with a backslash, or use the shell's own ${code('${text//old/new}')}.`,
          ),
        );
      }
    }
  },
});

/** `grep "$version"` with a dot in it, and `[[ $a == $b ]]` with brackets. */
export const valueAsPattern: Rule = (report) => ({
  search({ sources: [first], hits, tried, invert, tool }, entry) {
    if (!first || (first.syntax !== 'basic' && first.syntax !== 'extended') || first.options.ignoreCase) return;
    const { source, syntax } = first;
    const piece = entry.step.words
      .flatMap(({ pieces }) => pieces)
      .find(({ part, text }) => isSubstitution(part) && /[.[*+?($]/.test(text) && source.includes(text));
    if (!piece) return;
    const { text, part } = piece;
    const matched = invert ? tried.filter((line) => matchesRegex(source, line, syntax)) : hits;
    // A value with no other operator than a dot between letters or digits is a name or a number.
    const extra = /^[\w@ /-]*\w(\.[\w@/-]+)+$/.test(text) ? matched.find((line) => !line.includes(text)) : undefined;
    const missed = tried.find((line) => line.includes(text) && !matchesRegex(text, line, syntax));
    if (
      (extra === undefined && missed === undefined) ||
      (part.type === 'parameter' && /^(re|rx)$|regex|pat/i.test(part.name))
    )
      return;
    const effect =
      extra === undefined
        ? say`it did not match its own text in ${value(missed ?? '')}`
        : say`its ${code('.')} stands for any character, and it matched ${value(extra)} too`;
    const name = simpleCommand(entry)?.words[0];
    const message = say`${code(tool)} reads ${code(textOf(entry, part))}, which is ${value(text)}, as a regular expression, so ${effect}. ${tool === 'grep' ? say`${code('grep -F')} looks for plain text.` : 'Put a backslash before each special character.'}`;
    report(
      finding(
        entry,
        part,
        message,
        name?.text === 'grep' && source === text && syntax === 'basic' && changeTo(name, 'grep -F'),
      ),
    );
  },
  word(word, entry) {
    if (word.role !== 'pattern' && word.role !== 'regex') return;
    const piece = word.pieces.find(
      ({ part, quoted, text }) => !quoted && isSubstitution(part) && /[[\\+($?]/.test(text),
    );
    const missed = [
      ...notesOf(entry, 'match').filter(({ matched, word: own }) => !matched && own.start === word.word.start),
      ...notesOf(entry, 'regex').filter(({ groups }) => !groups),
    ];
    if (
      !piece ||
      !missed.some(
        ({ subject }) =>
          subject === piece.text || ((word.role === 'regex' || word.pieces.length > 1) && subject.includes(piece.text)),
      )
    )
      return;
    const written = textOf(entry, piece.part);
    report(
      finding(
        entry,
        piece.part,
        say`Unquoted, ${code(written)} is read as a ${word.role === 'regex' ? 'regular expression' : 'pattern'}, so ${value(piece.text)} did not even match its own text. In quotes it is compared literally.`,
        changeTo(piece.part, `"${written}"`),
      ),
    );
  },
  parameter({ part, value: held, result, operands }, _word, entry) {
    const piece = operands
      .find(({ role }) => role === 'pattern')
      ?.pieces.find((next) => !next.quoted && isSubstitution(next.part) && /[[\\*?]/.test(next.text));
    if (
      !piece ||
      typeof held !== 'string' ||
      !held.includes(piece.text) ||
      !/\w/.test(piece.text) ||
      part.operator?.type === 'case'
    )
      return;
    const removes =
      part.operator?.type === 'remove' &&
      (part.operator.symbol[0] === '#' ? held.startsWith(piece.text) : held.endsWith(piece.text));
    if (
      !(removes || part.operator?.type === 'replace') ||
      !`${result}`.includes(piece.text.slice(piece.text.search(/[[\\*?]/)))
    )
      return;
    const written = textOf(entry, piece.part);
    report(
      finding(
        entry,
        piece.part,
        say`Unquoted, ${code(written)} is read as a pattern here, so ${value(piece.text)} did not match its own text in ${value(held)}. In quotes it is taken literally.`,
        changeTo(piece.part, `"${written}"`),
      ),
    );
  },
});
