/**
 * An empty array with room for four items. The first push onto `[]` makes room for seventeen, and the lists that are
 * made for each command are much of what a run allocates.
 */
export function shortList<Item>(): Item[] {
  const list: unknown[] = ['', '', '', ''];
  list.pop();
  list.pop();
  list.pop();
  list.pop();
  return list as Item[];
}
