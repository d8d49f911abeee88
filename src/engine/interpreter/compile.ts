import type { Command } from '../syntax/tree.ts';
import { compileArithmeticCommand } from './arithmetic-command.ts';
import { compileCase, compileIf } from './branches.ts';
import { compileConditional } from './conditional.ts';
import type { Run } from './control.ts';
import { compileCoprocess } from './coprocess.ts';
import { compileDefinition } from './functions.ts';
import { compileAndOr, compileList } from './lists.ts';
import { compileArithmeticFor, compileFor, compileWhile } from './loops.ts';
import { compilePipeline } from './pipeline.ts';
import { compileRedirected } from './redirections.ts';
import { compileSimpleCommand } from './simple-command.ts';
import { compileSubshell } from './subshell.ts';

export function compile(node: Command): Run {
  switch (node.type) {
    case 'simple':
      return compileSimpleCommand(node);
    case 'pipeline':
      return compilePipeline(node);
    case 'and-or':
      return compileAndOr(node);
    case 'list':
      return compileList(node);
    case 'function':
      return compileDefinition(node);
    case 'coproc':
      return compileCoprocess(node);
    case 'subshell':
      return compileSubshell(node);
    case 'group':
      return compileRedirected(node, compileList(node.body));
    case 'if':
      return compileRedirected(node, compileIf(node));
    case 'while':
    case 'until':
      return compileRedirected(node, compileWhile(node));
    case 'for':
    case 'select':
      return compileRedirected(node, compileFor(node));
    case 'arithmetic-for':
      return compileRedirected(node, compileArithmeticFor(node));
    case 'case':
      return compileRedirected(node, compileCase(node));
    case 'arithmetic':
      return compileRedirected(node, compileArithmeticCommand(node));
    case 'conditional':
      return compileRedirected(node, compileConditional(node));
  }
}

const known = new WeakMap<Command, Run>();

/** For commands that may never run, such as a function's body: compiled on first use, and once. */
export function compiled(node: Command): Run {
  let run = known.get(node);
  if (!run) known.set(node, (run = compile(node)));
  return run;
}
