import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo, contains, enclosing, insert, spanOf, textOf } from '../facts/source.ts';
import { isGiven } from '../facts/uses.ts';
import { simpleCommand } from '../facts/words.ts';
import type { Fix, Rule } from '../rule.ts';

const KEY = /^[A-Za-z_][\w .@-]*$/;

function declareAssociative(name: Bytes, entry: Entry): Fix | undefined {
  const { text } = entry.step.source;
  const label = say`Declare it with ${code(`declare -A ${name}`)}`;
  // An array that is also filled by position cannot simply become associative.
  if (new RegExp(`\\b${name}\\+?=\\(\\s*[^\\s[)]|\\b(read|mapfile|readarray|unset)\\b.* ${name}\\b`).test(text))
    return undefined;
  const declared = new RegExp(`\\b(declare|local|typeset)( -a)?(?= ${name}(=\\(|\\s*(;|$)))`, 'm').exec(text);
  if (declared) return changeTo(spanOf(declared), `${declared[1]} -A`, label);
  if (new RegExp(`\\b(declare|local|typeset)\\b.* ${name}\\b`).test(text)) return undefined;
  const start = enclosing(entry)[0]?.start;
  return start === undefined
    ? undefined
    : {
        label,
        edits: [insert(Math.min(start, text.search(new RegExp(`^${name}=\\(`, 'm')) >>> 0), `declare -A ${name}\n`)],
      };
}

/** `age[ann]=3` without `declare -A age`. */
export const keyOnIndexedArray: Rule = (report, run) => {
  /** Whether a subscript is a word that stands for no number. An index that starts unset, as in `a[i++]`, is none. */
  function isKey(subscript: Bytes, written: Bytes, entry: Entry): boolean {
    if (!KEY.test(subscript)) return false;
    return subscript.split(/\W+/).every((name, at) => {
      const held = run.variable(name)?.value;
      if (held === undefined) return /^\d*$/.test(name) ? at > 0 : /["'$]/.test(written) || !isGiven(entry, name);
      return KEY.test(held) && run.variable(held) === undefined;
    });
  }

  function check(name: Bytes, subscript: Bytes, written: Bytes, entry: Entry, span: Span, failed = false): boolean {
    if (
      !isKey(subscript, written, entry) ||
      /[An]/.test(run.variable(name)?.attributes.replace('n', isToIndexed(name) ? '' : 'n') ?? '')
    )
      return false;
    report({
      at: entry,
      span,
      cause: name,
      advise: () => ({
        message: say`${code(name)} is not an associative array, so the key ${value(subscript)} was read as arithmetic${failed ? ', which failed' : say` and came to ${value('0')}, as every such word does`}. Keys need ${code(`declare -A ${name}`)} first.`,
        fix: run.variable(name)?.attributes.includes('n') ? undefined : declareAssociative(name, entry),
      }),
    });
    return true;
  }

  const isToIndexed = (nameref: Bytes): boolean =>
    run.variable(run.variable(nameref)?.value ?? '')?.attributes.includes('a') === true;

  return {
    parameter({ part, arithmetic: [trace], arraySize }, _word, entry) {
      if (!part.subscript || !trace || !arraySize || (trace.result ?? 0) !== 0) return;
      check(part.name, trace.expression, part.subscript.text, entry, part, trace.result === undefined);
    },
    error({ problem }, entry) {
      const assignment = simpleCommand(entry)?.assignments.find(({ subscript }) => subscript);
      const subscript = problem.kind === 'arithmetic' && problem.expression;
      if (subscript && assignment?.subscript)
        check(assignment.name, subscript, assignment.subscript.text, entry, assignment, true);
    },
    expression({ expression }, entry) {
      if (!expression.includes('[')) return;
      for (const [, name = '', subscript = ''] of expression.matchAll(/(\w+)\[["']?([A-Za-z_]\w*)["']?\]/g)) {
        check(name, subscript, textOf(entry).includes(`[${subscript}]`) ? subscript : '$', entry, entry.step);
      }
    },
    assignment({ node, name, key, elements }, entry) {
      if (node?.subscript && key === '0') {
        const trace = entry.step.words.findLast(
          ({ role, word }) => role === 'arithmetic' && contains(node.subscript as Span, word),
        );
        check(name, trace?.fields[0] ?? '', node.subscript.text, entry, node);
      } else if (node && typeof elements?.keys === 'object' && elements.keys.includes('0')) {
        const subscripts = entry.step.words.filter(({ role, word }) => role === 'subscript' && contains(node, word));
        subscripts.some(({ fields, word }) => check(name, fields[0] ?? '', word.text, entry, node));
      }
    },
  };
};
