import { create } from 'zustand';
import { readStored, writeStored } from '../../snippet/storage.ts';
import { useMode } from '../page/mode.ts';

export type Theme = 'light' | 'dark';

interface Preferences {
  /** Absent: as the system says. */
  theme: Theme | undefined;
  /** How much larger Present mode is. */
  zoom: number;
  screenReader: boolean;
}

export const ZOOMS = [1, 1.15, 1.3, 1.5, 1.75, 2, 2.5];

export function asTheme(value: unknown): Theme | undefined {
  return value === 'light' || value === 'dark' ? value : undefined;
}

const stored = readStored('localStorage', 'preferences');

export const usePreferences = create<Preferences>(() => ({
  theme: asTheme(stored?.theme),
  zoom: ZOOMS.find((zoom) => zoom === stored?.zoom) ?? 1.3,
  screenReader: stored?.screenReader === true,
}));

export function setPreferences(change: Partial<Preferences>): void {
  usePreferences.setState(change);
  writeStored('localStorage', 'preferences', usePreferences.getState());
}

/** The look in force. By the time this changes, the document's styles have. */
export const useTheme = create<{ theme: Theme; zoom: number }>(() => ({ theme: 'light', zoom: 1 }));

const systemDark = matchMedia('(prefers-color-scheme: dark)');

function apply(): void {
  const preferences = usePreferences.getState();
  const theme = preferences.theme ?? (systemDark.matches ? 'dark' : 'light');
  const zoom = useMode.getState().mode === 'present' ? preferences.zoom : 1;
  document.documentElement.dataset.theme = theme;
  document.documentElement.style.setProperty('--zoom', String(zoom));
  const before = useTheme.getState();
  if (theme !== before.theme || zoom !== before.zoom) useTheme.setState({ theme, zoom });
}

apply();
systemDark.addEventListener('change', apply);
usePreferences.subscribe(apply);
useMode.subscribe(apply);

function rootStyle(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** A colour of `theme.css` as `#rrggbb`, for Monaco and xterm, which cannot use CSS variables. */
export function themeColour(name: string): string {
  return rootStyle(`--${name}`).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
}

/** The font of the editor and the terminal, in pixels. */
export function codeFont(): { fontFamily: string; fontSize: number; lineHeight: number } {
  const rem = Number.parseFloat(rootStyle('font-size'));
  const fontSize = Number.parseFloat(rootStyle('--code-size')) * rem;
  return { fontFamily: rootStyle('--font-code'), fontSize, lineHeight: Math.round(fontSize * 1.6) };
}
