import { after, isTask, settle, type Task } from '../../../kernel/task.ts';
import { checkLimit } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { ToolError } from '../../support/tool.ts';
import { ACTIONS } from './actions.ts';
import type { Predicate, Primary, Search, Visit } from './context.ts';
import { SETTINGS } from './settings.ts';
import { TESTS } from './tests.ts';

const PRIMARIES = new Map<string, Primary>(Object.entries({ ...SETTINGS, ...TESTS, ...ACTIONS }));
const STRAY = { kind: 'find-expression', why: 'stray' } as const;
const UNSUPPORTED = /^-(D|context|files0-from|fstype|used)$/;
const BINARY = /^(-a|-and|-o|-or|,)$/;

export function startsExpression(word: Bytes): boolean {
  return word === '(' || word === '!' || (word.length > 1 && word[0] === '-');
}

/** Evaluates the parts in turn, until one gives `decisive` or `-quit` has run. */
function chain(search: Search, parts: Predicate[], decisive: boolean | undefined): Predicate {
  if (parts.length === 1) return parts[0] as Predicate;
  function* finish(waiting: Task<boolean>, visit: Visit, next: number): Task<boolean> {
    let value = yield* waiting;
    for (let at = next; at < parts.length && value !== decisive && !search.quit; at++) {
      value = yield* settle((parts[at] as Predicate)(visit));
    }
    return value;
  }
  return (visit) => {
    let value = !decisive;
    for (let at = 0; at < parts.length && value !== decisive && !search.quit; at++) {
      const result = (parts[at] as Predicate)(visit);
      if (isTask(result)) return finish(result, visit, at + 1);
      value = result;
    }
    return value;
  };
}

/** From the loosest to the tightest: `,`, `-o`, `-a` or nothing, `!`. */
class Parser {
  #depth = 0;
  #lastPrimary: Bytes | undefined;

  constructor(private readonly search: Search) {}

  get #next(): Bytes | undefined {
    return this.search.words[this.search.at];
  }

  #accept(...words: Bytes[]): boolean {
    if (!words.includes(this.#next ?? '')) return false;
    this.search.at++;
    return true;
  }

  parse(): Predicate {
    if (this.#next === undefined) return () => true;
    const predicate = this.#list();
    if (this.#next !== undefined) throw new ToolError("you have too many ')'");
    return predicate;
  }

  #list(): Predicate {
    const parts = [this.#or()];
    while (this.#accept(',')) parts.push(this.#or());
    return chain(this.search, parts, undefined);
  }

  #or(): Predicate {
    const parts = [this.#and()];
    while (this.#accept('-o', '-or')) parts.push(this.#and());
    return chain(this.search, parts, true);
  }

  #and(): Predicate {
    const parts = [this.#not()];
    while (this.#accept('-a', '-and') || !/^(\)|,|-o|-or)$/.test(this.#next ?? ')')) parts.push(this.#not());
    return chain(this.search, parts, false);
  }

  #not(): Predicate {
    let negated = false;
    while (this.#accept('!', '-not')) negated = !negated;
    const operand = this.#operand();
    return negated ? (visit) => after(operand(visit), (value) => !value) : operand;
  }

  #operand(): Predicate {
    const { search } = this;
    const previous = search.words[search.at - 1];
    const word = search.words[search.at++];
    if (word === undefined && previous === '(') {
      throw new ToolError(
        "invalid expression; expected to find a ')' but didn't see one. Perhaps you need an extra predicate after '('",
      );
    }
    if (word === undefined) throw new ToolError(`expected an expression after '${previous}'`);
    if (word === ')' && previous === '(') throw new ToolError('invalid expression; empty parentheses are not allowed.');
    if (word === ')') throw new ToolError(`expected an expression between '${previous}' and ')'`);
    if (BINARY.test(word)) {
      throw new ToolError(`invalid expression; you have used a binary operator '${word}' with nothing before it.`);
    }
    return word === '(' ? this.#group() : this.#primary(word);
  }

  #group(): Predicate {
    checkLimit('syntax depth', ++this.#depth);
    const inner = this.#list();
    this.#depth--;
    if (this.#accept(')')) return inner;
    throw new ToolError("invalid expression; I was expecting to find a ')' somewhere but did not see one.");
  }

  #primary(word: Bytes): Predicate {
    const { tool } = this.search;
    if (!startsExpression(word)) {
      const message = `paths must precede expression: \`${word}'`;
      if (!tool.process.files.find(word)) throw new ToolError(message, undefined, STRAY);
      tool.warn(message);
      throw new ToolError(`possible unquoted pattern after predicate \`${this.#lastPrimary}'?`, undefined, STRAY);
    }
    if (UNSUPPORTED.test(word)) throw new ToolError(`predicate \`${word}' is not supported in Shellscope`);
    const primary = PRIMARIES.get(word.replace(/^-newer[aBcm][aBcmt]$/, '-newer'));
    if (!primary) throw new ToolError(`unknown predicate \`${word}'`);
    this.#lastPrimary = word;
    return primary(this.search, word);
  }
}

export function parseExpression(search: Search): Predicate {
  const expression = new Parser(search).parse();
  return search.hasAction
    ? expression
    : chain(search, [expression, (ACTIONS['-print'] as Primary)(search, '-print')], false);
}
