import type { Bytes } from '../../engine/text/bytes.ts';
import { code, say } from '../../views/sentence.ts';

import type { Slip } from './slip.ts';

const NUMERIC: Record<string, Bytes> = {
  '>=': '-ge',
  '<=': '-le',
  '=>': '-ge',
  '=<': '-le',
  '<>': '-ne',
  '===': '==',
  '!==': '!=',
};

export const SPACING: Slip[] = [
  {
    find: /^^(if|elif|while|until)(!|\[\[?|\$\w+)/,
    write: (_, word, rest) => `${word} ${rest}`,
    why: (all, word) =>
      say`Without a space after it, ${code(word)} is no keyword: Bash read ${code(all)} as one word. Put a space between them.`,
  },
  {
    find: /(?<=\S)(?<![;&|({]|\bthen|\bdo|\belse) +(then|do)(?=\s|$)/,
    write: (_, word) => `; ${word}`,
    why: (_, word) =>
      say`${code(word)} counts only at the start of a command, so here it became an ordinary argument. Put a semicolon or a new line before it.`,
  },
  {
    find: /(?<=\])(then|do)(?=\s|$)/,
    write: (_, word) => `; ${word}`,
    why: (_, word) => say`${code(word)} is stuck to the bracket before it. It needs a semicolon or a new line there.`,
  },
  {
    find: /(?<=[^\s;&{])(?: +(fi|done|else|elif|\})|(?<!\{[^ {}]*)(\}))(?=[\s;)]|$)/,
    write: (_, word, brace) => `; ${word || brace}`,
    why: (_, word, brace) =>
      say`${code(word || brace)} counts only at the start of a command, so here it became part of the command before it and closed nothing. Put a semicolon or a new line before it.`,
  },
  {
    find: /(?<=(?:^|[\s)&|;]))\{(?=[A-Za-z:[]+[\s;])/,
    write: () => '{ ',
    why: () => say`${code('{')} opens a group only as a word of its own. Put a space after it.`,
  },
  {
    find: /(?<=\bfunction +[\w-]+)\{/,
    write: () => ' {',
    why: () => say`Without a space before it, ${code('{')} is part of the function's name. Put a space between them.`,
  },
  {
    find: /(?<=\[\[ .*[^\s\]])\]\](?=\s*(?:;|&&|\|\||$))|(?<=\[\[ .*\S\])\]\](?=\s*(?:;|&&|\|\||$))/,
    write: () => ' ]]',
    why: () =>
      say`${code(']]')} ends the test only as a word of its own, and here it is stuck to the word before it. Put a space before it.`,
  },
  {
    find: /\\[ \t]+$/,
    write: () => '\\',
    why: () =>
      say`A backslash continues a line only as its very last character, and an invisible blank follows this one.`,
  },
  {
    find: /(?:<< ?|< +)\((?!\()/,
    write: () => '< <(',
    why: (all) =>
      say`To read a command's output, write ${code('< <(command)')}: a redirection, a space, and then ${code('<(')} with nothing between. Here it is ${code(all)}.`,
  },
  {
    find: /(?<=\bdone +)<\(/,
    write: () => '< <(',
    why: () =>
      say`${code('<( )')} stands for a file's name, so the loop still needs a ${code('<')} before it to read from it.`,
  },
  { find: /\$ +\(/, write: () => '$(', why: () => say`There must be no space between ${code('$')} and ${code('(')}.` },
];

export const KEYWORDS: Slip[] = [
  {
    find: /^^(else +if|elseif|elsif)(?=\s)/,
    write: () => 'elif',
    why: (all) =>
      all.includes(' ')
        ? say`${code('else if')} starts a second ${code('if')}, which needs a ${code('fi')} of its own. To add a branch to the first, write ${code('elif')}.`
        : say`Bash has no ${code(all)}. Its word for another branch is ${code('elif')}.`,
  },
  {
    find: /^^(If|IF|Then|THEN|Else|ELSE|Elif|ELIF|Fi|FI|For|FOR|While|WHILE|Do|DO|Done|DONE|Case|CASE|Esac|ESAC|Function)(?![\w=])/,
    write: (all) => all.toLowerCase(),
    why: (all) => say`Keywords are written in small letters, so Bash took ${code(all)} for the name of a command.`,
  },
  {
    find: /^^foreach +(\w+) +\((.*)\)/,
    write: (_, name, list) => `for ${name} in ${list}; do`,
    why: () =>
      say`${code('foreach')} belongs to other shells. Bash's loop is ${code('for name in words; do ...; done')}.`,
  },
  {
    find: /^^else(?= +[[(].*; *then\b)/,
    write: () => 'elif',
    why: () => say`${code('else')} takes no condition. A branch with a condition starts with ${code('elif')}.`,
  },
  {
    find: /^^else[\s;]+then\b/,
    write: () => 'else',
    why: () => say`${code('then')} follows only a condition. After ${code('else')} it is one too many.`,
  },
  {
    find: /^^(then|do|else) *;(?!;)/,
    write: (_, word) => word,
    why: (_, word) => say`A command has to follow ${code(word)} directly, so the semicolon after it is one too many.`,
  },
  {
    find: /(?<![&>])& *;(?!;)/,
    write: () => '&',
    why: () => say`${code('&')} already ends a command, so the semicolon after it is one too many.`,
  },
  {
    find: /(?<=^|[\s;)])(then|do|else|\{)(?=\s+(?:fi|done|else|elif|\})(?![\w=])|\})/,
    write: (_, word) => `${word} :; `,
    why: (_, word) =>
      say`No command follows this ${code(word)}, and Bash allows no empty block; a comment does not count. Put in ${code(':')}, the command that does nothing.`,
  },
  {
    find: /(?<=\S)([ \t]*\n\s*)(\|\|?|&&)/,
    write: (_, gap, operator) => ` ${operator}${gap}`,
    why: (_, _gap, operator) =>
      say`A line cannot start with ${code(operator)}, since the command before it ended with its line. Put the ${code(operator)} at the end of that line.`,
  },
  {
    find: / *(\|\|?|&&)(?=\s*(?:(?![\s\S])|;|(?:fi|done|then|\})(?!\w)))/,
    write: () => '',
    why: (_, operator) =>
      say`A command is missing after this ${code(operator)}. Add it, or remove the ${code(operator)}.`,
  },
  {
    find: /(?<=^[ \t]*for +\w+ +)(?!in\b|do\b)(?=[^\s;])/,
    write: () => 'in ',
    why: () => say`${code('for')} needs the word ${code('in')} between its variable and the list.`,
  },
];

export const TESTS: Slip[] = [
  {
    find: /(?<=\[\[ .* )\](?=\s*(?:;|&&|\|\||$))/,
    write: () => ']]',
    why: () =>
      say`This test opens with ${code('[[')}, so it has to be closed with ${code(']]')}, not with one bracket.`,
  },
  {
    find: /(?<=\[\[ .* )-([ao])(?= )/,
    write: (_, letter) => (letter === 'a' ? '&&' : '||'),
    why: (all, letter) =>
      say`${code(all)} joins tests only inside ${code('[ ]')}. Inside ${code('[[ ]]')}, write ${code(letter === 'a' ? '&&' : '||')}.`,
  },
  {
    find: /(?<=\[\[ .* )(>=|<=|=>|=<|<>|===|!==|eq|ne|lt|le|gt|ge)(?= )/,
    write: (all) => NUMERIC[all] ?? `-${all}`,
    why: (all) => say`${code('[[ ]]')} has no operator ${code(all)}. Write ${code(NUMERIC[all] ?? `-${all}`)}.`,
  },
  {
    find: /(?<=\[\[ [^\]]*[\w}])(==|!=|=~)(?= )|(?<=\[\[ [^\]]* )(==|!=|=~|=)(?=[\w$^])/,
    write: (_, left, right) => (left ? ` ${left}` : `${right} `),
    why: (all) => say`${code(all)} is an operator only with a space on each side.`,
  },
  {
    find: /(?<=\[\[ .* (?:==?|!=|=~) )\S+(?: +[^\s&|]+)+?(?= +(?:\]\]|&&|\|\|))/,
    write: (all) => all.replaceAll(' ', '\\ '),
    why: (all) =>
      say`The right side of a comparison is one word, and ${code(all)} has a space in it. Put a backslash before the space, or keep the pattern in a variable.`,
  },
  {
    find: /(?<=\[\[ (?:(?!\]\]).)*[^\s;])(?= *; *(?:then|do)\b| *$)/,
    write: () => ' ]]',
    why: () => say`This ${code('[[')} is never closed: its ${code(']]')} is missing.`,
  },
];
