import type { Bytes } from '../text/bytes.ts';

export const SET_USER = 0o4000;
export const SET_GROUP = 0o2000;
export const STICKY = 0o1000;
const ALL_MODE_BITS = 0o7777;

/** Gives the new mode. The umask limits only the clauses that name nobody, such as `+w`. */
export type ModeChange = (mode: number, directory: boolean, umask: number) => number;

/** Where a mode went wrong. `character` is NUL at the end of the text, as Bash's `umask` reports it. */
export interface ModeError {
  expected: 'operator' | 'character';
  character: Bytes;
}

const WHO: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: ALL_MODE_BITS };
const PERMISSIONS: Record<string, number> = { r: 0o444, w: 0o222, x: 0o111, s: SET_USER | SET_GROUP, t: STICKY };
const SHIFTS: Record<string, number> = { u: 6, g: 3, o: 0 };

function bitsOf(letters: string, table: Record<string, number>): number {
  let bits = 0;
  for (const letter of letters) bits |= table[letter] ?? 0;
  return bits;
}

/** One step such as `+x`, `=u` or `-022`. A directory keeps those of its set-id bits that are not `mentioned`. */
function action(who: number, operator: string, operand: string, mentioned?: number): ModeChange {
  const fixed = /^\d/.test(operand) ? Number.parseInt(operand, 8) : bitsOf(operand, PERMISSIONS);
  const shift = SHIFTS[operand];
  return (mode, directory, umask) => {
    const kept = directory ? (SET_USER | SET_GROUP) & ~(mentioned ?? fixed & (who || ALL_MODE_BITS)) : 0;
    let bits = shift === undefined ? fixed : ((mode >> shift) & 7) * 0o111;
    if (operand.includes('X') && (directory || mode & 0o111)) bits |= 0o111;
    bits &= (who || ~umask) & ~kept;
    if (operator === '=') return (mode & ((who ? ~who : 0) | kept)) | bits;
    return operator === '+' ? mode | bits : mode & ~bits;
  };
}

function sequence(actions: ModeChange[]): ModeChange {
  return (mode, directory, umask) => actions.reduce((current, next) => next(current, directory, umask), mode);
}

/** A mode as `chmod` takes it: `644`, `u+x,go=rX`, `g=u`. */
export function parseMode(text: Bytes): ModeChange | undefined {
  if (/^0*[0-7]{1,4}$/.test(text)) {
    return action(ALL_MODE_BITS, '=', text, text.length > 4 ? ALL_MODE_BITS : undefined);
  }
  const actions: ModeChange[] = [];
  for (const clause of text.split(',')) {
    const [who = '', ...steps] = clause.split(/([-+=])/);
    if (!/^[ugoa]*$/.test(who) || steps.length === 0) return undefined;
    for (let at = 0; at < steps.length; at += 2) {
      const [operator = '', operand = ''] = steps.slice(at, at + 2);
      if (/^([ugo]|[rwxXst]*)$/.test(operand)) actions.push(action(bitsOf(who, WHO), operator, operand));
      else if (who === '' && at + 2 === steps.length && /^0*[0-7]{1,4}$/.test(operand)) {
        actions.push(action(ALL_MODE_BITS, operator, operand, ALL_MODE_BITS));
      } else return undefined;
    }
  }
  return sequence(actions);
}

/** The mask after `umask u=rwx,go-w`. Bash takes less than `chmod`: one operator in each clause, and only `rwx`. */
export function applySymbolicUmask(text: Bytes, umask: number): number | ModeError {
  let allowed = ~umask & 0o777;
  for (const clause of text.split(/(?<=,)/).concat(text.endsWith(',') ? [''] : [])) {
    const [, who = '', operator = '', operand = '', stray] = /^([ugoa]*)(.?)([rwx]*)([^,])?/s.exec(clause) ?? [];
    if (!/[-+=]/.test(operator)) return { expected: 'operator', character: operator || '\0' };
    if (stray) return { expected: 'character', character: stray };
    allowed = action(bitsOf(who, WHO), operator, operand)(allowed, false, 0);
  }
  return ~allowed & 0o777;
}

/** `rwxr-xr-x` */
export function formatPermissions(mode: number): Bytes {
  const triple = (shift: number, special: number, marks: string): Bytes => {
    const bits = mode >> shift;
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + (mode & special ? marks : '-x')[bits & 1];
  };
  return triple(6, SET_USER, 'Ss') + triple(3, SET_GROUP, 'Ss') + triple(0, STICKY, 'Tt');
}
