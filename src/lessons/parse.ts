/** Reads a lesson's file, whose format `docs/lessons.md` defines. */
import { fileNameProblem, MAIN_FILE } from '../snippet/snippet.ts';
import { type Block, type Input, LESSON_PANES, type Lesson, type Question } from './lesson.ts';

interface Section {
  prose: string;
  code: string[];
}

const FIELDS = ['title', 'topic', 'line', 'visit', 'pane', 'hints'];
const HEADINGS = ['Script', 'Question', 'Exercise', 'Solution', 'Inputs'];
const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', '\\': '\\' }));
const CHOICE = /^- \[([ x])\] (.+)$/gm;

function fail(problem: string): never {
  throw new Error(problem);
}

function pairs(text: string): [key: string, value: string][] {
  return (text.match(/^.*\S.*$/gm) ?? []).map((line) => {
    const [, key, value = ''] = /^([^:]+): ?(.*)$/.exec(line) ?? [];
    return [key ?? fail(`"${line}" should have the form "name: value".`), value];
  });
}

/** By heading, with '' for what comes before the first. */
function splitSections(body: string): Map<string, Section> {
  let section: Section = { prose: '', code: [] };
  const sections = new Map([['', section]]);
  let fenced: string | undefined;
  for (const line of body.split('\n')) {
    if (fenced !== undefined && line.trimEnd() === '```') {
      section.code.push(fenced);
      fenced = undefined;
    } else if (fenced !== undefined) fenced += `${line}\n`;
    else if (line.startsWith('```')) fenced = '';
    else if (line.startsWith('## ')) {
      const heading = line.slice(3).trim();
      if (!HEADINGS.includes(heading)) fail(`"${heading}" is not one of the headings ${HEADINGS.join(', ')}.`);
      if (sections.has(heading)) fail(`There are two sections called "${heading}".`);
      section = { prose: '', code: [] };
      sections.set(heading, section);
    } else section.prose += `${line.trimEnd()}\n`;
  }
  return fenced === undefined ? sections : fail('A code block is not closed.');
}

function blocks(prose: string, what: string): Block[] {
  if (prose.trim() === '') fail(`The ${what} is missing.`);
  const unwrap = (text: string): string => text.replace(/\n */g, ' ');
  return prose
    .trim()
    .split(/\n{2,}/)
    .map((block) => (block.startsWith('- ') ? block.slice(2).split('\n- ').map(unwrap) : unwrap(block)));
}

function parseQuestion(prose: string): Question {
  const choices = [...prose.matchAll(CHOICE)];
  const [first, last] = [choices[0], choices.at(-1)];
  if (!first || !last || first === last || choices.filter(([, mark]) => mark === 'x').length !== 1) {
    fail('The question needs two or more choices, with "- [x]" before exactly one.');
  }
  return {
    text: blocks(prose.slice(0, first.index), 'question'),
    choices: choices.map(([, , text = '']) => text),
    answer: choices.findIndex(([, mark]) => mark === 'x'),
    explanation: blocks(prose.slice(last.index + last[0].length), 'explanation after the choices'),
  };
}

function unescaped(text: string): string {
  return text.replace(
    /\\(.?)/g,
    (all, letter) => ESCAPES.get(letter) ?? fail(`"${all}" is not an escape. Write a backslash as \\\\.`),
  );
}

function parseInput(text: string): Input {
  const input = { args: '', stdin: '', files: [] as Input['files'][number][] };
  for (const [key, value] of pairs(text)) {
    if (key === 'args') input.args = value;
    else if (key === 'stdin') input.stdin += unescaped(value);
    else if (key.startsWith('file ')) {
      const name = key.slice('file '.length);
      const problem = fileNameProblem(name, [MAIN_FILE, ...input.files.map((file) => file.name)]);
      input.files.push({ name, content: problem ? fail(problem) : unescaped(value) });
    } else fail(`An input has "args", "stdin" and "file NAME", but no "${key}".`);
  }
  return input;
}

function parse(id: string, source: string): Lesson {
  if (!/^[a-z][a-z\d-]*$/.test(id)) fail('Name the file like 10-my-lesson.md, in small letters, digits and hyphens.');
  const [, head, body = ''] = /^---\n(.*?)\n---\n(.*)$/s.exec(source) ?? [];
  const fields = new Map(pairs(head ?? fail('The file must start with fields between two lines of "---".')));
  for (const name of fields.keys()) if (!FIELDS.includes(name)) fail(`There is no field called "${name}".`);
  const field = (name: string, fallback?: string): string =>
    fields.get(name)?.trim() || (fallback ?? fail(`The field "${name}" is missing.`));
  const count = (name: string, fallback?: string): number =>
    Number(/^[1-9]\d*$/.exec(field(name, fallback)) ?? fail(`"${name}" must be a whole number from 1.`));

  const sections = splitSections(body);
  const section = (heading: string, codeBlocks: 0 | 1): Section => {
    const found = sections.get(heading) ?? fail(`The section "${heading}" is missing.`);
    if (found.code.length === codeBlocks) return found;
    return fail(`"${heading || 'The opening text'}" must have ${codeBlocks ? 'one' : 'no'} code block.`);
  };
  const code = (heading: string): string => section(heading, 1).code.join('');

  const script = code('Script');
  const step = { line: count('line'), visit: count('visit', '1') };
  if (step.line >= script.split('\n').length) fail(`The script has no line ${step.line}.`);
  const [example, ...unseen] = code('Inputs')
    .trim()
    .split(/\n{2,}/)
    .map(parseInput);
  if (!example || unseen.length === 0) fail('"Inputs" needs an example and at least one more input.');
  return {
    id,
    title: field('title'),
    topic: field('topic'),
    hints: field('hints', '').match(/[^\s,]+/g) ?? [],
    text: blocks(section('', 0).prose, 'opening text'),
    script,
    step,
    pane:
      LESSON_PANES.find((pane) => pane === field('pane', 'expansion')) ??
      fail(`"pane" must be one of ${LESSON_PANES.join(', ')}.`),
    question: parseQuestion(section('Question', 0).prose),
    exercise: {
      task: blocks(section('Exercise', 1).prose, 'task of the exercise'),
      start: code('Exercise'),
      solution: code('Solution'),
      inputs: [example, ...unseen],
    },
  };
}

/** Lessons come in the order of their paths, where numbers count by value. A faulty file is left out and named. */
export function parseLessons(files: Record<string, string>): { lessons: Lesson[]; problems: string[] } {
  const lessons: Lesson[] = [];
  const problems: string[] = [];
  const sorted = Object.entries(files).sort(([left], [right]) => left.localeCompare(right, 'en', { numeric: true }));
  for (const [path, source] of sorted) {
    const id = path.replace(/^(?:.*\/)?(?:\d+-)?|\.md$/g, '');
    try {
      if (lessons.some((lesson) => lesson.id === id)) fail(`Another lesson has the id "${id}".`);
      lessons.push(parse(id, source.replace(/^\ufeff/, '').replaceAll('\r\n', '\n')));
    } catch (error) {
      problems.push(`${path}: ${(error as Error).message}`);
    }
  }
  return { lessons, problems };
}
