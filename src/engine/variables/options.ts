import type { Traits } from '../dialect/dialect.ts';
import type { ShellName } from '../dialect/shells.ts';
import { bashVersion } from '../dialect/shells.ts';

/** The options of `set -o`, each with its letter. */
export const SET_OPTIONS = {
  allexport: 'a',
  braceexpand: 'B',
  emacs: '',
  errexit: 'e',
  errtrace: 'E',
  functrace: 'T',
  hashall: 'h',
  histexpand: 'H',
  history: '',
  ignoreeof: '',
  'interactive-comments': '',
  keyword: 'k',
  monitor: 'm',
  noclobber: 'C',
  noexec: 'n',
  noglob: 'f',
  nolog: '',
  notify: 'b',
  nounset: 'u',
  onecmd: 't',
  physical: 'P',
  pipefail: '',
  posix: '',
  privileged: 'p',
  verbose: 'v',
  vi: '',
  xtrace: 'x',
} as const;

/** The options of `shopt`, in the order that it lists them, each with its default in a script. */
const SHOPT_DEFAULTS = {
  autocd: false,
  assoc_expand_once: false,
  cdable_vars: false,
  cdspell: false,
  checkhash: false,
  checkjobs: false,
  checkwinsize: true,
  cmdhist: true,
  compat31: false,
  compat32: false,
  compat40: false,
  compat41: false,
  compat42: false,
  compat43: false,
  compat44: false,
  complete_fullquote: true,
  direxpand: false,
  dirspell: false,
  dotglob: false,
  execfail: false,
  expand_aliases: false,
  extdebug: false,
  extglob: false,
  extquote: true,
  failglob: false,
  force_fignore: true,
  globasciiranges: true,
  globskipdots: true,
  globstar: false,
  gnu_errfmt: false,
  histappend: false,
  histreedit: false,
  histverify: false,
  hostcomplete: true,
  huponexit: false,
  inherit_errexit: false,
  interactive_comments: true,
  lastpipe: false,
  lithist: false,
  localvar_inherit: false,
  localvar_unset: false,
  login_shell: false,
  mailwarn: false,
  no_empty_cmd_completion: false,
  nocaseglob: false,
  nocasematch: false,
  noexpand_translation: false,
  nullglob: false,
  patsub_replacement: true,
  progcomp: true,
  progcomp_alias: false,
  promptvars: true,
  restricted_shell: false,
  shift_verbose: false,
  sourcepath: true,
  varredir_close: false,
  xpg_echo: false,
  array_expand_once: false,
  bash_source_fullpath: false,
};

/** The options that came after Bash 3.2, by the version that brought them. */
const SHOPT_SINCE: [version: number, names: string][] = [
  [4.0, 'autocd checkjobs compat32 dirspell globstar'],
  [4.1, 'compat40'],
  [4.2, 'compat41 lastpipe'],
  [4.3, 'compat42 complete_fullquote direxpand globasciiranges'],
  [4.4, 'compat43 inherit_errexit'],
  [5.0, 'assoc_expand_once compat44 localvar_inherit localvar_unset progcomp_alias'],
  [5.2, 'globskipdots noexpand_translation patsub_replacement varredir_close'],
  [5.3, 'array_expand_once bash_source_fullpath'],
];

export type SetOption = keyof typeof SET_OPTIONS;
export type ShoptOption = keyof typeof SHOPT_DEFAULTS;
export type ShellOptions = Record<SetOption | ShoptOption, boolean>;

export const SET_NAMES = Object.keys(SET_OPTIONS) as SetOption[];

/** The options of `shopt` in one shell, in the order that it lists them. Bash 5.3 is the first to sort them. */
export function shoptNames(shell: ShellName): ShoptOption[] {
  const version = bashVersion(shell);
  if (version === undefined) return [];
  const later = SHOPT_SINCE.flatMap(([since, names]) => (since > version ? names.split(' ') : []));
  const names = (Object.keys(SHOPT_DEFAULTS) as ShoptOption[]).filter((name) => !later.includes(name));
  return later.length === 0 ? names.sort() : names;
}

const SET_DEFAULTS: readonly SetOption[] = ['braceexpand', 'hashall', 'interactive-comments'];

// An object that is parsed whole gets a fixed layout, while one of this size built key by key becomes a slow table.
const DEFAULTS: ShellOptions = JSON.parse(
  JSON.stringify({
    ...Object.fromEntries(SET_NAMES.map((name) => [name, SET_DEFAULTS.includes(name)])),
    ...SHOPT_DEFAULTS,
  }),
);

/** Every shell's options are made here, so that they share one layout. */
export function copyOptions(options = DEFAULTS): ShellOptions {
  return { ...options };
}

/** Those in which a shell starts otherwise than Bash 5.2. dash has no names for them, and never changes them. */
export function startingOptions(has: Traits): Partial<ShellOptions> {
  const ash = !has.shopt;
  return {
    braceexpand: has.braceExpansion,
    globskipdots: has.skipsDots,
    patsub_replacement: has.ampersandReplacement,
    checkwinsize: !ash,
    expand_aliases: ash,
    inherit_errexit: ash,
    localvar_unset: ash,
  };
}

export function optionForLetter(letter: string): SetOption | undefined {
  return SET_NAMES.find((name) => SET_OPTIONS[name] === letter);
}
