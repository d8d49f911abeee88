import { GLOBAL_SCOPE } from '../engine/trace/changes.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { Expansion, Note, Reporter, Step, WordTrace } from '../engine/trace/events.ts';
import { isVariableChange, Journal } from '../journal/journal.ts';
import { type Entry, isSubshell } from '../journal/records.ts';
import { lookUp } from '../journal/scopes.ts';
import { scopesBefore } from '../views/expansion/context.ts';
import type { Construct } from './constructs.ts';

type Found = (Construct | false | undefined)[];

const OPERATORS: Partial<Record<string, Construct>> = {
  default: 'default',
  remove: 'trim',
  replace: 'replace',
  substring: 'slice',
};
const DECISIONS: Partial<Record<Decision['type'], Construct>> = {
  pipeline: 'pipeline',
  link: 'and-or',
  'loop-end': 'loop',
};
const NOTES: Partial<Record<Note['type'], Construct>> = {
  arithmetic: 'arithmetic',
  regex: 'regex',
  test: 'test',
  redirection: 'redirection',
  program: 'external',
};

function inExpansion(expansion: Expansion): Found {
  if (expansion.type === 'tilde') return ['tilde'];
  if (!('operands' in expansion)) return [expansion.type === 'command' && 'command-substitution'];
  const inner = expansion.operands.flatMap(inWord);
  if (expansion.type === 'arithmetic') return ['arithmetic', ...inner];
  const { part, hops } = expansion;
  return [OPERATORS[part.operator?.type ?? ''], ...hops.map(({ via }) => via !== 'value' && via), ...inner];
}

function inWord({ braced, globs, split, pieces, expansions }: WordTrace): Found {
  const cut = split && split.count > pieces.filter(({ breaks }) => breaks).length + 1;
  return [
    braced && 'braces',
    globs?.some(({ matches }) => matches.length > 0) && 'glob',
    cut && 'splitting',
    ...expansions.flatMap(inExpansion),
  ];
}

/** The names that a step assigns to, as they were written. */
function targetsOf(note: Note): string[] {
  if (note.type === 'assignment') return [note.node?.name ?? note.name];
  if (note.type === 'arithmetic') return note.trace.names.map(({ name }) => name);
  return note.type === 'read' ? note.targets.map(({ name }) => name) : note.type === 'mapfile' ? [note.name] : [];
}

function inChanges(journal: Journal, entry: Entry): Found {
  const before = scopesBefore({ journal, entry });
  const inFunction = before.some(({ kind }) => kind === 'function');
  const throughNameref = entry.step.notes
    .flatMap(targetsOf)
    .some((name) => lookUp(before, name.replace(/\[.*/s, ''))?.variable.attributes.includes('n'));
  const changes = journal
    .changesOf(entry)
    .filter(isVariableChange)
    .flatMap((change): Found => {
      if (change.type !== 'variable' || change.own || /^(BASH_REMATCH|REPLY|OPTARG)$/.test(change.name)) return [];
      const { scope, name, attributes } = change;
      const local = before.some(({ id, kind }) => id === scope && kind === 'function');
      const leaked = inFunction && scope === GLOBAL_SCOPE && !throughNameref && !lookUp(before, name);
      return [
        /a/i.test(attributes) && 'array',
        attributes.includes('A') && 'associative-array',
        local && 'local',
        leaked && 'global-from-function',
      ];
    });
  return [throughNameref && 'nameref', ...changes];
}

function inEntry(journal: Journal, entry: Entry): Found {
  const { kind, command, argv: [name] = [], words, notes } = entry.step;
  return [
    kind === 'case' && 'case',
    kind === 'conditional' && 'test',
    command === 'function' && 'function',
    name !== undefined && `command:${name.replace(/.*\//, '')}`,
    isSubshell(entry.process, entry.opened) && 'subshell',
    ...words.flatMap(inWord),
    ...notes.flatMap(
      (note): Found => [NOTES[note.type], note.type === 'redirection' && note.descriptor > 2 && 'descriptor'],
    ),
    ...entry.decisions.map(({ type }) => DECISIONS[type]),
    ...inChanges(journal, entry),
  ];
}

/** A journal that tells which constructs a script really used. What stands in it and never runs does not count. */
export class Usage extends Journal {
  #errexit = false;

  override open(step: Step, shell?: Reporter): void {
    super.open(step);
    const process = this.process(step.pid);
    if (shell && process && !isSubshell(process, this.mark)) this.#errexit = shell.options.errexit === true;
  }

  /** Of the steps that ran from the file at `path`, or from anything that those started. */
  constructsFrom(path: string): Set<string> {
    const within = (entry: Entry | undefined): boolean =>
      entry !== undefined &&
      (entry.position.source.path === path || entry.position.source.kind === 'trap' || within(entry.parent));
    const found = [...this.entries].flatMap((entry) =>
      entry.kind === 'command' && within(entry) ? inEntry(this, entry) : [],
    );
    return new Set([...found, this.#errexit && 'errexit'].filter((name) => typeof name === 'string'));
  }
}
