import type { Bytes } from '../../../text/bytes.ts';

/** What the host needs to know of a command line. jq itself parses it again. */
export interface Invocation {
  args: Bytes[];
  readsStdin: boolean;
  rawInput: boolean;
  unbuffered: boolean;
  jsonFiles: Bytes[];
}

/** A string, a word, or a number that jq 1.6 might print otherwise. */
const TOKEN =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[A-Za-z_]\w*|(?<![\d.])((?:\d+\.\d+|\d+(?=[eE])|\d{16,})(?:[eE][-+]?\d+)?)(?![\w.])/g;
const SUSPECT = /\.\d*0(?!\d)|\d[eE]|\d{16}/;

/** jq 1.6 reads every number as a double, so `1.50` comes out as `1.5`; jq 1.7 would keep it as written. */
export function normalizeNumbers(text: Bytes): Bytes {
  if (!SUSPECT.test(text)) return text;
  return text.replace(TOKEN, (token, number: Bytes | undefined) =>
    number ? String(Math.min(Number(number), Number.MAX_VALUE)) : token,
  );
}

/** Builtins that jq 1.7 has dropped. */
const DROPPED = {
  leaf_paths: 'paths(scalars)',
  recurse_down: 'recurse',
  scalars_or_empty: 'select(type != "array" and type != "object" or length == 0)',
};

/** jq 1.6 leaves five more characters as they are. */
const OLDER_URI = `(@uri${Array.from("!'()*", (char) => `|split("%${char.charCodeAt(0).toString(16).toUpperCase()}")|join("${char}")`).join('')})`;

/** The C library in this build of jq fails on `%Z`. */
function nameZone(filter: Bytes, zone: Bytes): Bytes {
  return filter.replace(/strf(?:local)?time\("[^"]*"/g, (call) =>
    call.replace(/%./g, (part) => (part === '%Z' ? zone : part)),
  );
}

function olderFilter(filter: Bytes): Bytes {
  const needed = Object.entries(DROPPED).filter(([name]) => filter.includes(name));
  // Within an interpolation, strings nest, and TOKEN would lose track of them.
  const text = filter.includes('\\(') ? filter : normalizeNumbers(filter);
  return (
    needed.map(([name, body]) => `def ${name}: ${body}; `).join('') +
    text.replace(/(?<=\|\s*)@uri(?=\s*(?:[|),\]}]|$))/g, OLDER_URI)
  );
}

const VALUE_COUNTS = new Map([
  ['--arg', 2],
  ['--argjson', 2],
  ['--slurpfile', 2],
  ['--rawfile', 2],
  ['--indent', 1],
  ['-L', 1],
]);

export function readInvocation(given: readonly Bytes[], zone: Bytes): Invocation {
  const args = [...given];
  const flags: Bytes[] = [];
  const operands: number[] = [];
  const jsonFiles: Bytes[] = [];
  const rawFiles = new Set<Bytes | undefined>();
  for (let at = 0; at < args.length; at++) {
    const word = args[at] as Bytes;
    if (flags.includes('--') || !/^-[-A-Za-z]/.test(word)) operands.push(at);
    else flags.push(word);
    at += VALUE_COUNTS.get(word) ?? 0;
    if (word === '--argjson' && at < args.length) args[at] = normalizeNumbers(args[at] as Bytes);
    if (word === '--rawfile') rawFiles.add(args[at]);
    if (word === '--slurpfile' && at < args.length) jsonFiles.push(args[at] as Bytes);
  }
  const has = (letter: string, long: string): boolean =>
    flags.some((flag) => flag === long || (flag[1] !== '-' && flag.includes(letter)));
  const [filter, ...files] = operands;
  const rawInput = has('R', '--raw-input');
  if (filter !== undefined && !has('f', '--from-file'))
    args[filter] = olderFilter(nameZone(args[filter] as Bytes, zone));
  const onlyFilter = filter !== undefined && files.length === 0;
  return {
    args,
    readsStdin: onlyFilter && !has('n', '--null-input') && !has('h', '--help') && !has('V', '--version'),
    rawInput,
    unbuffered: flags.includes('--unbuffered'),
    jsonFiles: jsonFiles
      .concat(rawInput ? [] : files.map((at) => args[at] as Bytes))
      .filter((file) => !rawFiles.has(file)),
  };
}

export function olderMessage(message: Bytes): Bytes {
  return message
    .replace(/^jq: (?=parse error|ignoring parse error)/, '')
    .replace(/(?<=unexpected |expecting )end of file/g, '$$end')
    .replace('https://jqlang.github.io', 'https://stedolan.github.io');
}

export function olderColors(output: Bytes): Bytes {
  return output.replaceAll('\x1b[0;90m', '\x1b[1;30m').replaceAll('\x1b[1;34m', '\x1b[34;1m');
}
