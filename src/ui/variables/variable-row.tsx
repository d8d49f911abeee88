import { ArrowRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Bytes } from '../../engine/text/bytes.ts';
import { grouped } from '../../views/sentence.ts';
import type { VariableView } from '../../views/variables.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useTimeline } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { MaybeValue } from '../components/loss.tsx';
import { Prose } from '../components/prose.tsx';
import { Value } from '../components/value.tsx';
import { Cells, LongArray } from './cells.tsx';

const ATTRIBUTES: Record<string, string> = {
  n: 'nameref',
  i: 'integer',
  r: 'read-only',
  x: 'exported',
  l: 'lower case',
  u: 'upper case',
  c: 'capitalised',
  t: 'traced',
};

const PAGE_BYTES = 2000;

function badgesOf({ attributes, array, own }: VariableView, local: boolean): string[] {
  const badges = [...attributes].flatMap((letter) => ATTRIBUTES[letter] ?? []);
  if (array) badges.unshift(`${attributes.includes('A') ? 'assoc' : 'array'} · ${grouped(array.length)}`);
  if (own) badges.push("shell's");
  return badges.length === 0 && local ? ['local'] : badges;
}

function LongText({ scope, name, size }: { scope: number; name: Bytes; size: number }): ReactNode {
  const [wanted, setWanted] = useState(0);
  const from = wanted < size ? wanted : 0;
  const end = Math.min(size, from + PAGE_BYTES);
  const text = useAnswer(
    'text',
    useTimeline((state) => state.selected),
    scope,
    name,
    from,
    PAGE_BYTES,
  );
  return (
    <>
      {text !== undefined && <Value text={text} />}
      {size > PAGE_BYTES && (
        <span className="pager">
          <Button variant="link" aria-disabled={from === 0} onClick={() => setWanted(Math.max(0, from - PAGE_BYTES))}>
            Earlier
          </Button>
          bytes {from + 1} to {end} of {grouped(size)}
          <Button variant="link" aria-disabled={end === size} onClick={() => setWanted(end)}>
            Later
          </Button>
        </span>
      )}
    </>
  );
}

function Content({ scope, variable }: { scope: number; variable: VariableView }): ReactNode {
  const { name, value, size, array, target } = variable;
  const [whole, setWhole] = useState(false);
  if (value === undefined) return variable.remark ? null : <span className="unset">declared, not set</span>;
  if (target) {
    return (
      <span className="target">
        <ArrowRight aria-label="points to" role="img" />
        <Value text={target.name} />{' '}
        <span className="muted">
          <Prose text={target.where} />
        </span>
      </span>
    );
  }
  if (array?.length === 0) return <span className="unset">no elements</span>;
  if (array)
    return array.cells ? (
      <Cells cells={array.cells} />
    ) : (
      <LongArray scope={scope} name={name} length={array.length} focus={array.focus} />
    );
  if (!variable.clipped) return <Value className="scalar" text={value} />;
  if (whole) return <LongText scope={scope} name={name} size={size} />;
  return (
    <>
      <Value className="scalar" text={value} />
      <Button variant="link" onClick={() => setWhole(true)}>
        All {grouped(size)} bytes
      </Button>
    </>
  );
}

interface VariableRowProps {
  scope: number;
  local: boolean;
  variable: VariableView;
  /** A nameref under the pointer leads here. */
  pointedAt: boolean;
  onPoint(target: VariableView['target']): void;
  onPick(): void;
  /** Its history, while that is open. */
  children: ReactNode;
}

export function VariableRow({
  scope,
  local,
  variable,
  pointedAt,
  onPoint,
  onPick,
  children,
}: VariableRowProps): ReactNode {
  const { name, changed, before, hiddenBy, outside, target, array } = variable;
  const classes = ['variable', changed && 'changed', hiddenBy && 'hidden', pointedAt && 'pointed-at'];
  return (
    <li
      className={classes.filter(Boolean).join(' ')}
      data-name={name}
      onPointerEnter={() => onPoint(target)}
      onPointerLeave={() => onPoint(undefined)}
    >
      <button
        type="button"
        className="variable-name"
        title="List its changes"
        aria-expanded={Boolean(children)}
        onClick={onPick}
      >
        {name}
      </button>
      <span className="badges">
        {badgesOf(variable, local).map((badge) => (
          <span key={badge} className="badge">
            {badge}
          </span>
        ))}
      </span>
      <div className="variable-value">
        <Content scope={scope} variable={variable} />
        {changed && <span className="visually-hidden">just changed</span>}
        {before !== undefined && (
          <span className="aside">
            was <Value text={before} />
          </span>
        )}
        {variable.remark && <span className="aside">{variable.remark}</span>}
        {hiddenBy && (
          <span className="aside">
            hidden by <Prose text={hiddenBy} />
          </span>
        )}
        {outside && (
          <span className="aside outside">
            only in this copy; outside it is <MaybeValue text={outside.value} />
          </span>
        )}
        {array?.inKeyOrder && (
          <span className="aside">Too long to list in Bash's order: shorter keys come first here.</span>
        )}
      </div>
      {children}
    </li>
  );
}
