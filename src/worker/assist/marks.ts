import { findEntry, type Kind } from '../../engine/reference/topics.ts';
import type {
  Command,
  Condition,
  Parameter,
  ParameterOperator,
  Redirection,
  SimpleCommand,
  Span,
  Word,
  WordPart,
} from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';

/** A stretch of the source, with the entry that explains it. Without one, it hides whatever lies around it. */
export interface Mark extends Span {
  topic?: [kind: Kind, name: string];
}

export function mark({ start, end }: Span, kind: Kind, name: string): Mark {
  return { start, end, topic: [kind, name] };
}

function spanAt(start: number, length: number): Span {
  return { start, end: start + length };
}

/** The opening and the closing bracket. */
function brackets({ start, end }: Span, open: number, close: number, kind: Kind, name: string): Mark[] {
  return [mark(spanAt(start, open), kind, name), mark(spanAt(end - close, close), kind, name)];
}

function symbolOf(operator: ParameterOperator): string {
  if (operator.type === 'substring') return ':';
  if (operator.type === 'transform') return `@${operator.letter}`;
  return operator.type === 'default' && operator.colon ? `:${operator.symbol}` : operator.symbol;
}

function parameterMarks({ start, name, braced, prefix, subscript, operator }: Parameter): Mark[] {
  const nameStart = start + (braced ? 2 : 1) + (prefix ? 1 : 0);
  const nameEnd = nameStart + name.length;
  const after = subscript ? subscript.end + 1 : nameEnd;
  const all = subscript?.text === '@' || subscript?.text === '*' ? `\${a[${subscript.text}]}` : undefined;
  const prefixes = {
    length: all || name === '@' || name === '*' ? '${#a[@]}' : '${#x}',
    indirect: '${!x}',
    keys: '${!a[@]}',
    'names@': '${!x@}',
    'names*': '${!x@}',
  };
  const form = prefix && prefixes[prefix];
  const named = { start: prefix ? nameStart : start, end: nameEnd };
  const special = `$${/^0*[1-9]/.test(name) ? '1' : name}`;
  const marks = [findEntry('parameter', special) ? mark(named, 'parameter', special) : mark(named, 'variable', name)];
  if (form) marks.push(mark({ start, end: nameStart }, 'expansion', form));
  if (form && prefix?.startsWith('names')) marks.push(mark(spanAt(after, 1), 'expansion', form));
  if (all) marks.push(mark({ start: nameEnd, end: after }, 'expansion', form ?? all));
  if (operator) marks.push(mark(spanAt(after, symbolOf(operator).length), 'expansion', `\${x${symbolOf(operator)}}`));
  return marks;
}

export function partMarks(part: WordPart, source: Bytes): Mark[] {
  switch (part.type) {
    case 'parameter':
      return parameterMarks(part);
    case 'command-substitution':
      return brackets(part, 2, 1, 'expansion', '$( )');
    case 'process-substitution':
      return brackets(part, 2, 1, 'expansion', `${part.direction}( )`);
    case 'backquote-substitution':
      return brackets(part, 1, 1, 'expansion', source[part.start] === '`' ? '` `' : '$( )');
    case 'arithmetic-expansion':
      return source[part.start + 1] === '[' ? [] : brackets(part, 3, 2, 'expansion', '$(( ))');
    case 'array-literal':
      return brackets(part, 1, 1, 'operator', '=( )');
    default:
      return part.type === 'quoted' && part.style === 'ansi-c' ? brackets(part, 2, 1, 'expansion', "$' '") : [];
  }
}

function redirectionMarks(node: Redirection, source: Bytes): Mark[] {
  const { start, operator, variable, target, hereDocument } = node;
  // The parser writes out the `2>&1` that `|&` stands for.
  if (source.startsWith('|&', start)) return [mark(spanAt(start, 2), 'operator', '|&')];
  const end = source.indexOf(operator, start) + operator.length;
  const marks: Mark[] = hereDocument ? [hereDocument.body] : [];
  if (variable) marks.push(mark(spanAt(start, variable.length + 2), 'operator', '{fd}>'));
  if (!operator.endsWith('&')) return [...marks, mark({ start, end }, 'operator', operator)];
  const toFile = operator === '>&' && !/^\d|^-$|\$/.test(target.text);
  const name = target.text === '-' ? '>&-' : toFile ? '&>' : operator;
  return [...marks, mark({ start, end }, 'operator', name)];
}

/** `bracket` is `[` or `[[`, which differ in some operators. */
function testMark(span: Span, bracket: string, operator: string): Mark {
  const own = `${bracket} ${operator === '==' ? '=' : operator}`;
  return mark(span, 'test', findEntry('test', own) ? own : operator);
}

function conditionMarks(node: Condition, source: Bytes): Mark[] {
  const between = (left: Span, right: Span, operator: string): Mark[] => {
    const at = source.slice(left.end, right.start).indexOf(operator);
    return at < 0 ? [] : [testMark(spanAt(left.end + at, operator.length), '[[', operator)];
  };
  switch (node.type) {
    case 'unary':
      return between(spanAt(node.start, 0), node.operand, node.operator);
    case 'binary':
      return between(node.left, node.right, node.operator);
    case 'and':
    case 'or':
      return between(node.left, node.right, node.type === 'and' ? '&&' : '||').concat(
        conditionMarks(node.left, source),
        conditionMarks(node.right, source),
      );
    default:
      return between(spanAt(node.start, 0), node.operand, '!').concat(conditionMarks(node.operand, source));
  }
}

/** A word's value, if it has no expansion in it. */
export function plainText({ parts }: Pick<Word, 'parts'>): Bytes | undefined {
  const texts = parts.map((part) => {
    if (part.type === 'double-quoted') return plainText(part);
    return part.type === 'literal' || part.type === 'quoted' ? part.text : undefined;
  });
  return texts.includes(undefined) ? undefined : texts.join('');
}

const BINARY = new Set('= == != < > -eq -ne -lt -le -gt -ge -nt -ot -ef'.split(' '));

/** To `test`, an argument is an operator only by its place: in `[ -f = -f ]` just the `=` is one. */
function testMarks(words: Word[]): Mark[] {
  const texts = words.map((word) => plainText(word) ?? '');
  const marks: Mark[] = [];
  let afterOperand = false;
  for (let at = 0; at < words.length - 1; at++) {
    const [word, text, next] = [words[at] as Word, texts[at] as Bytes, texts[at + 1] as Bytes];
    if (afterOperand) {
      afterOperand = text !== '-a' && text !== '-o';
      if (!afterOperand) marks.push(testMark(word, '[', text));
    } else if (BINARY.has(next) && at + 2 < words.length) {
      marks.push(testMark(words[at + 1] as Word, '[', next));
      at += 2;
      afterOperand = true;
    } else {
      const unary = /^-\w$/.test(text);
      if (unary || text === '!') marks.push(mark(word, 'test', text));
      if (unary) at++;
      afterOperand = text !== '!' && text !== '(';
    }
  }
  return marks;
}

function simpleMarks({ assignments, words }: SimpleCommand, functions: ReadonlySet<Bytes>): Mark[] {
  const marks = assignments.concat(words.flatMap(({ assignment }) => assignment ?? [])).flatMap((node) => {
    const named = mark(spanAt(node.start, node.name.length), 'variable', node.name);
    return node.append ? [named, mark(spanAt(node.value.start - 2, 2), 'operator', '+=')] : [named];
  });
  for (const [index, word] of words.entries()) {
    const name = plainText(word) ?? '';
    if (index === 0 && functions.has(name)) break;
    marks.push(mark(word, 'builtin', name));
    if (name === 'test' || name === '[')
      return marks.concat(testMarks(words.slice(index + 1, name === '[' ? -1 : undefined)));
    if (name !== 'command' && name !== 'builtin') break;
  }
  return marks;
}

/** `functions` are the script's own, which take the place of builtins. */
export function commandMarks(command: Command, source: Bytes, functions: ReadonlySet<Bytes>): Mark[] {
  const marks = 'redirections' in command ? command.redirections.flatMap((node) => redirectionMarks(node, source)) : [];
  if (command.type === 'simple') return marks.concat(simpleMarks(command, functions));
  if (command.type === 'conditional') return marks.concat(conditionMarks(command.condition, source));
  return 'name' in command && command.name ? marks.concat(command.name) : marks;
}
