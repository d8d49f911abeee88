import { Check as Done, Lightbulb, LightbulbOff } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Hint } from '../../hints/hint.ts';
import { useHints, useRun, useSnippet, useTimeline, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { each } from '../components/each.tsx';
import { PaneTools } from '../components/pane.tsx';
import { Prose } from '../components/prose.tsx';
import { HintCard } from './hint-card.tsx';
import { preferHints, useHintsPreference } from './preference.ts';
import './hints.css';

/** Under the Expansion pane: one hint, of the step that is shown if it has any, and the rest on request. */
export function Hints(): ReactNode {
  const workspace = useWorkspace();
  const { enabled } = useHintsPreference();
  useEffect(() => workspace.hints.enable(enabled), [workspace, enabled]);
  const { hints, applied } = useHints();
  const step = useTimeline((state) => state.view.step);
  const [showAll, setShowAll] = useState(false);
  // Whether a fix can be applied depends on these.
  useSnippet((state) => state.snippet.files);
  useRun((state) => state.activity === 'prompt');

  const isCurrent = ({ step: index, place }: Hint): boolean =>
    index === step?.index ||
    (!!place && place.path === step?.place?.path && place.start >= step.place.start && place.end <= step.place.end);
  const current = hints.filter((hint) => isCurrent(hint) || hint.consequences.some(isCurrent));
  const last = hints.at(-1);
  // A command that could not be parsed has no step, but was typed last.
  const unparsed = last?.typed !== undefined && last.step === undefined && last.after > (step?.index ?? -1);
  const shown = showAll ? hints : unparsed ? [last] : (current.length > 0 ? current : hints).slice(0, 1);
  return (
    <>
      <PaneTools>
        <Button
          variant="quiet"
          className="hints-switch"
          icon={enabled ? Lightbulb : LightbulbOff}
          label="Hints"
          aria-pressed={enabled}
          onClick={() => preferHints(!enabled)}
        />
      </PaneTools>
      <span className="visually-hidden" role="status">
        {hints.length > 0 && `${hints.length} ${hints.length === 1 ? 'hint' : 'hints'} in the Expansion pane`}
      </span>
      {(applied || hints.length > 0) && (
        <div className="hints">
          {applied && (
            <p className="hint applied">
              <Done aria-hidden />{' '}
              <span className="hint-text">
                Applied: <Prose text={applied.label} />
              </span>{' '}
              <span className="hint-actions">
                <button type="button" onClick={applied.undo}>
                  Undo
                </button>
              </span>
            </p>
          )}
          {shown.length > 0 && (
            <ul aria-label="Hints">
              {each(shown, (hint) => (
                <HintCard hint={hint} current={showAll && current.includes(hint)} />
              ))}
            </ul>
          )}
          {(showAll ? hints.length > 1 : hints.length > shown.length) && (
            <button type="button" className="hints-all" aria-expanded={showAll} onClick={() => setShowAll(!showAll)}>
              {showAll ? 'Show fewer hints' : `Show all ${hints.length} hints`}
            </button>
          )}
        </div>
      )}
    </>
  );
}
