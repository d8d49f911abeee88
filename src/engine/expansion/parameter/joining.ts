import { after } from '../../kernel/task.ts';
import type { Parameter } from '../../syntax/tree.ts';
import type { Bytes } from '../../text/bytes.ts';
import type { Context } from '../parts.ts';
import { Items, joinBounded, type Yield } from '../pieces.ts';
import type { Operator } from './parameter.ts';

/** `first` is the first character of IFS. `array` is false for the positional parameters. */
type Joining = (items: Items, first: Bytes, array: boolean) => Yield;

const withSpaces = ({ values }: Items): Bytes => joinBounded(values, ' ');

function joiningFor({ name, subscript, operator, prefix }: Parameter, context: Context): Joining | undefined {
  const { fields, quoted, besideList, hereDocument } = context;
  if (!subscript && name !== '@' && name !== '*' && !prefix) return undefined;
  // `$*` in a here-document has spaces.
  if (hereDocument) return name === '*' && !operator ? withSpaces : undefined;
  // `IFS=; local x=$*` has spaces.
  if (context.declaration && !quoted && !operator && (prefix ? prefix === 'keys' : name === '*'))
    return (items, first) => (first ? items : withSpaces(items));
  if (operator ? operator.type === 'default' : prefix !== 'keys') return undefined;
  // `"$@${a[*]#x}"` has a word for each element of `a`.
  if (fields && besideList) return (items, first) => (first ? new Items(items.values, false) : items);
  // `IFS=; echo ${a[@]#x}` is one word.
  if (fields && !quoted && operator?.type === 'remove')
    return (items, first, array) => (array && !first ? withSpaces(items) : items);
  // `IFS=,; x="${a[@]#x}"` has commas.
  const joinsEarly = !fields && (quoted || operator?.type === 'remove' || operator?.type === 'transform');
  return joinsEarly ? (items, first) => (first ? new Items(items.values, true) : items) : undefined;
}

/** Bash joins what an operator makes of a list, and only later decides where to split. In a few places that shows. */
export function withJoining(operate: Operator, part: Parameter, context: Context): Operator {
  const join = joiningFor(part, context);
  if (!join) return operate;
  return (env, value, subject, trace) =>
    after(operate(env, value, subject, trace), (result) =>
      result instanceof Items ? join(result, env.separators.first, subject.subscript !== undefined) : result,
    );
}
