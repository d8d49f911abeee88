import type { ProgramEntry } from '../../kernel/programs.ts';

export const FILE_TOOLS: Record<string, ProgramEntry> = {
  basename: { load: async () => (await import('./basename.ts')).basename },
  chmod: { load: async () => (await import('./chmod.ts')).chmod },
  cp: { load: async () => (await import('./cp.ts')).cp },
  dirname: { load: async () => (await import('./dirname.ts')).dirname },
  find: { load: async () => (await import('./find/find.ts')).find },
  ln: { load: async () => (await import('./ln.ts')).ln },
  ls: { load: async () => (await import('./ls/ls.ts')).ls },
  mkdir: { load: async () => (await import('./mkdir.ts')).mkdir },
  mkfifo: { load: async () => (await import('./mkfifo.ts')).mkfifo },
  mktemp: { load: async () => (await import('./mktemp.ts')).mktemp },
  mv: { load: async () => (await import('./mv.ts')).mv },
  pwd: { load: async () => (await import('./pwd.ts')).pwd },
  readlink: { load: async () => (await import('./readlink.ts')).readlink },
  realpath: { load: async () => (await import('./realpath.ts')).realpath },
  rm: { load: async () => (await import('./rm.ts')).rm },
  rmdir: { load: async () => (await import('./rmdir.ts')).rmdir },
  stat: { load: async () => (await import('./stat.ts')).stat },
  touch: { load: async () => (await import('./touch.ts')).touch },
  tree: { load: async () => (await import('./tree.ts')).tree },
};
