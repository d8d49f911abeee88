import type { Unicode } from '../engine/text/bytes.ts';

export const MAIN_FILE = 'main.sh';

export interface SnippetFile {
  /** A path relative to the home. */
  readonly name: Unicode;
  readonly content: Unicode;
}

/** What a user writes and shares. */
export interface Snippet {
  /** The first is always `main.sh`, and no two have the same name. */
  readonly files: readonly SnippetFile[];
  /** Shell text, as it would be typed after `bash main.sh`. */
  readonly args: Unicode;
  /** When empty, the script reads the keyboard. */
  readonly stdin: Unicode;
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
  return names[0] === MAIN_FILE ? { files, args, stdin } : `Its first file must be ${MAIN_FILE}.`;
}
