import { USAGE } from '../dialect/usage.ts';
import { compareBytes } from '../text/bytes.ts';

const KEYWORD_SYNOPSES = {
  '%': 'job_spec [&]',
  '(( ... ))': '(( expression ))',
  '[[ ... ]]': '[[ expression ]]',
  '{ ... }': '{ COMMANDS ; }',
  case: 'case WORD in [PATTERN [| PATTERN]...) COMMANDS ;;]... esac',
  coproc: 'coproc [NAME] command [redirections]',
  for: 'for NAME [in WORDS ... ] ; do COMMANDS; done',
  'for ((': 'for (( exp1; exp2; exp3 )); do COMMANDS; done',
  function: 'function name { COMMANDS ; } or name () { COMMANDS ; }',
  if: 'if COMMANDS; then COMMANDS; [ elif COMMANDS; then COMMANDS; ]... [ else COMMANDS; ] fi',
  select: 'select NAME [in WORDS ... ;] do COMMANDS; done',
  time: 'time [-p] pipeline',
  until: 'until COMMANDS; do COMMANDS-2; done',
  variables: 'variables - What the shell keeps in some of its variables',
  while: 'while COMMANDS; do COMMANDS-2; done',
};

/** Each topic of `help` with its synopsis, in the order of the listing. */
export const HELP_TOPICS: ReadonlyMap<string, string> = new Map(
  [...USAGE, ...Object.entries(KEYWORD_SYNOPSES)].sort(([left], [right]) => compareBytes(left, right)),
);
