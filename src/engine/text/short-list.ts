/** How many items a `shortList` takes before it has to grow. */
export const SHORT_LIST_ROOM = 4;

const FILLER = {};

/**
 * An empty array with room for four items. The first push onto `[]` makes room for seventeen, and the lists that are
 * made for each command are much of what a run allocates.
 */
export function shortList<Item>(): Item[] {
  // A literal of constants would be shared, and copied at the first change.
  const list: unknown[] = [FILLER, FILLER, FILLER, FILLER];
  list.pop();
  list.pop();
  list.pop();
  list.pop();
  return list as Item[];
}

/** Adds an item to a list that is kept for long and seldom has more than three, without leaving room to spare. */
export function extended<Item>(list: Item[] | undefined, item: Item): Item[] {
  if (!list) return [item];
  if (list.length === 1) return [list[0] as Item, item];
  if (list.length === 2) return [list[0] as Item, list[1] as Item, item];
  list.push(item);
  return list;
}
