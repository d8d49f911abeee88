import { isatty } from 'node:tty';
import { type Explained, explainWith, type HintReport } from '../explain.ts';
import type { Trial } from '../hints/hint.ts';
import type { StepReport } from '../views/report.ts';
import { CommandError } from './command-error.ts';
import { readScript } from './read-script.ts';
import { takeShell } from './shell-option.ts';
import { print, withInput } from './streams.ts';

const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\t', '\\t'],
]);

/** A script's text must not steer the terminal that it is shown in. */
export function visible(line: string): string {
  return line.replace(
    /\p{Cc}/gu,
    (char) => ESCAPES.get(char) ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function stepLines({ where, text, status, expansions, notes }: StepReport, index: number): string[] {
  const tables = expansions.flatMap(({ title, stages }) => [
    ...(expansions.length > 1 ? [`  ${title}`] : []),
    ...stages.flatMap(({ stage, label, words, more, why }) => [
      `    ${label.padEnd(16)}${[...words.map((word) => `<${word}>`), ...(more > 0 ? [`and ${more} more`] : [])].join(' ')}`,
      ...(why && stage !== 'written' ? [`${' '.repeat(20)}# ${why}`] : []),
    ]),
  ]);
  const explained = notes.flatMap(({ title, why, details }) => [
    `  ${title}: ${why}`,
    ...details.map((detail) => `    ${detail}`),
  ]);
  return [`Step ${index + 1}, ${where}: ${text}${status ? `  (status ${status})` : ''}`, ...tables, ...explained, ''];
}

function changeLines({ removed, added, status: [before, after] }: NonNullable<Trial['change']>): string[] {
  const status = before === after ? [] : [`exit status ${after}, not ${before}`];
  return [...removed.map((line) => `- ${line}`), ...added.map((line) => `+ ${line}`), ...status];
}

function hintLines({ id, line, file, message, count, fix, consequences = [] }: HintReport): string[] {
  const where = `line ${line}${file && !file.endsWith('/main.sh') ? ` of ${file}` : ''}${count > 1 ? `, ${count} times` : ''}`;
  return [
    `${where}: ${message} [${id}]`,
    ...(fix ? [`  Fix: ${fix.label}`] : []),
    ...(fix?.change ? changeLines(fix.change).map((text) => `    ${text}`) : []),
    ...consequences.flatMap(hintLines).map((text) => `  As a result, ${text}`),
  ];
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ''] : [];
}

export function formatExplained({ steps, hints, requirements, stdout, stderr, status }: Explained): string {
  const linesOf = (text: string): string[] => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));
  const lines = [
    ...steps.flatMap(stepLines),
    ...section('Output', linesOf(stdout)),
    ...section('Errors', linesOf(stderr)),
    ...section('Hints', hints.flatMap(hintLines)),
    ...section('What this script needs', requirements.summary ? [requirements.summary] : []),
    `Exit status ${status}`,
  ];
  return `${lines.map(visible).join('\n')}\n`;
}

/** `shellscope explain [--shell NAME] FILE [--json] [-- ARG...]`. Its own status is 0 whatever the script's was. */
export async function explainCommand(given: string[]): Promise<number> {
  const [shell, args] = takeShell(given);
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const [file, ...extra] = args.slice(0, end).filter((argument) => argument !== '--json');
  const unknown = [file, ...extra].find((argument, at) => at > 0 || argument?.startsWith('-'));
  if (unknown) throw new CommandError(`explain: unexpected ${unknown}. The script's own arguments go after --`);
  if (file === undefined) throw new CommandError('explain needs the file of a script');
  const source = readScript(file);
  // Ctrl+C ends an endless script, and what it did so far is still explained.
  const interrupt = new AbortController();
  const abort = (): void => interrupt.abort();
  process.once('SIGINT', abort);
  const explained = await withInput((read) =>
    explainWith(
      source,
      { shell, args: args.slice(end + 1), signal: interrupt.signal },
      isatty(0) ? undefined : { read },
    ),
  );
  process.off('SIGINT', abort);
  print(args.slice(0, end).includes('--json') ? `${JSON.stringify(explained)}\n` : formatExplained(explained));
  return 0;
}
