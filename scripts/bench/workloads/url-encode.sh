encode() {
  local text=$1 char i
  encoded=
  for ((i = 0; i < ${#text}; i++)); do
    char=${text:i:1}
    if [[ $char == [a-zA-Z0-9._~-] ]]; then
      encoded+=$char
    else
      printf -v char '%%%02X' "'$char"
      encoded+=$char
    fi
  done
}
for ((n = 0; n < 300 * ${SCALE:-1}; n++)); do encode "name=Ann Lee&page=$n&path=/a b/c?d=e#f and more"; done
echo "$encoded"
