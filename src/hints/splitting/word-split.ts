import { DECLARATION_BUILTINS } from '../../engine/syntax/names.ts';
import type { WordPart } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Piece, WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, listed, type Sentence, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { contains, laterStages, textOf } from '../facts/source.ts';
import { isShown } from '../facts/streams.ts';
import { usesOf, writtenName } from '../facts/uses.ts';
import {
  argumentsTaken,
  commandOf,
  conversionsIn,
  isCommandName,
  isDefaultIfs,
  isList,
  isSubstitution,
  isTestCommand,
  namesSeveral,
  parametersOf,
  positionOf,
  quoteFix,
  unsplit,
} from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** Programs that succeed with too many arguments, so that success does not show that the words were meant. */
const UNCOMPLAINING = /^(touch|mkdir|tee|basename|dirname|grep|egrep|fgrep)$/;
/** Commands whose output is one thing. */
const ONE_ANSWER = /^(\$\(|`)\s*(basename|dirname|pwd|date|realpath|readlink|mktemp)\b/;
/** Splitting is what these are used for. */
const TAKE_WORDS = /^(set|eval|read|unset|let|kill|wait|shopt|getopts|expr|xargs|:)$/;

const TAKE_PATHS = /^(cd|ls|cat|touch|mkdir|rm|rmdir|cp|mv|wc|chmod|head|tail|stat)$/;

/** An unquoted substitution that IFS cut into, with the text that was cut. */
function findCut({ pieces, split }: WordTrace): Piece | undefined {
  const separators = [...` \t\n${split?.ifs ?? ''}`];
  return pieces.find(
    ({ splittable, part, text }) =>
      splittable && isSubstitution(part) && separators.some((char) => text.includes(char)),
  );
}

/** `${text[@]}` of a string is only `$text`. */
function isOfArray(word: WordTrace, part: WordPart): boolean {
  if (part.type !== 'parameter' || !isList(part)) return false;
  return !part.subscript || !parametersOf(word).some((trace) => trace.part === part && trace.arraySize === undefined);
}

/**
 * Whether a value is one thing with spaces in it, or a list of words. The rest of the script decides, or else the
 * shape of the value. Only where neither does, a name in the plural keeps the hint back.
 */
function isOneThing({ word, fields }: WordTrace, name: Bytes, entry: Entry): boolean {
  const others = usesOf(entry, name).filter((use) => use.word.start !== word.start && !use.part.operator);
  if (others.some(({ quoted, command }) => !quoted && (command.type === 'for' || writtenName(command) === 'set')))
    return false;
  if (others.some(({ quoted, command }) => quoted && TAKE_PATHS.test(writtenName(command)))) return true;
  const named = fields.map((field) => /\w\.[a-z]\w{0,3}$/.test(field));
  const paths = fields.map((field) => field.includes('/'));
  if (
    named.every(Boolean) ||
    (paths.every(Boolean) && new Set(fields.map((field) => field[0] === '/')).size === 1 && word.parts.length === 1)
  )
    return false;
  if (word.parts.length > 1 || (named.at(-1) && !named[0])) return true;
  // `src lib docs`
  if (
    commandOf(entry) === 'mkdir' &&
    fields.length > 2 &&
    fields.every((field) => /^[a-z]+$/.test(field) && !/^(my|new|old|the|of)$/.test(field))
  )
    return false;
  // `web1 web2`
  if (new Set(fields.map((field) => field.replace(/\d+/g, ''))).size === 1) return false;
  const isTitle = /^[A-Z][a-z]/.test(fields[0] ?? '') && fields.length <= 3 && !/^(printf|)$/.test(commandOf(entry));
  return (isTitle && fields.length === 2) || !namesSeveral(name);
}

/** Lines with spaces in them are records. A loop that is after words does something with each, such as counting it. */
function loopsOverLines(text: Bytes, entry: Entry): boolean {
  const { node } = entry.step;
  const lines = text.split('\n', 200);
  if (
    node?.type !== 'for' ||
    lines.length < 2 ||
    !lines.some((line) => /\S[ \t]+\S/.test(line)) ||
    /^[\d\s.-]+$/.test(text)
  )
    return false;
  const uses = usesOf(entry, node.name.text).filter(({ part }) => contains(node.body, part));
  const tallies =
    uses.length === 0 ||
    textOf(entry, node.body).includes(`[$${node.name.text}]`) ||
    uses.some(({ part }) => part.prefix === 'length');
  const pooled = /^\s*\| *(sort|wc|uniq)\b/.test(entry.step.source.text.slice(node.end, node.end + 20));
  return !tallies && !pooled && !/^w$|word|token/i.test(node.name.text);
}

function isInput({ word }: WordTrace, entry: Entry): boolean {
  return /<\s*$/.test(textOf(entry, { start: entry.step.start, end: word.start }));
}

function isMistake(word: WordTrace, { part, text }: Piece, entry: Entry, run: Replay): boolean {
  const { role, fields } = word;
  const { argv = [], status, command: kind } = entry.step;
  const command = commandOf(entry);
  const parameter = part.type === 'parameter' ? part : undefined;
  const name = parameter?.name ?? '';
  // Input from a name that is no file even when it is whole was meant as text.
  if (role === 'redirection')
    return !isInput(word, entry) || run.fileExists(unsplit(word)) || /\w\.\w+$|\//.test(unsplit(word));
  if (role === 'argument' && isTestCommand(entry)) return status === 2;
  if (!isDefaultIfs(word.split?.ifs) || (role === 'argument' && command === 'eval')) return false;
  if (parameter?.operator?.type === 'replace' && parameter.operator.replacement?.text.includes(' ')) return false;
  if (command === 'echo' && role === 'argument') return false;
  if (isOfArray(word, part)) return /\S\s+\S/.test(text) && !/^-/.test(text) && !isCommandName(word, entry);
  const lines = unsplit(word)
    .split('\n', 200)
    .filter((line) => /\S\s+\S/.test(line));
  if (lines.some((line) => run.fileExists(line))) return true;
  if (isCommandName(word, entry) || fields[0]?.startsWith('-')) return false;
  if (role === 'list') return loopsOverLines(text, entry);
  if (!parameter) return ONE_ANSWER.test(textOf(entry, part)) && role === 'argument' && !TAKE_WORDS.test(command);
  if (role === 'element') {
    const alone = entry.step.words.filter((other) => other.role === 'element').length === 1;
    return (!alone || textOf(entry).includes('+=(')) && isOneThing(word, name, entry);
  }
  if (TAKE_WORDS.test(command)) return false;
  if (command === 'cd') return true;
  if (fields.every((field) => /^-?[\d.]+$/.test(field))) return false;
  const body = run.calledBody(entry);
  if (body !== undefined) {
    if (/word|first|last/i.test(command) && !isOneThing(word, name, entry)) return false;
    const taken = argumentsTaken(body);
    const wholeLine = new RegExp(`\\bread( -r)? ${name.replace(/\W/, '')}\\b *[;\\n]`).test(entry.step.source.text);
    // A function that only prints its arguments joins them again.
    if (taken === Infinity)
      return isOneThing(word, name, entry) && !wholeLine && /\$\{?[#\d]|\b(for|printf)\b/.test(body);
    return taken > 0 && taken < argv.length - 1;
  }
  if (command === 'printf') {
    if (positionOf(word, entry) === 1) return true;
    if (argv[1] === '%s\\n' && (laterStages(entry) || entry.process.role.endsWith('substitution'))) return false;
    return isOneThing(word, name, entry) && conversionsIn(argv[1] ?? '') < argv.length - 2;
  }
  if (!isOneThing(word, name, entry) || fields.every((field) => run.fileBefore(field, entry))) return false;
  if (DECLARATION_BUILTINS.has(command)) return false;
  return UNCOMPLAINING.test(command) ? !command.endsWith('grep') || status === 2 : kind !== 'not-found' && status !== 0;
}

/** `echo` joins its arguments again, so all that shows is lost spacing. Inside `$( )` or a pipe that is a way to trim. */
function lostSpacing(word: WordTrace, { part, text }: Piece, entry: Entry, run: Replay): boolean {
  if (part.type !== 'parameter' || word.role !== 'argument' || word.globs) return false;
  // Under another IFS, its separators turn into spaces. Where IFS is set just before, that is the aim.
  if (!isDefaultIfs(word.split?.ifs))
    return (
      word.fields.length > 1 &&
      !isList(part) &&
      !/^IFS=/.test(entry.previous ? textOf(entry.previous) : '') &&
      word.fields.join(' ') !== text &&
      isShown(entry, 1, run)
    );
  if (part.operator?.type === 'replace' || entry.process.role === 'command-substitution') return false;
  const changed = /\S(\s\s+|[\t\n])\S/.test(text) || /^\s\s+\S/.test(text);
  return changed && !/^(wc -w|xargs|tr|cut|awk|read)\b/.test(laterStages(entry));
}

function consequence({ role, fields }: WordTrace, entry: Entry): Sentence {
  const command = commandOf(entry);
  if (role === 'redirection') return say`, and a redirection takes one`;
  if (role === 'list') return say`, each with its own turn of the loop`;
  if (role === 'element') return say`, each an element of its own`;
  if (entry.step.status === 0 && /^(touch|mkdir)$/.test(command)) {
    return say`, so ${code(command)} made ${command === 'touch' ? count(fields.length, 'file') : count(fields.length, 'directory', 'directories')}`;
  }
  return say`, which ${code(command)} took as separate arguments`;
}

/** `touch $title` */
export const wordSplit: Rule = (report, run) => ({
  word(word, entry) {
    const cut = word.split && findCut(word);
    if (!cut) return;
    const spacing = commandOf(entry) === 'echo' && lostSpacing(word, cut, entry, run);
    if (!spacing && ((word.split?.fields.length ?? 0) < 2 || !isMistake(word, cut, entry, run))) return;
    report({
      at: entry,
      span: word.word,
      advise() {
        const written = code(word.word.text);
        const { fields, role } = word;
        const single =
          cut.part.type === 'parameter'
            ? isList(cut.part) || !cut.text.includes('\n')
            : ONE_ANSWER.test(textOf(entry, cut.part));
        const byLine =
          !single && (role === 'list' || role === 'element' || cut.part.type !== 'parameter') && !isTestCommand(entry);
        const remedy = byLine
          ? say`To take whole lines, use ${code('while IFS= read -r')} or ${code('mapfile -t')}; for files, use a pattern such as ${code('*')}.`
          : say`To keep ${isOfArray(word, cut.part) ? 'each element whole' : 'it as one'}, quote it.`;
        return {
          message: spacing
            ? say`${written} was split into words here, so ${code('echo')} printed ${value(fields.join(' '))} instead of ${value(cut.text)}. To keep it as it is, quote it.`
            : say`${written} became ${count(fields.length, 'word')} here, ${listed(fields, value)}${consequence(word, entry)}. ${remedy}`,
          fix: byLine && !spacing ? undefined : quoteFix(word.word, entry),
        };
      },
    });
  },
});
