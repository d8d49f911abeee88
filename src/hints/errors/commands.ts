import type { CommandProblem, FileAction, FileProblem, JobFault, Sought } from '../../engine/dialect/problems.ts';
import { LIMITS } from '../../engine/limits.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, listed, type Sentence, say, value } from '../../views/sentence.ts';
import { enclosing, insert, textOf } from '../facts/source.ts';
import { closestTo } from '../facts/spelling.ts';
import { simpleCommand } from '../facts/words.ts';
import { type FileUse, whyFileFailed } from './files.ts';
import { whyNotFound, whyRun } from './not-found.ts';
import { COMMAND_NAMES } from './program-names.ts';
import { type Explainers, emptyExpansion, missingArgument, whence } from './scene.ts';

const SOUGHT: Record<Sought, string> = {
  alias: 'an alias that has been defined',
  variable: 'a variable that exists',
  function: 'a function that has been defined',
  'function-to-mark': 'a function that has been defined',
  command: 'an alias, keyword, function, builtin or program',
  builtin: "one of the shell's builtins",
  'loaded-builtin': 'a builtin that was loaded from a file',
  'file-on-path': 'a file in one of the folders of PATH',
  'help-topic': 'a builtin or keyword',
  'history-entry': 'a command in the history',
  completion: 'a command that has a completion',
  'completion-function': 'a function that has been defined',
  'readline-command': "one of the line editor's commands",
};

const JOB_FAULTS: Record<JobFault, string> = {
  'no-job': 'names no job of this shell. A job that has ended and been waited for is gone, and a subshell has its own',
  ambiguous: 'fits more than one job. Use its number',
  'no-process': 'is no running process. It may have ended already',
  'not-a-child': 'is no process that this shell started, and a shell can wait only for its own',
  'not-a-pid': 'is neither a process id nor a job such as %1. The id of the last background job is $!',
  'not-a-target': 'is neither a process id nor a job such as %1. A name does not do',
  uncontrolled: 'was started without job control, which a script turns on with set -m',
  ended: 'has ended already',
  'in-background': 'is running in the background already',
};

const USES: Record<FileAction, FileUse> = {
  input: 'redirect',
  output: 'make',
  cd: 'enter',
  source: 'read',
  script: 'read',
  history: 'other',
  bindings: 'other',
  temporary: 'make',
  other: 'other',
};

export function endlessRecursion(name: string, entry: Entry): Sentence {
  const own = enclosing(entry).findLast((command) => command.type === 'function');
  return COMMAND_NAMES.includes(name) && own?.type === 'function' && own.name.text === name
    ? say`Inside the function ${code(name)}, that name means the function itself, so it called itself without end. To reach the real one, write ${code(`command ${name}`)}.`
    : say`The calls of ${code(name)} went deeper and deeper without returning. A function that calls itself needs a case in which it does not.`;
}

export const COMMAND_ERRORS: Explainers<CommandProblem> = {
  'command-not-found': ({ name }, scene) => whyNotFound(name, scene),
  'cannot-execute'({ path, code: error }, scene) {
    const { entry, run } = scene;
    const file = run.file(path);
    const misread =
      file?.kind === 'file' &&
      /^\.?\//.test(simpleCommand(entry)?.words[0]?.text ?? '') &&
      !simpleCommand(entry)?.assignments.length
        ? undefined
        : whyRun(path, scene);
    if (misread && !(file?.content.startsWith('#!') || path.endsWith('.sh'))) return misread;
    if (path === '//')
      return say`A comment starts with ${code('#')} in Bash. ${code('//')} is a path, and was run as a command.`;
    if (file?.kind === 'directory')
      return say`${value(path)} is a folder, and stands where a command's name belongs. To go there, write ${code('cd')} before it.`;
    if (error !== 'EACCES' || !file) return whyFileFailed(path, error, 'run', scene);
    const word = simpleCommand(entry)?.words[0];
    return {
      span: word,
      message: say`${value(path)} is not marked executable, as no new file is. Run ${code(`chmod +x ${path}`)} first, or start it with ${code('bash')}.`,
      fix:
        word && scene.argv[0] === path
          ? { label: say`Start it with ${code('bash')}`, edits: [insert(word.start, 'bash ')] }
          : undefined,
    };
  },
  'bad-interpreter': ({ path, interpreter }) =>
    interpreter.endsWith('\r')
      ? say`The first line of ${value(path)} ends in a carriage return, as lines from Windows do, so the program that it names was not found. Remove them with ${code("tr -d '\\r'")}.`
      : say`${value(path)} is there, but its ${code('#!')} line names ${value(interpreter)}, which is not. For a Bash script, write ${code('#!/bin/bash')}.`,
  'binary-file': ({ path }) =>
    say`${value(path)} holds bytes that are no text, so it is no script. A program is run by its name alone, without ${code('bash')} or ${code('source')}.`,
  'not-found'({ what, name }, scene) {
    const near = closestTo(
      name,
      what.includes('function') ? scene.run.functions : what === 'variable' || what === 'alias' ? [] : COMMAND_NAMES,
    );
    const hushed = /^(type|hash|command)$/.test(scene.command)
      ? say` To ask quietly, use ${code(`command -v ${name} > /dev/null`)}.`
      : '';
    return say`${code(scene.command)} needs the name of ${SOUGHT[what]}, and here there is none called ${value(name)}${near ? say`; the nearest is ${code(near)}` : ''}.${whence(name, scene)}${hushed}`;
  },
  killed: ({ command, signal }) =>
    say`${code(command)} did not end by itself: a signal ended it, which the shell reports as ${value(signal)}. Its status is 128 plus the signal's number.`,
  'invalid-signal': ({ word }, scene) =>
    say`${value(word)} stands where a signal belongs, such as ${code('INT')} or ${code('TERM')}. ${scene.command === 'trap' && scene.argv.length > 3 ? say`The action of ${code('trap')} has to be one word, so put it in quotes.` : say`${code('kill -l')} lists them.`}`,
  'bad-job': ({ word, why }, scene) =>
    say`${word === '' ? 'An empty word' : value(word)} ${JOB_FAULTS[why]}.${whence(word, scene)}`,
  'bad-function': ({ name, by }) =>
    by === 'declare'
      ? say`With ${code('-f')}, ${code('declare')} only shows or marks functions. Define one as ${code('name() { ...; }')}.`
      : say`A function goes to another shell inside a variable of the environment, and ${value(name)} cannot be passed in that way.`,
  'function-nesting': ({ name, limit }, scene) =>
    say`${endlessRecursion(name, scene.entry)} ${code('FUNCNEST')} allows ${count(limit, 'level')}.`,
  'history-expansion': ({ word }) =>
    say`At the prompt, ${code('!')} fetches an earlier command, even inside double quotes, and ${code(word)} fits none. For the sign itself, use single quotes.`,
  restricted: () =>
    say`This shell is restricted, by ${code('set -r')} or ${code('bash -r')}, so it may not change its directory or ${code('PATH')}, redirect output, or run a command by its path.`,
  limit: ({ limit }, scene) =>
    limit === 'function depth'
      ? endlessRecursion(scene.argv[0] ?? '', scene.entry)
      : say`The playground stops a script when its ${limit} passes ${count(LIMITS[limit], '', '').trim()}, to keep the page alive. Look for a loop that grows something without end.`,
  unsupported: ({ word, what }) =>
    what === 'network'
      ? say`${value(word)} would open a connection, and the playground has no network.`
      : say`The real Bash has ${code(word)}, but the playground does not, so the script may well be right.`,
};

export const FILE_ERRORS: Explainers<FileProblem> = {
  'file-error': ({ path, code: error, action }, scene) => whyFileFailed(path, error, USES[action], scene),
  'io-error': ({ direction, descriptor, code: error }, { command }) =>
    error === 'EISDIR'
      ? say`The input of ${code(command)} is a folder, which has no lines. To go through its files, use ${code('for file in folder/*')}.`
      : error === 'EBADF'
        ? say`Descriptor ${descriptor} is closed, or is not open for ${direction === 'read' ? 'reading' : 'writing'}, so ${code(command)} could not use it.`
        : error === 'EPIPE'
          ? say`The reader of this pipe has ended, so nobody takes what ${code(command)} writes.`
          : say`What descriptor ${descriptor} leads to ${direction === 'read' ? 'could not be read' : 'takes no more bytes'}, so ${code(command)} failed.`,
  'bad-descriptor': ({ descriptor }) =>
    say`Descriptor ${descriptor} is not open here. Only 0, 1 and 2 are from the start; open another first, as with ${code(`exec ${descriptor}< file`)} or ${code(`exec ${descriptor}> file`)}.`,
  'ambiguous-redirect'({ word, fields }, scene) {
    const [, number] = /^\$\{?(\d+)\}?$/.exec(word) ?? [];
    if (fields.length > 1 && textOf(scene.entry).replace(/< +/g, '<').includes(`<${word}`) && /^[$`]/.test(word)) {
      return say`${code('<')} takes the name of a file, but ${code(word)} is text, and was split into ${listed(fields, value)}. To read that text, write ${code(`<<< "${word}"`)}.`;
    }
    if (fields.length > 1)
      return say`${code(word)} became ${count(fields.length, 'word')}, ${listed(fields, value)}, and a redirection takes exactly one. ${/[*?{]/.test(word.replace(/\$\{/g, '')) ? 'Name one file, or loop over them.' : 'Quote it.'}`;
    if (fields.length === 1)
      return say`After ${code('>&')} or ${code('<&')} has to come the number of a descriptor, and ${code(word)} is ${value(fields[0] ?? '')}. For a file, leave out the ${code('&')}.`;
    return say`${number ? say`${code(word)} is empty, since ${missingArgument(number, scene)}` : (emptyExpansion(scene) ?? say`${code(word)} gave nothing`)}, so the redirection has no file.`;
  },
  noclobber: ({ path }) =>
    say`${value(path)} exists, and ${code('set -C')} keeps ${code('>')} from emptying it. Write ${code('>|')} to overwrite it, or ${code('>>')} to append.`,
  'out-of-descriptors': () =>
    say`This needs another descriptor, and ${code('ulimit -n')} allows no more. Close those that are no longer used, as with ${code('exec 3>&-')}.`,
  'lost-directory': () => say`The current directory has been removed. Go to one that exists, as with ${code('cd ~')}.`,
};
