import type { Command, Word } from '../../engine/syntax/tree.ts';
import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo, enclosing, once, replace, textOf } from '../facts/source.ts';
import { isPrint, isTest } from '../facts/status.ts';
import { isWrittenTest } from '../facts/uses.ts';
import { isTestCommand, notesOf, simpleCommand } from '../facts/words.ts';
import { type Finding, finding, type Rule } from '../rule.ts';

/** `"she said "hello""`: plain words stand outside, between two quoted parts that hug them. */
function hasNestedQuotes(words: readonly Word[], entry: Entry): boolean {
  const text = textOf(entry, { start: words[0]?.start ?? 0, end: words.at(-1)?.end ?? 0 });
  return /^"[^"\\]*[ {:=[]"[A-Za-z][\w ]*"(?:"|[ .,:!?}\]>][^\\]*")$/.test(text);
}

const slipIn = once((node: Command, entry: Entry): Omit<Finding, 'at'> | undefined => {
  const { text } = entry.step.source;
  const after = text.slice(node.end, node.end + 80).replace(/\n.*/s, '');
  const parent = enclosing(entry).at(-2);
  if (
    isTest(entry) &&
    /^ *[&|] *\[/.test(after) &&
    (parent?.type !== 'pipeline' || parent.commands.every(isWrittenTest))
  ) {
    const start = node.end + after.search(/[&|]/);
    const sign = text.charAt(start);
    const does =
      sign === '&'
        ? 'starts the first test in the background, and its answer is never used'
        : 'is a pipe, so only the answer of the last test counts';
    return finding(
      entry,
      { start, end: start + 1 },
      say`A single ${code(sign)} ${does}. To join tests, write ${code(sign + sign)}.`,
      changeTo({ start, end: start + 1 }, sign + sign),
    );
  }
  if (node.type !== 'simple') return undefined;
  const last = node.words.at(-1) ?? node.assignments.at(-1)?.value;
  if (last && /^&\w+=/.test(after) && last.text.includes('=')) {
    const span = { start: last.start, end: node.end + after.search(/\s|$/) };
    const whole = text.slice(span.start, span.end);
    return finding(
      entry,
      span,
      say`An unquoted ${code('&')} ends the command and runs it in the background, so the text stopped at ${code(last.text)}. Put all of it in quotes.`,
      !/["']/.test(whole) && changeTo(span, `"${whole}"`),
    );
  }
  const arrow = node.redirections.find(
    ({ start, operator }) => operator === '>' && /(^|\s)[-=]+$/.test(text.slice(node.start, start)),
  );
  if (arrow && isPrint(entry)) {
    return finding(
      entry,
      arrow,
      say`The ${code('>')} of this arrow is a redirection, so nothing was shown, and the text went into a file named ${value(arrow.target.text)}. Put the text in quotes.`,
    );
  }
  if (
    node.words[0]?.text === 'echo' &&
    /^ #\w+$/.test(after) &&
    node.words.every((word) => /^\w+:?$/.test(word.text)) &&
    node.redirections.length === 0 &&
    (node.words.length === 1 || /^ #\d|:$/.test(after) || last?.text.endsWith(':'))
  ) {
    return finding(
      entry,
      node,
      say`A word that starts with ${code('#')} begins a comment, so ${code(after.trim())} was not printed. Put it in quotes.`,
    );
  }
  const contracted = isPrint(entry)
    ? node.words.find(({ parts }) =>
        parts.some(
          (part) =>
            part.type === 'quoted' &&
            part.style === 'single' &&
            [part.start, part.end - 1].some((at) => /^[A-Za-z]'(s|t|m|d|re|ll|ve) /.test(text.slice(at - 1, at + 4))),
        ),
      )
    : undefined;
  if (contracted)
    return finding(
      entry,
      contracted,
      say`To Bash an apostrophe is a single quote, so these only end and start quoting, and are missing from the text. Put the text in double quotes.`,
    );
  const quoted = isPrint(entry) ? node.words.slice(1) : node.words.length === 0 && last ? [last] : [];
  if (!hasNestedQuotes(quoted, entry)) return undefined;
  const span = { start: quoted[0]?.start ?? 0, end: quoted.at(-1)?.end ?? 0 };
  const escaped = `"${textOf(entry, span).slice(1, -1).replaceAll('"', '\\"')}"`;
  return finding(
    entry,
    span,
    say`Double quotes do not nest: each inner ${code('"')} only ends or starts the quoting, and is missing from the text. Write ${code('\\"')} for a quote that should stay.`,
    { label: say`Escape the inner quotes`, edits: [replace(span, escaped)] },
  );
});

/** Text with a character in it that the shell takes for its own: `echo a -> b`, `url=x?a=1&b=2`. */
export const textTakenAsSyntax: Rule = (report) => ({
  step(entry) {
    const { node, kind } = entry.step;
    const found = node && (kind === 'simple' || kind === 'conditional') ? slipIn(node, entry) : undefined;
    if (found) report({ ...found, at: entry });
    const [redirection] = isTestCommand(entry) && entry.step.argv?.length === 3 ? notesOf(entry, 'redirection') : [];
    if (
      redirection?.node.operator !== '>' ||
      redirection.descriptor !== 1 ||
      /^[-+]?[\d.]+$|^\/dev\//.test(redirection.target)
    )
      return;
    if ((simpleCommand(entry)?.words.at(-1)?.start ?? 0) < redirection.node.start) return;
    report(
      finding(
        entry,
        redirection.node,
        say`Inside ${code('[ ]')}, ${code('>')} is a redirection: it made a file named ${value(redirection.target)} and compared nothing. To compare text, use ${code('[[ a > b ]]')}.`,
      ),
    );
  },
});
