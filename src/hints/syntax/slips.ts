import { code, say } from '../../views/sentence.ts';
import { replace, spanOf } from '../facts/source.ts';
import type { Edit } from '../rule.ts';
import { PARENTHESES, PASTED } from './foreign-slips.ts';
import { KEYWORDS, SPACING, TESTS } from './keyword-slips.ts';
import { AT_COMMAND, lineAt } from './outline.ts';
import type { Repair, Repairer } from './repair.ts';

const SLIPS = [...PASTED, ...SPACING, ...KEYWORDS, ...TESTS, ...PARENTHESES].map((slip) => ({
  ...slip,
  find: new RegExp(slip.find.source.replace('^^', AT_COMMAND), 'dgm'),
}));
const MOST_MATCHES = 12;
/** How much of a long command is searched: the part before the error, or its start if the error is at the end. */
const WINDOW = 6000;

/** Slips that a pattern can find: each match by itself, from the error backwards, and then all of them at once. */
export const slips: Repairer = function* (broken) {
  const { text, failure } = broken;
  const end = failure.incomplete ? text.length : lineAt(broken, failure.end).end;
  // A backslash before a blank is quoted text to the outline.
  const bare = broken.bare.replace(/__(?=[ \t]*$)/gm, (all, at) =>
    /^\\[ \t]/.test(text.slice(at, at + 2)) ? '\\ ' : all,
  );
  const from = lineAt(broken, failure.incomplete ? failure.prior : Math.max(failure.prior, end - WINDOW)).start;
  const searched = bare.slice(0, lineAt(broken, Math.min(end, from + WINDOW)).end + 200);
  for (const { find, write, why, onlyProves } of SLIPS) {
    find.lastIndex = from;
    const matches = [...searched.matchAll(find)].filter(
      (match) => spanOf(match).end >= failure.prior && match.index <= end,
    );
    const repairs = matches.slice(-MOST_MATCHES).map((match): Repair & { edit: Edit } => {
      const groups = Array.from(match.indices ?? [], (range) => (range ? text.slice(...range) : ''));
      const edit = replace(spanOf(match), write(...groups));
      const label = edit.text.trim() ? say`Change to ${code(edit.text.trim())}` : say`Remove it`;
      const start = edit.start + Math.max(match[0].search(/\S/), 0);
      const span = { start: edit.end > start ? start : start - 1, end: edit.end };
      return { span, message: why(...groups), fix: { label, edits: [edit] }, onlyProves, edit };
    });
    yield* repairs.toReversed();
    const [first, second] = repairs;
    if (first && second)
      yield { ...first, fix: { label: say`${first.fix.label} in each place`, edits: repairs.map(({ edit }) => edit) } };
  }
};
