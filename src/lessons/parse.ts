/** Makes a lesson of the texts that its author wrote. */
import { isShellName, SHELL_NAMES } from '../engine/dialect/shells.ts';
import { fileNameProblem, MAIN_FILE } from '../snippet/snippet.ts';
import { CONSTRUCT_NAMES, describeConstruct } from './constructs.ts';
import {
  CHOICE,
  type Fault,
  type FieldName,
  type Fields,
  LayoutError,
  type LessonText,
  readLessonTexts,
} from './fields.ts';
import { type Block, type Input, LESSON_PANES, type Lesson } from './lesson.ts';

const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', '\\': '\\' }));
const NO_INPUT: Input = { args: '', stdin: '', files: [] };

/** Each method gives its best reading of a field, and notes what is wrong with it. */
class Parser {
  readonly faults: Fault[] = [];

  constructor(private readonly fields: Fields) {}

  fault(field: FieldName, message: string, line?: number): undefined {
    this.faults.push({ field, message, ...(line !== undefined && { line }) });
  }

  needed(field: FieldName): string {
    const text = this.fields[field].trim();
    if (text === '') this.fault(field, `The ${field} is missing.`);
    return text;
  }

  count(field: FieldName, text: string): number {
    if (text !== '' && !/^[1-9]\d*$/.test(text)) this.fault(field, `"${field}" must be a whole number from 1.`);
    return Number(text) || 1;
  }

  blocks(field: FieldName, what: string): Block[] {
    const prose = this.fields[field].trim();
    if (prose === '') this.fault(field, `The ${what} is missing.`);
    const marked = prose
      .split('\n')
      .findIndex((row) => /^(## |```)/.test(row) || (/question|explanation/.test(field) && CHOICE.test(row)));
    if (marked >= 0)
      this.fault(field, 'A line of text cannot start as a heading, a code block or a choice does.', marked);
    const unwrap = (text: string): string => text.replace(/\n */g, ' ');
    return prose
      .split(/\n\s*\n/)
      .map((block) => (block.startsWith('- ') ? block.slice(2).split('\n- ').map(unwrap) : unwrap(block)));
  }

  choices(): { choices: string[]; answer: number } {
    const rows = this.fields.choices
      .trim()
      .split('\n')
      .map((row) => CHOICE.exec(row.trimEnd()));
    const marks = rows.map((row) => row?.[1]?.toLowerCase());
    if (rows.length < 2 || rows.includes(null) || marks.filter((mark) => mark === 'x').length !== 1)
      this.fault('choices', 'The question needs two or more choices, with exactly one marked as right.');
    return { choices: rows.map((row) => row?.[2] ?? ''), answer: marks.indexOf('x') };
  }

  constructs(field: 'requires' | 'forbids'): string[] {
    const names = this.fields[field].match(/[^\s,]+/g) ?? [];
    const unknown = names.find((name) => !describeConstruct(name));
    if (unknown) this.fault(field, `"${unknown}" is not one of ${CONSTRUCT_NAMES.join(', ')}, or command:NAME.`);
    return names;
  }

  #unescaped(text: string, line: number): string {
    return text.replace(
      /\\(.?)/g,
      (all, letter) =>
        ESCAPES.get(letter) ??
        this.fault('inputs', `"${all}" is not an escape. Write a backslash as \\\\.`, line) ??
        all,
    );
  }

  #addTo(input: Input, row: string, line: number): Input | undefined {
    const [, key, value = ''] = /^([^:]+): ?(.*)$/.exec(row) ?? [];
    const word = key?.toLowerCase();
    if (key === undefined) return this.fault('inputs', `"${row}" should have the form "name: value".`, line);
    if (word === 'args') return { ...input, args: value };
    if (word === 'stdin') return { ...input, stdin: input.stdin + this.#unescaped(value, line) };
    if (!word?.startsWith('file '))
      return this.fault('inputs', `An input has "args", "stdin" and "file NAME", but no "${key}".`, line);
    const name = key.slice('file '.length);
    const problem = fileNameProblem(name, [MAIN_FILE, ...input.files.map((file) => file.name)]);
    if (problem) return this.fault('inputs', problem, line);
    return { ...input, files: [...input.files, { name, content: this.#unescaped(value, line) }] };
  }

  inputs(): [Input, ...Input[]] {
    const inputs: Input[] = [];
    const rows = this.fields.inputs.split('\n');
    for (const [line, row] of rows.entries()) {
      if (row.trim() === '') continue;
      const input = (rows[line - 1]?.trim() && inputs.pop()) || NO_INPUT;
      inputs.push(this.#addTo(input, row, line) ?? input);
    }
    if (inputs.length < 2) this.fault('inputs', '"Inputs" needs an example and at least one more input.');
    return [inputs[0] ?? NO_INPUT, ...inputs.slice(1)];
  }
}

function withNewline(code: string): string {
  return code.replace(/(?<=[^\n])$/, '\n');
}

/** With faults, the lesson is only good enough for a preview. */
export function parseFields(id: string, fields: Fields): { lesson: Lesson; faults: Fault[] } {
  const parser = new Parser(fields);
  const script = withNewline(fields.script);
  const [title, topic] = [parser.needed('title'), parser.needed('topic')];
  const step = { line: parser.count('line', parser.needed('line')), visit: parser.count('visit', fields.visit.trim()) };
  if (step.line >= script.split('\n').length) parser.fault('line', `The script has no line ${step.line}.`);
  const pane = LESSON_PANES.find((name) => name === (fields.pane.trim().toLowerCase() || 'expansion'));
  if (!pane) parser.fault('pane', `"pane" must be one of ${LESSON_PANES.join(', ')}.`);
  const named = fields.shell.trim();
  const shell = isShellName(named) ? named : undefined;
  if (named !== '' && !shell) parser.fault('shell', `"shell" must be one of ${SHELL_NAMES.join(', ')}.`);
  if (fields.solution.trim() === '') parser.fault('solution', 'The solution is missing.');
  const lesson: Lesson = {
    id,
    title,
    topic,
    hints: fields.hints.match(/[^\s,]+/g) ?? [],
    text: parser.blocks('text', 'opening text'),
    script,
    step,
    pane: pane ?? 'expansion',
    question: {
      text: parser.blocks('question', 'question'),
      ...parser.choices(),
      explanation: parser.blocks('explanation', 'explanation after the choices'),
    },
    exercise: {
      task: parser.blocks('task', 'task of the exercise'),
      start: withNewline(fields.start),
      solution: withNewline(fields.solution),
      inputs: parser.inputs(),
      requires: parser.constructs('requires'),
      forbids: parser.constructs('forbids'),
      ...(shell && { shell }),
    },
  };
  return { lesson, faults: parser.faults };
}

/** As `path:12: message`. */
export function locateFault(path: string, { lines }: LessonText, { field, line = 0, message }: Fault): string {
  return `${path}:${lines[field] + line}: ${message}`;
}

export interface ParsedLesson {
  lesson: Lesson;
  text: LessonText;
}

/** The sound lessons of a file, and the faults of the others. */
export function parseFile(
  path: string,
  source: string,
  idOf: (fields: Fields) => string,
): { parsed: ParsedLesson[]; problems: string[] } {
  try {
    const all = readLessonTexts(source).map((text) => ({ text, ...parseFields(idOf(text.fields), text.fields) }));
    return {
      parsed: all.filter(({ faults }) => faults.length === 0),
      problems: all.flatMap(({ text, faults }) => faults.map((fault) => locateFault(path, text, fault))),
    };
  } catch (error) {
    if (error instanceof LayoutError) return { parsed: [], problems: [`${path}:${error.line}: ${error.message}`] };
    throw error;
  }
}

/** The built-in lessons come in the order of their paths, where numbers count by value. A faulty one is left out and named. */
export function parseLessons(files: Record<string, string>): { lessons: Lesson[]; problems: string[] } {
  const lessons: Lesson[] = [];
  const problems: string[] = [];
  const sorted = Object.entries(files).sort(([left], [right]) => left.localeCompare(right, 'en', { numeric: true }));
  for (const [path, source] of sorted) {
    const id = path.replace(/^(?:.*\/)?(?:\d+-)?|\.md$/g, '');
    const found = parseFile(path, source, () => id);
    problems.push(...found.problems);
    for (const { lesson } of found.parsed) {
      if (!/^[a-z][a-z\d-]*$/.test(id))
        problems.push(`${path}: Name the file like 10-my-lesson.md, in small letters, digits and hyphens.`);
      else if (lessons.some((other) => other.id === id)) problems.push(`${path}: Another lesson has the id "${id}".`);
      else lessons.push(lesson);
    }
  }
  return { lessons, problems };
}
