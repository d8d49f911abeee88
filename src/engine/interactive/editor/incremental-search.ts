import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { readPaste } from './editing-commands.ts';
import type { LineEditor } from './line-editor.ts';

/** Moves to the nearest match. With `again`, the one at the point does not count. */
function find(editor: LineEditor, wanted: Bytes, direction: number, again: boolean): boolean {
  const { history, line } = editor;
  for (let index = history.index; index >= 0 && index <= history.end; index += direction) {
    const text = history.textAt(index) ?? '';
    const here = index === history.index;
    if (!here && text === line.text) continue;
    const from = here ? line.point + (again ? direction : 0) : direction < 0 ? text.length : 0;
    const at = from < 0 ? -1 : direction < 0 ? text.lastIndexOf(wanted, from) : text.indexOf(wanted, from);
    if (at < 0) continue;
    history.go(index);
    editor.line.point = at;
    editor.highlight = [at, at + wanted.length];
    return true;
  }
  editor.bell();
  return false;
}

/** Ctrl+R and Ctrl+S. A key that means nothing here ends the search and then has its usual effect. */
export function* searchIncrementally(editor: LineEditor, firstDirection: number): Task<void> {
  const { history, readline } = editor;
  const start = { index: history.index, point: editor.line.point };
  let direction = firstDirection;
  let wanted = '';
  let failed = false;
  for (;;) {
    editor.message = `(${failed ? 'failed ' : ''}${direction < 0 ? 'reverse-' : ''}i-search)\`${wanted}': `;
    const first = yield* editor.takeCharacter();
    editor.highlight = undefined;
    if (first === '\n' || (first === '\x1b' && !editor.typedAhead)) break;
    const { keys, binding } = yield* editor.readBinding(first);
    const name = binding?.kind === 'function' ? binding.value : undefined;
    const rest = editor.line.text.slice(editor.line.point + wanted.length);
    let again = false;
    if (name === 'reverse-search-history' || name === 'forward-search-history') {
      const next = name === 'reverse-search-history' ? -1 : 1;
      again = wanted !== '' && next === direction;
      direction = next;
      wanted ||= readline.lastSearch;
    } else if (name === 'self-insert') wanted += keys;
    else if (name === 'bracketed-paste-begin') wanted += yield* readPaste(editor);
    else if (name === 'backward-delete-char') wanted = wanted.replace(/[^\x80-\xbf]?[\x80-\xbf]*$/, '');
    else if (name === 'unix-word-rubout') wanted += /^[A-Za-z\d\x80-\xff]*/.exec(rest)?.[0];
    else if (name === 'yank') wanted += rest;
    else if (name === 'abort') {
      history.go(start.index);
      editor.line.point = start.point;
      break;
    } else {
      readline.pending = keys + readline.pending;
      break;
    }
    failed = wanted !== '' && !find(editor, wanted, direction, again);
  }
  readline.lastSearch = wanted || readline.lastSearch;
  editor.message = undefined;
}
