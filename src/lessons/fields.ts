/** A lesson's file as the texts that its author writes. `docs/lessons.md` defines the format. */

export const HEAD_FIELDS = [
  'title',
  'topic',
  'line',
  'visit',
  'pane',
  'hints',
  'shell',
  'requires',
  'forbids',
] as const;
const BODY_FIELDS = [
  'text',
  'script',
  'question',
  'choices',
  'explanation',
  'task',
  'start',
  'solution',
  'inputs',
] as const;

export type FieldName = (typeof HEAD_FIELDS)[number] | (typeof BODY_FIELDS)[number];
export type Fields = Record<FieldName, string>;

export const EMPTY_FIELDS = Object.fromEntries([...HEAD_FIELDS, ...BODY_FIELDS].map((name) => [name, ''])) as Fields;

/** `line` counts within the field's text, from 0. */
export interface Fault {
  field: FieldName;
  line?: number;
  message: string;
}

/** A fault in the layout of a file. Its `line` counts from 1. */
export class LayoutError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export interface LessonText {
  fields: Fields;
  /** The line of the file on which each field starts. */
  lines: Record<FieldName, number>;
}

/** For each section, the fields of its prose and of its code block. */
const SECTIONS: Record<string, { prose?: FieldName; code?: FieldName }> = {
  '': { prose: 'text' },
  Script: { code: 'script' },
  Question: { prose: 'question' },
  Exercise: { prose: 'task', code: 'start' },
  Solution: { code: 'solution' },
  Inputs: { code: 'inputs' },
};
const HEADINGS = Object.keys(SECTIONS).slice(1);

export const CHOICE = /^- \[([ xX])\] (.+)$/;
const RULE = /^---\s*$/;
const FENCE = /^`{3,}/;

/** Reads one lesson after another from the lines of a file. */
class Reader {
  #at = 0;

  constructor(private readonly rows: readonly string[]) {}

  get done(): boolean {
    while (this.rows[this.#at]?.trim() === '') this.#at++;
    return this.#at >= this.rows.length;
  }

  #fail(message: string, at = this.#at): never {
    throw new LayoutError(Math.min(at + 1, Math.max(1, this.rows.length)), message);
  }

  #head({ fields, lines }: LessonText): void {
    const start = this.#at;
    if (!RULE.test(this.rows[this.#at++] ?? ''))
      this.#fail('A lesson must start with fields between two lines of "---".', start);
    for (let row: string | undefined; !RULE.test((row = this.rows[this.#at]) ?? ''); this.#at++) {
      if (row === undefined) this.#fail('The fields that start here need a second line of "---" after them.', start);
      if (row.trim() === '') continue;
      const [, written, value = ''] =
        /^([^:]+):(.*)$/.exec(row) ?? this.#fail(`"${row}" should have the form "name: value".`);
      const name =
        HEAD_FIELDS.find((known) => known === written?.trim().toLowerCase()) ??
        this.#fail(`There is no field called "${written}".`);
      fields[name] = value.trim();
      lines[name] = this.#at + 1;
    }
    this.#at++;
  }

  #code(): string {
    const start = this.#at;
    const fence = FENCE.exec(this.rows[start] as string)?.[0] as string;
    const end = this.rows.findIndex((row, at) => at > start && row.trimEnd() === fence);
    if (end < 0) this.#fail('This code block is not closed.');
    this.#at = end;
    return this.rows
      .slice(start + 1, end)
      .map((row) => `${row}\n`)
      .join('');
  }

  /** A line of "---" and then a field start the next lesson of a course. */
  get #atNextLesson(): boolean {
    if (!RULE.test(this.rows[this.#at] as string)) return false;
    const next = this.rows.find((row, at) => at > this.#at && row.trim() !== '') ?? '';
    return HEAD_FIELDS.some((name) => next.toLowerCase().startsWith(`${name}:`));
  }

  lesson(): LessonText {
    const first = this.#at;
    const lines = Object.fromEntries(Object.keys(EMPTY_FIELDS).map((name) => [name, first + 1])) as LessonText['lines'];
    const text = { fields: { ...EMPTY_FIELDS }, lines };
    this.#head(text);
    const { fields } = text;
    lines.text = this.#at + 1;
    const headings = new Map([['', this.#at]]);
    const coded = new Set<string>();
    for (let heading = ''; this.#at < this.rows.length && !this.#atNextLesson; this.#at++) {
      const row = this.rows[this.#at] as string;
      const { prose, code } = SECTIONS[heading] ?? {};
      if (FENCE.test(row)) {
        if (!code || coded.has(heading))
          this.#fail(`"${heading || 'The opening text'}" must have ${code ? 'one' : 'no'} code block.`);
        coded.add(heading);
        lines[code] = this.#at + 2;
        fields[code] = this.#code();
      } else if (row.startsWith('## ')) {
        const written = row.slice(3).trim();
        heading =
          HEADINGS.find((known) => known.toLowerCase() === written.toLowerCase()) ??
          this.#fail(`"${written}" is not one of the headings ${HEADINGS.join(', ')}.`);
        if (headings.has(heading)) this.#fail(`There are two sections called "${heading}".`);
        headings.set(heading, this.#at);
        const next = SECTIONS[heading]?.prose;
        if (next) lines[next] = this.#at + 2;
      } else if (prose) fields[prose] += `${row.trimEnd()}\n`;
    }
    for (const heading of HEADINGS) {
      if (!headings.has(heading)) this.#fail(`The lesson that starts here has no section "${heading}".`, first);
      if (SECTIONS[heading]?.code && !coded.has(heading))
        this.#fail(`"${heading}" must have one code block.`, headings.get(heading));
    }
    splitQuestion(text);
    for (const name of ['text', 'question', 'explanation', 'task'] as const) fields[name] = fields[name].trim();
    return text;
  }
}

/** The section has the question, the choices and the explanation, in that order. */
function splitQuestion({ fields, lines }: LessonText): void {
  const rows = fields.question.split('\n');
  const first = rows.findIndex((row) => CHOICE.test(row));
  const end = rows.findLastIndex((row) => CHOICE.test(row)) + 1;
  lines.choices = lines.question + Math.max(first, 0);
  lines.explanation = lines.question + end;
  if (first < 0) return;
  fields.question = rows.slice(0, first).join('\n');
  fields.choices = rows
    .slice(first, end)
    .filter((row) => CHOICE.test(row))
    .join('\n');
  fields.explanation = rows.slice(end).join('\n');
}

/** The lessons of a file, of which a course has several. Throws a LayoutError. */
export function readLessonTexts(source: string): LessonText[] {
  const reader = new Reader(
    source
      .replace(/^\ufeff/, '')
      .replace(/(\r\n?|\n)$/, '')
      .split(/\r\n?|\n/),
  );
  if (reader.done) throw new LayoutError(1, 'The file is empty.');
  const texts: LessonText[] = [];
  while (!reader.done) texts.push(reader.lesson());
  return texts;
}

function fenced(language: string, code: string): string {
  const longest = Math.max(2, ...Array.from(code.matchAll(/^`+/gm), ([run]) => run.length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${code.replace(/(?<=[^\n])$/, '\n')}${fence}`;
}

/** The file for a lesson's fields. Files joined one after another make a course. */
export function writeLessonText(fields: Fields): string {
  const head = HEAD_FIELDS.filter((name) => fields[name].trim() !== '').map(
    (name) => `${name}: ${fields[name].trim()}`,
  );
  const parts = [
    ['---', ...head, '---'].join('\n'),
    fields.text.trim(),
    '## Script',
    fenced('bash', fields.script),
    '## Question',
    fields.question.trim(),
    fields.choices.trim(),
    fields.explanation.trim(),
    '## Exercise',
    fields.task.trim(),
    fenced('bash', fields.start),
    '## Solution',
    fenced('bash', fields.solution),
    '## Inputs',
    fenced('text', fields.inputs),
  ];
  return `${parts.join('\n\n')}\n`;
}
