/**
 * How the rest of the page talks to the editor. It works alike with Monaco and with the plain editor that stands in
 * until Monaco has loaded and on phones, except that the plain editor has no hovers or completion.
 * Files are named as in the snippet, and ranges are in their present text: see `ranges.ts`.
 */
import { create } from 'zustand';
import { fileContent } from '../../snippet/snippet.ts';
import { showPane } from '../app/layout-store.ts';
import type { TextRange } from './ranges.ts';
import { setFile, useSnippet } from './snippet-store.ts';

export interface Decoration extends TextRange {
  file: string;
  /** Drawn behind the range: use backgrounds and outlines. */
  className?: string;
  /** Drawn behind the whole of each line in the range. */
  lineClassName?: string;
  /** An empty box at the left of the first line's number, as for a breakpoint. */
  gutterClassName?: string;
  /** Text shown after the end of the range's last line. */
  after?: { text: string; className: string };
}

/** A wavy underline with a message. */
export interface Marker extends TextRange {
  file: string;
  severity: 'error' | 'warning';
  message: string;
}

/** The place that a provider is asked about. */
export interface Place {
  file: string;
  text: string;
  offset: number;
}

export interface Hover extends TextRange {
  /** Paragraphs and code blocks. Both are plain text, never markup. */
  blocks: readonly ({ text: string } | { code: string })[];
}

/** The items that could replace the range. */
export interface Completions extends TextRange {
  items: readonly { label: string; kind: 'keyword' | 'command' | 'variable' | 'file'; detail?: string }[];
}

export type Provider<Result> = (place: Place) => Result | undefined | Promise<Result | undefined>;

/** `margin` is the strip at the left of the line numbers. */
export type GutterListener = (click: { file: string; line: number; part: 'margin' | 'number' }) => void;

export interface Edit extends TextRange {
  text: string;
}

interface EditorState {
  decorations: ReadonlyMap<string, readonly Decoration[]>;
  markers: ReadonlyMap<string, readonly Marker[]>;
  /** The latest request to scroll to a place in the active file. */
  revealed: TextRange | undefined;
  /** Set until the editor has taken the focus. */
  wantsFocus: boolean;
}

export const useEditor = create<EditorState>(() => ({
  decorations: new Map(),
  markers: new Map(),
  revealed: undefined,
  wantsFocus: false,
}));

/** Add to these sets to take part, and delete to stop. */
export const hoverProviders = new Set<Provider<Hover>>();
export const completionProviders = new Set<Provider<Completions>>();
export const gutterListeners = new Set<GutterListener>();

/** Replaces all of this owner's decorations. */
export function setDecorations(owner: string, decorations: readonly Decoration[]): void {
  useEditor.setState((state) => ({ decorations: new Map(state.decorations).set(owner, decorations) }));
}

/** Replaces all of this owner's markers. */
export function setMarkers(owner: string, markers: readonly Marker[]): void {
  useEditor.setState((state) => ({ markers: new Map(state.markers).set(owner, markers) }));
}

export function inFile<Item extends { file: string }>(
  owners: ReadonlyMap<string, readonly Item[]>,
  file: string,
): Item[] {
  return [...owners.values()].flat().filter((item) => item.file === file);
}

/** Switches to the file's tab and scrolls the range into view. The focus and the cursor stay where they are. */
export function reveal(file: string, { from, to }: TextRange): void {
  if (fileContent(useSnippet.getState().snippet, file) === undefined) return;
  useSnippet.setState({ activeFile: file });
  useEditor.setState({ revealed: { from, to } });
}

/** Shows a file and gives it the focus. With `content`, the file is first added to the snippet or replaced. */
export function openFile(file: string, content?: string): void {
  if (content !== undefined) setFile(file, content);
  if (fileContent(useSnippet.getState().snippet, file) === undefined) return;
  useSnippet.setState({ activeFile: file });
  showPane('editor');
  useEditor.setState({ wantsFocus: true });
}

/**
 * Applies edits that do not overlap, as one step of Monaco's undo history. The function that it returns takes them
 * back in either editor, unless the file has changed since.
 */
export function applyEdits(file: string, edits: readonly Edit[]): () => void {
  const before = fileContent(useSnippet.getState().snippet, file) ?? '';
  const after = edits
    .toSorted((left, right) => right.from - left.from)
    .reduce((text, edit) => text.slice(0, edit.from) + edit.text + text.slice(edit.to), before);
  setFile(file, after);
  return () => {
    if (fileContent(useSnippet.getState().snippet, file) === after) setFile(file, before);
  };
}
