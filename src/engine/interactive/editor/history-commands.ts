import type { Task } from '../../kernel/task.ts';
import { historyWords } from '../history/words.ts';
import { searchIncrementally } from './incremental-search.ts';
import type { Command, LineEditor } from './line-editor.ts';

const step =
  (direction: number): Command =>
  (editor, count) => {
    const { history } = editor;
    const index = Math.max(0, Math.min(history.end, history.index + direction * count));
    if (index === history.index) editor.bell();
    else history.go(index);
  };

/** Goes to the next entry that starts with the text before the point. */
const searchPrefix =
  (direction: number): Command =>
  (editor) => {
    const { history, previous, line } = editor;
    const prefix = previous?.kind === 'prefix' ? previous.prefix : line.text.slice(0, line.point);
    editor.sequel = { kind: 'prefix', prefix };
    for (let index = history.index + direction; index >= 0 && index <= history.end; index += direction) {
      const text = history.textAt(index);
      if (!text?.startsWith(prefix) || text === line.text || (index === history.end && prefix !== '')) continue;
      history.go(index);
      if (prefix !== '') editor.line.point = prefix.length;
      return;
    }
    editor.bell();
  };

/** Inserts a word of an earlier line. Again at once, it replaces that with the word of the line before. */
function yankArgument(editor: LineEditor, word: number, repeats: boolean): void {
  const { line, history } = editor;
  const previous = repeats && editor.previous?.kind === 'argument' ? editor.previous : undefined;
  const sequel = { kind: 'argument' as const, start: line.point, word, ...previous, age: (previous?.age ?? 0) + 1 };
  const text = historyWords(history.textAt(history.index - sequel.age) ?? '').at(sequel.word);
  if (text === undefined) editor.bell();
  line.replace(sequel.start, line.point, text ?? '');
  if (repeats) editor.sequel = sequel;
}

function* expand(editor: LineEditor, what: 'history' | 'all', end = editor.line.text.length): Task<void> {
  const { line } = editor;
  const text = yield* editor.withOutput(editor.host.expandLine(line.text.slice(0, end), what));
  if (text !== undefined && text !== line.text.slice(0, end)) line.replace(0, end, text);
}

export const HISTORY_COMMANDS: Record<string, Command> = {
  'previous-history': step(-1),
  'next-history': step(1),
  'beginning-of-history': ({ history }) => void history.go(0),
  'end-of-history': ({ history }) => void history.go(history.end),
  'history-search-backward': searchPrefix(-1),
  'history-search-forward': searchPrefix(1),
  'reverse-search-history': (editor) => searchIncrementally(editor, -1),
  'forward-search-history': (editor) => searchIncrementally(editor, 1),
  'operate-and-get-next'(editor) {
    editor.history.continueNextTime();
    editor.accepted = true;
  },
  'yank-last-arg': (editor) => yankArgument(editor, lastOr(editor.argument), true),
  'insert-last-argument': (editor) => yankArgument(editor, lastOr(editor.argument), true),
  'yank-nth-arg': (editor, count) => yankArgument(editor, lastOr(count), false),
  'history-expand-line': (editor) => expand(editor, 'history'),
  'shell-expand-line': (editor) => expand(editor, 'all'),
  *'magic-space'(editor) {
    yield* expand(editor, 'history', editor.line.point);
    editor.line.insert(' ');
  },
};

/** An argument of -1 names the word before the last. */
function lastOr(argument: number | undefined): number {
  return argument === undefined ? -1 : argument < 0 ? argument - 1 : argument;
}
