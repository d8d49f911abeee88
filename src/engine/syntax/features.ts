import { traitsOf } from '../dialect/dialect.ts';
import {
  BUILTIN_FEATURES,
  type Feature,
  OPERAND_FEATURES,
  OPTION_FEATURES,
  SETTING_FEATURES,
  VARIABLE_FEATURES,
} from '../dialect/features.ts';
import { LimitError } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { ShellSyntaxError } from './errors.ts';
import { parseFragment } from './fragment.ts';
import { isName } from './names.ts';
import type { ParserOptions } from './options.ts';
import { Parser } from './parser.ts';
import type { Command, SimpleCommand, Span, Word, WordPart } from './tree.ts';
import { childrenOf, partsOf, wordsOf } from './walk.ts';

export interface FeatureUse extends Span {
  feature: Feature;
}

const NEGATIVE = /^\s*-\s*\d+\s*$/;

/** In the literal text of a word. */
const BRACES: [RegExp, Feature][] = [
  [/\{[^{}]*,.*\}|\{(-?\d+\.\.-?\d+|[a-z]\.\.[a-z])(\.\.-?\d+)?\}/i, 'braceExpansion'],
  [/\{-?\w+\.\.-?\w+\.\.-?\d+\}/, 'braceSteps'],
  [/\{-?0\d+\.\.-?\d+|\{-?\d+\.\.-?0\d/, 'bracePadding'],
];

/** In an argument of a builtin. */
const ARGUMENTS: [builtins: string[], argument: RegExp, Feature][] = [
  [['[', 'test'], /^==$/, 'doubleEquals'],
  [['[', 'test'], /^-v$/, 'isSet'],
  [['local'], /^-$/, 'localOptions'],
  [['trap'], /^SIG[A-Z]/, 'signalPrefix'],
];

const FORMATS: [RegExp, Feature][] = [
  [/%[-\d.]*q/, 'printfQuote'],
  [/%[-\d.]*\(/, 'printfTime'],
  [/\\[uU][\da-fA-F]/, 'unicodeEscapes'],
];

/** Attempts a parse. What does not parse has no features beyond those met on the way. */
function attempt(parse: () => void): boolean {
  try {
    parse();
    return true;
  } catch (error) {
    if (error instanceof ShellSyntaxError || error instanceof LimitError)
      return error instanceof ShellSyntaxError && error.recoverable;
    throw error;
  }
}

/** The parser reports the syntax that it meets, and this finds the rest in the tree. */
class Search {
  readonly uses = new Map<string, FeatureUse>();
  readonly #calls: SimpleCommand[] = [];
  /** The script's own functions and variables, which mean nothing to any shell. */
  readonly #own = new Set<Bytes>();
  readonly #reads: (FeatureUse & { name: Bytes })[] = [];
  readonly #options: ParserOptions;

  constructor(text: Bytes) {
    const [has, extglob] = [traitsOf('bash-5.3'), text.includes('extglob')];
    this.#options = { has: () => has, extglob: () => extglob, uses: (feature, span) => this.#add(feature, span) };
    this.#script(text, 0);
    for (const call of this.#calls) this.#call(call);
    for (const read of this.#reads) if (!this.#own.has(`$${read.name}`)) this.#add(read.feature, read);
  }

  #add(feature: Feature | undefined, { start, end }: Span): void {
    if (feature) this.uses.set(`${feature} ${start}`, { feature, start, end });
  }

  #script(text: Bytes, base: number): void {
    const parser = new Parser(text, this.#options, base);
    for (let more = true; more; ) {
      const parsed = attempt(() => {
        const tree = parser.next();
        if (tree) this.#command(tree);
        else more = false;
      });
      more &&= parsed;
    }
  }

  #command(command: Command, inSubstitution = false): void {
    if (command.type === 'simple') this.#simple(command);
    else if (command.type === 'function') {
      this.#own.add(command.name.text);
      if (!isName(command.name.text)) this.#add('functionNames', command.name);
    } else if (command.type === 'for') for (const word of command.words ?? []) this.#braces(word);
    else if (command.type === 'case' && inSubstitution && command.clauses.some(({ opened }) => !opened)) {
      this.#add('caseInSubstitution', { start: command.start, end: command.subject.end });
    }
    for (const word of wordsOf(command)) this.#word(word);
    for (const { hereDocument } of 'redirections' in command ? command.redirections : []) {
      if (hereDocument && !hereDocument.quoted)
        attempt(() => this.#word(parseFragment(hereDocument.body, 'here-document', this.#options)));
    }
    for (const child of childrenOf(command)) this.#command(child, inSubstitution);
  }

  #simple(command: SimpleCommand): void {
    this.#calls.push(command);
    for (const word of command.words) this.#braces(word);
    for (const assignment of [...command.assignments, ...command.words.flatMap((word) => word.assignment ?? [])]) {
      this.#add(SETTING_FEATURES.get(assignment.name), assignment);
      if (assignment.name !== 'SECONDS' && assignment.name !== 'RANDOM') this.#own.add(`$${assignment.name}`);
      if (NEGATIVE.test(assignment.subscript?.text ?? '')) this.#add('negativeIndexAssignment', assignment);
    }
  }

  #braces(word: Word): void {
    const text = word.parts.map((part) => (part.type === 'literal' ? part.text : '\0')).join('');
    for (const [pattern, feature] of text.length < 1000 ? BRACES : []) if (pattern.test(text)) this.#add(feature, word);
  }

  #word(word: Word): void {
    for (const part of partsOf(word)) this.#part(part);
  }

  #part(part: WordPart): void {
    if (part.type === 'command-substitution' || part.type === 'process-substitution') {
      const [only, ...others] = part.body.items.map(({ command }) => command);
      const bare = only?.type === 'simple' && others.length + only.words.length + only.assignments.length === 0;
      if (bare) this.#add('fileSubstitution', part);
      this.#command(part.body, true);
    } else if (part.type === 'backquote-substitution') this.#script(part.body.text, part.body.start);
    else if (part.type === 'arithmetic-expansion') {
      if (/\*\*|\+\+|--|\d#/.test(part.expression.text)) this.#add('arithmeticOperators', part);
    } else if (part.type === 'array-literal') for (const { word } of part.elements) this.#braces(word);
    else if (part.type === 'parameter') {
      const { name, start, end, subscript, operator } = part;
      const feature = VARIABLE_FEATURES.get(name);
      // `${BASHPID:-$$}` allows for a shell without it.
      const spared = operator?.type === 'default' && operator.symbol !== '+';
      if (feature && !spared) this.#reads.push({ feature, name, start, end });
      if (NEGATIVE.test(subscript?.text ?? '')) this.#add('negativeIndex', part);
      if (operator?.type === 'substring' && NEGATIVE.test(operator.length?.text ?? ''))
        this.#add('negativeLength', part);
    }
  }

  #call({ words: [first, ...args] }: SimpleCommand): void {
    if (!first || this.#own.has(first.text)) return;
    const name = first.text;
    this.#add(BUILTIN_FEATURES.get(name), first);
    const operands = args.findIndex(({ text }) => !/^[-+][A-Za-z]/.test(text));
    // The values of `read -p prompt -a array` stand between its options.
    for (const { text, end } of name === 'read' || operands < 0 ? args : args.slice(0, operands)) {
      const letters = (name === 'echo' ? /^-[neE]+$/ : name === 'read' ? /^-[ersE]*[A-Za-z]/ : /^[-+][A-Za-z]+$/).exec(
        text,
      )?.[0];
      for (const letter of letters ?? '')
        this.#add(OPTION_FEATURES.get(name)?.get(letter), { start: first.start, end });
    }
    for (const { text, end } of args) {
      const span = { start: first.start, end };
      if (name === 'set' || name === 'shopt' || name === 'trap') this.#add(OPERAND_FEATURES.get(text), span);
      for (const [builtins, pattern, feature] of ARGUMENTS)
        if (builtins.includes(name) && pattern.test(text)) this.#add(feature, span);
    }
    const format = name === 'printf' ? args[args[0]?.text === '-v' ? 2 : 0] : undefined;
    for (const [pattern, feature] of FORMATS)
      if (format && pattern.test(format.text.replaceAll('%%', ''))) this.#add(feature, format);
  }
}

/** The features that a script's text shows, in order, whether or not those lines would run. It stops at a syntax error. */
export function findFeatures(text: Bytes): FeatureUse[] {
  return [...new Search(text).uses.values()].sort((left, right) => left.start - right.start);
}
