import { code, count, type Sentence, say, value } from '../../sentence.ts';
import type { Context } from '../context.ts';
import { arrow, fact, LISTED, remark, text } from '../items.ts';
import type { Explanation } from '../model.ts';
import { card, type NoteOf } from './card.ts';

type Match = NoteOf<'match'>;

/** What else decided how the patterns were read, as a clause in brackets. */
export function quotingClause({ entry }: Context, notes: readonly Match[]): Sentence {
  const quoted = entry.step.words
    .filter(({ word }) => notes.some((note) => note.word === word))
    .flatMap(({ pieces }) => pieces.slice(0, 100))
    .flatMap(({ quoted, text }) => (quoted ? (/[*?[]/.exec(text)?.[0] ?? []) : []))[0];
  if (quoted) return say` (a quoted ${code(quoted)} stands only for itself)`;
  return notes.some(({ nocase }) => nocase) ? say` (${code('nocasematch')} is on, so case does not count)` : [];
}

export function caseCard(context: Context): Explanation | undefined {
  const { node, notes, kind, status } = context.entry.step;
  const tried = notes.filter((note) => note.type === 'match');
  const [first] = tried;
  if (kind !== 'case' || node?.type !== 'case' || !first || status === undefined) return undefined;
  const patterns = node.clauses.flatMap((clause) => clause.patterns);
  const resumed = first.word !== patterns[0];
  const winner = tried.find(({ matched }) => matched);
  const subject = first.subject === '' ? ['the empty text'] : value(first.subject);
  const clause = node.clauses.findIndex((next) => winner && next.patterns.includes(winner.word));
  const later = node.clauses[clause]?.terminator === ';;' ? node.clauses.length - clause - 1 : 0;
  const skipped =
    later > 0
      ? ` and the ${later > 1 ? `${count(later, 'branch', 'branches')} after it are` : 'branch after it is'} skipped`
      : '';
  const why = winner
    ? say`${code(winner.word.text)} is the ${resumed ? 'next' : 'first'} pattern that matches ${subject}, so its branch runs${skipped}`
    : say`No ${resumed ? 'later ' : ''}pattern matches ${subject}`;
  const facts = tried.slice(-LISTED).map(({ word, pattern, matched }) => {
    const tone = matched ? 'kept' : undefined;
    const written = word.text === pattern ? [] : [text(word.text), arrow()];
    return fact('Pattern', written, text(pattern, tone), remark(matched ? 'matches' : 'does not match', tone));
  });
  return card(code('case'), say`${why}${quotingClause(context, tried)}.`, [
    fact('Text', text(first.subject)),
    ...facts,
  ]);
}
