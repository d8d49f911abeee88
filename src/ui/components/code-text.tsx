import type { ReactNode } from 'react';
import { splitCode } from '../../snippet/notes.ts';
import { each } from './each.tsx';

/** Plain text, with what is between backticks set as code. */
export function CodeText({ text }: { text: string }): ReactNode {
  return each(splitCode(text), (part, at) => (at % 2 ? <code className="prose-code">{part}</code> : part));
}
