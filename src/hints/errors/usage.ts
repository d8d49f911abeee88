import type { Setting, TestProblem, UsageProblem } from '../../engine/dialect/problems.ts';
import { USAGE } from '../../engine/dialect/usage.ts';
import type { PrintfProblem } from '../../engine/text/printf-format.ts';
import { SET_NAMES, shoptNames } from '../../engine/variables/options.ts';
import { code, count, listed, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo, enclosing, insert, textOf } from '../facts/source.ts';
import { closestTo } from '../facts/spelling.ts';
import { TEXT_OPERATORS } from '../facts/status.ts';
import { isConstant, notesOf, simpleCommand } from '../facts/words.ts';
import { COMMAND_NAMES } from './program-names.ts';
import {
  type Explainers,
  type Explanation,
  emptyExpansion,
  notWhole,
  type Scene,
  whence,
  wordGiving,
} from './scene.ts';

const SETTINGS: Record<Setting, string> = {
  function: 'inside a function. Outside one, a plain assignment will do',
  'function-or-source': 'inside a function or a sourced file. To end a script, use exit',
  loop: 'inside a loop of the same function and the same shell: a subshell or a pipeline cannot leave the loop around it',
  'login-shell': 'in a login shell. Elsewhere, use exit',
  'job-control': 'with job control, which a script turns on with set -m',
  'job-control-to-suspend': 'with job control, which a script turns on with set -m',
  'parent-shell': 'in a shell that another shell can wake again',
  hashing: 'while the shell remembers where programs are, which set +h turned off',
  completion: 'while a completion function is running',
  'line-editing': 'at a prompt, where lines are edited',
};

function synopsis({ command }: Scene): Sentence {
  const form = USAGE.get(command);
  return form && form.length <= 48 ? say`Its form is ${code(form)}.` : say`${code(`help ${command}`)} shows its forms.`;
}

/** A word that fell into several, as the reason for too many arguments. */
export function multiplied({ entry }: Scene): Sentence | undefined {
  const word = entry.step.words.find(
    ({ fields, pieces, globs }) => fields.length > 1 && (globs || pieces.some(({ splittable }) => splittable)),
  );
  if (!word) return undefined;
  return word.globs
    ? say`${code(word.word.text)} matched ${count(word.fields.length, 'file')}, ${listed(word.fields, value)}`
    : say`Unquoted, ${code(word.word.text)} was split into ${listed(word.fields, value)}`;
}

export const USAGE_ERRORS: Explainers<UsageProblem> = {
  usage: (_, scene) =>
    say`${emptyExpansion(scene) ? say`${emptyExpansion(scene) ?? []}, so these` : 'These'} arguments fit no form of ${code(scene.command)}. ${synopsis(scene)}`,
  'invalid-option'({ option }, scene) {
    const { command, argv } = scene;
    const argument = argv.slice(1).find((word) => word[0] === option[0] && word.includes(option.slice(1), 1)) ?? option;
    const word = wordGiving(argument, scene)?.word;
    if (word && (command === 'printf' || !isConstant(word))) {
      return {
        span: word,
        message: say`${value(argument)} starts with a dash, so ${code(command)} took it as an option.${whence(argument, scene)} ${code('--')} before it ends the options.`,
        fix: { label: say`Add ${code('--')}`, edits: [insert(word.start, '-- ')] },
      };
    }
    return {
      span: word,
      message: say`${code(command)} has no option ${code(option === '--' ? argument : option)}${option === '--' ? ': builtins take only single letters' : ''}. ${synopsis(scene)}`,
    };
  },
  'missing-option-value': ({ option }, scene) =>
    say`${code(option)} takes a value in the next word, and ${emptyExpansion(scene) ? say`${emptyExpansion(scene) ?? []}. In quotes it would stay a word` : 'none follows'}.`,
  'invalid-option-name'({ name, of }, { run }) {
    const shopts = shoptNames(run.shell);
    const [own, other] = of === 'set' ? [SET_NAMES, shopts] : [shopts, SET_NAMES];
    if (of === 'action') return say`${value(name)} is no kind of completion. ${code('help complete')} lists them.`;
    if ((other as string[]).includes(name))
      return say`Bash has two sets of options, and ${code(name)} is in the other: write ${code(of === 'set' ? `shopt -s ${name}` : `set -o ${name}`)}.`;
    const near = closestTo(name, own);
    return say`${code(of)} has no option called ${value(name)}. ${near ? say`The nearest is ${code(near)}.` : say`${code(of === 'set' ? 'set -o' : 'shopt')} alone lists them.`}`;
  },
  'conflicting-options': ({ of }) =>
    say`These options of ${code(of)} ask for opposite things. Give them in separate commands.`,
  'missing-operand': ({ what }, scene) =>
    say`${code(scene.command)} needs ${{ file: 'the name of a file', expression: 'an expression', array: 'the name of an array', signal: 'the name of a signal', directory: 'the name of a directory' }[what]}, and ${emptyExpansion(scene) ?? 'got none'}.`,
  'too-many-arguments': (_, scene) =>
    say`${multiplied(scene) ? say`${multiplied(scene) ?? []}, and ` : ''}${code(scene.command)} got more words than it takes. ${scene.command === 'cd' || multiplied(scene) ? 'A name with spaces has to be in quotes.' : synopsis(scene)}`,
  'not-a-number': ({ word }, scene) =>
    /^(return|exit)$/.test(scene.command) && /[^\d\s.]/.test(word)
      ? say`${code(scene.command)} takes only a status, a number from 0 to 255, and not ${value(word)}.${whence(word, scene)} To hand back text, print it and catch it with ${code('$( )')}.`
      : say`${code(scene.command)} needs a number here, and ${notWhole(word, scene)}`,
  'out-of-range': ({ word = '', of }, { run }) =>
    ({
      loops: say`The number says how many loops to leave, so it starts at 1, and ${value(word)} is too small.`,
      shift: say`There ${run.args.length === 1 ? 'is' : 'are'} ${count(run.args.length, 'argument')} left, and ${code('shift')} can drop only from none up to that many.`,
      mask: say`A mask is at most three digits from 0 to 7, and ${value(word)} is not.`,
      limit: say`${value(word)} is larger than any limit can be.`,
      stack: say`The stack of directories has no entry ${value(word)}. ${code('dirs -v')} shows their numbers.`,
      history: say`The history has no entry ${value(word)}. ${code('history')} shows their numbers.`,
    })[of],
  'invalid-mode': ({ word }) =>
    say`A mode is digits, as ${code('022')}, or who, a sign and permissions, as ${code('go-w')}. ${value(word)} is neither.`,
  misplaced: ({ needs }, { command }) => say`${code(command)} works only ${SETTINGS[needs]}.`,
  'empty-directory-stack': (_, { command }) =>
    say`${code(command)} goes back to a directory that ${code('pushd DIR')} has put on the stack, and none is there.`,
  'variable-needed': ({ name }) =>
    name === 'OLDPWD'
      ? say`${code('cd -')} goes back to the previous directory, and there has been none yet.`
      : say`${code('cd')} by itself goes to ${code(`$${name}`)}, which is not set.`,
  'script-option': ({ letter, why }, { argv }) =>
    why === 'unknown'
      ? say`${code(`-${letter}`)} is not in the list ${value(argv[1] ?? '')}${letter === '-' ? say`: ${code('getopts')} knows no long options` : ''}. With a ${code(':')} at the start of the list, the script can report this itself.`
      : say`The colon in ${code(`${letter}:`)} says that ${code(`-${letter}`)} takes a value, and the arguments ended without one.`,
  'cannot-set-limit': () =>
    say`A soft limit cannot pass the hard one, and only root may raise a hard limit. Without ${code('-S')}, ${code('ulimit')} sets both.`,
  'bad-binding': ({ line }) =>
    say`A binding is keys in double quotes, a colon and an action, and ${value(line)} is not.`,
  'doubtful-option': ({ option }) =>
    say`${code(option)} expects the variables that are set while Tab completes a word, and ${code('compgen')} does not set them.`,
};

const MEANT_OPERATORS = new Map(
  Object.entries({
    '>=': '-ge',
    '<=': '-le',
    '=>': '-ge',
    '<>': '-ne',
    '===': '=',
    '!==': '!=',
    '-neq': '-ne',
    '-gte': '-ge',
    '-lte': '-le',
    '-ge=': '-ge',
    eq: '-eq',
    ne: '-ne',
    lt: '-lt',
    le: '-le',
    gt: '-gt',
    ge: '-ge',
  }),
);

/** Why the words of `[ ]` make no test. */
function malformed(scene: Scene): Explanation | Sentence {
  const { argv, entry, run } = scene;
  const words = argv.slice(1, argv[0] === '[' ? -1 : undefined);
  const redirection = simpleCommand(entry)?.redirections.find(({ target }) => target.text === '=');
  if (redirection) {
    const instead = redirection.operator === '>' ? '-ge' : '-le';
    return {
      span: redirection,
      message: say`Inside ${code('[ ]')}, ${code(redirection.operator)} is a redirection, here to a file named ${value('=')}. To compare numbers, write ${code(instead)}.`,
      fix: changeTo(redirection, instead),
    };
  }
  const wrong = words.find((word, at) => at > 0 && MEANT_OPERATORS.has(word));
  const span = wrong ? wordGiving(wrong, scene)?.word : undefined;
  if (wrong)
    return {
      span,
      message: say`${code(wrong)} is no operator of ${code('[ ]')}. Write ${code(MEANT_OPERATORS.get(wrong) ?? '')}.`,
      fix: span && changeTo(span, MEANT_OPERATORS.get(wrong) ?? ''),
    };
  if (words.includes('=~'))
    return say`${code('[ ]')} knows no regular expressions. ${code('=~')} works only between double brackets, ${code('[[ ]]')}.`;
  const several = multiplied(scene);
  if (several)
    return say`${several}, where the test takes one word. ${entry.step.words.some(({ globs }) => globs) ? say`To match a pattern, use ${code('[[ ]]')}; to ask whether any file matches, loop over them.` : 'Put it in double quotes.'}`;
  const [first = ''] = words[0] === '!' ? words.slice(1) : words;
  if (
    simpleCommand(entry)?.words.some(({ text }) => text === first) &&
    (COMMAND_NAMES.includes(first) || run.functions.includes(first))
  ) {
    return say`Brackets run no command: they got ${code(first)} and its arguments as plain words. To ask whether it succeeds, write ${code(`if ${first} ...; then`)} without brackets.`;
  }
  if (words.some((word, at) => at > 0 && /^[-+*/%]$/.test(word)))
    return say`${code('[ ]')} does not calculate. Put the arithmetic in ${code('$(( ))')}, or the whole test in ${code('(( ))')}.`;
  const glued = simpleCommand(entry)?.words.find(({ text }) =>
    /^(==?|!=|-(eq|ne|lt|le|gt|ge))["$\w]|["\w}](==?|!=)$/.test(text),
  );
  if (glued)
    return {
      span: glued,
      message: say`An operator needs a space on each side. Without it, ${code(glued.text)} is one word.`,
    };
  if (words.includes('[') || words.includes(']'))
    return say`Brackets do not nest. Join whole tests instead, as in ${code('[ a ] && [ b ]')}.`;
  const empty = entry.step.words.some(({ fields }) => fields.length === 0) && emptyExpansion(scene);
  if (empty)
    return say`${empty}, and unquoted it vanished, which left the test ${code(argv.join(' '))}. Put it in double quotes.`;
  return say`The test got ${count(words.length, 'word')}, ${listed(words, value, 5)}, which fit none of its forms: one word, an operator and a word, or two words with an operator between them. Text with spaces needs quotes.`;
}

export const TEST_ERRORS: Explainers<TestProblem> = {
  'test-bracket'(_, { entry, argv }) {
    const last = simpleCommand(entry)?.words.at(-1);
    const list = enclosing(entry).at(-2);
    const [, operator] = /^ *(&&|\|\|?)/.exec(textOf(entry, { start: entry.step.end, end: list?.end ?? 0 })) ?? [];
    if (last && argv.at(-1) === ']]')
      return {
        message: say`This test opens with one bracket and closes with two. Use the same at both ends.`,
        fix: changeTo(last, ']'),
      };
    if (last?.text.endsWith(']'))
      return {
        span: last,
        message: say`The closing bracket has to be a word of its own, and here it is stuck to ${code(last.text.slice(0, -1))}. Put a space before it.`,
        fix: { label: say`Add the space`, edits: [insert(last.end - 1, ' ')] },
      };
    if (argv.includes(']'))
      return say`The test has to end with its ${code(']')}, but ${value(argv[argv.lastIndexOf(']') + 1] ?? '')} follows. Put ${code('&&')}, ${code('||')} or ${code(';')} between a test and what comes next.`;
    if (operator === '|')
      return say`The ${code('|')} inside the brackets ends the ${code('[')} command. To test a pipeline's output, put it in ${code('"$( )"')}; to test its success, leave out the brackets.`;
    if (!operator || !list)
      return say`${code('[')} is a command whose last argument has to be ${code(']')}, and this one ends after ${value(argv.at(-1) ?? '')}.`;
    const whole = textOf(entry, list);
    const rest = whole
      .slice(entry.step.start - list.start)
      .replace(/ +(&&|\|\|) +(?=[^\]]*\])/g, (all, sign, at, text) =>
        text.slice(0, at).includes(']') ? all : ` ] ${sign} [ `,
      );
    return {
      spoils: [`list ${list.start}`],
      message: say`${code(operator)} ends the ${code('[')} command, so it cannot stand inside single brackets. Write two tests, ${code(`[ a ] ${operator} [ b ]`)}, or use ${code('[[ ]]')}.`,
      fix: changeTo({ start: entry.step.start, end: list.end }, rest, say`Make it two tests`),
    };
  },
  'test-integer'({ word }, scene) {
    const operator = scene.argv.find((argument) => /^-(eq|ne|lt|le|gt|ge)$/.test(argument)) ?? '';
    const textual = /^[A-Za-z]/.test(word) && !scene.run.variable(word) ? TEXT_OPERATORS.get(operator) : undefined;
    const sign = wordGiving(operator, scene)?.word;
    return {
      span: wordGiving(word, scene)?.word,
      message: say`${code(operator)} compares only whole numbers, and ${notWhole(word, scene)}${textual ? say` To compare text, use ${code(textual)}.` : ''}`,
      fix: textual && sign ? changeTo(sign, textual) : undefined,
    };
  },
  'test-operator': (_, scene) => malformed(scene),
  'test-leftover': (_, scene) => malformed(scene),
  'test-operand': (_, scene) => malformed(scene),
  'test-parenthesis': (_, scene) =>
    multiplied(scene) || emptyExpansion(scene)
      ? malformed(scene)
      : say`A ${code('(')} in this test has no ${code(')')} where its expression ends. Each has to be a word of its own, with a backslash before it.`,
};

export const PRINTF_ERRORS: Explainers<PrintfProblem> = {
  'printf-number'({ word, why }, scene) {
    if (why === 'range') return say`${value(word)} does not fit into the numbers that ${code('printf')} has.`;
    const shifted = multiplied(scene);
    if (shifted)
      return say`${shifted}, so ${value(word)} went to a conversion that needs a number. Put it in double quotes.`;
    return /^-?\d*\.\d+$/.test(word)
      ? say`${code('%d')} prints whole numbers, and ${value(word)} has a fraction. Use ${code('%.0f')} to round it, or ${code('%.2f')}.`
      : say`This conversion of ${code('printf')} needs a number, and ${notWhole(word, scene)} For text, use ${code('%s')}.`;
  },
  'printf-format': ({ written, why }, { entry }) =>
    ({
      conversion: say`In the format of ${code('printf')}, each ${code('%')} starts a conversion, and ${value(written)} is none. For a percent sign, write ${code('%%')}${notesOf(entry, 'printf')[0]?.args.length ? '' : say`, or give the text as an argument for ${code('%s')}`}.`,
      time: say`A time is printed with ${code('%(format)T')}, and here the ${code('T')} is missing.`,
      digits: say`${code(written)} starts a character's number, and no hexadecimal digits follow. For a backslash itself, write two.`,
      name: say`${code('%n')} stores a count in the variable that its argument names, and that is no name.`,
    })[why],
};
