# A small Lisp: recursion, arrays and results in variables, with no subshell and no other program.
# A value is a letter for its type and a payload: n42, sname, p7 (a pair), f3 (a function), bcar (built in), or nil.

declare -a CAR=() CDR=() PARAMETERS=() BODY=() CLOSED=() PARENT=(-1) TOKENS=()
declare -A BOUND=()
position=0

die() {
  echo "lisp: $*" >&2
  exit 1
}

cons() {
  R=p${#CAR[@]}
  CAR+=("$1")
  CDR+=("$2")
}

list_of() {
  local i
  R=nil
  for ((i = $#; i > 0; i--)); do
    cons "${!i}" "$R"
  done
}

unpack() {
  local -n into=$1
  local rest=$2
  into=()
  while [[ $rest == p* ]]; do
    into+=("${CAR[${rest:1}]}")
    rest=${CDR[${rest:1}]}
  done
}

# ---- Reading

tokenize() {
  local line
  TOKENS=()
  position=0
  while IFS= read -r line; do
    line=${line%%;*}
    while [[ $line =~ ^[[:space:]]*([()\']|[^()\'[:space:]]+) ]]; do
      TOKENS+=("${BASH_REMATCH[1]}")
      line=${line:${#BASH_REMATCH}}
    done
  done
}

read_form() {
  local token=${TOKENS[position++]} items=()
  case $token in
    '(')
      until [[ ${TOKENS[position]-} == ')' ]]; do
        ((position < ${#TOKENS[@]})) || die 'a ( is never closed'
        read_form
        items+=("$R")
      done
      ((position++))
      list_of "${items[@]}"
      ;;
    ')')
      die 'a ) too many'
      ;;
    "'")
      read_form
      list_of squote "$R"
      ;;
    [0-9]* | -[0-9]*)
      R=n$token
      ;;
    nil)
      R=nil
      ;;
    *)
      R=s$token
      ;;
  esac
}

# ---- Printing

show() {
  local items item text=
  case $1 in
    nil)
      R='()'
      ;;
    p*)
      unpack items "$1"
      for item in "${items[@]}"; do
        show "$item"
        text+="${text:+ }$R"
      done
      R="($text)"
      ;;
    f* | b*)
      R='<function>'
      ;;
    *)
      R=${1:1}
      ;;
  esac
}

# ---- Scopes

new_scope() {
  R=${#PARENT[@]}
  PARENT+=("$1")
}

scope_of() {
  R=$2
  until [[ -n ${BOUND[$R,$1]+set} ]]; do
    R=${PARENT[R]}
    ((R >= 0)) || die "${1:1} has no value"
  done
}

# ---- Special forms, each given its scope and its operands

form_quote() {
  R=$2
}

form_if() {
  evaluate "$2" "$1"
  if [[ $R != nil ]]; then
    evaluate "$3" "$1"
  else
    evaluate "${4:-nil}" "$1"
  fi
}

form_define() {
  evaluate "$3" "$1"
  BOUND[$1,$2]=$R
}

form_set() {
  local value
  evaluate "$3" "$1"
  value=$R
  scope_of "$2" "$1"
  BOUND[$R,$2]=$value
  R=$value
}

form_lambda() {
  local names
  unpack names "$2"
  R=f${#BODY[@]}
  PARAMETERS+=("${names[*]}")
  BODY+=("${*:3}")
  CLOSED+=("$1")
}

form_begin() {
  local scope=$1 form
  shift
  for form; do
    evaluate "$form" "$scope"
  done
}

form_let() {
  local inner pairs pair both
  new_scope "$1"
  inner=$R
  unpack pairs "$2"
  for pair in "${pairs[@]}"; do
    unpack both "$pair"
    form_define "$inner" "${both[@]}"
  done
  form_begin "$inner" "${@:3}"
}

form_while() {
  while evaluate "$2" "$1" && [[ $R != nil ]]; do
    form_begin "$1" "${@:3}"
  done
}

declare -A SPECIAL=()
for name in quote if define set lambda begin let while; do
  SPECIAL[s$name]=form_$name
done

# ---- Functions

call_builtin() {
  local name=$1 value total
  shift
  case $name in
    + | - | \* | / | %)
      total=${1:1}
      for value in "${@:2}"; do
        [[ $value == n* ]] || die "$name wants numbers"
        total=$((total $name ${value:1}))
      done
      R=n$total
      ;;
    '<' | '>')
      ((${1:1} $name ${2:1})) && R=st || R=nil
      ;;
    =)
      [ "$1" = "$2" ] && R=st || R=nil
      ;;
    car)
      R=${CAR[${1#p}]}
      ;;
    cdr)
      R=${CDR[${1#p}]}
      ;;
    cons)
      cons "$1" "$2"
      ;;
    list)
      list_of "$@"
      ;;
    print)
      show "$1"
      echo "$R"
      R=$1
      ;;
  esac
}

for name in + - \* / % '<' '>' = car cdr cons list print; do
  BOUND[0,s$name]=b$name
done

apply() {
  local callee=$1 scope name
  shift
  if [[ $callee == b* ]]; then
    call_builtin "${callee:1}" "$@"
    return 0
  fi
  [[ $callee == f* ]] || die 'that is no function'
  callee=${callee:1}
  new_scope "${CLOSED[callee]}"
  scope=$R
  for name in ${PARAMETERS[callee]}; do
    (($#)) || die "no value for ${name:1}"
    BOUND[$scope,$name]=$1
    shift
  done
  form_begin "$scope" ${BODY[callee]}
}

evaluate() {
  case $1 in
    s*)
      scope_of "$1" "$2"
      R=${BOUND[$R,$1]}
      ;;
    p*)
      local forms form values=()
      unpack forms "$1"
      if [[ ${SPECIAL[${forms[0]}]-} ]]; then
        "${SPECIAL[${forms[0]}]}" "$2" "${forms[@]:1}"
        return 0
      fi
      for form in "${forms[@]}"; do
        evaluate "$form" "$2"
        values+=("$R")
      done
      apply "${values[@]}"
      ;;
    *)
      R=$1
      ;;
  esac
  return 0
}

tokenize <<END
(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
(define range (lambda (a b) (if (> a b) nil (cons a (range (+ a 1) b)))))
(define map (lambda (f l) (if l (cons (f (car l)) (map f (cdr l))))))
(define keep (lambda (f l)
  (if l (if (f (car l)) (cons (car l) (keep f (cdr l))) (keep f (cdr l))))))
(define sieve (lambda (l) ; each head removes its multiples
  (if l (let ((p (car l))) (cons p (sieve (keep (lambda (x) (> (% x p) 0)) (cdr l))))))))
(define counter (lambda () (let ((n 0)) (lambda () (set n (+ n 1))))))
(define tick (counter))
(while (> $((${SCALE:-1} + 1)) (tick))
  (define results (list (fib 8) (map (lambda (x) (* x x)) '(1 2 3 4 5)) (sieve (range 2 16)))))
(print results)
END

while ((position < ${#TOKENS[@]})); do
  read_form
  evaluate "$R" 0
done
echo "${#CAR[@]} pairs, ${#PARENT[@]} scopes"
