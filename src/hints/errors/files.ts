import type { ErrorCode } from '../../engine/dialect/system-errors.ts';
import { USER } from '../../engine/kernel/inode.ts';
import { unescapeGlob } from '../../engine/pattern/glob.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { code, count, listed, type Sentence, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { changeTo, insert, spanOf, textOf } from '../facts/source.ts';
import { closestTo } from '../facts/spelling.ts';
import { isAsked, stepAfter } from '../facts/status.ts';
import { isConstant, notesOf, simpleCommand } from '../facts/words.ts';
import type { Lack } from '../rule.ts';
import { type Explanation, emptyExpansion, type Scene, whence, wordGiving } from './scene.ts';

/** What the command wanted of the file. */
export type FileUse = 'read' | 'redirect' | 'make' | 'enter' | 'run' | 'other';

/** A file that the reader could add to the snippet. */
export function lackOf(path: Bytes, run: Replay): Lack | undefined {
  const absolute = run.absolute(path);
  const name = absolute.slice(USER.home.length + 1);
  return absolute.startsWith(`${USER.home}/`) && /^[ -)+->@-~\x80-\xff]+$/.test(name) && !path.endsWith('/')
    ? { kind: 'file', name }
    : undefined;
}

function unmatchedPattern(path: Bytes, { entry }: Scene): Explanation | undefined {
  if (!notesOf(entry, 'glob').some(({ outcome, pattern }) => outcome === 'kept' && unescapeGlob(pattern) === path))
    return undefined;
  return {
    plain: true,
    message: say`${code(path)} matched no files, and a pattern without a match stays as it is, so it was taken for the name of a file. Check the pattern and the folder.`,
  };
}

/** Why the name is not the one that was meant. */
function misnamed(path: Bytes, use: FileUse, scene: Scene): Explanation | undefined {
  const { entry, run, argv } = scene;
  const trace = wordGiving(path, scene);
  const span = trace?.word;
  const parts = path.trim().split(/\s+/);
  if (path === '')
    return {
      span,
      message: say`The file's name is empty here${emptyExpansion(scene) ? say`: ${emptyExpansion(scene) ?? []}` : ''}.`,
    };
  if (path.trim() !== path && run.fileExists(path.trim()))
    return {
      span,
      message: say`The name ${value(path)} has a blank or a newline at one end, so it is not the file ${value(path.trim())}.${whence(path, scene)}`,
    };
  if (parts.length > 1 && parts.every((part) => run.fileExists(part))) {
    return {
      span,
      message: say`In quotes, ${count(parts.length, 'name')} stayed together as the one word ${value(path)}, and no file is called that. Keep several names in an array, and write ${code('"${names[@]}"')}.`,
    };
  }
  if (
    use === 'redirect' &&
    trace &&
    !isConstant(trace.word) &&
    (parts.length > 1 || /^[^./]*[,:=][^./]*$/.test(path))
  ) {
    const sign = /<(?= *\S*$)/.exec(textOf(entry, { start: entry.step.start, end: trace.word.start }));
    return {
      span,
      message: say`${code('<')} takes ${value(path)} as the name of a file. To give the text itself as the input, use the here-string ${code('<<<')}.`,
      fix: sign ? changeTo(spanOf(sign, entry.step.start), '<<<') : undefined,
    };
  }
  const held = span?.text === path ? run.variable(path) : undefined;
  if (span && held?.value && !held.own)
    return {
      span,
      message: say`Without a ${code('$')}, ${code(path)} is the word itself and not the variable's value, ${value(held.value)}.`,
      fix: changeTo(span, `"$${path}"`),
    };
  const at = argv.indexOf(path);
  for (let end = at + 2; at > 0 && end <= Math.min(argv.length, at + 5); end++) {
    const whole = argv.slice(at, end).join(' ');
    if (run.fileExists(whole))
      return {
        span,
        spoils: argv.slice(at, end),
        message: say`The name ${value(whole)} was split at its spaces, so ${code(scene.command)} got ${listed(argv.slice(at, end), value)} as separate arguments. Quote it.`,
      };
  }
  const cut =
    argv[0] === 'xargs' &&
    run.namesIn(path.replace(/[^/]*$/, '')).find((name) => name.startsWith(`${path.replace(/.*\//, '')} `));
  if (cut)
    return {
      message: say`${code('xargs')} splits its input at blanks, so the name ${value(cut)} fell apart. Use ${code('find -print0')} with ${code('xargs -0')}, or ${code("xargs -d '\\n'")}.`,
    };
  if (/^(["']).*\1$/.test(path) && run.fileExists(path.slice(1, -1)))
    return {
      span,
      message: say`The quotes are part of the value ${value(path)}, so they are part of the name too.${whence(path, scene)} Leave them out of the value.`,
    };
  return unmatchedPattern(path, scene);
}

function missing(path: Bytes, use: FileUse, scene: Scene): Explanation {
  const { run } = scene;
  const span = wordGiving(path, scene)?.word;
  const folder = path.replace(/\/*[^/]*\/*$/, '');
  const base = path.replace(/\/+$/, '').replace(/.*\//, '');
  const thing = use === 'enter' ? 'folder' : 'file';
  const from = whence(path, scene);
  const empty = emptyExpansion(scene);
  const lacks = use === 'read' || use === 'redirect' || use === 'run' ? lackOf(path, run) : undefined;
  if (empty && span && !isConstant(span) && /\/\/|^\/|\/$|(^|\/)\./.test(path))
    return { span, message: say`${empty}, so the name came out as ${value(path)}, which does not exist.` };
  if (folder && !run.fileExists(folder) && (use === 'make' || use === 'other')) {
    return {
      span,
      message: say`The folder ${value(folder)} does not exist, and is not made along the way. Make it first, with ${code(`mkdir -p ${folder}`)}.`,
    };
  }
  const job = run.journal.processes.find(
    ({ role, label, end }) =>
      role === 'background' && label.split(/\s+|\)/).includes(path) && (end?.mark ?? Infinity) > scene.entry.mark,
  );
  if (job)
    return {
      span,
      message: say`${code(job.label)} was started with ${code('&')} and had not made ${value(path)} yet. Put ${code('wait')} before this line.`,
    };
  const near = closestTo(
    base,
    run.namesIn(folder).filter((name) => name !== 'main.sh'),
  );
  if (near)
    return {
      span,
      message: say`There is no ${thing} ${value(base)}, but there is ${value(near)}.${from}`,
      fix: span?.text.includes(base) ? changeTo(span, span.text.replace(base, near)) : undefined,
    };
  if (path[0] !== '/' && run.directory !== USER.home && run.fileExists(`${USER.home}/${path}`)) {
    return {
      span,
      message: say`${value(path)} is in ${code(USER.home)}, but a name without a leading ${code('/')} is looked for in the current directory, which is ${code(run.directory)} by now.`,
    };
  }
  const where = /^\/(home\/user|tmp)\//.test(path)
    ? say`Nothing in this run has made ${value(path)}.`
    : path[0] === '/'
      ? say`The playground has only the files of this snippet and a few of the system's, and ${value(path)} is none of them.`
      : say`${value(path)} is looked for in the current directory, ${code(run.directory)}, where nothing has made it.`;
  return {
    span,
    lacks,
    plain: true,
    message: say`${where}${from}${lacks ? ' Add the file, or check its name.' : ''}${use === 'redirect' && from.length > 0 && !/[./]/.test(path) ? say` To give the text itself as the input, write the here-string ${code('<<<')}.` : ''}`,
  };
}

function denied(path: Bytes, use: FileUse, { run }: Scene): Sentence {
  const file = run.file(path);
  if (!run.absolute(path).startsWith(USER.home) && !run.absolute(path).startsWith('/tmp')) {
    return say`${value(path)} is in a place that belongs to the system, and the script runs as an ordinary user. Use the home folder or ${code('/tmp')}.`;
  }
  const [letter, bit] = use === 'make' ? ['w', 0o200] : use === 'enter' ? ['x', 0o100] : ['r', 0o400];
  if (!file || file.mode & bit)
    return say`The permissions of a folder on the way to ${value(path)} do not allow this. ${code('chmod')} changes them.`;
  return say`The mode of ${value(path)} is ${code((file.mode & 0o777).toString(8).padStart(3, '0'))}, which does not allow this. ${code(`chmod u+${letter}`)} gives the permission.`;
}

function byCode(path: Bytes, error: ErrorCode, use: FileUse, scene: Scene): Explanation | Sentence {
  const { command } = scene;
  const from = whence(path, scene);
  switch (error) {
    case 'ENOENT':
      return misnamed(path, use, scene) ?? missing(path, use, scene);
    case 'EACCES':
    case 'EPERM':
      return say`${denied(path, use, scene)}${from}`;
    case 'EISDIR':
      return /^(rm|cp|grep)$/.test(command)
        ? say`${value(path)} is a folder, and ${code(command)} goes into folders only with ${code('-r')}.${from}`
        : say`${value(path)} is a folder, and a file is needed here.${from}${path.endsWith('/') && emptyExpansion(scene) ? say` ${emptyExpansion(scene) ?? []}.` : ''}`;
    case 'ENOTDIR':
      return say`A folder is needed at ${value(path)}, or on the way to it, but a file stands there.${from}`;
    case 'EEXIST':
      return say`${value(path)} is there already.${command === 'mkdir' ? say` With ${code('-p')}, ${code('mkdir')} accepts a folder that exists.` : command === 'ln' ? say` ${code('ln -f')} replaces it.` : ''}`;
    case 'ENOTEMPTY':
      return say`${value(path)} still has files in it. Remove them first, or use ${code('rm -r')}.`;
    case 'ELOOP':
      return say`The symbolic links at ${value(path)} lead in a circle, and never to a file.`;
    case 'ENAMETOOLONG':
      return say`A name can have at most 255 bytes, so this is probably a file's content in the place of its name.${from}`;
    case 'ENXIO':
      return say`${value(path)} is the terminal, and this run has none.`;
    default:
      return say`The system refused to ${use === 'make' ? 'write to' : 'open'} ${value(path)} for this command.${from}`;
  }
}

export function whyFileFailed(path: Bytes, error: ErrorCode, use: FileUse, scene: Scene): Explanation {
  const { entry, run } = scene;
  const answer = byCode(path, error, use, scene);
  const found: Explanation = Array.isArray(answer) ? { message: answer } : answer;
  // Whatever is not found after a failed `cd` was looked for in the wrong place.
  const here = `directory ${run.directory}`;
  const ties = { misses: [path, here], spoils: [path, ...(found.spoils ?? []), ...(use === 'enter' ? [here] : [])] };
  const next = use === 'enter' && !isAsked(entry) && simpleCommand(entry) ? stepAfter(entry, run) : undefined;
  if (!next || notesOf(next, 'test').length > 0 || textOf(next).includes('$?')) return { ...found, ...ties };
  const message = say`${found.message} After the failed ${code(scene.command)}, the script carried on, still in ${code(run.directory)}. ${code('|| exit')} would stop it.`;
  return {
    ...found,
    ...ties,
    plain: false,
    message,
    fix: found.fix ?? { label: say`Add ${code('|| exit')}`, edits: [insert(entry.step.end, ' || exit')] },
  };
}
