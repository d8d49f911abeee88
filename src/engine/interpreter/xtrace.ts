import { systemError } from '../kernel/errors.ts';
import type { Bytes } from '../text/bytes.ts';
import { quoteForTrace } from '../text/quoting.ts';
import { charSize } from '../text/utf8.ts';
import type { Shell } from './shell.ts';

function prefix(shell: Shell): Bytes {
  const { options, substitutionStatus } = shell;
  options.xtrace = false;
  try {
    const prompt = shell.complete(shell.expandPrompt(shell.lookUp('PS4') ?? ''));
    return prompt.slice(0, charSize(prompt, 0)).repeat(shell.traceDepth - 1) + prompt;
  } finally {
    options.xtrace = true;
    shell.substitutionStatus = substitutionStatus;
  }
}

/** Prints a line for `set -x`. */
export function xtrace(shell: Shell, text: Bytes): void {
  const chosen = Number(shell.lookUp('BASH_XTRACEFD') || 2);
  const line = `${prefix(shell)}${text}\n`;
  try {
    shell.process.put(shell.process.descriptors.find(chosen) ? chosen : 2, line);
  } catch (error) {
    systemError(error);
  }
}

export function xtraceWords(shell: Shell, words: readonly Bytes[]): void {
  xtrace(shell, words.map((word) => quoteForTrace(word, shell.utf8)).join(' '));
}

export function xtraceAssignment(shell: Shell, target: Bytes, append: boolean, value: Bytes): void {
  xtrace(shell, `${target}${append ? '+' : ''}=${value && quoteForTrace(value, shell.utf8)}`);
}
