RANDOM=1
for ((round = 0; round < ${SCALE:-1}; round++)); do
  list=()
  for i in {1..220}; do list+=("$RANDOM"); done
  for ((i = 1; i < ${#list[@]}; i++)); do
    value=${list[i]}
    j=$((i - 1))
    while ((j >= 0)) && [[ ${list[$j]} -gt $value ]]; do
      list[j + 1]=${list[j]}
      ((j--))
    done
    list[j + 1]=$value
  done
done
echo "${list[0]} ${list[-1]}"
