import { editor, KeyCode, MarkerSeverity, Selection } from 'monaco-editor/editor/editor.api';
import EditorWorker from 'monaco-editor/editor/editor.worker.js?worker';
import { type Decoration, inFile } from '../../../workspace/editor.ts';
import type { Workspace } from '../../../workspace/workspace.ts';
import './features.ts';
import { fileContent, isScript } from '../../../snippet/snippet.ts';
import { codeFont, usePreferences, useTheme } from '../../theme/store.ts';
import { difference, editedContent, shownText } from '../shown-text.ts';
import { registerAssistance } from './assist.ts';
import { applyTheme, BASH, modelOwners, registerBash, toRange } from './language.ts';

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  // The layout that `.plain-editor` has too.
  glyphMargin: true,
  lineNumbersMinChars: 2,
  lineDecorationsWidth: 14,
  padding: { top: 8, bottom: 8 },
  wordWrap: 'on',
  wordWrapBreakAfterCharacters: ' \t',
  wordWrapBreakBeforeCharacters: '',
  wrappingIndent: 'same',
  folding: false,
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 8, horizontalScrollbarSize: 8 },
  overviewRulerLanes: 0,
  overviewRulerBorder: false,
  renderLineHighlight: 'none',
  renderFinalNewline: 'on',
  guides: { indentation: false },
  selectOnLineNumbers: false,
  fixedOverflowWidgets: true,
  // What is typed is what the script holds: in Bash, a quote or a space that nobody asked for changes the meaning.
  autoClosingBrackets: 'never',
  autoClosingQuotes: 'never',
  autoSurround: 'never',
  autoIndent: 'keep',
  acceptSuggestionOnEnter: 'off',
  acceptSuggestionOnCommitCharacter: false,
  wordBasedSuggestions: 'off',
  unusualLineTerminators: 'off',
  // Phones' and dictation tools' input, and browser extensions, expect a textarea.
  editContext: false,
};

function toDecorations(model: editor.ITextModel, decoration: Decoration): editor.IModelDeltaDecoration[] {
  const { className, textClassName, lineClassName, gutterClassName, after } = decoration;
  const range = toRange(model, decoration);
  const stickiness = editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
  const parts: editor.IModelDeltaDecoration[] = [];
  if (className) parts.push({ range, options: { className, stickiness } });
  if (textClassName) parts.push({ range, options: { inlineClassName: textClassName, stickiness } });
  if (lineClassName) parts.push({ range, options: { className: lineClassName, isWholeLine: true, stickiness } });
  if (gutterClassName)
    parts.push({ range: range.collapseToStart(), options: { glyphMarginClassName: gutterClassName } });
  if (after) {
    const line = range.endLineNumber;
    const text = {
      content: after.text,
      inlineClassName: after.className,
      cursorStops: editor.InjectedTextCursorStops.None,
    };
    const whole = new Selection(line, 1, line, model.getLineMaxColumn(line));
    // Without something in between, a range that ends the line is drawn across the text's margin too.
    const spacer = { content: '\u200c', cursorStops: text.cursorStops };
    for (const part of [spacer, text]) parts.push({ range: whole, options: { after: part, showIfCollapsed: true } });
  }
  return parts;
}

/** Keeps one Monaco editor in step with a workspace, for as long as that lives. */
class MonacoEditor {
  readonly #element = Object.assign(document.createElement('div'), { className: 'monaco-host' });
  readonly #view: editor.IStandaloneCodeEditor;
  readonly #decorations: editor.IEditorDecorationsCollection;
  readonly #files = new Map<
    string,
    { model: editor.ITextModel; content: string; viewState?: editor.ICodeEditorViewState | null }
  >();
  #shown = '';
  #syncing = false;

  constructor(
    private readonly workspace: Workspace,
    host: HTMLElement,
  ) {
    const { lifetime } = workspace;
    registerAssistance(workspace);
    host.append(this.#element);
    this.#restyle();
    this.#view = editor.create(this.#element, { ...OPTIONS, ...codeFont() });
    this.#decorations = this.#view.createDecorationsCollection();
    this.#listen();
    this.#syncFiles();
    workspace.snippet.subscribe((now, before) => this.#syncFiles(now.loads !== before.loads));
    lifetime.own(useTheme.subscribe(() => this.#restyle()));
    lifetime.own(usePreferences.subscribe(() => this.#restyle()));
    workspace.editor.subscribe((now, before) => {
      if (now.decorations !== before.decorations || now.markers !== before.markers) this.#decorate();
      if (now.revealed && now.revealed !== before.revealed) {
        this.#view.revealLineInCenterIfOutsideViewport(toRange(this.#model, now.revealed).startLineNumber);
      }
      if (now.wantsFocus && this.#element.isConnected) requestAnimationFrame(() => this.#takeWantedFocus());
    });
    lifetime.own(() => {
      this.#view.dispose();
      for (const { model } of this.#files.values()) model.dispose();
    });
  }

  get #model(): editor.ITextModel {
    return this.#view.getModel() as editor.ITextModel;
  }

  #restyle(): void {
    applyTheme(useTheme.getState().theme === 'dark');
    this.#view?.updateOptions({
      ...codeFont(),
      accessibilitySupport: usePreferences.getState().screenReader ? 'on' : 'auto',
    });
  }

  #takeWantedFocus(): void {
    if (!this.workspace.editor.getState().wantsFocus) return;
    this.workspace.editor.setState({ wantsFocus: false });
    this.#view.focus();
  }

  #listen(): void {
    this.#view.onDidChangeModelContent(() => {
      const file = this.#files.get(this.#shown);
      if (this.#syncing || !file) return;
      file.content = editedContent(file.content, file.model.getValue());
      this.workspace.snippet.setFile(this.#shown, file.content);
    });
    this.#view.onMouseDown(({ target: { type, position } }) => {
      const { GUTTER_GLYPH_MARGIN, GUTTER_LINE_NUMBERS } = editor.MouseTargetType;
      if (!position || (type !== GUTTER_GLYPH_MARGIN && type !== GUTTER_LINE_NUMBERS)) return;
      const part = type === GUTTER_GLYPH_MARGIN ? 'margin' : 'number';
      this.workspace.editor.gutterClicks.emit({ file: this.#shown, line: position.lineNumber, part });
    });
    // Escape, then Tab, leaves the editor.
    this.#view.onKeyDown(({ keyCode }) => {
      if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift)
        this.#view.updateOptions({ tabFocusMode: keyCode === KeyCode.Escape });
    });
    this.#view.onDidBlurEditorText(() => this.#view.updateOptions({ tabFocusMode: false }));
  }

  #syncFiles(replaced = false): void {
    const { snippet, activeFile } = this.workspace.snippet.getState();
    this.#syncing = true;
    for (const [name, { model }] of this.#files) {
      if (!replaced && fileContent(snippet, name) !== undefined) continue;
      model.dispose();
      this.#files.delete(name);
    }
    const content = fileContent(snippet, activeFile) ?? '';
    const file = this.#files.get(activeFile) ?? { model: this.#newModel(content), content };
    this.#files.set(activeFile, file);
    const { model } = file;
    if (file.content !== content) {
      const edit = difference(model.getValue(), shownText(content));
      model.pushStackElement();
      model.pushEditOperations(null, [{ range: toRange(model, edit), text: edit.text }], () => null);
      model.pushStackElement();
      file.content = content;
    }
    editor.setModelLanguage(model, isScript(activeFile, content) ? BASH : 'plaintext');
    if (this.#view.getModel() !== model) {
      const left = this.#files.get(this.#shown);
      if (left && left !== file) left.viewState = this.#view.saveViewState();
      this.#shown = activeFile;
      this.#decorations.clear();
      this.#view.setModel(model);
      this.#view.restoreViewState(file.viewState ?? null);
      this.#view.updateOptions({ ariaLabel: `Text of ${activeFile}. Press Escape and then Tab to leave.` });
      this.#decorate();
    }
    this.#syncing = false;
  }

  #newModel(content: string): editor.ITextModel {
    const model = editor.createModel(shownText(content));
    modelOwners.set(model, this.workspace);
    model.setEOL(editor.EndOfLineSequence.LF);
    model.updateOptions({
      tabSize: 8,
      indentSize: 2,
      insertSpaces: true,
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    return model;
  }

  #decorate(): void {
    const model = this.#model;
    const { decorations, markers } = this.workspace.editor.getState();
    this.#decorations.set(inFile(decorations, this.#shown).flatMap((decoration) => toDecorations(model, decoration)));
    const severities = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning };
    const data = inFile(markers, this.#shown).map((marker) => ({
      ...toRange(model, marker),
      message: marker.message,
      severity: severities[marker.severity],
    }));
    editor.setModelMarkers(model, 'shellscope', data);
  }

  /** Takes over the plain editor's cursor, scroll position and focus. */
  attach(host: HTMLElement, plain: HTMLTextAreaElement | null): void {
    host.append(this.#element);
    this.#view.layout();
    if (plain) {
      this.#view.setSelection(toRange(this.#model, { from: plain.selectionStart, to: plain.selectionEnd }));
      this.#view.setScrollPosition({ scrollTop: plain.scrollTop, scrollLeft: plain.scrollLeft });
      if (document.activeElement === plain) this.#view.focus();
    }
    this.#view.render(true);
    this.#takeWantedFocus();
  }
}

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };
registerBash();
document.fonts.addEventListener('loadingdone', () => editor.remeasureFonts());

const editors = new WeakMap<Workspace, MonacoEditor>();

export function mountMonaco(workspace: Workspace, host: HTMLElement, plain: HTMLTextAreaElement | null): void {
  const instance = editors.get(workspace) ?? new MonacoEditor(workspace, host);
  editors.set(workspace, instance);
  instance.attach(host, plain);
}
