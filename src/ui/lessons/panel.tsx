import { ChevronsDownUp, ChevronsUpDown, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Lesson } from '../../lessons/lesson.ts';
import type { LessonPart } from '../../lessons/link.ts';
import { Button } from '../components/button.tsx';
import { Pane, PaneScroll, PaneTools } from '../components/pane.tsx';
import type { Course } from './course.ts';
import { ExercisePart } from './exercise.tsx';
import { LearnPart } from './learn.tsx';
import { LinkedCourse } from './linked.tsx';
import './lessons.css';

const PARTS = [
  ['learn', 'Learn'],
  ['exercise', 'Exercise'],
] as const;

interface LessonPanelProps {
  course: Course;
  lesson: Lesson;
  part: LessonPart;
  leave: (() => void) | undefined;
}

export function LessonPanel({ course, lesson, part, leave }: LessonPanelProps): ReactNode {
  const { lessons, written } = course;
  const [folded, setFolded] = useState(false);
  const title = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // An embed must not take the focus from the page that holds it.
    if (leave) title.current?.focus({ preventScroll: true });
  }, [leave]);
  const parts = (
    <nav className="lesson-parts" aria-label="Parts of the lesson">
      {PARTS.map(([name, label]) => (
        <a
          key={name}
          href={course.linkTo(lesson, name)}
          aria-current={name === part ? 'step' : undefined}
          onClick={(event) => name === part && event.preventDefault()}
        >
          {label}
        </a>
      ))}
    </nav>
  );
  return (
    <div className="lesson" data-folded={folded || undefined}>
      <Pane label="Lesson" heading={parts}>
        <PaneTools>
          <Button
            variant="quiet"
            className="lesson-fold"
            icon={folded ? ChevronsUpDown : ChevronsDownUp}
            label={folded ? 'Show the lesson' : 'Fold the lesson away'}
            onClick={() => setFolded(!folded)}
          />
          {leave && <Button variant="quiet" icon={X} label="Close the lesson" onClick={leave} />}
        </PaneTools>
        <PaneScroll className="lesson-text">
          {written && <LinkedCourse course={course} lesson={lesson} written={written} />}
          <p className="lesson-place">
            {lesson.topic} · lesson {lessons.indexOf(lesson) + 1} of {lessons.length}
          </p>
          <h2 ref={title} tabIndex={-1}>
            {lesson.title}
          </h2>
          {part === 'learn' ? (
            <LearnPart course={course} lesson={lesson} />
          ) : (
            <ExercisePart course={course} lesson={lesson} />
          )}
        </PaneScroll>
      </Pane>
    </div>
  );
}
