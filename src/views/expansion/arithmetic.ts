import type { ArithmeticTrace } from '../../engine/trace/events.ts';
import { code, listed, type Sentence, say } from '../sentence.ts';
import { arrow, fact, LISTED, remark, text } from './items.ts';
import type { Fact } from './model.ts';

export function arithmeticFacts({ expression, names, result }: ArithmeticTrace): Fact[] {
  const facts = names.slice(0, LISTED).map((entry) => {
    const { name, assigned } = entry;
    const [held, value] = [entry.text?.toString(), `${entry.value ?? ''}`];
    if (assigned) return fact(code(name), remark('is set to'), text(value, 'kept'));
    if (!held)
      return fact(code(name), remark(`is ${held === undefined ? 'not set' : 'empty'}, which counts as`), text('0'));
    if (held === value) return fact(code(name), text(value));
    return fact(code(name), text(held), arrow('is evaluated too'), text(value));
  });
  return [
    fact('Expression', text(expression.trim())),
    ...facts,
    fact('Result', result === undefined ? remark('an error', 'failed') : text(`${result}`, 'kept')),
  ];
}

export function arithmeticReason({ expression, names, result }: ArithmeticTrace): Sentence {
  if (result === undefined) return say`${code(expression.trim())} could not be evaluated`;
  const read = names
    .slice(0, LISTED)
    .filter(({ name, assigned }, at) => !assigned && names.findIndex((next) => next.name === name) === at);
  const given =
    read.length > 0 ? say`with ${listed(read, ({ name, value = '' }) => say`${code(name)} = ${`${value}`}`)}, ` : '';
  return say`${given}${code(expression.trim() || '0')} comes to ${`${result}`}`;
}
