import { FitAddon } from '@xterm/addon-fit';
import { type ITheme, Terminal } from '@xterm/xterm';
import type { Workspace } from '../../workspace/workspace.ts';
import { Moments } from '../bindings/moments.ts';
import { loadPart } from '../page/load-part.ts';
import '@xterm/xterm/css/xterm.css';
import { codeFont, themeColour, usePreferences, useTheme } from '../theme/store.ts';
import { confine } from './confine.ts';
import { connect } from './display.ts';
import { guardAgainstClosing, handleKey, scrollByTouch } from './input.ts';

function colours(dark: boolean): ITheme {
  const names = { red: 'danger', green: 'green', yellow: 'changed', blue: 'blue', magenta: 'purple', cyan: 'cyan' };
  const hues = Object.entries(names).flatMap(([hue, name]) => [
    [hue, themeColour(name)],
    [`bright${hue[0]?.toUpperCase()}${hue.slice(1)}`, themeColour(name)],
  ]);
  return {
    ...Object.fromEntries(hues),
    background: themeColour('pane'),
    foreground: themeColour('text'),
    cursor: themeColour('text'),
    cursorAccent: themeColour('pane'),
    selectionBackground: themeColour('selection'),
    black: themeColour(dark ? 'page' : 'text'),
    brightBlack: themeColour('muted'),
    white: themeColour(dark ? 'text' : 'border'),
    brightWhite: '#ffffff',
  };
}

/** A workspace's terminal. Layouts move its element about. */
export class TerminalView {
  readonly #terminal = new Terminal({
    allowProposedApi: true,
    scrollback: 5000,
    lineHeight: 1.2,
    minimumContrastRatio: 4.5,
    macOptionIsMeta: true,
    cursorInactiveStyle: 'outline',
    logLevel: 'off',
  });
  readonly #fitter = new FitAddon();
  readonly #element = Object.assign(document.createElement('div'), { className: 'screen' });

  constructor(private readonly workspace: Workspace) {
    const { lifetime } = workspace;
    const terminal = this.#terminal;
    terminal.loadAddon(this.#fitter);
    confine(terminal);
    terminal.attachCustomKeyEventHandler((event) => handleKey(terminal, event));
    guardAgainstClosing(terminal, lifetime.signal);
    connect(terminal, workspace);
    lifetime.own(() => terminal.dispose());
    lifetime.own(useTheme.subscribe(() => this.#restyle()));
    lifetime.own(usePreferences.subscribe(() => this.#restyle()));
    workspace.service(Moments).firstOutput.then(() => this.#loadCharacterWidths());
  }

  readonly attach = (host: HTMLElement | null): void => {
    if (!host) return;
    host.append(this.#element);
    if (!this.#terminal.element) this.#open();
    this.#fitToPane();
    this.#terminal.refresh(0, this.#terminal.rows - 1);
  };

  focus(): void {
    this.#terminal.focus();
  }

  #fitToPane(): void {
    if (this.#element.clientHeight > 0) this.#fitter.fit();
  }

  #restyle(): void {
    const { fontFamily, fontSize } = codeFont();
    const theme = colours(useTheme.getState().theme === 'dark');
    this.#terminal.options = { fontFamily, fontSize, theme, screenReaderMode: usePreferences.getState().screenReader };
    this.#fitToPane();
  }

  #open(): void {
    const { lifetime } = this.workspace;
    const terminal = this.#terminal;
    this.#restyle();
    terminal.open(this.#element);
    terminal.textarea?.setAttribute('aria-label', 'Terminal input. Press F6 or Shift+Tab to leave.');
    scrollByTouch(terminal, this.#element);
    this.#followClicks();
    const observer = new ResizeObserver(() => this.#fitToPane());
    observer.observe(this.#element);
    lifetime.own(() => observer.disconnect());
    const remeasure = (): void => {
      // Only a change of the font's name makes xterm measure it again, and a trailing space is one.
      const { fontFamily = '' } = terminal.options;
      terminal.options.fontFamily = fontFamily.endsWith(' ') ? fontFamily.trimEnd() : `${fontFamily} `;
      this.#fitToPane();
    };
    document.fonts.addEventListener('loadingdone', remeasure, { signal: lifetime.signal });
  }

  async #followClicks(): Promise<void> {
    await this.workspace.service(Moments).firstSteps;
    const { followClicks } = await loadPart('the way from output to its step', () => import('./click.ts'));
    followClicks(this.#terminal, this.#element, this.workspace);
  }

  /** Makes xterm agree with the engine about the width of emoji and newer characters. */
  async #loadCharacterWidths(): Promise<void> {
    const { Unicode11Addon } = await loadPart('the widths of characters', () => import('@xterm/addon-unicode11'));
    if (this.workspace.lifetime.signal.aborted) return;
    this.#terminal.loadAddon(new Unicode11Addon());
    this.#terminal.unicode.activeVersion = '11';
  }
}
