import { inHome } from '../../../engine/machine.ts';
import { STAND_IN_FOLDER } from '../../../engine/stand-ins.ts';
import type { Bytes } from '../../../engine/text/bytes.ts';
import type { Entry } from '../../../journal/records.ts';
import { isArray, lookUp, type Scope, type Variable } from '../../../journal/scopes.ts';
import { entries } from '../../../journal/shared-map.ts';
import { code, joined, listed, say, value } from '../../sentence.ts';
import { type Context, scopesBefore } from '../context.ts';
import { fact, text } from '../items.ts';
import type { Explanation } from '../model.ts';
import { card, minor, type NoteOf } from './card.ts';

/** How far ahead the first step of a new shell is looked for, since other processes may take turns first. */
const STEPS_AHEAD = 50;

/** The program that a search along PATH would have found. */
function programOnPath({ journal, entry }: Context, name: Bytes): { path: Bytes; system: boolean } | undefined {
  const { files, processes } = journal.stateAt(entry.opened);
  const process = processes.get(entry.process.pid);
  for (const directory of lookUp(process?.scopes ?? [], 'PATH')?.variable.value?.split(':') ?? []) {
    const path = `${directory || '.'}/${name}`;
    const file = files.find(path.startsWith('/') ? path : `${process?.directory}/${path.replace(/^\.\//, '')}`);
    if (file?.kind === 'file' && file.mode & 0o100) return { path, system: file.system };
  }
  return undefined;
}

/** Which of several commands with one name was taken. */
export function hidingCard(context: Context): Explanation | undefined {
  const { command, argv: [name] = [], notes } = context.entry.step;
  if (name === undefined || (command !== 'function' && command !== 'builtin') || name.includes('/')) return undefined;
  const program = programOnPath(context, name);
  const builtin = notes.some(({ type }) => type === 'hidden-builtin');
  if (command === 'builtin')
    return program && !program.system
      ? card(
          code(name),
          say`A builtin comes before any program, so the builtin ${code(name)} runs instead of ${value(program.path)}.`,
        )
      : undefined;
  if (!builtin && !program) return undefined;
  const hidden = builtin ? say`the builtin ${code(name)}` : say`the program ${value(program?.path ?? '')}`;
  return card(
    code(name),
    say`A function comes before builtins and programs, so this function hides ${hidden}. ${code(`command ${name}`)} would reach that.`,
  );
}

export function aliasCard({ entry }: Context): Explanation | undefined {
  const { node, kind } = entry.step;
  const alias = kind === 'simple' && node?.type === 'simple' ? node.alias : undefined;
  return (
    alias &&
    card(
      ['Alias'],
      say`${code(alias.name)} is an alias, so it was replaced by ${code(alias.value)} when this command was read, before anything was expanded.`,
    )
  );
}

export function programCard({ path, searched }: NoteOf<'program'>, { entry }: Context): Explanation[] {
  if (!searched || !entry.step.running) return [];
  if (path.startsWith(`${inHome(STAND_IN_FOLDER)}/`))
    return [
      card(
        ['Stand-in'],
        say`This is not the real ${code(path.replace(/.*\//, ''))}, but the stand-in for it in ${value(path)}.`,
      ),
    ];
  return [
    minor(
      card(
        ['Program'],
        say`${code(path.replace(/.*\//, ''))} is the file ${value(path)}, found by way of ${code('PATH')}.`,
      ),
    ),
  ];
}

function scriptsOwn(scopes: readonly Scope[]): Map<Bytes, Variable> {
  return new Map(
    scopes.flatMap((scope) => entries(scope.variables)).filter(([, { own, value }]) => !own && value !== undefined),
  );
}

/** What a new shell got of the script's variables, and what it did not. */
export function inheritanceCard(context: Context): Explanation | undefined {
  const { journal, entry } = context;
  if (!entry.entered || entry.step.command !== 'program') return undefined;
  const first = journal.entries
    .slice(entry.index + 1, entry.index + STEPS_AHEAD)
    .find(({ parent }) => parent === entry);
  if (!first) return undefined;
  const inside = scopesBefore({ journal, entry: first });
  const groups = { got: [] as Bytes[], unexported: [] as Bytes[], arrays: [] as Bytes[] };
  for (const [name, variable] of scriptsOwn(scopesBefore(context))) {
    const exported = variable.attributes.includes('x');
    const there = lookUp(inside, name)?.variable.value;
    if (isArray(variable) && there === undefined) groups.arrays.push(name);
    else if (exported && there === variable.value) groups.got.push(name);
    else if (!exported && there === undefined) groups.unexported.push(name);
  }
  const { got, unexported, arrays } = groups;
  const why = joined([
    ['This starts a new shell, which gets only what is exported.'],
    unexported.length > 0
      ? say`${listed(unexported, code)} ${unexported.length > 1 ? 'are' : 'is'} not exported, and so not set there.`
      : [],
    arrays.length > 0 ? say`An array cannot be exported, so it lacks ${listed(arrays, code)}.` : [],
  ]);
  return card(
    ['New shell'],
    why,
    got.length > 0
      ? [
          fact(
            'It gets',
            got.slice(0, 24).map((name) => text(name, 'kept')),
          ),
        ]
      : [],
  );
}

/** The variable that the shell which started this one has under a name, and could not hand on. */
export function withheld({ journal, entry }: Context, name: Bytes): 'array' | 'unexported' | undefined {
  let start: Entry | undefined = entry.parent;
  while (start && !(start.entered && start.step.command === 'program')) start = start.parent;
  const variable = start && lookUp(scopesBefore({ journal, entry: start }), name)?.variable;
  if (variable?.value === undefined || variable.own) return undefined;
  return isArray(variable) ? 'array' : variable.attributes.includes('x') ? undefined : 'unexported';
}
