import type { Bytes } from '../engine/text/bytes.ts';
import { isVariableChange, type Journal } from '../journal/journal.ts';
import { type Entry, isSubshell } from '../journal/records.ts';
import { isArray, lookUp, type Scope, sameValue, scopeById, type Variable } from '../journal/scopes.ts';
import { entries, get, put, sizeOf } from '../journal/shared-map.ts';
import { type Cell, cellsOf, positionOfKey } from './cells.ts';
import { type LossView, standingLosses, whyACopy } from './losses.ts';
import { ORDERED_KEYS, ROLE_NAMES, scopeName, summary } from './names.ts';
import { clip, code, type Sentence, say } from './sentence.ts';
import { pipeStatusAfter } from './status.ts';
import { statusOf } from './steps.ts';

export interface VariablesQuery {
  /** Only names that contain this, in either case. */
  filter?: Bytes;
  /** Also the shell's own variables. */
  own?: boolean;
  /** How many times the usual number of scopes and variables to give. */
  pages?: number;
}

export interface VariableView {
  name: Bytes;
  attributes: string;
  own: boolean;
  /** The start of a scalar's value, and the size of all of it. Absent where it is unset. */
  value: Bytes | undefined;
  size: number;
  clipped: boolean;
  /** `cells` is absent for a long array, whose windows are asked for. `focus` is the position of the latest change. */
  array: { length: number; cells: Cell[] | undefined; focus: number | undefined; inKeyOrder: boolean } | undefined;
  changed: boolean;
  /** What a scalar held before this step changed it. */
  before: Bytes | undefined;
  hiddenBy: Sentence | undefined;
  /** For a variable that the shell works out on each read, what it stands for. */
  remark: string | undefined;
  /** Where a nameref leads. */
  target: { name: Bytes; scope: number | undefined; where: Sentence } | undefined;
  /** In a subshell that has changed it: what the parent shell has. */
  outside: { value: Bytes | undefined } | undefined;
}

export interface ScopeView {
  id: number;
  kind: Scope['kind'];
  name: Bytes;
  line: number;
  /** A subshell got it from its parent. */
  copied: boolean;
  positional: Bytes[];
  positionalCount: number;
  variables: VariableView[];
  /** The names that this step unset. */
  removed: Bytes[];
  /** Variables left out for want of room. */
  more: number;
}

export interface VariablesView {
  index: number;
  /** Innermost first. */
  scopes: ScopeView[];
  /** Calls left out, just above the global scope. */
  moreScopes: number;
  /** `$?` as the next command finds it. */
  status: number | undefined;
  ifs: Bytes | undefined;
  /** Set where the variables are not those of the script's own shell. */
  process: { copy: boolean; name: string; why: Sentence } | undefined;
  losses: LossView[];
}

const SCOPES_SHOWN = 12;
const VARIABLES_SHOWN = 100;
const POSITIONAL_SHOWN = 12;
const SHORT_ARRAY = 40;
const VALUE_SHOWN = 400;

const WORKED_OUT = new Map<Bytes, (known: boolean) => string>([
  ['RANDOM', (read) => `a new number at each read; ${read ? 'this was the last' : 'not read yet'}`],
  ['SECONDS', (read) => `the seconds since the start; ${read ? 'this is as it was last read' : 'not read yet'}`],
  ['PIPESTATUS', (known) => `the status of each stage of the last pipeline${known ? '' : '; not known at this step'}`],
]);

/** PIPESTATUS changes after every command, so the trace does not report it. It follows from the statuses. */
function pipeStatusVariable(statuses: readonly number[] | undefined): [Bytes, Variable] {
  let elements: Variable['elements'];
  for (const [at, status] of statuses?.entries() ?? [])
    elements = put(elements, `${at}`, { value: `${status}`, addedAt: 0, changedAt: 0 }, 0);
  return [
    'PIPESTATUS',
    {
      attributes: statuses ? 'a' : '',
      value: statuses && '',
      elements,
      own: true,
      changedAt: 0,
      assignedAt: 0,
    },
  ];
}

function outermost(entry: Entry): Entry {
  let root = entry;
  while (root.parent) root = root.parent;
  return root;
}

/** The mark after which changes count as just made: those of the step, or of all that was last typed at the prompt. */
export function changedSince({ entries }: Journal, entry: Entry): number {
  if (entry.kind === 'return')
    return entries.findLast(({ depth, entered }) => entered && depth === entry.depth)?.opened ?? entry.opened;
  let first = entry;
  const { source } = outermost(entry).position;
  if (source.kind === 'prompt' && entry === entries.last) {
    for (let at = entry.index - 1; at >= 0 && at > entry.index - 1000; at--) {
      if (outermost(entries.get(at) as Entry).position.source !== source) break;
      first = entries.get(at) as Entry;
    }
  }
  return Math.min(first.opened, entry.opened);
}

function targetOf(scopes: readonly Scope[], variable: Variable, name: Bytes): VariableView['target'] {
  if (!variable.attributes.includes('n') || !variable.value) return undefined;
  const targetName = variable.value.replace(/\[.*/s, '');
  const found = lookUp(scopes, targetName);
  let where = found ? say`in ${scopeName(found.scope)}` : ['which is not set yet'];
  if (targetName === name) where = ['which is its own name: a circle'];
  return { name: clip(variable.value), scope: found?.scope.id, where };
}

/** What the rows of one view have in common. */
interface Context {
  scopes: readonly Scope[];
  since: number;
  earlier: readonly Scope[];
  /** The parent's scopes, in a subshell, and the mark at which they were copied. */
  parent: { scopes: readonly Scope[]; forkedAt: number } | undefined;
  /** The latest key that was set in each array. */
  lastKeys: Map<Bytes, Bytes>;
}

function variableView(context: Context, scope: Scope, name: Bytes, variable: Variable): VariableView {
  const { scopes, since, earlier, parent, lastKeys } = context;
  const { attributes, own, value, elements } = variable;
  const changed = variable.changedAt > since;
  const previous = changed ? get(scopeById(earlier, scope.id)?.variables, name) : undefined;
  const innermost = lookUp(scopes, name)?.scope ?? scope;
  const original = parent && variable.changedAt > parent.forkedAt ? scopeById(parent.scopes, scope.id) : undefined;
  const outside = get(original?.variables, name);
  const length = sizeOf(elements);
  const lastKey = changed ? lastKeys.get(name) : undefined;
  return {
    name,
    attributes,
    own,
    value: value === undefined ? undefined : clip(value, VALUE_SHOWN),
    size: value?.length ?? 0,
    clipped: (value?.length ?? 0) > VALUE_SHOWN,
    array: isArray(variable)
      ? {
          length,
          cells: length <= SHORT_ARRAY ? cellsOf(variable, 0, length, since) : undefined,
          focus: lastKey === undefined || length <= SHORT_ARRAY ? undefined : positionOfKey(variable, lastKey),
          inKeyOrder: attributes.includes('A') && length > ORDERED_KEYS,
        }
      : undefined,
    changed,
    before: previous && !isArray(variable) && previous.value !== value ? summary(previous, 40) : undefined,
    hiddenBy:
      innermost.id === scope.id
        ? undefined
        : say`${innermost.kind === 'function' ? 'the local in ' : ''}${scopeName(innermost)}`,
    remark: own && scope.kind === 'global' ? WORKED_OUT.get(name)?.(value !== undefined) : undefined,
    target: targetOf(scopes, variable, name),
    outside: original && !sameValue(variable, outside) ? { value: summary(outside, 40) } : undefined,
  };
}

export function variablesView(journal: Journal, entry: Entry, query: VariablesQuery): VariablesView {
  const { filter = '', own = false, pages = 1 } = query;
  const shell = journal.shellOf(entry);
  const scopes = journal.scopesAfter(entry);
  const since = changedSince(journal, entry);
  const copy = isSubshell(shell, entry.mark);
  const parentScopes = copy && journal.stateAt(entry.mark).processes.get(shell.parent?.pid ?? 0)?.scopes;
  const context: Context = {
    scopes,
    since,
    earlier: journal.stateAt(since).processes.get(shell.pid)?.scopes ?? [],
    parent: parentScopes ? { scopes: parentScopes, forkedAt: shell.forkedAt } : undefined,
    lastKeys: new Map(),
  };
  const unset = new Map<number, Set<Bytes>>();
  journal.scan(since, entry.mark, (change) => {
    if (!isVariableChange(change) || change.pid !== shell.pid) return;
    if (change.type === 'element') context.lastKeys.set(change.name, change.key);
    if (change.type === 'unset') unset.set(change.scope, (unset.get(change.scope) ?? new Set()).add(change.name));
  });

  const wanted = filter.toLowerCase();
  const matches = (name: Bytes): boolean => wanted === '' || name.toLowerCase().includes(wanted);
  const scopeView = (scope: Scope): ScopeView => {
    const worked =
      scope.kind === 'global' && !get(scope.variables, 'PIPESTATUS')
        ? [pipeStatusVariable(pipeStatusAfter(journal, entry))]
        : [];
    const all = [...entries(scope.variables), ...worked]
      .filter(([name, variable]) => matches(name) && (!variable.own || own || wanted !== ''))
      .sort(([a, left], [b, right]) => +left.own - +right.own || (a < b ? -1 : 1));
    // What just changed is shown even where there is no room for all.
    let spare = VARIABLES_SHOWN;
    const shown = all.filter(
      ([, { changedAt }], at) => at < VARIABLES_SHOWN * pages || (changedAt > since && spare-- > 0),
    );
    const { values = [], offset = 0 } = scope.positional ?? {};
    return {
      id: scope.id,
      kind: scope.kind,
      name: scope.name,
      line: scope.line,
      copied: copy && scope.enteredAt < shell.forkedAt,
      positional: values.slice(offset, offset + POSITIONAL_SHOWN * pages).map((text) => clip(text, 80)),
      positionalCount: values.length - offset,
      variables: shown.map(([name, variable]) => variableView(context, scope, name, variable)),
      removed: [...(unset.get(scope.id) ?? [])]
        .filter((name) => matches(name) && !get(scope.variables, name))
        .slice(0, 20),
      more: all.length - shown.length,
    };
  };

  const calls = scopes.slice(1).slice(-SCOPES_SHOWN * pages);
  const ifs = lookUp(scopes, 'IFS')?.variable.value;
  let process: VariablesView['process'];
  if (copy) process = { copy, name: ROLE_NAMES[shell.role], why: whyACopy(shell) };
  else if (shell.argv && shell.origin) {
    const why = say`${code(shell.argv.join(' '))} started a new shell. It got only the exported variables, and can change none of its parent's.`;
    process = { copy, name: 'new shell', why };
  }
  return {
    index: entry.index,
    scopes: [...scopes.slice(0, 1), ...calls].reverse().map(scopeView),
    moreScopes: Math.max(0, scopes.length - 1 - calls.length),
    status: entry.kind === 'command' ? entry.statusAfter : entry.kind === 'return' ? statusOf(entry) : undefined,
    ifs: ifs === undefined ? undefined : clip(ifs, 20),
    process,
    losses: standingLosses(journal, entry, shell, scopes),
  };
}
