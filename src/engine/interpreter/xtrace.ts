import { systemError } from '../kernel/errors.ts';
import type { Bytes } from '../text/bytes.ts';
import { ansiCQuote, quoteForTrace } from '../text/quoting.ts';
import { charSize } from '../text/utf8.ts';
import type { Bindings } from './prefixes.ts';
import type { Shell } from './shell.ts';

function prefix(shell: Shell): Bytes {
  const { options, substitutionStatus } = shell;
  options.xtrace = false;
  try {
    const prompt = shell.complete(shell.expandPrompt(shell.lookUp('PS4') ?? ''));
    if (shell.has.ashTrace) return prompt;
    return prompt.slice(0, charSize(prompt, 0)).repeat(shell.traceDepth - 1) + prompt;
  } finally {
    options.xtrace = true;
    shell.substitutionStatus = substitutionStatus;
  }
}

/** Prints a line for `set -x`. */
export function xtrace(shell: Shell, text: Bytes): void {
  if (!shell.has.ashTrace) printLine(shell, text);
}

function printLine(shell: Shell, text: Bytes): void {
  const chosen = Number((shell.has.traceDescriptor && shell.lookUp('BASH_XTRACEFD')) || 2);
  const line = `${prefix(shell)}${text}\n`;
  try {
    shell.process.put(shell.process.descriptors.find(chosen) ? chosen : 2, line);
  } catch (error) {
    systemError(error);
  }
}

function quote({ has, utf8 }: Shell, word: Bytes): Bytes {
  return has.tracesControlCharacters && /[^ -\xff]/.test(word) ? ansiCQuote(word, utf8) : quoteForTrace(word, utf8);
}

/** A simple command. Bash has shown its `bindings` by now. */
export function xtraceWords(shell: Shell, words: readonly Bytes[], bindings: Bindings = []): void {
  const shown = shell.has.ashTrace
    ? [...bindings.map((pair) => pair.join('=')), ...words]
    : words.map((word) => quote(shell, word));
  printLine(shell, shown.join(' '));
}

export function xtraceAssignment(shell: Shell, target: Bytes, append: boolean, value: Bytes): void {
  shell.tracedAssignments?.push([target, value]);
  xtrace(shell, `${target}${append ? '+' : ''}=${value && quote(shell, value)}`);
}
