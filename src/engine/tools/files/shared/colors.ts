import type { Inode } from '../../../kernel/inode.ts';
import { SET_GROUP, SET_USER, STICKY } from '../../../kernel/mode.ts';
import type { Environment } from '../../../kernel/process.ts';
import type { Bytes } from '../../../text/bytes.ts';

const DEFAULTS = 'di=01;34:ln=01;36:pi=33:cd=01;33:ex=01;32:su=37;41:sg=30;43:st=37;44:ow=34;42:tw=30;42';
const COLOR_TERMINALS = /^(xterm|screen|tmux|rxvt|vt100$|linux$|ansi$)|color/;

/** The keys of LS_COLORS that fit a file, the most specific first. */
function keysOf(inode: Inode, broken: boolean): (string | false | 0)[] {
  const { mode } = inode;
  if (inode.kind === 'directory')
    return [mode & STICKY && mode & 2 && 'tw', mode & 2 && 'ow', mode & STICKY && 'st', 'di'];
  if (inode.kind === 'file') return [mode & SET_USER && 'su', mode & SET_GROUP && 'sg', mode & 0o111 && 'ex'];
  return inode.kind === 'symlink' ? [broken && 'or', 'ln'] : [inode.kind === 'fifo' ? 'pi' : 'cd'];
}

/** Gives the terminal attributes for a file, if it has any. `inode` is absent for the target of a broken link. */
export type Palette = (name: Bytes, inode: Inode | undefined, broken: boolean) => Bytes | undefined;

/** There is none unless LS_COLORS, COLORTERM or TERM promises colour. */
export function paletteOf(env: Environment): Palette | undefined {
  const custom = env.get('LS_COLORS');
  if (!custom && !env.get('COLORTERM') && !COLOR_TERMINALS.test(env.get('TERM') ?? '')) return undefined;
  const colors = new Map(`${DEFAULTS}:${custom ?? ''}`.split(':').map((entry) => entry.split('=') as [Bytes, Bytes]));
  const suffixes = [...colors.keys()].filter((key) => key.startsWith('*')).reverse();
  return (name, inode, broken) => {
    const keys = inode ? keysOf(inode, broken) : ['mi', 'or'];
    if (inode?.kind === 'file') {
      keys.push(suffixes.find((key) => name.toLowerCase().endsWith(key.slice(1).toLowerCase())) ?? 'fi');
    }
    return keys.map((key) => (key ? colors.get(key) : undefined)).find((color) => color && !/^0+$/.test(color));
  };
}
