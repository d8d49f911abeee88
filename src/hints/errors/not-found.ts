import type { SimpleCommand } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { lineOf } from '../../views/places.ts';
import { code, say, value } from '../../views/sentence.ts';
import { allCommands, changeTo, enclosing, insert, replace, textOf } from '../facts/source.ts';
import { closestTo } from '../facts/spelling.ts';
import { writtenName } from '../facts/uses.ts';
import { commandOf, isConstant, simpleCommand, soleParameter } from '../facts/words.ts';
import { ABSENT_PROGRAMS, COMMAND_NAMES, FOREIGN_WORDS } from './program-names.ts';
import type { Explanation, Scene } from './scene.ts';

/** One reason for which a name is no command. `node` is absent where another program looked for it. */
type Reason = (name: Bytes, scene: Scene, node: SimpleCommand | undefined) => Explanation | undefined;

const isCommand = (name: Bytes, { run }: Scene): boolean =>
  COMMAND_NAMES.includes(name) || run.functions.includes(name);

const badAssignment: Reason = (name, _scene, node) => {
  const [, target] = /^([^=\s]+?)\+?=/.exec(node?.words[0]?.text ?? '') ?? [];
  const word = node?.words[0];
  if (!target || !word || /^[[!-]/.test(target)) return undefined;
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
  /^\w+,$/.test(name) && argv.some((word) => word.includes('='))
    ? {
        spoils: argv.join(' ').replace(/=.*/s, '').match(/\w+/g) ?? [],
        message: say`An assignment sets one variable, so this list with its comma was run as a command. To fill several variables, use ${code('read -r a b <<< "$text"')}.`,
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
    return /^-|^\]$/.test(name) || (/&\s*$/.test(before) && !/[\s&]&\s*$/.test(before))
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

const functionOutOfReach: Reason = (name, { entry, run, command }, node) => {
  const { source, start } = entry.step;
  const commands = allCommands(source);
  const definition = commands.find((next) => next.type === 'function' && next.name.text === name);
  if (!node && (run.functions.includes(name) || COMMAND_NAMES.includes(name))) {
    return {
      message: say`${code(command)} can run only programs, and ${code(name)} is a ${run.functions.includes(name) ? 'function' : 'builtin'} of the shell. Call it from a loop instead${run.functions.includes(name) ? say`, or use ${code(`export -f ${name}`)} and ${code('bash -c')}` : ''}.`,
    };
  }
  if (run.functions.includes(name)) {
    const removed = commands.some((next) => writtenName(next) === 'unset' && textOf(entry, next).includes(name));
    return {
      message: removed
        ? say`${code(name)} was a function, but ${code('unset')} has removed it.`
        : run.childShellOf(entry)
          ? say`${code(name)} is a function of another shell, and a new shell gets only those that ${code(`export -f ${name}`)} has exported.`
          : say`${code(name)} was defined in a subshell or in a separate script, and ended with it. Load a file of functions with ${code('source')}.`,
    };
  }
  if (definition) {
    const line = lineOf(source, definition.start);
    const later = definition.start > start || enclosing(entry).some(({ type }) => type === 'function');
    return {
      message: later
        ? say`${code(name)} is defined on line ${line}, but Bash runs a script from the top and had not come to that yet. Define a function before the line that calls it.`
        : say`The definition of ${code(name)} on line ${line} has not run, since it stands inside a function or a branch that was not entered.`,
    };
  }
  const alias = commands.some(
    (next) =>
      next.type === 'simple' &&
      writtenName(next) === 'alias' &&
      next.words.some(({ text }) => text.startsWith(`${name}=`)),
  );
  return alias && isConstant(node?.words[0] ?? { parts: [] })
    ? {
        message: say`${code(name)} is an alias. A script expands aliases only after ${code('shopt -s expand_aliases')}, and only on lines that are read after the definition. A function works everywhere.`,
      }
    : undefined;
};

const notOnPath: Reason = (name, { entry, run }, node) => {
  const word = node?.words[0];
  if (name.includes('/')) return undefined;
  if (run.file(`/usr/bin/${name}`)) {
    const setter = run.assignerOf('PATH', entry);
    const path = run.variable('PATH')?.value;
    const now = node?.assignments.find((assignment) => assignment.name === 'PATH')?.value.text ?? path;
    return {
      misses: ['PATH'],
      spoils: ['PATH'],
      message: say`Bash looks for programs in the folders of ${code('PATH')}, which is ${now ? value(now) : 'empty'}${setter && now === path ? ` since line ${setter.step.line}` : ''} and no longer has ${code('/usr/bin')}. Give your own variable another name, or add to it with ${code('PATH="$PATH:folder"')}.`,
    };
  }
  if (run.file(name)?.kind !== 'file') return undefined;
  return {
    span: word,
    message: say`${code(name)} is in the current directory, but Bash looks for commands only in the folders of ${code('PATH')}. To run this file, write ${code(`./${name}`)}.`,
    fix: word && { label: say`Add ${code('./')}`, edits: [insert(word.start, './')] },
  };
};

const otherName: Reason = (name, { run }, node) => {
  const word = node?.words[0]?.text === name ? node.words[0] : undefined;
  const instead = FOREIGN_WORDS.get(name);
  if (ABSENT_PROGRAMS.has(name)) {
    return {
      span: word,
      plain: true,
      lacks: { kind: 'command', name },
      message: say`${code(name)} is a program that the playground lacks: it has Bash and the common text and file tools, and no network. The script may well be right. A small script of that name can stand in for it.`,
    };
  }
  if (instead)
    return {
      span: word,
      message: say`${code(name)} belongs to another shell or language. In Bash, write ${code(instead)}.`,
      fix: word && /^[a-z#]+$/.test(instead) ? changeTo(word, instead) : undefined,
    };
  const near = closestTo(name, run.functions) ?? closestTo(name, COMMAND_NAMES);
  return near
    ? {
        span: word,
        message: say`There is no command ${code(name)}, but there is ${code(near)}${near.toLowerCase() === name.toLowerCase() ? ': capitals count' : ''}.`,
        fix: word && changeTo(word, near),
      }
    : undefined;
};

const MISREAD: Reason[] = [badAssignment, severalNames, valueCutAtSpace, missingSpace, valueAsCommand, cutOffLine];

function firstOf(reasons: Reason[], name: Bytes, scene: Scene): Explanation | undefined {
  const node = commandOf(scene.entry) === name ? simpleCommand(scene.entry) : undefined;
  for (const reason of reasons) {
    const found = reason(name, scene, node);
    if (found) return found;
  }
  return undefined;
}

/** For a word that was never meant as a command's name. */
export function whyRun(name: Bytes, scene: Scene): Explanation | undefined {
  return firstOf(MISREAD, name, scene);
}

export function whyNotFound(name: Bytes, scene: Scene): Explanation {
  const found = firstOf([functionOutOfReach, notOnPath, ...MISREAD, otherName], name, scene) ?? {
    plain: true,
    lacks: /^[A-Za-z][\w.+-]*$/.test(name) ? { kind: 'command', name } : undefined,
    message: say`The first word of a command is its name, and ${value(name)} is no function, no builtin and no program in ${code('PATH')}. If the line is meant as text, put ${code('echo')} or ${code('#')} before it; if it is a program of your own machine, the playground lacks it.`,
  };
  return {
    ...found,
    misses: [`command ${name}`, ...(found.misses ?? [])],
    spoils: [`command ${name}`, ...(found.spoils ?? [])],
  };
}
