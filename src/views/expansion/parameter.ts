import type { Bytes } from '../../engine/text/bytes.ts';
import type { Hop, ParameterTrace, WordTrace } from '../../engine/trace/events.ts';
import { scopeName } from '../names.ts';
import { placeIn, placeOf } from '../places.ts';
import { code, count, joined, type Sentence, say, value } from '../sentence.ts';
import { statusSetter } from '../status.ts';
import { stepText } from '../steps.ts';
import { align } from './alignment.ts';
import { withheld } from './cards/commands.ts';
import { type Context, scopeOf } from './context.ts';
import { arrow, cell, fact, LISTED, remark, some, text } from './items.ts';
import type { Fact, Item } from './model.ts';
import { itemLabel, operatorFacts, operatorReason } from './operators.ts';

const SPECIAL = new Map([
  ['?', 'the status of the last command'],
  ['#', 'the number of arguments'],
  ['$', 'the process id of the shell itself, never that of a subshell'],
  ['!', 'the process id of the last background job'],
  ['-', "the shell's option letters"],
  ['0', 'the name that this shell or script was started under'],
]);

function isStar({ part, hops }: ParameterTrace): boolean {
  return part.subscript?.text === '*' || hops.at(-1)?.name === '*' || part.prefix === 'names*';
}

/** The parameter that was read in the end: `x`, `a[2]`, `$1`. */
function nameOf({ hops, part, key }: ParameterTrace): Sentence {
  const name = hops.at(-1)?.name ?? part.name;
  return code(/^[A-Za-z_]/.test(name) ? `${name}${key === undefined ? '' : `[${key}]`}` : `$${name}`);
}

/** The subscript of `${!a[0]}` belongs to the name that holds the other. */
function pointerName({ part }: ParameterTrace, { name, via }: Hop): Sentence {
  return code(
    /^[A-Za-z_]/.test(name)
      ? `${name}${via === 'indirection' && part.subscript ? `[${part.subscript.text}]` : ''}`
      : `$${name}`,
  );
}

function hopReason(trace: ParameterTrace, hop: Hop, next: Hop): Sentence {
  return say`${pointerName(trace, hop)} ${hop.via === 'nameref' ? 'is a nameref to' : 'holds the name'} ${code(hop.holds ?? next.name)}`;
}

function listReason(trace: ParameterTrace, word: WordTrace, items: readonly Bytes[]): Sentence {
  const { part } = trace;
  const positional = /^[@*]$/.test(trace.hops.at(-1)?.name ?? '');
  let what = positional
    ? say`${count(items.length, 'argument')}`
    : say`${count(items.length, 'element')} of ${nameOf(trace)}`;
  if (part.prefix === 'keys') what = say`${count(items.length, 'key')} of ${nameOf(trace)}`;
  else if (part.prefix?.startsWith('names'))
    what = say`${count(items.length, 'variable name')} starting with ${code(part.name)}`;
  if (items.length === 0) return say`${code(part.text)} gives nothing: there are ${what}`;
  const quoted = word.pieces.find((piece) => piece.part === part)?.quoted;
  if (items.length === 1) return say`${code(part.text)} gives the ${what}`;
  if (!word.split || (quoted && isStar(trace))) return say`${code(part.text)} joins the ${what} into one word`;
  if (quoted) return say`${code(`"${part.text}"`)} gives the ${what}, each as a word of its own`;
  return say`${code(part.text)} gives the ${what}, unquoted`;
}

function statusOrigin({ entry: reader }: Context, status: Bytes): Sentence | undefined {
  const { entry, by } = statusSetter(reader, status) ?? {};
  if (!entry) return undefined;
  const { source } = entry.step;
  const node = by && 'node' in by ? by.node : undefined;
  const place = (node && placeIn(source, node)) ?? placeOf(entry);
  const line = place
    ? say` on line ${place.line}${place.path === placeOf(reader)?.path ? '' : say` of ${code(place.path.replace(/.*\//, ''))}`}`
    : '';
  if (by?.type === 'no-branch') return say`the ${code(by.node.type)}${line}, in which no command of a branch ran`;
  if (by?.type === 'loop-end') return say`the loop${line}`;
  return say`${code(node ? source.text.slice(node.start, node.end) : stepText(entry))}${line}`;
}

function valueReason(context: Context, trace: ParameterTrace, word: WordTrace): Sentence {
  const { part, value: held, result, arraySize, key, hops } = trace;
  const name = nameOf(trace);
  if (
    result === undefined &&
    (part.operator || held !== undefined) &&
    !(trace.taken && part.operator?.type === 'default' && part.operator.symbol === '?')
  ) {
    return say`${code(part.text)} ends in an error`;
  }
  if (part.operator) return operatorReason(trace, part.operator, name);
  if (part.prefix === 'length' && typeof result === 'string') {
    const list = /^[@*]$/.test(part.subscript?.text ?? part.name);
    const amount = count(Number(result), !list ? 'character' : part.subscript ? 'element' : 'argument');
    if (!list && arraySize !== undefined && key === undefined)
      return say`${name} is an array, and without a subscript it means only element 0, which has ${amount}`;
    return say`${name} has ${amount}`;
  }
  if (typeof held === 'object') return listReason(trace, word, held);
  const subject = hops.length > 1 || key !== undefined ? name : code(part.text);
  const hop = hops.at(-1);
  if (arraySize !== undefined && key === undefined) {
    return say`${name} is an array of ${count(arraySize, 'element')}, and without a subscript it means only element 0`;
  }
  if (held === undefined) {
    const kept = hop?.scope === undefined ? withheld(context, hop?.name ?? '') : undefined;
    const outside = kept
      ? ` (the shell that started this one has it, but ${kept === 'array' ? 'cannot export an array' : 'did not export it'})`
      : '';
    return say`${subject} is not set${outside}, so it ${result === undefined ? 'is an error' : 'becomes empty'}`;
  }
  if (part.prefix === 'indirect' && hops.length === 1 && hop?.via === 'value') {
    return say`${code(part.name)} is a nameref, so ${code(part.text)} is the name that it points to, ${code(held)}`;
  }
  const shown = held === '' ? ['empty'] : value(held);
  const setter = hop?.name === '?' && statusOrigin(context, held);
  if (setter) return say`${subject} is ${held}, the status of ${setter}`;
  const special = SPECIAL.get(hop?.name ?? '');
  if (special) return say`${subject} is ${special}, ${shown}`;
  const scope = scopeOf(context, hop?.scope);
  if (!scope || scope.kind === 'global') return say`${subject} is ${shown}`;
  const owner = /^\d/.test(hop?.name ?? '')
    ? `argument ${hop?.name} of`
    : scope.kind === 'function'
      ? 'the local in'
      : 'from';
  return say`${subject} is ${owner} ${scopeName(scope)}${held.length > 12 ? '' : held === '' ? ', and is empty' : say`, ${shown}`}`;
}

/** What a parameter expansion did, as a clause. */
export function parameterReason(context: Context, trace: ParameterTrace, word: WordTrace): Sentence {
  const hops = trace.hops.slice(0, -1).map((hop, at) => hopReason(trace, hop, trace.hops[at + 1] as Hop));
  const end = trace.hops.at(-1);
  const circle =
    end?.scope === undefined && trace.hops.some(({ name, via }) => via === 'nameref' && name === end?.name);
  const last = circle ? ['that is a circle, which leads to no value'] : valueReason(context, trace, word);
  return hops.length > 0 ? say`${joined(hops, ', ')}, and ${last}` : last;
}

function hopItems(context: Context, trace: ParameterTrace): Item[] {
  const { hops, value: held, arraySize } = trace;
  return hops.flatMap((hop, at) => {
    const scope = scopeOf(context, hop.scope);
    const next = hops[at + 1];
    const title = say`${next ? pointerName(trace, hop) : nameOf(trace)}${scope ? say` in ${scopeName(scope)}` : ''}`;
    if (next) return [cell(title, hop.holds ?? next.name), arrow(hop.via === 'nameref' ? 'nameref' : 'used as a name')];
    return cell(title, typeof held === 'object' ? `(${count(arraySize ?? held.length, 'element')})` : held, 'kept');
  });
}

/** Which elements became which words. */
function listFacts(trace: ParameterTrace, word: WordTrace, items: readonly Bytes[]): Fact[] {
  const label = (at: number): Bytes => itemLabel(trace, at);
  const first = word.pieces.findIndex(({ part }) => part === trace.part);
  const piece = word.pieces[first];
  if (!word.split || !piece || (piece.quoted && isStar(trace))) {
    const elements = fact(
      'Elements',
      some(items, (item, at) => cell(label(at), item)),
    );
    const glue = isStar(trace) ? 'the first character of IFS' : 'spaces';
    return piece ? [elements, fact('One word', text(piece.text, 'kept'), remark(`joined with ${glue}`))] : [elements];
  }
  const { sources } = align(word);
  const { fields } = word.split;
  return items.slice(0, LISTED).map((item, at) => {
    const made = sources.flatMap((from, field) => (from.includes(first + at) ? [fields[field] ?? []] : []));
    const words = some(
      made,
      (field) => text(field.map((next) => next.text).join(''), 'kept'),
      'no word: it is empty and unquoted',
    );
    return fact(code(label(at)), text(item), arrow(), words);
  });
}

export function parameterFacts(context: Context, trace: ParameterTrace, word: WordTrace): Fact[] {
  const { part, value: held, result, hops, key, arraySize } = trace;
  const facts: Fact[] = [];
  const plain = !part.operator && typeof held !== 'object' && part.prefix !== 'length';
  if (key !== undefined && part.subscript && part.subscript.text !== key) {
    facts.push(fact('Subscript', text(part.subscript.text), arrow(), text(key)));
  }
  if (hops.length > 1) facts.push(fact('Path', hopItems(context, trace)));
  else if (plain && arraySize !== undefined && key === undefined) {
    facts.push(
      fact(
        'Elements',
        cell('[0]', held, 'kept'),
        remark(`${count(arraySize - (held === undefined ? 0 : 1), 'other')} left out`),
      ),
    );
  } else if (plain) facts.push(fact('Variable', hopItems(context, trace)));
  if (part.operator) facts.push(...operatorFacts(trace, part.operator));
  else if (typeof held === 'object') return [...facts, ...listFacts(trace, word, held)];
  else if (!plain && held !== undefined) facts.push(fact('Value', text(held)));
  if (typeof result === 'object')
    facts.push(
      fact(
        'Result',
        some(result, (item) => text(item, 'kept')),
      ),
    );
  else if (result !== undefined && !plain) facts.push(fact('Result', text(result, 'kept')));
  return facts;
}
