import type { Hint } from '../hints/hint.ts';
import { Journal } from '../journal/journal.ts';
import type { Failure } from '../lessons/check.ts';
import type { Exercise, Input, Lesson } from '../lessons/lesson.ts';
import type { Review } from '../lessons/review.ts';

export async function checkExercise(exercise: Exercise, script: string): Promise<Failure | undefined> {
  return (await import('../lessons/check.ts')).checkExercise(exercise, script);
}

export async function exampleOutput({ solution, inputs, shell }: Exercise): Promise<string> {
  const { runOnInput } = await import('../lessons/check.ts');
  return (await runOnInput(solution, inputs[0], { shell })).stdout;
}

export async function hintsOnInput({ shell }: Exercise, script: string, input: Input): Promise<Hint[]> {
  const [{ runOnInput }, { HintFinder }] = await Promise.all([
    import('../lessons/check.ts'),
    import('../hints/finder.ts'),
  ]);
  const observer = new Journal();
  await runOnInput(script, input, { shell, observer });
  const finder = new HintFinder(observer, shell);
  finder.advance();
  return finder.hints;
}

export async function reviewLesson(lesson: Lesson): Promise<Review> {
  return (await import('../lessons/review.ts')).reviewLesson(lesson);
}
