import { traitsOf } from '../../engine/dialect/dialect.ts';
import type { Parameter } from '../../engine/syntax/tree.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo, insert, laterStages, spanOf } from '../facts/source.ts';
import { isPrint } from '../facts/status.ts';
import { isShown } from '../facts/streams.ts';
import { isGiven } from '../facts/uses.ts';
import { commandOf, notesOf, simpleCommand, textAfter } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

const AWK = /^[gmn]?awk$/;

function shownAs(held: unknown): Sentence {
  return typeof held === 'string' && held !== '' ? value(held) : say`empty`;
}

function textBefore(part: Parameter, { word }: WordTrace): string {
  return word.text.slice(0, part.start - word.start);
}

/** `report_{$month}.txt` */
export const dollarInsideBraces: Rule = (report) => ({
  parameter({ part, value: held }, word, entry) {
    const before = textBefore(part, word);
    const after = textAfter(part, word.word);
    if (
      part.braced ||
      typeof held !== 'string' ||
      !/(?<![$\\])\{$/.test(before) ||
      after[0] !== '}' ||
      !/^\w+$/.test(part.name)
    )
      return;
    // Braces are often wanted around a value that stands alone, and in a regular expression they count.
    const inProse =
      isPrint(entry) &&
      /^"[A-Z][a-z]+[\w, ]* \{$/.test(before) &&
      /^[A-Za-z]+$/.test(held) &&
      !/\b(set|braces?|json|map|group)\b/i.test(before);
    const glued = inProse || /[\w/-]\{$/.test(before) || /^\}[\w/]|^\}[.-]\w/.test(after);
    const isPath = /^(cd|ls|cat|touch|mkdir|rm|cp|mv)$/.test(commandOf(entry)) || word.role === 'redirection';
    if (
      !(glued || isPath) ||
      word.role === 'regex' ||
      (/^\d+$/.test(held) && !isPath && /grep|sed|awk|^$/.test(commandOf(entry)) && !/[_/-]\{$/.test(before)) ||
      /\\\w+\{$|[@%]\w*\{$/.test(before)
    )
      return;
    const span = { start: part.start - 1, end: part.end + 1, text: `{${part.text}}` };
    const message = say`With the ${code('$')} inside them, the braces are plain text and stay in the result, ${value(`{${held}}`)}. The ${code('$')} belongs before the brace.`;
    report(finding(entry, span, message, changeTo(span, `\${${part.name}}`)));
  },
});

/** `$10`, and `"costs $5"`. */
export const dollarBeforeDigits: Rule = (report, run) => ({
  parameter({ part, value: held }, word, entry) {
    if (
      part.braced ||
      !/^\d$/.test(part.name) ||
      AWK.test(commandOf(entry)) ||
      (word.role === 'here-document' && held === undefined)
    )
      return;
    const after = textAfter(part, word.word);
    const [digits = ''] = /^\d+/.exec(after) ?? [];
    const span = { start: part.start, end: part.end + digits.length, text: part.text + digits };
    const reading = say`Bash reads only one digit after a ${code('$')}: ${code(span.text)} is the argument ${code(part.text)}, which is ${shownAs(held)}`;
    if (digits && run.args.length >= Number(part.name + digits)) {
      report(
        finding(
          entry,
          span,
          say`${reading}, followed by ${code(digits)}. From ten on, an argument needs braces.`,
          changeTo(span, `\${${part.name}${digits}}`),
        ),
      );
    } else if (
      (held === undefined || part.name === '0') &&
      (digits ||
        /^[.,]\d/.test(after) ||
        (Number(part.name) > run.args.length + 2 && !run.callAround(entry) && /[\w:] $/.test(textBefore(part, word))))
    ) {
      const message = say`${digits ? say`${reading}, followed by ${code(digits)}` : say`${code(part.text)} is an argument of the script, and is ${shownAs(held)} here`}. For a dollar sign itself, write ${code('\\$')} or use single quotes.`;
      report(finding(entry, span, message, { label: say`Escape the ${code('$')}`, edits: [insert(part.start, '\\')] }));
    }
  },
});

/** `awk 'NR == $row'`, and `awk "{ print $1 }"`. */
export const dollarInAwk: Rule = (report, run) => ({
  parameter({ part, value: held }, word, entry) {
    const field = /^(\d|NF)$/.test(part.name) && !part.braced && (held === undefined || part.name === '0');
    if (!field || !AWK.test(commandOf(entry)) || !/[{~=<>]/.test(word.word.text) || /^"?\w+=/.test(word.word.text))
      return;
    const bare = /^"([^'\\`]*)"$/.exec(word.word.text)?.[1];
    const message = say`In double quotes the shell expands ${code(part.text)} before ${code('awk')} sees it, and to the shell it is ${shownAs(held)}. Put the program in single quotes, and pass the shell's values with ${code('-v')}.`;
    report(
      finding(
        entry,
        word.word,
        message,
        bare !== undefined && !/\$(?!\d|NF)/.test(bare) && changeTo(word.word, `'${bare}'`, say`Use single quotes`),
      ),
    );
  },
  step(entry) {
    if (!AWK.test(commandOf(entry))) return;
    const all = entry.step.argv?.join(' ') ?? '';
    for (const part of simpleCommand(entry)?.words.flatMap(({ parts }) => parts) ?? []) {
      if (part.type !== 'quoted' || part.style !== 'single') continue;
      for (const match of part.text.matchAll(
        /(?<![\\\w])\$\{?([A-Za-z_]\w*)\}?|(?<=(?:[=<>~*+]|print) *)\b([a-z_]\w+)\b(?![[("])/g,
      )) {
        const name = match[1] ?? match[2] ?? '';
        const variable = run.variable(name);
        const ownInAwk =
          /^(NF|NR|FNR)$/.test(name) ||
          new RegExp(
            `(?<![\\w$])(?:-v)?${name} *([-+*/]?=(?!=)|\\+\\+|--|\\[| in\\b)|\\+\\+${name}\\b|(getline|function \\w+\\([^)]*) *\\b${name}\\b`,
          ).test(all);
        const inText = !match[1] && part.text.slice(0, match.index).split(/["/]/).length % 2 === 0;
        if (!variable?.value || variable.own || ownInAwk || inText) continue;
        const message = say`${code('awk')} cannot see the shell's variables, and in single quotes the shell does not expand them, so ${code(match[0])} was not ${value(variable.value)}. Pass it in with ${code(`-v ${name}="$${name}"`)}, and write ${code(name)} in the program.`;
        report(finding(entry, spanOf(match, part.start + 1), message));
        return;
      }
    }
  },
});

function writesScript(entry: Entry, body: string): boolean {
  const targets = [
    ...notesOf(entry, 'redirection').flatMap(({ action, target }) => (action === 'text' ? [] : target)),
    ...(entry.step.argv ?? []),
  ];
  return (
    body.startsWith('#!') ||
    targets.some((name) => /(^|\.)(ba)?sh$|rc$|profile$|\.awk$/.test(name)) ||
    /^(ba)?sh\b/.test(laterStages(entry))
  );
}

/** A here-document that writes a script loses that script's own `$1`; a quoted one prints `$name` as it is. */
export const hereDocumentExpansion: Rule = (report, run) => ({
  parameter({ part, value: held }, word, entry) {
    if (
      word.role !== 'here-document' ||
      (held !== undefined && held.length > 0) ||
      (part.operator && !/^\d/.test(part.name))
    )
      return;
    const document = simpleCommand(entry)?.redirections.find(({ hereDocument }) => hereDocument);
    const body = document?.hereDocument?.body.text ?? '';
    const ownVariable = new RegExp(`(^|[\\s;])(${part.name}=|(for|read( -r)?) ${part.name}\\b)`).test(
      /^\w+$/.test(part.name) ? body : '',
    );
    // A name that this script never sets belongs to whoever reads the text, and a high number is a price.
    const foreign =
      !part.braced &&
      (/^[3-9]$/.test(part.name) ||
        /^\d[\d.]/.test(word.word.text.slice(part.start - word.word.start + 1)) ||
        (/^[a-z]/.test(part.name) && !isGiven(entry, part.name) && held === undefined && !isShown(entry, 1, run)));
    if (!document || !(ownVariable || foreign || writesScript(entry, body))) return;
    const marker = document.target;
    const others = word.expansions.some(
      (next) =>
        'result' in next && next.type === 'parameter' && next.result?.length && /^[A-Za-z_]/.test(next.part.name),
    );
    const message = say`The here-document's end word is not quoted, so this shell expanded ${code(part.text)} at once, to nothing, and it is missing from the text. Write ${code(`<<'${marker.text}'`)} to keep every ${code('$')}, or ${code('\\$')} to keep one.`;
    report(finding(entry, marker, message, !others && !body.includes('\\$') && changeTo(marker, `'${marker.text}'`)));
  },
  redirection({ node: { hereDocument, target } }, entry) {
    if (!hereDocument?.quoted || commandOf(entry) !== 'cat' || !isShown(entry, 1, run)) return;
    const { text } = hereDocument.body;
    const names = Array.from(text.matchAll(/\$\{?([A-Za-z_]\w*)?/g), ([, name = '']) => name);
    const [first] = names;
    const allSet = names.every((name) => run.variable(name)?.value && !run.variable(name)?.own);
    if (
      !first ||
      !allSet ||
      /[=`]|\b(echo|literal\w*|quot\w*|expand\w*|variable|usage|use|stays?|raw|not|template|later|placeholders?)\b/i.test(
        text,
      ) ||
      !/\w\W+\w+\W*\$|\$\w+\W+\w+\W+\w|[:,] \$/.test(text)
    )
      return;
    const message = say`With its end word in quotes, a here-document expands nothing, so ${code(`$${first}`)} was printed as it is written and not as ${shownAs(run.variable(first)?.value)}.`;
    report(finding(entry, target, message, changeTo(target, hereDocument.delimiter ?? '', say`Remove the quotes`)));
  },
});

/** `echo "a\tb"` */
export const escapeNotInterpreted: Rule = (report, run) => ({
  step(entry) {
    const { argv = [], words } = entry.step;
    if (!isPrint(entry) || !argv.some((argument) => argument.includes('\\'))) return;
    const echo = argv[0] === 'echo';
    // dash's `echo` understands escapes by itself.
    if (echo && !traitsOf(run.shellOf(entry)).literalBackslashes) return;
    if (
      echo ? /^-[nE]*[eE]/.test(argv[1] ?? '') || /^-e$/.test(argv[2] ?? '') : !/^[^%]*(%s[^%]*)+$/.test(argv[1] ?? '')
    )
      return;
    const trace = words
      .slice(echo ? 1 : 2)
      .find(({ role, fields }) => role === 'argument' && /\\([nt]|033\[|e\[|x1[bB]\[)/.test(fields.join(' ')));
    const text = trace?.fields.join(' ') ?? '';
    // Paths, patterns, code and talk about escapes all hold backslashes that are meant to stay.
    const meant =
      /\\[^nt0ex]|\\e[^[]|\b[A-Z]:\\|["'%]|\b(printf|echo|sed|awk|tr|literal|raw|new ?line|tab|use|escapes?|backslash(es)?)\b/i.test(
        argv.slice(echo ? 1 : 2).join(' '),
      );
    const [sequence] = /\\([nt]|033|e|x1[bB])/.exec(text) ?? [];
    if (
      !trace ||
      !sequence ||
      meant ||
      /^(sed|tr|grep|xargs)\b/.test(laterStages(entry)) ||
      entry.step.source.text.includes('xpg_echo')
    )
      return;
    const colour = sequence.length > 2 || sequence === '\\e';
    // In a value, it may be data; a script that means it as a newline builds the value with `\n` between its parts.
    const fromValue = !trace.word.text.includes(sequence);
    const assigner = fromValue
      ? trace.pieces.flatMap(({ part, text: piece }) =>
          part.type === 'parameter' && piece.includes(sequence) ? (run.assignerOf(part.name, entry) ?? []) : [],
        )[0]
      : undefined;
    const built =
      assigner &&
      notesOf(assigner, 'assignment').some(
        ({ node }) => node?.value.text.includes(sequence) && (colour || node.value.text[0] === '"'),
      );
    if (
      (fromValue && !built) ||
      (!echo && !colour && trace.word.text[0] === "'") ||
      (!isShown(entry, 1, run) && trace.word.text[0] === "'")
    )
      return;
    const name = simpleCommand(entry)?.words[0];
    const meaning = colour ? 'start a colour' : sequence === '\\n' ? 'become a new line' : 'become a tab';
    const remedy = echo
      ? say`Use ${code('printf')}, whose format understands backslash escapes, or ${code('echo -e')}.`
      : say`${code('%s')} prints its argument as it is; ${code('%b')} understands backslash escapes.`;
    report(
      finding(
        entry,
        trace.word,
        say`${code(sequence)} did not ${meaning}: it was printed as it is written. ${remedy}`,
        echo && name?.text === 'echo' && changeTo(name, 'echo -e'),
      ),
    );
  },
});
