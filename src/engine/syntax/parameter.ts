import type { Feature } from '../dialect/features.ts';
import { characterTable, isDigit, nameEnd } from './names.ts';
import type { Parameter, ParameterOperator } from './tree.ts';
import { findClose } from './word-text.ts';
import type { WordReader } from './words.ts';

export const SPECIAL_PARAMETERS = characterTable('@*#?-$!');

const OPERATOR_FEATURES: Partial<Record<ParameterOperator['type'], Feature>> = {
  substring: 'substrings',
  replace: 'replacement',
  case: 'caseChange',
};

/** Reads the `${...}` from `at` to the brace at `close`. Returns nothing for a bad substitution. */
export function readBracedParameter(
  reader: WordReader,
  at: number,
  close: number,
  quoted: boolean,
): Parameter | undefined {
  const { text } = reader;
  let from = at + 2;
  let prefix = readPrefix(text, from, close);
  if (prefix) from++;
  let after = parameterEnd(text, from);
  if (after === from) return undefined;
  const name = text.slice(from, after);
  const isVariable = nameEnd(text, from) > from;
  const parameter: Parameter = {
    type: 'parameter',
    start: reader.start(at),
    end: reader.end(close + 1),
    text: text.slice(at, close + 1),
    name,
    braced: true,
    prefix: undefined,
    subscript: undefined,
    operator: undefined,
  };
  if (isVariable && text[after] === '[') {
    const bracket = findClose(reader, ']', after + 1, close);
    if (bracket <= after + 1) return undefined;
    parameter.subscript = reader.fragment(after + 1, bracket);
    after = bracket + 1;
    if (prefix === 'indirect' && after === close && isAll(parameter.subscript.text)) prefix = 'keys';
  } else if (isVariable && prefix === 'indirect' && after === close - 1 && isAll(text.charAt(after))) {
    prefix = text[after++] === '@' ? 'names@' : 'names*';
  }
  parameter.prefix = prefix;
  const allows = (feature: Feature | undefined): boolean => !feature || reader.allows(feature, at, close + 1);
  if (parameter.subscript && !allows('arrays')) return undefined;
  if (prefix && prefix !== 'length' && prefix !== 'keys' && !allows('indirection')) return undefined;
  if (after === close) return parameter;
  const operator = prefix === 'length' ? undefined : readOperator(reader, after, close, quoted);
  if (operator && allows(featureOf(operator))) parameter.operator = operator;
  return parameter.operator || (parameter.subscript && reader.input.has.junkAfterSubscript && text[after] !== ':')
    ? parameter
    : undefined;
}

function featureOf(operator: ParameterOperator): Feature | undefined {
  if (operator.type === 'transform')
    return operator.letter === 'k' ? 'keyTransform' : /^[UuLK]$/.test(operator.letter) ? 'caseTransform' : 'transform';
  return OPERATOR_FEATURES[operator.type];
}

function isAll(text: string): boolean {
  return text === '@' || text === '*';
}

/** `#` and `!` are parameters too: `${##}` is the length of `$#`, but `${##0}` is `$#` without a leading 0. */
function readPrefix(text: string, from: number, close: number): Parameter['prefix'] {
  if (from + 1 >= close) return undefined;
  const next = text.charAt(from + 1);
  if (text[from] === '#') return from + 2 === close || /\w/.test(next) ? 'length' : undefined;
  return text[from] === '!' && /[\w#?@*]/.test(next) ? 'indirect' : undefined;
}

function parameterEnd(text: string, from: number): number {
  if (SPECIAL_PARAMETERS[text.charCodeAt(from)]) return from + 1;
  let at = from;
  while (isDigit(text.charCodeAt(at))) at++;
  return at > from ? at : nameEnd(text, from);
}

function readOperator(reader: WordReader, at: number, close: number, quoted: boolean): ParameterOperator | undefined {
  const { text } = reader;
  const colon = text[at] === ':';
  const symbol = text.charAt(colon ? at + 1 : at);
  if (symbol === '-' || symbol === '=' || symbol === '?' || symbol === '+') {
    const word = reader.word(at + (colon ? 2 : 1), close, quoted ? 'quoted-operand' : 'word');
    return { type: 'default', symbol, colon, word };
  }
  if (colon) return at + 1 === close ? undefined : readSubstring(reader, at + 1, close);
  const doubled = text[at + 1] === symbol;
  const from = at + (doubled ? 2 : 1);
  switch (symbol) {
    case '#':
    case '%':
      return { type: 'remove', symbol: text.slice(at, from) as '#', pattern: reader.word(from, close, 'word') };
    case '^':
    case ',':
    case '~':
      return { type: 'case', symbol: text.slice(at, from) as '^', pattern: reader.word(from, close, 'word') };
    case '/':
      return readReplacement(reader, at, close, quoted);
    case '@':
      return { type: 'transform', letter: text.slice(at + 1, close) };
    default:
      return undefined;
  }
}

function readSubstring(reader: WordReader, from: number, close: number): ParameterOperator {
  const colon = reader.split(':', from, close);
  const offset = reader.word(from, colon, 'arithmetic');
  if (colon === close) return { type: 'substring', offset };
  return { type: 'substring', offset, length: reader.word(colon + 1, close, 'arithmetic') };
}

function readReplacement(reader: WordReader, at: number, close: number, quoted: boolean): ParameterOperator {
  const { text } = reader;
  const second = text[at + 1];
  const symbol = second === '/' || second === '#' || second === '%' ? (`/${second}` as const) : '/';
  const from = at + symbol.length;
  // The pattern of `${x///}` is a slash.
  const slash = reader.split('/', symbol === '//' && text[from] === '/' ? from + 1 : from, close);
  const pattern = reader.word(from, slash, 'word');
  if (slash === close) return { type: 'replace', symbol, pattern };
  const written = quoted && /['"]/.test(text.slice(slash + 1, close).replace(/\$'[^']*'/g, ''));
  const keepsQuotes =
    quoted && !(written ? reader.allows('quotedReplacement', slash + 1, close) : reader.input.has.quotedReplacement);
  return {
    type: 'replace',
    symbol,
    pattern,
    replacement: reader.word(slash + 1, close, keepsQuotes ? 'kept-quotes' : 'word'),
  };
}
