import { ArrowRight, ListChecks, Play } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Failure } from '../../lessons/check.ts';
import type { Input, Lesson } from '../../lessons/lesson.ts';
import { MAIN_FILE } from '../../snippet/snippet.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { notify } from '../page/notices.ts';
import { LessonActions, mainScript } from './actions.ts';
import type { Course } from './course.ts';
import { Example, Rules } from './example.tsx';
import { FailureReport } from './failure.tsx';
import { Outcome } from './outcome.tsx';
import { recordProgress, useProgress } from './store.ts';
import { Blocks } from './text.tsx';

interface Checked {
  script: string;
  failure: Failure | undefined;
}

function Passed({ course, lesson }: { course: Course; lesson: Lesson }): ReactNode {
  const next = course.lessons[course.lessons.indexOf(lesson) + 1];
  return (
    <>
      <strong>Passed.</strong>
      <p>Your script is right on all {lesson.exercise.inputs.length} inputs.</p>
      {next ? (
        <a className="button primary" href={course.linkTo(next)} title={next.title}>
          Next lesson
          <ArrowRight aria-hidden />
        </a>
      ) : (
        <p>This was the last lesson.</p>
      )}
    </>
  );
}

export function ExercisePart({ course, lesson }: { course: Course; lesson: Lesson }): ReactNode {
  const workspace = useWorkspace();
  const actions = workspace.service(LessonActions);
  const { id, exercise } = lesson;
  const script = useSnippet(mainScript);
  const solved = useProgress(({ progress }) => progress.get(id)?.solved);
  const [state, setState] = useState<Checked | 'checking'>();
  const latest = useRef(0);
  const checked = state === 'checking' ? undefined : state;
  const failure = checked?.failure;
  const input = failure && (exercise.inputs[failure.input] as Input);
  // The button stays in use meanwhile, since a worker that is lost never answers.
  const check = async (): Promise<void> => {
    const turn = ++latest.current;
    setState('checking');
    const result = await workspace.ask('checkExercise', exercise, script);
    if (!result) recordProgress(id, { solved: true });
    if (turn === latest.current) setState({ script, failure: result });
  };
  const startOver = (): void => {
    const undo = workspace.editor.applyEdits(MAIN_FILE, [{ from: 0, to: script.length, text: exercise.start }]);
    const message = 'The starting script is back.';
    notify({ id: 'opened', kind: 'info', message, actions: [{ label: 'Undo', run: undo }], timeout: 8000 });
    setState(undefined);
  };
  return (
    <>
      <Blocks blocks={exercise.task} />
      <Rules exercise={exercise} />
      <h3>Example</h3>
      <Example exercise={exercise} />
      <div className="lesson-actions">
        <Button variant={checked && !failure ? undefined : 'primary'} icon={ListChecks} onClick={check}>
          Check
        </Button>
        {script !== exercise.start && (
          <Button variant="quiet" onClick={startOver}>
            Start over
          </Button>
        )}
        {solved && !state && <span className="badge">passed before</span>}
      </div>
      <Outcome right={checked && !failure}>
        {state === 'checking' && <p className="muted">Checking…</p>}
        {!state && <p className="muted">Check also runs your script on inputs that you have not seen.</p>}
        {checked && !failure && <Passed course={course} lesson={lesson} />}
        {failure && input && (
          <>
            <FailureReport failure={failure} exercise={exercise} script={checked.script} />
            <div className="lesson-actions">
              <Button icon={Play} onClick={() => actions.runWithInput(lesson, input)}>
                Run with this input
              </Button>
              <Button variant="quiet" onClick={() => actions.compareWithSolution(lesson, input)}>
                Compare with the solution
              </Button>
            </div>
          </>
        )}
      </Outcome>
      {checked && checked.script !== script && <p className="muted">The script has changed since this check.</p>}
      <details>
        <summary>Show a solution</summary>
        <pre className="lesson-solution">{exercise.solution}</pre>
      </details>
    </>
  );
}
