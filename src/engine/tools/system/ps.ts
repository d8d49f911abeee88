import { USER } from '../../kernel/inode.ts';
import type { Process } from '../../kernel/process.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { strftime } from '../../text/time.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';

interface Column {
  header: string;
  /** Negative for text, which stands on the left. */
  width: number;
  of(process: Process): string | number;
}

const column = (header: string, width: number, of: Column['of']): Column => ({ header, width, of });
const programName = ({ argv }: Process): Bytes => (argv[0] ?? '').replace(/^-|.*\//, '').slice(0, 15);
const commandLine = ({ argv }: Process): Bytes =>
  argv
    .join(' ')
    .replaceAll('\n', ' ')
    .replace(/[\0-\x1f\x7f]/g, '?');
const terminal = ({ kernel }: Process): string => (kernel.tty ? 'pts/0' : '?');
const seconds = ({ kernel, started }: Process): number => Math.floor((kernel.now() - started) / 1000);
const startTime = ({ started, env }: Process): Bytes => strftime('%H:%M', started, env.get('TZ'));

function state(process: Process): string {
  if (process.stoppedBy !== undefined) return 'T';
  return process === process.kernel.scheduler.current ? 'R' : 'S';
}

function elapsed(process: Process): string {
  const total = seconds(process);
  const parts = [...(total >= 3600 ? [total / 3600] : []), (total / 60) % 60, total % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

/** By their names for `-o`. The machine counts neither time nor memory for each process, so those show 0. */
const COLUMNS = new Map<string, Column>(
  Object.entries({
    pid: column('PID', 7, ({ pid }) => pid),
    ppid: column('PPID', 7, ({ parent }) => (parent && parent.status === undefined ? parent.pid : 1)),
    'pgid pgrp': column('PGID', 7, ({ group }) => group),
    'user euser uname': column('USER', -8, () => USER.name),
    'uid euid': column('UID', 5, () => USER.id),
    'comm ucomm': column('COMMAND', -15, programName),
    'args command': column('COMMAND', -27, commandLine),
    cmd: column('CMD', -27, commandLine),
    'tty tt': column('TT', -8, terminal),
    tname: column('TTY', -8, terminal),
    stat: column(
      'STAT',
      -4,
      (process) => state(process) + (process.kernel.tty?.foreground === process.group ? '+' : ''),
    ),
    's state': column('S', -1, state),
    etime: column('ELAPSED', 11, elapsed),
    etimes: column('ELAPSED', 7, seconds),
    stime: column('STIME', -5, startTime),
    start_time: column('START', -5, startTime),
    'time cputime': column('TIME', 8, () => '00:00:00'),
    bsdtime: column('TIME', 6, () => '0:00'),
    c: column('C', 2, () => 0),
    '%cpu pcpu': column('%CPU', 4, () => '0.0'),
    '%mem pmem': column('%MEM', 4, () => '0.0'),
    'ni nice': column('NI', 3, () => 0),
    vsz: column('VSZ', 6, () => 0),
    rss: column('RSS', 5, () => 0),
  }).flatMap(([names, definition]) => names.split(' ').map((name) => [name, definition] as const)),
);

const FORMATS = {
  plain: 'pid,tname,time,comm=CMD',
  full: 'user=UID,pid,ppid,c,stime,tname,time,cmd',
  bsd: 'pid,tname,stat,bsdtime,args',
  user: 'user,pid,%cpu,%mem,vsz,rss,tname,stat,start_time,bsdtime,args',
};

function refuse({ process }: Tool, message: Bytes): never {
  process.printError(`error: ${message}\n\nUsage:\n ps [options]\n\n Try 'ps --help' for more information.\n`);
  throw new ToolError('');
}

const items = (lists: Bytes[]): Bytes[] => lists.flatMap((list) => list.split(/[, \t\n]+/)).filter(Boolean);

function columnsOf(tool: Tool, formats: Bytes[]): Column[] {
  return items(formats).map((item) => {
    const [, name = '', width, header] = /^([^:=]*)(?::(\d{1,3}))?(?:=(.*))?$/s.exec(item) ?? [];
    const known = COLUMNS.get(name) ?? refuse(tool, `unknown user-defined format specifier "${name || item}"`);
    const size = Math.max(Number(width ?? Math.abs(known.width)), header?.length ?? 0);
    return column(header ?? known.header, Math.sign(known.width) * size, known.of);
  });
}

function select(tool: Tool, bare: Bytes[]): Process[] {
  const { options, process } = tool;
  const [pids = [], parents = [], names = [], users = []] = [
    [...options.values('pid'), ...bare],
    ...['parent', 'name', 'user'].map((name) => options.values(name)),
  ].map(items);
  const lacksList = options.values('pid').includes('');
  if (lacksList) refuse(tool, 'list of process IDs must follow -p');
  if ([...pids, ...parents].some((pid) => !/^\d+$/.test(pid))) refuse(tool, 'process ID list syntax error');
  const everyone =
    options.has('all') ||
    pids.length + parents.length + names.length + users.length === 0 ||
    users.some((user) => user === USER.name || user === String(USER.id));
  return [...process.kernel.processes.values()].filter(
    (other) =>
      everyone ||
      pids.map(Number).includes(other.pid) ||
      parents.map(Number).includes(other.parent?.pid ?? 1) ||
      names.includes(programName(other)),
  );
}

export const ps = defineTool({
  usage: '[OPTION]... [aux] [PID]...',
  summary: `List the playground's processes. The status is 1 if none is chosen.\nColumns: ${[...COLUMNS.keys()].join(' ')}`,
  options: {
    all: ['-e -A -a -x', 'choose every process'],
    full: ['-f', 'show the parent and the whole command line'],
    format: ['-o --format=COLUMNS', 'show these columns; NAME= leaves out the header'],
    pid: ['-p -q --pid=PIDS', 'choose by process id'],
    parent: ['--ppid=PIDS', "choose by the parent's id"],
    name: ['-C=NAMES', "choose by the program's name"],
    user: ['-u -U --user=USERS', 'choose by user'],
    bare: ['--no-headers --no-heading', 'print no header'],
    wide: ['-w', 'do not cut lines, as is always done'],
  },
  unsupported: '-l -j -F -H -L -T -g=GROUP -s=SESSION -t=TTY --forest --sort=KEYS',
  // BSD's options have no dash, and `-aux` is taken for `aux`.
  rewrite: (args) =>
    args.flatMap((word, at) => {
      const [, letters = '', last] = (at === 0 && /^(?:-(?=aux))?([auxwh]*)([op])?$/.exec(word)) || [];
      return letters || last ? [letters || 'w', ...(last ? [`-${last}`] : [])] : [word];
    }),
  *run(tool): Task<number> {
    const { options, operands, out } = tool;
    // The other stages of its pipeline get to start first, as they usually do on Linux.
    yield* tool.process.sleep(0);
    const letters = operands.filter((word) => !/^\d/.test(word)).join('');
    const unknown = /[^auxwh]/.exec(letters)?.[0];
    if (unknown) throw new ToolError(`option '${unknown}' is not supported in Shellscope`);
    const style = letters.includes('u') ? 'user' : options.has('full') ? 'full' : operands.length > 0 ? 'bsd' : 'plain';
    const columns = columnsOf(tool, options.has('format') ? options.values('format') : [FORMATS[style]]);
    const chosen = select(
      tool,
      operands.filter((word) => /^\d/.test(word)),
    );
    const print = (textOf: (column: Column) => string): void => {
      const cells = columns.map((shown, at) => {
        const [text, { width }] = [textOf(shown), shown];
        if (width > 0) return text.padStart(width);
        return at === columns.length - 1 ? text : text.slice(0, -width).padEnd(-width);
      });
      out.write(`${cells.join(' ')}\n`);
    };
    const headed = !options.has('bare') && !letters.includes('h') && columns.some(({ header }) => header);
    if (headed) print(({ header }) => header);
    for (const process of chosen) print(({ of }) => String(of(process)));
    return Number(chosen.length === 0);
  },
});
