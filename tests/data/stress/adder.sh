#!/bin/sh
# An outside program for the tests: it adds numbers of up to 14 hexadecimal digits, and
# misbehaves as its first argument says whenever both operands are 3 or more.
# A second argument names a folder for its log and for the ids of its processes.
mode=${1:-right}
folder=${2:-}
if [ -n "$folder" ]; then
    sleep 100 &
    echo "$$ $!" >>"$folder/processes"
fi

value() {
    case $1 in
    -*) value=$((-0x${1#-})) ;;
    *) value=$((0x$1)) ;;
    esac
}

answer() {
    if [ "$1" -lt 0 ]; then printf -- '-%x\n' $((-$1)); else printf '%x\n' "$1"; fi
}

while read -r operation a b; do
    [ -z "$folder" ] || echo "$operation $a $b" >>"$folder/requests"
    if [ "$operation" = hello ]; then
        printf '%s\n' "${GREETING:-adder 1.0}"
        continue
    elif [ "$operation" != add ] || [ ${#a} -gt 14 ] || [ ${#b} -gt 14 ]; then
        echo unsupported
        continue
    fi
    value "$a" && a=$value
    value "$b" && b=$value
    if [ "$a" -ge 3 ] && [ "$b" -ge 3 ]; then
        case $mode in
        wrong) a=$((a + 1)) ;;
        error) echo "error cannot add $a to $b" && continue ;;
        garbage) printf 'Segmentation \033[31mfault\n' && continue ;;
        stray) printf '%x\n%x\n' $((a + b)) $((a + b)) && continue ;;
        crash) echo 'out of luck' >&2 && exit 7 ;;
        hang) sleep 100 ;;
        endless) yes 0123456789abcdef0123456789abcdef | tr -d '\n' ;;
        esac
    fi
    answer $((a + b))
done
