import { Fragment, type ReactNode } from 'react';

/** Renders a list whose items have no identity but their place. */
export function each<T>(items: readonly T[], render: (item: T, position: number) => ReactNode): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: see above
  return items.map((item, position) => <Fragment key={position}>{render(item, position)}</Fragment>);
}
