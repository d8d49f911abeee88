import { BASH_GRAMMAR, type Grammar, lines, words } from './grammar.ts';

/** For dash: what POSIX has, and now and then something of Bash's, which must fail as it does there. */
export const POSIX_GRAMMAR: Grammar = {
  prelude: [
    'p() { printf "<%s>" "$@"; echo " $#"; }',
    `s='a b' t=' x:y,,z ' e= n=7 g='*.txt' u8='héé' i=1`,
    `set -- 'p q' '' r:s`,
  ].join('; '),
  rules: {
    ...BASH_GRAMMAR.rules,
    statement: lines(`
      p <word>
      p <word> <word>
      p <word><word>
      p "<inQuotes>" <expansion>
      p "<expansion>"
      p <expansion>
      <assignment>; p "$s" "$t" "$e" "$v"
      <assignment>; p <word>
      <declaration>; export -p | grep ' [stev]\\b'; readonly
      IFS=<ifs>
      IFS=<ifs>; p <expansion>
      unset IFS
      unset <scalar>; p "\${s-u}" "\${t-u}"
      set -- <word> <word>
      shift <small>; p "$@"
      <read>
      printf <format> <printable> <printable>; echo $?
      echo <echoOption> <word>
      [ <test> ]; echo $?
      test <testWord> <testWord> <testWord>; echo $?
      [ <testWord> <testWord> <testWord> <testWord> ]; echo $?
      [ <testWord> <testWord> <testWord> <testWord> <testWord> ]; echo $?
      case <subject> in <pattern>) echo 1;; <pattern>|<pattern>) echo 2;; *) echo 3;; esac
      echo $(( <arithmetic> )) $n $i
      for v in <word> <word>; do p "$v"; done
      f() { <local>; <inner>; p "$s" "$t"; }; f <word>; p "$s" "$t"
      g() { <inner>; }; f() { <local>; g; p "$<scalar>"; }; f; p "$s" "$t"
      <scalar>=<value> <callee>; p "$s" "$t"
      (<inner>); <inner> | :; p "$s" "$t"
      set <setOption>
      set -x; <assignment>; v=<value> p <word>; set +x
      OPTIND=1; while getopts <optionList> o <options> <options>; do p "$o" "\${OPTARG-u}" $OPTIND; done; echo $OPTIND
      <trap>; <trapped>; echo $?
      <trap>; f() { local s=in; <trapped>; echo f; }; f arg<silence>; echo $?; trap
      <trap>; (<trap>; <trapped>); echo $? $(<trapped>)
      <caller> <failing>; echo $?
      <bashism>; echo $?
    `),
    inner: ['p "$s"', '<assignment>', 'unset <scalar>', '<declaration>', 'p <word>'],
    local: ['local s', 'local <scalar>=<value>', 'local s t=$s', 'local -'],
    assignment: ['<scalar>=<value>', '<scalar>=<value> <scalar>=<value>', 'n=$(( <arithmetic> ))'],
    declaration: ['export <scalar>=<value>', 'export <scalar>', 'readonly <scalar>', 'readonly <scalar>=<value>'],
    callee: [`eval 'p "$s" "$t"'`, ':', 'true', 'p "$s"', 'printenv s', 'export t'],
    caller: ['', 'command', 'eval', '!', 'v=1'],
    failing: lines(`
      nosuch
      ./a.txt
      cd nosuch
      . ./nosuch
      shift 9
      set -Z
      unset 1x
      : > no/such
      true < nosuch
      echo >&7
      exit x
      type nosuch
      : \${u?}
    `),
    bashism: lines(`
      [[ $s == a* ]]
      a=(1 2)
      s+=x
      echo {1..3} $'a'
      echo \${s:1}
      echo $((i++))
      function f { :; }
      cat <<< x
      source a.txt
      [ "$s" == x ]
      for ((;;)); do break; done
      cat <(echo)
    `),
    event: words('EXIT 0 USR1 ERR'),
    action: [`'echo "t $? $s $1"'`, "'echo t; false'", "'echo t; exit 4'", "'s=trapped'"],
    optionList: words('ab a:b :a:b'),
    options: words('-a -b -ab -ax -z -- x -'),
    testWord: [...words('x = != -n -z ! -a -o 1 -eq -f a.txt'), "''", "'('", "')'"],
    expansion: lines(`
      $<plain>
      \${<parameter>}
      \${<parameter><operator>}
      \${<parameter><operator>}
      \${#<parameter>}
      \${<list>}
      $((<small> + n))
      $(echo <word>)
      \`echo <literal>\`
    `),
    plain: words('s t e u g 1 2 # @ * u8'),
    parameter: words('s t e u g u8 n 1 2 9'),
    list: words('@ *'),
    operator: lines(`
      :-<default>
      -<default>
      :+<default>
      +<default>
      :=<default>
      #<pattern>
      ##<pattern>
      %<pattern>
      %%<pattern>
    `),
    default: (BASH_GRAMMAR.rules.default ?? []).filter((text) => !text.includes('[@]')),
    ifs: [':', "''", "' '", "', '", "':,'", "' :'", 'o'],
    read: lines(`
      echo <input> | { read <readOption> v; p $? "$v"; }
      echo <input> | { IFS=<ifs> read <readOption> v w; p $? "$v" "$w"; }
      printf %s <input> | { IFS=<ifs> read <readOption> v w x; p $? "$v" "$w" "$x"; }
    `),
    readOption: ['-r', ''],
    subject: ['$s', '"$t"', '$e', '$u8', 'a.txt', '$n'],
    arithmetic: (BASH_GRAMMAR.rules.arithmetic ?? []).filter((text) => !/\+\+|--/.test(text)),
    operand: words('1 0 3 n i $n u e 010 0x1F 9223372036854775807 4294967296 ${#s} 63 s'),
    variable: words('n i'),
    binary: words('+ - * / % << >> & | ^ < <= == != && ||'),
    setOption: words('-f -u -a -e'),
  },
};
