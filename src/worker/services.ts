import type { ShellName } from '../engine/dialect/shells.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { Suggestions } from './assist/completion.ts';
import type { Explanation } from './assist/hover.ts';
import type { SyntaxProblem } from './check-syntax.ts';
import { checkExercise, exampleOutput, hintsOnInput, reviewLesson } from './exercises.ts';
import { scriptOutput } from './script-output.ts';

async function checkSyntax(source: Bytes, shell?: ShellName): Promise<SyntaxProblem | undefined> {
  return (await import('./check-syntax.ts')).checkSyntax(source, shell);
}

async function explainAt(source: Bytes, offset: number): Promise<Explanation | undefined> {
  return (await import('./assist/hover.ts')).explainAt(source, offset);
}

async function suggestAt(source: Bytes, offset: number): Promise<Suggestions | undefined> {
  return (await import('./assist/completion.ts')).suggestAt(source, offset);
}

/** Work that the page hands to the worker and that needs no Run. Import what is large inside the function. */
export const services = {
  checkSyntax,
  explainAt,
  suggestAt,
  scriptOutput,
  checkExercise,
  exampleOutput,
  hintsOnInput,
  reviewLesson,
};
