import { matchFiles } from '../../expansion/filename.ts';
import { callFunction } from '../../interpreter/functions.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { PAUSE, settle, type Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import { compileGlob, escapeGlob } from '../../pattern/glob.ts';
import type { Bytes } from '../../text/bytes.ts';
import { singleQuote } from '../../text/quoting.ts';
import { charCount } from '../../text/utf8.ts';
import { IndexedArray } from '../../variables/arrays.ts';
import { lookUp } from '../../variables/namerefs.ts';
import { withVariables } from '../aside.ts';
import { expandWord } from '../expand-words.ts';
import { wordsOf } from './actions.ts';
import { type Context, dequote } from './context.ts';
import { directoriesFrom } from './files.ts';
import { ACTION_NAMES, type Spec } from './spec.ts';

export type Request = Pick<Context, 'word' | 'line' | 'point' | 'words' | 'index'> & { command: Bytes };

const TAB = '9';

/** Cuts at the characters of IFS that are not quoted or inside a substitution. */
function cutWordList(list: Bytes, ifs: Bytes): Bytes[] {
  const words = [''];
  let depth = 0;
  for (const [token] of list.matchAll(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`|\$[({]|./gs)) {
    if (/^\$[({]$/.test(token) || (depth > 0 && '({'.includes(token))) depth++;
    else if (depth > 0 && ')}'.includes(token)) depth--;
    if (depth === 0 && token.length === 1 && ifs.includes(token)) words.push('');
    else words[words.length - 1] += token;
  }
  return words.filter(Boolean);
}

function* fromWordList(shell: Shell, list: Bytes, word: Bytes): Task<Bytes[]> {
  const fields: Bytes[] = [];
  for (const text of cutWordList(list, shell.lookUp('IFS') ?? ' \t\n')) {
    if (shell.process.tick()) yield PAUSE;
    yield* expandWord(shell, text, fields);
  }
  return fields.filter((field) => field.startsWith(word));
}

function* fromFunction(shell: Shell, name: Bytes, args: Bytes[]): Task<Bytes[]> {
  const called = shell.functions.get(name);
  if (called) yield* settle(callFunction(shell, called, [name, ...args]));
  else shell.report({ kind: 'not-found', what: 'completion-function', name });
  const reply = lookUp(shell.variables, 'COMPREPLY');
  if (!reply) return [];
  shell.variables.remove(reply);
  return reply.array ? [...reply.array.values()] : reply.text === undefined ? [] : [reply.text];
}

function* fromCommand(shell: Shell, command: Bytes, args: Bytes[]): Task<Bytes[]> {
  const output: Bytes[] = [];
  yield* expandWord(shell, `"$(${[command, ...args.map(singleQuote)].join(' ')})"`, output);
  return output.join('').split('\n').filter(Boolean);
}

/** `-X PATTERN` takes out what matches, and `-X '!PATTERN'` the rest. An `&` stands for the word. */
function filterBy(shell: Shell, words: Bytes[], pattern: Bytes, word: Bytes): Bytes[] {
  const { extglob, nocasematch } = shell.options;
  const keeps = pattern.startsWith('!') && !(extglob && pattern[1] === '(');
  const text = pattern.slice(Number(keeps)).replace(/\\.|&/gs, (mark) => (mark === '&' ? escapeGlob(word) : mark));
  const glob = compileGlob(text, { extglob, nocase: nocasematch, utf8: shell.utf8 });
  return words.filter((candidate) => glob.matches(candidate) === keeps);
}

/** The words that a spec gives, in Bash's order: actions, `-G`, `-W`, `-F`, `-C`, and then directories. */
export function* generate(shell: Shell, { actions, options, texts }: Spec, request: Request): Task<Bytes[]> {
  const word = dequote(request.word, '');
  const groups = ACTION_NAMES.filter((action) => actions.has(action)).map((action) => wordsOf(shell, action, word));
  if (texts.G !== undefined) groups.push(matchFiles(shell, texts.G));
  if (texts.W !== undefined) groups.push(yield* fromWordList(shell, texts.W, word));
  if (texts.F !== undefined || texts.C !== undefined) {
    const args = [request.command, request.word, request.words[request.index - 1] ?? ''];
    const values = {
      COMP_LINE: request.line,
      COMP_POINT: `${charCount(request.line.slice(0, request.point), shell.utf8)}`,
      COMP_WORDS: new IndexedArray([...request.words]),
      COMP_CWORD: `${request.index}`,
      COMP_KEY: TAB,
      COMP_TYPE: TAB,
    };
    yield* withVariables(shell, values, function* () {
      if (texts.F !== undefined) groups.push(yield* fromFunction(shell, texts.F, args));
      if (texts.C !== undefined) groups.push(yield* fromCommand(shell, texts.C, args));
    });
  }
  const { P: prefix = '', S: suffix = '', X: pattern } = texts;
  const kept = pattern ? filterBy(shell, groups.flat(), pattern, word) : groups.flat();
  checkLimit('string size', kept.length * (prefix.length + suffix.length));
  const words = kept.map((text) => prefix + text + suffix);
  const addsDirectories = options.has('plusdirs') || (words.length === 0 && options.has('dirnames'));
  return addsDirectories ? words.concat(directoriesFrom(shell, word)) : words;
}
