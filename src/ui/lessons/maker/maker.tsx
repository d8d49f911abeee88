import { ArrowLeft, Download, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { courseFile, encodeCourse, placeInCourse } from '../../../lessons/course.ts';
import { lessonFrom } from '../../../lessons/course-draft.ts';
import type { Fields } from '../../../lessons/fields.ts';
import type { Lesson } from '../../../lessons/lesson.ts';
import { LinkError } from '../../../snippet/link.ts';
import type { Workspace } from '../../../workspace/workspace.ts';
import { useWorkspace } from '../../bindings/context.ts';
import { Button } from '../../components/button.tsx';
import { CopyField } from '../../components/copy-field.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { each } from '../../components/each.tsx';
import { download } from '../../device/download.ts';
import { STORAGE_PROBLEMS } from '../../drafts/drafts.ts';
import { siteAddress } from '../../page/address.ts';
import { Example, Rules } from '../example.tsx';
import { Blocks, Inline } from '../text.tsx';
import { addLessons, saveLessons, useCourseDraft } from './draft.ts';
import { LessonForm } from './form.tsx';
import { type Checked, useChecks } from './reviews.ts';
import '../lessons.css';
import './maker.css';

function addFromEditor({ snippet, timeline }: Workspace): void {
  addLessons([lessonFrom(snippet.current, timeline.line?.line ?? 1)]);
}

function Preview({ lesson, runs }: { lesson: Lesson; runs: boolean }): ReactNode {
  const { title, topic, text, question, exercise } = lesson;
  return (
    <section className="maker-preview lesson-text" aria-label="Preview">
      <p className="lesson-place">Preview · {topic}</p>
      <h3 className="maker-title">{title || 'No title yet'}</h3>
      <Blocks blocks={text} />
      <pre className="lesson-solution">{lesson.script}</pre>
      <h3>Predict</h3>
      <Blocks blocks={question.text} />
      <ul>
        {each(question.choices, (choice, at) => (
          <li>
            <Inline text={choice} /> {at === question.answer && <span className="badge">right</span>}
          </li>
        ))}
      </ul>
      <Blocks blocks={question.explanation} />
      <h3>Exercise</h3>
      <Blocks blocks={exercise.task} />
      <Rules exercise={exercise} />
      {runs && <Example exercise={exercise} />}
    </section>
  );
}

function fragmentOf(lessons: readonly Fields[]): string | LinkError {
  try {
    return encodeCourse(lessons);
  } catch (error) {
    if (error instanceof LinkError) return error;
    throw error;
  }
}

function Handout({ checks, onOpen }: { checks: Checked[]; onOpen(): void }): ReactNode {
  const { lessons, at, problem } = useCourseDraft();
  const faulty = checks.flatMap(({ faults }, position) => (faults.length > 0 ? position + 1 : []));
  const fragment = faulty.length === 0 && !checks.some(({ pending }) => pending) ? fragmentOf(lessons) : undefined;
  const what = lessons.length > 1 ? 'course' : 'lesson';
  const left = checks[at]?.faults.length ?? 0;
  let status = `The ${what} passes every check.`;
  if (left > 0)
    status = `The link comes when ${left > 1 ? `the ${left} notes` : 'the note'} beside the fields ${left > 1 ? 'are' : 'is'} dealt with.`;
  else if (faulty.length > 0)
    status = `The link comes when lesson ${faulty.join(' and ')} ${faulty.length > 1 ? 'are' : 'is'} mended.`;
  else if (typeof fragment !== 'string') status = fragment?.message ?? 'Running the scripts…';
  return (
    <div className="maker-handout">
      {typeof fragment === 'string' && <CopyField label="Link" text={siteAddress() + fragment} />}
      <div className="lesson-actions">
        <p role="status">
          {status}{' '}
          {problem && (
            <span className="maker-fault">{STORAGE_PROBLEMS[problem]} Download the file to keep your work.</span>
          )}
        </p>
        {typeof fragment === 'string' && (
          <a className="button" href={placeInCourse({ fragment }, at)} onClick={onOpen}>
            Try it
          </a>
        )}
        <Button icon={Download} onClick={() => download(`${what}.md`, [courseFile(lessons)])}>
          Download {what}.md
        </Button>
      </div>
    </div>
  );
}

function Contents(): ReactNode {
  const workspace = useWorkspace();
  const { lessons, at } = useCourseDraft();
  const [asked, setAsked] = useState(false);
  const remove = (): void => {
    if (asked) saveLessons(lessons.toSpliced(at, 1));
    setAsked(!asked);
  };
  const moveEarlier = (): void =>
    saveLessons(lessons.toSpliced(at, 1).toSpliced(at - 1, 0, lessons[at] as Fields), at - 1);
  return (
    <div className="lesson-actions">
      {lessons.length > 1 && (
        <select
          className="field"
          aria-label="Lesson of the course"
          value={at}
          onChange={({ target }) => useCourseDraft.setState({ at: Number(target.value) })}
        >
          {each(lessons, ({ title }, position) => (
            <option value={position}>
              {position + 1}. {title || 'No title yet'}
            </option>
          ))}
        </select>
      )}
      {at > 0 && (
        <Button variant="quiet" icon={ArrowLeft} onClick={moveEarlier}>
          Move earlier
        </Button>
      )}
      <Button variant="quiet" icon={Plus} onClick={() => addFromEditor(workspace)}>
        Add a lesson
      </Button>
      <Button variant="quiet" icon={Trash2} onClick={remove} onBlur={() => setAsked(false)}>
        {asked ? 'Press again to delete it' : 'Delete this lesson'}
      </Button>
    </div>
  );
}

export function LessonMaker({ onClose }: { onClose(): void }): ReactNode {
  const workspace = useWorkspace();
  const { lessons, at } = useCourseDraft();
  const checks = useChecks(lessons);
  const empty = lessons.length === 0;
  useEffect(() => {
    if (empty && useCourseDraft.getState().lessons.length === 0) addFromEditor(workspace);
  }, [empty, workspace]);
  const [fields, checked] = [lessons[at], checks[at]];
  return (
    <Dialog title="Make a lesson" className="lesson-maker" onClose={onClose}>
      {fields && checked && (
        <>
          <Contents />
          <div className="maker-columns">
            <LessonForm
              fields={fields}
              {...checked}
              onChange={(change) => saveLessons(lessons.with(at, { ...fields, ...change }))}
            />
            <Preview lesson={checked.lesson} runs={checked.faults.length === 0 && !checked.pending} />
          </div>
          <Handout checks={checks} onOpen={onClose} />
        </>
      )}
    </Dialog>
  );
}
