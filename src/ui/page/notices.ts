import { create } from 'zustand';

export interface Notice {
  /** A new notice replaces an earlier one with the same id. */
  id: string;
  kind: 'info' | 'error';
  message: string;
  /** Taking one dismisses the notice. */
  actions?: readonly { label: string; run(): void }[];
  /** Milliseconds until it goes by itself. Absent: it stays until it is dismissed. */
  timeout?: number;
}

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismissNotice(id: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

export function notify(notice: Notice): void {
  dismissNotice(notice.id);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
  if (notice.timeout === undefined) return;
  setTimeout(() => useNotices.getState().notices.includes(notice) && dismissNotice(notice.id), notice.timeout);
}
