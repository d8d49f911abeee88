import type { Bytes } from '../../engine/text/bytes.ts';
import { lineOf } from '../../views/places.ts';
import { code, say, value } from '../../views/sentence.ts';
import { allCommands, changeTo, enclosing, insert, textOf } from '../facts/source.ts';
import { closestTo } from '../facts/spelling.ts';
import { writtenName } from '../facts/uses.ts';
import { commandOf, isConstant, simpleCommand } from '../facts/words.ts';
import { MISREAD, type Reason } from './misread.ts';
import { ABSENT_PROGRAMS, COMMAND_NAMES, FOREIGN_WORDS } from './program-names.ts';
import type { Explanation, Scene } from './scene.ts';

const functionOutOfReach: Reason = (name, { entry, run, command }, node) => {
  // The text of a trap or of `eval` calls the functions of the script around it.
  const written = entry.step.source.path === undefined ? run.journal.entries.get(0)?.step.source : undefined;
  const { source, start } = written ? { source: written, start: -1 } : entry.step;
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
    message: say`${value(name)} stands as the name of a command, and is no function, no builtin and no program in ${code('PATH')}. If it is a program of your own machine, the playground lacks it; if it is meant as text, it needs ${code('echo')} or ${code('#')} before it.`,
  };
  return {
    ...found,
    misses: [`command ${name}`, ...(found.misses ?? [])],
    spoils: [`command ${name}`, ...(found.spoils ?? [])],
  };
}
