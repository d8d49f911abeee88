import { withCarets } from '../expansion/filename.ts';
import { globCache } from '../expansion/parameter/patterns.ts';
import { compileText } from '../expansion/word.ts';
import { after, type Eventually, later } from '../kernel/task.ts';
import type { Case, If, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Run } from './control.ts';
import { compileList } from './lists.ts';
import type { Shell } from './shell.ts';
import { asCondition, asStep, recordStep } from './steps.ts';
import { xtrace } from './xtrace.ts';

function noBranch(node: If | Case): Run {
  return (shell) => {
    shell.tracer?.decide({ type: 'no-branch', node, status: 0 }, shell);
    return (shell.status = 0);
  };
}

export function compileIf(node: If): Run {
  const { clauses, otherwise } = node;
  // Each part is compiled when it is first reached.
  const tests: (Run | undefined)[] = clauses.map(() => undefined);
  const bodies = tests.slice();
  let last: Run | undefined;
  const proceed = (known: number | undefined, shell: Shell, from: number): Eventually<number> => {
    for (let index = from; index < tests.length; index++) {
      const { condition, body } = clauses[index] as If['clauses'][number];
      const test = (tests[index] ??= compileList(condition));
      const status = index === from && known !== undefined ? known : asCondition(shell, 'if', test);
      if (typeof status !== 'number') return later(status, proceed, shell, index);
      if (shell.jump) return status;
      shell.tracer?.decide({ type: 'branch', node, clause: index, answer: status }, shell);
      if (status === 0) return (bodies[index] ??= compileList(body))(shell);
    }
    return (last ??= otherwise ? compileList(otherwise) : noBranch(node))(shell);
  };
  return (shell) => proceed(undefined, shell, 0);
}

export type Matcher = (shell: Shell, subject: Bytes) => Eventually<boolean>;

/** A pattern of `case` or `[[ == ]]`. `expanded` hears the pattern before it is matched. */
export function compileMatcher(
  word: Word,
  operator: Bytes,
  expanded?: (shell: Shell, subject: Bytes, pattern: Bytes) => void,
): Matcher {
  const alwaysExtended = operator !== 'case';
  const expand = compileText(word, 'pattern');
  // `set -x` shows a backslash before every quoted character.
  const expandForXtrace =
    expanded &&
    ((shell: Shell) =>
      compileText(word, 'pattern', undefined, (text) => text.replace(/[^\x80-\xbf]/g, '\\$&'))(
        shell,
        shell.step?.words,
      ));
  const globFor = globCache();
  const match = (pattern: Bytes, shell: Shell, subject: Bytes): boolean => {
    const { extglob, nocasematch, xtrace: tracing } = shell.options;
    if (tracing) expanded?.(shell, subject, pattern);
    const matched = globFor(
      withCarets(shell, pattern),
      (alwaysExtended && shell.has.conditionalExtglob) || extglob,
      nocasematch,
      shell.utf8,
    ).matches(subject);
    shell.step?.notes.push({ type: 'match', word, operator, subject, pattern, nocase: nocasematch, matched });
    return matched;
  };
  return (shell, subject) => {
    const pattern = shell.options.xtrace && expandForXtrace ? expandForXtrace(shell) : expand(shell, shell.step?.words);
    return typeof pattern === 'string' ? match(pattern, shell, subject) : later(pattern, match, shell, subject);
  };
}

export function compileCase(node: Case): Run {
  const expandSubject = compileText(node.subject, 'case-subject');
  const patterns: { word: Word; clause: number; matches: Matcher | undefined }[] = [];
  node.clauses.forEach(({ patterns: words }, clause) => {
    for (const word of words) patterns.push({ word, clause, matches: undefined });
  });
  const succeed = noBranch(node);
  const bodies = node.clauses.map(({ body }) => (body.items.length > 0 ? undefined : succeed));
  const head = { start: node.start, end: node.subject.end };
  const heading = `case ${node.subject.text} in`;

  /** The first clause from `from` on that matches, or -1. */
  const choose = (shell: Shell, subject: Bytes, from: number, position = 0): Eventually<number> => {
    for (let index = position; index < patterns.length; index++) {
      const pattern = patterns[index] as (typeof patterns)[number];
      const matched =
        pattern.clause >= from && (pattern.matches ??= compileMatcher(pattern.word, 'case'))(shell, subject);
      if (matched === true) return pattern.clause;
      if (matched) return later(matched, chooseLater, shell, subject, from, index);
    }
    return -1;
  };

  const chooseLater = (
    matched: boolean,
    shell: Shell,
    subject: Bytes,
    from: number,
    index: number,
  ): Eventually<number> => (matched ? (patterns[index]?.clause as number) : choose(shell, subject, from, index + 1));

  const runClause = (shell: Shell, subject: Bytes, clause: number): Eventually<number> => {
    const { body, terminator } = node.clauses[clause] as Case['clauses'][number];
    const result = (bodies[clause] ??= compileList(body))(shell);
    return terminator === ';;' || clause === bodies.length - 1 ? result : runOn(shell, subject, clause, result);
  };

  /** After `;&` or `;;&`. */
  const runOn = (shell: Shell, subject: Bytes, clause: number, result: Eventually<number>): Eventually<number> => {
    return after(result, (status) => {
      if (shell.jump) return status;
      shell.tracer?.decide({ type: 'fall-through', node, clause }, shell);
      if (node.clauses[clause]?.terminator === ';&') return runClause(shell, subject, clause + 1);
      let next = -1;
      const search: Run = () => after(choose(shell, subject, clause + 1), (found) => ((next = found) < 0 ? 1 : 0));
      return after(recordStep(shell, node, 'case', head, search), () =>
        next < 0 ? status : runClause(shell, subject, next),
      );
    });
  };

  // The head passes its findings on through these, with no chance for another `case` to run in between.
  let chosen = -1;
  let chosenFor: Bytes = '';
  const remember = (clause: number, subject: Bytes): number => {
    chosen = clause;
    chosenFor = subject;
    return 0;
  };
  const chooseFor = (subject: Bytes, shell: Shell): Eventually<number> => {
    const clause = choose(shell, subject, 0);
    return typeof clause === 'number' ? remember(clause, subject) : later(clause, remember, subject);
  };
  const examine: Run = (shell) => {
    if (shell.options.xtrace) xtrace(shell, heading);
    const subject = expandSubject(shell, shell.step?.words);
    return typeof subject === 'string' ? chooseFor(subject, shell) : later(subject, chooseFor, shell);
  };
  const runHead = asStep(node, 'case', head, examine, `${heading} `);
  const runChosen = (_: unknown, shell: Shell): Eventually<number> => {
    const clause = chosen;
    chosen = -1;
    return clause < 0 ? succeed(shell) : runClause(shell, chosenFor, clause);
  };

  return (shell) => {
    const status = runHead(shell);
    return typeof status === 'number' ? runChosen(status, shell) : later(status, runChosen, shell);
  };
}
