import type { Bytes } from '../../text/bytes.ts';
import type { ToolFailure } from '../../trace/failures.ts';

/**
 * Each option's forms and its line of help: `lines: ['-n --lines=NUM', 'print the first NUM lines']`.
 * `=VALUE` on any form makes all of them take a value. `[=VALUE]` is an optional value, for that form alone.
 * The form `-NUM` takes a run of digits as the value: `fold -20`.
 */
export type OptionTable<Name extends string> = Record<Name, readonly [forms: string, help: string]>;

export interface OptionSyntax<Name extends string> {
  options: OptionTable<Name>;
  unsupported?: string;
  stopAtOperand?: boolean;
  isOperand?: (argument: Bytes) => boolean;
}

/** The options that were given, in order. */
export class Options<Name extends string> {
  readonly given: { name: Name; value: Bytes | undefined }[] = [];

  has(name: Name): boolean {
    return this.given.some((option) => option.name === name);
  }

  /** The value given last. */
  value(name: Name): Bytes | undefined {
    return this.given.findLast((option) => option.name === name)?.value;
  }

  values(name: Name): Bytes[] {
    return this.given.flatMap((option) => (option.name === name && option.value !== undefined ? [option.value] : []));
  }

  /** Which of several options that override each other came last. */
  last<Rival extends Name>(...names: Rival[]): Rival | undefined {
    return this.given.findLast((option) => names.includes(option.name as Rival))?.name as Rival | undefined;
  }
}

interface Form<Name> {
  meaning: { name: Name } | 'help' | 'version' | 'unsupported';
  value: 'none' | 'required' | 'optional';
}

export type Parsed<Name extends string> =
  | { options: Options<Name>; operands: Bytes[] }
  | { error: Bytes; usage: boolean; failure: ToolFailure }
  | 'help'
  | 'version';

const formsBySyntax = new WeakMap<object, Map<string, Form<string>>>();

function formsOf<Name extends string>(syntax: OptionSyntax<Name>): Map<string, Form<Name>> {
  const known = formsBySyntax.get(syntax);
  if (known) return known as Map<string, Form<Name>>;
  const forms = new Map<string, Form<Name>>();
  const add = (written: string, meaning: Form<Name>['meaning']): void => {
    const required = /[^[]=/.test(written);
    for (const form of written.split(' ')) {
      const value = form.includes('[=') ? 'optional' : required ? 'required' : 'none';
      if (!forms.has(form)) forms.set(form.replace(/\[?=.*/, ''), { meaning, value });
    }
  };
  for (const name of Object.keys(syntax.options) as Name[]) add(syntax.options[name][0], { name });
  for (const form of syntax.unsupported?.split(' ') ?? []) add(form, 'unsupported');
  add('--help', 'help');
  add('--version', 'version');
  formsBySyntax.set(syntax, forms);
  return forms;
}

/** Finds a long option by a unique prefix, or gives the error. */
function completeLong<Name>(forms: Map<string, Form<Name>>, prefix: string, argument: Bytes): [string] | Bytes {
  if (forms.has(prefix)) return [prefix];
  const matches = [...forms].filter(([form]) => form.startsWith(prefix));
  const first = matches[0];
  if (!first) return `unrecognized option '${argument}'`;
  if (matches.every(([, form]) => form.meaning === first[1].meaning)) return [first[0]];
  return `option '${argument}' is ambiguous; possibilities: ${matches.map(([form]) => `'${form}'`).join(' ')}`;
}

/** Parses as GNU's getopt_long does: clusters, unique prefixes, `--`, and options after operands. */
export function parseOptions<Name extends string>(args: readonly Bytes[], syntax: OptionSyntax<Name>): Parsed<Name> {
  const forms = formsOf(syntax);
  const options = new Options<Name>();
  const operands: Bytes[] = [];
  let word: Bytes = '';
  const misuse = (error: Bytes, why: 'unknown' | 'no-value' = 'unknown'): Parsed<Name> => ({
    error,
    usage: true,
    failure: { kind: 'option', word, why },
  });
  const accept = (flag: string, { meaning }: Form<Name>, value: Bytes | undefined): Parsed<Name> | undefined => {
    if (meaning === 'unsupported')
      return {
        error: `option '${flag}' is not supported in Shellscope`,
        usage: false,
        failure: { kind: 'option', word: flag, why: 'unsupported' },
      };
    if (typeof meaning === 'string') return meaning;
    options.given.push({ name: meaning.name, value });
    return undefined;
  };

  for (let index = 0; index < args.length; index++) {
    const argument = (word = args[index] as Bytes);
    if (argument === '--') return { options, operands: operands.concat(args.slice(index + 1)) };
    if (argument.length < 2 || argument[0] !== '-' || syntax.isOperand?.(argument)) {
      if (syntax.stopAtOperand) return { options, operands: args.slice(index) };
      operands.push(argument);
    } else if (argument[1] === '-') {
      const equals = argument.indexOf('=');
      const found = completeLong(forms, equals < 0 ? argument : argument.slice(0, equals), argument);
      if (typeof found === 'string') return misuse(found);
      const [flag] = found;
      const form = forms.get(flag) as Form<Name>;
      if (equals >= 0 && form.value === 'none') return misuse(`option '${flag}' doesn't allow an argument`);
      const value = equals >= 0 ? argument.slice(equals + 1) : form.value === 'required' ? args[++index] : undefined;
      if (value === undefined && form.value === 'required')
        return misuse(`option '${flag}' requires an argument`, 'no-value');
      const outcome = accept(flag, form, value);
      if (outcome) return outcome;
    } else {
      for (let at = 1; at < argument.length; at++) {
        const letter = argument[at];
        const number = forms.get('-NUM');
        const digits = number && !forms.has(`-${letter}`) && /^\d+/.exec(argument.slice(at))?.[0];
        if (digits) {
          accept('-NUM', number, digits);
          at += digits.length - 1;
          continue;
        }
        const form = forms.get(`-${letter}`);
        if (!form) return misuse(`invalid option -- '${letter}'`);
        const attached = form.value === 'none' ? '' : argument.slice(at + 1);
        const value = attached || (form.value === 'required' ? args[++index] : undefined);
        if (value === undefined && form.value === 'required')
          return misuse(`option requires an argument -- '${letter}'`, 'no-value');
        const outcome = accept(`-${letter}`, form, value);
        if (outcome) return outcome;
        at += attached.length;
      }
    }
  }
  return { options, operands };
}
