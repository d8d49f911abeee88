import type { SimpleCommand } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo, enclosing, insert, replace, textOf } from '../facts/source.ts';
import { closestTo } from '../facts/spelling.ts';
import { soleParameter } from '../facts/words.ts';
import { ABSENT_PROGRAMS, COMMAND_NAMES } from './program-names.ts';
import type { Explanation, Scene } from './scene.ts';

/** One reason for which a name is no command. `node` is absent where another program looked for it. */
export type Reason = (name: Bytes, scene: Scene, node: SimpleCommand | undefined) => Explanation | undefined;

const isCommand = (name: Bytes, { run }: Scene): boolean =>
  COMMAND_NAMES.includes(name) || run.functions.includes(name);

const badAssignment: Reason = (name, _scene, node) => {
  const [, target] = /^([^=\s]+?)\+?=/.exec(node?.words[0]?.text ?? '') ?? [];
  const word = node?.words[0];
  if (!target || !word || /^[[!-]|^"?\$/.test(target)) return undefined;
  const ran = say`so Bash ran ${value(name)} as a command`;
  const spoils = target.match(/\w+/g) ?? [];
  if (/^\w+(\[[^\]]*\]){2,}$/.test(target)) {
    return {
      spoils,
      message: say`An array has only one dimension, so ${code(target)} is no assignment and was run as a command. Use an associative array, with a key such as ${code(target.replaceAll('][', ','))}.`,
    };
  }
  if (/^\w+(,\w+)+$/.test(target)) {
    return {
      spoils,
      message: say`An assignment sets one variable, and a comma cannot be part of its name, ${ran}. To fill several variables, use ${code(`read -r ${target.replaceAll(',', ' ')} <<< "$text"`)}.`,
    };
  }
  const fault = /^\d/.test(target)
    ? say`cannot start with a digit`
    : say`cannot contain ${code(/\W/.exec(target)?.[0] ?? '')}`;
  return {
    spoils,
    span: word,
    message: say`A variable's name is made of letters, digits and underscores, and ${fault}, ${ran}. Call it ${code(target.replace(/\W+/g, '_').replace(/^\d/, '_$&'))}, for example.`,
  };
};

const severalNames: Reason = (name, { argv }) =>
  (/^\w+,$/.test(name) && argv.some((word) => word.includes('='))) ||
  (/^[a-z]$/.test(name) && /^\w+=/.test(argv[1] ?? '') && !ABSENT_PROGRAMS.has(name))
    ? {
        spoils: argv.join(' ').replace(/=.*/s, '').match(/\w+/g) ?? [],
        message: say`An assignment sets one variable, so this list of names was run as a command. To fill several variables, use ${code('read -r a b <<< "$text"')}.`,
      }
    : undefined;

const valueCutAtSpace: Reason = (name, scene, node) => {
  const last = node?.assignments.at(-1);
  if (
    !node ||
    !last ||
    (ABSENT_PROGRAMS.has(name) && last.name === last.name.toUpperCase()) ||
    /^(IFS|LC_\w+|LANG|PATH)$/.test(last.name)
  )
    return undefined;
  const span = { start: last.value.start, end: node.words.at(-1)?.end ?? node.end };
  const whole = textOf(scene.entry, span);
  const ends = say`An unquoted value ends at the first space, so ${code(last.name)} got only ${code(last.value.text)}, and Bash ran ${value(name)} as a command.`;
  const spoils = node.assignments.map((assignment) => assignment.name);
  if (/^[-+*/%]$/.test(node.words[0]?.text ?? '') && !isCommand(last.value.text, scene)) {
    return {
      spoils,
      message: say`${ends} To calculate, write ${code(`${last.name}=$((${whole}))`)}.`,
      fix: changeTo(span, `$((${whole}))`),
    };
  }
  if (isCommand(last.value.text, scene)) {
    return {
      spoils,
      message: say`${ends} To keep the output of ${code(whole)}, put it in ${code('$( )')}; to keep the text, quote it.`,
      fix: changeTo(span, `$(${whole})`),
    };
  }
  return {
    spoils,
    message: say`${ends} Put the whole value in quotes.`,
    fix: /["'\\]/.test(whole) ? undefined : changeTo(span, `"${whole}"`),
  };
};

const missingSpace: Reason = (name, scene, node) => {
  const word = node?.words[0];
  if (!word) return undefined;
  const [, sign] = /^(!?\[\[?|!(?=[a-z])|\{(?=[a-z]))(?=[^[]|$)/.exec(word.text) ?? [];
  const [, glued] = /^([a-z]+)(?=["'$./~-]|\d+$)/.exec(word.text) ?? [];
  const head =
    sign ??
    (glued && isCommand(glued, scene) && !ABSENT_PROGRAMS.has(name) && !/^[a-z]+([-.][a-z]{3,}|\.sh)/.test(name)
      ? glued
      : undefined);
  if (!head) return undefined;
  const last = node.words.at(-1) ?? word;
  const closer = head.includes('[') ? /(?<=[^\s\]])\]\]?$/.exec(last.text) : null;
  const edits = [
    replace(
      { start: word.start, end: word.start + head.length },
      `${head.replace('![', '! [')}${head === word.text ? '' : ' '}`,
    ),
    ...(closer ? [insert(last.start + closer.index, ' ')] : []),
  ];
  const rule = head.includes('[')
    ? say`A bracket is a command, so it needs a space on each side`
    : say`A space is missing after ${code(head)}`;
  return {
    span: word,
    message: say`${rule}: Bash read ${value(name)} as one word, and looked for a command of that name.`,
    fix: { label: say`Add the space`, edits },
  };
};

const valueAsCommand: Reason = (name, { entry, run, argv }, node) => {
  const word = node?.words[0];
  if (!node || !word) return undefined;
  const host =
    entry.process.role === 'command-substitution' && enclosing(entry).length > 0
      ? entry.process.label.trim()
      : undefined;
  const alone = host === textOf(entry);
  const isVariable = (text: Bytes): boolean => run.variable(text)?.own === false;
  const whole = textOf(entry);
  const around = { start: node.start - 2, end: node.end + 1, text: `$(${whole})` };
  if (/^\$?\w+(\+\+|--)$|^(\+\+|--)\w+$/.test(whole)) {
    return {
      message: say`Outside arithmetic, ${code(whole)} is only a word, and was run as a command. Write ${code(`((${whole.replace('$', '')}))`)}.`,
      fix: changeTo(node, `((${whole.replace('$', '')}))`),
    };
  }
  if (/^[\w${}]+( *[-+*/%] *[\w${}]+)+$/.test(whole) && (/^-?\d/.test(name) || isVariable(name.replace(/\W.*/s, '')))) {
    return {
      message: say`${code(whole)} was run as a command. Arithmetic needs double parentheses: ${code(`$((${whole}))`)}.`,
      fix: alone ? changeTo(around, `$((${whole}))`) : undefined,
    };
  }
  if (
    /^(-(eq|ne|lt|le|gt|ge)|[!=]?=)$/.test(argv[1] ?? '') ||
    (/^-[a-z]$/.test(word.text) && entry.decisions.some(({ type }) => type === 'branch'))
  ) {
    return {
      message: say`A condition is a command, so Bash tried to run ${value(name)}. To compare or test, put it between brackets: ${code(`[ ${whole} ]`)}.`,
      fix: enclosing(entry).at(-3)?.type === 'subshell' ? undefined : changeTo(node, `[ ${whole} ]`),
    };
  }
  if (alone && isVariable(word.text)) {
    return {
      message: say`${code('$( )')} runs what is inside it as a command. For the value of ${code(name)}, use braces: ${code(`\${${name}}`)}.`,
      fix: changeTo(around, `\${${name}}`),
    };
  }
  if (!/^"?[$`]/.test(word.text) || (ABSENT_PROGRAMS.has(name) && argv.length > 1)) return undefined;
  const [first = ''] = name.split(/\s/);
  if (name === '')
    return {
      span: word,
      message: say`${code(word.text)} is empty, and in quotes it stays a word, so Bash looked for a command without a name.`,
    };
  if (!soleParameter(word)) {
    if (!/^"?(\$\(|`)/.test(word.text)) return undefined;
    const remedy = word.text.includes('$((')
      ? say`To calculate without using the value, write ${code('(( ))')} with no ${code('$')}.`
      : say`To run the command inside, leave out the ${code('$( )')}; to show its output, put ${code('echo')} before it.`;
    return {
      span: word,
      message: say`${code(word.text)} stands where a command's name belongs, so Bash ran its result, ${value(name)}, as a command. ${remedy}`,
    };
  }
  if (first !== name && (COMMAND_NAMES.includes(first) || ABSENT_PROGRAMS.has(first))) {
    return {
      span: word,
      message: say`${code(word.text)} stayed one word, so Bash looked for a command whose name is all of ${value(name)}. Keep a command in an array, and run it as ${code('"${command[@]}"')}, or make it a function.`,
    };
  }
  if (ABSENT_PROGRAMS.has(name) || closestTo(name, run.functions)) return undefined;
  const remedy = alone
    ? say`For the value itself, write ${code(word.text)} without ${code('$( )')} around it.`
    : say`To print it, put ${code('echo')} before it; to test it, use ${code('[ ]')}.`;
  return {
    span: word,
    message: say`${code(word.text)} stands where a command's name belongs, so Bash ran its value, ${value(name)}, as a command. ${remedy}`,
    fix: alone && argv.length === 1 ? changeTo(around, word.text) : undefined,
  };
};

const cutOffLine: Reason = (name, { entry }) => {
  const before = entry.step.source.text.slice(0, entry.step.start);
  const lines = before.split('\n').slice(-3);
  if (lines.at(-1)?.trim() !== '') {
    return /^-|^\]$/.test(name) || (/\b(echo|printf) [^"'\n]*[^&][&;|] *$/.test(before) && /^[A-Z]/.test(name))
      ? {
          message: say`The operator before ${code(name)} ended the command that it belongs to, so it was run as a command of its own. If that sign is meant as text, quote it.`,
        }
      : undefined;
  }
  if (/\\[ \t]+$/.test(lines.at(-2) ?? ''))
    return {
      message: say`The line before ends in a backslash with an invisible blank after it, so it is not continued, and ${code(name)} was run as a command. Remove that blank.`,
    };
  if (/\\$/.test(lines.at(-3) ?? '') && /^\s*#/.test(lines.at(-2) ?? ''))
    return {
      message: say`A comment ends a command even after a backslash, so ${code(name)} was run as a command of its own. Move the comment above the command.`,
    };
  if (name[0] !== '-' || lines.length < 2) return undefined;
  const end = before.trimEnd().length;
  return {
    message: say`A command ends with its line, so ${code(name)} was run as a command of its own. To continue the line before, end it with a backslash.`,
    fix: /#|^\s*$/.test(lines.at(-2) ?? '')
      ? undefined
      : { label: say`Continue the line before`, edits: [insert(end, ' \\')] },
  };
};

const functionWithoutParentheses: Reason = (name, { argv }, node) => {
  const word = node?.words[0];
  if (!word || argv[1] !== '{') return undefined;
  return {
    message: say`Without ${code('()')} after its name, this defines no function: Bash ran ${code(name)} as a command.`,
    fix: changeTo(word, `${name}()`),
  };
};

/** Why a word that was never meant as a command was run as one. */
export const MISREAD: Reason[] = [
  functionWithoutParentheses,
  badAssignment,
  severalNames,
  valueCutAtSpace,
  missingSpace,
  valueAsCommand,
  cutOffLine,
];
