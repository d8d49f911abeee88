/** What a lesson does to the editor and the panes. */
import type { Input, Lesson } from '../../lessons/lesson.ts';
import { fileContent, MAIN_FILE, type Snippet, scriptSnippet } from '../../snippet/snippet.ts';
import { showPane } from '../app/layout-store.ts';
import { removeFile, setFile, setInputs, useSnippet } from '../editor/snippet-store.ts';
import { ask, openSnippet, startRun } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { pathOfFile } from '../timeline/places.ts';
import { selectStep } from '../timeline/store.ts';
import { useLessonPanel } from './entry.tsx';
import { recordProgress } from './store.ts';

let loading = false;
/** The lesson whose exercise is in the editor. */
let exercised: string | undefined;

export function mainScript({ snippet }: { snippet: Snippet } = useSnippet.getState()): string {
  return fileContent(snippet, MAIN_FILE) ?? '';
}

/** Whatever is loaded into the editor in any other way closes the lesson. */
export function loadForLesson(exercise: string | undefined, load: () => void): void {
  exercised = exercise;
  loading = true;
  load();
  loading = false;
}

useSnippet.subscribe((now, before) => {
  if (now.loads === before.loads) {
    if (exercised && mainScript(now) !== mainScript(before)) recordProgress(exercised, { attempt: mainScript(now) });
  } else if (!loading) {
    exercised = undefined;
    useLessonPanel.setState({ panel: undefined });
  }
});

async function selectTellingStep({ step, pane }: Lesson, run: number): Promise<void> {
  const lines = [{ path: pathOfFile(MAIN_FILE), line: step.line }];
  let index = -1;
  for (let visit = 0; visit < step.visit; visit++) index = (await ask('stepOn', lines, index, 1)) ?? index;
  if (index >= 0 && useRun.getState().id === run) selectStep(index, pane);
}

/** Runs what the editor holds, and if that is the lesson's own script, goes to the step that matters. */
export function runToStep(lesson: Lesson): void {
  startRun({ quiet: true });
  if (mainScript() !== lesson.script) return;
  const run = useRun.getState().id;
  const unsubscribe = useRun.subscribe(({ id, status }) => {
    if (id === run && status === undefined) return;
    unsubscribe();
    if (id === run) selectTellingStep(lesson, run);
  });
}

/** The script waits, so that it does not give the answer away. */
export function loadScript({ script }: Lesson): void {
  loadForLesson(undefined, () => openSnippet(scriptSnippet(script), { runScript: false, quiet: true }));
  showPane('editor');
}

export function loadExercise({ id, exercise }: Lesson, script: string): void {
  const [example] = exercise.inputs;
  const snippet = { ...example, files: [...scriptSnippet(script).files, ...example.files] };
  loadForLesson(id, () => openSnippet(snippet, { quiet: true }));
  showPane('editor');
}

export function runWithInput({ exercise }: Lesson, { args, stdin, files }: Input): void {
  for (const { name } of exercise.inputs.flatMap((input) => input.files)) removeFile(name);
  for (const { name, content } of files) setFile(name, content);
  setInputs({ args, stdin });
  showPane('terminal');
  startRun({ quiet: true });
}
