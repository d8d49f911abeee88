/**
 * The layers of `src`, lowest first. Each is a folder or a file, and imports only from itself and from earlier rows. So
 * those that share a row do not import each other.
 */
export const LAYERS: readonly string[] = [
  'engine/limits engine/stand-ins',
  'engine/text engine/reference',
  'engine/dialect engine/pattern',
  'engine/syntax',
  'engine/trace',
  'engine/kernel',
  'engine/variables',
  'engine/expansion',
  'engine/interpreter',
  'engine/builtins',
  'engine/interactive engine/tools',
  'engine/catalog engine/machine engine/playground-api',
  'engine/playground engine/index',
  'journal',
  'views',
  'hints compare',
  'snippet',
  'lessons explain',
  'index worker',
  'workspace',
  'ui/device ui/page',
  'ui/theme ui/bindings',
  'ui/components ui/drafts',
  'ui/editor ui/terminal ui/timeline ui/variables ui/processes ui/files ui/expansion ui/hints ui/lessons ui/share ui/snippets ui/help ui/notices',
  'ui/comparison ui/walkthrough',
  'ui/app',
  'main cli element',
  'testing',
];

/** Earlier layers that a layer must leave alone too: a tool sees the kernel, never the shell. */
export const APART: Readonly<Record<string, string>> = {
  'engine/tools': 'engine/syntax engine/variables engine/expansion engine/interpreter engine/builtins',
};

/** Only these may use React. */
export const PAGE = /^(ui\/|main\.tsx)/;
