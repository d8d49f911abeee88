import type { ParameterOperator } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { ParameterTrace, WordRole } from '../../engine/trace/events.ts';
import { code, count, type Sentence, say, value } from '../sentence.ts';
import { arithmeticFacts } from './arithmetic.ts';
import { arrow, fact, LISTED, marked, remark, text } from './items.ts';
import type { Fact, Item } from './model.ts';

const TRANSFORMS = new Map([
  ['Q', 'quotes the value, so that the shell would read it back as one word'],
  ['E', 'turns backslash escapes into the characters that they stand for'],
  ['P', 'expands the value as if it were a prompt'],
  ['A', 'gives a command that would make the variable again'],
  ['a', "gives the letters of the variable's attributes"],
  ['U', 'makes every letter upper case'],
  ['u', 'makes the first character upper case'],
  ['L', 'makes every letter lower case'],
  ['K', 'lists keys and values, quoted for reuse'],
  ['k', 'lists keys and values as separate words'],
]);

function operand({ operands }: ParameterTrace, role: WordRole): Bytes | undefined {
  return operands.find((word) => word.role === role)?.fields[0];
}

function defaultReason(
  trace: ParameterTrace,
  { symbol, colon }: Extract<ParameterOperator, { type: 'default' }>,
  name: Sentence,
): Sentence {
  const held = trace.value;
  const unset = held === undefined || (typeof held === 'object' && held.length === 0);
  const missing = trace.taken !== (symbol === '+');
  const written = code(`${colon ? ':' : ''}${symbol}`);
  let state = say`${name} has a value`;
  if (unset) state = say`${name} is not set`;
  else if (missing) state = say`${name} is empty, which ${written} counts as missing`;
  else if (held === '')
    state = say`${name} is empty but set, and ${written} without a colon only asks whether it is set`;
  if (symbol === '+')
    return say`${state}, so ${trace.taken ? say`the word after ${written} is used` : 'the result is empty'}`;
  if (symbol === '?')
    return say`${state}, so ${trace.taken ? 'this is an error, and the command does not run' : 'there is no error'}`;
  if (!trace.taken) return say`${state}, so the default is not used`;
  return say`${state}, so the default is used${symbol === '=' ? say` and assigned to ${name}` : ''}`;
}

/** What the operator did, as a clause. */
export function operatorReason(trace: ParameterTrace, operator: ParameterOperator, name: Sentence): Sentence {
  if (operator.type === 'default') return defaultReason(trace, operator, name);
  if (operator.type === 'transform')
    return say`${code(`@${operator.letter}`)} ${TRANSFORMS.get(operator.letter) ?? 'is not an operator'}`;
  if (trace.value === undefined) return say`${name} is not set, so the result is empty`;
  const list = typeof trace.value === 'object';
  const subject = list ? say`each element of ${name}` : name;
  if (operator.type === 'substring') {
    const [offset = '0', length] = trace.arithmetic
      .slice(operator.length ? -2 : -1)
      .map(({ result }) => result?.toString());
    const unit = list ? 'element' : 'character';
    const from = offset.startsWith('-')
      ? `${offset.slice(1)} before the end`
      : `position ${offset}${list ? '' : ', counting from 0'}`;
    const written = code(`:${operator.offset.text}${operator.length ? `:${operator.length.text}` : ''}`);
    if (length === '0') return say`${written} asks for no ${unit}s of ${name}`;
    if (length === undefined) return say`${written} keeps the rest of ${name}, from ${from}`;
    if (length.startsWith('-'))
      return say`${written} keeps ${name} from ${from}, and leaves ${count(-Number(length), unit)} off its end`;
    return say`${written} keeps up to ${count(Number(length), unit)} of ${name}, from ${from}`;
  }
  const symbol = code(operator.symbol);
  const written = operand(trace, 'pattern');
  const pattern = written ? code(written) : ['the empty pattern'];
  if (operator.type === 'case') {
    const how =
      operator.symbol[0] === '^' ? 'upper case' : operator.symbol[0] === ',' ? 'lower case' : 'the other case';
    const only = written ? say` that matches ${pattern}` : '';
    const unchanged = trace.value === trace.result ? ', which changes nothing here' : '';
    return say`${symbol} turns ${operator.symbol.length > 1 ? 'every letter' : 'the first character'} of ${subject}${only} to ${how}${unchanged}`;
  }
  const found = trace.matches?.reduce((sum, ranges) => sum + ranges.length, 0) ?? 0;
  const side = operator.symbol.includes('#') ? 'the start of ' : operator.symbol.includes('%') ? 'the end of ' : '';
  if (found === 0)
    return say`${pattern} does not match ${side || 'anything in '}${list ? say`any element of ${name}` : name}, so nothing changes`;
  if (operator.type === 'remove') {
    return say`${symbol} removes the ${operator.symbol.length > 1 ? 'longest' : 'shortest'} match of ${pattern} from ${side}${subject}`;
  }
  // Without `patsub_replacement` the text is expanded as a default is, and `&` is plain.
  const template = operand(trace, 'replacement');
  const replacement = template ?? operand(trace, 'default');
  const ampersand = template?.replace(/\\./gs, '').includes('&')
    ? say`, in which ${code('&')} stands for what matched`
    : '';
  if (!written && replacement) return say`${symbol} puts ${value(replacement)} at ${side}${subject}`;
  const which = operator.symbol === '//' ? 'every match' : side ? 'the match' : 'the first match';
  const where = side ? say`at ${side}${subject}` : say`in ${subject}`;
  return say`${symbol} ${replacement ? 'replaces' : 'removes'} ${which} of ${pattern} ${where}${replacement ? say` with ${value(replacement)}${ampersand}` : ''}`;
}

/** The value, what the operator matched in it, and what came out. */
export function operatorFacts(trace: ParameterTrace, operator: ParameterOperator): Fact[] {
  const { value: held, result, matches } = trace;
  const keeps = operator.type === 'substring';
  const show = (item: Bytes, at: number): Item => {
    const tone = keeps ? ('kept' as const) : ('removed' as const);
    const ranges = matches?.[at] ?? [];
    const caption = ranges.length === 1 && typeof held === 'string' ? (keeps ? 'kept' : 'matched') : undefined;
    return marked(
      item,
      ranges.map((range) => ({ range, tone, caption })),
      keeps ? 'removed' : undefined,
    );
  };
  const facts: Fact[] = [];
  if (typeof held !== 'object') facts.push(fact('Value', held === undefined ? remark('not set') : show(held, 0)));
  else if (held.length === 0) facts.push(fact('Value', remark('no elements')));
  else {
    const mapped = !keeps && operator.type !== 'default' && typeof result === 'object' && result.length === held.length;
    for (const [at, item] of held.slice(0, LISTED).entries()) {
      facts.push(fact(code(itemLabel(trace, at)), show(item, at), mapped ? [arrow(), text(result[at] as Bytes)] : []));
    }
  }
  for (const [role, label] of [
    ['pattern', 'Pattern'],
    ['replacement', 'Replacement'],
  ] as const) {
    const word = operand(trace, role);
    if (word) facts.push(fact(label, text(word)));
  }
  if (operator.type === 'default') {
    const word = operand(trace, 'default');
    const label = operator.symbol === '+' ? 'Alternative' : operator.symbol === '?' ? 'Message' : 'Default';
    facts.push(
      word === undefined
        ? fact(label, text(operator.word.text, 'removed'), remark('not used'))
        : fact(label, text(word), remark('used')),
    );
  }
  if (keeps)
    for (const bound of trace.arithmetic)
      if (bound.names.length > 0) facts.push(...arithmeticFacts(bound).slice(1, -1));
  return facts;
}

export function itemLabel({ keys = 0 }: ParameterTrace, at: number): Bytes {
  return `[${typeof keys === 'number' ? keys + at : (keys[at] ?? at)}]`;
}
