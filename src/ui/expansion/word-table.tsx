import { ChevronDown } from 'lucide-react';
import { type ReactNode, useContext, useState } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { PieceView, Stage, StageRow, WordTable, WordView } from '../../views/expansion/model.ts';
import { grouped } from '../../views/sentence.ts';
import { each } from '../components/each.tsx';
import { Prose } from '../components/prose.tsx';
import { Value } from '../components/value.tsx';
import { ExplanationCard } from './explanation.tsx';
import { PointingContext } from './pointing.ts';
import './word-table.css';

function Piece({ piece: { text, kind, quoted, origins } }: { piece: PieceView }): ReactNode {
  const { lit, light } = useContext(PointingContext);
  const classes = ['piece', kind, quoted && 'quoted', origins.some((origin) => lit.includes(origin)) && 'lit'];
  return (
    <span
      className={classes.filter(Boolean).join(' ')}
      onPointerEnter={() => light(origins)}
      onPointerLeave={() => light([])}
    >
      <Value text={text} />
    </span>
  );
}

/** A word opens to the insides of its pieces where they were written and where they were replaced. */
function insidesOf({ pieces }: WordView, stage: Stage): number[] {
  return [
    ...new Set(pieces.flatMap(({ inside, kind }) => (stage === 'written' || kind === 'made' ? (inside ?? []) : []))),
  ];
}

function Word({
  word,
  stage,
  open,
  toggle,
}: {
  word: WordView;
  stage: Stage;
  open: boolean;
  toggle(): void;
}): ReactNode {
  const { light } = useContext(PointingContext);
  const { pieces, changed, vanished, label } = word;
  const empty = pieces.every(({ text }) => text === '');
  const className = ['word', changed && 'changed', vanished && 'vanished'].filter(Boolean).join(' ');
  const content = (
    <>
      {label !== undefined && <span className="word-label">{decode(label)}</span>}
      <span className="pieces">
        {each(empty ? pieces.slice(0, 1) : pieces.filter(({ text }) => text !== ''), (piece) => (
          <Piece piece={piece} />
        ))}
      </span>
      {vanished && <span className="word-label">vanishes</span>}
    </>
  );
  if (insidesOf(word, stage).length === 0) return <li className={className}>{content}</li>;
  return (
    <li>
      <button
        type="button"
        className={className}
        title="Look inside"
        aria-expanded={open}
        onClick={toggle}
        onFocus={({ target }) => target.matches(':focus-visible') && light(pieces.flatMap(({ origins }) => origins))}
        onBlur={() => light([])}
      >
        {content}
        <ChevronDown aria-hidden />
      </button>
    </li>
  );
}

function Row({ row }: { row: StageRow }): ReactNode {
  const { insides } = useContext(PointingContext);
  const [open, setOpen] = useState<number>();
  const { stage, label, words, more, why, changed } = row;
  const opened = open === undefined ? undefined : words[open];
  const cards = opened ? insidesOf(opened, stage).flatMap((inside) => insides[inside] ?? []) : [];
  return (
    <li className="stage" data-stage={stage}>
      <span className="stage-name">
        {label}
        {!changed && stage !== 'written' && stage !== 'result' && <small>no change</small>}
      </span>
      <ul className="words">
        {each(words, (word, at) => (
          <Word word={word} stage={stage} open={open === at} toggle={() => setOpen(open === at ? undefined : at)} />
        ))}
        {more > 0 && <li className="muted">and {grouped(more)} more</li>}
        {words.length === 0 && <li className="unset">no words</li>}
      </ul>
      <p className="why">
        <Prose text={why} />
      </p>
      {each(cards, (card) => (
        <ExplanationCard explanation={card} />
      ))}
    </li>
  );
}

export function Table({ table, titled }: { table: WordTable; titled: boolean }): ReactNode {
  const { showAll } = useContext(PointingContext);
  let rows = table.rows.filter(({ notable }) => notable || showAll);
  // Where nothing happened to the words, one row says it all.
  if (titled && !showAll && rows.length === 2 && rows[1]?.stage === 'result') rows = rows.slice(1);
  return (
    <div className="word-table">
      <h3 className={titled ? undefined : 'visually-hidden'}>
        <Prose text={table.title} />
      </h3>
      <ol>
        {rows.map((row) => (
          <Row key={row.stage} row={row} />
        ))}
      </ol>
    </div>
  );
}
