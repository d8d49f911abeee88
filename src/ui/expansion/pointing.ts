import { createContext } from 'react';
import type { Explanation } from '../../views/expansion/model.ts';

/** What the pieces of one view share. */
export interface Pointing {
  /** The origins of the piece under the pointer or the focus. */
  lit: readonly number[];
  light(origins: readonly number[]): void;
  insides: readonly Explanation[];
  showAll: boolean;
}

export const PointingContext = createContext<Pointing>({ lit: [], light: () => {}, insides: [], showAll: false });
