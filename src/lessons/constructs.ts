/** What an exercise can require or forbid, each as it completes "The exercise asks for ...". */
export const CONSTRUCTS = {
  arithmetic: 'arithmetic',
  array: 'an array',
  'associative-array': 'an associative array',
  braces: 'brace expansion',
  case: '`case`',
  'command-substitution': 'a command substitution, `$( )`',
  default: 'a default, as in `${x:-word}`',
  descriptor: 'a descriptor other than 0, 1 and 2',
  errexit: '`set -e`, in force to the end',
  external: 'an external command',
  function: 'a call of a function',
  glob: 'a glob',
  'global-from-function': 'a function that makes a new global variable',
  'and-or': '`&&` or `||`',
  indirection: 'indirection, `${!name}`',
  local: 'a local variable',
  loop: 'a loop',
  nameref: 'a nameref',
  pipeline: 'a pipeline',
  redirection: 'a redirection',
  regex: 'a match with `=~`',
  replace: 'a replacement, as in `${x/a/b}`',
  slice: 'a slice, as in `${x:1:2}`',
  splitting: 'word splitting',
  subshell: 'a subshell',
  test: 'a test, with `[ ]` or `[[ ]]`',
  tilde: 'a tilde',
  trim: 'trimming with `#` or `%`',
} as const;

export type Construct = keyof typeof CONSTRUCTS | `command:${string}`;

export const CONSTRUCT_NAMES = Object.keys(CONSTRUCTS).sort();

/** `a|b` stands for either. Absent where a name is unknown. */
export function describeConstruct(names: string): string | undefined {
  const each = names.split('|').map((name) => {
    if (/^command:[^`]+$/.test(name)) return `\`${name.slice('command:'.length)}\``;
    return Object.hasOwn(CONSTRUCTS, name) ? CONSTRUCTS[name as keyof typeof CONSTRUCTS] : undefined;
  });
  return each.includes(undefined) ? undefined : each.join(' or ');
}
