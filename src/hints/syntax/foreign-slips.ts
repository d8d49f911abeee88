import type { Bytes } from '../../engine/text/bytes.ts';
import { code, say } from '../../views/sentence.ts';

import type { Slip } from './slip.ts';

const ENTITIES: Record<string, Bytes> = { amp: '&', lt: '<', gt: '>', quot: '"' };

export const PARENTHESES: Slip[] = [
  {
    find: /(?<=\w=)\( *\([^()\n]*\)(?:,? *\([^()\n]*\))+ *\)/,
    write: () => '()',
    why: () =>
      say`An element holds one string, so arrays cannot be nested. For two dimensions, use an associative array with keys such as ${code('[1,2]')}.`,
    onlyProves: true,
  },
  {
    find: /^^(?:\d\w*|\w+(?:[-.]\w+)+|\w+(?:\[[^\]]*\]){2,})(?==\()/,
    write: () => 'name',
    why: (all) =>
      say`${code(all)} is no variable's name, which has only letters, digits and underscores and no digit first. So this is no assignment, and its ${code('(')} is a syntax error.`,
    onlyProves: true,
  },
  {
    find: /^^\(([\w, ]+)\) ?=/,
    write: () => 'name=',
    why: (_, names) =>
      say`An assignment sets one variable. To fill several, use ${code(`read -r ${names.replace(/, */g, ' ')} <<< "$text"`)}.`,
    onlyProves: true,
  },
  {
    find: /(?<=\bfor *)\(([^();]*;[^();]*;[^()]*)\)/,
    write: (_, head) => `((${head}))`,
    why: () => say`A counting loop has two parentheses on each side: ${code('for (( i = 0; i < 3; i++ ))')}.`,
  },
  {
    find: /(?<=\bfor +\w+ +in +)range\(.*\):?/,
    write: () => '1',
    why: () => say`Bash has no ${code('range( )')}. Count with ${code('{1..5}')}, or with ${code('for (( ))')}.`,
    onlyProves: true,
  },
  {
    find: /(?<=\bfor +\w+ +in +)\((.*)\)/,
    write: (_, list) => list.replace(/, */g, ' '),
    why: () => say`The list of a ${code('for')} loop is plain words with spaces between them, without parentheses.`,
  },
  {
    find: /^^((?:function +|def +)?[\w-]+) *\(([\w$, ]*\w *)\)(?=\s*[{:])/,
    write: (_, name) => `${name}()`,
    why: (_, _name, names) =>
      say`A Bash function has no parameter list, so ${code(names.trim())} cannot stand between the parentheses. Leave them empty, and read the arguments as ${code('$1')}, ${code('$2')} and so on.`,
    onlyProves: true,
  },
  {
    find: /(?:^^|(?<=\b(?:if|while|until) +))(?!(?:if|while|until|for|elif)\b|echo )([A-Za-z_][\w.-]*) ?\(([^()\n]*)\)(?=[ \t]*(?:$|[;)|&]))(?!\s*\{)/,
    write: (_, name, list) =>
      `${name} ${list.replace(/("[^"]*"|'[^']*')|, */g, (_comma, quoted) => quoted ?? ' ')}`.trim(),
    why: (_, name) =>
      say`Commands and functions are called without parentheses: write ${code(name)} and then its arguments, separated by spaces. To print parentheses, quote them.`,
  },
  {
    find: /(?<=\w=)([A-Za-z_]\w*)\(([^()\n]*)\)(?=[ \t]*$)/,
    write: (_, name, list) => `$(${name} ${list.replace(/, */g, ' ')})`,
    why: (_, name) =>
      say`Functions are called without parentheses, like any other command. To keep what ${code(name)} prints, write ${code(`$(${name} arguments)`)}.`,
  },
  {
    find: /(?<=[\s/])[?*+@!]\([^()\n]*\)/,
    write: () => 'x',
    why: (all) =>
      say`${code(all)} is an extended pattern, which Bash reads only after ${code('shopt -s extglob')} has run on an earlier line, outside any block.`,
    onlyProves: true,
  },
  {
    find: /(?<=[\s=])\(\((.*)\)\)/,
    write: (all) => `$${all}`,
    why: () =>
      say`${code('(( ))')} is a command of its own. To use its value in another command, put a ${code('$')} before it.`,
  },
  {
    find: /(?<![$<>(])\(([^()\n]+)\)/,
    write: (_, inside) => `\\(${inside}\\)`,
    why: (all) =>
      say`Parentheses are part of the shell's syntax, so ${code(all)} cannot stand unquoted in the middle of a command. Put the text in quotes, or a backslash before each parenthesis. For a command's output, write ${code('$( )')}.`,
  },
];

export const PASTED: Slip[] = [
  {
    find: /(?:&(amp|lt|gt|quot);)+/,
    write: (all) => all.replace(/&(\w+);/g, (_, name) => ENTITIES[name] ?? ''),
    why: (_, name) =>
      say`${code(`&${name};`)} is how a web page spells ${code(ENTITIES[name] ?? '')}. It was copied along with the script.`,
  },
  {
    find: /(?<=[\s=])<([A-Za-z][\w ./-]*)>/,
    write: (_, name) => name,
    why: (all) =>
      say`${code('<')} and ${code('>')} are redirections. If ${code(all)} is a placeholder, put the real value in its place, without the brackets; if it is text, quote it.`,
    onlyProves: true,
  },
  {
    find: /(?<=^[ \t]*|; *)\/\//,
    write: () => '#',
    why: () => say`A comment starts with ${code('#')} in Bash, not with ${code('//')}.`,
  },
  {
    find: /^^(?:if|while|for) *[([].*[)\]] *\{[ \t]*$/,
    write: () => '{',
    why: () =>
      say`Bash does not put braces around these blocks. Write ${code('if ...; then ...; fi')} or ${code('while ...; do ...; done')}.`,
    onlyProves: true,
  },
];
