/** One record for each lesson, so that two tabs on different lessons never write the same one. */
import { readStored, type StorageProblem, storedKeys, writeStored } from '../snippet/storage.ts';

export interface Progress {
  /** The text of the learner's prediction, which survives a change in the order of the choices. */
  choice?: string;
  /** The exercise's script as it was last edited. */
  attempt?: string;
  solved?: boolean;
}

/** The ids of the lessons that have any, built in or from a link. */
export function storedLessons(): string[] {
  return storedKeys('localStorage', 'lesson.').map((key) => key.slice('lesson.'.length));
}

export function readProgress(id: string): Progress {
  const { choice, attempt, solved } = readStored('localStorage', `lesson.${id}`) ?? {};
  return {
    ...(typeof choice === 'string' && { choice }),
    ...(typeof attempt === 'string' && { attempt }),
    ...(solved === true && { solved }),
  };
}

/** Changes only the given fields. With no change, the record is removed. */
export function writeProgress(id: string, change: Progress | undefined): StorageProblem | undefined {
  return writeStored('localStorage', `lesson.${id}`, change && { ...readProgress(id), ...change });
}
