import type { Bytes } from '../../engine/text/bytes.ts';
import { code, say } from '../../views/sentence.ts';
import { applyFix } from '../apply.ts';
import { changeTo, insert, spanOf } from '../facts/source.ts';
import { codeEnd, type Line, outlineOf } from './outline.ts';
import type { Broken, Repair, Repairer } from './repair.ts';

const MOST_LINES = 40;
const CLOSERS: Record<string, Bytes> = { '$((': '))', '((': '))', '$(': ')', '<(': ')', '(': ')', '${': '}', '`': '`' };
/** What follows a word that should have ended: the rest of a test, or of the command. */
const TAIL = / +\]\]?(?=\s*(?:;|&&|\|\||$))|; *(?:then|do|fi|done|\}|;)|\)+ *$| +(?:>>?|\|) +\S+ *$/;

/** The quote that is still open at the end of a line, if the line is read by itself. */
function openQuote({ text }: Line): number {
  const pieces = text.matchAll(/\\.|\$'(?:\\.|[^'\\])*'|'[^']*'|"(?:\\.|[^"\\])*"|(?<=^|\s)#.*|(["'])/g);
  return [...pieces].find((match) => match[1])?.index ?? -1;
}

function* apostrophes({ text, start }: Line): Iterable<Repair> {
  const inside = /(?<![\w'])'([^']*\w)(\\?)'([a-z][^']*| [^']*\w[.!?]?)'(?!\w)/.exec(text);
  if (inside) {
    const [, before = '', backslash, after = ''] = inside;
    const plain = !/["$`\\]/.test(before + after);
    const escaping = backslash ? ' Inside single quotes even a backslash is plain text, so it cannot protect one.' : '';
    yield {
      span: spanOf(inside, start),
      message: say`The apostrophe after ${code(before.replace(/.*\s/, ''))} ends the single quotes early, so the last ${code("'")} opens a new quote that nothing closes.${escaping} ${plain ? 'Put the text in double quotes.' : say`Write an apostrophe as ${code("'\\''")} there.`}`,
      fix: changeTo(spanOf(inside, start), plain ? `"${before}'${after}"` : `'${before}'\\''${after}'`),
    };
  }
  const bare = /^[^"']*?\b([A-Za-z]+)'(s|t|m|d|re|ll|ve)\b/.exec(text);
  if (bare && bare[1] !== 'sed') {
    const at = start + bare[0].lastIndexOf("'");
    yield {
      span: { start: at, end: at + 1 },
      message: say`The apostrophe in ${code(`${bare[1]}'${bare[2]}`)} opens a single quote, which takes in the lines after it. Put the text in double quotes, or write ${code("\\'")}.`,
      fix: { label: say`Escape the apostrophe`, edits: [insert(at, '\\')] },
    };
  }
}

function* closings(line: Line, at: number): Iterable<Repair> {
  const quote = line.text.charAt(at);
  const span = { start: line.start + at, end: line.start + at + 1 };
  const rest = line.text.slice(at + 1);
  const kind = quote === '"' ? 'double' : 'single';
  const other = quote === '"' ? "'" : '"';
  const tail = TAIL.exec(rest);
  const unbalanced = tail?.[0].startsWith(')') && rest.includes('(');
  const end = span.end + (tail && !unbalanced ? tail.index : rest.trimEnd().length);
  const content = line.text.slice(at + 1, end - line.start);
  if (content.endsWith('\\"') && quote === '"' && content.split('\\"').length === 2) {
    yield {
      span: { start: end - 2, end },
      message: say`The backslash makes this ${code('"')} plain text, so the double quote is never closed. For a backslash itself, write two.`,
      fix: { label: say`Double the backslash`, edits: [insert(end - 2, '\\')] },
    };
  } else if (content.endsWith(other) && content.split(other).length === 2) {
    yield {
      span,
      message: say`This text opens with ${code(quote)} but ends with ${code(other)}, so the ${kind} quote is never closed. Use the same kind of quote at both ends.`,
      fix: changeTo({ start: end - 1, end }, quote, say`End it with ${code(quote)}`),
    };
  } else {
    // Of an odd number of quotes, any may be the one without a partner.
    const alone = content !== '' && line.text.split(quote).length === 2;
    yield {
      span,
      message: alone
        ? say`This ${kind} quote is never closed on its line, so Bash reads the lines after it as quoted text. Add the closing ${code(quote)}.`
        : say`One ${code(quote)} on this line has no partner, so a ${kind} quote stays open and takes in the lines after it. Add the missing one, or remove the one too many.`,
      fix: { label: say`Close the quote`, edits: [insert(end, quote)] },
      onlyProves: !alone,
    };
  }
}

function linesNear({ lines, failure }: Broken): Line[] {
  return lines.filter(({ start, end }) => end >= failure.from && (failure.incomplete || start <= failure.end));
}

/** A quote that stays open. Other quotes may span lines on purpose, so the repair that leaves the fewest wins. */
export const unclosedQuotes: Repairer = (broken) => {
  const open = linesNear(broken).filter((line) => line.bare.includes('_') && openQuote(line) >= 0);
  return open
    .slice(0, MOST_LINES)
    .flatMap((line) => [...apostrophes(line), ...closings(line, openQuote(line))])
    .map((repair) => ({ repair, spanned: outlineOf(applyFix(broken.text, repair.fix)).quotedLineEnds }))
    .sort((left, right) => left.spanned - right.spanned)
    .map(({ repair }) => repair);
};

/** The innermost bracket that a line leaves open. */
function openBracket({ text }: Line): RegExpExecArray | undefined {
  const open: RegExpExecArray[] = [];
  for (const match of text.matchAll(/\\.|'[^']*'|(?<=^|\s)#.*|\$?\(\(|[$<]?\(|\$\{|[)}`]/g)) {
    const [found] = match;
    const last = open.at(-1);
    if (last && found === ')' && last[0].endsWith('(('))
      open.splice(-1, 1, Object.assign(last, { 0: last[0].slice(0, -1) }));
    else if (last && CLOSERS[last[0]] === found) open.pop();
    else if (Object.hasOwn(CLOSERS, found)) open.push(match);
  }
  return open.at(-1);
}

/** `$(date`, `${name` and `a=(1 2`. */
export const unclosedBrackets: Repairer = function* (broken) {
  for (const line of linesNear(broken)) {
    const open = openBracket(line);
    const closer = open && CLOSERS[open[0]];
    const rest = open ? line.text.slice(open.index + open[0].length) : '';
    if (!open || !closer || rest.trim() === '') continue;
    const span = spanOf(open, line.start);
    const written = line.text.startsWith(`${open[0]}(`, open.index) ? `${open[0]}(` : open[0];
    const quoted = line.bare[open.index] === '_' && rest.split('"').length % 2 === 0;
    const inner =
      closer === '}'
        ? /^[#!]?\w+(\[[^\]]*\])?(?:[:#%/^,][^\s")]*)?/.exec(rest)?.[0].length
        : quoted
          ? rest.lastIndexOf('"')
          : rest.search(/; *(then|do)\b| +\]/);
    const at = inner !== undefined && inner >= 0 ? span.end + inner : codeEnd(line);
    const mistyped =
      /[)}]/.test(broken.text.charAt(closer === '}' ? at : at - 1)) &&
      !rest.includes(closer === '}' ? '(' : '{') &&
      !rest.includes(closer);
    const from = mistyped && closer !== '}' ? at - 1 : at;
    yield {
      span,
      message: say`The ${code(written)} here is never closed, so Bash reads on past the end of the line in search of its ${code(CLOSERS[written] ?? closer)}.`,
      fix: changeTo({ start: from, end: from + Number(mistyped) }, closer, say`Add the missing ${code(closer)}`),
    };
  }
};

/** The last line of a here-document has to be its word and nothing else. */
export const hereDocumentEnds: Repairer = function* ({ text, bare, lines, failure }) {
  for (const opening of text.matchAll(/(?<!<)<<(-?)[ \t]*["'\\]?([A-Za-z_$][\w.-]*)["']?/g)) {
    const [, dash, word = ''] = opening;
    if (opening.index < failure.from || bare[opening.index] !== '<') continue;
    const body = lines.filter(({ start }) => start > opening.index);
    const marker = body.find((line) =>
      new RegExp(`^\\s*["']?${word.replace(/[.$]/g, '\\$&')}\\b`, 'i').test(line.text),
    );
    if (!marker) {
      yield {
        span: spanOf(opening),
        message: /[.$]/.test(word)
          ? say`${code('<<')} starts a here-document, which runs up to a line that is ${code(word)}, and so took the rest of the script. To read ${word[0] === '$' ? say`a variable's text, write ${code('<<<')}; for a file,` : 'a file,'} write a single ${code('<')}.`
          : say`This here-document never ends: no later line is ${code(word)} alone, so all the rest of the script became its text. Add that line where the text should end.`,
        fix: { label: [], edits: [insert(text.length, `\n${word}\n`)] },
        onlyProves: true,
      };
      continue;
    }
    const { indent } = marker;
    const after = marker.text.slice(indent.length + word.length);
    const indented = dash ? /[^\t]/.test(indent) : indent !== '';
    const misspelled = !marker.text.startsWith(word, indent.length);
    if (!indented && !misspelled && after === '') continue;
    const fault = indented
      ? say`is indented${dash ? say`, and ${code('<<-')} removes only tabs, not spaces` : ''}`
      : misspelled
        ? say`is not written exactly as ${code(word)}`
        : after.trim()
          ? say`has ${code(after.trim())} after it`
          : say`has an invisible blank after it`;
    const kept = misspelled ? '' : after.replace(/^[\s;]+/, '');
    yield {
      span: marker,
      message: say`This ${code(word)} ${fault}, so it does not end the here-document. The end word must stand alone at the very start of its line.`,
      fix: changeTo(marker, kept ? `${word}\n${kept}` : word, say`Put ${code(word)} alone at the start of the line`),
      onlyProves: /^[|<>&]/.test(kept),
    };
  }
};
