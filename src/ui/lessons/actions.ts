import type { Input, Lesson } from '../../lessons/lesson.ts';
import { fileContent, MAIN_FILE, type Snippet, scriptSnippet } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { openSnippet } from '../bindings/open-snippet.ts';
import { LessonSlot } from './entry.tsx';
import { recordProgress } from './store.ts';

export function mainScript({ snippet }: { snippet: Snippet }): string {
  return fileContent(snippet, MAIN_FILE) ?? '';
}

/** What a lesson does to a workspace. */
export class LessonActions {
  #loading = false;
  /** The lesson whose exercise is in the editor. */
  #exercised: string | undefined;

  constructor(private readonly workspace: Workspace) {
    workspace.snippet.subscribe((now, before) => {
      if (now.loads === before.loads) {
        const attempt = mainScript(now);
        if (this.#exercised && attempt !== mainScript(before)) recordProgress(this.#exercised, { attempt });
      } else if (!this.#loading) {
        this.#exercised = undefined;
        workspace.service(LessonSlot).setState({ panel: undefined });
      }
    });
  }

  /** Whatever is loaded into the editor in any other way closes the lesson. */
  loadForLesson(exercise: string | undefined, load: () => void): void {
    this.#exercised = exercise;
    this.#loading = true;
    load();
    this.#loading = false;
  }

  /** Runs what the editor holds, and if that is the lesson's own script, goes to the step that matters. */
  runToStep(lesson: Lesson): void {
    const { run, snippet } = this.workspace;
    run.start({ quiet: true });
    if (mainScript(snippet.getState()) !== lesson.script) return;
    const started = run.id;
    const unsubscribe = run.subscribe(({ id, status }) => {
      if (id === started && status === undefined) return;
      unsubscribe();
      if (id === started) this.#selectTellingStep(lesson);
    });
  }

  /** The script waits, so that it does not give the answer away. */
  loadScript({ script, exercise: { shell } }: Lesson): void {
    const options = { runScript: false, quiet: true };
    const snippet = { ...scriptSnippet(script), ...(shell && { shell }) };
    this.loadForLesson(undefined, () => openSnippet(this.workspace, snippet, options));
    this.workspace.panes.show('editor');
  }

  loadExercise({ id, exercise }: Lesson, script: string): void {
    const {
      shell,
      inputs: [example],
    } = exercise;
    const snippet = { ...example, files: [...scriptSnippet(script).files, ...example.files], ...(shell && { shell }) };
    this.loadForLesson(id, () => openSnippet(this.workspace, snippet, { quiet: true }));
    this.workspace.panes.show('editor');
  }

  runWithInput({ exercise }: Lesson, { args, stdin, files }: Input): void {
    const { snippet, panes, run } = this.workspace;
    for (const { name } of exercise.inputs.flatMap((input) => input.files)) snippet.removeFile(name);
    for (const { name, content } of files) snippet.setFile(name, content);
    snippet.setInputs({ args, stdin });
    panes.show('terminal');
    run.start({ quiet: true });
  }

  compareWithSolution(lesson: Lesson, input: Input): void {
    this.runWithInput(lesson, input);
    this.workspace.compareWith({ script: lesson.exercise.solution, label: 'The solution' });
  }

  async #selectTellingStep({ step: { line, visit }, pane }: Lesson): Promise<void> {
    const { run, timeline, panes } = this.workspace;
    const { id } = run;
    let index = -1;
    for (let seen = 0; seen < visit; seen++)
      index = (await timeline.stepOn([{ file: MAIN_FILE, line }], index, 1)) ?? index;
    if (index < 0 || run.id !== id) return;
    timeline.select(index);
    if (pane) panes.show(pane);
  }
}
