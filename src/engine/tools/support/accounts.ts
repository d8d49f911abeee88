import { USER } from '../../kernel/inode.ts';
import type { Bytes } from '../../text/bytes.ts';

/** The machine has two users, each in a group of the same name and number. */
export function accountName(id: number): Bytes {
  return id === USER.id ? USER.name : 'root';
}

/** Takes a name or a number. */
export function accountId(name: Bytes): number | undefined {
  return [0, USER.id].find((id) => accountName(id) === name || String(id) === name);
}
