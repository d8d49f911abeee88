import { checkSyntax } from './check-syntax.ts';
import { checkExercise, exampleOutput } from './exercises.ts';
import { scriptOutput } from './script-output.ts';

/** Work that the page hands to the worker and that needs no Run. Import what is large inside the function. */
export const services = { checkSyntax, scriptOutput, checkExercise, exampleOutput };
