import type { Piece } from '../../engine/trace/events.ts';
import { code, listed, say, value } from '../../views/sentence.ts';
import { filesLike } from '../facts/patterns.ts';
import { changeTo, textOf } from '../facts/source.ts';
import { isPrint } from '../facts/status.ts';
import { commandOf, isCommandName, isSubstitution, isTestCommand, notesOf, parametersOf } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

const isExpanded = ({ splittable, part }: Piece): boolean => splittable && isSubstitution(part);

/** `options='-c "out of"'; grep $options`, and `cmd='sort | uniq'; $cmd`. */
export const syntaxInValue: Rule = (report) => ({
  word(word, entry) {
    const piece = word.split && word.pieces.find((next) => isExpanded(next) && /["'|<>;&\\]/.test(next.text));
    if (!piece || /^(eval|expr|let|test|\[)$/.test(commandOf(entry))) return;
    const { fields, role } = word;
    const runs = isCommandName(word, entry);
    const redirects = /^\d?>>? ?\S*[./&]\S+$/.test(piece.text);
    if (role === 'argument' && !runs && !redirects && (isPrint(entry) || commandOf(entry) === 'read')) return;
    const written = code(textOf(entry, piece.part));
    const operator =
      runs || redirects || (entry.step.status && commandOf(entry) !== 'find')
        ? fields.find((field) => /^(\|\|?|&&?|;|\d?>>?(&\d|\S*\w)?|<)$/.test(field) || (runs && /\w;$/.test(field)))
        : undefined;
    const quoted =
      /(?:^|[\s=])(["'])(?:(?!\1).)+\1(?=\s|$)/.test(piece.text) && fields.filter((field) => /^["']|["']$/.test(field));
    if (operator && role === 'argument') {
      const sign = operator.replace(/^\w+(?=;)|(?<=>)[^&>].*/, '');
      report(
        finding(
          entry,
          word.word,
          say`The ${code(sign)} in ${written} is only an ordinary argument: Bash looks for pipes, redirections and other operators before it expands a variable. Keep a command like this in a function instead.`,
        ),
      );
    } else if (quoted && (role === 'argument' || /^["'].*["']$/.test(piece.text)) && piece.part.type === 'parameter') {
      report(
        finding(
          entry,
          word.word,
          say`Quotes inside a value are ordinary characters: they group nothing and are not removed, so ${written} gave ${listed(quoted, value)}. Keep separate words in an array, and write ${code(`"\${${piece.part.name}[@]}"`)}.`,
        ),
      );
    }
  },
});

/** `rm "*.bak"`, `for f in "*.txt"`, and `cd "~/notes"`. */
export const quotedWildcard: Rule = (report, run) => ({
  step(entry) {
    const { words, status, kind } = entry.step;
    const command = commandOf(entry);
    const takesFiles =
      kind === 'for' || /^(rm|ls|cat|cp|mv|wc|head|tail|sort|chmod|cd|mkdir|touch|source|\.)$/.test(command);
    const tested = notesOf(entry, 'test').flatMap(({ files, operands }) => (files && !files[0] ? operands : []));
    if (
      !takesFiles &&
      tested.length === 0 &&
      !(status && entry.step.command === 'program') &&
      notesOf(entry, 'error').length === 0
    )
      return;
    for (const trace of words) {
      const { word, fields, pieces, role } = trace;
      const [text = '', second] = fields;
      if (second !== undefined || !/^~(\/|$)|[*?]|\{\d+\.\.\d+\}/.test(text) || run.fileBefore(text, entry)) continue;
      if (!/^(argument|list|redirection)$/.test(role) && !tested.includes(text)) continue;
      if (
        text[0] === '~' &&
        kind !== 'for' &&
        (takesFiles || role === 'redirection' || run.fileExists(`/home/user${text.slice(1)}`))
      ) {
        const own = /^(["'])~(\/?)(.*)\1$/.exec(word.text);
        const message = say`${code('~')} stands for the home folder only where it is written unquoted at the start of a word. ${own ? 'In quotes' : 'Inside a value'} it is plain text, so this looked for a folder named ${value('~')}. Write ${code('$HOME')} instead.`;
        report(finding(entry, word, message, own?.[1] === '"' && changeTo(word, `"$HOME${own[2]}${own[3]}"`)));
      } else if (kind === 'for' && /\{\d+\.\.\d+\}/.test(text) && words.length === 1 && !word.text.includes('..$')) {
        report(
          finding(
            entry,
            word,
            say`Braces make a range only where they are written unquoted, and not in quotes or in a value, so the loop had one turn, with ${value(text)}.`,
          ),
        );
      } else if (pieces.some((piece) => piece.quoted && /[*?]/.test(piece.text))) {
        const matches = filesLike(text, run);
        const meantAsPattern =
          kind === 'for'
            ? words.length > 1 || (parametersOf(trace).length > 0 && !text.includes('/'))
            : !takesFiles &&
              !tested.includes(text) &&
              !notesOf(entry, 'failure').some(({ failure }) => failure.kind === 'file' && failure.path === text);
        if (matches.length === 0 || meantAsPattern || /^(touch|mkdir)$/.test(command) || role === 'redirection')
          continue;
        const opened = word.text.replace(/^(["'])(.*?)([\w.-]*[*?][\w.*?-]*)\1$/, (_, quote, head, tail) =>
          head ? `${quote}${head}${quote}${tail}` : tail,
        );
        const remedy =
          tested.includes(text) || isTestCommand(entry)
            ? say`To ask whether any file matches, loop over the unquoted pattern.`
            : say`Leave the wildcard outside the quotes.`;
        const message = say`In quotes, a wildcard is plain text, so ${code(word.text)} stayed one name and did not become ${listed(matches, value)}. ${remedy}`;
        report(finding(entry, word, message, opened !== word.text && tested.length === 0 && changeTo(word, opened)));
      } else if (entry.step.kind === 'conditional' && tested.includes(text) && filesLike(text, run).length > 0) {
        report(
          finding(
            entry,
            word,
            say`Inside ${code('[[ ]]')}, a wildcard does not expand to file names, so this looked for a file that is really called ${value(text)}. To ask whether any file matches, loop over the pattern.`,
          ),
        );
      }
    }
  },
});
