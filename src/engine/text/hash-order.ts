import type { Bytes } from './bytes.ts';

/** The order in which dash lists its aliases and its environment: by bucket, and the oldest first within one. */
export function ashKeyOrder(keysInInsertionOrder: readonly Bytes[]): Bytes[] {
  const bucket = (key: Bytes): number =>
    [...key].reduce((sum, char) => sum + char.charCodeAt(0), key.charCodeAt(0) << 4) % 39;
  return keysInInsertionOrder.toSorted((left, right) => bucket(left) - bucket(right));
}

/** FNV-1 over signed chars. */
function hash(key: Bytes): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) value = Math.imul(value, 0x01000193) ^ ((key.charCodeAt(at) << 24) >> 24);
  return value;
}

/**
 * The order in which Bash lists the keys of a hash table: by bucket, and the newest first within one. A table
 * quadruples when it has two keys for each bucket, which turns each chain round.
 */
export function bashKeyOrder(keysInInsertionOrder: readonly Bytes[], initialBuckets = 1024): Bytes[] {
  let order: Bytes[] = [];
  for (let buckets = initialBuckets; order.length < keysInInsertionOrder.length; buckets *= 4) {
    order = order
      .concat(keysInInsertionOrder.slice(order.length, 2 * buckets))
      .map((key) => ({ key, bucket: hash(key) & (buckets - 1) }))
      .reverse()
      .sort((left, right) => left.bucket - right.bucket)
      .map(({ key }) => key);
  }
  return order;
}
