import type { Bytes } from '../../text/bytes.ts';
import { decodeEscapes } from '../../text/escapes.ts';

/** What a key sequence does: a command of the editor by its name, text to type, or a shell command. */
export interface Binding {
  kind: 'function' | 'macro' | 'shell';
  value: Bytes;
}

/** Each command with its keys, written as for `bind`. */
const EMACS: Record<string, string> = {
  abort: String.raw`\C-g \C-x\C-g \e\C-g`,
  'accept-line': String.raw`\C-j \C-m`,
  'backward-char': String.raw`\C-b \eOD \e[D`,
  'backward-delete-char': String.raw`\C-h \C-?`,
  'backward-kill-line': String.raw`\C-x\C-?`,
  'backward-kill-word': String.raw`\e\C-h \e\C-?`,
  'backward-word': String.raw`\e[1;3D \e[1;5D \eb`,
  'beginning-of-history': String.raw`\e<`,
  'beginning-of-line': String.raw`\C-a \eOH \e[H \e[1~`,
  'bracketed-paste-begin': String.raw`\e[200~`,
  'capitalize-word': String.raw`\ec`,
  'character-search': String.raw`\C-]`,
  'character-search-backward': String.raw`\e\C-]`,
  'clear-display': String.raw`\e\C-l`,
  'clear-screen': String.raw`\C-l`,
  complete: String.raw`\C-i \e\e`,
  'complete-command': String.raw`\e!`,
  'complete-filename': String.raw`\e/`,
  'complete-variable': String.raw`\e$`,
  'delete-char': String.raw`\C-d \e[3~`,
  'delete-horizontal-space': String.raw`\e\\`,
  'digit-argument': String.raw`\e- \e0 \e1 \e2 \e3 \e4 \e5 \e6 \e7 \e8 \e9`,
  'downcase-word': String.raw`\el`,
  'end-of-history': String.raw`\e>`,
  'end-of-line': String.raw`\C-e \eOF \e[F \e[4~`,
  'exchange-point-and-mark': String.raw`\C-x\C-x`,
  'forward-char': String.raw`\C-f \eOC \e[C`,
  'forward-search-history': String.raw`\C-s`,
  'forward-word': String.raw`\e[1;3C \e[1;5C \ef`,
  'glob-expand-word': String.raw`\C-x*`,
  'history-expand-line': String.raw`\e^`,
  'insert-comment': String.raw`\e#`,
  'insert-completions': String.raw`\e*`,
  'kill-line': String.raw`\C-k`,
  'kill-word': String.raw`\e[3;5~ \ed`,
  'next-history': String.raw`\C-n \eOB \e[B`,
  'operate-and-get-next': String.raw`\C-o`,
  'possible-completions': String.raw`\e= \e?`,
  'previous-history': String.raw`\C-p \eOA \e[A`,
  'quoted-insert': String.raw`\C-q \C-v`,
  'reverse-search-history': String.raw`\C-r`,
  'revert-line': String.raw`\e\C-r \er`,
  'set-mark': String.raw`\C-@ \e\040`,
  'shell-backward-word': String.raw`\e\C-b`,
  'shell-expand-line': String.raw`\e\C-e`,
  'shell-forward-word': String.raw`\e\C-f`,
  'shell-kill-word': String.raw`\e\C-d`,
  'transpose-chars': String.raw`\C-t`,
  'transpose-words': String.raw`\et`,
  undo: String.raw`\C-x\C-u \C-_`,
  'unix-line-discard': String.raw`\C-u`,
  'unix-word-rubout': String.raw`\C-w`,
  'upcase-word': String.raw`\eu`,
  yank: String.raw`\C-y`,
  'yank-last-arg': String.raw`\e. \e_`,
  'yank-nth-arg': String.raw`\e\C-y`,
  'yank-pop': String.raw`\ey`,
};

export const control = (key: Bytes): Bytes => (key === '?' ? '\x7f' : String.fromCharCode(key.charCodeAt(0) & 0x1f));

/** `\C-x\M-a` and the like. */
export function parseKeys(written: Bytes): Bytes {
  return written.replace(
    /((?:\\[CM]-)*)(\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|.)|.)/gs,
    (_, prefixes: Bytes, key: Bytes) => {
      const escaped = key === '\\d' ? '\x7f' : decodeEscapes(key, 'printf', true).text.slice(-1);
      return (prefixes.includes('M') ? '\x1b' : '') + (prefixes.includes('C') ? control(escaped) : escaped);
    },
  );
}

export function formatKeys(keys: Bytes): Bytes {
  return keys.replace(/[^ -~]|["\\]/g, (key) => {
    if (key === '\x1b') return '\\e';
    if (key >= '\x80') return `\\${key.charCodeAt(0).toString(8)}`;
    if (key === '"' || key === '\\') return `\\${key}`;
    return `\\C-${formatKeys(String.fromCharCode(key.charCodeAt(0) ^ 0x40).toLowerCase())}`;
  });
}

export function emacsKeymap(): Map<Bytes, Binding> {
  const entries = Object.entries(EMACS).flatMap(([value, keys]) =>
    keys.split(' ').map((written): [Bytes, Binding] => [parseKeys(written), { kind: 'function', value }]),
  );
  return new Map(entries);
}
