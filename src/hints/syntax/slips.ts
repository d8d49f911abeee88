import type { Bytes } from '../../engine/text/bytes.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import { replace, spanOf } from '../facts/source.ts';
import type { Edit } from '../rule.ts';
import { AT_COMMAND, lineAt } from './outline.ts';
import type { Repair, Repairer } from './repair.ts';

/** A way to mistype. `find` runs over the script without its quotes and comments; the groups are the real text. */
interface Slip {
  /** `^^` stands for the start of a command. */
  find: RegExp;
  write(...groups: Bytes[]): Bytes;
  why(...groups: Bytes[]): Sentence;
  onlyProves?: boolean;
}

const ENTITIES: Record<string, Bytes> = { amp: '&', lt: '<', gt: '>', quot: '"' };
const NUMERIC: Record<string, Bytes> = {
  '>=': '-ge',
  '<=': '-le',
  '=>': '-ge',
  '=<': '-le',
  '<>': '-ne',
  '===': '==',
  '!==': '!=',
};

const SPACING: Slip[] = [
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

const KEYWORDS: Slip[] = [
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

const TESTS: Slip[] = [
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

const PARENTHESES: Slip[] = [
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

const PASTED: Slip[] = [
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

const SLIPS = [...PASTED, ...SPACING, ...KEYWORDS, ...TESTS, ...PARENTHESES].map((slip) => ({
  ...slip,
  find: new RegExp(slip.find.source.replace('^^', AT_COMMAND), 'dgm'),
}));
const MOST_MATCHES = 12;

/** Slips that a pattern can find: each match by itself, from the error backwards, and then all of them at once. */
export const slips: Repairer = function* (broken) {
  const { text, failure } = broken;
  const end = failure.incomplete ? text.length : lineAt(broken, failure.end).end;
  // A backslash before a blank is quoted text to the outline.
  const bare = broken.bare.replace(/__(?=[ \t]*$)/gm, (all, at) =>
    /^\\[ \t]/.test(text.slice(at, at + 2)) ? '\\ ' : all,
  );
  for (const { find, write, why, onlyProves } of SLIPS) {
    const matches = [...bare.matchAll(find)].filter(
      (match) => spanOf(match).end >= failure.prior && match.index <= end,
    );
    const repairs = matches.slice(-MOST_MATCHES).map((match): Repair & { edit: Edit } => {
      const groups = Array.from(match.indices ?? [], (range) => (range ? text.slice(...range) : ''));
      const edit = replace(spanOf(match), write(...groups));
      const label = edit.text.trim() ? say`Change to ${code(edit.text.trim())}` : say`Remove it`;
      const start = edit.start + Math.max(match[0].search(/\S/), 0);
      const span = { start: edit.end > start ? start : start - 1, end: edit.end };
      return { span, message: why(...groups), fix: { label, edits: [edit] }, onlyProves, edit };
    });
    yield* repairs.toReversed();
    const [first, second] = repairs;
    if (first && second)
      yield { ...first, fix: { label: say`${first.fix.label} in each place`, edits: repairs.map(({ edit }) => edit) } };
  }
};
