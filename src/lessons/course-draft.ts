/** The course that is being written in the page. */
import { isRecord, MAIN_FILE, type Snippet } from '../snippet/snippet.ts';
import { readStored, type StorageProblem, writeStored } from '../snippet/storage.ts';
import { EMPTY_FIELDS, type Fields } from './fields.ts';

const KEY = 'course';

export function readCourseDraft(): Fields[] {
  const stored = readStored('localStorage', KEY)?.lessons;
  return (Array.isArray(stored) ? stored : []).filter(isRecord).map((lesson) => {
    const texts = Object.entries(EMPTY_FIELDS).map(([name, empty]) => [
      name,
      typeof lesson[name] === 'string' ? lesson[name] : empty,
    ]);
    return Object.fromEntries(texts) as Fields;
  });
}

export function writeCourseDraft(lessons: readonly Fields[]): StorageProblem | undefined {
  return writeStored('localStorage', KEY, lessons.length > 0 ? { lessons } : undefined);
}

const ESCAPES: Record<string, string> = { '\n': 'n', '\t': 't', '\r': 'r', '\\': '\\' };

function escaped(text: string): string {
  return text.replace(/[\n\t\r\\]/g, (char) => `\\${ESCAPES[char]}`);
}

/** A snippet's arguments, standard input and other files, as one input of a lesson. */
export function inputOf({ files, args, stdin }: Snippet): string {
  const others = files
    .filter(({ name }) => name !== MAIN_FILE)
    .map(({ name, content }) => `file ${name}: ${escaped(content)}`);
  return [
    `args: ${args.replaceAll('\n', ' ')}`.trimEnd(),
    ...(stdin ? [`stdin: ${escaped(stdin)}`] : []),
    ...others,
  ].join('\n');
}

/** A new lesson about a snippet, with `line` as the one that matters. */
export function lessonFrom(snippet: Snippet, line: number): Fields {
  const script = snippet.files.find(({ name }) => name === MAIN_FILE)?.content ?? '';
  return {
    ...EMPTY_FIELDS,
    topic: 'Bash',
    line: `${line}`,
    shell: snippet.shell ?? '',
    script,
    choices: '- [x] \n- [ ] ',
    start: script,
    solution: script,
    inputs: `${inputOf(snippet)}\n`,
  };
}
