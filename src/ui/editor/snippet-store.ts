import { create } from 'zustand';
import { fileContent, MAIN_FILE, type Snippet, type SnippetFile, scriptSnippet } from '../../snippet/snippet.ts';

interface SnippetState {
  /** Always up to date with the last keystroke. */
  snippet: Snippet;
  activeFile: string;
  /** Counts `loadSnippet` calls. A change of `snippet` without a change of this is the user's own edit. */
  loads: number;
}

export const useSnippet = create<SnippetState>(() => ({ snippet: scriptSnippet(''), activeFile: MAIN_FILE, loads: 0 }));

/** Replaces everything in the editor, undo history included. */
export function loadSnippet(snippet: Snippet): void {
  useSnippet.setState(({ loads }) => ({ snippet, activeFile: MAIN_FILE, loads: loads + 1 }));
}

function updateFiles(update: (files: readonly SnippetFile[]) => readonly SnippetFile[], shown?: string): void {
  useSnippet.setState((state) => {
    const snippet = { ...state.snippet, files: update(state.snippet.files) };
    const wanted = shown ?? state.activeFile;
    return { snippet, activeFile: fileContent(snippet, wanted) === undefined ? MAIN_FILE : wanted };
  });
}

/** Sets a file's content, adding the file if it is new. Check a new name with `fileNameProblem` first. */
export function setFile(name: string, content: string): void {
  const present = fileContent(useSnippet.getState().snippet, name);
  if (present === content) return;
  updateFiles((files) =>
    present === undefined
      ? [...files, { name, content }]
      : files.map((file) => (file.name === name ? { name, content } : file)),
  );
}

export function renameFile(from: string, to: string): void {
  updateFiles((files) => files.map((file) => (file.name === from ? { ...file, name: to } : file)), to);
}

export function removeFile(name: string): void {
  updateFiles((files) => files.filter((file) => file.name !== name));
}

export function setInputs(inputs: Partial<Pick<Snippet, 'args' | 'stdin'>>): void {
  useSnippet.setState(({ snippet }) => ({ snippet: { ...snippet, ...inputs } }));
}
