/**
 * How the rest of the page talks to the editor. It works alike with Monaco and with the plain editor that stands in
 * until Monaco has loaded and on phones, except that the plain editor has no hovers or completion.
 * Files are named as in the snippet, and ranges are in their present text: see `ranges.ts`.
 */
import { Emitter, Store } from './lifetime.ts';
import type { TextRange } from './ranges.ts';
import type { Workspace } from './workspace.ts';

export interface Decoration extends TextRange {
  file: string;
  /** Drawn behind the range: use backgrounds and outlines. */
  className?: string;
  /** Given to the text of the range itself. */
  textClassName?: string;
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

/** What a provider is asked about. */
export interface TextPosition {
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

export type Provider<Result> = (position: TextPosition) => Result | undefined | Promise<Result | undefined>;

/** `margin` is the strip at the left of the line numbers. */
export interface GutterClick {
  file: string;
  line: number;
  part: 'margin' | 'number';
}

export interface Edit extends TextRange {
  text: string;
}

export interface EditorState {
  decorations: ReadonlyMap<string, readonly Decoration[]>;
  markers: ReadonlyMap<string, readonly Marker[]>;
  /** The latest request to scroll to a range in the active file. */
  revealed: TextRange | undefined;
  /** Set until the editor has taken the focus. */
  wantsFocus: boolean;
  /** The fields for arguments and stdin. `wanted`: open, and the first has yet to take the focus. */
  inputs: 'closed' | 'open' | 'wanted';
}

export function inFile<Item extends { file: string }>(
  owners: ReadonlyMap<string, readonly Item[]>,
  file: string,
): Item[] {
  return [...owners.values()].flat().filter((item) => item.file === file);
}

export class EditorStore extends Store<EditorState> {
  /** Add to these sets to take part, and delete to stop. */
  readonly hoverProviders = new Set<Provider<Hover>>();
  readonly completionProviders = new Set<Provider<Completions>>();
  readonly gutterClicks: Emitter<GutterClick>;

  constructor(private readonly workspace: Workspace) {
    super(workspace.lifetime, {
      decorations: new Map(),
      markers: new Map(),
      revealed: undefined,
      wantsFocus: false,
      inputs: 'closed',
    });
    this.gutterClicks = new Emitter(workspace.lifetime);
    workspace.snippet.subscribe(({ loads, snippet }, before) => {
      if (loads !== before.loads) this.setState({ inputs: snippet.args || snippet.stdin ? 'open' : 'closed' });
    });
  }

  /** Replaces all of this owner's decorations. */
  setDecorations(owner: string, decorations: readonly Decoration[]): void {
    this.setState((state) => ({ decorations: new Map(state.decorations).set(owner, decorations) }));
  }

  /** Replaces all of this owner's markers. */
  setMarkers(owner: string, markers: readonly Marker[]): void {
    this.setState((state) => ({ markers: new Map(state.markers).set(owner, markers) }));
  }

  /** Switches to the file's tab and scrolls the range into view. The focus and the cursor stay where they are. */
  reveal(file: string, { from, to }: TextRange): void {
    const { snippet } = this.workspace;
    if (snippet.content(file) === undefined) return;
    snippet.setState({ activeFile: file });
    this.setState({ revealed: { from, to } });
  }

  /** Shows a file and gives it the focus. With `content`, the file is first added to the snippet or replaced. */
  openFile(file: string, content?: string): void {
    const { snippet, panes } = this.workspace;
    if (content !== undefined) snippet.setFile(file, content);
    if (snippet.content(file) === undefined) return;
    snippet.setState({ activeFile: file });
    panes.reveal('editor');
    this.setState({ wantsFocus: true });
  }

  askForArguments(): void {
    this.workspace.panes.reveal('editor');
    this.setState({ inputs: 'wanted' });
  }

  /**
   * Applies edits that do not overlap, as one step of Monaco's undo history. The function that it returns takes them
   * back in either editor, unless the file has changed since.
   */
  applyEdits(file: string, edits: readonly Edit[]): () => void {
    const { snippet } = this.workspace;
    const before = snippet.content(file) ?? '';
    const after = edits
      .toSorted((left, right) => right.from - left.from)
      .reduce((text, edit) => text.slice(0, edit.from) + edit.text + text.slice(edit.to), before);
    snippet.setFile(file, after);
    return () => {
      if (snippet.content(file) === after) snippet.setFile(file, before);
    };
  }
}
