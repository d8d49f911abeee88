import type { WordPart } from '../../engine/syntax/tree.ts';
import { partsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Expansion, Piece, WordRole, WordTrace } from '../../engine/trace/events.ts';
import type { GlobNote, NearMiss } from '../../engine/trace/reasons.ts';
import { capital, character, code, count, joined, listed, type Sentence, say } from '../sentence.ts';
import { align } from './alignment.ts';
import { type Context, sourceOf } from './context.ts';
import { expansionReason } from './insides.ts';
import { leavesOf, type WordStages } from './stages.ts';

/** `surprising`: the stage changed nothing where a learner may have expected it to. */
export interface Reason {
  why: Sentence;
  surprising?: boolean;
}

const UNSPLIT_IN: Partial<Record<WordRole, Sentence>> = {
  assignment: ['in an assignment'],
  subscript: ['in a subscript'],
  'here-document': ['in a here-document'],
  'here-string': say`after ${code('<<<')}`,
  'test-operand': say`inside ${code('[[ ]]')}`,
  'case-subject': say`after ${code('case')}`,
  pattern: ['in a pattern'],
  regex: say`inside ${code('[[ ]]')}`,
  arithmetic: ['in arithmetic'],
};

function hasBraces({ parts }: WordTrace['word']): boolean {
  return parts.some((part) => part.type === 'literal' && /\{[^{}]*(,|\.\.)[^{}]*\}/.test(part.text));
}

function sentence(clauses: Sentence[]): Sentence {
  const more = clauses.length > 3 ? [say`and ${count(clauses.length - 2, 'more', 'more')}`] : [];
  return capital(say`${joined([...clauses.slice(0, more.length > 0 ? 2 : 3), ...more], '; ')}.`);
}

function isSubstituted({ part }: Piece): boolean {
  return part.type !== 'literal' && part.type !== 'quoted' && part.type !== 'double-quoted';
}

function written(context: Context, part: WordPart): Sentence {
  return code(part.type === 'parameter' ? part.text : sourceOf(context, part));
}

export function braceReason(traces: readonly WordTrace[], results: ReadonlyMap<WordTrace['word'], number>): Reason {
  const clauses = [...results].map(([word, made]) => say`${code(word.text)} makes ${count(made, 'word')}`);
  if (clauses.length > 0) return { why: sentence(clauses) };
  const range = traces.find(
    ({ word, split }) =>
      split && /(?<!\$)\{[^{},]*(\$[^,]*\.\.|\.\.\$)/.test(word.text) && word.parts[0]?.type === 'literal',
  );
  if (range)
    return {
      why: say`Braces come before variables, so ${code(range.word.text)} is not yet a range and stays as it is.`,
      surprising: true,
    };
  const kept = traces.find(({ word, split }) => !split && hasBraces(word));
  const where = kept && UNSPLIT_IN[kept.role];
  if (where && kept.role !== 'here-document' && kept.role !== 'arithmetic' && kept.role !== 'regex')
    return { why: say`Braces are not expanded ${where}.`, surprising: true };
  return { why: say`Nothing here is expanded as ${code('{a,b}')} or ${code('{1..3}')} would be.` };
}

/** For the stages that replace something: tilde, parameters and substitution. */
export function substitutionReason(
  context: Context,
  traces: readonly WordTrace[],
  types: readonly Expansion['type'][],
): Reason {
  const seen = new Set<string>();
  const clauses = traces.flatMap((trace) =>
    trace.expansions.slice(0, 20).flatMap((expansion) => {
      const text =
        expansion.type === 'tilde'
          ? expansion.result
          : `${sourceOf(context, expansion.part)} ${trace.pieces.find(({ part }) => part === expansion.part)?.quoted}`;
      if (!types.includes(expansion.type) || seen.has(text)) return [];
      seen.add(text);
      return [expansionReason(context, expansion, trace)];
    }),
  );
  if (clauses.length > 0) return { why: sentence(clauses), surprising: true };
  const leaves = traces.flatMap(({ word }) => leavesOf(word.parts));
  if (types.includes('tilde')) {
    const first = traces
      .map(({ pieces }) => pieces[0])
      .find((piece) => piece && /^~(\/|$)/.test(piece.text.slice(0, 2)) && (piece.quoted || isSubstituted(piece)));
    if (!first) return { why: say`No word here has a ${code('~')} at its start that stands for a directory.` };
    return {
      why: say`A ${code('~')} that ${isSubstituted(first) ? 'comes out of an expansion' : 'is quoted'} stays as it is.`,
      surprising: true,
    };
  }
  const present = (wanted: RegExp): boolean =>
    traces.some(({ word }) => partsOf(word).some(({ type }) => wanted.test(type)));
  if (present(types.includes('parameter') ? /parameter|bad/ : /(command|backquote|process)-|arithmetic/))
    return { why: [] };
  if (!types.includes('parameter')) return { why: say`There is no ${code('$( )')} or ${code('$(( ))')}.` };
  const kept = leaves.flatMap(({ part }) =>
    part.type === 'quoted' && part.style === 'single' ? (/\$\{?[A-Za-z_]\w*\}?/.exec(part.text)?.[0] ?? []) : [],
  )[0];
  return kept
    ? { why: say`Single quotes keep ${code(kept)} from being expanded.`, surprising: true }
    : { why: say`There is no ${code('$name')} to replace.` };
}

function cutReason(context: Context, trace: WordTrace): Sentence[] {
  const { split, pieces, word } = trace;
  if (!split) return [];
  const { separators, cut, dropped, runs } = align(trace);
  const parts = listed([...new Set(cut.map(({ part }) => part))], (part) => written(context, part));
  if (split.fields.length === 0) {
    if (pieces.length === 0)
      return [say`${code(word.text)} has no elements, so it leaves no word, not even an empty one`];
    return [
      say`${code(word.text)} is ${cut.length > 0 ? 'only whitespace' : 'empty'} and unquoted, so the word vanishes`,
    ];
  }
  if (cut.length > 0) {
    const are = cut.every(({ part }) => part === cut[0]?.part) ? 'is' : 'are';
    const chars = listed(separators, character, 3, 'and');
    if (split.fields.length === 1) return [say`${parts} ${are} unquoted, so IFS trims the ${chars} at the edge`];
    const each = dropped === split.count - 1 - pieces.filter(({ breaks }) => breaks).length;
    const where = each
      ? say`each ${chars}`
      : runs
        ? say`the ${chars}, where a run of whitespace counts as one cut`
        : say`the ${chars}`;
    return [say`${parts} ${are} unquoted, so IFS cuts at ${where}, making ${count(split.count, 'word')}`];
  }
  const elements = pieces.filter(({ breaks }) => breaks).length + 1;
  return elements > split.count ? [say`${code(word.text)} is unquoted, so its empty elements vanish`] : [];
}

export function splittingReason(context: Context, traces: readonly WordTrace[]): Reason {
  const clauses = traces.flatMap((trace) => cutReason(context, trace));
  if (clauses.length > 0) return { why: sentence(clauses) };
  const substituted = traces.flatMap((trace) =>
    trace.pieces
      .slice(0, 100)
      .filter(isSubstituted)
      .map((piece) => ({ trace, piece })),
  );
  const hasSeparator = ({ trace, piece }: (typeof substituted)[number]): boolean =>
    [...`${trace.split?.ifs?.slice(0, 20) ?? ''} \t\n`].some((char) => piece.text.includes(char));
  const tempting =
    substituted.find(hasSeparator) ??
    substituted.find(({ piece, trace }) => piece.text === '' && piece.quoted && trace.fields[0] === '' && trace.split);
  const { trace, piece } = tempting ?? substituted[0] ?? {};
  if (!trace || !piece) return { why: ['Only the results of unquoted expansions are split, and there are none.'] };
  const name = written(context, piece.part);
  const unsplit = context.entry.step.kind === 'conditional' ? UNSPLIT_IN['test-operand'] : UNSPLIT_IN[trace.role];
  const surprising = tempting !== undefined;
  if (!trace.split && unsplit)
    return {
      why: say`Nothing is split ${unsplit}, so ${name} stays whole${piece.quoted ? '' : ' even without quotes'}.`,
      surprising,
    };
  if (piece.quoted && piece.part.type !== 'process-substitution')
    return {
      why: say`${name} is quoted, so it ${piece.text === '' ? 'stays as an empty word' : 'is not split'}.`,
      surprising,
    };
  if (!piece.splittable || !trace.split) return { why: say`${name} is not split.`, surprising };
  if (trace.split.ifs === '') return { why: ['IFS is empty, so nothing is split.'], surprising };
  return { why: say`${name} is unquoted, but holds none of the characters in IFS.`, surprising };
}

const GLOB_OUTCOMES: Record<GlobNote['outcome'], (pattern: Sentence, matches: readonly Bytes[]) => Sentence> = {
  matched: (pattern, matches) => say`${pattern} matches ${count(matches.length, 'file')}: ${listed(matches, code)}`,
  kept: (pattern) => say`${pattern} matches no file, so it stays as it is`,
  nullglob: (pattern) => say`${pattern} matches no file, so ${code('nullglob')} removes it`,
  failglob: (pattern) => say`${pattern} matches no file, so ${code('failglob')} makes it an error`,
  noglob: () => say`file name expansion is switched off by ${code('set -f')}`,
  escaped: (pattern) =>
    say`in ${pattern} a backslash comes before the special character, so no files are looked up and it stays as it is`,
};

const NEAR_MISSES: Record<NearMiss['by'], Sentence> = {
  dot: ['a name that starts with a dot is matched only by a pattern that starts with one'],
  case: ['upper and lower case differ'],
  'not-directory': say`a pattern that ends in ${code('/')} matches only directories`,
  'in-directory': ['a pattern does not look inside directories that it does not name'],
  GLOBIGNORE: say`${code('GLOBIGNORE')} rules it out`,
};

function missesReason(notes: readonly GlobNote[]): Sentence[] {
  const misses = notes.flatMap((note) => note.misses);
  return [...new Set(misses.map(({ by }) => by))].map((reason) => {
    const paths = [...new Set(misses.filter(({ by }) => by === reason).map(({ path }) => path))];
    return say`${joined(paths.slice(0, 2).map(code), ' and ')} ${paths.length > 1 ? 'are' : 'is'} left out: ${NEAR_MISSES[reason]}.`;
  });
}

export function filesReason({ entry }: Context, words: readonly WordStages[]): Reason {
  const notes = entry.step.notes.filter(
    (note): note is GlobNote => note.type === 'glob' && words.some(({ trace }) => trace.word === note.word),
  );
  const globs = words.flatMap(({ trace }) => trace.globs ?? []);
  const clauses = notes.flatMap(({ pattern, outcome }, at) => {
    const matches = globs.find((glob) => glob.pattern === pattern)?.matches ?? [];
    const repeated = outcome === 'noglob' && notes.findIndex((note) => note.outcome === outcome) < at;
    return repeated || (outcome === 'matched' && matches.length === 0)
      ? []
      : [GLOB_OUTCOMES[outcome](code(pattern), matches)];
  });
  if (clauses.length > 0) return { why: joined([sentence(clauses), ...missesReason(notes)]), surprising: true };
  for (const { trace } of words) {
    const piece = trace.pieces.slice(0, 100).find(({ text }) => text.includes('*'));
    if (piece && trace.role === 'assignment')
      return { why: say`No files are looked up in an assignment, so ${code('*')} stays.`, surprising: !piece.quoted };
    if (piece?.quoted && !UNSPLIT_IN[trace.role])
      return { why: say`The ${code('*')} is quoted, so it matches no files.`, surprising: true };
  }
  const unsplit = words.every(({ trace }) => !trace.split) && UNSPLIT_IN[words[0]?.trace.role ?? 'argument'];
  return { why: unsplit ? say`No files are looked up ${unsplit}.` : ['No word here is looked up as a pattern.'] };
}

export function quotesReason(traces: readonly WordTrace[], changed: boolean): Reason {
  const data = traces.some(
    ({ pieces, role }) =>
      role !== 'here-document' &&
      pieces.slice(0, 100).some((piece) => isSubstituted(piece) && /["']/.test(piece.text.slice(0, 1000))),
  );
  if (data)
    return {
      why: [
        'Only quotes written in the command are removed; those that came out of an expansion are plain characters.',
      ],
      surprising: true,
    };
  return { why: [changed ? 'The quoting has done its job and is taken off.' : 'No quotes are taken off.'] };
}
