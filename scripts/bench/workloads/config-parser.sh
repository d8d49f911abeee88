trim() {
  local text=$1
  text=${text#"${text%%[![:space:]]*}"}
  REPLY=${text%"${text##*[![:space:]]}"}
}
for ((i = 0; i < 400 * ${SCALE:-1}; i++)); do
  printf '[host%d]\n# note\n  name = web %d  \nport=%d\n\nroles = a,b,c\n' "$i" "$i" $((8000 + i))
done >/tmp/settings.$$
declare -A settings
while IFS= read -r line || [[ -n $line ]]; do
  case $line in
    '' | \#*) continue ;;
    \[*\]) section=${line:1:-1} ;;
    *=*)
      trim "${line%%=*}"
      key=$REPLY
      trim "${line#*=}"
      settings[$section.$key]=$REPLY
      ;;
  esac
done </tmp/settings.$$
rm /tmp/settings.$$
echo "${#settings[@]} ${settings[host7.name]}"
