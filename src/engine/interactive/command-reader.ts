import { readThrough } from '../interpreter/input.ts';
import { notifyJobs } from '../interpreter/job-notices.ts';
import { updateWindowSize } from '../interpreter/jobs.ts';
import type { Shell } from '../interpreter/shell.ts';
import { reportSyntaxError } from '../interpreter/source.ts';
import { recordStep } from '../interpreter/steps.ts';
import type { Task } from '../kernel/task.ts';
import { OpenTty } from '../kernel/tty.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { Parser } from '../syntax/parser.ts';
import type { List } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { lookUp } from '../variables/namerefs.ts';
import { aside, runText } from './aside.ts';
import { editLine } from './edit-line.ts';
import { withoutMarkers } from './editor/display.ts';
import { type Expanded, expandHistory, HistoryError } from './history/expansion.ts';
import { lineSeparator } from './history/joining.ts';
import { applyHistorySize, record } from './history/recording.ts';
import { sessionOf } from './session.ts';

/** What the lines so far have left open: a quote, `)`, `}`, a backslash, a here-document, or only a compound command. */
function openConstruct(shell: Shell, text: Bytes): string | undefined {
  let open: string | undefined;
  try {
    new Parser(text, { ...shell.parserOptions, warn: () => void (open = '<<') }).next();
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    open ??= /matching `(.)'$/.exec(error.message)?.[1];
  }
  if (open !== "'" && open !== '<<' && /(?<!\\)(?:\\\\)*\\\n$/.test(text)) return '\\';
  return open === ')' && /=\((?:[^()]|\([^()]*\))*$/.test(text) ? undefined : open;
}

export function* expandPromptVariable(shell: Shell, name: Bytes): Task<Bytes> {
  const prompt = shell.lookUp(name) ?? '';
  return (yield* aside(shell, () => shell.expandPrompt(prompt))) ?? prompt;
}

/** Gets complete commands from the user: prompts, reads lines, expands history in them and records them. */
export class CommandReader {
  /** The lines of a paste that have not been read yet. */
  #pasted: Bytes[] = [];
  /** What the next line starts with, under `histverify` and `histreedit`. */
  #initial: Bytes = '';
  #lineNumber = 0;
  /** Still true if the last prompt was cut short. A prompt that loops for ever must not lock the user out. */
  #prompting = false;
  #toldOfVi = false;

  constructor(private readonly shell: Shell) {}

  /** After Ctrl+C. */
  discard(): void {
    this.#pasted = [];
    this.#initial = '';
  }

  *#primaryPrompt(): Task<Bytes> {
    const { shell } = this;
    notifyJobs(shell);
    applyHistorySize(shell);
    if (shell.options.vi && !this.#toldOfVi) shell.report({ kind: 'unsupported', what: 'vi-mode', word: 'vi' });
    this.#toldOfVi = shell.options.vi;
    if (this.#prompting) return '$ ';
    this.#prompting = true;
    const variable = lookUp(shell.variables, 'PROMPT_COMMAND');
    for (const command of variable?.array ? [...variable.array.values()] : [variable?.text]) {
      if (command) yield* aside(shell, () => runText(shell, command, 'PROMPT_COMMAND'));
    }
    return yield* expandPromptVariable(shell, 'PS1');
  }

  *#readLine(first: boolean): Task<Bytes | undefined> {
    if (this.#pasted.length > 0) return this.#pasted.shift();
    const { shell } = this;
    const { process, options } = shell;
    updateWindowSize(shell);
    const prompt = first ? yield* this.#primaryPrompt() : yield* expandPromptVariable(shell, 'PS2');
    const input = process.descriptors.find(0);
    const initial = this.#initial;
    const editing = options.emacs || options.vi;
    this.#initial = '';
    this.#prompting = false;
    process.atPrompt = true;
    try {
      if (input instanceof OpenTty && editing) {
        this.#pasted = (yield* editLine(shell, input, { prompt, initial }))?.split('\n') ?? [];
        return this.#pasted.shift();
      }
      process.printError(withoutMarkers(prompt));
      const line = input?.readable ? yield* readThrough(shell, input, '\n') : '';
      if (editing && line !== '') process.printError(line.replace(/\n?$/, '\n'));
      return line === '' ? undefined : line.replace(/\n$/, '');
    } finally {
      process.atPrompt = false;
      updateWindowSize(shell);
    }
  }

  /** Gives undefined for a line that is not to be run. */
  #expand(typed: Bytes, open: string | undefined): Bytes | undefined {
    const { shell } = this;
    const { history } = sessionOf(shell);
    const { options } = shell;
    if (!options.history || !options.histexpand || open === '<<') return typed;
    let outcome: Expanded | HistoryError;
    try {
      const quote = open === '"' || open === "'" ? open : undefined;
      outcome = expandHistory(typed, history, { quote, extglob: options.extglob, skip: Number(history.holdsCurrent) });
      if (!outcome.changed) return typed;
    } catch (error) {
      if (!(error instanceof HistoryError)) throw error;
      outcome = error;
    }
    shell.source = { kind: 'prompt', name: 'bash', text: typed };
    shell.line = this.#lineNumber;
    recordStep(shell, undefined, 'history', { start: 0, end: typed.length }, () => {
      if (outcome instanceof HistoryError) shell.report(outcome.problem);
      else shell.step?.notes.push({ type: 'history', typed, expanded: outcome.text });
      return Number(outcome instanceof HistoryError);
    });
    if (outcome instanceof HistoryError) this.#initial = options.histreedit ? typed : '';
    else if (options.histverify && !outcome.printOnly) this.#initial = outcome.text;
    else {
      shell.process.printError(`${outcome.text}\n`);
      if (!outcome.printOnly) return outcome.text;
      record(shell, outcome.text);
    }
    return undefined;
  }

  #record(line: Bytes, first: boolean, open: string | undefined): void {
    const { shell } = this;
    const { history } = sessionOf(shell);
    if (!shell.options.history) return;
    if (first || !shell.options.cmdhist) history.holdsCurrent = line !== '' && record(shell, line);
    else if (history.holdsCurrent && (open || shell.options.lithist || !/^\s*#/.test(line))) {
      history.extend((entry) => {
        if (open === '\\') return entry.slice(0, -1) + line;
        if (open === '<<') return `${entry.replace(/\n$/, '')}\n${line}\n`;
        return entry + (open || shell.options.lithist ? '\n' : lineSeparator(entry, line)) + line;
      });
    }
  }

  /** Sets the shell's source to the text that it read. Gives undefined at the end of input. */
  *read(): Task<List[] | undefined> {
    const { shell } = this;
    const firstLine = this.#lineNumber + 1;
    sessionOf(shell).history.holdsCurrent = false;
    for (let text = '', allTyped = ''; ; ) {
      const typed = yield* this.#readLine(text === '');
      if (typed === undefined && text === '') return undefined;
      if (typed !== undefined) {
        this.#lineNumber++;
        const open = text === '' ? undefined : openConstruct(shell, text);
        const line = this.#expand(typed.replaceAll('\0', ''), open);
        if (line === undefined && text === '') return [];
        if (line === undefined) continue;
        if (shell.options.verbose) shell.process.printError(`${line}\n`);
        this.#record(line, text === '', open);
        text += `${line}\n`;
        allTyped += `${typed}\n`;
      }
      try {
        const parser = new Parser(text, { ...shell.parserOptions, line: firstLine, moreInput: typed !== undefined });
        const trees: List[] = [];
        for (let tree = parser.next(); tree; tree = parser.next()) trees.push(tree);
        shell.source = {
          kind: 'prompt',
          name: 'bash',
          text,
          typed: allTyped === text ? undefined : allTyped.trimEnd(),
        };
        return trees;
      } catch (error) {
        if (!(error instanceof ShellSyntaxError)) throw error;
        if (error.incomplete && typed !== undefined) continue;

        reportSyntaxError(shell, error);
        shell.observer?.reject({
          source: { kind: 'prompt', name: 'bash', text },
          start: 0,
          end: error.span.end,
          problem: error.problem,
        });
        shell.status = error.recoverable ? 1 : 2;
        return [];
      }
    }
  }
}
