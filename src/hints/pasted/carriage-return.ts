import { compileGlob } from '../../engine/pattern/glob.ts';
import type { Span, WordPart } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Source, WordTrace } from '../../engine/trace/events.ts';
import { type Entry, isSubshell } from '../../journal/records.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import { matchesRegex } from '../facts/patterns.ts';
import { changeTo, once, rejectedText, replace, spanOf, textOf } from '../facts/source.ts';
import { commandOf, isSubstitution, isTestCommand, simpleCommand } from '../facts/words.ts';
import type { Finding, Rule } from '../rule.ts';

const CR = '\r';

/** Text that ends in a carriage return, or has one before each newline, as text from Windows does. */
function fromWindows(text: Bytes | undefined): boolean {
  return text !== undefined && text.length > 1 && text.endsWith(CR);
}

function lineEndings(at: Finding['at'], { text }: Source, span: Span): Finding {
  return {
    at,
    span,
    cause: 'line endings',
    advise: () => ({
      message: say`This script has Windows line endings. Bash takes the carriage return at the end of each line as part of its last word.`,
      fix: {
        label: say`Remove the carriage returns`,
        edits: Array.from(text.matchAll(/\r(?=\n|$)/g), (match) => replace(spanOf(match), '')),
      },
    }),
  };
}

/** A line from a Windows file that is compared, counted with or printed; and a script with such lines itself. */
export const carriageReturn: Rule = (report, run) => {
  const hasWindowsLines = once(({ text }: Source): boolean => text.includes('\r\n'));
  /** The parameters and substitutions of the present step that brought a carriage return. */
  let carriers: { part: WordPart; text: Bytes; word: WordTrace }[] = [];

  function found(entry: Entry, effect: Sentence): void {
    const [carrier] = carriers;
    // A command that names the character knows about it.
    if (!carrier || hasWindowsLines(entry.step.source) || /\\r|\\015|\\x0d/i.test(textOf(entry))) return;
    const { part, text } = carrier;
    carriers = [];
    report({
      at: entry,
      span: part,
      advise: () => ({
        message: say`${code(textOf(entry, part))} is ${value(text.slice(0, -1))} followed by an invisible carriage return, as lines from Windows are, so ${effect}.`,
        fix:
          part.type === 'parameter' && !part.operator && !part.prefix && carrier.word.role !== 'here-document'
            ? changeTo(part, `\${${part.text.replace(/^\$\{?|\}$/g, '')}%$'\\r'}`)
            : undefined,
      }),
    });
  }

  const wouldMatch = (subject: Bytes, pattern: Bytes): boolean =>
    pattern !== '*' &&
    compileGlob(pattern.replace(/\\?\r$/, ''), { extglob: true, nocase: false, utf8: true }).matches(
      subject.replace(/\r$/, ''),
    );

  return {
    word(word) {
      for (const { part, text } of word.pieces)
        if (fromWindows(text) && isSubstitution(part)) carriers.push({ part, text, word });
    },
    parameter({ key, value: held, operands: [subscript] }, _word, entry) {
      const piece = held === undefined && fromWindows(key) ? subscript?.pieces.at(-1) : undefined;
      if (!piece || !subscript) return;
      carriers = [{ part: piece.part, text: piece.text, word: subscript }];
      found(entry, say`no such key was found`);
    },
    match({ subject, pattern, matched }, entry) {
      if (carriers.length === 0 || matched || !wouldMatch(subject, pattern)) return;
      const handled = entry.step.notes.some(
        (note) => note.type === 'match' && note.matched && note.pattern.includes(CR),
      );
      if (!handled) found(entry, say`the comparison failed`);
    },
    regex({ subject, regex, groups }, entry) {
      if (carriers.length > 0 && !groups && matchesRegex(regex.source, subject.replace(/\r$/, '')))
        found(entry, say`the expression did not match`);
    },
    error({ message }, entry) {
      if (!message.includes(CR) && !message.includes("\\r'")) return;
      const [name] =
        carriers.length > 0
          ? []
          : (textOf(entry).match(/[A-Za-z_]\w*/g) ?? []).filter((used) => fromWindows(run.variable(used)?.value));
      if (!name || hasWindowsLines(entry.step.source)) return found(entry, say`the command failed`);
      report({
        at: entry,
        span: entry.step,
        advise: () => ({
          message: say`${code(name)} ends in an invisible carriage return, as lines from Windows do, so it is not a number. Remove it first with ${code(`${name}=\${${name}%$'\\r'}`)}.`,
        }),
      });
    },
    step(entry) {
      const { source, end, argv = [], status, command: kind } = entry.step;
      if (source.text[end - 1] === CR && source.text[end] === '\n') report(lineEndings(entry, source, entry.step));
      if (carriers.length === 0) return;
      const command = commandOf(entry);
      const equal = argv.some(
        (operator, at) =>
          /^[!=]?=$/.test(operator) &&
          argv[at - 1] !== argv[at + 1] &&
          argv[at - 1]?.replace(/\r$/, '') === argv[at + 1]?.replace(/\r$/, ''),
      );
      const misnamed =
        (status ?? 0) > 0 && argv.some((argument) => fromWindows(argument) && run.fileExists(argument.slice(0, -1)));
      if (isTestCommand(entry) && equal) found(entry, say`the comparison failed`);
      else if (misnamed && kind !== 'function') found(entry, say`the file was not found`);
      else if (
        (command === 'echo'
          ? /\r[^\n]/.test(argv.join(' '))
          : command === 'printf' && /^[^%]*%s[^\\%][^%]*$/.test(argv[1] ?? '')) &&
        !argv.includes('-n') &&
        !isSubshell(entry.process, entry.opened) &&
        !textOf(entry).includes('>&') &&
        !simpleCommand(entry)?.redirections.length
      ) {
        found(entry, say`the text after it is printed over the start of the line`);
      }
      carriers = [];
    },
    rejection(rejection) {
      const { source, start } = rejection;
      const line = hasWindowsLines(source) && /(?<=^[ \t]*)\S.*(?=\r\n)/m.exec(`${rejectedText(rejection)}\n`);
      if (line) report(lineEndings(rejection, source, spanOf(line, start)));
    },
  };
};
