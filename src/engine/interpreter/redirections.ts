import type { Problem } from '../dialect/problems.ts';
import type { ErrorCode } from '../dialect/system-errors.ts';
import { fail } from '../expansion/environment.ts';
import type { FieldExpander } from '../expansion/fields.ts';
import { compileFields } from '../expansion/fields.ts';
import { compileParts, gather } from '../expansion/parts.ts';
import { joinBounded, joinPieces } from '../expansion/pieces.ts';
import { wordOf } from '../expansion/subscript.ts';
import { readScalar, subscripted } from '../expansion/value.ts';
import { compileText, openTrace, type TextExpander } from '../expansion/word.ts';
import { splitFields } from '../expansion/word-splitting.ts';
import { SystemError, systemError } from '../kernel/errors.ts';
import type { OpenMode } from '../kernel/file-system.ts';
import type { OpenFile } from '../kernel/open-file.ts';
import { after, type Eventually } from '../kernel/task.ts';
import { LIMITS } from '../limits.ts';
import { splitReference } from '../syntax/fragment.ts';
import type { Command, Redirection, RedirectionOperator, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Expansion, Piece, RedirectionAction } from '../trace/events.ts';
import { assignReference } from '../variables/assign.ts';
import { tryAssignment } from '../variables/errors.ts';
import { failureStatus } from './builtin-call.ts';
import { attempt, Exit, each, ensure, type Run } from './control.ts';
import type { Shell } from './shell.ts';
import { closeSubstitutions, conclude, recordStep } from './steps.ts';

/** What each changed descriptor was before. Absent where the change is for good. */
type Undo = [descriptor: number, file: OpenFile | undefined][] | undefined;
type Redirect = (shell: Shell, undo: Undo) => Eventually<void>;
export type Redirections = readonly Redirect[];

class RedirectionError {
  constructor(readonly problem: Problem) {}
}

const MODES: Partial<Record<RedirectionOperator, OpenMode>> = {
  '<': 'read',
  '<>': 'read-write',
  '>>': 'append',
  '&>>': 'append',
};
/** Where `{name}>` starts looking for a free descriptor. */
const FIRST_NAMED = 10;

function point(shell: Shell, descriptor: number, file: OpenFile | undefined, undo: Undo): void {
  const { descriptors } = shell.process;
  if (descriptor >= LIMITS['open descriptor'] || (file && descriptor >= shell.process.limits.descriptors)) {
    file?.retain().release();
    if (file)
      throw new RedirectionError({ kind: 'bad-descriptor', word: `${descriptor}`, descriptor, by: 'redirection' });
    return;
  }
  undo?.push([descriptor, descriptors.find(descriptor)?.retain()]);
  descriptors.set(descriptor, file);
}

function namedDescriptor(shell: Shell, reference: Bytes): number {
  const { name = reference, subscript } = splitReference(reference) ?? {};
  const value = subscript === undefined ? readScalar(shell, name) : subscripted(shell, name, subscript);
  if (typeof value !== 'string' || !/^\d+$/.test(value))
    throw new RedirectionError({
      kind: 'ambiguous-redirect',
      word: reference,
      fields: typeof value === 'string' ? [value] : [],
    });
  return Number(value);
}

function fileError({ operator }: Redirection, path: Bytes, code: ErrorCode): Problem {
  return { kind: 'file-error', path, code, action: operator === '<' ? 'input' : 'output' };
}

function addNamed(shell: Shell, node: Redirection, file: OpenFile, target: Bytes): number {
  try {
    return shell.process.descriptors.add(file, FIRST_NAMED);
  } catch (error) {
    const { code } = systemError(error);
    shell.reportAfter(`${shell.name}: `, { kind: 'out-of-descriptors', making: 'duplicate', code });
    throw new RedirectionError(
      node.operator.startsWith('<<')
        ? { kind: 'out-of-descriptors', making: 'here-document', code }
        : fileError(node, target, code),
    );
  }
}

function install(
  shell: Shell,
  node: Redirection,
  action: RedirectionAction,
  file: OpenFile | undefined,
  target: Bytes,
  undo: Undo,
  both = false,
): void {
  const { variable, operator } = node;
  let descriptor = node.descriptor ?? (operator[0] === '<' ? 0 : 1);
  if (variable === undefined) point(shell, descriptor, file, undo);
  else if (!file) point(shell, (descriptor = namedDescriptor(shell, variable)), undefined, undo);
  else {
    descriptor = addNamed(shell, node, file, target);
    if (shell.options.varredir_close) undo?.push([descriptor, undefined]);
    if (!tryAssignment(() => assignReference(shell.variables, variable, `${descriptor}`))) {
      shell.process.descriptors.close(descriptor);
      throw new RedirectionError({ kind: 'unchangeable', name: variable, by: 'redirection' });
    }
  }
  if (both) point(shell, 2, file, undo);
  shell.step?.notes.push({ type: 'redirection', node, descriptor, target, action, both, leads: file?.target });
}

function openFile(shell: Shell, node: Redirection, path: Bytes, undo: Undo): Eventually<void> {
  const { operator } = node;
  const { files } = shell.process;
  const mode = MODES[operator] ?? 'write';
  if (shell.restricted && mode !== 'read')
    throw new RedirectionError({ kind: 'restricted', word: node.variable ?? path, what: 'redirection' });
  if (mode === 'write' && operator !== '>|' && shell.options.noclobber && files.find(path)?.kind === 'file') {
    throw new RedirectionError({ kind: 'noclobber', path });
  }
  if (/^\/dev\/(tcp|udp)\/./.test(path))
    throw new RedirectionError({ kind: 'unsupported', what: 'network', word: path });
  const found = shell.step && mode === 'write' ? (files.find(path)?.kind ?? 'nothing') : undefined;
  const action = found === 'nothing' ? 'create' : found === 'file' ? 'empty' : mode;
  let opened: Eventually<OpenFile>;
  try {
    opened = files.open(path, mode);
  } catch (error) {
    throw error instanceof SystemError ? new RedirectionError(fileError(node, path, error.code)) : error;
  }
  return after(opened, (file) =>
    install(shell, node, action, file, path, undo, operator[0] === '&' || operator === '>&'),
  );
}

/** `>&2`, `<&-`, `>&3-`, and `>&file`, which means `&>file`. */
function duplicate(shell: Shell, node: Redirection, word: Bytes, undo: Undo): Eventually<void> {
  if (word === '-') return install(shell, node, 'close', undefined, word, undo);
  if (!/^\d$/.test(word) && shell.has.ashErrors) {
    // It is a syntax error, and so names the line that dash is about to read.
    shell.line = shell.lastLineRead + Number(shell.source.kind === 'file');
    fail(shell, { kind: 'ambiguous-redirect', word, fields: [word] });
  }
  const [, digits, move] = /^(\d*)(-?)$/.exec(word) ?? [];
  if (digits === undefined) {
    if (node.operator === '>&' && (node.descriptor ?? 1) === 1 && !node.variable)
      return openFile(shell, node, word, undo);
    throw new RedirectionError({ kind: 'ambiguous-redirect', word, fields: [word] });
  }
  const source = digits === '' ? -1 : Number(digits);
  const own = node.descriptor ?? (node.operator === '<&' ? 0 : 1);
  const same = !node.variable && source === own;
  if (same) return;
  const file = shell.process.descriptors.find(source);
  if (!file)
    throw new RedirectionError({
      kind: 'bad-descriptor',
      word: node.target.text.replace(/-$/, ''),
      descriptor: source < 0 ? own : source,
      by: 'redirection',
    });
  install(shell, node, move ? 'move' : 'copy', file, word, undo);
  if (move) point(shell, source, undefined, undefined);
}

/** A here-string of Bash 3.2 has its braces and patterns left alone, but is split. */
function compileSplitText(word: Word): TextExpander {
  const parts = compileParts(word.parts, { word, quoted: false, tilde: 'start', fields: true });
  return (env, traces) => {
    const expansions: Expansion[] | undefined = traces && [];
    const trace = expansions && openTrace('here-string', word, expansions);
    if (trace) traces?.push(trace);
    return after(gather(env, parts, true, expansions), (pieces) => {
      const fields: Piece[][] = [];
      splitFields(pieces, env.separators, (field) => fields.push(field));
      const text = joinBounded(
        fields.map((field) => joinPieces(field)),
        ' ',
      );
      if (trace) Object.assign(trace, { pieces, fields: [text] });
      return text;
    });
  };
}

function compileInput(node: Redirection): Redirect {
  const document = node.hereDocument;
  let expand: TextExpander | undefined = document ? undefined : compileText(node.target, 'here-string');
  return (shell, undo) => {
    if (!document && shell.has.splitsHereStrings) expand = compileSplitText(node.target);
    if (document && !document.quoted)
      expand ??= compileText(wordOf(shell, document.body, 'here-document'), 'here-document');
    return after(expand?.(shell, shell.step?.words) ?? (document?.body.text as Bytes), (expanded) => {
      if (!shell.process.descriptors.hasRoom(2))
        throw new RedirectionError({ kind: 'out-of-descriptors', making: 'here-document', code: 'EMFILE' });
      const text = document ? expanded : `${expanded}\n`;
      install(shell, node, 'text', shell.process.kernel.textInput(text, shell.has.hereDocumentPipes), text, undo);
    });
  };
}

/** The word after `<` or `>`. In POSIX mode it is not split, and only an interactive shell globs it. */
export function compileTarget(word: Word): FieldExpander<Shell> {
  const asFields = compileFields(word, 'redirection');
  let asText: TextExpander | undefined;
  const unquoted = !/['"]/.test(word.text);
  return (shell, out) => {
    if (!shell.has.unsplitRedirections || (shell.interactive && !shell.has.ashErrors)) return asFields(shell, out);
    asText ??= compileText(word, 'redirection');
    return after(asText(shell, shell.step?.words), (text) => {
      if (text !== '' || !unquoted || shell.has.ashErrors) out.push(text);
    });
  };
}

function compileRedirection(node: Redirection): Redirect {
  if (node.operator.startsWith('<<')) return compileInput(node);
  const expand = compileTarget(node.target);
  const perform = node.operator.endsWith('&') ? duplicate : openFile;
  return (shell, undo) => {
    const fields: Bytes[] = [];
    return after(expand(shell, fields), () => {
      if (fields.length !== 1)
        throw new RedirectionError({ kind: 'ambiguous-redirect', word: node.target.text, fields });
      return perform(shell, node, fields[0] as Bytes, undo);
    });
  };
}

export function compileRedirections(nodes: readonly Redirection[]): Redirections {
  return nodes.map(compileRedirection);
}

/** Gives whether all of them worked. */
export function applyRedirections(shell: Shell, redirections: Redirections, undo: Undo): Eventually<boolean> {
  return attempt(
    () =>
      after(
        each(redirections, (redirect) => redirect(shell, undo)),
        () => true,
      ),
    (error) => {
      if (error instanceof RedirectionError) shell.report(error.problem);
      else throw error;
      return false;
    },
  );
}

function restore(shell: Shell, undo: NonNullable<Undo>): void {
  const keep = shell.keepRedirections;
  shell.keepRedirections = false;
  for (const [descriptor, file] of undo.reverse()) {
    if (!keep) shell.process.descriptors.set(descriptor, file);
    file?.release();
  }
}

/** Runs a builtin or a function under redirections. If one fails for a `special` builtin, the shell ends. */
export function withRedirections(
  shell: Shell,
  redirections: Redirections,
  run: Run,
  special = false,
): Eventually<number> {
  const undo: Undo = [];
  shell.keepRedirections = false;
  return ensure(
    () =>
      after(applyRedirections(shell, redirections, undo), (worked) => {
        if (!worked && special && !shell.interactive) throw new Exit(failureStatus(shell));
        return worked ? run(shell) : failureStatus(shell);
      }),
    () => shell.traps.unwindRedirectedCall(() => restore(shell, undo)),
  );
}

type Redirected = Command & { redirections: Redirection[]; firstLine?: number };

/** A compound command with its redirections, which are a step of their own. */
export function compileRedirected(node: Redirected, run: Run): Run {
  return node.redirections.length === 0 ? run : compileWithRedirections(node, run);
}

function compileWithRedirections(node: Redirected, run: Run): Run {
  const first = node.redirections[0] as Redirection;
  const redirections = compileRedirections(node.redirections);
  const span = { start: first.start, end: (node.redirections.at(-1) ?? first).end };
  return (shell) => {
    const undo: Undo = [];
    const kept = shell.substitutions.length;
    const apply: Run = () => after(applyRedirections(shell, redirections, undo), (worked) => (worked ? 0 : 1));
    // At the top level, an error here names the last line that was read.
    if (shell.has.compoundFirstLine) shell.line = node.firstLine ?? node.line;
    else if (!shell.frame?.functionDepth) shell.line = node.type === 'subshell' ? node.line : shell.lastLineRead;
    return ensure(
      () =>
        after(recordStep(shell, node, 'redirections', span, apply), (status) =>
          status === 0
            ? run(shell)
            : shell.has.errexitCompounds
              ? conclude(shell, failureStatus(shell))
              : (shell.status = 1),
        ),
      () =>
        shell.traps.unwind(() => {
          shell.keepRedirections = false;
          restore(shell, undo);
          closeSubstitutions(shell, kept);
        }),
    );
  };
}
