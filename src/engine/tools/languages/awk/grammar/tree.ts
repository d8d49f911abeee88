import type { Bytes } from '../../../../text/bytes.ts';

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^';
export type Comparison = '<' | '<=' | '==' | '!=' | '>=' | '>';

/** Every node lists its operands in the order in which gawk evaluates them. */
export type Expression =
  | { kind: 'constant'; value: number | Bytes; operands: [] }
  | { kind: 'regex'; source: Bytes; typed: boolean; operands: [] }
  | { kind: 'variable'; name: string; operands: [] }
  /** Made by the compiler, to keep a value while the program is suspended. */
  | { kind: 'temporary'; slot: number; operands: [] }
  | { kind: 'field' | 'group' | 'not' | 'negate' | 'plus'; operands: [Expression] }
  | { kind: 'element'; operands: [array: Expression, subscript: Expression] }
  | { kind: 'in'; operands: [subscript: Expression, array: Expression] }
  /** A list is `a, b`: joined by SUBSEP, unless it holds the arguments of `print`. */
  | { kind: 'list' | 'concatenation'; operands: Expression[] }
  | { kind: 'arithmetic'; operator: Arithmetic; operands: [Expression, Expression] }
  | { kind: 'comparison'; operator: Comparison; operands: [Expression, Expression] }
  | { kind: 'match' | 'and' | 'or'; operands: [Expression, Expression] }
  | { kind: 'conditional'; operands: [Expression, Expression, Expression] }
  | { kind: 'assignment'; operator: Arithmetic | undefined; operands: [value: Expression, target: Expression] }
  | { kind: 'increment'; step: 1 | -1; postfix: boolean; operands: [Expression] }
  | { kind: 'builtin'; name: BuiltinName; operands: Expression[] }
  /** An indirect call, `@name()`, takes the function's name from the variable `name`. */
  | { kind: 'call'; name: string; indirect: boolean; operands: Expression[] }
  | { kind: 'getline'; from: '<' | '|' | '|&' | undefined; operands: [source: Expression, target: Expression] };

export type Node<Kind extends Expression['kind']> = Expression & { kind: Kind };

export type Redirection = '>' | '>>' | '|' | '|&';

/** How a message names a line of the program: `cmd. line:3` or `prog.awk:3`. */
export type Location = Bytes;

export type Statement = { location: Location } & (
  | { kind: 'expression'; expression: Expression }
  | { kind: 'print' | 'printf'; operands: Expression[]; redirection?: { operator: Redirection; target: Expression } }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; condition: Expression; consequent: Statement; alternative?: Statement }
  | { kind: 'loop'; testFirst: boolean; start?: Statement; condition?: Expression; step?: Statement; body: Statement }
  | { kind: 'for-in'; variable: Expression; array: Expression; body: Statement }
  | { kind: 'switch'; subject: Expression; cases: { label: Expression | undefined; body: Statement[] }[] }
  | { kind: 'delete'; target: Expression }
  | { kind: 'break' | 'continue' | 'next' | 'nextfile' }
  | { kind: 'exit' | 'return'; value: Expression | undefined }
);

export interface Rule {
  location: Location;
  pattern: Expression | undefined;
  /** The second pattern of a range. */
  until: Expression | undefined;
  action: Statement;
}

export type Phase = 'BEGIN' | 'END' | 'BEGINFILE' | 'ENDFILE';

export interface Program {
  phases: Record<Phase, Statement[]>;
  rules: Rule[];
  functions: Map<string, { parameters: string[]; body: Statement }>;
}

/** A letter for each parameter: `v`alue, `r`egular expression, `a`rray, `t`arget of a change, `x` value or array. */
export const SIGNATURES = {
  and: [0, 'v*'],
  asort: [1, 'aav'],
  asorti: [1, 'aav'],
  atan2: [2, 'vv'],
  close: [1, 'vv'],
  compl: [1, 'v'],
  cos: [1, 'v'],
  exp: [1, 'v'],
  fflush: [0, 'v'],
  gensub: [3, 'rvvv'],
  gsub: [2, 'rvt'],
  index: [2, 'vv'],
  int: [1, 'v'],
  isarray: [1, 'x'],
  length: [0, 'x'],
  log: [1, 'v'],
  lshift: [2, 'vv'],
  match: [2, 'vra'],
  mktime: [1, 'vv'],
  or: [0, 'v*'],
  patsplit: [2, 'vara'],
  rand: [0, ''],
  rshift: [2, 'vv'],
  sin: [1, 'v'],
  split: [2, 'vara'],
  sprintf: [0, 'v*'],
  sqrt: [1, 'v'],
  srand: [0, 'v'],
  strftime: [0, 'vvv'],
  strtonum: [1, 'v'],
  sub: [2, 'rvt'],
  substr: [2, 'vvv'],
  system: [1, 'v'],
  systime: [0, ''],
  tolower: [1, 'v'],
  toupper: [1, 'v'],
  typeof: [1, 'x'],
  xor: [0, 'v*'],
} as const satisfies Record<string, [required: number, parameters: string]>;

export type BuiltinName = keyof typeof SIGNATURES;

export function isBuiltin(name: string): name is BuiltinName {
  return Object.hasOwn(SIGNATURES, name);
}

export function constant(value: number | Bytes): Expression {
  return { kind: 'constant', value, operands: [] };
}

export function variable(name: string): Expression {
  return { kind: 'variable', name, operands: [] };
}

export const WHOLE_RECORD: Expression = { kind: 'field', operands: [constant(0)] };

export function isAssignable({ kind }: Expression): boolean {
  return kind === 'variable' || kind === 'field' || kind === 'element';
}
