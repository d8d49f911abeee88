import { expect, test, vi } from 'vitest';

test('stored preferences stay readable', async () => {
  const root = { dataset: {}, style: { setProperty() {} } };
  vi.stubGlobal('document', { documentElement: root });
  vi.stubGlobal('matchMedia', () => Object.assign(new EventTarget(), { matches: false }));
  const items = { 'shellscope.preferences': '{"version":1,"theme":"dark","zoom":1.5,"screenReader":true}' };
  vi.stubGlobal('localStorage', { getItem: (key) => items[key] });
  const { usePreferences } = await import('./store.ts');
  expect(usePreferences.getState()).toEqual({ theme: 'dark', zoom: 1.5, screenReader: true });
  expect(root.dataset.theme).toBe('dark');
});
