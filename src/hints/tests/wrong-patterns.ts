import { unescapeGlob } from '../../engine/pattern/glob.ts';
import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import { matchesGlob, matchesRegex } from '../facts/patterns.ts';
import { changeTo, contains, spanOf, textOf } from '../facts/source.ts';
import { isConstant, isTestCommand, soleParameter, unsplit, wordFor } from '../facts/words.ts';
import { finding, type Rule, type Watcher } from '../rule.ts';

/** A star beside other text. A lone `*` or `?` is usually looked for as itself. */
const PLAINLY_GLOB = /\*[^*]|[^*]\*|\[\w-\w\]/;

/** `[[ $file == "*.jpg" ]]`, and `[ "$file" = *.jpg ]`. */
export const patternTakenLiterally: Rule = (report) => ({
  match({ word, subject, pattern, matched }, entry) {
    if (matched || !/\\[*[]/.test(pattern)) return;
    const trace = entry.step.words.find((next) => contains(word, next.word));
    const text = trace ? unsplit(trace) : unescapeGlob(pattern);
    const data =
      !isConstant(word) &&
      !trace?.pieces.some(
        ({ part, text: piece, quoted }) => quoted && part.type !== 'parameter' && piece.includes('*'),
      );
    // A quoted variable is the usual way to compare exactly, unless it holds nothing but a file pattern.
    if (
      word.text.includes('\\') ||
      !PLAINLY_GLOB.test(text) ||
      !matchesGlob(text, subject) ||
      (data && !/^\*\.\w+$/.test(text))
    )
      return;
    const bare = word.text.replace(/^"([\w.*?[\]/${}-]*)"$|^'([\w.*?[\]/-]*)'$/, '$1$2');
    const message = say`In quotes, ${code(text.includes('*') ? '*' : '[')} is plain text and no wildcard, so ${value(subject)} was compared with the very characters ${value(text)}. It matches if the wildcard stands outside the quotes.`;
    report(finding(entry, word, message, bare !== word.text && changeTo(word, bare)));
  },
  test({ operator = '', operands: [left = '', right = ''] }, entry) {
    if (
      !isTestCommand(entry) ||
      !/^[!=]?=$/.test(operator) ||
      left === right ||
      !PLAINLY_GLOB.test(right) ||
      !matchesGlob(right, left)
    )
      return;
    const word = wordFor(entry, right)?.word;
    if (!word?.text.includes('*') && !word?.text.includes('[')) return;
    report(
      finding(
        entry,
        word,
        say`${code('[ ]')} knows no patterns, so ${value(left)} was compared with ${value(right)} as plain text. To match a pattern, use ${code('[[ ]]')} or ${code('case')}, and leave the wildcard unquoted.`,
      ),
    );
  },
});

interface Attempt {
  pattern: Bytes;
  syntax: 'glob' | 'basic' | 'extended';
  subjects: readonly Bytes[];
  missed: boolean;
  /** As the script wrote it, before the shell removed backslashes. */
  written: Bytes;
  user: Bytes;
  span: Span;
}

/** Hears every use of a pattern: by `case`, `==`, `=~`, `${x/ / }`, `grep` and `sed`. */
function watchPatterns(hear: (attempt: Attempt, entry: Entry) => void): Watcher {
  return {
    match({ word, subject, pattern, matched }, entry) {
      const user = entry.step.kind === 'case' ? 'case' : '==';
      hear(
        { pattern, syntax: 'glob', subjects: [subject], missed: !matched, written: word.text, user, span: word },
        entry,
      );
    },
    parameter({ part, value: subject, result, operands }, _word, entry) {
      const { operator } = part;
      const pattern = operands.find(({ role }) => role === 'pattern')?.fields[0];
      if (
        pattern === undefined ||
        typeof subject !== 'string' ||
        (operator?.type !== 'replace' && operator?.type !== 'remove')
      )
        return;
      hear(
        {
          pattern,
          syntax: 'glob',
          subjects: [subject],
          missed: result === subject,
          written: operator.pattern.text,
          user: part.text,
          span: part,
        },
        entry,
      );
    },
    regex({ subject, regex, groups }, entry) {
      const word = entry.step.words.find(({ role, fields }) => role === 'regex' && fields[0] === regex.source)?.word;
      const written = word && !soleParameter(word) ? word.text : regex.source;
      hear(
        {
          pattern: regex.source,
          syntax: 'extended',
          subjects: [subject],
          missed: !groups,
          written,
          user: '=~',
          span: word ?? entry.step,
        },
        entry,
      );
    },
    search({ sources, tried, hits, invert, partial, tool }, entry) {
      for (const { source, syntax } of sources) {
        if (syntax !== 'basic' && syntax !== 'extended') continue;
        const missed = invert
          ? !tried.some((line) => matchesRegex(source, line, syntax))
          : hits.length === 0 && !partial;
        // `sed` has taken the backslash out of `\d` by now.
        const script =
          tool === 'sed'
            ? entry.step.argv?.map((word) => /^s(\W)(.*?\\d(?!\d).*?)\1/.exec(word)?.[2]).find(Boolean)
            : undefined;
        hear(
          { pattern: source, syntax, subjects: tried, missed, written: script ?? source, user: tool, span: entry.step },
          entry,
        );
      }
    },
  };
}

/** `[0-49]` */
export const numberRangeInBrackets: Rule = (report) =>
  watchPatterns(({ pattern, span }, entry) => {
    const [set, low = '', high = ''] = /(?<!\\)\[(\d+)-(\d+)\]/.exec(pattern) ?? [];
    // `[0-57]` may be meant as 0 to 5, or 7; a range of numbers ends in a 0 or a 9, or has two long ends.
    if (!set || high.length < 2 || Number(low) >= Number(high) || !(low.length > 1 || /[09]$|^1|^2/.test(high))) return;
    report(
      finding(
        entry,
        span,
        say`${code(set)} is not the numbers from ${low} to ${high}: brackets match a single character, out of a set. For a range of numbers, compare with ${code(`(( n >= ${low} && n <= ${high} ))`)}.`,
      ),
    );
  });

const PERL_CLASSES: Record<string, Bytes> = {
  d: '[0-9]',
  D: '[^0-9]',
  s: '[[:space:]]',
  S: '[^[:space:]]',
  w: '[[:alnum:]_]',
  W: '[^[:alnum:]_]',
  t: '\t',
};

/** A pattern that found nothing, and would have if it were read in the language that it was written in. */
export const patternInOtherDialect: Rule = (report) =>
  watchPatterns(({ pattern, syntax, subjects, missed, written, user, span }, entry) => {
    // `\d` may match by chance, since it is the letter `d`.
    if (!(missed || (syntax !== 'glob' && /(?<!\\)\\d/.test(written))) || !/[\\+?|{^$*]/.test(written + pattern))
      return;
    const hits = (regex: Bytes, as: 'basic' | 'extended' = 'extended'): Bytes | undefined =>
      subjects.find((subject) => matchesRegex(regex, subject, as));
    if (syntax === 'glob') {
      const whole = user === 'case' || user === '==';
      const options = whole && !written.includes('(') && !pattern.includes('\\|') ? pattern.split('|') : [];
      if (options.length > 1 && options.some((option) => matchesGlob(option, subjects[0] ?? ''))) {
        report(
          finding(
            entry,
            span,
            say`The ${code('|')} in ${value(pattern)} came out of an expansion, so it is plain text and does not separate alternatives. Use ${code(`[[ $word == @(${written}) ]]`)}, where it does.`,
          ),
        );
      }
      const regexLike = /^\^.|[\w\])+*]\$$|\][+{]|\\[dsw]|^\.\*.|.\.\*$/.exec(
        /\\[dsw]/.test(written) ? written : pattern,
      );
      const subject =
        regexLike && !/["']/.test(written) && !/^\.\*$/.test(pattern)
          ? hits(pattern.replace(/\\?([dsw])(?=[+*])/g, (all, letter) => PERL_CLASSES[letter] ?? all))
          : undefined;
      if (subject === undefined || (whole && !hits(`^(${pattern})$`) && !/[$^]/.test(pattern))) return;
      report(
        finding(
          entry,
          span,
          say`${code(written)} is written as a regular expression, but ${code(user)} takes a glob pattern, in which ${code('^')}, ${code('+')} and ${code('.')} are plain text. So it did not match ${value(subject)}. Use ${code('[[ text =~ regex ]]')}, or write it with ${code('*')} and ${code('?')}.`,
        ),
      );
      return;
    }
    const globbed =
      /^\*[\w.]/.test(pattern) && syntax === 'basic'
        ? subjects.find((subject) => matchesGlob(pattern, subject))
        : undefined;
    if (missed && globbed !== undefined) {
      report(
        finding(
          entry,
          span,
          say`${code(user)} takes a regular expression, not a file pattern: there ${code('*')} repeats what stands before it, and at the start it is plain text. So ${code(pattern)} did not match ${value(globbed)}. Write ${code(`${pattern.slice(1).replaceAll('.', '\\.')}$`)}.`,
        ),
      );
      return;
    }
    const [sequence, letter = ''] =
      (written === pattern ? /\\([dD])/ : /\\([dDsSwW])/).exec(written) ??
      (user === 'sed' ? null : /\\(t)/.exec(written)) ??
      [];
    const portable = written.replace(/\\([dDsSwWt])/g, (_, found) => PERL_CLASSES[found] ?? '');
    const perl = sequence ? (hits(portable, syntax) ?? hits(portable)) : undefined;
    if (sequence && perl !== undefined) {
      const at = new RegExp(`\\\\${letter}`, 'g');
      const edits =
        letter === 't' || !hits(portable, syntax)
          ? []
          : Array.from(textOf(entry, span).matchAll(at), (match) => ({
              ...spanOf(match, span.start),
              text: PERL_CLASSES[letter] ?? '',
            }));
      const instead = letter === 't' ? "$'\\t'" : (PERL_CLASSES[letter] ?? '');
      const message = say`${code(sequence)} comes from Perl's regular expressions. Here it is just the letter ${code(letter)}, so ${code(user)} did not ${missed ? 'match' : 'find the digits of'} ${value(perl)}. Write ${code(instead)}${user === 'grep' ? say`, or use ${code('grep -P')}` : ''}.`;
      report(finding(entry, span, message, edits.length > 0 && { label: say`Change to ${code(instead)}`, edits }));
      return;
    }
    const operator =
      missed &&
      syntax === 'basic' &&
      /(?<!\\)(?:(?<=[\w\]).])[+?]|(?<=[\w)$])\|(?=[\w(^])|\{\d+,?\d*\})/.exec(pattern)?.[0];
    const extended = operator && !/\+\+/.test(pattern) ? hits(pattern) : undefined;
    if (!operator || extended === undefined) return;
    const name =
      entry.step.node?.type === 'simple' ? entry.step.node.words.find(({ text }) => text === user) : undefined;
    const message = say`Without ${code('-E')}, ${code(user)} reads a basic regular expression, in which ${code(operator)} is plain text. So ${code(pattern)} did not match ${value(extended)}.`;
    report(finding(entry, span, message, name && changeTo(name, `${user} -E`)));
  });

/** A clause of `case` below one that matches everything. */
export const unreachableClause: Rule = (report) => ({
  match({ word, subject, matched }, entry) {
    const { node } = entry.step;
    if (!matched || word.text !== '*' || node?.type !== 'case') return;
    const at = node.clauses.findIndex(({ patterns }) => patterns.some(({ start }) => start === word.start));
    const later = node.clauses
      .slice(at + 1)
      .flatMap(({ patterns }) => patterns)
      .find((next) => isConstant(next) && matchesGlob(next.text.replace(/["']/g, ''), subject));
    if (!later || node.clauses[at]?.terminator !== ';;') return;
    report(
      finding(
        entry,
        word,
        say`${code('case')} takes the first pattern that matches, and ${code('*')} matches everything, so ${value(subject)} never reached ${code(later.text)} below it. Put the ${code('*')} clause last.`,
      ),
    );
  },
});
