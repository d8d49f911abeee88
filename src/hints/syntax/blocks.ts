import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import { changeTo, insert, replace, spanOf } from '../facts/source.ts';
import { AT_COMMAND, codeEnd, type Line, lineAt } from './outline.ts';
import type { Broken, Repair, Repairer } from './repair.ts';

interface Shape {
  /** What comes between its head and its body. */
  middle?: Bytes;
  closer: Bytes;
}

const LOOP: Shape = { middle: 'do', closer: 'done' };
const SHAPES: Record<string, Shape> = {
  if: { middle: 'then', closer: 'fi' },
  elif: { middle: 'then', closer: '' },
  for: LOOP,
  while: LOOP,
  until: LOOP,
  select: LOOP,
  case: { middle: 'in', closer: 'esac' },
  '{': { closer: '}' },
  '(': { closer: ')' },
};
const OPENER = new RegExp(
  String.raw`${AT_COMMAND}(?:if|elif|for|while|until|select|case)(?=[\s(])|(?<=^|[\s)])\{(?=\s)|(?<!\()\((?=[ \t]*$)`,
  'gm',
);
/** What other languages, or a slip, put in the place of a closing word. */
const ANY_CLOSER = /^(?:fi|done|esac|end ?(?:if|for|while|case|switch|sw)?|od|if(?=\s*$)|\})(?![\w=-])/i;
const INNER_WORD = /^(?:then|do|else|elif|in|\{)(?!\S)|^(?:then|do|else);/;

interface Block extends Span, Shape {
  word: Bytes;
  line: Line;
  /** The lines after its first that hold code. */
  below: Line[];
}

/** Those that open before the error, the innermost first. */
function blocksOf(broken: Broken): Block[] {
  const { bare, failure, lines } = broken;
  const filled = lines.filter((line) => line.bare.trim() !== '' && line.end > failure.from);
  return [...bare.matchAll(OPENER)]
    .filter(({ index }) => index >= failure.from && (index < failure.start || failure.incomplete))
    .slice(-60)
    .reverse()
    .map((match) => ({
      ...spanOf(match),
      ...(SHAPES[match[0]] as Shape),
      word: match[0],
      line: lineAt(broken, match.index),
      below: filled.filter(({ start }) => start > match.index),
    }));
}

function holds({ bare }: Line, word: Bytes): boolean {
  return bare.split(/[\s;&|]+/).includes(word);
}

function unclosed({ word, closer }: Block): Sentence {
  return say`This ${code(word)} is never closed: its ${code(closer)} is missing.`;
}

/** `if [ -e lock ]` with no `then` after it, or with `do`. */
export const missingMiddles: Repairer = function* (broken) {
  for (const block of blocksOf(broken)) {
    const { word, middle, line, below } = block;
    const [next] = below;
    if (!middle || holds(line, middle) || (next && holds(next, middle) && INNER_WORD.test(next.bare.trim()))) continue;
    const head = broken.bare.slice(block.end, next && /^\s*\w+;?\s*$/.test(next.bare) ? next.end : line.end);
    const wrong = /(?<=[;\n]\s*)(?:do|then|than|begin)\b|(?<=\s)of\s*$|:(?=\s*$)/im.exec(head);
    const rule = say`${code(word)} needs ${code(middle)} before ${word === 'case' ? 'its patterns' : 'the commands that it runs'}`;
    const separator = word === 'case' ? ' ' : '; ';
    if (wrong) {
      const span = spanOf(wrong, block.end);
      const fix = changeTo(span, wrong[0] === ':' ? separator + middle : middle);
      yield { span, message: say`${rule}, but here stands ${code(wrong[0])}.`, fix };
    }
    const semicolon = /; *(?=\S)/.exec(
      line.bare.slice(block.end - line.start).replace(/\(\(.*\)\)/, (all) => '_'.repeat(all.length)),
    );
    const edit = semicolon
      ? insert(spanOf(semicolon, block.end).end, `${middle} `)
      : insert(codeEnd(line), line.bare.trimEnd().endsWith(';') ? ` ${middle}` : separator + middle);
    yield {
      span: block,
      message: say`${rule}, and it is missing here.`,
      fix: { label: say`Add ${code(middle)}`, edits: [edit] },
    };
  }
};

/** Blocks whose indentation shows where they were meant to end. */
export const closersByIndent: Repairer = function* (broken) {
  for (const block of blocksOf(broken)) {
    const { word, closer, line, below } = block;
    if (!closer || holds(line, closer)) continue;
    const isInside = ({ indent, bare }: Line): boolean =>
      indent.length > line.indent.length ||
      (indent.length === line.indent.length &&
        (INNER_WORD.test(bare.trim()) || (word === 'case' && /^[^(]*\)|^\s*;;/.test(bare))));
    const after = below.find((next) => !isInside(next));
    const body = after ? below.slice(0, below.indexOf(after)) : below;
    const written = after && after.indent === line.indent ? ANY_CLOSER.exec(after.bare.trim()) : null;
    if (written?.[0] === closer || after?.bare.startsWith(line.indent + closer)) continue;
    if (after && written) {
      const span = spanOf(written, after.start + after.indent.length);
      yield {
        span,
        message: say`The ${code(word)} of line ${line.number} has to be closed with ${code(closer)}, not with ${code(written[0])}.`,
        fix: changeTo(span, closer),
      };
    }
    const last = body.at(-1) ?? line;
    if (
      body.every(({ indent }) => indent === line.indent) &&
      (body.length > 0 || /(then|do|in|[{(])\s*$/.test(line.bare))
    )
      continue;
    yield {
      span: block,
      message: say`${unclosed(block)} By the indentation, it belongs after line ${last.number}.`,
      fix: {
        label: say`Add ${code(closer)} after line ${last.number}`,
        edits: [
          insert(
            after ? after.start : broken.text.length,
            `${after || broken.text.endsWith('\n') ? '' : '\n'}${line.indent}${closer}\n`,
          ),
        ],
      },
    };
  }
};

/** Without indentation to go by, a block can end only where the parser gave up. */
export const closersAtFailure: Repairer = function* (broken) {
  const { failure, text, bare } = broken;
  const at = failure.incomplete ? text.length : failure.start;
  let closed = '';
  for (const block of blocksOf(broken)) {
    const { closer } = block;
    const closers = bare
      .slice(block.end, at)
      .split(/[\s;&|]+/)
      .filter((word) => word === closer).length;
    if (!closer) continue;
    // Each block of the same kind further in uses up one closing word.
    closed += ` ${closer} `;
    if (closers >= closed.split(` ${closer} `).length - 1) continue;
    const found = ANY_CLOSER.exec(bare.slice(at));
    const foreign = /(?<=^|[\s;])(end ?(?:if|for|while|case)?|Fi|FI|Done|DONE)(?=\s*$)/m.exec(
      bare.slice(block.end, at),
    );
    for (const span of [foreign && spanOf(foreign, block.end), found && spanOf(found, at)]) {
      if (!span) continue;
      const message = say`The ${code(block.word)} of line ${block.line.number} has to be closed with ${code(closer)}, not with ${code(text.slice(span.start, span.end))}.`;
      yield { span, message, fix: changeTo(span, closer), wholly: true };
    }
    const lead = /(^|[\n;])[ \t]*$/.test(bare.slice(0, at)) ? '' : '\n';
    yield {
      wholly: true,
      span: block,
      message: say`${unclosed(block)} Add it after the last command that belongs inside.`,
      fix: {
        label: say`Add ${code(closer)} ${failure.incomplete ? 'at the end' : `on line ${lineAt(broken, at).number}`}`,
        edits: [insert(at, `${lead}${closer}\n`)],
      },
    };
  }
};

/** A clause of `case` runs into the next pattern. */
export const missingClauseEnds: Repairer = function* (broken) {
  const { failure, bare, lines } = broken;
  const line = lineAt(broken, failure.start);
  const before = lines.slice(0, line.number - 1).findLast((earlier) => earlier.bare.trim() !== '');
  if (bare[failure.start] !== ')' || !before || !/\bcase\b/.test(bare.slice(failure.from, failure.start))) return;
  const end = codeEnd(before);
  yield {
    span: { start: before.start + before.indent.length, end },
    message: say`This clause of the ${code('case')} does not end in ${code(';;')}, so Bash took the next pattern, on line ${line.number}, for one of its commands.`,
    fix: { label: say`Add the missing ${code(';;')}`, edits: [insert(end, bare[end - 1] === ';' ? ';' : ' ;;')] },
  };
};

/** A closing word that is indented like the body ends its block too early, which leaves the real end over. */
export const earlyClosers: Repairer = function* ({ lines, failure, text }) {
  const stray = lineAt({ lines }, failure.start);
  const [last] = lines
    .filter(({ start, end, bare }) => start >= failure.prior && end < failure.start && bare.trim() !== '')
    .slice(-1);
  const word = last?.bare.trim() ?? '';
  if (!last || !/^(fi|done|esac|\})$/.test(word) || last.indent.length <= stray.indent.length || failure.incomplete)
    return;
  yield {
    span: { start: last.start + last.indent.length, end: codeEnd(last) },
    message: say`This ${code(word)} is one too many: it closes its block too early, so the ${code(text.slice(failure.start, failure.end))} after it has nothing left to belong to.`,
    fix: { label: say`Remove this ${code(word)}`, edits: [replace({ start: last.start, end: last.end + 1 }, '')] },
  };
};

const OPENED_BY = new Map(
  'fi:if then:if else:if elif:if do:for done:do esac:case ;;:case }:{ ):('
    .split(' ')
    .map((pair) => pair.split(':') as [Bytes, Bytes]),
);

/** A word or bracket that is left over. */
export const strayTokens: Repairer = function* (broken): Iterable<Repair> {
  const { failure, text } = broken;
  const token = text.slice(failure.start, failure.end);
  const opener = OPENED_BY.get(token);
  if (!opener) return;
  const line = lineAt(broken, failure.start);
  const twice =
    broken.bare
      .slice(0, failure.start)
      .replace(/[\s;]+$/, '')
      .endsWith(token) && /^(do|then|else|;;)$/.test(token);
  const whole = line.text.trim() === token ? { start: line.start, end: Math.min(line.end + 1, text.length) } : failure;
  yield {
    span: failure,
    message: twice
      ? say`${code(token)} is written twice here, and the second is one too many.`
      : say`This ${code(token)} is left over: no ${token === 'do' ? 'loop' : code(opener)} that is open here is waiting for it. Remove it, or add the start that it belongs to.`,
    fix: { label: say`Remove this ${code(token)}`, edits: [replace(whole, '')] },
  };
};
