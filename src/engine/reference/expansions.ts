import type { Entries } from './entry.ts';

/** Expansions and their operators. `${x...}` stands for any parameter. */
export const EXPANSIONS: Entries = {
  '${x:-}': ['${x:-word} gives word if x is unset or empty, and otherwise the value of x.', 'x=; echo "${x:-guest}"'],
  '${x-}': ['${x-word} gives word only if x is unset: an empty value is kept.', 'x=; echo "<${x-guest}> <${y-guest}>"'],
  '${x:=}': ['${x:=word} assigns word to x if x is unset or empty, and gives the value.', 'x=; : "${x:=5}"; echo "$x"'],
  '${x=}': [
    '${x=word} assigns word to x only if x is unset, and gives the value.',
    'x=; : "${x=5}" "${y=5}"; echo "<$x> <$y>"',
  ],
  '${x:?}': [
    '${x:?message} ends the script with the message if x is unset or empty.',
    'x=; (: "${x:?is needed}") 2>&1',
  ],
  '${x?}': [
    '${x?message} ends the script with the message only if x is unset.',
    'x=; (: "${x?is needed}" "${y?is needed}") 2>&1',
  ],
  '${x:+}': [
    '${x:+word} gives word if x has a value that is not empty, and otherwise nothing.',
    'x=1 y=; echo "<${x:+yes}> <${y:+yes}>"',
  ],
  '${x+}': [
    '${x+word} gives word if x is set, even to an empty value, and otherwise nothing.',
    'x=; echo "<${x+set}> <${y+set}>"',
  ],
  '${x#}': ['${x#pattern} removes the shortest match from the start.', 'p=a/b/c.txt; echo "${p#*/}"'],
  '${x##}': ['${x##pattern} removes the longest match from the start.', 'p=a/b/c.txt; echo "${p##*/}"'],
  '${x%}': ['${x%pattern} removes the shortest match from the end.', 'f=a.tar.gz; echo "${f%.*}"'],
  '${x%%}': ['${x%%pattern} removes the longest match from the end.', 'f=a.tar.gz; echo "${f%%.*}"'],
  '${x/}': ['${x/pattern/text} replaces the first match.', 'x=a-b-c; echo "${x/-/+}"'],
  '${x//}': ['${x//pattern/text} replaces every match.', 'x=a-b-c; echo "${x//-/+}"'],
  '${x/#}': ['${x/#pattern/text} replaces a match at the start.', 'x=abab; echo "${x/#ab/X}"'],
  '${x/%}': ['${x/%pattern/text} replaces a match at the end.', 'x=abab; echo "${x/%ab/X}"'],
  '${x^}': ['${x^} makes the first character upper case.', 'x=hello; echo "${x^}"'],
  '${x^^}': [
    '${x^^} makes every character upper case, or those that match a pattern after it.',
    'x=hello; echo "${x^^} ${x^^[eo]}"',
  ],
  '${x,}': ['${x,} makes the first character lower case.', 'x=HELLO; echo "${x,}"'],
  '${x,,}': [
    '${x,,} makes every character lower case, or those that match a pattern after it.',
    'x=HELLO; echo "${x,,} ${x,,[EO]}"',
  ],
  '${x~}': ['${x~} swaps the case of the first character.', 'x=Hello; echo "${x~}"'],
  '${x~~}': ['${x~~} swaps the case of every character.', 'x=Hello; echo "${x~~}"'],
  '${x:}': [
    '${x:offset:length} takes part of a string or an array. A negative offset counts from the end, and needs a space before it.',
    'x=abcdef; echo "${x:1:3} ${x: -2}"',
  ],
  '${x@Q}': ['${x@Q} quotes the value so that the shell could read it back.', 'x=\'a b\'; echo "${x@Q}"'],
  '${x@E}': ['${x@E} interprets the backslash escapes in the value.', 'x=\'a\\nb\'; echo "${x@E}"'],
  '${x@P}': [
    '${x@P} expands the value as a prompt, running any command substitution in it.',
    'n=5 x=\'n is $n\'; echo "${x@P}"',
  ],
  '${x@A}': ['${x@A} gives a command that would recreate the variable.', 'declare -i n=5; echo "${n@A}"'],
  '${x@a}': ["${x@a} gives the letters of the variable's attributes.", 'declare -ir n=5; echo "${n@a}"'],
  '${x@K}': ["${a[@]@K} gives an array's keys and quoted values as one string.", 'a=(x \'y z\'); echo "${a[@]@K}"'],
  '${x@k}': [
    "${a[@]@k} gives an array's keys and values as separate words.",
    "a=(x 'y z'); printf '<%s>' \"${a[@]@k}\"",
  ],
  '${x@U}': ['${x@U} makes the value upper case.', 'x=hello; echo "${x@U}"'],
  '${x@u}': ['${x@u} makes the first character upper case.', 'x=hello; echo "${x@u}"'],
  '${x@L}': ['${x@L} makes the value lower case.', 'x=HELLO; echo "${x@L}"'],
  '${#x}': ['${#x} gives the number of characters in the value.', 'x=hello; echo "${#x}"'],
  '${#a[@]}': ['${#a[@]} gives the number of elements.', 'a=(x \'y z\'); echo "${#a[@]}"'],
  '${!x}': [
    '${!x} gives the value of the variable that x names. If x is a nameref, it gives that name.',
    'colour=red name=colour; echo "${!name}"',
  ],
  '${!a[@]}': ["${!a[@]} gives an array's indices or keys.", 'a=([2]=x [7]=y); echo "${!a[@]}"'],
  '${!x@}': [
    '${!prefix@} and ${!prefix*} give the names of the variables that start with the prefix.',
    'db_host=h db_port=5; echo "${!db_@}"',
  ],
  '${a[@]}': ['"${a[@]}" gives every element as a word of its own.', "a=(x 'y z'); printf '<%s>' \"${a[@]}\""],
  '${a[*]}': [
    '"${a[*]}" joins the elements into one word, with the first character of IFS.',
    'a=(x \'y z\'); IFS=,; echo "${a[*]}"',
  ],
  '$( )': [
    '$(commands) runs them in a subshell, and gives their output without its trailing newlines.',
    'x=$(echo hi); echo "<$x>"',
  ],
  '` `': [
    '`commands` is the older form of $(commands), in which nesting needs backslashes.',
    'x=`echo hi`; echo "<$x>"',
  ],
  '$(( ))': ['$((expression)) gives the result of integer arithmetic.', 'x=7; echo $((x / 2)) $((x % 2))'],
  '<( )': ['<(commands) gives a file name from which their output can be read.', 'paste <(echo a) <(echo b)'],
  '>( )': ['>(commands) gives a file name that leads to their input.', 'echo hi > >(tr a-z A-Z); wait $!'],
  "$' '": [
    "$'text' is a quoted string in which backslash escapes such as \\n and \\t are interpreted.",
    "echo $'one\\ntwo'",
  ],
};
