import { after, type Eventually, isTask, later } from '../../kernel/task.ts';
import type { Word, WordPart } from '../../syntax/tree.ts';
import type { Bytes } from '../../text/bytes.ts';
import type { Integer } from '../../text/integer.ts';
import { extended, shortList } from '../../text/short-list.ts';
import { BriefWord } from '../../trace/brief-word.ts';
import type { ArithmeticTrace, WordTrace } from '../../trace/events.ts';
import { escapeSubscript } from '../../variables/assign.ts';
import type { Environment } from '../environment.ts';
import { compileParts, expandPart, type Part, substitution, valueOfPart } from '../parts.ts';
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

const NO_PARTS: Part[] = [];

/** What is substituted or quoted inside `[ ]` is escaped, so that evaluating the subscript does not expand it again. */
export function protectSubscripts(parts: Part[]): Part[] {
  for (const { text } of parts) if (text?.includes('[')) return protectInside(parts);
  return parts;
}

function protectInside(parts: Part[]): Part[] {
  let depth = 0;
  return parts.map((part) => {
    if (part.text !== undefined && !(depth > 0 && part.node.type === 'quoted' && part.node.style !== 'backslash')) {
      depth += part.text.split('[').length - part.text.split(']').length;
      return part;
    }
    if (depth <= 0) return part;
    const protect = (env: Environment, value: Yield): Bytes => escapeSubscript(flatten(env, part, value));
    return substitution(part.node, part.quoted, (env, trace) =>
      after(valueOfPart(env, part, trace), (value) => protect(env, value)),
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

/** The text of `$(( ))`, `(( ))`, a subscript or an offset. */
class ArithmeticWord {
  readonly parts: Part[];
  readonly template: Arithmetic | undefined;
  readonly substitutions: Part[];
  private expandText: TextExpander | undefined = undefined;

  constructor(
    private readonly word: Word,
    plain: boolean,
  ) {
    this.parts = arithmeticParts(word);
    this.template = plain ? undefined : templateOf(this.parts);
    let substitutions: Part[] | undefined;
    for (const part of this.parts) if (part.text === undefined) substitutions = extended(substitutions, part);
    this.substitutions = substitutions ?? NO_PARTS;
  }

  /** Makes the whole text first, which the trace shows. */
  throughText(env: Environment, sink: ArithmeticSink | undefined): Eventually<Integer> {
    const { template } = this;
    const text = (this.expandText ??= compileText(this.word, 'arithmetic', this.parts))(env, sink?.operands);
    if (typeof text !== 'string') return later(text, evaluateLater, env, sink?.arithmetic);
    if (!sink || !template) return evaluate(env, text, sink?.arithmetic);
    if (this.substitutions.length === 0) return evaluate(env, text, sink.arithmetic, template);
    const brief = sink.operands[sink.operands.length - 1];
    const filled = brief instanceof BriefWord && !brief.spelled && fillAll(template, brief.results, 2);
    return evaluate(env, text, sink.arithmetic, filled ? template : undefined);
  }

  /** Expands the substitutions from the one at `from` on, and runs the template with them if it can. */
  throughTemplate(env: Environment, template: Arithmetic, values: Bytes[], from: number): Eventually<Integer> {
    const { substitutions } = this;
    for (let index = from; index < substitutions.length; index++) {
      const part = substitutions[index] as Part;
      const value = expandPart(env, part, undefined);
      if (typeof value !== 'string' && isTask(value)) return later(value, resume, this, env, values, index);
      values.push(flatten(env, part, value));
    }
    if (fillAll(template, values, 1)) return template.runFilled(env);
    let text = '';
    for (const part of this.parts) text += part.text ?? values.shift();
    return evaluate(env, text);
  }
}

function resume(
  value: Yield,
  word: ArithmeticWord,
  env: Environment,
  values: Bytes[],
  index: number,
): Eventually<Integer> {
  values.push(flatten(env, word.substitutions[index] as Part, value));
  return word.throughTemplate(env, word.template as Arithmetic, values, index + 1);
}

/** Expands and evaluates the text of `$(( ))`, `(( ))`, a subscript or an offset. */
export function compileArithmetic(written: Word, plain = false): ArithmeticExpander {
  const word = new ArithmeticWord(written, plain);
  return (env, sink) => {
    const { template } = word;
    if (sink || !template) return word.throughText(env, sink);
    const { substitutions } = word;
    if (substitutions.length === 0) return template.run(env);
    if (substitutions.length > 1) return word.throughTemplate(env, template, shortList(), 0);
    // One hole is the commonest case, and nothing can run between filling it and using it.
    const value = expandPart(env, substitutions[0] as Part, undefined);
    if (typeof value === 'string' && template.fill(0, value)) return template.runFilled(env);
    return isTask(value) ? later(value, resume, word, env, [], 0) : resume(value, word, env, [], 0);
  };
}

/** Fills the holes from every `stride`th value. Gives false if one of them is not a plain number. */
function fillAll(template: Arithmetic, values: readonly unknown[], stride: number): boolean {
  for (let hole = 0; hole * stride < values.length; hole++) {
    if (!template.fill(hole, values[hole * stride] as Bytes)) return false;
  }
  return true;
}

function evaluateLater(text: Bytes, env: Environment, traces: ArithmeticTrace[] | undefined): Integer {
  return evaluate(env, text, traces);
}
