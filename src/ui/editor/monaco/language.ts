import { editor, type IMarkdownString, languages, Range } from 'monaco-editor/editor/editor.api';
import type { EditorStore, Hover, Provider } from '../../../workspace/editor.ts';
import type { TextRange } from '../../../workspace/ranges.ts';
import type { Workspace } from '../../../workspace/workspace.ts';
import { themeColour } from '../../theme/store.ts';
import { colourLine, FIRST_LINE, type LineState } from '../colouring.ts';

export const BASH = 'bash';

/** Monaco has one set of providers for the whole page, and tells them only of the model. */
export const modelOwners = new WeakMap<editor.ITextModel, Workspace>();

class State implements languages.IState {
  constructor(readonly line: LineState) {}

  clone(): State {
    return this;
  }

  equals(other: State): boolean {
    return JSON.stringify(this.line) === JSON.stringify(other.line);
  }
}

export function toRange(model: editor.ITextModel, { from, to }: TextRange): Range {
  return Range.fromPositions(model.getPositionAt(from), model.getPositionAt(to));
}

async function gather<Result>(
  providersOf: (store: EditorStore) => Set<Provider<Result>>,
  model: editor.ITextModel,
  offset: number,
): Promise<Result[]> {
  const workspace = modelOwners.get(model);
  if (!workspace) return [];
  const position = { file: workspace.snippet.getState().activeFile, text: model.getValue(), offset };
  const results = await Promise.all([...providersOf(workspace.editor)].map((provider) => provider(position)));
  return results.filter((result) => result !== undefined);
}

/** Monaco takes Markdown, so every sign in the text is escaped. */
function toMarkdown(block: Hover['blocks'][number]): IMarkdownString {
  if ('text' in block) return { value: block.text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/^\s+/gm, '') };
  const longest = (block.code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return { value: `${fence}${BASH}\n${block.code}\n${fence}` };
}

export function registerBash(): void {
  languages.register({ id: BASH });
  languages.setLanguageConfiguration(BASH, {
    comments: { lineComment: '#' },
    brackets: [
      ['{', '}'],
      ['[', ']'],
      ['(', ')'],
    ],
    wordPattern: /\w+/g,
  });
  languages.setTokensProvider(BASH, {
    getInitialState: () => new State(FIRST_LINE),
    tokenize(line, before) {
      const { tokens, state } = colourLine(line, (before as State).line);
      return {
        tokens: tokens.map(({ start, colour }) => ({ startIndex: start, scopes: colour })),
        endState: new State(state),
      };
    },
  });
  languages.registerHoverProvider(BASH, {
    async provideHover(model, position) {
      const hovers = await gather((store) => store.hoverProviders, model, model.getOffsetAt(position));
      return (
        hovers[0] && {
          range: toRange(model, hovers[0]),
          contents: hovers.flatMap((hover) => hover.blocks.map(toMarkdown)),
        }
      );
    },
  });
  const { Keyword, Function: Command, Variable, File } = languages.CompletionItemKind;
  const kinds = { keyword: Keyword, command: Command, variable: Variable, file: File };
  languages.registerCompletionItemProvider(BASH, {
    triggerCharacters: ['$', '{'],
    async provideCompletionItems(model, position) {
      const lists = await gather((store) => store.completionProviders, model, model.getOffsetAt(position));
      const suggestions = lists.flatMap((list) =>
        list.items.map((item) => ({
          ...item,
          kind: kinds[item.kind],
          insertText: item.label,
          range: toRange(model, list),
        })),
      );
      return { suggestions };
    },
  });
}

/** Gives Monaco the page's present colours. `editor.css` has the same ones for the plain editor. */
export function applyTheme(dark: boolean): void {
  const tokens = {
    '': 'text',
    comment: 'muted',
    keyword: 'blue',
    string: 'green',
    variable: 'purple',
    escape: 'orange',
    operator: 'cyan',
  };
  const parts = {
    'editor.background': 'pane',
    'editor.foreground': 'text',
    'editor.selectionBackground': 'selection',
    'editor.inactiveSelectionBackground': 'hover',
    'editorCursor.foreground': 'text',
    'editorLineNumber.foreground': 'muted',
    'editorLineNumber.activeForeground': 'text',
    'editorError.foreground': 'danger',
    'editorWarning.foreground': 'orange',
    'editorWidget.background': 'card',
    'editorWidget.border': 'border-strong',
    'editorBracketMatch.background': 'hover',
    'editorBracketMatch.border': 'border-strong',
    'editorSuggestWidget.selectedBackground': 'accent-soft',
    'editorSuggestWidget.selectedForeground': 'text',
    'editorSuggestWidget.selectedIconForeground': 'text',
    'editorSuggestWidget.highlightForeground': 'accent',
    'editorSuggestWidget.focusHighlightForeground': 'accent',
    'scrollbarSlider.background': 'border',
    'scrollbarSlider.hoverBackground': 'border-strong',
    'scrollbarSlider.activeBackground': 'border-strong',
    focusBorder: 'accent',
  };
  editor.defineTheme('shellscope', {
    base: dark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(tokens).map(([token, name]) => ({ token, foreground: themeColour(name) })),
    colors: Object.fromEntries(Object.entries(parts).map(([part, name]) => [part, themeColour(name)])),
  });
  editor.setTheme('shellscope');
}
