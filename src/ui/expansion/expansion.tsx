import { type ReactNode, useEffect, useState } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { ExpansionView } from '../../views/expansion/model.ts';
import { inEditor } from '../../workspace/paths.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useRun, useTimeline, useWorkspace } from '../bindings/context.ts';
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

function StepExpansion({ view, showAll }: { view: ExpansionView; showAll: boolean }): ReactNode {
  const { step, context, loss, notes, tables, secondRound, origins, insides } = view;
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
          Show stages that changed nothing
        </Check>
      </PaneTools>
      {!view && <p className="pane-empty">Once a command has run, this shows how its words became its arguments.</p>}
      {view && (
        <PaneScroll className="expansion">
          <StepExpansion key={`${run} ${view.step.index}`} view={view} showAll={showAll} />
        </PaneScroll>
      )}
    </>
  );
}
