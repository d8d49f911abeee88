import { checkLimit } from '../../../../limits.ts';
import type { Regex } from '../../../../pattern/regex.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import type { Expression, Node } from '../grammar/tree.ts';
import { type Cell, keyOfText } from '../runtime/array.ts';
import type { Key } from '../runtime/array-order.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { isTrue, RegexValue, toNumber, type Value } from '../values.ts';
import type { Flow } from './flow.ts';
import { NUMERIC_BUILTINS, TEXT_BUILTINS } from './library/catalog.ts';
import { arithmetic, comparison, operation, outcomes } from './operators.ts';
import { Places } from './places.ts';

type Type = 'number' | 'text' | 'truth' | 'value';

/** What an expression is known to give before it runs. */
function typeOf(node: Expression): Type {
  switch (node.kind) {
    case 'constant':
      return typeof node.value === 'number' ? 'number' : 'text';
    case 'regex':
      return node.typed ? 'value' : 'truth';
    case 'group':
      return typeOf(node.operands[0]);
    case 'negate':
    case 'plus':
    case 'arithmetic':
    case 'increment':
      return 'number';
    case 'assignment':
      return node.operator ? 'number' : 'value';
    case 'list':
    case 'concatenation':
      return 'text';
    case 'not':
    case 'in':
    case 'comparison':
    case 'match':
    case 'and':
    case 'or':
      return 'truth';
    case 'builtin':
      return node.name in TEXT_BUILTINS ? 'text' : 'number';
    default:
      return 'value';
  }
}

/**
 * Compiles expressions to plain closures, each for the type that its user wants, so that few values are converted or
 * boxed. Whatever could suspend the program has been taken out before; see `Lowering`.
 */
export class Expressions {
  readonly places = new Places(this);

  constructor(
    readonly runtime: Runtime,
    readonly flow: Flow,
  ) {}

  value(node: Expression): () => Value {
    const type = typeOf(node);
    if (type !== 'value') return type === 'text' ? this.text(node) : this.number(node);
    const { places } = this;
    switch (node.kind) {
      case 'regex': {
        const value = new RegexValue(node.source);
        return () => value;
      }
      case 'group':
        return this.value(node.operands[0]);
      case 'field': {
        const { record } = this.runtime;
        const index = places.fieldIndex(node as Node<'field'>);
        return () => record.field(index());
      }
      case 'conditional': {
        const test = this.truth(node.operands[0]);
        const consequent = this.value(node.operands[1]);
        const alternative = this.value(node.operands[2]);
        return () => (test() ? consequent() : alternative());
      }
      case 'assignment': {
        const source = this.value(node.operands[0]);
        const locate = places.locate(node.operands[1]);
        const write = places.writer(node.operands[1]);
        return () => {
          const value = source();
          write(locate(), value);
          return value;
        };
      }
      default:
        return this.#content(node);
    }
  }

  #content(node: Expression): () => Value {
    const { places } = this;
    const { machine } = this.runtime;
    const read = places.reader(node);
    const fixed = places.fixed(node);
    const slot = places.slotOf(node);
    if (fixed) {
      return () => {
        const { content } = fixed;
        return typeof content === 'object' ? read(fixed) : content;
      };
    }
    if (slot >= 0) {
      return () => {
        const cell = machine.frame[slot] as Cell;
        return typeof cell.content === 'object' ? read(cell) : cell.content;
      };
    }
    const locate = places.locate(node);
    return () => {
      const place = locate();
      return typeof place.content === 'object' ? read(place) : place.content;
    };
  }

  number(node: Expression): () => number {
    const type = typeOf(node);
    if (type === 'truth') {
      const test = this.truth(node);
      return () => (test() ? 1 : 0);
    }
    if (type === 'number') return this.#computed(node);
    if (node.kind === 'field') {
      const { record } = this.runtime;
      const index = this.places.fieldIndex(node as Node<'field'>);
      return () => record.fieldNumber(index());
    }
    const value = this.value(node);
    const fixed = this.places.fixed(node);
    if (!fixed) return () => toNumber(value());
    return () => {
      const { content } = fixed;
      return typeof content === 'number' ? content : toNumber(value());
    };
  }

  #computed(node: Expression): () => number {
    switch (node.kind) {
      case 'constant': {
        const value = node.value as number;
        return () => value;
      }
      case 'negate': {
        const operand = this.number(node.operands[0]);
        return () => -operand();
      }
      case 'arithmetic':
        return arithmetic(node.operator, this.number(node.operands[0]), this.number(node.operands[1]));
      case 'increment':
        return this.#increment(node);
      case 'assignment':
        return this.#update(node);
      case 'builtin':
        return NUMERIC_BUILTINS[node.name as keyof typeof NUMERIC_BUILTINS](this, node.operands);
      default:
        return this.number(node.operands[0] as Expression);
    }
  }

  #increment({ step, postfix, operands: [target] }: Node<'increment'>): () => number {
    const locate = this.places.locate(target);
    const read = this.places.reader(target);
    return () => {
      const place = locate();
      const { content } = place;
      const old = typeof content === 'number' ? content : toNumber(read(place));
      place.content = old + step;
      return postfix ? old : old + step;
    };
  }

  #update({ operator = '+', operands: [source, target] }: Node<'assignment'>): () => number {
    const operand = this.number(source);
    const locate = this.places.locate(target);
    const read = this.places.reader(target);
    const operate = operation(operator, `${operator}=`);
    return () => {
      const right = operand();
      const place = locate();
      const { content } = place;
      const left = typeof content === 'number' ? content : toNumber(read(place));
      const result = operator === '+' ? left + right : operate(left, right);
      place.content = result;
      return result;
    };
  }

  text(node: Expression): () => Bytes {
    const { settings, record } = this.runtime;
    if (node.kind === 'field') {
      const index = this.places.fieldIndex(node as Node<'field'>);
      return () => record.fieldText(index());
    }
    if (typeOf(node) !== 'text') {
      const value = this.value(node);
      return () => settings.text(value());
    }
    if (node.kind === 'constant') {
      const value = node.value as Bytes;
      return () => value;
    }
    if (node.kind === 'builtin') return TEXT_BUILTINS[node.name as keyof typeof TEXT_BUILTINS](this, node.operands);
    const [first, ...rest] = node.operands.map((operand) => this.text(operand)) as [() => Bytes, ...(() => Bytes)[]];
    const isList = node.kind === 'list';
    return () => {
      let text = first();
      for (const next of rest) {
        text += isList ? settings.subscriptSeparator + next() : next();
        checkLimit('string size', text.length);
      }
      return text;
    };
  }

  key(node: Expression): () => Key {
    const { settings, machine } = this.runtime;
    if (node.kind !== 'field' && typeOf(node) !== 'text') {
      const value = this.value(node);
      return () => settings.key(value());
    }
    const text = this.text(node);
    return () => {
      const key = text();
      if (key.length > 4096) machine.charge(key.length);
      return keyOfText(key);
    };
  }

  regex(node: Expression): () => Regex {
    const { settings } = this.runtime;
    if (node.kind === 'group' && node.operands[0].kind === 'regex') return this.regex(node.operands[0]);
    if (node.kind !== 'regex') {
      const source = this.text(node);
      return () => settings.regex(source());
    }
    let exact: Regex | undefined;
    return () => (settings.ignoreCase ? settings.regex(node.source) : (exact ??= settings.regex(node.source)));
  }

  truth(node: Expression): () => boolean {
    if (typeOf(node) !== 'truth') {
      const value = this.value(node);
      return () => isTrue(value());
    }
    switch (node.kind) {
      case 'regex': {
        const { record } = this.runtime;
        const regex = this.regex(node);
        return () => regex().test(record.text);
      }
      case 'match': {
        const subject = this.text(node.operands[0]);
        const regex = this.regex(node.operands[1]);
        return () => {
          const text = subject();
          return regex().test(text);
        };
      }
      case 'in': {
        const subscript = this.key(node.operands[0]);
        const array = this.places.array(node.operands[1]);
        return () => {
          const key = subscript();
          return array().elements.has(key);
        };
      }
      case 'comparison':
        return this.#comparison(node);
      case 'and':
      case 'or': {
        const left = this.truth(node.operands[0]);
        const right = this.truth(node.operands[1]);
        return node.kind === 'and' ? () => left() && right() : () => left() || right();
      }
      default: {
        const operand = this.truth(node.operands[0] as Expression);
        return node.kind === 'not' ? () => !operand() : operand;
      }
    }
  }

  #comparison({ operator, operands }: Node<'comparison'>): () => boolean {
    const { settings } = this.runtime;
    const types = operands.map(typeOf);
    if (types.every((type) => type === 'number')) {
      return comparison(operator, this.number(operands[0]), this.number(operands[1]));
    }
    const [left, right] = operands.map((operand) =>
      types.includes('text') ? this.text(operand) : this.value(operand),
    ) as [() => Value, () => Value];
    const [less, equal, greater, unordered] = outcomes(operator);
    return () => {
      const first = left();
      const second = right();
      if (typeof first === 'number' && typeof second === 'number') {
        return first < second ? less : first > second ? greater : first === second ? equal : unordered;
      }
      const sign = settings.compare(first, second);
      return sign < 0 ? less : sign > 0 ? greater : sign === 0 ? equal : unordered;
    };
  }
}
