import { ArrowRight, Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Lesson } from '../../lessons/lesson.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { LessonActions, mainScript } from './actions.ts';
import type { Course } from './course.ts';
import { Outcome } from './outcome.tsx';
import { recordProgress, useProgress } from './store.ts';
import { Blocks, Inline } from './text.tsx';

export function LearnPart({ course, lesson }: { course: Course; lesson: Lesson }): ReactNode {
  const actions = useWorkspace().service(LessonActions);
  const { id, question } = lesson;
  const chosen = useProgress(({ progress }) => question.choices.indexOf(progress.get(id)?.choice ?? ''));
  const edited = useSnippet((state) => mainScript(state) !== lesson.script);
  const answered = chosen >= 0;
  const right = chosen === question.answer;
  const choose = (choice: string): void => {
    if (answered) return;
    recordProgress(id, { choice });
    actions.runToStep(lesson);
  };
  const restore = (): void => {
    history.replaceState(null, '');
    actions.loadScript(lesson);
    if (answered) actions.runToStep(lesson);
  };
  const askAgain = (): void => {
    recordProgress(id, { choice: undefined });
    history.replaceState(null, '');
    actions.loadScript(lesson);
  };
  return (
    <>
      <Blocks blocks={lesson.text} />
      <fieldset className="lesson-choices">
        <legend>Predict</legend>
        <Blocks blocks={question.text} />
        {question.choices.map((choice, index) => {
          const verdict = answered && (index === question.answer ? 'right' : index === chosen && 'wrong');
          return (
            <button
              key={choice}
              type="button"
              aria-pressed={index === chosen}
              aria-disabled={answered}
              data-verdict={verdict || undefined}
              onClick={() => choose(choice)}
            >
              <span>
                <Inline text={choice} />
              </span>
              {verdict === 'right' && <Check role="img" aria-label="(the right answer)" />}
              {verdict === 'wrong' && <X role="img" aria-label="(wrong)" />}
            </button>
          );
        })}
      </fieldset>
      <Outcome right={answered ? right : undefined}>
        {answered ? (
          <>
            <strong>{right ? 'Right.' : 'Not quite.'}</strong>
            <Blocks blocks={question.explanation} />
          </>
        ) : (
          <p className="muted">The script runs when you have chosen.</p>
        )}
      </Outcome>
      <div className="lesson-actions">
        {answered && (
          <a className="button primary" href={course.linkTo(lesson, 'exercise')}>
            Try the exercise
            <ArrowRight aria-hidden />
          </a>
        )}
        {edited && <Button onClick={restore}>Restore the script</Button>}
        {answered && !edited && <Button onClick={() => actions.runToStep(lesson)}>Show the step</Button>}
        {answered && (
          <Button variant="quiet" onClick={askAgain}>
            Ask again
          </Button>
        )}
      </div>
    </>
  );
}
