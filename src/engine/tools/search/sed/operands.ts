import { parsePosix } from '../../../pattern/posix-syntax.ts';
import { Regex, RegexError } from '../../../pattern/regex.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { characters } from '../../../text/utf8.ts';
import { ToolError } from '../../support/tool.ts';
import { type Address, PANIC, type ReplacementPart, type ScriptOptions, type Substitution } from './script.ts';
import type { Source } from './source.ts';
import { SOURCES } from './watch.ts';

function compile(source: Source, text: Bytes, flags: string, options: ScriptOptions): Regex | undefined {
  if (text === '') return flags ? source.fail('cannot specify modifiers on empty regexp') : undefined;
  const { extended, utf8, delimiter } = options;
  const lineEnd = flags.includes('M') ? delimiter.charCodeAt(0) : undefined;
  const ignoreCase = flags.includes('I');
  const pattern = source.unescape(text, 'regex');
  const read = { utf8, ignoreCase, lineEnd, dialect: 'sed' as const, strict: options.posix };
  try {
    const regex = new Regex(parsePosix(pattern, { extended, ...read }));
    SOURCES.set(regex, { source: pattern, syntax: extended ? 'extended' : 'basic', options: read });
    return regex;
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    if (error.message.startsWith('character class syntax')) throw new ToolError(error.message, PANIC);
    return source.fail(error.message);
  }
}

export function readAddress(source: Source, options: ScriptOptions): Address | undefined {
  const address = (kind: Address['kind'], line = 0, step = 0, regex?: Regex): Address => ({ kind, line, step, regex });
  if (source.sees('/') || source.accept('\\')) {
    const text = source.delimited(source.delimiter(), true, 'address regex');
    const flags = options.posix ? '' : (source.match(/[ \tIM]*/y)?.[0] ?? '').trim();
    return address('regex', 0, 0, compile(source, text, flags, options));
  }
  if (source.accept('$')) return address('last');
  if (!options.posix && source.accept('+')) return address('count', 0, source.integer());
  if (!options.posix && source.accept('~')) return address('multiple', 0, source.integer());
  const line = source.integer();
  if (line === undefined) return undefined;
  source.skipBlanks();
  const step = !options.posix && source.accept('~') ? source.integer() : 0;
  return address(step ? 'every' : 'line', line, step);
}

export function readFileName(source: Source, { sandbox }: ScriptOptions): Bytes {
  if (sandbox) source.fail('e/r/w commands disabled in sandbox mode');
  return source.restOfLine() || source.fail('missing filename in r/R/w/W commands');
}

function parseReplacement(text: Bytes, posix: boolean): ReplacementPart[] {
  const parts: ReplacementPart[] = [];
  for (const [whole, escaped] of text.matchAll(/\\(.)|&|[^\\&]+|\\/gs)) {
    const last = parts.at(-1);
    if (whole === '&' || /\d/.test(escaped ?? '')) parts.push(Number(escaped ?? 0));
    else if (escaped && !posix && 'ULEul'.includes(escaped)) parts.push({ conversion: escaped });
    else if (typeof last === 'string') parts[parts.length - 1] = last + (escaped ?? whole);
    else parts.push(escaped ?? whole);
  }
  return parts;
}

/** What follows `s`, and the file of its `w` flag or ''. */
export function readSubstitution(source: Source, options: ScriptOptions): [Substitution, file: Bytes] {
  const delimiter = source.delimiter();
  const pattern = source.delimited(delimiter, true, "`s' command");
  const replacement = parseReplacement(
    source.unescape(source.delimited(delimiter, false, "`s' command"), 'replacement'),
    options.posix,
  );
  const actions: Substitution['actions'] = [];
  let flags = '';
  let file = '';
  let global = false;
  let occurrence = 0;
  while (file === '' && !source.endsCommand() && !source.accept('\r\n')) {
    const flag = source.take();
    if (options.posix && /[iImMe]/.test(flag)) source.fail("unknown option to `s'");
    else if (/[im]/i.test(flag)) flags += flag.toUpperCase();
    else if (flag === 'w') file = readFileName(source, options);
    else if (flag === 'e') actions.push('evaluate');
    else if (flag === 'p') {
      if (actions.includes('print') && (!actions.includes('evaluate') || actions.at(-1) === 'print'))
        source.fail("multiple `p' options to `s' command");
      actions.push('print');
    } else if (flag === 'g') {
      if (global) source.fail("multiple `g' options to `s' command");
      global = true;
    } else if (/\d/.test(flag)) {
      if (occurrence) source.fail("multiple number options to `s' command");
      occurrence =
        Number(flag + source.match(/\d*/y)?.[0]) || source.fail("number option to `s' command may not be zero");
    } else source.fail("unknown option to `s'");
  }
  const regex = compile(source, pattern, flags, options);
  const highestGroup = replacement.reduce<number>(
    (most, part) => (typeof part === 'number' ? Math.max(most, part) : most),
    0,
  );
  if (regex && !options.posix && highestGroup > regex.groupCount)
    source.fail(`invalid reference \\${highestGroup} on \`s' command's RHS`);
  if (options.sandbox && actions.includes('evaluate')) source.fail('e/r/w commands disabled in sandbox mode');
  const convertsCase = replacement.some((part) => typeof part === 'object');
  return [
    {
      regex,
      replacement,
      highestGroup,
      convertsCase,
      ignoresCase: flags.includes('I'),
      global,
      occurrence: occurrence || 1,
      actions,
    },
    file,
  ];
}

/** What follows `y`. */
export function readTranslation(source: Source, { utf8 }: ScriptOptions): Map<Bytes, Bytes> {
  const delimiter = source.delimiter();
  const read = (): Bytes[] =>
    characters(source.unescape(source.delimited(delimiter, false, "`y' command"), 'text'), utf8);
  const from = read();
  const to = read();
  if (from.length !== to.length) source.fail("strings for `y' command are different lengths");
  source.endCommand();
  const pairs = from.map((char, index): [Bytes, Bytes] => [char, to[index] as Bytes]);
  // Of two pairs for one character, the first counts in UTF-8 and the last in the C locale.
  return new Map(utf8 ? pairs.reverse() : pairs);
}
