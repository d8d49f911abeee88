import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { lowerCase, upperCase } from '../../text/utf8.ts';
import type { LineBuffer } from './line-buffer.ts';
import type { Command, LineEditor } from './line-editor.ts';

type Motion = (line: LineBuffer, count: number) => number;

const KILL_RING_SIZE = 10;
const MAX_ARGUMENT = 1_000_000;
const PASTE_END = '\x1b[201~';

const characters: Motion = (line, count) => line.characters(count);
const words: Motion = (line, count) => line.words(count);
const shellWords: Motion = (line, count) => line.words(count, line.point, /^[^\s;&|()<>]/);
const lineEnd: Motion = (line, count) => (count < 0 ? 0 : line.text.length);
const backward =
  (motion: Motion): Motion =>
  (line, count) =>
    motion(line, -count);

const move =
  (motion: Motion): Command =>
  ({ line }, count) => {
    line.point = motion(line, count);
  };

function remember(editor: LineEditor, end: number): [number, number] {
  const { line, readline } = editor;
  const range: [number, number] = end < line.point ? [end, line.point] : [line.point, end];
  const text = line.text.slice(...range);
  if (text === '') return range;
  const earlier = editor.previous?.kind === 'kill' ? (readline.killRing.pop() ?? '') : '';
  readline.killRing.push(end < line.point ? text + earlier : earlier + text);
  editor.sequel = { kind: 'kill' };
  if (readline.killRing.length > KILL_RING_SIZE) readline.killRing.shift();
  return range;
}

const kill =
  (motion: Motion): Command =>
  (editor, count) =>
    editor.line.replace(...remember(editor, motion(editor.line, count)), '');

/** With a numeric argument, deleting kills. */
const remove =
  (motion: Motion): Command =>
  (editor, count, keys) => {
    const { line } = editor;
    const end = motion(line, count);
    if (end === line.point) editor.bell();
    else if (editor.argument !== undefined) kill(motion)(editor, count, keys);
    else line.replace(Math.min(end, line.point), Math.max(end, line.point), '');
  };

function yank(editor: LineEditor, start: number, age: number): void {
  const { killRing } = editor.readline;
  if (killRing.length === 0) {
    editor.bell();
    return;
  }
  editor.line.replace(start, editor.line.point, killRing.at(-1 - (age % killRing.length)) as Bytes, true);
  editor.line.mark = start;
  editor.sequel = { kind: 'yank', start, age };
}

const changeCase =
  (change: (text: Bytes) => Bytes): Command =>
  ({ line }, count) => {
    const [start = 0, end = 0] = [line.point, line.words(count)].sort((a, b) => a - b);
    line.replace(start, end, change(line.text.slice(start, end)));
  };

function capitalize(text: Bytes): Bytes {
  const initial = /(?<![a-z\d\x80-\xff])[a-z\xc2-\xf4][\x80-\xbf]*/g;
  return lowerCase(text, true).replace(initial, (letter) => upperCase(letter, true));
}

/** Swaps the character before the point with the one at it, or the last two at the end of the line. */
const transposeCharacters: Command = (editor) => {
  const { line } = editor;
  const middle = line.characters(-1, line.characters(1));
  const start = line.characters(-1, middle);
  if (start === middle) return editor.bell();
  const moved = line.text.slice(start, middle);
  line.replace(start, middle, '');
  line.point = line.characters(1);
  line.replace(line.point, line.point, moved);
};

const transposeWords: Command = (editor) => {
  const { line } = editor;
  const { text } = line;
  const secondEnd = line.words(1);
  const second = line.words(-1, secondEnd);
  const first = line.words(-1, second);
  const firstEnd = line.words(1, first);
  if (first === second || second < firstEnd) return editor.bell();
  line.replace(second, secondEnd, text.slice(first, firstEnd));
  line.replace(first, firstEnd, text.slice(second, secondEnd));
  line.point = secondEnd;
};

const searchCharacter = (direction: number): Command =>
  function* (editor, count) {
    const char = yield* editor.takeCharacter();
    const { line } = editor;
    for (let left = Math.abs(count); left > 0; left--) {
      const back = direction * count < 0;
      const at = back ? line.text.slice(0, line.point).lastIndexOf(char) : line.text.indexOf(char, line.point + 1);
      if (at < 0) return editor.bell();
      line.point = at;
    }
  };

function insertRepeated({ line }: LineEditor, count: number, text: Bytes): void {
  checkLimit('string size', count * text.length);
  line.insert(text.repeat(Math.max(count, 0)));
}

function* readArgument(editor: LineEditor, _: number, keys: Bytes): Task<void> {
  let typed = keys.slice(-1);
  for (;;) {
    const value = typed === '-' ? -1 : Number(typed);
    if (!(Math.abs(value) <= MAX_ARGUMENT)) return editor.bell();
    editor.message = `(arg: ${value}) `;
    const next = yield* editor.readBinding();
    editor.message = undefined;
    if (!/^\x1b?\d$/.test(next.keys)) {
      editor.argument = value;
      return next.binding?.value === 'digit-argument' ? undefined : yield* editor.perform(next.binding, next.keys);
    }
    typed += next.keys.slice(-1);
  }
}

export function* readPaste(editor: LineEditor): Task<Bytes> {
  let text = '';
  // An escape character is taken alone with what follows, since the end mark may come in parts.
  const size = (ready: Bytes): number =>
    text.slice(-PASTE_END.length).includes('\x1b') ? 1 : ready.indexOf('\x1b') + 1 || ready.length;
  while (!text.endsWith(PASTE_END)) text += yield* editor.take(size);
  return text.slice(0, -PASTE_END.length).replaceAll('\r', '\n');
}

const clear =
  (sequence: Bytes): Command =>
  (editor) => {
    editor.tty.write(sequence);
    editor.showPrompt();
  };

export const EDITING_COMMANDS: Record<string, Command> = {
  'self-insert': insertRepeated,
  'tab-insert': (editor, count) => insertRepeated(editor, count, '\t'),
  *'quoted-insert'(editor, count) {
    editor.tty.setMode({ signals: false });
    const char = yield* editor.takeCharacter();
    editor.tty.setMode({ signals: true });
    insertRepeated(editor, count, char);
  },
  *'bracketed-paste-begin'(editor) {
    const text = yield* readPaste(editor);
    const { line } = editor;
    line.mark = line.point;
    line.insert(text);
    editor.highlight = [line.mark, line.point];
  },
  'accept-line'(editor) {
    editor.accepted = true;
  },
  'insert-comment'(editor) {
    const comment = editor.readline.settings['comment-begin'];
    const uncomment = editor.argument !== undefined && editor.line.text.startsWith(comment);
    editor.line.replace(0, uncomment ? comment.length : 0, uncomment ? '' : comment);
    editor.accepted = true;
  },
  abort: (editor) => editor.bell(),
  'digit-argument': readArgument,
  'clear-screen': clear('\x1b[H\x1b[2J'),
  'clear-display': clear('\x1b[H\x1b[2J\x1b[3J'),
  'redraw-current-line': ({ display }) => display.erase(),

  'forward-char': move(characters),
  'backward-char': move(backward(characters)),
  'forward-word': move(words),
  'backward-word': move(backward(words)),
  'shell-forward-word': move(shellWords),
  'shell-backward-word': move(backward(shellWords)),
  'beginning-of-line': move(() => 0),
  'end-of-line': move((line) => line.text.length),
  'character-search': searchCharacter(1),
  'character-search-backward': searchCharacter(-1),
  'set-mark'({ line }) {
    line.mark = line.point;
  },
  'exchange-point-and-mark'(editor) {
    const { line } = editor;
    [line.point, line.mark] = [line.mark, line.point];
    editor.highlight = [Math.min(line.point, line.mark), Math.max(line.point, line.mark)];
  },

  'delete-char': remove(characters),
  'backward-delete-char': remove(backward(characters)),
  'delete-horizontal-space'({ line }) {
    let [start, end] = [line.point, line.point];
    while (/[ \t]/.test(line.text[start - 1] ?? '')) start--;
    while (/[ \t]/.test(line.text[end] ?? '')) end++;
    line.replace(start, end, '');
  },
  'kill-line': kill(lineEnd),
  'backward-kill-line': kill(backward(lineEnd)),
  'unix-line-discard': kill(() => 0),
  'kill-whole-line': kill((line) => {
    line.point = 0;
    return line.text.length;
  }),
  'kill-word': kill(words),
  'backward-kill-word': kill(backward(words)),
  'shell-kill-word': kill(shellWords),
  'shell-backward-kill-word': kill(backward(shellWords)),
  'unix-word-rubout': kill((line, count) => line.words(-Math.max(count, 1), line.point, /^[^ \t]/)),
  'unix-filename-rubout': kill((line, count) => line.words(-Math.max(count, 1), line.point, /^[^ \t/]/)),
  'kill-region': kill((line) => line.mark),
  'copy-region-as-kill': (editor) => void remember(editor, editor.line.mark),
  yank: (editor) => yank(editor, editor.line.point, 0),
  'yank-pop'(editor) {
    const { previous } = editor;
    if (previous?.kind === 'yank') yank(editor, previous.start, previous.age + 1);
    else editor.bell();
  },

  'transpose-chars': transposeCharacters,
  'transpose-words': transposeWords,
  'upcase-word': changeCase((text) => upperCase(text, true)),
  'downcase-word': changeCase((text) => lowerCase(text, true)),
  'capitalize-word': changeCase(capitalize),
  undo(editor, count) {
    for (let left = count; left > 0; left--) if (!editor.line.undo()) return editor.bell();
  },
  'revert-line'({ line }) {
    while (line.undo());
  },
};
