import { type Note, noteAfterEdit } from '../snippet/notes.ts';
import { fileContent, MAIN_FILE, type Snippet, type SnippetFile, scriptSnippet } from '../snippet/snippet.ts';
import { type Lifetime, Store } from './lifetime.ts';

export interface SnippetState {
  /** Always up to date with the last keystroke. */
  snippet: Snippet;
  activeFile: string;
  /** Counts `load` calls. A change of `snippet` without a change of this is the user's own edit. */
  loads: number;
}

export class SnippetStore extends Store<SnippetState> {
  constructor(lifetime: Lifetime) {
    super(lifetime, { snippet: scriptSnippet(''), activeFile: MAIN_FILE, loads: 0 });
  }

  get current(): Snippet {
    return this.getState().snippet;
  }

  content(name: string): string | undefined {
    return fileContent(this.current, name);
  }

  /** Replaces everything in the editor, undo history included. */
  load(snippet: Snippet): void {
    this.setState(({ loads }) => ({ snippet, activeFile: MAIN_FILE, loads: loads + 1 }));
  }

  /** Sets a file's content, adding the file if it is new. Check a new name with `fileNameProblem` first. */
  setFile(name: string, content: string): void {
    const present = this.content(name);
    if (present === content) return;
    this.#updateFiles(
      (files) =>
        present === undefined
          ? [...files, { name, content }]
          : files.map((file) => (file.name === name ? { name, content } : file)),
      (note) => (note.file === name ? noteAfterEdit(note, present ?? '', content) : note),
    );
  }

  renameFile(from: string, to: string): void {
    this.#updateFiles(
      (files) => files.map((file) => (file.name === from ? { ...file, name: to } : file)),
      (note) => (note.file === from ? { ...note, file: to } : note),
      to,
    );
  }

  removeFile(name: string): void {
    this.#updateFiles((files) => files.filter((file) => file.name !== name));
  }

  /** Changes anything but the files. Choose a shell with the workspace's `chooseShell`. */
  setInputs(inputs: Partial<Omit<Snippet, 'files'>>): void {
    this.setState(({ snippet }) => ({ snippet: { ...snippet, ...inputs } }));
  }

  #updateFiles(
    update: (files: readonly SnippetFile[]) => readonly SnippetFile[],
    follow = (note: Note): Note => note,
    shown?: string,
  ): void {
    this.setState((state) => {
      const { files, notes } = state.snippet;
      const snippet = { ...state.snippet, files: update(files), ...(notes && { notes: notes.map(follow) }) };
      const wanted = shown ?? state.activeFile;
      return { snippet, activeFile: fileContent(snippet, wanted) === undefined ? MAIN_FILE : wanted };
    });
  }
}
