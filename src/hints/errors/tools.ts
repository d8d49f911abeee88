import type { Bytes } from '../../engine/text/bytes.ts';
import type { ToolFailure } from '../../engine/trace/failures.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo } from '../facts/source.ts';
import { inputOf } from '../facts/streams.ts';
import { isConstant, simpleCommand } from '../facts/words.ts';
import { type FileUse, whyFileFailed } from './files.ts';
import { whyNotFound } from './not-found.ts';
import {
  type Explainers,
  type Explanation,
  emptyExpansion,
  notWhole,
  type Scene,
  whence,
  wordGiving,
} from './scene.ts';
import { multiplied } from './usage.ts';

function purposeOf(path: Bytes, { command, argv }: Scene): FileUse {
  if (/^(touch|mkdir|tee|mkfifo)$/.test(command) || (/^(cp|mv|ln)$/.test(command) && argv.at(-1) === path))
    return 'make';
  return /^(rm|rmdir|ls|find|chmod|stat|realpath|readlink|tree)$/.test(command) ? 'other' : 'read';
}

/** What the shell did to the arguments, which is the usual reason for a tool to refuse them. */
function fromArguments(scene: Scene): Sentence | undefined {
  const { command, argv } = scene;
  const several = multiplied(scene);
  const empty = emptyExpansion(scene);
  const glued = argv.find((word) => /^-\S+ +\S/.test(word));
  if (glued)
    return say`${value(glued)} is one single argument, so ${code(command)} could not take it apart.${whence(glued, scene)} Keep several options in an array, and write ${code('"${options[@]}"')}.`;
  if (several) return say`${several}, which is not what ${code(command)} expects there. Put it in quotes.`;
  return empty && say`${empty}, so ${code(command)} ran as ${code(argv.join(' '))}, with something missing.`;
}

type Answer = Explanation | Sentence | undefined;

const SCRIPTS: Record<Extract<ToolFailure, { kind: 'script' }>['language'], (scene: Scene) => Answer> = {
  sed(scene) {
    const script = scene.argv.slice(1).find((word) => word[0] !== '-') ?? '';
    const [, delimiter = '/'] = /^s(\W)/.exec(script) ?? [];
    const marks = script.replace(/\\./g, '').split(delimiter).length - 1;
    if (scene.run.fileExists(script))
      return say`The first operand of ${code('sed')} is its script, so it read the name ${value(script)} as commands. Give the script first.`;
    if (/\\[1-9]/.test(script) && /(?<!\\)\(/.test(script) && !/ -\w*[Er]/.test(scene.argv.join(' ')))
      return say`Without ${code('-E')}, parentheses are plain text to ${code('sed')}, so ${code('\\1')} has no group to refer to. Add ${code('-E')}, or write ${code('\\(')} and ${code('\\)')}.`;
    if (script[0] !== 's' || marks === 3 || script.includes(';')) return undefined;
    return marks < 3
      ? (fromArguments(scene) ??
          say`${code('s')} needs its delimiter three times, as in ${code('s/old/new/')}, and ${value(script)} has it ${marks === 2 ? 'twice' : 'once'}. A script with spaces has to be in quotes.`)
      : say`In ${value(script)}, a ${code(delimiter)} of the text is taken for the delimiter of ${code('s')}. Choose another delimiter, as in ${code('s|old|new|')}.`;
  },
  awk: ({ argv }) =>
    argv.some((word) => /^(print|printf)\b[^{]*$/.test(word))
      ? say`An action of ${code('awk')} stands between braces, as in ${code("'{ print $1 }'")}.`
      : argv.some((word) => /^\{\w*$/.test(word))
        ? say`Without quotes, the shell cut the program of ${code('awk')} into several words. Put all of it in single quotes.`
        : undefined,
  bc: ({ entry, run }) =>
    /^\s*[*/+]|[-+*/<>]\s*$|[-+*/] *[*/]/.test(inputOf(entry, run))
      ? say`${code('bc')} got ${value(inputOf(entry, run).trim())}, in which a number is missing. An empty variable leaves such a gap.`
      : undefined,
  expr: ({ argv }) =>
    argv.some((word) => /\d\.\d/.test(word))
      ? say`${code('expr')} has only whole numbers. For decimals, use ${code('awk')} or ${code('bc')}.`
      : undefined,
  regex: ({ command }) =>
    say`${code(command)} reads its pattern as a regular expression, in which brackets and backslashes have a meaning, and this one is not complete. Put a backslash before a character that is meant as itself${command.endsWith('grep') ? say`, or use ${code('-F')} for plain text` : ''}.`,
};

/** A tool's own message often says enough, and then there is no hint. */
export const TOOL_ERRORS: Explainers<ToolFailure, Answer> = {
  file: ({ path, code: error }, scene) =>
    scene.argv.join('\0').includes('sed\0-i\0\0')
      ? say`${code("-i ''")} is the form for the ${code('sed')} of macOS. GNU's takes the empty word as its script, and ${value(path)} as a file. ${code('-i.bak')} works with both.`
      : whyFileFailed(path, error, purposeOf(path, scene), scene),
  command: ({ name }, scene) => whyNotFound(name, scene),
  option({ word, why }, scene) {
    const { command } = scene;
    const span = wordGiving(word, scene)?.word;
    if (why === 'unsupported')
      return say`The real ${code(command)} has ${code(word)}, but the playground's does not, so the script may well be right.`;
    if (why === 'no-value')
      return fromArguments(scene) ?? say`${code(word)} takes a value in the next word, and none follows.`;
    if (/^-\S+ +\S/.test(word) && span && !isConstant(span) && /^(-+[\w=-]+ *)+\S*$/.test(word))
      return fromArguments(scene);
    if (span && (!isConstant(span) || span.text !== word))
      return {
        span,
        message: say`${value(word)} starts with a dash, so ${code(command)} took it as an option; quotes do not change that.${whence(word, scene)} ${code('--')} before it ends the options.`,
        fix: changeTo({ start: span.start, end: span.start }, '-- ', say`Add ${code('--')}`),
      };
    return {
      span,
      plain: true,
      message: say`GNU's ${code(command)}, which the playground follows, does not know ${code(word)}. ${code(`${command} --help`)} lists its options. If it is no option, put ${code('--')} before it.`,
    };
  },
  usage: (_, scene) => fromArguments(scene),
  number: ({ word }, scene) => say`${code(scene.command)} needs a number here, and ${notWhole(word, scene)}`,
  delimiter({ word }, scene) {
    const span = wordGiving(word, scene)?.word;
    if (word === '\\t')
      return {
        span,
        message: say`${code(scene.command)} got a backslash and a ${code('t')}, which are two characters. For a real tab, write ${code("$'\\t'")}.`,
        fix: span && changeTo(span, "$'\\t'"),
      };
    return (
      fromArguments(scene) ??
      say`${code(scene.command)} cuts at one character, and it got ${value(word)}. ${word[0] === '-' ? 'A space as the delimiter has to be in quotes.' : say`For a longer separator, use ${code('awk -F')}.`}`
    );
  },
  script: ({ language }, scene) => SCRIPTS[language](scene) ?? fromArguments(scene),
  'find-expression'({ why }, scene) {
    if (why === 'stray')
      return (
        fromArguments(scene) ??
        say`${code('find')} takes the folders first, and then tests that each start with a dash. For several names, write ${code('-name a -o -name b')}.`
      );
    const last = simpleCommand(scene.entry)?.words.at(-1);
    const glued = last && /\S(\\;|\+)$/.test(last.text);
    return say`${code('-exec')} has to end with ${code('\\;')} or ${code('+')} as a word of its own. ${glued ? 'Put a space before it.' : say`The shell takes a ${code(';')} without a backslash for itself.`}`;
  },
  other: (_, scene) =>
    scene.argv.includes('') ||
    scene.argv.some((word) => /^-\S+ +-/.test(word)) ||
    (multiplied(scene) && !scene.entry.step.words.some(({ globs }) => globs))
      ? fromArguments(scene)
      : undefined,
};
