import type { Source } from '../../engine/trace/events.ts';
import { once } from '../facts/source.ts';
import type { Rule } from '../rule.ts';
import { diagnose } from './diagnose.ts';
import { firstFailure } from './repair.ts';

const lastLine = once(({ text }: Source): number => text.trimEnd().length);

/** A command that cannot be parsed, and a here-document that runs to the end of the file. */
export const syntaxError: Rule = (report) => ({
  rejection(rejection) {
    const { source, start, end, problem } = rejection;
    if (problem.kind === 'invalid-name' || problem.kind === 'bad-name') return;
    // Aliases can make the run read the earlier commands in another way.
    const found = diagnose(source.text, firstFailure(source.text)?.end === end ? 0 : start);
    if (found) report({ at: rejection, span: found.span, advise: () => found });
  },
  redirection({ node }, entry) {
    const { source } = entry.step;
    if (!node.hereDocument || node.hereDocument.body.end < lastLine(source)) return;
    const found = diagnose(source.text);
    if (found) report({ at: entry, span: found.span, advise: () => found });
  },
});
