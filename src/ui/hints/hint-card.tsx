import type { ReactNode } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { Hint } from '../../hints/hint.ts';
import { shellTitle } from '../../snippet/shell-labels.ts';
import { grouped } from '../../views/sentence.ts';
import { fixOf, previewOf } from '../../workspace/fixes.ts';
import { fileOfPath, inEditor } from '../../workspace/paths.ts';
import { useWorkspace } from '../bindings/context.ts';
import { chooseShell } from '../bindings/open-snippet.ts';
import { each } from '../components/each.tsx';
import { Prose } from '../components/prose.tsx';
import { FixEffect, useTrial } from './fix-trial.tsx';
import { LessonLink } from './lesson-link.tsx';

function whereIs({ place, line, typed }: Hint): string {
  if (!place) return typed === undefined ? 'In a string' : 'At the prompt';
  const file = fileOfPath(place.path) ?? decode(place.path);
  return file === 'main.sh' ? `Line ${line}` : `${file}, line ${line}`;
}

function PlaceAndMessage({ hint }: { hint: Hint }): ReactNode {
  const workspace = useWorkspace();
  const { message, count, step, place } = hint;
  const range = inEditor(workspace.snippet.current, place);
  const show =
    step === undefined
      ? range && ((): void => workspace.editor.reveal(range.file, range))
      : (): void => workspace.timeline.select(step);
  return (
    <>
      {show ? (
        <button
          type="button"
          className="hint-place"
          title={step === undefined ? 'Show in the editor' : `Go to step ${step + 1}`}
          onClick={show}
        >
          {whereIs(hint)}
        </button>
      ) : (
        <span className="hint-place">{whereIs(hint)}</span>
      )}{' '}
      <span className="hint-text">
        <Prose text={message} />
        {count > 1 && <span className="hint-count"> This happened {grouped(count)} times.</span>}
      </span>
    </>
  );
}

export function HintCard({ hint, current }: { hint: Hint; current: boolean }): ReactNode {
  const workspace = useWorkspace();
  const { fix, shell, consequences } = hint;
  const trial = useTrial(hint);
  const apply = trial?.works && fixOf(workspace, hint);
  const preview = apply && previewOf(workspace, hint);
  return (
    <li className="hint" aria-current={current ? 'step' : undefined}>
      <PlaceAndMessage hint={hint} />{' '}
      <span className="hint-actions">
        {fix && apply && (
          <button type="button" title="Make this change and run again" onClick={apply}>
            <Prose text={fix.label} />
          </button>
        )}
        {shell && (
          <button type="button" onClick={() => chooseShell(workspace, shell)}>
            Try it in {shellTitle(shell)}
          </button>
        )}
        {preview && (
          <button type="button" title="Set the runs with and without this change side by side" onClick={preview}>
            Before and after
          </button>
        )}
        <LessonLink hint={hint.id} />
      </span>
      {apply && trial.change && <FixEffect change={trial.change} />}
      {consequences.length > 0 && (
        <details className="hint-consequences">
          <summary>
            This led to {consequences.length} more {consequences.length === 1 ? 'problem' : 'problems'}
          </summary>
          {each(consequences, (next) => (
            <p>
              <PlaceAndMessage hint={next} />
            </p>
          ))}
        </details>
      )}
    </li>
  );
}
