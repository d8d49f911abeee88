import { after, type Eventually, later } from '../../kernel/task.ts';
import type { Parameter, ParameterOperator } from '../../syntax/tree.ts';
import type { Bytes } from '../../text/bytes.ts';
import type { Expansion, ParameterTrace, Piece, WordTrace } from '../../trace/events.ts';
import { assign, assignSubscripted, convert } from '../../variables/assign.ts';
import { AssignmentError, ShellError } from '../../variables/errors.ts';
import { CASE, INTEGER } from '../../variables/variable.ts';
import { type Environment, fail } from '../environment.ts';
import { type Context, compileParts, gather, type Part } from '../parts.ts';
import { Items, joinPieces, piece, type Yield } from '../pieces.ts';
import { isVariableName, readScalar } from '../value.ts';
import { constantPieces, constantTrace, openTrace } from '../word.ts';
import type { Operator, Subject } from './parameter.ts';

function assignDefault(env: Environment, { name, subscript }: Subject, text: Bytes): Bytes {
  if (name === '') fail(env, { kind: 'bad-indirection', name, value: undefined });
  if (!isVariableName(name)) fail(env, { kind: 'unassignable-parameter', name });
  try {
    if (subscript === undefined) {
      const variable = assign(env.variables, name, text);
      return (env.has.namerefElements ? readScalar(env, name) : variable.text) ?? text;
    }
    const { flags } = assignSubscripted(env.variables, name, subscript, text);
    return flags & (INTEGER | CASE) ? convert(env.variables, flags, text) : text;
  } catch (error) {
    throw error instanceof AssignmentError ? new ShellError(env.has.fatalAssignmentErrors, 2) : error;
  }
}

type Default = Extract<ParameterOperator, { type: 'default' }>;

interface Plan {
  readonly part: Parameter;
  readonly operator: Default;
  readonly context: Context;
  /** The word may become several. */
  readonly fields: boolean;
  readonly parts: Part[];
}

function isMissing(env: Environment, value: Items, { colon }: Default, indirect: boolean, quoted: boolean): boolean {
  const { values, star } = value;
  if (env.has.ashParameters) return colon && values.length <= 1 && value.join(env) === '';
  if (!colon || values.length === 0 || (indirect && quoted)) return values.length === 0;
  return (
    (env.has.emptyElementIsNull || typeof value.source !== 'object') &&
    values.every((item) => item === '') &&
    (values.length === 1 || (star && quoted && env.separators.first === ''))
  );
}

function expandWord(
  env: Environment,
  { part, operator, context, fields, parts }: Plan,
  trace: ParameterTrace | undefined,
): Eventually<Piece[]> {
  const apart = fields || (operator.symbol === '=' && context.fields && env.has.assignedDefaultKeepsFields);
  if (!trace) return gather(env, parts, apart, undefined);
  const expansions: Expansion[] = [];
  const inner = openTrace('default', operator.word, expansions);
  trace.operands.push(inner);
  return after(gather(env, parts, apart, expansions), (pieces) => {
    inner.pieces = pieces;
    inner.fields = [joinPieces(pieces)];
    // In the outer word, all of it came from this parameter.
    return pieces.map((next) => piece(next.text, next.quoted, next.splittable, part, next.breaks));
  });
}

function use(pieces: Piece[], env: Environment, { symbol, colon, word }: Default, subject: Subject): Yield {
  if (symbol === '=') {
    const assigned = assignDefault(
      env,
      subject,
      joinPieces(pieces.map((next) => (next.breaks ? { ...next, text: ` ${next.text}` } : next))),
    );
    return env.has.assignedDefaultKeepsFields && pieces.length > 0 ? pieces : assigned;
  }
  if (symbol !== '?') return pieces.length > 0 ? pieces : '';
  const text = word.text === '' ? undefined : joinPieces(pieces);
  return fail(env, { kind: 'required-parameter', label: subject.label, colon, text }, true);
}

/** What the operator does when it uses its word. */
function compileWord(part: Parameter, operator: Default, context: Context): Operator {
  const { symbol, word } = operator;
  const { quoted } = context;
  const fields = context.fields && (symbol === '-' || symbol === '+');
  const tilde = context.tilde === 'value' ? 'value' : 'start';
  const parts = compileParts(word.parts, { word, quoted, tilde, fields, substituted: true });
  // Such a word is quoted and split just as a value would be.
  const [only] = parts;
  const likeValue = parts.length === 1 && only?.quoted === quoted && only.splittable !== quoted;
  const plain = likeValue && (symbol === '-' || symbol === '+') ? only.text : undefined;
  if (plain !== undefined) {
    let shared: WordTrace | undefined;
    return (_env, _value, _subject, trace) => {
      trace?.operands.push((shared ??= constantTrace('default', word, constantPieces(parts), [plain])));
      return plain;
    };
  }
  const plan: Plan = { part, operator, context, fields, parts };
  return (env, _value, subject, trace) => {
    const pieces = expandWord(env, plan, trace);
    return Array.isArray(pieces) ? use(pieces, env, operator, subject) : later(pieces, use, env, operator, subject);
  };
}

/** `${x:-word}`, `${x:=word}`, `${x:?word}` and `${x:+word}`. Without the colon, only an unset `x` is missing. */
export function compileDefault(part: Parameter, operator: Default, context: Context): Operator {
  const alternative = operator.symbol === '+';
  let useWord: Operator | undefined;
  return (env, value, subject, trace) => {
    const missing =
      typeof value === 'object'
        ? isMissing(env, value, operator, part.prefix === 'indirect', context.quoted)
        : value === undefined || (operator.colon && value === '');
    if (trace) trace.taken = missing !== alternative;
    if (missing !== alternative) return (useWord ??= compileWord(part, operator, context))(env, value, subject, trace);
    return alternative && !(value instanceof Items && value.values.length === 0) ? '' : (value ?? '');
  };
}
