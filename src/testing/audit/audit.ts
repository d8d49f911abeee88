import { type Options, runObserved } from '../../engine/index.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { isVariableChange } from '../../journal/journal.ts';
import { type Entry, isSubshell } from '../../journal/records.ts';
import { lookUp } from '../../journal/scopes.ts';
import { scopesBefore } from '../../views/expansion/context.ts';
import type { ExpansionView, Explanation } from '../../views/expansion/model.ts';
import { Inspector } from '../../views/inspector.ts';
import { clip, plainText } from '../../views/sentence.ts';
import { stepText } from '../../views/steps.ts';
import { Witness } from './witness.ts';

const STEPS_AUDITED = 200;

interface Subject {
  journal: Witness;
  inspector: Inspector;
  entry: Entry;
  view: ExpansionView;
  /** Every sentence of the view, one to a line. */
  text: Bytes;
}

type Check = (subject: Subject) => string[];

function sentencesOf({ why, facts, folded, inner }: Explanation): Bytes[] {
  const remarks = [...facts, ...(folded?.facts ?? [])].flatMap(({ items }) =>
    items.flatMap((item) => (item.type === 'remark' ? plainText(item.text) : [])),
  );
  return [plainText(why), ...remarks, ...inner.flatMap(sentencesOf)];
}

function textOf({ notes, tables, insides }: ExpansionView): Bytes {
  const rows = tables.flatMap((table) => table.rows.map(({ why }) => plainText(why)));
  return [...notes.filter(({ title }) => title[0] !== 'Error'), ...insides]
    .flatMap(sentencesOf)
    .concat(rows)
    .join('\n');
}

/** What a variable held when the step began, and whatever was put there before it ended. */
function valuesOf({ journal, entry }: Subject, name: Bytes): (Bytes | undefined)[] | undefined {
  const variable = lookUp(scopesBefore({ journal, entry }), name)?.variable;
  if (!variable || /[naA]/.test(variable.attributes)) return undefined;
  const changes = journal.changesOf(entry).filter((change) => isVariableChange(change) && change.name === name);
  if (changes.some(({ type }) => type !== 'variable')) return undefined;
  return [
    variable.value,
    ...changes.map((change) => (change.type === 'variable' ? change.value?.toString() : undefined)),
  ];
}

const status: Check = ({ journal, inspector, entry }) => {
  const shown = inspector.variables(entry.index)?.status;
  const seen = journal.statusSeen.get(entry);
  return shown === undefined || seen === undefined || shown === seen
    ? []
    : [`shows $? = ${shown}, but the next command saw ${seen}`];
};

/** Of a line that is one pipeline, the status beside it once all of it has run. */
const lineStatus: Check = ({ journal, inspector, entry }) => {
  const pipeline = journal.pipelineAfter(entry) ?? entry.decisions.find((decision) => decision.type === 'negation');
  const seen = journal.statusSeen.get(entry);
  const { path, text } = entry.step.source;
  if (
    !pipeline ||
    seen === undefined ||
    !path ||
    entry.parent ||
    entry.decisions.some(({ type }) => !/pipeline|negation|errexit/.test(type))
  )
    return [];
  const { start, end } = pipeline.node;
  if (
    (text[start - 1] ?? '\n') !== '\n' ||
    text[end] !== '\n' ||
    !pipeline.node.commands.every(({ type }) => type === 'simple')
  )
    return [];
  const result = inspector.lineResults(entry.index, path).find(({ place }) => place.start >= start && place.end <= end);
  const shown = /(?:^|, )status (\d+)$/.exec(result?.text ?? '')?.[1];
  return shown === undefined || Number(shown) === seen
    ? []
    : [`has status ${shown} beside it, but the next command saw ${seen}`];
};

const values: Check = (subject) =>
  [...subject.text.matchAll(/(?:^|; )\$\{?([A-Za-z_]\w*)\}? is (?:"([^"\n]*)"|(empty))(?=[.;]$|; \$)/gm)].flatMap(
    ([, name = '', quoted, empty]) => {
      const held = valuesOf(subject, name);
      const said = empty ? '' : quoted;
      return !held || held.some((next) => next !== undefined && clip(next, 40) === said)
        ? []
        : [`says that ${name} is "${said}"`];
    },
  );

const SEPARATORS: Record<string, Bytes> = { space: ' ', tab: '\t', newline: '\n' };

const ifs: Check = (subject) => {
  const held = valuesOf(subject, 'IFS')?.map((next) => next ?? ' \t\n');
  if (!held) return [];
  const faults = /IFS is empty/.test(subject.text) && !held.includes('') ? ['says that IFS is empty'] : [];
  for (const [, list = ''] of subject.text.matchAll(
    /IFS (?:cuts|trims)(?: the line into \w+ fields)? (?:at each|at the|the) ((?:(?:space|tab|newline|"[^"]")(?:, | and )?)+)/g,
  )) {
    for (const [name] of list.matchAll(/space|tab|newline|"[^"]"/g))
      if (!held.some((next) => next.includes(SEPARATORS[name] ?? name.slice(1, -1))))
        faults.push(`says that IFS has ${name}`);
  }
  return faults;
};

const OPTION_CLAIMS: [RegExp, string][] = [
  [/switched off by set -f/, 'noglob on'],
  [/nullglob removes/, 'nullglob on'],
  [/failglob makes/, 'failglob on'],
  [/matches no file, so it stays/, 'nullglob off'],
  [/pipefail is on/, 'pipefail on'],
  [/pipefail is off/, 'pipefail off'],
  [/set -e is (on|off)/, 'errexit on'],
  [/nocasematch is on/, 'nocasematch on'],
];

const options: Check = ({ journal, entry, text }) =>
  OPTION_CLAIMS.flatMap(([claim, truth]) =>
    claim.test(text) && !journal.optionsSeen.get(entry)?.has(truth) ? `needs ${truth}` : [],
  );

const lastRow: Check = ({ entry: { step }, view }) => {
  const row = view.tables.find(({ title }) => title[0] === 'Command')?.rows.at(-1);
  if (!step.argv || !row) return [];
  const shown = row.words.map(({ pieces }) => pieces.map(({ text }) => text).join(''));
  const same =
    row.stage === 'result' &&
    shown.length + row.more === step.argv.length &&
    shown.every((word, at) => word === clip(step.argv?.[at] ?? '', 400));
  return same ? [] : ['has a last row that is not its argv'];
};

const started: Check = ({ journal, entry, text }) => {
  if (!/^The program \S+ gets /m.test(text)) return [];
  let became = journal.processes.some(({ argv, origin }) => argv && origin === entry);
  // A shell's last command may take the place of the shell itself.
  if (!became)
    journal.scan(entry.opened, entry.process.end?.mark ?? journal.mark, (change) => {
      became ||= change.type === 'exec' && change.pid === entry.process.pid;
    });
  return became ? [] : ['says that a program got arguments, but none started'];
};

const ended: Check = ({ journal, entry, text }) => {
  let shell = entry.process;
  while (shell.parent && isSubshell(shell, entry.opened)) shell = shell.parent;
  const goesOn = (process: typeof shell): boolean =>
    [...journal.entries].some((later) => {
      let root: Entry | undefined = later;
      while (root && !root.position.source.trap) root = root.parent;
      return (
        later.kind === 'command' &&
        later.process === process &&
        later.opened >= entry.mark &&
        later.index > entry.index &&
        !root &&
        !isInside(later, entry)
      );
    });
  if (/the (script|shell) ends here/i.test(text) && (shell.parent || goesOn(shell)))
    return ['says that the script ends, but it goes on'];
  if (
    /this [^.\n]*(subshell|stage|job|substitution) ends here/i.test(text) &&
    (!isSubshell(entry.process, entry.opened) || goesOn(entry.process))
  )
    return ['says that a subshell ends, but none does'];
  return [];
};

function isInside(entry: Entry | undefined, outer: Entry): boolean {
  return entry !== undefined && (entry === outer || isInside(entry.parent, outer));
}

const CHECKS = [status, lineStatus, values, ifs, options, lastRow, started, ended];

/** Holds what the views say of a script's first steps to what the run did. `inspect` makes the views. */
export async function audit(
  script: string,
  runOptions: Options = {},
  inspect: (journal: Witness) => Inspector = (journal) => new Inspector(journal),
): Promise<string[]> {
  const journal = new Witness();
  const { stdout } = await runObserved(script, { seed: 1, ...runOptions }, journal);
  const inspector = inspect(journal);
  const faults = journal.entries.slice(0, STEPS_AUDITED).flatMap((entry) => {
    const view = inspector.expansion(entry.index);
    if (entry.kind !== 'command' || !view) return [];
    const subject = { journal, inspector, entry, view, text: textOf(view) };
    return CHECKS.flatMap((check) => check(subject)).map(
      (fault) => `step ${entry.index + 1}, ${stepText(entry)}: ${fault}`,
    );
  });
  // Only messages, such as a syntax error's, are written while no step runs.
  const orphan = journal.written.find(({ descriptor, step }) => (step ? step.index < 0 : descriptor !== 2));
  if (orphan && journal.skippedAt === undefined) faults.push(`${orphan.size} bytes of output belong to no step`);
  if (stdout !== '' && journal.written.length === 0) faults.push('the output was not reported');
  return faults;
}
