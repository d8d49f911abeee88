import type { Bytes } from '../../text/bytes.ts';
import { type Binding, emacsKeymap } from './keymap.ts';

const DEFAULT_SETTINGS = {
  'bell-style': 'audible',
  'comment-begin': '#',
  'completion-ignore-case': 'off',
  'completion-query-items': '100',
  'editing-mode': 'emacs',
  'enable-active-region': 'on',
  'enable-bracketed-paste': 'on',
  'mark-directories': 'on',
  'match-hidden-files': 'on',
  'page-completions': 'on',
  'show-all-if-ambiguous': 'off',
  'show-all-if-unmodified': 'off',
};

export type Setting = keyof typeof DEFAULT_SETTINGS;

/** What the line editor keeps from one line to the next. */
export class Readline {
  readonly keymap: Map<Bytes, Binding>;
  readonly settings: Record<Setting, Bytes>;
  /** The newest comes last. */
  readonly killRing: Bytes[] = [];
  lastSearch: Bytes = '';
  /** The number of the history entry that the next line starts with, after Ctrl+O. */
  nextEntry: number | undefined;
  /** Keys that come before those of the terminal: the rest of a macro, or a key that was read too early. */
  pending: Bytes = '';

  constructor(parent?: Readline) {
    this.keymap = parent ? new Map(parent.keymap) : emacsKeymap();
    this.settings = { ...(parent?.settings ?? DEFAULT_SETTINGS) };
  }

  enabled(setting: Setting): boolean {
    return this.settings[setting] === 'on';
  }
}
