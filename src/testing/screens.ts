import unicode11 from '@xterm/addon-unicode11';
import headless, { type IBufferCell, type IBufferLine } from '@xterm/headless';

/**
 * Keys, and the screens that GNU Bash showed for them. In a `.screens` file, after `#### name`:
 *
 *     size 40 10        columns and rows; later in the block, a resize
 *     given touch a b   runs before the screen is cleared
 *     > echo hi<C-a>    typed; the next line waits until the shell is at rest
 *     wait 200          milliseconds
 *     look              the lines that follow, each after `|`, are the screen with its scrollback; `▏` is the cursor
 */
export interface Scenario {
  name: string;
  lines: string[];
}

/** A shell on a terminal, real or ours. */
export interface Session {
  type(keys: string): void;
  resize(columns: number, rows: number): void;
  /** Resolves when the shell has done all that it can with the keys so far. */
  rest(): Promise<void>;
  close(): void;
}

export type OpenSession = (show: (data: Uint8Array) => void) => Session | Promise<Session>;

export function parseScenarios(text: string): Scenario[] {
  const blocks = text.split(/^#### /m).slice(1);
  return blocks.map((block) => {
    const [name = '', ...lines] = block.trimEnd().split('\n');
    return { name, lines };
  });
}

const KEYS = new Map(
  Object.entries({
    Enter: '\r',
    Tab: '\t',
    Space: ' ',
    BS: '\x7f',
    Esc: '\x1b',
    Up: '\x1b[A',
    Down: '\x1b[B',
    Right: '\x1b[C',
    Left: '\x1b[D',
    Home: '\x1b[H',
    End: '\x1b[F',
    Del: '\x1b[3~',
    F5: '\x1b[15~',
    'C-Right': '\x1b[1;5C',
    'C-Left': '\x1b[1;5D',
    Paste: '\x1b[200~',
    '/Paste': '\x1b[201~',
  }),
);

function keyNamed(name: string): string | undefined {
  if (/^C-.$/.test(name)) return String.fromCharCode(name.charCodeAt(2) & 0x1f);
  if (!name.startsWith('M-')) return KEYS.get(name);
  return `\x1b${keyNamed(name.slice(2)) ?? name.slice(2)}`;
}

const keysOf = (text: string): string => text.replace(/<([\w/][^<> ]*|M-[<>])>/g, (all, name) => keyNamed(name) ?? all);

function styleOf(cell: IBufferCell): string {
  const marks = [
    cell.isBold() && 'bold',
    cell.isDim() && 'dim',
    cell.isUnderline() && 'underline',
    cell.isInverse() && 'inverse',
    !cell.isFgDefault() && `fg${cell.getFgColor()}`,
    !cell.isBgDefault() && `bg${cell.getBgColor()}`,
  ];
  return marks.filter(Boolean).join(' ');
}

function describeRow(row: IBufferLine, columns: number, cursor: number): string {
  let text = '';
  let style = '';
  for (let column = 0; column < columns; column++) {
    const cell = row.getCell(column) as IBufferCell;
    if (cell.getWidth() === 0) continue;
    if (styleOf(cell) !== style) text += `‹${styleOf(cell)}›`;
    style = styleOf(cell);
    text += (column === cursor ? '▏' : '') + (cell.getChars() || ' ');
  }
  return (cursor === columns ? `${text}▏` : text).trimEnd();
}

/** An xterm without a browser. */
export class Screen {
  readonly terminal = new headless.Terminal({ cols: 60, rows: 16, allowProposedApi: true });

  constructor() {
    this.terminal.loadAddon(new unicode11.Unicode11Addon());
    this.terminal.unicode.activeVersion = '11';
  }

  async rows(): Promise<string[]> {
    await new Promise<void>((resolve) => this.terminal.write('', resolve));
    const buffer = this.terminal.buffer.active;
    const rows = Array.from({ length: buffer.length }, (_, y) => {
      const cursor = y === buffer.baseY + buffer.cursorY ? buffer.cursorX : -1;
      return describeRow(buffer.getLine(y) as IBufferLine, this.terminal.cols, cursor);
    });
    while (rows.at(-1) === '') rows.pop();
    return rows.map((row) => row.replace(/(?<=^\[\d+\][ +-]+)\d+/, 'PID'));
  }
}

/** Plays a scenario, and gives its lines with the screens that this session showed. */
export async function play({ lines }: Scenario, open: OpenSession): Promise<string[]> {
  const screen = new Screen();
  const session = await open((data) => screen.terminal.write(data));
  const type = async (keys: string): Promise<void> => {
    session.type(keys);
    await session.rest();
  };
  const resize = async (columns: number, rows: number): Promise<void> => {
    await screen.rows();
    screen.terminal.resize(columns, rows);
    session.resize(columns, rows);
    await session.rest();
  };
  const result: string[] = [];
  let cleared = false;
  try {
    await session.rest();
    await resize(screen.terminal.cols, screen.terminal.rows);
    await type("PS1='$ '\r");
    for (const line of lines.filter((line) => !line.startsWith('|'))) {
      const [, verb, rest = ''] = /^(\S+) ?(.*)$/.exec(line) ?? [];
      if (verb === '>' && !cleared) await type("history -c; printf '\\e[H\\e[2J\\e[3J'\r");
      cleared ||= verb === '>';
      result.push(line);
      if (verb === '>') await type(keysOf(rest));
      else if (verb === 'given') await type(`${rest}\r`);
      else if (verb === 'size') await resize(...(rest.split(' ').map(Number) as [number, number]));
      else if (verb === 'wait') await new Promise((resolve) => setTimeout(resolve, Number(rest))).then(session.rest);
      else if (verb === 'look') result.push(...(await screen.rows()).map((row) => `|${row}`));
      else throw new Error(`Not a line of a scenario: ${line}`);
    }
  } finally {
    session.close();
  }
  return result;
}
