export const words = (text: string): string[] => text.trim().split(/\s+/);
export const lines = (text: string): string[] => text.trim().split(/\n\s*/);

export interface Grammar {
  /** What every generated script starts with, on one line. */
  prelude: string;
  /** Each `<name>` stands for one of that rule's alternatives. */
  rules: Record<string, string[]>;
}

const PRELUDE = [
  'p() { printf "<%s>" "$@"; echo " $#"; }',
  `s='a b' t=' x:y,,z ' e= n=7 g='*.txt' u8='héé' ptr=s i=1`,
  `a=(one 'two 2' '' 'a:b') b=([2]=p [5]='q r') z=()`,
  `declare -A m=([k]=v ['k 2']='v 2')`,
  `set -- 'p q' '' r:s`,
].join('; ');

/** The files that globs find. */
export const FILES = ['a.txt', 'b.txt', 'c d.log', '.hidden'];

const RULES: Grammar['rules'] = {
  statement: lines(`
    p <word>
    p <word> <word>
    p <word><word>
    p "<inQuotes>" <expansion>
    p "<expansion>"
    p <expansion>
    <assignment>; declare -p <anyName>
    <assignment>
    <assignment>; p <word>
    <arrayAssignment>
    <declaration>
    <declaration>; declare -p <anyName>
    IFS=<ifs>
    IFS=<ifs>; p <expansion>
    unset IFS
    unset <target>; declare -p a b m
    set -- <word> <word>
    shift <small>; p "$@"
    <read>
    printf <format> <printable> <printable>; echo
    printf -v <scalar> <format> <printable>; declare -p s t e v
    echo <echoOption> <word>
    [[ <condition> ]]; echo $?
    [[ <subject> =~ <regex> ]]; p $? "\${BASH_REMATCH[@]}"
    [ <test> ]; echo $?
    case <subject> in <pattern>) echo 1<terminator> <pattern>|<pattern>) echo 2;; *) echo 3;; esac
    echo $(( <arithmetic> ))
    (( <arithmetic> )); echo $? $n $i
    let '<arithmetic>'; echo $? $n $i
    for v in <word> <word>; do p "$v"; done
    f() { <local>; <inner>; declare -p <anyName>; }; f <word>; declare -p <anyName>
    g() { <inner>; }; f() { <local>; g; p "$<scalar>"; }; f; p "$s" "$t"
    f() { local -n r=<referent>; <useReference>; }; f; declare -p s a m
    declare -n r=<referent>; <useReference>; declare -p r s a m; unset -n r
    ptr=<pointer>; p "\${!ptr}" \${!ptr<operator>}
    <scalar>=<value> eval 'p "$s" "$t"'; p "$s" "$t"
    (<inner>); <inner> | :; p "$s" "$t"
    shopt -s <shopt>
    set <setOption>
    mapfile <mapfileOption> a <<< <input>; declare -p a
    while IFS=<ifs> read -r v w; do p "$v" "$w"; done <<< <input>
    <nameref>; <changeReference>; echo $?; declare -p r s a m n
    <nameref>; <changeReference>; <useReference>; declare -p r s v
    f() { local -n r=<referent>; <changeReference>; declare -p r; }; f; declare -p s a m n
    <trap>; <trapped>; echo $?
    <trap>; f() { local s=in; <trapped>; echo f; }; f arg<silence>; echo $?; trap -p
    <traceOption>; <trap>; f() { <trap>; <trapped>; }; f; false; trap -p
    <trap>; (<trap>; <trapped>); echo $? $(<trapped>)
    k=<oddKey>; <useKey>; echo $?; declare -p m
    k=<oddKey>; m[$k]=5; <useKey>; echo $?; declare -p m
    shopt -s assoc_expand_once; k=<oddKey>; m[$k]=5; <useKey>; echo $?; declare -p m
  `),
  nameref: ['declare -n r=<referent>', 'declare -n r', 'declare -n q=<referent> r=q', 'r=s; declare -n r'],
  changeReference: lines(`
    r=<referent>
    declare <attribute> r
    declare <attribute> r=<small>
    declare -n r=<referent>
    declare +n r
    export r
    readonly r
    r=(1 2)
    r+=(3)
    r[<small>]=x
    (( r++ ))
    [[ -v r ]]
    [[ -R r ]]
    unset -n r
    unset 'r[0]'
    read -a r <<< <input>
    for r in s n; do p "$r"; done
    select r in x; do break; done <<< 1
    r=x eval 'p "$r" "$s"'
    p "\${r:=d}" "\${r@a}" "\${#r[@]}"
  `),
  trap: ['trap <action> <event>', 'trap <action> EXIT', 'trap - <event>', "trap '' <event>"],
  action: [`'echo "t $? $s $1"'`, `'echo "t \${FUNCNAME[0]:+in}"; false'`, "'echo t; exit 4'", "'s=trapped'"],
  event: words('EXIT ERR RETURN USR1'),
  trapped: [':', 'false', 'exit 3', 'return 2', '! true', 'false || false', '(exit 5)', 'set -e; false', 'false | :'],
  silence: ['', ' >/dev/null'],
  traceOption: [':', 'set -E', 'set -T'],
  oddKey: ['x', "'a b'", `"O'N"`, "'$n'", "'a]b'", "'$(echo y)'", "'*'", `'"'`, "'[0]'", String.raw`'\n'`, '@', "'~'"],
  useKey: lines(`
    p "\${m[$k]}" "\${m["$k"]-none}"
    m[$k]+=1
    m+=([$k]=2)
    (( m[$k]++ ))
    echo $(( m[$k] + 1 ))
    let 'm[$k] += 2'
    [[ m[$k] -eq 5 ]]
    [[ -v m[$k] ]]
    test -v 'm[$k]'
    unset 'm[$k]'
    unset "m[$k]"
    read 'm[$k]' <<< 1
    read "m[$k]" <<< 1
    printf -v "m[$k]" 3
    declare 'm[$k]=4'
    declare -n r='m[$k]'; r=6
    ptr='m[$k]'; p "\${!ptr}"
  `),
  inner: ['p "$s"', '<assignment>', '<arrayAssignment>', 'unset <scalar>', '<declaration>', 'p <word>'],
  local: [
    'local s',
    'local <scalar>=<value>',
    'local <attribute> <scalar>=<value>',
    'local -a a=(<word>)',
    'local a',
    'local s t=$s',
  ],
  referent: ['s', 'a', 'm', 'v', "'a[1]'", "'m[k]'", "'a[i+1]'", 'n'],
  useReference: lines(`
    p "$r"
    r=<value>
    r+=<value>
    p "\${r[@]}" "\${#r}" "\${!r}"
    p "\${r<operator>}"
    unset r
    read r <<< <input>
    printf -v r %s <word>
  `),
  pointer: ['s', 'e', 'u', "'a[1]'", "'a[@]'", "'a[*]'", "'m[k]'", '1', '@', "'b[i+1]'", 'a'],
  scalar: words('s t e v'),
  anyName: words('s t e v a b m n'),
  target: words(`s e a m 'a[1]' 'a[-1]' 'b[2]' 'm[k]' 'a[@]' 'a[i]'`),
  assignment: lines(`
    <scalar>=<value>
    <scalar>+=<value>
    a[<index>]=<value>
    b[<index>]+=<value>
    m[<key>]=<value>
    m[<key>]+=<value>
    a=<value>
    n=$(( <arithmetic> ))
  `),
  arrayAssignment: lines(`
    a=(<word> <word>); declare -p a
    a+=(<word>); declare -p a
    b=([<index>]=<value> <word>); declare -p b
    b+=([<index>]+=<value> <word>); declare -p b
    m=([<key>]=<value> [<key>]=<value>); declare -p m
    m+=([<key>]=<value>); declare -p m
    s+=(<word>); declare -p s
  `),
  declaration: lines(`
    declare <scalar>=<value>
    declare <attribute> <scalar>=<value>
    declare <attribute> <anyName>
    declare -i n=<small>+<small>
    declare -a <scalar>=(<word>)
    export <scalar>=<value>
    readonly <scalar>
    declare -g <scalar>+=<value>
  `),
  attribute: words('-x -l -u -r -a +x -lx'),
  index: words('0 1 3 7 -1 i i+1 $i n-5 -9'),
  key: ['k', '"k 2"', '$s', '"$t"', '0', "'*'", 'é', '$i'],
  small: words('1 0 2 3 10'),
  value: ['x', '<word>', '<word><word>', '"<inQuotes>"', '<expansion>', ''],
  word: [
    'x',
    '<literal>',
    '"<inQuotes>"',
    '<expansion>',
    '"<expansion>"',
    '<quoted>',
    '<literal><expansion>',
    '<expansion><quoted>',
  ],
  literal: words('w a:b , *.txt ?.txt [ab].* c* .* no* ~ ~/x x{1,2} {a..c} {3..1}{x,} {01..03} é -n a=b'),
  quoted: [
    `''`,
    `""`,
    `' '`,
    `'*'`,
    String.raw`\ `,
    String.raw`\*`,
    String.raw`$'a\tb'`,
    String.raw`$'\n'`,
    `"'"`,
    String.raw`\\`,
    `'$s'`,
  ],
  inQuotes: ['x', '<expansion>', '<expansion><expansion>', 'a <expansion> b', String.raw`\$s \" \a`, '*', ''],
  expansion: lines(`
    $<plain>
    \${<parameter>}
    \${<parameter><operator>}
    \${<parameter><operator>}
    \${#<parameter>}
    \${<list>}
    \${<list><operator>}
    \${!<keys>}
    $((<small> + n))
    $(echo <word>)
  `),
  plain: words('s t e u g a 1 2 # @ * u8'),
  parameter: words('s t e u g u8 n a 1 2 9 a[1] a[2] a[-1] b[i+1] b[0] m[k] m[no]'),
  list: words('@ * a[@] a[*] b[@] z[@] z[*] m[@] s[@] u[@]'),
  keys: words('a[@] b[*] m[@] z[@] pt@ u8*'),
  operator: lines(`
    :-<default>
    -<default>
    :+<default>
    +<default>
    #<pattern>
    ##<pattern>
    %<pattern>
    %%<pattern>
    /<pattern>/<replacement>
    //<pattern>/<replacement>
    /#<pattern>/<replacement>
    /%<pattern>/<replacement>
    //<pattern>
    :<offset>
    :<offset>:<length>
    <caseOperator>
    @<transform>
  `),
  default: [
    'd',
    '',
    'd e',
    '"d e"',
    "'d e'",
    '$s',
    '"$t"',
    '"$@"',
    '$e',
    '""',
    '*.txt',
    '"${a[@]}"',
    String.raw`d\ e`,
    '~',
  ],
  pattern: [
    'a',
    '*',
    '?',
    '*:',
    ':*',
    '[a-p]',
    '[!a]*',
    '[[:space:]]',
    '"*"',
    '$g',
    '"$g"',
    '" "',
    'é',
    '??',
    '$s',
    '*[,:]',
    String.raw`\?`,
    'o*e',
  ],
  replacement: ['_', '', '"a b"', '[&]', String.raw`\&`, '$s', '"&"', '*'],
  offset: ['1', '0', '2', ' -1', ' -3', '9', 'i', '(-9)'],
  length: ['1', '0', '2', '-1', '9', 'i+1'],
  caseOperator: words('^ ^^ , ,, ^^[ao] ~~'),
  transform: words('Q U u L E a A K'),
  ifs: [':', "''", "' '", "', '", "':,'", String.raw`$'\n'`, String.raw`$' \t\n'`, "' :'", 'o'],
  input: [
    '"$t"',
    '"$s"',
    "'a,b,,c,'",
    "'  a  b  c  '",
    String.raw`'a\ b\,c d'`,
    String.raw`$'a b\nc:d\n\ne'`,
    "''",
    "'é:ü x'",
    "' : a : b :'",
    "'a:b:'",
  ],
  read: lines(`
    read <readOption> v <<< <input>; p $? "$v"
    IFS=<ifs> read <readOption> v w <<< <input>; p $? "$v" "$w"
    IFS=<ifs> read <readOption> v w x <<< <input>; p $? "$v" "$w" "$x"
    IFS=<ifs> read <readOption> -a a <<< <input>; declare -p a
    read <readOption> <<< <input>; p $? "$REPLY"
  `),
  readOption: ['-r', '', '-n 3', '-N 4', '-d :', "-rd ''", '-r -n 1'],
  mapfileOption: ['-t', '', '-d :', '-t -n 2', '-s 1', '-t -O 2', '-td,'],
  format: words(
    String.raw`%s '%s|%s' '[%5s]' '[%-5.2s]' %q %b %d '%05d' %x '%+i' '%.2f' %e %c '%s\t' '%%%s' '%*s' %o %Q`,
  ),
  printable: [
    'x',
    '<small>',
    '-3',
    '0x1f',
    '010',
    '2.675',
    `"'a"`,
    '"$s"',
    '"$t"',
    "''",
    String.raw`'a\nb'`,
    'é',
    '12abc',
  ],
  echoOption: words('-n -e -E -ne -- -x'),
  subject: ['$s', '"$t"', '$e', '$u8', '"${a[1]}"', 'a.txt', '$n'],
  terminator: words(';; ;& ;;&'),
  condition: lines(`
    <subject> == <pattern>
    <subject> != <pattern>
    <subject> == @(<pattern>|<pattern>)<pattern>
    <subject> == !(<pattern>)
    -z <word>
    -v <target>
    <subject> < <subject>
    $n -gt <small>
    ! ( <condition> )
    <condition> && <condition>
    <condition> || <condition>
  `),
  regex: [
    'a',
    '^(.)(.*)$',
    '([a-z]+):([a-z])',
    '"."',
    '(x|x:y)(,*)',
    '[[:space:]]+',
    '(b)?(z)?',
    '$s',
    '^$',
    'h(.)',
    '[0-9]{1,2}',
  ],
  test: [
    '<word>',
    '-n <word>',
    '-z <word>',
    '<word> = <word>',
    '$n -lt <small>',
    '! <word>',
    '<word> -a <word>',
    '-f <word>',
    '<word> -eq 7',
  ],
  arithmetic: lines(`
    <operand>
    <operand> <binary> <operand>
    <arithmetic> <binary> <operand>
    (<arithmetic>) <binary> <operand>
    <unary><operand>
    <operand> ? <operand> : <operand>
    (<variable> <assign> <arithmetic>)
    <variable>++ + <operand>
    --<variable>, <operand>
  `),
  operand: words('1 0 3 n i $n u e 010 0x1F 2#101 64#_ 9223372036854775807 4294967296 ${#s} b[9] 63 s'),
  variable: words('n i b[1] m[c]'),
  unary: words('- ! ~ +'),
  binary: words('+ - * / % ** << >> & | ^ < <= == != && ||'),
  assign: words('= += -= *= /= %= <<= |= ^='),
  shopt: words('nullglob dotglob failglob extglob nocasematch nocaseglob'),
  setOption: words('-f -u +B -a'),
};

export const BASH_GRAMMAR: Grammar = { prelude: PRELUDE, rules: RULES };

/** With what Bash 5.3 brought. */
export const BASH_5_3_GRAMMAR: Grammar = {
  prelude: PRELUDE,
  rules: {
    ...RULES,
    expansion: [...(RULES.expansion ?? []), '${ echo <word>; }', '${ <inner>; }', '${| REPLY=<value>; }'],
    statement: [...(RULES.statement ?? []), 'GLOBSORT=<globOrder>; p *', 'v=${ <trapped>; }; echo $? "$v"'],
    // A static build crashes when it looks up the user of `~$x`.
    literal: (RULES.literal ?? []).filter((text) => text !== '~'),
    globOrder: words('name -name size numeric x'),
  },
};
