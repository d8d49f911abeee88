import type { Problem } from '../dialect/problems.ts';
import { after, type Eventually, isTask, later } from '../kernel/task.ts';
import { isName } from '../syntax/names.ts';
import type {
  ArithmeticExpansion,
  ArrayLiteral,
  BackquoteSubstitution,
  BadSubstitution,
  CommandSubstitution,
  DoubleQuoted,
  Literal,
  Parameter,
  ProcessSubstitution,
  Word,
  WordPart,
} from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { type Integer, plainNumber } from '../text/integer.ts';
import { intern } from '../text/intern.ts';
import { extended, shortList } from '../text/short-list.ts';
import type { BriefWord } from '../trace/brief-word.ts';
import type { ArithmeticExpansionTrace, Expansion, Piece, SubstitutionTrace } from '../trace/events.ts';
import { ARRAY, DYNAMIC, NAMEREF } from '../variables/variable.ts';
import { compileArithmetic } from './arithmetic/expansion.ts';
import { type Environment, fail } from './environment.ts';
import { compileParameter } from './parameter/parameter.ts';
import { toPieces, type Yield } from './pieces.ts';
import { expandTilde, isolateTildes, type TildeRule } from './tilde.ts';

/** `trace` collects the insides of the word's substitutions. */
export type Expand = (env: Environment, trace: Expansion[] | undefined) => Eventually<Yield>;

/** A compiled part of a word. */
export interface Part {
  readonly node: WordPart;
  readonly quoted: boolean;
  readonly splittable: boolean;
  /** Its value, if that never changes. */
  readonly text: Bytes | undefined;
  /** Its name, if it is a plain `$name`, or its position, if it is a plain `$1`. */
  readonly variable: Bytes | number | undefined;
  /** Absent for a constant. A parameter is compiled when it first needs more than `expandPart` does by itself. */
  expand: Expand | Context | undefined;
}

export interface Context {
  /** The word that messages quote. */
  word: Word;
  quoted: boolean;
  tilde: TildeRule;
  /** The word may become several, so a list stays a list. */
  fields: boolean;
  /** Literal text is split too, as in `${x:-a b}`. */
  substituted?: boolean | undefined;
  /** The same double quotes also hold `$@` or `${a[@]}`. */
  besideList?: boolean | undefined;
  hereDocument?: boolean | undefined;
  /** An assignment that is an argument of `declare` or its kin. */
  declaration?: boolean | undefined;
}

function constant(node: WordPart, text: Bytes, quoted: boolean, splittable = false): Part {
  return { node, quoted, splittable, text, variable: undefined, expand: undefined };
}

export function substitution(
  node: WordPart,
  quoted: boolean,
  expand: Part['expand'],
  variable?: Part['variable'],
): Part {
  return { node, quoted, splittable: !quoted, text: undefined, variable, expand };
}

/** Expands one part of a word without a short cut. */
export function valueOfPart(env: Environment, part: Part, trace: Expansion[] | undefined): Eventually<Yield> {
  let { expand } = part;
  if (typeof expand === 'object') expand = part.expand = compileParameter(part.node as Parameter, expand);
  return expand ? expand(env, trace) : (part.text as Bytes);
}

function tilde(node: Literal, inArgument: boolean): Part {
  return substitution(node, true, (env, trace) => {
    const result = inArgument && !env.has.tildeInArguments ? undefined : expandTilde(env, node.text);
    if (result !== undefined) trace?.push({ type: 'tilde', part: node, result });
    return result ?? node.text;
  });
}

function openSubstitution(type: 'command' | 'process', part: WordPart, trace: Expansion[]): SubstitutionTrace {
  const entry = { type, part, pid: undefined, result: '', trimmedNewlines: 0, status: undefined };
  trace.push(entry);
  return entry;
}

function plainName({ name, prefix, subscript, operator }: Parameter): Part['variable'] {
  if (prefix || subscript || operator) return undefined;
  return isName(name) ? intern(name) : plainNumber(name) > 0 ? plainNumber(name) : undefined;
}

function mayBeList(node: WordPart): node is Parameter {
  if (node.type !== 'parameter') return false;
  return node.name === '@' || node.subscript?.text === '@' || node.prefix === 'indirect' || node.prefix === 'names@';
}

function isList(node: WordPart): boolean {
  if (!mayBeList(node) || node.prefix === 'indirect' || node.prefix === 'length') return false;
  return !(node.operator?.type === 'default' && node.operator.symbol === '+');
}

/** Quotes around an empty `$@` and nothing else make no word: `"$empty$@"` vanishes. */
function quotedList(node: DoubleQuoted, parts: Part[]): Part {
  const scalars = parts.length;
  return substitution(node, true, (env, trace) =>
    after(gather(env, parts, true, trace), (pieces) =>
      pieces.length < scalars && pieces.every((next) => next.text === '' && !next.breaks && !isList(next.part))
        ? []
        : pieces,
    ),
  );
}

/** As an argument of `eval` or `alias`, `a=(1 2)` is one ordinary word. */
function spelledOut({ elements, start, end }: ArrayLiteral): WordPart[] {
  const literal = (text: Bytes): WordPart => ({ type: 'quoted', style: 'single', text, start, end });
  return [
    literal('('),
    ...elements.flatMap(({ word }, index) => [literal(index ? ' ' : ''), ...word.parts]),
    literal(')'),
  ];
}

function compileLiteral(node: Literal, context: Context, first: boolean, last: boolean): Part | Part[] {
  const { quoted, tilde: rule, substituted } = context;
  if (quoted || rule === 'none' || !node.text.includes('~'))
    return constant(node, node.text, quoted, !quoted && substituted);
  return compileTildes(node, rule, context, first, last);
}

function compileTildes(
  node: Literal,
  rule: Exclude<TildeRule, 'none'>,
  { substituted, declaration }: Context,
  first: boolean,
  last: boolean,
): Part[] {
  return isolateTildes(node, rule, first, last).map((run) =>
    // No user has a name like `~a*`, so it stays a pattern.
    run.tilde && !/[*?[]/.test(run.node.text)
      ? tilde(run.node, rule === 'assignment' && !declaration)
      : constant(run.node, run.node.text, false, substituted),
  );
}

function compileDoubleQuoted(node: DoubleQuoted, context: Context): Part | Part[] {
  const { word, tilde, fields, substituted, hereDocument, declaration } = context;
  const besideList = node.parts.some(isList);
  const inside = { word, quoted: true, tilde, fields, substituted, besideList, hereDocument, declaration };
  const parts = compileParts(node.parts, inside);
  if (parts.length === 0) return constant(node, '', true);
  const vanishes = fields && node.parts.some(mayBeList) && parts.every((part) => !part.text);
  return vanishes && parts.length > 1 ? quotedList(node, parts) : parts;
}

export function openArithmetic(part: ArithmeticExpansion, trace: Expansion[]): ArithmeticExpansionTrace {
  const entry: ArithmeticExpansionTrace = { type: 'arithmetic', part, operands: shortList(), arithmetic: shortList() };
  trace.push(entry);
  return entry;
}

function compileArithmeticExpansion(node: ArithmeticExpansion): Expand {
  const evaluate = compileArithmetic(node.expression, node.plain);
  return (env, trace) => {
    const value = evaluate(env, trace && openArithmetic(node, trace));
    return typeof value === 'object' ? after(value, String) : `${value}`;
  };
}

function compileRefusal(node: BadSubstitution, word: Word): Expand {
  return (env) => fail(env, badSubstitution(word, node), env.has.fatalExpansionErrors);
}

function compileCommands(node: CommandSubstitution | BackquoteSubstitution | ProcessSubstitution): Expand {
  return node.type === 'process-substitution'
    ? (env, trace) => env.substituteProcess(node, trace && openSubstitution('process', node, trace))
    : (env, trace) => env.substituteCommand(node, trace && openSubstitution('command', node, trace));
}

function compilePart(node: WordPart, context: Context, first: boolean, last: boolean): Part | Part[] {
  const { quoted } = context;
  switch (node.type) {
    case 'literal':
      return compileLiteral(node, context, first, last);
    case 'quoted':
      return constant(node, node.text, true);
    case 'double-quoted':
      return compileDoubleQuoted(node, context);
    case 'parameter':
      return substitution(node, quoted, context, plainName(node));
    case 'bad-substitution':
      return substitution(node, quoted, compileRefusal(node, context.word));
    case 'command-substitution':
    case 'backquote-substitution':
    case 'process-substitution':
      return substitution(node, quoted || node.type === 'process-substitution', compileCommands(node));
    case 'arithmetic-expansion':
      return substitution(node, quoted, compileArithmeticExpansion(node));
    case 'array-literal':
      return compileParts(spelledOut(node), context);
  }
}

/** Bash quotes the double-quoted string that holds a bad substitution, or else the whole word. */
export function badSubstitution(word: Word, node: Parameter | BadSubstitution): Problem {
  const quotes = word.parts.find((part) => part.type === 'double-quoted' && part.parts.includes(node));
  const around = quotes ? word.text.slice(quotes.start - word.start + 1, quotes.end - word.start - 1) : word.text;
  return { kind: 'bad-substitution', text: node.text, word: around };
}

export function compileParts(nodes: readonly WordPart[], context: Context): Part[] {
  let parts: Part[] | undefined;
  for (let index = 0; index < nodes.length; index++) {
    const made = compilePart(nodes[index] as WordPart, context, index === 0, index === nodes.length - 1);
    if (Array.isArray(made)) for (const part of made) parts = extended(parts, part);
    else parts = extended(parts, made);
  }
  return parts ?? [];
}

/** Expands one part of a word. Constants and scalar variables are most of them, and need no call. */
export function expandPart(env: Environment, part: Part, brief: BriefWord | undefined): Eventually<Yield> {
  if (part.text !== undefined) return part.text;
  const { variable: name } = part;
  const { variables } = env;
  if (typeof name === 'string') {
    const variable = variables.find(name);
    if (variable !== undefined && variable.value !== undefined && !(variable.flags & (NAMEREF | DYNAMIC | ARRAY))) {
      const { value } = variable;
      const text = typeof value === 'string' ? value : `${value as Integer}`;
      brief?.add(text, variable.scope.id);
      return text;
    }
  } else if (name !== undefined && name <= variables.positionalCount) {
    const text = variables.positional[variables.shifted + name - 1] as Bytes;
    brief?.add(text, variables.local.id);
    return text;
  }
  if (!brief) return valueOfPart(env, part, undefined);
  const value = valueOfPart(env, part, (brief.insides ??= shortList()));
  if (typeof value === 'string') brief.add(value, undefined);
  return value;
}

function gatherRest(
  value: Yield,
  env: Environment,
  parts: readonly Part[],
  fields: boolean,
  trace: Expansion[] | undefined,
  pieces: Piece[],
  index: number,
): Eventually<Piece[]> {
  return gather(env, parts, fields, trace, pieces, index, value);
}

/** Expands parts from left to right into pieces. */
export function gather(
  env: Environment,
  parts: readonly Part[],
  fields: boolean,
  trace: Expansion[] | undefined,
  pieces: Piece[] = [],
  from = 0,
  begun?: Eventually<Yield>,
): Eventually<Piece[]> {
  for (let index = from; index < parts.length; index++) {
    const part = parts[index] as Part;
    const value = index === from && begun !== undefined ? begun : valueOfPart(env, part, trace);
    if (isTask(value)) return later(value, gatherRest, env, parts, fields, trace, pieces, index);
    toPieces(env, part, value, fields, pieces);
  }
  return pieces;
}
