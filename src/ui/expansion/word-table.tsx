import { ChevronDown } from 'lucide-react';
import { type ReactNode, useContext, useState } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { PieceView, Stage, StageRow, WordTable, WordView } from '../../engine/trace/views/expansion/model.ts';
import { each } from '../components/each.tsx';
import { Prose } from '../components/prose.tsx';
import { Value } from '../components/value.tsx';
import { ExplanationCard } from './explanation.tsx';
import { PointingContext } from './pointing.ts';

interface Opening {
  /** The inside that is open under this row. */
  open: number | undefined;
  toggle(inside: number): void;
}

function Piece({ piece, stage, open, toggle }: { piece: PieceView; stage: Stage } & Opening): ReactNode {
  const { lit, light, insides } = useContext(PointingContext);
  const { text, kind, quoted, origins, inside } = piece;
  const className = ['piece', kind, quoted && 'quoted', origins.some((origin) => lit.includes(origin)) && 'lit']
    .filter(Boolean)
    .join(' ');
  const pointer = { onPointerEnter: () => light(origins), onPointerLeave: () => light([]) };
  // A piece opens where it was written and where it was replaced.
  const opens = inside !== undefined && insides[inside] && (stage === 'written' || kind === 'made');
  if (!opens) {
    return (
      <span className={className} {...pointer}>
        <Value text={text} />
      </span>
    );
  }
  return (
    <button
      type="button"
      className={className}
      title="Look inside"
      aria-expanded={open === inside}
      onClick={() => toggle(inside)}
      onFocus={pointer.onPointerEnter}
      onBlur={pointer.onPointerLeave}
      {...pointer}
    >
      <Value text={text} />
      {kind === 'made' && <ChevronDown aria-hidden />}
    </button>
  );
}

function Word({ word, ...rest }: { word: WordView; stage: Stage } & Opening): ReactNode {
  const { pieces, changed, vanished, label } = word;
  const empty = pieces.every(({ text }) => text === '');
  // Between its quotation marks, empty text needs no sign of its own.
  const shown = empty ? pieces.slice(0, 1) : pieces.filter(({ text, inside }) => text !== '' || inside !== undefined);
  return (
    <li className={['word', changed && 'changed', vanished && 'vanished', empty && 'empty'].filter(Boolean).join(' ')}>
      {label !== undefined && <span className="word-label">{decode(label)}</span>}
      <span className="pieces">
        {each(shown, (piece) => (
          <Piece piece={piece} {...rest} />
        ))}
      </span>
      {vanished && <span className="word-label">vanishes</span>}
    </li>
  );
}

function Row({ row }: { row: StageRow }): ReactNode {
  const { insides } = useContext(PointingContext);
  const [open, setOpen] = useState<number>();
  const { stage, label, words, more, why, changed } = row;
  const inside = open === undefined ? undefined : insides[open];
  return (
    <li className="stage" data-stage={stage}>
      <span className="stage-name">
        {label}
        {!changed && stage !== 'written' && stage !== 'result' && <small>no change</small>}
      </span>
      <ul className="words">
        {each(words, (word) => (
          <Word word={word} stage={stage} open={open} toggle={(next) => setOpen(next === open ? undefined : next)} />
        ))}
        {more > 0 && <li className="muted">and {more.toLocaleString('en')} more</li>}
        {words.length === 0 && <li className="unset">no words</li>}
      </ul>
      <p className="why">
        <Prose text={why} />
      </p>
      {inside && <ExplanationCard explanation={inside} />}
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
