import type { Eventually } from '../kernel/task.ts';
import { arithmeticQuoting } from '../syntax/compound.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { parseFragment } from '../syntax/fragment.ts';
import type { Fragment, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { Memo } from '../text/memo.ts';
import type { Key } from '../variables/arrays.ts';
import { ShellError } from '../variables/errors.ts';
import { evaluate, hasExpansions, inSubscript } from './arithmetic/evaluate.ts';
import { type ArithmeticExpander, type ArithmeticSink, compileArithmetic } from './arithmetic/expansion.ts';
import type { Environment } from './environment.ts';
import { compileText, type TextExpander } from './word.ts';

/** Gives a key for an associative array and an index for any other. */
export type SubscriptExpander = (
  env: Environment,
  associative: boolean,
  sink: ArithmeticSink | undefined,
) => Eventually<Key>;

/** Runs a parser on text that is only parsed when it is used. A syntax error then abandons the command line. */
export function parseLate<T>(env: Environment, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    env.reportSyntaxError(error);
    throw new ShellError();
  }
}

export function wordOf(env: Environment, fragment: Fragment, mode: Parameters<typeof parseFragment>[1]): Word {
  return parseLate(env, () => parseFragment(fragment, mode, env.parserOptions));
}

/** Text that was made at run time, and so has no place in a source. */
export function fragmentOf(text: Bytes, line = 1): Fragment {
  return { text, start: 0, end: text.length, line };
}

export function compileSubscript(fragment: Fragment): SubscriptExpander {
  let key: TextExpander | undefined;
  let index: ArithmeticExpander | undefined;
  return (env, associative, sink) => {
    if (associative) {
      key ??= compileText(wordOf(env, fragment, 'word'), 'subscript');
      return key(env, sink?.operands);
    }
    index ??= compileArithmetic(wordOf(env, fragment, arithmeticQuoting(env.has)));
    return inSubscript(env, index, sink);
  };
}

/** The shells read a subscript in two ways, so the key starts with one letter for the way. */
const compiled = new Memo((key) => compileSubscript(fragmentOf(key.slice(1))));

/** For a subscript that came as text. */
export function expandSubscript(env: Environment, text: Bytes, associative: boolean): Key {
  if (hasExpansions(text))
    return env.complete(compiled.get(arithmeticQuoting(env.has)[0] + text)(env, associative, undefined));
  return associative ? text : inSubscript(env, evaluate, text);
}
