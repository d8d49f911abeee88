import type { Bytes } from '../../engine/text/bytes.ts';
import type { Piece, WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { code, listed, say, value } from '../../views/sentence.ts';
import { changeTo } from '../facts/source.ts';
import {
  commandOf,
  isCommandName,
  isSubstitution,
  isTestCommand,
  namesOptions,
  positionOf,
  quoteFix,
} from '../facts/words.ts';
import type { Rule } from '../rule.ts';

const PATTERN_NAME = /pat|glob|mask|wild|file|filter|match|spec|ext|path|dir|src|source|target/i;
const PROSE_NAME =
  /msg|message|text|note|line|pass|secret|input|title|query|sql|expr|answer|reply|question|comment|greeting|prompt|regex|^re$/i;

/** Whether the command wanted the pattern itself, and not file names. */
function wantsPattern(word: WordTrace, entry: Entry): boolean {
  const { argv = [] } = entry.step;
  const command = commandOf(entry);
  const position = positionOf(word, entry);
  if (command === 'find') return /^-i?(name|path|regex|wholename)$/.test(argv[position - 1] ?? '');
  if (/^(grep|egrep|sed|awk|jq)$/.test(command))
    return argv.slice(1, position).every((earlier) => /^-[^ef]*$/.test(earlier));
  return /^(tr|expr|let|unset)$/.test(command) && position > 0;
}

/** The `*` of `echo 2 * 3`, and the stars of `echo *** Done ***`. */
function isWrittenAsText(word: WordTrace, entry: Entry): boolean {
  const { text } = word.word;
  const { argv = [] } = entry.step;
  const position = positionOf(word, entry);
  const between = [argv[position - 1], argv[position + word.fields.length]];
  if (text === '*' && between.every((neighbour) => /^-?[\d.]+$/.test(neighbour ?? ''))) return true;
  if (commandOf(entry) !== 'echo') return false;
  return (
    /^\*{3,}$/.test(text) ||
    (text === '*' && /^[A-Za-z]+$/.test(between[1] ?? '') && argv.length - word.fields.length > 2)
  );
}

function isValueAsText(word: WordTrace, { part, text }: Piece, pattern: Bytes, entry: Entry): boolean {
  const name = part.type === 'parameter' ? part.name : '';
  if (isCommandName(word, entry) || commandOf(entry) === 'eval') return false;
  if (word.role === 'argument' && isTestCommand(entry)) return true;
  const prints = word.role === 'argument' && /^(echo|printf)$/.test(commandOf(entry));
  const others = (word.split?.fields ?? [])
    .map((field) => field.map((piece) => piece.text).join(''))
    .filter((field) => field !== pattern);
  const amongWords = others.some((field) => !/[*?[]|^-|\w\.\w|\//.test(field));
  // A pattern at the end of a message is being named, as in `echo "Looking for" $pattern`.
  if (prints && /\b(for|pattern|matching|is|glob):? *$/i.test(entry.step.argv?.[positionOf(word, entry) - 1] ?? ''))
    return true;
  if (amongWords && (prints || !namesOptions(name))) return true;
  // A pattern that stands alone looks the same whether it is meant or not.
  if (namesOptions(name) || (PATTERN_NAME.test(name) && !PROSE_NAME.test(name))) return false;
  if (prints && !text.includes('*')) return true;
  if (PROSE_NAME.test(name)) return true;
  return (
    /^\*+$/.test(text) &&
    word.word.parts.length === 1 &&
    (prints || entry.step.command === 'function' || word.role === 'element')
  );
}

/** `sum="2 * 3"; echo $sum` */
export const unintendedGlob: Rule = (report) => ({
  word(word, entry) {
    const glob = word.globs?.find(({ pattern, matches }) => matches.some((match) => match !== pattern));
    if (!glob) return;
    const pieces = word.split?.fields[glob.field] ?? [];
    const substituted = pieces.find(({ quoted, part, text }) => !quoted && isSubstitution(part) && /[*?[]/.test(text));
    const argument = word.role === 'argument';
    const mistaken =
      (argument && wantsPattern(word, entry)) ||
      (substituted ? isValueAsText(word, substituted, glob.pattern, entry) : argument && isWrittenAsText(word, entry));
    if (!mistaken) return;
    report({
      at: entry,
      span: word.word,
      advise() {
        const { text, parts } = word.word;
        const subject = substituted ? say`The ${value(glob.pattern)} in ${code(text)}` : code(text);
        const literal = parts.every((part) => part.type === 'literal');
        const quotable =
          substituted &&
          (word.split?.fields.length === 1 ||
            /^(echo|\[|test)$/.test(commandOf(entry)) ||
            entry.step.command === 'function');
        return {
          message: say`${subject} was taken as a file name pattern and became ${listed(glob.matches, value)}. To keep it as text, quote it${substituted && !quotable ? say`, or split it with ${code('read -ra')}` : ''}.`,
          fix: literal ? changeTo(word.word, `'${text}'`) : quotable ? quoteFix(word.word, entry) : undefined,
        };
      },
    });
  },
});
