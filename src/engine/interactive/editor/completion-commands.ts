import type { Task } from '../../kernel/task.ts';
import { caretNotation } from '../../kernel/tty.ts';
import type { Bytes } from '../../text/bytes.ts';
import { lowerCase } from '../../text/utf8.ts';
import { displayWidth } from '../../text/width.ts';
import type { Command, LineEditor } from './line-editor.ts';
import type { CompletionKind, Match, Matches } from './matches.ts';

const COLUMN_GAP = 2;

function* findMatches(editor: LineEditor, kind: CompletionKind): Task<Matches> {
  const found = yield* editor.withOutput(editor.host.complete(editor.line.text, editor.line.point, kind));
  if (found.matches.length === 0) editor.bell();
  return found;
}

function commonPrefix(editor: LineEditor, { matches, word }: Matches): Bytes {
  const fold = (text: Bytes): Bytes =>
    editor.readline.enabled('completion-ignore-case') ? lowerCase(text, false) : text;
  const model = (matches.find((match) => match.text.startsWith(word)) ?? (matches[0] as Match)).text;
  let prefix = fold(model);
  for (const { text } of matches) while (!fold(text).startsWith(prefix)) prefix = prefix.slice(0, -1);
  let size = prefix.length;
  while (size > 0 && /[\x80-\xbf]/.test(model[size] ?? '')) size--;
  return model.slice(0, size);
}

function wholeWord({ line, readline }: LineEditor, found: Matches, match: Match): Bytes {
  const text = found.write(match.text, true);
  if (!match.directory) return line.point === line.text.length ? text + found.suffix : text;
  const marked = match.text.endsWith('/') || line.text[line.point] === '/';
  return marked || !readline.enabled('mark-directories') ? text : `${text}/`;
}

/** Gives 'more' for a page, 'line' for one line, or 'stop'. */
function* ask(editor: LineEditor, question: Bytes, paging: boolean): Task<'more' | 'line' | 'stop'> {
  editor.tty.write(question);
  for (;;) {
    const key = yield* editor.take();
    if ('yY '.includes(key)) return 'more';
    if ('nN\x7f\x07'.includes(key) || (paging && 'qQ'.includes(key))) return 'stop';
    if (paging && '\r\n'.includes(key)) return 'line';
    editor.bell();
  }
}

/** Lists down the columns, as `ls` does. */
function* printColumns(editor: LineEditor, { matches, areFiles }: Matches): Task<void> {
  const { tty, readline } = editor;
  const names = matches.map(({ label }) => label.replace(/[\0-\x1f\x7f]/g, caretNotation));
  const width = names.reduce((most, name) => Math.max(most, displayWidth(name, true)), 0) + COLUMN_GAP;
  const columns = Math.max(Math.floor((tty.columns - 1) / width), 1);
  const rows = Math.ceil(names.length / columns);
  for (let row = 0, room = tty.rows - 1; row < rows; row++) {
    let output = '';
    for (let index = row; index < names.length; index += rows) {
      const name = names[index] as Bytes;
      const shown = areFiles && matches[index]?.directory && readline.enabled('mark-directories') ? `${name}/` : name;
      output += index + rows < names.length ? shown + ' '.repeat(width - displayWidth(shown, true)) : shown;
    }
    tty.write(`${output}\r\n`);
    if (--room > 0 || row === rows - 1 || !readline.enabled('page-completions')) continue;
    const answer = yield* ask(editor, '--More--', true);
    tty.write('\r\x1b[K');
    if (answer === 'stop') return;
    room = answer === 'line' ? 1 : tty.rows - 1;
  }
}

function* list(editor: LineEditor, found: Matches): Task<void> {
  const { matches } = found;
  if (matches.length === 0) return;
  editor.leaveLine();
  const threshold = Number(editor.readline.settings['completion-query-items']);
  let wanted = true;
  if (threshold > 0 && matches.length >= threshold) {
    wanted = (yield* ask(editor, `Display all ${matches.length} possibilities? (y or n)`, false)) === 'more';
    editor.tty.write('\r\n');
  }
  if (wanted) yield* printColumns(editor, found);
  editor.showPrompt();
}

/** Completes as far as all matches agree. When that added nothing, the next Tab lists them. */
const complete = (kind: CompletionKind): Command =>
  function* (editor) {
    const { line, readline } = editor;
    const found = yield* findMatches(editor, kind);
    const [first, second] = found.matches;
    if (!first) return;
    const before = line.text;
    if (editor.previous?.kind === 'ambiguous') yield* list(editor, found);
    else if (!second) line.replace(found.start, line.point, wholeWord(editor, found, first));
    else {
      const prefix = commonPrefix(editor, found);
      const grows = prefix !== '' && prefix !== found.word;
      if (readline.enabled('show-all-if-ambiguous') || (!grows && readline.enabled('show-all-if-unmodified')))
        yield* list(editor, found);
      else editor.bell();
      if (grows) line.replace(found.start, line.point, found.write(prefix, false));
    }
    if (line.text === before) editor.sequel = { kind: 'ambiguous' };
  };

const insertAll = (kind: CompletionKind): Command =>
  function* (editor) {
    const found = yield* findMatches(editor, kind);
    const words = found.matches.map((match) => `${found.write(match.text, true)} `);
    if (words.length > 0) editor.line.replace(found.start, editor.line.point, words.join(''));
  };

/** Each time puts in the next match, and after the last one the word as it was typed. */
const cycle = (direction: number): Command =>
  function* (editor, count) {
    const { line } = editor;
    let menu = editor.previous;
    if (menu?.kind !== 'menu') {
      const found = yield* findMatches(editor, 'any');
      const choices = found.matches.map((match) => wholeWord(editor, found, match));
      menu = {
        kind: 'menu',
        start: found.start,
        choices: [line.text.slice(found.start, line.point), ...choices],
        index: 0,
      };
    }
    const index = (menu.index + direction * count) % menu.choices.length;
    line.replace(menu.start, line.point, menu.choices.at(index) as Bytes);
    if (menu.choices.length > 2) editor.sequel = { ...menu, index };
  };

export const COMPLETION_COMMANDS: Record<string, Command> = {
  complete: complete('any'),
  'complete-command': complete('command'),
  'complete-filename': complete('file'),
  'complete-variable': complete('variable'),
  *'possible-completions'(editor) {
    yield* list(editor, yield* findMatches(editor, 'any'));
  },
  'insert-completions': insertAll('any'),
  'glob-expand-word': insertAll('glob'),
  'menu-complete': cycle(1),
  'menu-complete-backward': cycle(-1),
};
