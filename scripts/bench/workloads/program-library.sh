# The desk of a lending library, in portable sh: flat files, with sed, awk, grep and sort for every question.
set -eu

store=$(mktemp -d)
trap 'rm -rf "$store"' EXIT
books=$store/books
readers=$store/readers
loans=$store/loans
history=$store/history
: >"$books"
: >"$readers"
: >"$loans"
: >"$history"

LOAN_DAYS=14
MOST_LOANS=3
FINE_PER_DAY=15
today=0

warn() {
  echo "desk: $*" >&2
}

usage() {
  cat >&2 <<END
usage: desk add [-y YEAR] [-c COPIES] AUTHOR TITLE
       desk join NAME
       desk lend|renew|back READER BOOK
       desk find WORD
       desk remind|top|shelves|fines
END
  return 2
}

is_number() {
  case $1 in
    '' | *[!0-9]*) return 1 ;;
  esac
}

count_lines() {
  wc -l <"$1" | tr -d ' '
}

next_id() {
  expr "$(count_lines "$1")" + 1
}

field() {
  grep "^$2:" "$1" | cut -d: -f"$3"
}

rewrite() {
  file=$1
  shift
  sed "$@" "$file" >"$file.new"
  mv "$file.new" "$file"
}

note() {
  printf '%s:%s:%s:%s:%s\n' "$today" "$1" "$2" "$3" "${4:-0}" >>"$history"
}

money() {
  printf '%d.%02d' $(($1 / 100)) $(($1 % 100))
}

heading() {
  echo "$1"
  echo "$1" | sed 's/./-/g'
}

need_reader() {
  if ! is_number "$1" || ! grep -q "^$1:" "$readers"; then
    warn "no reader $1"
    return 1
  fi
}

need_book() {
  if ! is_number "$1" || ! grep -q "^$1:" "$books"; then
    warn "no book $1"
    return 1
  fi
}

due_day() {
  awk -F: -v reader="$1" -v book="$2" '$1 == reader && $2 == book { print $3 }' "$loans"
}

cmd_add() {
  year=2000
  copies=1
  OPTIND=1
  while getopts y:c: option; do
    case $option in
      y) year=$OPTARG ;;
      c) copies=$OPTARG ;;
      *) return 2 ;;
    esac
  done
  shift $((OPTIND - 1))
  [ $# -eq 2 ] || usage || return
  if ! is_number "$year" || ! is_number "$copies"; then
    warn 'the year and the copies are numbers'
    return 1
  fi
  title=$(echo "$2" | tr -s ': ' ' ')
  id=$(next_id "$books")
  echo "$id:$1:$title:$year:$copies" >>"$books"
}

cmd_join() {
  [ $# -eq 1 ] || usage || return
  if cut -d: -f2 "$readers" | grep -qixF "$1"; then
    warn "$1 has joined already"
    return 1
  fi
  id=$(next_id "$readers")
  echo "$id:$1" >>"$readers"
}

cmd_lend() {
  [ $# -eq 2 ] || usage || return
  need_reader "$1" || return
  need_book "$2" || return
  if [ -n "$(due_day "$1" "$2")" ]; then
    warn "$(field "$readers" "$1" 2) has that book"
    return 1
  fi
  held=$(grep -c "^$1:" "$loans" || true)
  if [ "$held" -ge "$MOST_LOANS" ]; then
    warn "$(field "$readers" "$1" 2) has $held books"
    return 1
  fi
  out=$(grep -c "^[0-9]*:$2:" "$loans" || true)
  if [ "$out" -ge "$(field "$books" "$2" 5)" ]; then
    warn 'every copy is out'
    return 1
  fi
  echo "$1:$2:$((today + LOAN_DAYS))" >>"$loans"
  note lend "$1" "$2"
}

cmd_renew() {
  [ $# -eq 2 ] || usage || return
  due=$(due_day "$1" "$2")
  if [ -z "$due" ]; then
    warn 'no such loan'
    return 1
  elif [ "$due" -lt "$today" ]; then
    warn 'a late book cannot be renewed'
    return 1
  fi
  rewrite "$loans" "s/^\($1:$2\):.*/\1:$((due + LOAN_DAYS))/"
  note renew "$1" "$2"
}

cmd_back() {
  [ $# -eq 2 ] || usage || return
  due=$(due_day "$1" "$2")
  if [ -z "$due" ]; then
    warn 'no such loan'
    return 1
  fi
  fine=0
  if [ "$today" -gt "$due" ]; then
    fine=$(((today - due) * FINE_PER_DAY))
  fi
  rewrite "$loans" "/^$1:$2:/d"
  note back "$1" "$2" "$fine"
}

cmd_find() {
  [ $# -eq 1 ] || usage || return
  grep -i -- "$1" "$books" | sort -t: -k4,4n -k1,1n | while IFS=: read -r id author title year copies; do
    printf '%3d  %-12s %-24s %s\n' "$id" "$author" "$title" "$year"
  done
}

cmd_remind() {
  sort -t: -k3,3n -k1,1n -k2,2n "$loans" | while IFS=: read -r reader book due; do
    [ "$due" -lt "$today" ] || continue
    cat <<END
To $(field "$readers" "$reader" 2):
  "$(field "$books" "$book" 3)" is $((today - due)) days late.
  So far that costs $(money $(((today - due) * FINE_PER_DAY))).
END
  done
}

cmd_top() {
  heading 'Most borrowed'
  grep ':lend:' "$history" | cut -d: -f4 | sort -n | uniq -c | sort -k1,1nr -k2,2n | head -n 3 |
    while read -r times book; do
      echo "$times x $(field "$books" "$book" 3)"
    done
}

cmd_shelves() {
  heading 'Copies by decade'
  awk -F: '
    FILENAME == ARGV[1] {
      out[$2]++
      next
    }
    {
      decade = int($4 / 10) * 10
      all[decade] += $5
      here[decade] += $5 - out[$1]
    }
    END {
      for (decade in all) printf "%ds: %d of %d\n", decade, here[decade], all[decade]
    }
  ' "$loans" "$books" | sort
}

cmd_fines() {
  heading Fines
  total=0
  for reader in $(cut -d: -f1 "$readers"); do
    sum=0
    for fine in $(grep ":back:$reader:" "$history" | cut -d: -f5); do
      sum=$((sum + fine))
    done
    if [ "$sum" -gt 0 ]; then
      echo "$(field "$readers" "$reader" 2) $(money "$sum")"
    fi
    total=$((total + sum))
  done
  echo "in all $(money "$total")"
}

desk() {
  action=${1:-help}
  [ $# -eq 0 ] || shift
  case $action in
    add | join | lend | renew | back | find | remind | top | shelves | fines)
      "cmd_$action" "$@"
      ;;
    *)
      usage
      ;;
  esac
}

# ---- A season at the desk

seed=7
roll() {
  seed=$(((seed * 1103515245 + 12345) % 2147483648))
  rolled=$((seed / 65536 % $1 + 1))
}

stock_up() {
  number=0
  for subject in Rivers Bridges Moths Clocks; do
    for kind in 'A History of' 'The Book of' 'Notes: on'; do
      number=$((number + 1))
      desk add -y $((1960 + number * 5)) -c $((number % 2 + 1)) "Author $((number % 5))" "$kind $subject"
    done
  done
  for number in 1 2 3 4 5; do
    desk join "Reader $number"
  done
}

some_loan() {
  open=$(count_lines "$loans")
  [ "$open" -gt 0 ] || return 1
  roll "$open"
  loan=$(sed -n "${rolled}p" "$loans" | cut -d: -f1,2 | tr : ' ')
}

one_visit() {
  roll 10
  case $rolled in
    [1-5])
      roll 5
      visitor=$rolled
      roll 13
      desk lend "$visitor" "$rolled"
      ;;
    [6-8])
      some_loan && desk back $loan
      ;;
    9)
      some_loan && desk renew $loan
      ;;
    *)
      desk find moths >/dev/null
      ;;
  esac
}

stock_up
refused=0
while [ "$today" -lt $((60 * ${SCALE:-1})) ]; do
  today=$((today + 2))
  one_visit 2>>"$store/complaints" || refused=$((refused + 1))
done

desk remind | head -n 6
desk top
desk shelves
desk fines
echo "$refused refused"
sort "$store/complaints" | uniq -c | sort -k1,1nr -k2 | head -n 2
