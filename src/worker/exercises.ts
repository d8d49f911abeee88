import type { Failure } from '../lessons/check.ts';
import type { Exercise } from '../lessons/lesson.ts';

export async function checkExercise(exercise: Exercise, script: string): Promise<Failure | undefined> {
  return (await import('../lessons/check.ts')).checkExercise(exercise, script);
}

export async function exampleOutput({ solution, inputs }: Exercise): Promise<string> {
  const { runOnInput } = await import('../lessons/check.ts');
  return (await runOnInput(solution, inputs[0])).stdout;
}
