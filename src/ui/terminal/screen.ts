import { FitAddon } from '@xterm/addon-fit';
import { type ITheme, Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { resizeScreen } from '../run/control.ts';
import { codeFont, themeColour, usePreferences, useTheme } from '../theme/store.ts';
import { confine } from './confine.ts';
import { handleKey, scrollByTouch } from './input.ts';

/** There is one terminal for as long as the page lives. Layouts move its element about. */
export const terminal = new Terminal({
  allowProposedApi: true,
  scrollback: 5000,
  lineHeight: 1.2,
  minimumContrastRatio: 4.5,
  macOptionIsMeta: true,
  cursorInactiveStyle: 'outline',
  logLevel: 'off',
});
const fitter = new FitAddon();
const element = Object.assign(document.createElement('div'), { className: 'screen' });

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

function fitToPane(): void {
  if (element.clientHeight > 0) fitter.fit();
}

function restyle(): void {
  const { fontFamily, fontSize } = codeFont();
  const theme = colours(useTheme.getState().theme === 'dark');
  terminal.options = { fontFamily, fontSize, theme, screenReaderMode: usePreferences.getState().screenReader };
  fitToPane();
}

function open(): void {
  restyle();
  terminal.open(element);
  terminal.textarea?.setAttribute('aria-label', 'Terminal input. Press F6 or Shift+Tab to leave.');
  scrollByTouch(terminal, element);
  new ResizeObserver(fitToPane).observe(element);
  document.fonts.addEventListener('loadingdone', () => {
    // Only a change of the font makes xterm measure it again.
    terminal.options.fontFamily = 'monospace';
    restyle();
  });
}

export function attachScreen(host: HTMLElement | null): void {
  if (!host) return;
  host.append(element);
  if (!terminal.element) open();
  fitToPane();
  terminal.refresh(0, terminal.rows - 1);
}

/** Makes xterm agree with the engine about the width of emoji and newer characters. */
export async function loadCharacterWidths(): Promise<void> {
  const { Unicode11Addon } = await import('@xterm/addon-unicode11');
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = '11';
}

terminal.loadAddon(fitter);
confine(terminal);
terminal.attachCustomKeyEventHandler((event) => handleKey(terminal, event));
terminal.onResize(({ cols, rows }) => resizeScreen(cols, rows));
useTheme.subscribe(restyle);
usePreferences.subscribe(restyle);
