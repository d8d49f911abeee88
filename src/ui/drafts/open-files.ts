import { checkFileSize, decodeFile, RefusedFile } from '../../snippet/decode-file.ts';
import { fileContent, fileNameProblem, isScript, MAIN_FILE, MAX_FILES, type Snippet } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { openSnippet } from '../bindings/open-snippet.ts';
import { loadPart } from '../page/load-part.ts';
import { isEmbedded } from '../page/mode.ts';
import { notify } from '../page/notices.ts';
import { Drafts } from './drafts.ts';

/** `script`: the file becomes `main.sh`. `add`: files keep their names. `guess`: the first script among them is the script. */
export type Intent = 'script' | 'add' | 'guess';

interface Opened {
  name: string;
  content: string;
  script: boolean;
  converted: string | undefined;
}

/** The file, or the reason why not. */
async function read(file: File, intent: Intent): Promise<Opened | string> {
  const { name } = file;
  try {
    checkFileSize(file.size);
    const kind = intent === 'script' ? intent : undefined;
    const { text, converted } = decodeFile(new Uint8Array(await file.arrayBuffer()), name, kind);
    return { name, content: text, script: kind !== undefined || isScript(name, text), converted };
  } catch (error) {
    const reason = error instanceof RefusedFile ? error.message : 'it is a folder, or could not be read';
    return `${name} was not opened: ${reason}.`;
  }
}

function isLesson({ name, content }: Opened): boolean {
  return (
    /\.(md|markdown)$/i.test(name) && /^\s*---/.test(content) && /^## +(question|exercise|solution)\s*$/im.test(content)
  );
}

function withFile(snippet: Snippet, name: string, content: string): Snippet {
  const files = new Map(snippet.files.map((file) => [file.name, file])).set(name, { name, content });
  return { ...snippet, files: [...files.values()] };
}

function nameProblem({ files }: Snippet, name: string): string | undefined {
  const others = files.map((file) => file.name).filter((other) => other !== name);
  return others.length >= MAX_FILES ? `A snippet has at most ${MAX_FILES} files.` : fileNameProblem(name, others);
}

/** Whatever would replace text goes into a new draft, so the one before stays as it was. */
export async function openFiles(workspace: Workspace, files: readonly File[], intent: Intent): Promise<void> {
  const results = await Promise.all(files.map((file) => read(file, intent)));
  const refusals = results.filter((result) => typeof result === 'string');
  const readable = results.filter((result) => typeof result !== 'string');
  if (intent === 'guess' && refusals.length === 0 && readable.length > 0 && readable.every(isLesson))
    return (await loadPart('the lessons', () => import('./open-lessons.ts'))).openLessonFiles(readable);
  const main =
    readable.find(({ name }) => name === MAIN_FILE) ?? readable.find(({ script }) => script && intent !== 'add');
  const before = workspace.snippet.current;
  // Notes and a comparison are about the script that is being replaced.
  let snippet: Snippet = main ? { ...before, compare: undefined, title: undefined, notes: undefined } : before;
  const opened = readable.filter((file) => {
    const problem = file === main ? undefined : nameProblem(snippet, file.name);
    if (problem) refusals.push(`${file.name} was not opened. ${problem}`);
    else snippet = withFile(snippet, file === main ? MAIN_FILE : file.name, file.content);
    return !problem;
  });
  if (refusals.length > 0) notify({ id: 'refused', kind: 'error', message: refusals.join(' ') });
  if (opened.length === 0) return;

  const replaces = main !== undefined || opened.some(({ name }) => fileContent(before, name) !== undefined);
  const embedded = isEmbedded();
  if (!replaces) for (const { name, content } of opened) workspace.editor.openFile(name, content);
  else if (embedded) openSnippet(workspace, snippet);
  else workspace.service(Drafts).start(snippet, main?.name ?? '');
  const sentences = opened.map((file) => {
    const action =
      file === main ? `Opened ${file.name}${file.name === MAIN_FILE ? '' : ` as ${MAIN_FILE}`}` : `Added ${file.name}`;
    return `${action}${file.converted ? `, and ${file.converted}` : ''}.`;
  });
  const undo = (): void => (embedded ? openSnippet(workspace, before) : history.back());
  notify({
    id: 'opened',
    kind: 'info',
    message: sentences.join(' '),
    actions: replaces ? [{ label: 'Undo', run: undo }] : [],
    timeout: 20_000,
  });
}
