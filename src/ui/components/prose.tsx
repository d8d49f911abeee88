import type { ReactNode } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { Sentence } from '../../views/sentence.ts';
import { each } from './each.tsx';
import { Value } from './value.tsx';

/** One of the engine's sentences, with its code and values set apart. */
export function Prose({ text }: { text: Sentence }): ReactNode {
  return each(text, (part) => {
    if (typeof part === 'string') return decode(part);
    return 'code' in part ? (
      <code className="prose-code">{decode(part.code)}</code>
    ) : (
      <Value className="prose-value" text={part.value} />
    );
  });
}
