import type { ReactNode } from 'react';
import type { Block } from '../../lessons/lesson.ts';
import { each } from '../components/each.tsx';

export function Inline({ text }: { text: string }): ReactNode {
  return each(text.split(/`([^`]+)`/), (part, position) => (position % 2 === 1 ? <code>{part}</code> : part));
}

export function Blocks({ blocks }: { blocks: readonly Block[] }): ReactNode {
  return each(blocks, (block) =>
    typeof block === 'string' ? (
      <p>
        <Inline text={block} />
      </p>
    ) : (
      <ul>
        {each(block, (item) => (
          <li>
            <Inline text={item} />
          </li>
        ))}
      </ul>
    ),
  );
}
