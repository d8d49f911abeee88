import { after, type Eventually, isTask, later } from '../../kernel/task.ts';
import type { Word, WordPart } from '../../syntax/tree.ts';
import type { Bytes } from '../../text/bytes.ts';
import type { Integer } from '../../text/integer.ts';
import { shortList } from '../../text/short-list.ts';
import { BriefWord } from '../../trace/brief-word.ts';
import type { ArithmeticTrace, WordTrace } from '../../trace/events.ts';
import { escapeSubscript } from '../../variables/assign.ts';
import type { Environment } from '../environment.ts';
import { compileParts, expandPart, type Part, substitution } from '../parts.ts';
import { joinPieces, toPieces, type Yield } from '../pieces.ts';
import { compileText, type TextExpander } from '../word.ts';
import { type Arithmetic, compiled, evaluate } from './evaluate.ts';
import { HOLE } from './parser.ts';

/** Where the trace of an arithmetic word goes. */
export interface ArithmeticSink {
  operands: WordTrace[];
  arithmetic: ArithmeticTrace[];
}

export type ArithmeticExpander = (env: Environment, sink: ArithmeticSink | undefined) => Eventually<Integer>;

/** What is substituted or quoted inside `[ ]` is escaped, so that evaluating the subscript does not expand it again. */
export function protectSubscripts(parts: Part[]): Part[] {
  if (!parts.some((part) => part.text?.includes('['))) return parts;
  let depth = 0;
  return parts.map((part) => {
    if (part.text !== undefined && !(depth > 0 && part.node.type === 'quoted' && part.node.style !== 'backslash')) {
      depth += part.text.split('[').length - part.text.split(']').length;
      return part;
    }
    if (depth <= 0) return part;
    const protect = (env: Environment, value: Yield): Bytes => escapeSubscript(flatten(env, part, value));
    return substitution(part.node, part.quoted, (env, trace) =>
      after(part.expand(env, trace), (value) => protect(env, value)),
    );
  });
}

function flatten(env: Environment, part: Part, value: Yield): Bytes {
  return typeof value === 'string' ? value : joinPieces(toPieces(env, part, value, false));
}

function arithmeticParts(word: Word): Part[] {
  return protectSubscripts(
    compileParts(word.parts as WordPart[], { word, quoted: true, tilde: 'none', fields: false }),
  );
}

/** The text of an expression after its substitutions. */
export function compileArithmeticText(word: Word): TextExpander {
  return compileText(word, 'arithmetic', arithmeticParts(word));
}

/** `$1 * 2` is parsed once, with a hole for `$1`, provided that a number there would be a token by itself. */
function templateOf(parts: Part[]): Arithmetic | undefined {
  let holes = 0;
  let text = '';
  for (const part of parts) text += part.text ?? String.fromCharCode(HOLE + holes++);
  if (holes > 0 && /[\w#@][^\0-\xff]|[^\0-\xff][\w#@\u0100-\uffff]|\[.*[^\0-\xff]/s.test(text)) return undefined;
  const template = compiled.get(text);
  return template.valid ? template : undefined;
}

/** Expands and evaluates the text of `$(( ))`, `(( ))`, a subscript or an offset. */
export function compileArithmetic(word: Word, plain = false): ArithmeticExpander {
  const parts = arithmeticParts(word);
  let compiledText: TextExpander | undefined;
  const expandText: TextExpander = (env, traces) =>
    (compiledText ??= compileText(word, 'arithmetic', parts))(env, traces);
  const template = plain ? undefined : templateOf(parts);
  if (!template) {
    return (env, sink) => after(expandText(env, sink?.operands), (text) => evaluate(env, text, sink?.arithmetic));
  }
  const substitutions = parts.filter((part) => part.text === undefined);

  if (substitutions.length === 0) {
    const { run } = template;
    return (env, sink) =>
      sink ? evaluate(env, expandText(env, sink.operands) as Bytes, sink.arithmetic, template) : run(env);
  }

  const traced = (env: Environment, { operands, arithmetic }: ArithmeticSink): Eventually<Integer> => {
    const text = expandText(env, operands);
    if (typeof text !== 'string') return later(text, evaluateLater, env, arithmetic);
    const brief = operands[operands.length - 1];
    const filled = brief instanceof BriefWord && !brief.spelled && fillAll(template, brief.results, 2);
    return evaluate(env, text, arithmetic, filled ? template : undefined);
  };
  const resume = (value: Yield, env: Environment, values: Bytes[], index: number): Eventually<Integer> => {
    values[index] = flatten(env, substitutions[index] as Part, value);
    return proceed(env, values, index + 1);
  };
  const fromText = (env: Environment, values: Bytes[]): Integer =>
    evaluate(env, parts.map((part) => part.text ?? values.shift()).join(''));
  const proceed = (env: Environment, values: Bytes[], from: number): Eventually<Integer> => {
    for (let index = from; index < substitutions.length; index++) {
      const part = substitutions[index] as Part;
      const value = expandPart(env, part, undefined);
      if (typeof value !== 'string' && isTask(value)) return later(value, resume, env, values, index);
      values[index] = flatten(env, part, value);
    }
    return fillAll(template, values, 1) ? template.runFilled(env) : fromText(env, values);
  };
  if (substitutions.length > 1) return (env, sink) => (sink ? traced(env, sink) : proceed(env, shortList(), 0));

  // One hole is the commonest case, and nothing can run between filling it and using it.
  const only = substitutions[0] as Part;
  return (env, sink) => {
    if (sink) return traced(env, sink);
    const value = expandPart(env, only, undefined);
    if (typeof value === 'string' && template.fill(0, value)) return template.runFilled(env);
    return isTask(value) ? later(value, resume, env, [], 0) : resume(value, env, [], 0);
  };
}

/** Fills the holes from every `stride`th value. Gives false if one of them is not a plain number. */
function fillAll(template: Arithmetic, values: readonly unknown[], stride: number): boolean {
  for (let hole = 0; hole * stride < values.length; hole++) {
    if (!template.fill(hole, values[hole * stride] as Bytes)) return false;
  }
  return true;
}

function evaluateLater(text: Bytes, env: Environment, traces: ArithmeticTrace[]): Integer {
  return evaluate(env, text, traces);
}
