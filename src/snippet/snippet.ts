import { DEFAULT_SHELL, isShellName, SHELL_NAMES, type ShellName } from '../engine/dialect/shells.ts';
import { isStandIn } from '../engine/stand-ins.ts';
import type { Unicode } from '../engine/text/bytes.ts';
import { MAX_NOTES, type Note, parseNote } from './notes.ts';

export const MAIN_FILE = 'main.sh';

export interface SnippetFile {
  /** A path relative to the home. */
  readonly name: Unicode;
  readonly content: Unicode;
}

/** The other side of a comparison. What it leaves out is as in the snippet. */
export interface OtherSide {
  readonly shell?: ShellName;
  /** Another version of `main.sh`. */
  readonly script?: Unicode;
  /** What that version is called, such as "With the fix". */
  readonly label?: Unicode;
}

/** What a user writes and shares. */
export interface Snippet {
  /** The first is always `main.sh`, and no two have the same name. */
  readonly files: readonly SnippetFile[];
  /** Shell text, as it would be typed after `bash main.sh`. */
  readonly args: Unicode;
  /** When empty, the script reads the keyboard. */
  readonly stdin: Unicode;
  /** Absent: `bash-5.2`. */
  readonly shell?: ShellName;
  /** Present while Compare is open. */
  readonly compare?: OtherSide;
  /** These two make a walk-through. */
  readonly title?: Unicode;
  readonly notes?: readonly Note[];
}

/** All that decides what a Run does, as text to compare. */
export function runKey({ files, args, stdin, shell }: Snippet): string {
  return JSON.stringify([files.map((file) => [file.name, file.content]), args, stdin, ...(shell ? [shell] : [])]);
}

export function runsAlike(left: Snippet, right: Snippet): boolean {
  return left === right || runKey(left) === runKey(right);
}

/** The default is never written, so that a plain snippet has one spelling. */
export function withShell({ shell: _, ...snippet }: Snippet, shell: ShellName): Snippet {
  return shell === DEFAULT_SHELL ? snippet : { ...snippet, shell };
}

/** Whether the first release would give the same result for it. If not, it is written in a version which that refuses. */
export function isPlain({ files, shell, compare }: Snippet): boolean {
  return !shell && !compare && !files.some(({ name }) => isStandIn(name));
}

export function scriptSnippet(script: Unicode): Snippet {
  return { files: [{ name: MAIN_FILE, content: script }], args: '', stdin: '' };
}

export function fileContent(snippet: Snippet, name: Unicode): Unicode | undefined {
  return snippet.files.find((file) => file.name === name)?.content;
}

/** Data files get no colours and no syntax errors. */
export function isScript(name: string, content: string): boolean {
  return /\.(?:ba)?sh$|(?:^|\/)\.(?:bashrc|profile)$/.test(name) || /^#!.*\b(?:ba)?sh\b/.test(content.slice(0, 80));
}

/** Why a file with this name cannot stand beside the others, or undefined if it can. */
export function fileNameProblem(name: Unicode, others: readonly Unicode[]): string | undefined {
  if (name === '') return 'A file needs a name.';
  if (name.length > 255) return 'A name can have at most 255 characters.';
  if (/\p{Cc}/u.test(name)) return 'A name cannot hold control characters.';
  if (name.split('/').some((part) => part === '' || part === '.' || part === '..')) {
    return 'Use a path inside the home folder, such as data.txt or lib/util.sh.';
  }
  if (others.includes(name)) return `There is already a file called ${name}.`;
  const clash = others.find((other) => other.startsWith(`${name}/`) || name.startsWith(`${other}/`));
  return clash === undefined ? undefined : `That would be both a file and a folder, because of ${clash}.`;
}

/** Quick, and no proof that two texts are the same. */
export function hashText(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

export const MAX_FILES = 1000;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): value is string | undefined => value === undefined || typeof value === 'string';

/** The fields that a snippet can do without, or else what is wrong with them. */
function parseExtras({ shell, compare, title, notes = [] }: Record<string, unknown>): Partial<Snippet> | string {
  const { shell: other, script, label } = Object(compare);
  const unknown = [shell, other].find((name) => name !== undefined && !isShellName(name));
  if (unknown !== undefined)
    return `It names an unknown shell, ${JSON.stringify(unknown).slice(0, 40)}. The shells are ${SHELL_NAMES.join(', ')}.`;
  if (compare !== undefined && !(isRecord(compare) && isText(script) && isText(label)))
    return 'Its comparison must hold a shell or the text of a script.';
  if (!isText(title)) return 'Its title must be text.';
  if (!Array.isArray(notes) || notes.length > MAX_NOTES) return `Its notes must be a list of at most ${MAX_NOTES}.`;
  const parsed = notes.flatMap((note) => parseNote(note) ?? []);
  if (parsed.length < notes.length) return 'Each note needs a text, and a line and a visit that count from 1.';
  const side = { ...(other && { shell: other }), ...(script !== undefined && { script }), ...(label && { label }) };
  return {
    ...(isShellName(shell) && shell !== DEFAULT_SHELL && { shell }),
    ...(compare !== undefined && { compare: side }),
    ...(title && { title }),
    ...(parsed.length > 0 && { notes: parsed }),
  };
}

/** A snippet from JSON that anyone may have written, or else what is wrong with it. Unknown fields are left out. */
export function parseSnippet(value: unknown): Snippet | string {
  if (!isRecord(value) || !Array.isArray(value.files)) return 'It has no list of files.';
  const { args = '', stdin = '' } = value;
  if (typeof args !== 'string' || typeof stdin !== 'string') return 'Its arguments and stdin must be text.';
  if (value.files.length > MAX_FILES) return `It has more than ${MAX_FILES} files.`;
  const files: SnippetFile[] = [];
  const names: string[] = [];
  for (const file of value.files) {
    const { name, content } = isRecord(file) ? file : ({} as Record<string, unknown>);
    if (typeof name !== 'string' || typeof content !== 'string') return 'Each file needs a name and a content.';
    const problem = fileNameProblem(name, names);
    if (problem) return problem;
    files.push({ name, content });
    names.push(name);
  }
  if (names[0] !== MAIN_FILE) return `Its first file must be ${MAIN_FILE}.`;
  const extras = parseExtras(value);
  return typeof extras === 'string' ? extras : { files, args, stdin, ...extras };
}
