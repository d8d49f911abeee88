import type { Bytes } from '../../text/bytes.ts';

/** A string, a flag, a number, or a string that takes as many numbers as the function has parameters. */
export type Capability = Bytes | boolean | number | ((first: number, second: number) => Bytes);

const counted =
  (letter: string, offset = 0) =>
  (count: number): Bytes =>
    `\x1b[${count + offset}${letter}`;

const colour =
  (base: number) =>
  (number: number): Bytes =>
    `\x1b[${number < 8 ? `${base}${number}` : number < 16 ? `${base + 6}${number - 8}` : `${base}8;5;${number}`}m`;

/** The terminfo capabilities of xterm-256color that scripts use. */
export const CAPABILITIES: ReadonlyMap<string, Capability> = new Map(
  Object.entries<Capability>({
    am: true,
    bce: true,
    hc: false,
    hs: false,
    km: true,
    xenl: true,
    colors: 256,
    it: 8,
    pairs: 65536,
    longname: 'xterm with 256 colors',

    setaf: colour(3),
    setab: colour(4),
    op: '\x1b[39;49m',
    sgr0: '\x1b(B\x1b[m',
    bold: '\x1b[1m',
    dim: '\x1b[2m',
    sitm: '\x1b[3m',
    ritm: '\x1b[23m',
    smul: '\x1b[4m',
    rmul: '\x1b[24m',
    blink: '\x1b[5m',
    rev: '\x1b[7m',
    smso: '\x1b[7m',
    rmso: '\x1b[27m',
    invis: '\x1b[8m',
    smxx: '\x1b[9m',
    rmxx: '\x1b[29m',
    smacs: '\x1b(0',
    rmacs: '\x1b(B',
    // This terminal lacks these two, which is not the same as their being unknown.
    setf: false,
    setb: false,

    cup: (row, column) => `\x1b[${row + 1};${column + 1}H`,
    csr: (top, bottom) => `\x1b[${top + 1};${bottom + 1}r`,
    home: '\x1b[H',
    hpa: counted('G', 1),
    vpa: counted('d', 1),
    cuu: counted('A'),
    cud: counted('B'),
    cuf: counted('C'),
    cub: counted('D'),
    cuu1: '\x1b[A',
    cud1: '\n',
    cuf1: '\x1b[C',
    cub1: '\b',
    cr: '\r',
    ht: '\t',
    nel: '\x1bE',
    sc: '\x1b7',
    rc: '\x1b8',
    civis: '\x1b[?25l',
    cnorm: '\x1b[?12l\x1b[?25h',
    cvvis: '\x1b[?12;25h',
    u7: '\x1b[6n',

    clear: '\x1b[H\x1b[2J',
    E3: '\x1b[3J',
    ed: '\x1b[J',
    el: '\x1b[K',
    el1: '\x1b[1K',
    ech: counted('X'),
    dch: counted('P'),
    dch1: '\x1b[P',
    ich: counted('@'),
    dl: counted('M'),
    dl1: '\x1b[M',
    il: counted('L'),
    il1: '\x1b[L',
    ind: '\n',
    indn: counted('S'),
    ri: '\x1bM',
    rin: counted('T'),
    bel: '\x07',
    smam: '\x1b[?7h',
    rmam: '\x1b[?7l',
    smcup: '\x1b[?1049h\x1b[22;0;0t',
    rmcup: '\x1b[?1049l\x1b[23;0;0t',
    is2: '\x1b[!p\x1b[?3;4l\x1b[4l\x1b>',
    rs1: '\x1bc\x1b]104\x07',

    smkx: '\x1b[?1h\x1b=',
    rmkx: '\x1b[?1l\x1b>',
    kcuu1: '\x1bOA',
    kcud1: '\x1bOB',
    kcuf1: '\x1bOC',
    kcub1: '\x1bOD',
    khome: '\x1bOH',
    kend: '\x1bOF',
    kbs: '\x7f',
    kdch1: '\x1b[3~',
    kpp: '\x1b[5~',
    knp: '\x1b[6~',
  }),
);
