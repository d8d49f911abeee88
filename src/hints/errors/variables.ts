import type { ArithmeticFault, ExpansionProblem, ProblemOf, VariableProblem } from '../../engine/dialect/problems.ts';
import type { SyntaxProblem } from '../../engine/dialect/syntax-problems.ts';
import { isName } from '../../engine/syntax/names.ts';
import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { code, count, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo, insert, textOf } from '../facts/source.ts';
import { giverOf } from '../facts/uses.ts';
import { expansionsIn, namesRead, notesOf, simpleCommand } from '../facts/words.ts';
import type { Advice } from '../rule.ts';
import { diagnose } from '../syntax/diagnose.ts';
import {
  type Explainers,
  type Explanation,
  emptyExpansion,
  missingArgument,
  type Scene,
  whence,
  wordGiving,
} from './scene.ts';

const NAME_RULE = "A variable's name is made of letters, digits and underscores, and does not start with a digit";

/** `for $i in` */
export function badLoopName(word: Bytes, span: Span): Advice {
  const name = word.replace(/^"?\$\{?|\}?"?$/g, '');
  if (name === word || !isName(name))
    return { message: say`${code('for')} needs a name for its variable. ${NAME_RULE}.` };
  return {
    message: say`${code('for')} takes the name of its variable, without a ${code('$')}.`,
    fix: changeTo(span, name),
  };
}

function invalidName(word: Bytes, scene: Scene): Explanation | Sentence {
  const { command, entry } = scene;
  const trace = wordGiving(word, scene);
  const span = trace?.word;
  const spoils = [...scene.argv.slice(1), word.replace(/\W.*|^\$/s, '')];
  if (command === 'read' && span && /[\s:?]/.test(word)) {
    return {
      span,
      spoils,
      message: say`${code('read')} takes the names of variables, and ${value(word)} is none. To show it as a prompt, put ${code('-p')} before it.`,
      fix: { label: say`Add ${code('-p')}`, edits: [insert(span.start, '-p ')] },
    };
  }
  if (/^\w+,$|^\w+(,\w+)+$/.test(word))
    return {
      span,
      spoils: [...spoils, ...word.split(',')],
      message: say`Names are separated by spaces, not by commas, so ${value(word)} was taken for one name.`,
    };
  if (trace?.pieces.some(({ splittable }) => splittable) && trace.fields.length > 1 && trace.fields[0] !== word)
    return {
      span,
      message: say`Unquoted, ${code(trace.word.text)} was split into words, and ${code(command)} took ${value(word)} for a name. Put it in double quotes.`,
    };
  const before = simpleCommand(entry)?.words.findLast(({ end }) => end < (span?.start ?? 0));
  if (before?.assignment && span && !word.includes('='))
    return {
      span,
      message: say`An unquoted value ends at the first space, so ${code(command)} took ${value(word)} for the name of another variable. Put the whole value in quotes.`,
    };
  const name = word.replace(/\+?=.*/s, '');
  const fault =
    name === ''
      ? say`here it is empty`
      : /^\d/.test(name)
        ? say`${value(name)} does`
        : say`${value(name)} has ${/\s/.test(name) ? 'a space' : code(/\W/.exec(name)?.[0] ?? '')} in it`;
  return {
    span,
    spoils,
    message: say`${NAME_RULE}; ${fault}.${whence(word, scene)}`,
  };
}

export const VARIABLE_ERRORS: Explainers<VariableProblem> = {
  'invalid-name': ({ word, of }, scene) =>
    of
      ? say`The name of an alias cannot hold blanks, quotes, ${code('/')} or ${code('$')}, and ${value(word)} does.`
      : invalidName(word, scene),
  readonly({ name, of, unsetting }, { entry, run }) {
    const variable = run.variable(name);
    const assigner = run.assignerOf(name, entry);
    if (of === 'variable' && /^(E?UID|PPID|BASH_VERSINFO|BASHOPTS|SHELLOPTS)$/.test(name))
      return say`${code(name)} is one of Bash's own variables, and is read-only. Choose another name; those in small letters are always free.`;
    return say`${code(name)} has been made read-only${variable?.value && assigner ? say`, with the value ${value(variable.value)} from line ${assigner.step.line}` : ''}, and stays so until the shell ends: it cannot be ${unsetting ? 'unset' : of === 'function' ? 'defined again' : 'changed, nor hidden by a local'}. Use another name.`;
  },
  unchangeable: ({ name, by }) =>
    by === 'unset'
      ? say`Bash keeps ${code(name)} for itself, so it cannot be removed.`
      : say`${code(`{${name}}`)} before a redirection stores the descriptor's number in ${code(name)}, which cannot be assigned.`,
  'bad-subscript'({ name, subscript }, scene) {
    const variable = scene.run.variable(name);
    const empty = /^"?\$\{?\w+\}?"?$/.test(subscript) && say`${code(subscript)} is`;
    if (variable?.attributes.includes('A') || subscript === '')
      return say`The ${variable?.attributes.includes('A') ? 'key' : 'subscript'} of ${code(name)} is empty${empty ? say`, because ${empty}` : ''}, and an array has no element without one.`;
    return variable?.elements
      ? say`This subscript is no element of ${code(name)}, which has ${count(variable.elements.size, 'element')}. A negative index counts back from the last, and cannot go before the first.`
      : say`${code(name)} has no elements, so there is no last one for this subscript to count back from. Check ${code(`\${#${name}[@]}`)} first.`;
  },
  'bad-element': ({ name, written, why }) =>
    why === 'no-key'
      ? say`${code(name)} is associative, so each element needs a key, as in ${code('[key]=value')}, and ${code(written)} has none.`
      : say`The subscript of ${code(written)} names no single element: it must not be empty, ${code('@')} or ${code('*')}, or lie before the start.`,
  'array-kind': ({ name, wanted }) =>
    wanted === 'scalar'
      ? say`${code(name)} is an array, and an array cannot be turned back into a plain variable. ${code(`unset ${name}`)} it first.`
      : wanted === 'associative' || wanted === 'indexed'
        ? say`${code(name)} is ${wanted === 'indexed' ? 'an associative' : 'an indexed'} array already, and an array cannot change its kind. ${code(`unset ${name}`)} it first, or declare it before its first use.`
        : say`${code(name)} is not the kind of array that this needs. Use another name, or ${code('unset')} it first.`,
  'list-in-element': ({ name }) =>
    say`An element holds one string, so an array cannot contain another array. For two dimensions, make ${code(name)} associative, with keys such as ${code('[1,2]')}.`,
  'bad-nameref': ({ name, target, why }) =>
    ({
      'not-a-name': say`A nameref holds the name of another variable, and ${target === '' ? 'an empty word' : value(target)} is no name. ${NAME_RULE}.`,
      itself: say`The nameref ${code(name)} would refer to itself. Give it a name that differs from its target's.`,
      array: say`A nameref is one name, so ${code(name)} cannot be an array too. It can point at an array: ${code('declare -n ref=array')}.`,
    })[why],
  'circular-nameref': ({ name }) =>
    say`Following the nameref ${code(name)} leads back to ${code(name)}, so it reaches no variable. Give a nameref a name that its target cannot have.`,
  'nameref-dropped': ({ name }) =>
    say`The nameref ${code(name)} pointed at nothing yet, so giving it elements made it an ordinary array. Give it a target first.`,
  'bad-setting': ({ name, value: held, as }) =>
    as.endsWith('locale')
      ? say`The locale ${value(held)} is not installed, so the old one stays. The playground has ${code('C')}, ${code('POSIX')} and ${code('C.UTF-8')}.`
      : say`Bash itself reads ${code(name)}, as ${as === 'level' ? 'a version such as 5.1' : as === 'descriptor' ? 'the number of an open descriptor' : 'a format'}, and cannot use ${value(held)} for that.`,
};

function badSubstitution(text: Bytes): Sentence {
  const inside = text.slice(2, -1);
  if (/^[#!]?["']?(\$[{(]|`)/.test(inside) || /^["']/.test(inside))
    return say`Expansions cannot be nested: what comes first inside ${code('${ }')} must be a name. Store the inner result in a variable, and expand that in a second step.`;
  if (/^[#!]?[\d@*]+\[/.test(inside))
    return say`An argument is one string and not an array, so ${code(text)} can have no subscript. An array that is passed to a function arrives as separate arguments: ${code('"$@"')} gives them all.`;
  if (/^[#!]?\w+\[[^\]]*\]\[/.test(inside))
    return say`An array has only one dimension, so ${code(text)} has a subscript too many. Use an associative array, with a key such as ${code('[1,2]')}.`;
  if (/^\s|^\w+\s+$/.test(inside))
    return say`There can be no spaces around the name inside ${code('${ }')}. To run a command, use ${code('$( )')}.`;
  if (/^\(/.test(inside))
    return say`${code(text)} is zsh's syntax, or has the wrong brackets. In Bash a name comes first inside ${code('${ }')}.`;
  if (/^\w+ *[*+] *\w+$|^\w+ [-/%] /.test(inside))
    return say`${code('${ }')} expands a variable, and does not calculate. Write ${code(`$((${inside}))`)}.`;
  if (/^[\w-]+ /.test(inside))
    return say`${code('${ }')} expands a variable. To run a command, use parentheses: ${code(`$(${inside})`)}.`;
  if (/^#\w+(\[.*\])?[^\w[]/.test(inside))
    return say`${code('${#name}')} gives a length, and takes no operator as well. Store the changed value in a variable first.`;
  if (/^\w+\./.test(inside))
    return say`A variable has no fields, and its name cannot contain a dot. For a length, write ${code('${#name}')}; for named parts, use an associative array.`;
  return say`Inside ${code('${ }')} Bash expects a name and then at most one operator, such as ${code(':-')} or ${code('%')}. ${code(text)} does not have that form.`;
}

const ARITHMETIC_RULES: Record<ArithmeticFault, string> = {
  'division-by-zero': 'No number can be divided by 0. Test the divisor first',
  'negative-exponent': 'A negative power would be a fraction, and Bash has only whole numbers',
  recursion:
    "In arithmetic, a variable's value is read as an expression in its turn, and this one leads back to itself",
  digit: 'A word that starts with a digit is read as a number, and this one has a digit that its base lacks',
  'second-base': 'A number has one base, as in 16#ff or 0xff, and this one has two',
  base: 'The base before a # is a decimal number from 2 to 64',
  'no-digits': 'After the base and its # the digits are missing',
  operand: 'A number or a name is missing',
  operator: 'Arithmetic has no such operator',
  leftover: 'Two values stand side by side with no operator between them',
  'open-subscript': 'A subscript is opened and never closed',
  'open-parenthesis': 'A parenthesis is opened and never closed',
  assignment: 'Only a name can be assigned to. Write it without a $, or compare with ==',
  increment: 'Only a name can be counted up or down. Write it without a $',
  branch: 'a ? b : c needs a value on each side of its colon',
  colon: 'a ? b : c needs its colon',
};

function arithmetic({ why, expression, token }: ProblemOf<'arithmetic'>, scene: Scene): Sentence {
  const { entry, run } = scene;
  const names = namesRead(entry);
  const culprit = names.find((name) => {
    const held = run.variable(name)?.value ?? run.args[Number(name) - 1];
    return held && !/^\s*-?\d+\s*$/.test(held) && expression.includes(held.trim());
  });
  const held = culprit && (run.variable(culprit)?.value ?? run.args[Number(culprit) - 1]);
  const from = culprit && held ? say` ${code(`$${culprit}`)} is ${value(held)}.` : '';
  const [decimal] = /\d*[.]\d+/.exec(expression) ?? [];
  if (decimal && /^[.]/.test(token))
    return say`Bash's arithmetic has only whole numbers, and ${value(decimal)} has a fraction.${from} For decimals, use ${code('awk')} or ${code('bc')}.`;
  if (why === 'digit' && /^[\da-f]+$/i.test(token) && /[a-f]/i.test(token)) {
    const brackets = textOf(entry).includes('$[')
      ? say` ${code('$[ ]')} is arithmetic; for a value as it is, use ${code('${ }')}.`
      : '';
    return say`${value(token)} was read as arithmetic, where it is not a decimal number.${from} If it is hexadecimal, write ${code('16#')} before it.${brackets}`;
  }
  if (why === 'division-by-zero') {
    const divisor = /^\w+/.exec(token)?.[0] ?? '';
    const zero = names.find((name) => (divisor === '0' ? run.variable(name)?.value === '0' : name === divisor));
    return say`${zero ? say`${code(zero)} is ${run.variable(zero)?.value ? '0' : 'not set, which counts as 0'}. ` : ''}${ARITHMETIC_RULES[why]}.`;
  }
  const empty = why === 'operand' || why === 'no-digits' ? emptyExpansion(scene) : undefined;
  if (empty)
    return say`${empty}, which left the expression ${value(expression.trim())} with a gap. Without the ${code('$')}, an empty variable counts as 0.`;
  if (culprit && held && why !== 'recursion')
    return say`${code(culprit)} is ${value(held)}, which is not a number, and it was read as arithmetic here. ${/\d/.test(held) ? 'Cut the value down to its digits first.' : say`To compare text, use ${code('[[ a == b ]]')}.`}`;
  if (/(^|\s)-(eq|ne|lt|le|gt|ge)\s/.test(expression))
    return say`${code('-lt')} and its like belong to ${code('[ ]')}. Arithmetic compares with ${code('<')}, ${code('>')} and ${code('==')}.`;
  if (token.startsWith("'"))
    return say`Arithmetic takes no text in single quotes, such as ${value(token.trim())}. To compare text, use ${code('[[ a == b ]]')}.`;
  const output = expansionsIn(entry.step.words).find(
    (next) => next.type === 'command' && expression.includes(next.result),
  );
  return say`${ARITHMETIC_RULES[why]}${why === 'assignment' || why === 'increment' ? '' : say`. That is ${token.trim() ? say`at ${value(token.trim())}` : 'at the end'} in ${value(expression.trim())}`}.${output ? say` Part of it is the output of ${code(textOf(entry, output.part))}.` : from}`;
}

export const EXPANSION_ERRORS: Explainers<ExpansionProblem> = {
  unbound({ name, label }, scene) {
    const { entry, run } = scene;
    const size = run.variable(name)?.elements?.size;
    const giver = giverOf(entry, name);
    const stops = say`${code('set -u')} makes that an error`;
    if (/^\d+$/.test(name))
      return say`${code(`$${name}`)} is not set, since ${missingArgument(name, scene)}, and ${stops}. Test ${code('$#')} first, or write ${code(`\${${name}:-}`)}.`;
    if (size)
      return say`${code(name)} has no such element: it has only ${count(size, 'element')}${run.variable(name)?.attributes.includes('a') ? ', numbered from 0' : ''}, and ${code(label)} is none of them. ${stops}.`;
    const later =
      giver && giver.start > entry.step.start ? say` It is first assigned further down, on line ${giver.line}.` : '';
    return {
      misses: [name],
      message: say`${code(name)} has no value here, and ${stops}.${later} Assign it first, or give a default with ${code(`\${${name}:-}`)}.`,
    };
  },
  'required-parameter': ({ label, colon }, scene) =>
    say`${code(`\${${label}${colon ? ':' : ''}?}`)} is the script's own check that ${code(label)} is set${colon ? ' and not empty' : ''}, and it stopped here because ${/^\d+$/.test(label) ? missingArgument(label, scene) : 'it is not'}.`,
  'bad-substitution': ({ text }) => badSubstitution(text),
  'bad-indirection': ({ name, value: held }) =>
    say`${code(`\${!${name}}`)} reads the variable whose name is in ${code(name)}, but ${code(name)} is ${held ? say`${value(held)}, which is no name` : held === '' ? 'empty' : 'not set'}.`,
  'unassignable-parameter': ({ name }) =>
    say`${code('=')} would assign the default to ${code(`$${name}`)}, which cannot be assigned. Use ${code(':-')}, which only gives it.`,
  'negative-length': ({ length }) =>
    say`A negative length, here ${code(length.trim())}, counts back from the end of a string. It must not reach before the start of the piece, and a list cannot have one.`,
  'no-match': ({ pattern }) =>
    say`${code(pattern)} matched no files, and under ${code('failglob')} the command then does not run. Quote it if it is meant as text.`,
  arithmetic,
  'bad-regex': ({ regex }) =>
    say`${value(regex)} is read as a regular expression here, and is not a complete one. Put text that is meant as itself in quotes.`,
  'null-byte': () =>
    say`A variable cannot hold a NUL byte, so ${code('$( )')} dropped them and the pieces ran together. Read such output with ${code("mapfile -d ''")} or ${code("read -r -d ''")}.`,
};

/** Text that is parsed only while the script runs, as by `eval` and `trap`. */
function lateSyntax(_problem: SyntaxProblem, { entry, command, argv }: Scene): Sentence {
  const text =
    notesOf(entry, 'eval')[0]?.source.text ??
    (command === 'bash' || command === 'sh' ? argv[argv.indexOf('-c') + 1] : /`([^`]*)`/.exec(textOf(entry))?.[1]);
  const cause = text === undefined ? undefined : diagnose(text);
  if (text === undefined || !cause)
    return say`Some of this command is read as shell code only when it runs, and that text is not complete. Look for a quote or a bracket in it that is never closed.`;
  return say`The text ${value(text)} is read as shell code here. ${cause.message}`;
}

export const SYNTAX_ERRORS: Explainers<SyntaxProblem> = {
  'unexpected-token': lateSyntax,
  'unexpected-end': lateSyntax,
  unclosed: lateSyntax,
  'unclosed-expansion': ({ close, text }) =>
    say`${value(text)} is expanded here, and an expansion in it lacks its closing ${code(close)}. For a plain ${code('$')} or ${code('`')}, put a backslash before it.`,
  'bad-name': ({ word }) => say`${NAME_RULE}, and this shell asks the same of ${value(word)}.`,
  'bad-conditional': lateSyntax,
  'bad-arithmetic-for': lateSyntax,
  'unended-here-document': ({ delimiter }) =>
    say`A here-document ends at a line that is ${code(delimiter)} alone, and none came.`,
  'outlying-here-documents': () =>
    say`The text of a here-document has to stand inside the ${code('$( )')} that opens it. Put the ${code(')')} on a line after its end word.`,
};
