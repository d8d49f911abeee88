import { randomInt } from 'node:crypto';
import { isatty } from 'node:tty';
import { MOST_STEPS, type Outline, outlineOf } from '../compare/outline.ts';
import { foldRows, outputRows } from '../compare/output-rows.ts';
import { partingOf } from '../compare/parting.ts';
import { requirementsOf } from '../compare/requirements.ts';
import { DEFAULT_SHELL, SHELL_NAMES, type ShellName } from '../engine/dialect/shells.ts';
import { type Result, runObserved } from '../engine/index.ts';
import type { Streams } from '../engine/machine.ts';
import { type Bytes, decode } from '../engine/text/bytes.ts';
import { Journal } from '../journal/journal.ts';
import { stepReport } from '../views/report.ts';
import { plainText } from '../views/sentence.ts';
import { CommandError } from './command-error.ts';
import { stepLines, visible } from './explain.ts';
import { readScript } from './read-script.ts';
import { takeShells } from './shell-option.ts';
import { print, watchForDeadlock, withInput } from './streams.ts';

interface Side {
  name: string;
  shell: ShellName;
  source: string;
}

interface Ran extends Side, Result {
  journal: Journal;
  outline: Outline;
}

const STREAMS = [
  ['stdout', 'Output'],
  ['stderr', 'Errors'],
] as const;

const indent = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

function sidesFor(files: readonly string[], shells: readonly ShellName[]): Side[] {
  const unknown = files.find((file, at) => at > 1 || file.startsWith('-'));
  if (unknown) throw new CommandError(`compare: unexpected ${unknown}. The script's own arguments go after --`);
  const [file, other] = files;
  if (file === undefined) throw new CommandError("compare needs a FILE\nTry 'shellscope --help'.");
  if (other !== undefined) {
    if (shells.length > 2) throw new CommandError('compare: two scripts take at most two shells');
    return files.map((name, at) => ({
      name,
      shell: shells[at] ?? shells[0] ?? DEFAULT_SHELL,
      source: readScript(name),
    }));
  }
  const chosen =
    shells.length === 0 ? SHELL_NAMES : [...new Set(shells.length > 1 ? shells : [DEFAULT_SHELL, ...shells])];
  if (chosen.length < 2) throw new CommandError('compare needs two different shells, or a second script');
  const source = readScript(file);
  return chosen.map((shell) => ({ name: shell, shell, source }));
}

/** Each run gets all of the input, which is still read no further than one of them asks. */
function replaying(read: Streams['read']): () => Streams {
  const blocks: Promise<Bytes>[] = [];
  return () => {
    let at = 0;
    return { read: () => (blocks[at++] ??= read()) };
  };
}

function shownLine(mark: string, line: string | undefined): string[] {
  if (line === undefined) return [];
  const text = line.replace(/\n$/, '');
  const remark =
    text === line ? '  (no newline at the end)' : mark !== ' ' && /\s$/.test(text) ? '$  (ends in a blank)' : '';
  return [`${mark} ${text}${remark}`];
}

function differenceLines(before: string, after: string): string[] {
  return foldRows(outputRows([before, after])).flatMap((row) => {
    if (typeof row === 'number') return `  (${row} lines are the same)`;
    return row.same ? shownLine(' ', row.lines[0]) : [...shownLine('-', row.lines[0]), ...shownLine('+', row.lines[1])];
  });
}

function sameResult(left: Result, right: Result): boolean {
  return left.stdout === right.stdout && left.stderr === right.stderr && left.status === right.status;
}

function partingLines(first: Ran, other: Ran): string[] {
  const parting = partingOf([first.outline, other.outline], [first.name, other.name]);
  if (!parting) return first.outline.cut ? [`The first ${MOST_STEPS} steps are the same.`] : [];
  const { index, why, facts } = parting;
  const explained = [first, other].flatMap(({ name, journal }, side) => {
    const entry = journal.entries.get(index);
    if (!entry) return [];
    const did = facts.map(
      ({ label, sides }) => `  ${label}: ${sides[side]?.map((item) => `<${decode(item)}>`).join(' ') || 'nothing'}`,
    );
    return [`In ${name}`, ...indent([...stepLines(stepReport(journal, entry), index).slice(0, -1), ...did])];
  });
  return [decode(plainText(why)), ...explained];
}

function report([first, ...others]: [Ran, ...Ran[]]): string[] {
  const own = STREAMS.flatMap(([stream, title]) =>
    first[stream] === ''
      ? []
      : [title, ...outputRows([first[stream], '']).flatMap(({ lines }) => shownLine(' ', lines[0]))],
  );
  const sections = others.flatMap((other) => {
    if (sameResult(first, other)) return [`${other.name}: the same as ${first.name}`, ''];
    const differences = STREAMS.flatMap(([stream, title]) =>
      first[stream] === other[stream]
        ? []
        : [`${title} (- ${first.name}, + ${other.name})`, ...differenceLines(first[stream], other[stream])],
    );
    return [
      `${other.name}: differs, status ${other.status}`,
      ...indent([...differences, ...partingLines(first, other)]),
      '',
    ];
  });
  const { summary } = requirementsOf(first.journal);
  const needs = summary && others.some(({ shell }) => shell !== first.shell) ? [`This script needs ${summary}.`] : [];
  return [`${first.name}: status ${first.status}`, ...indent(own), '', ...sections, ...needs];
}

/** `shellscope compare FILE [OTHER] [--shell A --shell B] [-- ARG...]`. Each run is set beside the first. */
export async function compare(given: string[]): Promise<number> {
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  const [shells, files] = takeShells(given.slice(0, end));
  const sides = sidesFor(files, shells);
  const options = { args: given.slice(end + 1), seed: randomInt(2 ** 32), startTime: Date.now() };
  const ended = watchForDeadlock(2);
  const runs = await withInput(async (read) => {
    const input = isatty(0) ? undefined : replaying(read);
    const done: Ran[] = [];
    for (const side of sides) {
      const journal = new Journal();
      const result = await runObserved(side.source, { ...options, shell: side.shell }, journal, input?.());
      done.push({ ...side, ...result, journal, outline: outlineOf(journal) });
    }
    return done as [Ran, ...Ran[]];
  });
  ended();
  print(`${report(runs).map(visible).join('\n').trimEnd()}\n`);
  return runs.every((run) => sameResult(run, runs[0])) ? 0 : 1;
}
