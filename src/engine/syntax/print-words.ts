import type { Bytes } from '../text/bytes.ts';
import { singleQuote } from '../text/quoting.ts';
import { Layout } from './layout.ts';
import type { Condition, List, Redirection, Rewrite, Word } from './tree.ts';

/** Each command around a substitution asks for its text again. */
const printed = new WeakMap<List, Bytes>();

/** A word or an assignment as Bash shows it. */
export function printWord({ text, rewrites }: Pick<Word, 'text' | 'rewrites'>): Bytes {
  if (!rewrites) return text;
  let result = '';
  let at = 0;
  for (const { from, to, value } of rewrites) {
    result += text.slice(at, from) + printRewrite(value);
    at = to;
  }
  return result + text.slice(at);
}

function printRewrite(value: Rewrite['value']): Bytes {
  if (typeof value === 'string') return value;
  if (value.type === 'array-literal') return `(${value.elements.map(({ word }) => printWord(word)).join(' ')})`;
  const body = printSubstitution(value.body);
  if (value.type === 'command-substitution' && value.sameShell)
    return `\${${value.sameShell === 'reply' ? '|' : ' '}${body}${body.endsWith('&') ? '' : ';'} }`;
  return `${value.type === 'command-substitution' ? '$' : value.direction}(${body[0] === '(' ? ' ' : ''}${body})`;
}

export function printWords(words: Pick<Word, 'text' | 'rewrites'>[], separator = ' '): Bytes {
  return words.map(printWord).join(separator);
}

export function printCondition(condition: Condition): Bytes {
  switch (condition.type) {
    case 'unary':
      return `${condition.operator} ${printWord(condition.operand)}`;
    case 'binary':
      return `${printWord(condition.left)} ${condition.operator} ${printWord(condition.right)}`;
    case 'not':
      return `! ${printCondition(condition.operand)}`;
    case 'parentheses':
      return `( ${printCondition(condition.operand)} )`;
    default:
      return `${printCondition(condition.left)} ${condition.type === 'and' ? '&&' : '||'} ${printCondition(condition.right)}`;
  }
}

/** Bash leaves out a default descriptor, except where it duplicates by number, closes, or opens with `<>`. */
export function printRedirection({ operator, descriptor, variable, target, hereDocument }: Redirection): Bytes {
  const word = printWord(target);
  const usual = operator[0] === '<' ? 0 : 1;
  const duplicates = operator === '<&' || operator === '>&';
  const explicit = duplicates && (word.endsWith('-') || (/^\d+$/.test(word) && Number(word) < 2 ** 31));
  const hidden = operator === '<>' ? 1 : explicit ? -1 : usual;
  const number = descriptor ?? usual;
  const source = variable ? `{${variable}}` : number === hidden ? '' : String(number);
  if (hereDocument) return source + operator + (hereDocument.quoted ? singleQuote(hereDocument.delimiter ?? '') : word);
  if (!duplicates) return `${source}${operator} ${word}`;
  return source + (word === '-' ? '>&' : operator) + (explicit ? word.replace(/^0+(?=\d+-?$)/, '') : word);
}

/** The commands of a `$( )` as Bash keeps them, and parses them again to run them. */
export function printSubstitution(body: List): Bytes {
  const known = printed.get(body);
  if (known !== undefined) return known;
  const layout = new Layout(4, true);
  layout.command(body);
  printed.set(body, layout.text);
  return layout.text;
}
