import type { Task } from '../../../../../kernel/task.ts';
import type { Bytes } from '../../../../../text/bytes.ts';
import { constant, type Expression } from '../../grammar/tree.ts';
import type { Expressions } from '../expressions.ts';
import { isarray, sort, split, typeName } from './arrays.ts';
import { MATHEMATICS } from './numbers.ts';
import { changeCase, compileFormat, index, length, substr } from './strings.ts';
import { gensub, match, substitute } from './substitution.ts';
import { formatTime, mktime, systime } from './time.ts';

/** Compiles a call. The parser has checked the number of operands. */
export type Builtin<Result> = (compile: Expressions, operands: Expression[]) => () => Result;

export const NUMERIC_BUILTINS = {
  ...MATHEMATICS,
  gsub: substitute(true),
  index,
  isarray,
  length,
  match,
  mktime,
  patsplit: split('patsplit'),
  split: split('split'),
  sub: substitute(false),
  systime,
} satisfies Record<string, Builtin<number>>;

export const TEXT_BUILTINS = {
  gensub,
  sprintf: (compile, operands) => compileFormat(compile, operands, 'sprintf'),
  strftime: formatTime,
  substr,
  tolower: changeCase('lower'),
  toupper: changeCase('upper'),
  typeof: typeName,
} satisfies Record<string, Builtin<Bytes>>;

export const WAITING_BUILTINS = {
  asort: sort('asort'),
  asorti: sort('asorti'),
  close: (compile, operands) => {
    const [name, end] = operands.map((operand) => compile.text(operand)) as [() => Bytes, (() => Bytes)?];
    return () => compile.runtime.streams.close(name(), end?.().toLowerCase());
  },
  fflush: (compile, [operand = constant('')]) => {
    const name = compile.text(operand);
    return () => compile.runtime.streams.flush(name());
  },
  system: (compile, [operand]) => {
    const command = compile.text(operand as Expression);
    return () => compile.runtime.streams.system(command());
  },
} satisfies Record<string, Builtin<Task<number>>>;
