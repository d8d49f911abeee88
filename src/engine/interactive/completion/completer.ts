import { matchFiles } from '../../expansion/filename.ts';
import type { Shell } from '../../interpreter/shell.ts';
import type { Task } from '../../kernel/task.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { lookUp } from '../../variables/namerefs.ts';
import { aside } from '../aside.ts';
import type { CompletionKind, Match, Matches } from '../editor/matches.ts';
import { sessionOf } from '../session.ts';
import { wordsOf } from './actions.ts';
import { type Context, contextAt, dequote, quoteName, WORD_BREAKS } from './context.ts';
import { directoriesFrom, directoryOf, filesFrom, isDirectory, resolvePath } from './files.ts';
import { generate } from './programmable.ts';
import { type Spec, specialName } from './spec.ts';

const unique = (words: readonly Bytes[], sort = true): Bytes[] =>
  sort ? [...new Set(words)].sort(compareBytes) : [...new Set(words)];

/** Words that go into the line as they are. */
function asWords({ start, quote, word }: Context, words: readonly Bytes[], suffix = ' '): Matches {
  const matches = words.map((text) => ({ text, label: text, directory: false }));
  return { start, word, matches, suffix, write: (text, whole) => quote + text + (whole ? quote : '') };
}

function asFiles(shell: Shell, { start, quote, word: typed }: Context, paths: readonly Bytes[], suffix = ' '): Matches {
  const word = dequote(typed, quote);
  const directory = directoryOf(word);
  // `~/` and `$HOME/` must still be expanded when the line runs.
  const kept = resolvePath(shell, directory) === directory ? '' : (/^.*(?:^~|\$)[^/]*\//s.exec(directory)?.[0] ?? '');
  const write = (text: Bytes, whole: boolean): Bytes => {
    if (kept === '' || !text.startsWith(kept)) return quoteName(text, quote, whole);
    const rest = quoteName(text.slice(kept.length), quote, whole);
    if (quote === '"' && rest.startsWith(quote) && !kept.startsWith('~')) return quote + kept + rest.slice(1);
    return kept.replace(/[ \t"&'();<>|]/g, '\\$&') + rest;
  };
  const matches = paths.map(
    (text): Match => ({ text, label: text.replace(/^.*\/(?=.)/s, ''), directory: isDirectory(shell, text) }),
  );
  return { start, word, matches, suffix, write, areFiles: true };
}

/** `$na`, `${na` and `${name[ke`, wherever they stand in the word. */
function asParameter(shell: Shell, context: Context, before: Bytes): Matches | undefined {
  if (context.quote === "'") return undefined;
  const [subscripted, braced, array, key = ''] =
    /(?:(\$\{[!#]?)|(?<![\w$/.-]))([A-Za-z_]\w*)\[((?:\\.|[^\]\s])*)$/.exec(before) ?? [];
  const keys = subscripted && lookUp(shell.variables, array as Bytes)?.array?.keys();
  if (keys) {
    const [word, close] = [dequote(key, ''), braced ? ']}' : ']'];
    const found = asWords(
      { ...context, start: before.length - key.length, word },
      unique(Array.from(keys, String).filter((name) => name.startsWith(word))),
      '',
    );
    return {
      ...found,
      write: (text, whole) => quoteName(text, '', whole).replace(/(?<!\\)\]/g, '\\]') + (whole ? close : ''),
    };
  }
  const [word, sigil, prefix] = /(?<!\\)(\$(?:\{[!#]?)?)(\w*)$/.exec(before) ?? [];
  if (word === undefined) return undefined;
  const close = sigil === '$' ? '' : '}';
  const matches = wordsOf(shell, 'variable', prefix as Bytes).map((name): Match => {
    const text = sigil + name + close;
    const value = shell.variables.find(name)?.text;
    return { text, label: text, directory: Boolean(value) && isDirectory(shell, value as Bytes) };
  });
  const closesQuote = matches[0]?.directory ? '' : context.quote;
  return {
    start: before.length - word.length,
    word,
    matches,
    suffix: ' ',
    write: (text, whole) => text + (whole ? closesQuote : ''),
  };
}

function asCommand(shell: Shell, context: Context, suffix = ' '): Matches {
  const word = dequote(context.word, context.quote);
  if (word === '' && shell.options.no_empty_cmd_completion) return asWords(context, []);
  const names = unique(wordsOf(shell, 'command', word));
  if (word.includes('/')) return asFiles(shell, context, names);
  return names.length > 0
    ? asWords(context, names, suffix)
    : asFiles(shell, context, unique(directoriesFrom(shell, word)));
}

function asFile(shell: Shell, context: Context): Matches {
  const word = dequote(context.word, context.quote);
  const paths = unique(filesFrom(shell, word));
  const ignored = (shell.lookUp('FIGNORE') ?? '').split(':').filter(Boolean);
  return asFiles(
    shell,
    context,
    paths.filter((path) => !ignored.some((suffix) => path.endsWith(suffix))),
  );
}

/** What Bash does without a spec, short of completing a file's name. */
function bashDefault(shell: Shell, context: Context, before: Bytes): Matches | undefined {
  const parameter = asParameter(shell, context, before);
  if (parameter) return parameter;
  if (/^~[^/]*$/.test(context.word)) {
    return asWords(
      context,
      wordsOf(shell, 'user', context.word.slice(1)).map((name) => `~${name}`),
      '/',
    );
  }
  if (context.isCommand) return asCommand(shell, context, before[context.start - 1] === '`' ? '' : ' ');
  if (context.quote || !/(?<!\\)[*?[]/.test(context.word)) return undefined;
  const found = asFiles(shell, context, matchFiles(shell, context.word));
  // A pattern gives way only to a single match.
  const write = (text: Bytes, whole: boolean): Bytes => (whole ? found.write(text, true) : context.word);
  return found.matches.length > 0 ? { ...found, write } : undefined;
}

function specFor(shell: Shell, { isCommand, line, words }: Context): Spec | undefined {
  if (!shell.options.progcomp) return undefined;
  const { specs } = sessionOf(shell);
  if (isCommand) return (line.trim() === '' ? specs.get(specialName('E')) : undefined) ?? specs.get(specialName('I'));
  const name = words[0] ?? '';
  return specs.get(name) ?? specs.get(name.slice(directoryOf(name).length)) ?? specs.get(specialName('D'));
}

function* bySpec(shell: Shell, spec: Spec, context: Context, before: Bytes): Task<Matches> {
  const session = sessionOf(shell);
  const command = context.words[0] ?? '';
  const options = new Set(spec.options);
  let words: Bytes[];
  session.completing = { name: command, options };
  try {
    words = (yield* aside(shell, () => generate(shell, { ...spec, options }, { ...context, command }))) ?? [];
  } finally {
    session.completing = undefined;
  }
  if (words.length === 0) {
    const found = options.has('bashdefault') ? bashDefault(shell, context, before) : undefined;
    return found ?? (options.has('default') ? asFile(shell, context) : asWords(context, []));
  }
  const areFiles =
    spec.actions.has('file') ||
    spec.actions.has('directory') ||
    options.has('filenames') ||
    options.has('dirnames') ||
    options.has('plusdirs');
  const chosen = unique(words, !options.has('nosort'));
  const suffix = options.has('nospace') ? '' : ' ';
  const plain = asWords(context, chosen, suffix);
  if (!areFiles) return plain;
  const files = asFiles(shell, context, chosen, suffix);
  return options.has('noquote') ? { ...files, write: plain.write } : files;
}

/** What the word before the point could become. */
export function* findMatches(shell: Shell, text: Bytes, point: number, kind: CompletionKind): Task<Matches> {
  const context = contextAt(text, point, shell.lookUp('COMP_WORDBREAKS') ?? WORD_BREAKS);
  if (kind === 'file') return asFile(shell, context);
  if (kind === 'command') return asCommand(shell, context);
  if (kind === 'variable') return asWords(context, wordsOf(shell, 'variable', context.word));
  if (kind === 'glob') return asFiles(shell, context, matchFiles(shell, context.word));
  const spec = specFor(shell, context);
  const before = text.slice(0, point);
  return spec
    ? yield* bySpec(shell, spec, context, before)
    : (bashDefault(shell, context, before) ?? asFile(shell, context));
}
