#!/usr/bin/env bash
# Builds each fuzz target into $OUT, with its seeds, dictionary and options. The targets are those of
# a cargo-fuzz crate, or else the executables that build.sh in their folder makes.
# It starts in the project's root, and can be copied as it is.
set -euo pipefail

home=${FUZZ_DIR:-fuzz}
out=$(realpath "${OUT:?must name the folder for the fuzzers}")
mkdir -p "$out"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
programs=()

fail() {
    echo "error: $1" >&2
    exit 2
}

build_crate() {
    local sanitizer=${SANITIZER:-address} targets built host
    case $sanitizer in
        address | none) ;;
        # The image's wrapper around cargo makes the coverage build.
        coverage)
            [ "$home" = fuzz ] || fail "a coverage build needs the crate in fuzz, not in $home"
            sanitizer=none
            ;;
        *) fail "Rust's fuzzers are built with the address sanitizer or none, not $sanitizer" ;;
    esac
    targets=$(cargo fuzz list --fuzz-dir "$home")
    built=$(cargo metadata --no-deps --format-version 1 --manifest-path "$home/Cargo.toml" |
        python3 -c 'import json, sys; print(json.load(sys.stdin)["target_directory"])')
    host=$(rustc -vV | sed -n 's/^host: //p')
    for target in $targets; do
        # -O alone would drop the debug assertions, which some libraries' faults need.
        cargo fuzz build --fuzz-dir "$home" -s "$sanitizer" -O -a --target "$host" "$target"
        programs+=("$built/$host/release/$target")
    done
}

build_executables() {
    [ -f "$home/build.sh" ] || fail "$home has neither Cargo.toml nor build.sh"
    [ -n "${PELLCHECK_PACKAGE-}" ] || fail "name pellcheck's wheel in the Dockerfile's PELLCHECK_PACKAGE"
    python3 -m pip install --no-index --target "$scratch/.wheel" -- "$PELLCHECK_PACKAGE"
    # Only $OUT reaches the machine that fuzzes, and a target finds its judge beside itself.
    cp "$scratch/.wheel/bin/pellcheck" "$out/"
    bash -e "$home/build.sh"
    for file in "$home"/*; do
        if [ -f "$file" ] && grep -q 'ERROR: libFuzzer' "$file"; then programs+=("$file"); fi
    done
}

# The 64-bit constants in the code, which pellcheck takes as limbs. The campaign does the same.
constants_in() {
    python3 - "$1" <<'PYTHON'
import re, sys
code = open(sys.argv[1], "rb").read()
if re.search(rb"the library does not conform|PELLCHECK_SERVE", code):
    for limb in sorted(set(re.findall(rb"(?s)[\x48\x49][\xb8-\xbf](.{8})", code)))[:8000]:
        print('"limb=' + "".join(f"\\x{byte:02x}" for byte in limb) + '"')
PYTHON
}

if [ -f "$home/Cargo.toml" ]; then build_crate; else build_executables; fi
[ ${#programs[@]} -gt 0 ] || fail "$home has no fuzz target"

for program in "${programs[@]}"; do
    target=${program##*/}
    cp "$program" "$out/"

    rm -f "$out/$target.options" "$out/$target.dict" "$out/${target}_seed_corpus.zip"
    dictionary=$home/$target.dict
    if [ -f "$home/$target.options" ]; then
        setting='^dict[[:space:]]*[=:][[:space:]]*'
        named=$(sed -n "s/[[:space:]]*\$//; s/$setting//p" "$home/$target.options")
        if [ -n "$named" ]; then
            dictionary=$home/$named
            [ -f "$dictionary" ] || fail "$home/$target.options names $named, which is missing"
        fi
        # The dictionary may lie in a folder that $OUT does not have.
        sed "s/$setting.*/dict = $target.dict/" "$home/$target.options" >"$out/$target.options"
    fi
    if [ -f "$dictionary" ]; then
        cp "$dictionary" "$out/$target.dict"
    else
        constants_in "$program" >"$out/$target.dict"
        [ -s "$out/$target.dict" ] || rm "$out/$target.dict"
    fi

    # Named by their contents, since a seed and a regression may share a name.
    mkdir "$scratch/$target"
    for folder in "$home/seeds/$target" "$home/regressions/$target"; do
        [ -d "$folder" ] || continue
        find "$folder/" -type f -print0 | while IFS= read -r -d '' input; do
            cp -f "$input" "$scratch/$target/$(sha1sum <"$input" | cut -c1-40)"
        done
    done
    if [ -n "$(ls "$scratch/$target")" ]; then
        zip --quiet --junk-paths --recurse-paths "$out/${target}_seed_corpus.zip" "$scratch/$target"
    fi
done
