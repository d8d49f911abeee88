import { Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { Answer } from '../../worker/protocol.ts';
import { inEditor } from '../../workspace/paths.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useRun, useTimeline, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Check } from '../components/check.tsx';
import { each } from '../components/each.tsx';
import { Loss } from '../components/loss.tsx';
import { PaneScroll, PaneTools } from '../components/pane.tsx';
import { Prose } from '../components/prose.tsx';
import { StepLink } from '../components/step-link.tsx';
import { ExplanationCard } from './explanation.tsx';
import { PointingContext } from './pointing.ts';
import { Table } from './word-table.tsx';
import './expansion.css';

function WayBack(): ReactNode {
  const { timeline } = useWorkspace();
  const origin = useTimeline((state) => state.origin);
  return (
    origin && (
      <Button variant="link" className="way-back" onClick={() => timeline.goBack()}>
        <Undo2 aria-hidden /> Return to {origin.line === undefined ? 'where you were' : `line ${origin.line}`}
      </Button>
    )
  );
}

export function StepExpansion({
  view,
  showAll,
}: {
  view: NonNullable<Answer<'expansion'>>;
  showAll: boolean;
}): ReactNode {
  const { step, context, loss, sources, tables, secondRound, origins, insides } = view;
  const { snippet, editor } = useWorkspace();
  const [lit, light] = useState<readonly number[]>([]);
  useEffect(() => {
    const ranges = lit.flatMap((origin) => inEditor(snippet.current, origins[origin]) ?? []);
    editor.setDecorations(
      'expansion',
      ranges.map((range) => ({ ...range, className: 'lit-source' })),
    );
    return () => editor.setDecorations('expansion', []);
  }, [lit, origins, snippet, editor]);

  const notes = view.notes.filter(({ minor }) => !minor);
  const minorNotes = view.notes.filter(({ minor }) => minor);
  const explanations = each(notes, (note) => <ExplanationCard explanation={note} />);
  const titled = tables.length > 1 || notes.length > 0 || tables[0]?.rows.at(-1)?.label !== 'Arguments';
  // The string of `eval` lies between its two rounds. Any other command's own work matters more than its words.
  const inOrder = secondRound.length > 0;
  return (
    <PointingContext value={{ lit, light, insides, showAll }}>
      {context && (
        <p className="step-context">
          <Prose text={context.why} />{' '}
          {context.index !== undefined && <StepLink index={context.index}>Go there</StepLink>}
        </p>
      )}
      {loss && <Loss loss={loss} />}
      {!inOrder && explanations}
      {each(tables, (table) => (
        <Table table={table} titled={titled && !inOrder} />
      ))}
      {inOrder && explanations}
      {secondRound.map(({ index, tables: inner }) => (
        <div key={index} className="second-round">
          <StepLink index={index}>Second round</StepLink>
          {each(inner, (table) => (
            <Table table={table} titled={inner.length > 1} />
          ))}
        </div>
      ))}
      {sources.length > 0 && (
        <ul className="value-sources" aria-label="Where the values came from">
          {each(sources, ({ text, index }) => (
            <li>
              <StepLink index={index}>
                <Prose text={text} />
              </StepLink>
            </li>
          ))}
        </ul>
      )}
      {minorNotes.length > 0 && (
        <details className="folded minor-cards">
          <summary>More about this step</summary>
          {each(minorNotes, (note) => (
            <ExplanationCard explanation={note} />
          ))}
        </details>
      )}
      {!context && !loss && notes.length + tables.length === 0 && (
        <p className="step-context">
          <code className="prose-code">{decode(step.text)}</code> has nothing to expand.
        </p>
      )}
    </PointingContext>
  );
}

export function Expansion(): ReactNode {
  const [showAll, setShowAll] = useState(false);
  const run = useRun((state) => state.id);
  const view = useAnswer(
    'expansion',
    useTimeline((state) => state.selected),
  );
  return (
    <>
      <PaneTools caption={view && <Prose text={view.step.where} />}>
        <Check checked={showAll} onChange={setShowAll}>
          <span className="when-cramped">All stages</span>
          <span className="when-roomy">Show stages that changed nothing</span>
        </Check>
      </PaneTools>
      {!view && <p className="pane-empty">Once a command has run, this shows how its words became its arguments.</p>}
      {view && (
        <PaneScroll className="expansion">
          <WayBack />
          <StepExpansion key={`${run} ${view.step.index}`} view={view} showAll={showAll} />
        </PaneScroll>
      )}
    </>
  );
}
