# A test framework with its library and tests: eval, traps, subshells and output that is captured.

# ---- The library under test

str::trim() {
  local text=$1
  text=${text#"${text%%[![:space:]]*}"}
  printf '%s' "${text%"${text##*[![:space:]]}"}"
}

str::repeat() {
  local line
  printf -v line '%*s' "$2" ''
  printf '%s' "${line// /$1}"
}

str::snake() {
  local text=$1 out= letter i
  for ((i = 0; i < ${#text}; i++)); do
    letter=${text:i:1}
    if [[ $letter == [[:upper:]] && -n $out ]]; then
      out+=_
    fi
    out+=${letter,}
  done
  echo "$out"
}

str::join() {
  local glue=$1 first=${2-}
  shift 2 || return 0
  printf '%s' "$first" "${@/#/$glue}"
}

path::tidy() {
  local part kept=() IFS=/
  for part in $1; do
    case $part in
      '' | .) ;;
      ..) ((${#kept[@]})) && unset 'kept[-1]' ;;
      *) kept+=("$part") ;;
    esac
  done
  echo "/${kept[*]}"
}

version::compare() {
  local -a left right
  local i
  IFS=. read -ra left <<<"$1"
  IFS=. read -ra right <<<"$2"
  for i in 0 1 2; do
    if ((10#${left[i]:-0} < 10#${right[i]:-0})); then
      echo older
      return
    elif ((10#${left[i]:-0} > 10#${right[i]:-0})); then
      echo newer
      return
    fi
  done
  echo same
}

net::is_address() {
  local octet
  [[ $1 =~ ^([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})$ ]] || return 1
  for octet in "${BASH_REMATCH[@]:1}"; do
    ((10#$octet < 256)) || return 1
  done
}

list::unique() {
  local -n list=$1
  local -A seen=()
  local item kept=()
  for item in "${list[@]}"; do
    [[ -v seen[$item] ]] && continue
    seen[$item]=1
    kept+=("$item")
  done
  list=("${kept[@]}")
}

time::spell() {
  local left=$1 unit out=()
  for unit in d:86400 h:3600 m:60 s:1; do
    if ((left >= ${unit#*:})); then
      out+=("$((left / ${unit#*:}))${unit%:*}")
      left=$((left % ${unit#*:}))
    fi
  done
  echo "${out[*]:-0s}"
}

notify() {
  if [[ -z ${1-} ]]; then
    echo 'notify: nobody to tell' >&2
    return 64
  fi
  send_mail --to "$1" --subject "$(str::trim "$2")"
}

# ---- The framework

declare -a CASES=()
declare -A TITLES=()
declare -i passed=0 failed=0 skipped=0
SKIP=77

describe() {
  group=$1
}

it() {
  local name="case_${#CASES[@]}"
  CASES+=("$name")
  TITLES[$name]="$group $1"
  eval "$name() { $2
}"
}

for_each() {
  local title=$1 body=$2 row
  local -a cells
  while IFS= read -r row; do
    IFS='|' read -ra cells <<<"$row"
    it "$title ($row)" "set -- $(printf '%q ' "${cells[@]}"); $body"
  done
}

skip() {
  exit "$SKIP"
}

fail() {
  printf '%s: ' "${FUNCNAME[1]}"
  printf "$@"
  exit 1
}

run() {
  output=$("$@" 2>&1) && status=0 || status=$?
  mapfile -t lines <<<"$output"
}

mock() {
  eval "$1() { echo \"$1 \$*\"; return ${2:-0}; }"
}

assert_equal() {
  [[ $1 == "$2" ]] || fail 'wanted %q, got %q' "$1" "$2"
}

assert_output() {
  assert_equal "$1" "$output"
}

assert_status() {
  ((status == $1)) || fail 'wanted status %d, got %d' "$1" "$status"
}

assert_line() {
  [[ ${lines[$1]} =~ $2 ]] || fail 'line %d is %q' "$1" "${lines[$1]}"
}

assert_list() {
  local reference="$1[@]"
  shift
  assert_equal "$(str::join , "$@")" "$(str::join , "${!reference}")"
}

run_case() (
  trap 'echo "stopped at: $BASH_COMMAND"' ERR
  set -eu
  if declare -F set_up >/dev/null; then
    set_up
  fi
  "$1"
)

run_all() {
  local name said number=0
  echo "1..${#CASES[@]}"
  for name in "${CASES[@]}"; do
    number=$((number + 1))
    said=$(run_case "$name" 2>&1)
    case $? in
      0)
        passed+=1
        printf 'ok %d - %s\n' "$number" "${TITLES[$name]}"
        ;;
      "$SKIP")
        skipped+=1
        printf 'ok %d - %s # SKIP\n' "$number" "${TITLES[$name]}"
        ;;
      *)
        failed+=1
        printf 'not ok %d - %s\n# %s\n' "$number" "${TITLES[$name]}" "$said"
        ;;
    esac
  done
}

# ---- The tests

set_up() {
  mock send_mail
}

describe str::trim
for_each 'drops outer blanks' 'run str::trim "$1"; assert_output "$2"' <<'END'
  left|left
right   |right
  in  between |in  between
none|none
END

describe str::repeat
for_each repeats 'run str::repeat "$1" "$2"; assert_output "$3"' <<'END'
-|5|-----
ab|3|ababab
x|1|x
END

describe str::snake
for_each 'parts the words' 'run str::snake "$1"; assert_output "$2"' <<'END'
readNextLine|read_next_line
WorkingDirectory|working_directory
plain|plain
parseURL|parse_url
END

describe str::join
for_each 'puts glue between' 'run str::join "${@:2}"; assert_output "$1"' <<'END'
a, b, c|, |a|b|c
alone|-|alone
END

describe path::tidy
for_each 'removes dots' 'run path::tidy "$1"; assert_output "$2"' <<'END'
/usr/./local/../bin|/usr/bin
//srv///www/|/srv/www
/../..|/
/a/b/c/../../d/./e|/a/d/e
END

describe version::compare
for_each orders 'run version::compare "$1" "$2"; assert_output "$3"' <<'END'
1.2.3|1.2.3|same
1.10|1.9.9|newer
0.08|0.9|older
2|2.0.0|same
5.2.15|5.3|older
END

describe net::is_address
for_each judges 'run net::is_address "$1"; assert_status "$2"' <<'END'
192.0.2.1|0
192.0.2.256|1
192.0.2|1
a.b.c.d|1
END

describe time::spell
for_each spells 'run time::spell "$1"; assert_output "$2"' <<'END'
0|0s
59|59s
3725|1h 2m 5s
90061|1d 1h 1m 1s
END

describe list::unique
it 'keeps the first of each' '
  local fruit=(fig plum fig "blood orange" plum)
  list::unique fruit
  assert_list fruit fig plum "blood orange"'
it 'leaves one item alone' '
  local fruit=(fig)
  list::unique fruit
  assert_list fruit fig'

describe notify
it 'sends a mail' '
  run notify admin "  disk full "
  assert_status 0
  assert_line 0 "--to admin --subject disk full$"'
it 'passes on a failure' '
  mock send_mail 75
  run notify admin late
  assert_status 75'
it 'wants a name' '
  run notify
  assert_status 64
  assert_line 0 nobody'
it 'tries again' skip

log=$(mktemp)
trap 'rm -f "$log"' EXIT
for ((round = 0; round < 8 * ${SCALE:-1}; round++)); do
  run_all
done >"$log"
grep -A1 '^not ok' "$log" | head -n 2
echo "$passed passed, $failed failed, $skipped skipped"
