import type { Bytes } from '../../text/bytes.ts';
import { hasMetacharacters, singleQuote } from '../../text/quoting.ts';

/** The actions of `-A`, each with its own letter if it has one, in the order in which they generate words. */
export const ACTIONS = {
  alias: 'a',
  arrayvar: '',
  binding: '',
  builtin: 'b',
  disabled: '',
  enabled: '',
  export: 'e',
  function: '',
  helptopic: '',
  hostname: '',
  job: 'j',
  keyword: 'k',
  running: '',
  setopt: '',
  shopt: '',
  signal: '',
  stopped: '',
  variable: 'v',
  command: 'c',
  file: 'f',
  user: 'u',
  group: 'g',
  service: 's',
  directory: 'd',
} as const;

export type Action = keyof typeof ACTIONS;
export const ACTION_NAMES = Object.keys(ACTIONS) as Action[];

export const OPTION_NAMES = [
  'bashdefault',
  'default',
  'dirnames',
  'filenames',
  'noquote',
  'nosort',
  'nospace',
  'plusdirs',
] as const;
export type CompletionOption = (typeof OPTION_NAMES)[number];

/** The options of `complete` that take text, in the order in which it prints them. */
export const TEXT_LETTERS = ['G', 'W', 'P', 'S', 'X', 'C', 'F'] as const;

/** How to complete the arguments of one command. Subshells share one, so it is replaced rather than changed. */
export interface Spec {
  readonly actions: ReadonlySet<Action>;
  readonly options: ReadonlySet<CompletionOption>;
  readonly texts: Readonly<Partial<Record<(typeof TEXT_LETTERS)[number], Bytes>>>;
}

/** The specs of `-D`, `-E` and `-I` are kept under names that no command can have. */
export const specialName = (letter: string): Bytes => `\0${letter}`;

export function formatName(name: Bytes): Bytes {
  if (name.startsWith('\0')) return `-${name.slice(1)}`;
  return name === '' || hasMetacharacters(name) ? singleQuote(name) : name;
}

/** The command that would make the spec again. */
export function formatSpec(name: Bytes, { actions, options, texts }: Spec): Bytes {
  const chosen = ACTION_NAMES.filter((action) => actions.has(action));
  const words = [
    ...OPTION_NAMES.filter((option) => options.has(option)).map((option) => `-o ${option}`),
    ...chosen.flatMap((action) => (ACTIONS[action] ? [`-${ACTIONS[action]}`] : [])).sort(),
    ...chosen.flatMap((action) => (ACTIONS[action] ? [] : [`-A ${action}`])),
    ...TEXT_LETTERS.flatMap((letter) => {
      const text = texts[letter];
      return text === undefined ? [] : [`-${letter} ${letter === 'F' ? formatName(text) : singleQuote(text)}`];
    }),
  ];
  return ['complete', ...words, formatName(name)].join(' ');
}
