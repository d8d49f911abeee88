/** Ceilings that stop a runaway script. Each is far above what a real script needs. */
export const LIMITS = {
  'function depth': 10_000,
  'eval depth': 5_000,
  'source depth': 5_000,
  'syntax depth': 400,
  'string size': 32 * 2 ** 20,
  'array size': 2_000_000,
  'brace expansion size': 2_000_000,
  'variable memory': 256 * 2 ** 20,
  'total memory': 384 * 2 ** 20,
  'file system size': 128 * 2 ** 20,
  'function count': 50_000,
  'file count': 100_000,
  'process count': 1_000,
  'open descriptor': 1_024,
  'captured output': 32 * 2 ** 20,
  'number length': 500_000,
  'jq work': 300_000_000,
  'pattern work': 50_000_000,
} as const;

export type Limit = keyof typeof LIMITS;

/** Ends the process that passed a limit, with one message that names the limit and its value. */
export class LimitError extends Error {
  constructor(readonly limit: Limit) {
    super(`${limit} limit of ${LIMITS[limit]} exceeded`);
  }
}

/** Most checks are in hot loops, and either far below any limit or of one of two. Those need no look-up. */
const SMALLEST = Math.min(...Object.values(LIMITS));
const { 'string size': STRING_SIZE, 'array size': ARRAY_SIZE } = LIMITS;

export function checkLimit(limit: Limit, amount: number): void {
  if (amount <= SMALLEST) return;
  const most = limit === 'string size' ? STRING_SIZE : limit === 'array size' ? ARRAY_SIZE : LIMITS[limit];
  if (amount > most) throw new LimitError(limit);
}

/** Whether JavaScript's own stack ran out. Firefox has an error of its own for that. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}
