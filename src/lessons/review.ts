import { inHome } from '../engine/machine.ts';
import { singleQuote } from '../engine/text/quoting.ts';
import { Journal } from '../journal/journal.ts';
import { MAIN_FILE } from '../snippet/snippet.ts';
import { LineIndex } from '../views/lines.ts';
import { checkExercise, expectedResults, runOnInput } from './check.ts';
import type { Fault } from './fields.ts';
import type { Lesson } from './lesson.ts';
import { type WrongAnswer, wrongAnswersOf } from './wrong-answers.ts';

export interface Review {
  /** What makes the lesson unfit to hand out. */
  faults: Fault[];
  /** Nearly right answers that pass. Each needs another input, unless it is as right as the solution. */
  passing: WrongAnswer[];
  /** The same, told of the solution's lines. */
  warnings: Fault[];
}

/** A wrong answer that takes this long fails. */
const WRONG_ANSWER_MS = 2000;

async function reviewScript({ script, step, question, exercise: { shell } }: Lesson): Promise<Fault[]> {
  const journal = new Journal();
  const { stdout } = await runOnInput(script, { args: '', stdin: '', files: [] }, { shell, observer: journal });
  const faults: Fault[] = [];
  const visits = new LineIndex(journal).stepsOn({ path: inHome(MAIN_FILE), line: step.line }).length;
  if (visits === 0) faults.push({ field: 'line', message: `Nothing runs on line ${step.line} of the script.` });
  else if (visits < step.visit)
    faults.push({ field: 'visit', message: `Line ${step.line} has only ${visits} step${visits > 1 ? 's' : ''}.` });
  // Choices in words cannot be checked.
  if (!question.choices.every((choice) => /^`[^`]*`$/.test(choice))) return faults;
  const lines = stdout.split('\n');
  for (const [line, choice] of question.choices.entries()) {
    const printed = lines.includes(choice.slice(1, -1));
    if (printed === (line === question.answer)) continue;
    const message = printed
      ? `The script prints ${choice} too, so that choice is not wrong.`
      : `${choice} is marked as right, but is no line of what the script prints.`;
    faults.push({ field: 'choices', line, message });
  }
  return faults;
}

/** Runs a lesson's scripts, and tries wrong answers on its exercise. */
export async function reviewLesson(lesson: Lesson): Promise<Review> {
  const { exercise } = lesson;
  const faults = await reviewScript(lesson);
  const results = await expectedResults(exercise);
  const own = await checkExercise(exercise, exercise.solution, undefined, results);
  if (own) {
    const problem = {
      required: `does not use ${own.construct}, which the lesson requires`,
      forbidden: `uses ${own.construct}, which the lesson forbids`,
      time: `does not end in time for input ${own.input + 1}`,
    }[own.reason as string];
    return {
      faults: [
        ...faults,
        {
          field: 'solution',
          message: `The solution ${problem ?? `gives another result each time for input ${own.input + 1}`}.`,
        },
      ],
      passing: [],
      warnings: [],
    };
  }
  const passes = async (script: string): Promise<boolean> =>
    !(await checkExercise(exercise, script, WRONG_ANSWER_MS, results));
  const broken = results.findIndex(({ stderr }) => /^main\.sh: (line )?\d+: /m.test(stderr));
  if (broken >= 0)
    faults.push({
      field: 'solution',
      message: `For input ${broken + 1}, the solution gets an error: ${results[broken]?.stderr.split('\n')[0]}`,
    });
  if (await passes(exercise.start)) faults.push({ field: 'start', message: 'The starting script already passes.' });
  const [{ stdout = '', status = 0 } = {}] = results;
  if (await passes(`printf %s ${singleQuote(stdout)}; exit ${status}`))
    faults.push({
      field: 'inputs',
      message: 'Every input gives the same result, so printing that would pass. Add one that differs.',
    });
  const passing: WrongAnswer[] = [];
  for (const wrong of wrongAnswersOf(exercise.solution)) if (await passes(wrong.script)) passing.push(wrong);
  return { faults, passing, warnings: passing.map(describePassing) };
}

function describePassing({ line, change }: WrongAnswer): Fault {
  return {
    field: 'solution',
    line: line - 1,
    message: `An answer with ${change} passes too. Add an input that tells them apart, unless it is just as right.`,
  };
}
