import { MoveRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { Explanation, Fact, Item } from '../../views/expansion/model.ts';
import { each } from '../components/each.tsx';
import { MaybeValue } from '../components/loss.tsx';
import { Prose } from '../components/prose.tsx';
import { StepLink } from '../components/step-link.tsx';
import { Value } from '../components/value.tsx';
import './explanation.css';

const TAGS = { kept: 'mark', removed: 'del', cut: 'del', failed: 'span' } as const;

function ItemView({ item }: { item: Item }): ReactNode {
  switch (item.type) {
    case 'text':
      return (
        <span
          className={`runs${item.runs.length === 1 && !item.runs[0]?.caption ? ` single ${item.runs[0]?.tone ?? ''}` : ''}`}
        >
          {each(item.runs, ({ text, tone, caption }) => {
            const Tag = tone ? TAGS[tone] : 'span';
            return (
              <span className="run" data-caption={caption && decode(caption)}>
                <Tag className={tone}>
                  <Value text={text} />
                </Tag>
              </span>
            );
          })}
        </span>
      );
    case 'cell':
      return (
        <span className={`cell ${item.tone ?? ''}`}>
          <span>
            <Prose text={item.key} />
          </span>
          <MaybeValue text={item.value} />
        </span>
      );
    case 'arrow':
      return (
        <span className="arrow">
          {item.label}
          <MoveRight role="img" aria-label="gives" />
        </span>
      );
    case 'remark':
      return (
        <span className={`remark ${item.tone ?? ''}`}>
          <Prose text={item.text} />
        </span>
      );
    case 'step':
      return (
        <StepLink index={item.index} className="inner-step">
          <code>{decode(item.text)}</code>
        </StepLink>
      );
  }
}

function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl>
      {each(facts, ({ label, items }) => (
        <>
          <dt>
            <Prose text={label} />
          </dt>
          <dd>
            {each(items, (item) => (
              <ItemView item={item} />
            ))}
          </dd>
        </>
      ))}
    </dl>
  );
}

export function ExplanationCard({ explanation }: { explanation: Explanation }): ReactNode {
  const { title, why, facts, folded, inner, failed } = explanation;
  return (
    <div className={`explanation${failed ? ' failed' : ''}`}>
      <p>
        {JSON.stringify(why[0]) !== JSON.stringify(title[0]) && (
          <strong>
            <Prose text={title} />{' '}
          </strong>
        )}
        <Prose text={why} />
      </p>
      {facts.length > 0 && <Facts facts={facts} />}
      {folded && folded.facts.length > 0 && (
        <details className="folded">
          <summary>{folded.label}</summary>
          <Facts facts={folded.facts} />
        </details>
      )}
      {each(inner, (next) => (
        <ExplanationCard explanation={next} />
      ))}
    </div>
  );
}
