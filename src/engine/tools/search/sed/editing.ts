import { PAUSE, type Task } from '../../../kernel/task.ts';
import { checkLimit } from '../../../limits.ts';
import { anyCharacter } from '../../../pattern/char-set.ts';
import type { Regex } from '../../../pattern/regex.ts';
import { contains, type Node } from '../../../pattern/tree.ts';
import { type Bytes, compact } from '../../../text/bytes.ts';
import { charSize, lowerCase, upperCase } from '../../../text/utf8.ts';
import type { ReplacementPart, Substitution } from './script.ts';

function append(text: Bytes, more: Bytes): Bytes {
  checkLimit('string size', text.length + more.length);
  return text + more;
}

function partText(part: Bytes | number, text: Bytes, match: number[]): Bytes {
  if (typeof part === 'string') return part;
  const start = match[2 * part] ?? -1;
  return start < 0 ? '' : text.slice(start, match[2 * part + 1]);
}

function convert(text: Bytes, conversion: string, utf8: boolean): Bytes {
  return conversion === 'E' ? text : /u/i.test(conversion) ? upperCase(text, utf8) : lowerCase(text, utf8);
}

function replaceWithCase(parts: ReplacementPart[], text: Bytes, match: number[], utf8: boolean): Bytes {
  let result = '';
  let lasting = 'E';
  let once = '';
  for (const part of parts) {
    if (typeof part === 'object') {
      if (part.conversion >= 'a') once = part.conversion;
      else [lasting, once] = [part.conversion, ''];
      continue;
    }
    const piece = partText(part, text, match);
    if (piece === '') continue;
    const size = once === '' ? 0 : utf8 ? charSize(piece, 0) : 1;
    checkLimit('string size', result.length + piece.length);
    result += convert(piece.slice(0, size), once, utf8) + convert(piece.slice(size), lasting, utf8);
    once = '';
  }
  return result;
}

/** GNU sed steps one byte, even into a character, unless the pattern has a class or ignores case. */
function stepAfterEmptyMatch(text: Bytes, at: number, { pattern }: Regex, ignoresCase: boolean): number {
  const size = charSize(text, at);
  const isClass = (node: Node): boolean => 'set' in node && node.set !== undefined && node.set !== anyCharacter(true);
  return size > 1 && (ignoresCase || contains(pattern.root, isClass)) ? size : 1;
}

/** Long work pauses after this many steps, and makes one string of their results. */
const BATCH = 8192;

function replaced(before: Bytes, text: Bytes, match: number[], substitution: Substitution, utf8: boolean): Bytes {
  if (substitution.convertsCase) return before + replaceWithCase(substitution.replacement, text, match, utf8);
  let result = before;
  for (const part of substitution.replacement) result = append(result, partText(part as Bytes | number, text, match));
  return result;
}

/** Like `substitute`, for a command that replaces only the first match, and so never has to pause. */
export function substituteFirst(
  text: Bytes,
  regex: Regex,
  substitution: Substitution,
  utf8: boolean,
): Bytes | undefined {
  const match = substitution.highestGroup > 0 ? regex.exec(text, 0) : regex.find(text, 0);
  return match && append(replaced(text.slice(0, match[0]), text, match, substitution, utf8), text.slice(match[1]));
}

/** The text after an `s` command, or undefined if nothing was replaced. */
export function* substitute(
  text: Bytes,
  regex: Regex,
  substitution: Substitution,
  utf8: boolean,
): Task<Bytes | undefined> {
  const { replacement, highestGroup, global, occurrence } = substitution;
  let result = '';
  let batch = '';
  let copied = 0;
  let count = 0;
  let lastEnd = -1;
  for (let from = 0, steps = 0; from <= text.length; ) {
    const match = highestGroup > 0 ? regex.exec(text, from) : regex.find(text, from);
    if (!match) break;
    const start = match[0] as number;
    const end = match[1] as number;
    // An empty match right after another match does not count.
    if (end !== lastEnd && ++count >= occurrence) {
      batch = replaced(batch + text.slice(copied, start), text, match, substitution, utf8);
      checkLimit('string size', result.length + batch.length + text.length - end);
      copied = end;
      if (!global) break;
    }
    lastEnd = end;
    from = end > start ? end : end + (utf8 ? stepAfterEmptyMatch(text, end, regex, substitution.ignoresCase) : 1);
    steps += 1 + replacement.length;
    if (steps >= BATCH) {
      result += compact(batch);
      [batch, steps] = ['', 0];
      yield PAUSE;
    }
  }
  return count < occurrence ? undefined : result + batch + text.slice(copied);
}

/** Joins what `convert` makes of each character. */
function* mapCharacters(text: Bytes, utf8: boolean, convert: (char: Bytes) => Bytes): Task<Bytes> {
  let result = '';
  for (let at = 0; at < text.length; ) {
    if (at > 0) yield PAUSE;
    let batch = '';
    for (const end = Math.min(at + BATCH, text.length); at < end; ) {
      const size = utf8 ? charSize(text, at) : 1;
      batch += convert(size === 1 ? (text[at] as Bytes) : text.slice(at, at + size));
      at += size;
    }
    result = append(result, compact(batch));
  }
  return result;
}

/** The text after a `y` command. */
export function translate(text: Bytes, pairs: Map<Bytes, Bytes>, utf8: boolean): Task<Bytes> {
  return mapCharacters(text, utf8, (char) => pairs.get(char) ?? char);
}

/** What the `l` command shows, folded to the width unless that is 0. */
export function* listing(text: Bytes, width: number, delimiter: Bytes): Task<Bytes> {
  let column = 0;
  const listed = yield* mapCharacters(text, false, (char) => {
    const code = char.charCodeAt(0);
    const letter = char === '\\' ? char : 'abtnvfr'[code - 7];
    const shown = letter ? `\\${letter}` : code >= 32 && code < 127 ? char : `\\${code.toString(8).padStart(3, '0')}`;
    const folds = width > 0 && column + shown.length >= width;
    column = (folds ? 0 : column) + shown.length;
    return folds ? `\\${delimiter}${shown}` : shown;
  });
  return `${listed}$`;
}
