/**
 * One sentence, and a script that shows it. `details` is the rest of what `help` prints.
 * After changing an example, run `npm run record:examples`.
 */
export type Entry = readonly [summary: string, example: string, details?: string];

export type Entries = Readonly<Record<string, Entry>>;
