import { SystemError, systemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import { caretNotation, SANE_MODE, type SpecialKeys, type Tty, type TtyMode } from '../../kernel/tty.ts';
import type { Bytes } from '../../text/bytes.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';

type Flag = Exclude<keyof TtyMode, 'keys' | 'waits'>;

/** Each flag with its field of `struct termios` and its bit there, as `stty -g` prints them. */
const FLAGS = new Map<string, readonly [flag: Flag, field: number, bit: number]>([
  ['icrnl', ['mapReturn', 0, 0x100]],
  ['opost', ['mapNewline', 1, 0x1]],
  ['isig', ['signals', 3, 0x1]],
  ['icanon', ['canonical', 3, 0x2]],
  ['echo', ['echo', 3, 0x8]],
  ['echoctl', ['echoControl', 3, 0x200]],
]);
const KEY_FIELDS: Record<keyof SpecialKeys, number> = {
  intr: 4,
  quit: 5,
  erase: 6,
  kill: 7,
  eof: 8,
  susp: 14,
  werase: 18,
  lnext: 19,
};
const KEY_NAMES = Object.keys(KEY_FIELDS) as (keyof SpecialKeys)[];
const MIN_FIELD = 10;
/** The fields without any of the above. */
const FIXED_FIELDS = [
  0x4000,
  0x4,
  0xbf,
  0x8830,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
  0x11,
  0x13,
  0,
  0,
  0x12,
  0xf,
  ...Array(18).fill(0),
];

const RAW = { canonical: false, signals: false, mapReturn: false, mapNewline: false, waits: true };
const COOKED = { canonical: true, signals: true, mapReturn: true, mapNewline: true };
const COMBINATIONS = new Map<string, Partial<TtyMode>>([
  ['sane', SANE_MODE],
  ['raw', RAW],
  ['-cooked', RAW],
  ['cooked', COOKED],
  ['-raw', COOKED],
  ['cbreak', { canonical: false }],
  ['-cbreak', { canonical: true }],
  ['onlcr', { mapNewline: true }],
  ['-onlcr', { mapNewline: false }],
  ['ctlecho', { echoControl: true }],
  ['-ctlecho', { echoControl: false }],
  // What always holds here.
  ...['-ixon', '-ixoff', 'iutf8', 'iexten', 'echoe', 'echok', '-tostop', 'cs8'].map((name): [string, object] => [
    name,
    {},
  ]),
]);
const UNSUPPORTED =
  /^-?(?:ixon|ixoff|ixany|iutf8|iexten|echo(?:e|k|ke|nl|prt)|tostop|noflsh|i(?:nlcr|gncr|strip|uclc)|o(?:lcuc|crnl)|brkint|ignbrk|imaxbel|par(?:enb|odd)|cs[5-7]|nl|tabs|eol2?|start|stop|rprnt|discard|[io]speed|line|\d+)$/;

function save(mode: TtyMode): Bytes {
  const fields = [...FIXED_FIELDS];
  for (const [flag, field, bit] of FLAGS.values()) if (mode[flag]) fields[field] |= bit;
  for (const name of KEY_NAMES) fields[KEY_FIELDS[name]] = mode.keys[name].charCodeAt(0) || 0;
  fields[MIN_FIELD] = Number(mode.waits);
  return fields.map((field) => field.toString(16)).join(':');
}

function restore(saved: Bytes): TtyMode {
  const fields = saved.split(':').map((field) => Number.parseInt(field, 16));
  const keys = { ...SANE_MODE.keys };
  const mode = { ...SANE_MODE, keys, waits: fields[MIN_FIELD] !== 0 };
  for (const [flag, field, bit] of FLAGS.values()) mode[flag] = ((fields[field] as number) & bit) !== 0;
  for (const name of KEY_NAMES) keys[name] = String.fromCharCode(fields[KEY_FIELDS[name]] as number).replace('\0', '');
  return mode;
}

/** All settings, or those that differ from `stty sane`. */
function describe({ mode, rows, columns }: Tty, all: boolean): Bytes {
  const show = (key: Bytes): Bytes => key.replace(/[^ -~]/, caretNotation) || '<undef>';
  const keys = KEY_NAMES.filter((name) => all || mode.keys[name] !== SANE_MODE.keys[name]);
  const timing = all || !mode.canonical ? [`min = ${Number(mode.waits)}; time = 0;`] : [];
  const flags = [...FLAGS].filter(([, [flag]]) => all || !mode[flag]);
  const lines = [
    `speed 38400 baud; ${all ? `rows ${rows}; columns ${columns}; ` : ''}line = 0;`,
    [...keys.map((name) => `${name} = ${show(mode.keys[name])};`), ...timing].join(' '),
    [...flags.map(([name, [flag]]) => (mode[flag] ? name : `-${name}`)), ...(all ? ['-ixon', 'iutf8'] : [])].join(' '),
  ];
  return lines.map((line) => line && `${line}\n`).join('');
}

function integer(tool: Tool, text: Bytes): number {
  if (!/^\d{1,4}$/.test(text)) throw new ToolError(`invalid integer argument: ${quoteValue(text, tool.process.utf8)}`);
  return Number(text);
}

function parseKey(tool: Tool, text: Bytes): Bytes {
  if (text === 'undef' || text === '^-') return '';
  if (/^\^./.test(text)) return text[1] === '?' ? '\x7f' : String.fromCharCode(text.charCodeAt(1) & 0x1f);
  return text.length <= 1 ? text : String.fromCharCode(integer(tool, text) & 0xff);
}

function apply(tool: Tool, tty: Tty): void {
  const words = [...tool.operands];
  let { mode, rows, columns } = tty;
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const name = word;
    const value = (): Bytes => {
      if (words.length === 0) throw new UsageError(`missing argument to ${quoteValue(name, tool.process.utf8)}`);
      return words.shift() as Bytes;
    };
    const flag = FLAGS.get(name.replace(/^-/, ''))?.[0];
    if (flag) mode = { ...mode, [flag]: !name.startsWith('-') };
    else if (COMBINATIONS.has(name)) mode = { ...mode, ...COMBINATIONS.get(name) };
    else if (Object.hasOwn(KEY_FIELDS, name))
      mode = { ...mode, keys: { ...mode.keys, [name]: parseKey(tool, value()) } };
    else if (name === 'min') mode = { ...mode, waits: integer(tool, value()) > 0 };
    else if (name === 'time') {
      if (integer(tool, value()) > 0)
        throw new ToolError("a 'time' above 0 is not supported in Shellscope: use read -t");
    } else if (name === 'rows') rows = integer(tool, value()) || rows;
    else if (name === 'cols' || name === 'columns') columns = integer(tool, value()) || columns;
    else if (name === 'size') tool.out.write(`${rows} ${columns}\n`);
    else if (name === 'speed') tool.out.write('38400\n');
    else if (/^(?:[\da-f]+:){35}[\da-f]+$/.test(name)) mode = restore(name);
    else if (UNSUPPORTED.test(name)) throw new ToolError(`setting '${name}' is not supported in Shellscope`);
    else throw new UsageError(`invalid argument ${quoteValue(name, tool.process.utf8)}`);
  }
  tty.setMode(mode);
  tty.resize(columns, rows);
}

function* openTerminal({ process }: Tool, path: Bytes | undefined): Task<Tty> {
  try {
    const tty = process.tty(path === undefined ? 0 : yield* process.open(path));
    if (!tty) throw new SystemError('ENOTTY');
    return tty;
  } catch (error) {
    throw new ToolError(`${path ?? "'standard input'"}: ${systemError(error).message}`);
  }
}

export const stty = defineTool({
  usage: '[-F DEVICE] [SETTING]...',
  summary: `Show or change the settings of the terminal.\nSettings: [-]${[...FLAGS.keys()].join(' [-]')} [-]raw [-]cbreak sane size, rows N, cols N, min N,\nand ${KEY_NAMES.join(', ')} with a key such as ^X.`,
  options: {
    all: ['-a --all', 'show every setting'],
    save: ['-g --save', 'print the settings as one word that stty can read back'],
    file: ['-F --file=DEVICE', 'use DEVICE in place of standard input'],
  },
  isOperand: (argument) => !/^-(?:[ag]$|F|-)/.test(argument),
  *run(tool) {
    const { options, operands } = tool;
    if (operands.length > 0 && options.last('all', 'save')) {
      throw new ToolError('when specifying an output style, modes may not be set');
    }
    const tty = yield* openTerminal(tool, options.value('file'));
    if (operands.length > 0) apply(tool, tty);
    else tool.out.write(options.has('save') ? `${save(tty.mode)}\n` : describe(tty, options.has('all')));
  },
});
