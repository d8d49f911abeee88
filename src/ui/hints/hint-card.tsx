import type { ReactNode } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { Hint } from '../../hints/hint.ts';
import { Prose } from '../components/prose.tsx';
import { reveal } from '../editor/api.ts';
import { fileOfPath, inEditor } from '../timeline/places.ts';
import { selectStep } from '../timeline/store.ts';
import { fixOf } from './fixes.ts';
import { LessonLink } from './lesson-link.tsx';

function whereIs({ place, line, typed }: Hint): string {
  if (!place) return typed === undefined ? 'In a string' : 'At the prompt';
  const file = fileOfPath(place.path) ?? decode(place.path);
  return file === 'main.sh' ? `Line ${line}` : `${file}, line ${line}`;
}

export function HintCard({ hint, current }: { hint: Hint; current: boolean }): ReactNode {
  const { message, count, step, place, fix } = hint;
  const apply = fixOf(hint);
  const range = inEditor(place);
  const show = step === undefined ? range && ((): void => reveal(range.file, range)) : (): void => selectStep(step);
  return (
    <li className="hint" aria-current={current ? 'step' : undefined}>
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
        {count > 1 && <span className="hint-count"> This happened {count.toLocaleString('en')} times.</span>}
      </span>{' '}
      <span className="hint-actions">
        {fix && apply && (
          <button type="button" title="Make this change and run again" onClick={apply}>
            <Prose text={fix.label} />
          </button>
        )}
        <LessonLink hint={hint.id} />
      </span>
    </li>
  );
}
