import { LimitError } from '../../engine/limits.ts';
import { ShellSyntaxError } from '../../engine/syntax/errors.ts';
import { parseFragment } from '../../engine/syntax/fragment.ts';
import { Parser } from '../../engine/syntax/parser.ts';
import type { Command, Fragment, List, Word, WordPart } from '../../engine/syntax/tree.ts';
import { childrenOf, partsOf, wordsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';

/** Every command, word and part of a script, at any depth. An outer one comes before those inside it. */
export interface Script {
  commands: Command[];
  words: Word[];
  parts: WordPart[];
}

const OPTIONS = { extglob: () => true };
/** What may be missing from a command that is still being typed. Those that could pass for arguments come last. */
const ENDINGS = ['\nfi', '\ndone', '\n}', '\nesac', '\n)', '\nthen :', '\ndo :', ' ]]', ') :', ' in', ' x'];
const MAX_ENDINGS = 12;

function attempt<T>(parse: () => T): T | ShellSyntaxError | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ShellSyntaxError) return error;
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Closes what is open at the end of the text, by adding each time the first ending that the parser does not refuse. */
function finish(start: Bytes, base: number): List | undefined {
  const parse = (text: Bytes): List | ShellSyntaxError | undefined =>
    attempt(() => new Parser(text, OPTIONS, base).next());
  const fits = (text: Bytes): boolean => {
    const result = parse(text);
    return !(result instanceof ShellSyntaxError) || result.incomplete;
  };
  let text = start;
  for (let count = 0; count < MAX_ENDINGS; count++) {
    const result = parse(text);
    if (!(result instanceof ShellSyntaxError)) return result;
    const closer = /matching `(.)'$/.exec(result.message)?.[1];
    const ending = [...(closer === ')' ? ['))'] : []), ...(closer ?? []), ...ENDINGS].find((candidate) =>
      fits(text + candidate),
    );
    if (!ending) break;
    text += ending;
  }
  return undefined;
}

/** A command with a syntax error is skipped, unless it only lacks its end. */
function addSource(script: Script, source: Bytes, base: number): void {
  const parser = new Parser(source, OPTIONS, base);
  for (let read = 0; read < source.length; ) {
    const result = attempt(() => parser.next());
    if (!result) return;
    // An open `[[ word` is a plain error to Bash, but one at the very end.
    const unfinished =
      result instanceof ShellSyntaxError && (result.incomplete || result.span.start >= base + source.length);
    const list = unfinished ? finish(source.slice(read), base + read) : result;
    if (list && !(list instanceof ShellSyntaxError)) addCommand(script, list, source, base);
    if (unfinished || parser.offset - base <= read) return;
    read = parser.offset - base;
  }
}

function addWord(script: Script, word: Word, source: Bytes, base: number): void {
  script.words.push(word);
  for (const part of partsOf(word)) {
    script.parts.push(part);
    if (part.type === 'command-substitution' || part.type === 'process-substitution') {
      addCommand(script, part.body, source, base);
    } else if (part.type === 'backquote-substitution') {
      addSource(script, source.slice(part.body.start - base, part.body.end - base), part.body.start);
    } else if (part.type === 'parameter' && part.subscript && part.subscript.text.length > 1) {
      addFragment(script, part.subscript, source, base);
    }
  }
}

/** Its text is taken from the source again, since offsets must count the tabs that `<<-` removed. */
function addFragment(script: Script, fragment: Fragment, source: Bytes, base: number): void {
  const text = source.slice(fragment.start - base, fragment.end - base);
  const word = attempt(() => parseFragment({ ...fragment, text }, 'here-document', OPTIONS));
  if (word && !(word instanceof ShellSyntaxError)) addWord(script, word, source, base);
}

function addCommand(script: Script, command: Command, source: Bytes, base: number): void {
  script.commands.push(command);
  for (const word of wordsOf(command)) addWord(script, word, source, base);
  for (const { subscript } of command.type === 'simple' ? command.assignments : []) {
    if (subscript) addFragment(script, subscript, source, base);
  }
  for (const { hereDocument } of 'redirections' in command ? command.redirections : []) {
    if (hereDocument && !hereDocument.quoted) addFragment(script, hereDocument.body, source, base);
  }
  for (const child of childrenOf(command)) addCommand(script, child, source, base);
}

/** Parses as much as it can of a script that is being edited. */
export function readScript(source: Bytes): Script {
  const script: Script = { commands: [], words: [], parts: [] };
  addSource(script, source, 0);
  return script;
}

export function functionNames({ commands }: Script): Bytes[] {
  return commands.flatMap((command) => (command.type === 'function' ? [command.name.text] : []));
}
