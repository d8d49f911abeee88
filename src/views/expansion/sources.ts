import type { Bytes } from '../../engine/text/bytes.ts';
import type { Target } from '../../engine/trace/changes.ts';
import type { ArithmeticTrace, Expansion, ParameterTrace, WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { lookUp, scopeById, type Variable } from '../../journal/scopes.ts';
import { get } from '../../journal/shared-map.ts';
import { code, type Sentence, say } from '../sentence.ts';
import { statusSetter } from '../status.ts';
import { stepView } from '../steps.ts';
import { type Context, scopesBefore, sourceOf } from './context.ts';
import type { ValueSource } from './model.ts';

const SOURCES_SHOWN = 8;
/** How far back the writer of a pipe, or the opening of a file, is looked for. */
const MARKS_SEARCHED = 20_000;

interface Found {
  what: Sentence;
  verb: string;
  maker: Entry | undefined;
}

function assigned({ journal }: Context, name: Bytes, variable: Variable | undefined, key?: Bytes): Found[] {
  if (!variable || variable.own) return [];
  const mark = key === undefined ? variable.assignedAt : get(variable.elements, key)?.changedAt;
  const what = code(key === undefined ? name : `${name}[${key}]`);
  return mark ? [{ what, verb: 'set', maker: journal.makerOf(mark) }] : [];
}

function ofParameter(context: Context, { hops, key, value, arraySize }: ParameterTrace): Found[] {
  const scopes = scopesBefore(context);
  return hops.flatMap(({ name, scope: id }, at): Found[] => {
    const last = at === hops.length - 1;
    if (name === '?') return [{ what: code('$?'), verb: 'set', maker: statusSetter(context.entry, value)?.entry }];
    if (/^([1-9]\d*|[@*#])$/.test(name)) {
      const owner = scopes.findLast(({ positional }) => positional);
      return owner && value !== undefined
        ? [{ what: code(`$${name}`), verb: 'given', maker: context.journal.makerOf(owner.givenAt) }]
        : [];
    }
    const variable = id === undefined ? undefined : get(scopeById(scopes, id)?.variables, name);
    if (!last || typeof value !== 'string') return assigned(context, name, variable);
    const element = key ?? (arraySize === undefined ? undefined : '0');
    const held = element === undefined ? variable?.value : get(variable?.elements, element)?.value;
    // Another value was assigned earlier in this very step.
    return held === value ? assigned(context, name, variable, element) : [];
  });
}

function ofArithmetic(context: Context, { names }: ArithmeticTrace): Found[] {
  return names.slice(0, SOURCES_SHOWN).flatMap(({ name, text, assigned: written }) => {
    const [, base = name, key] = /^(\w+)\[(.*)\]$/s.exec(name) ?? [];
    const variable = lookUp(scopesBefore(context), base)?.variable;
    const held = key === undefined ? variable?.value : get(variable?.elements, key)?.value;
    return !written && (held === `${text}` || variable?.attributes.includes('n'))
      ? assigned(context, base, variable, key)
      : [];
  });
}

/** The step that wrote a pipe's byte at `offset`, if that was between two marks. */
function writerOf({ journal }: Context, pipe: number, offset: number, from: number, to: number): Entry | undefined {
  let { written } = journal.stateAt(from).pipe(pipe);
  let found = 0;
  journal.scan(from, to, (change, mark) => {
    if (change.type !== 'write' || change.target.kind !== 'pipe' || change.target.pipe !== pipe) return;
    const start = written;
    written += 'size' in change ? change.size : change.data.length;
    if (start <= offset && offset < written) found = mark;
  });
  return found ? journal.makerOf(found) : undefined;
}

function ofExpansion(context: Context, expansion: Expansion): Found[] {
  if (expansion.type === 'command') {
    const { forkedAt = 0, end } = context.journal.process(expansion.pid ?? 0) ?? {};
    let output: Target | undefined;
    context.journal.scan(forkedAt, Math.min(forkedAt + 8, end?.mark ?? 0), (change) => {
      if (change.type === 'descriptor' && change.pid === expansion.pid && change.descriptor === 1)
        output ??= change.target;
    });
    const maker =
      output?.kind === 'pipe' && end
        ? writerOf(context, output.pipe, 0, forkedAt, Math.min(end.mark, forkedAt + MARKS_SEARCHED))
        : undefined;
    return [{ what: code(sourceOf(context, expansion.part)), verb: 'printed', maker }];
  }
  if (!('operands' in expansion)) return [];
  return [
    ...(expansion.type === 'parameter' ? ofParameter(context, expansion) : []),
    ...expansion.operands.flatMap((operand) => ofWord(context, operand)),
    ...expansion.arithmetic.flatMap((trace) => ofArithmetic(context, trace)),
  ];
}

function ofWord(context: Context, { expansions }: WordTrace): Found[] {
  return expansions.slice(0, SOURCES_SHOWN).flatMap((expansion) => ofExpansion(context, expansion));
}

/** Who wrote what `read` or `mapfile` took, or else who opened it. */
function ofInput(context: Context): Found[] {
  const { journal, entry } = context;
  const source = journal
    .changesOf(entry, MARKS_SEARCHED)
    .find((change) => change.type === 'read' && change.pid === entry.process.pid);
  if (source?.type !== 'read') return [];
  const { target } = source;
  const from = Math.max(0, entry.mark - MARKS_SEARCHED);
  const what = ['The input'];
  const writer =
    target.kind === 'pipe' &&
    writerOf(context, target.pipe, journal.stateAt(entry.opened).pipe(target.pipe).read, from, entry.mark);
  if (writer) return [{ what, verb: 'printed', maker: writer }];
  let opened = 0;
  journal.scan(from, entry.mark, (change, mark) => {
    if (change.type === 'descriptor' && change.target?.open === target.open) opened ||= mark;
  });
  const maker = opened ? journal.makerOf(opened) : undefined;
  const redirected = maker?.step.notes.some(
    (note) => note.type === 'redirection' && note.leads?.open === target.open && note.action !== 'copy',
  );
  return redirected ? [{ what, verb: 'opened', maker }] : [];
}

/** The earlier steps that this one's values came from. */
export function sourcesOf(context: Context): ValueSource[] {
  const { entry } = context;
  const { words, notes } = entry.step;
  const found = [
    ...words.slice(0, 8 * SOURCES_SHOWN).flatMap((word) => ofWord(context, word)),
    ...notes
      .slice(0, SOURCES_SHOWN)
      .flatMap((note) => (note.type === 'arithmetic' ? ofArithmetic(context, note.trace) : [])),
    ...(notes.some(({ type }) => type === 'read' || type === 'mapfile') ? ofInput(context) : []),
  ];
  const sources = new Map<string, ValueSource>();
  for (const { what, verb, maker } of found) {
    if (!maker || maker === entry || maker.index < 0) continue;
    const { where, place } = stepView(maker);
    const text = say`${what} was ${verb} ${place ? say`on ${where}` : where}`;
    sources.set(JSON.stringify(what) + maker.index, { text, index: maker.index });
  }
  return [...sources.values()].slice(0, SOURCES_SHOWN);
}
