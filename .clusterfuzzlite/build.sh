#!/usr/bin/env bash
# Builds each target of a cargo-fuzz crate into $OUT, with its seeds, dictionary and options.
# It starts in the project's root, and names nothing of pellcheck's, so it can be copied as it is.
set -euo pipefail

crate=${FUZZ_DIR:-fuzz}
out=$(realpath "${OUT:?must name the folder for the fuzzers}")
sanitizer=${SANITIZER:-address}
mkdir -p "$out"

fail() {
    echo "error: $1" >&2
    exit 2
}

case $sanitizer in
    address | none) ;;
    # The image's wrapper around cargo makes the coverage build.
    coverage)
        [ "$crate" = fuzz ] || fail "a coverage build needs the crate in fuzz, not in $crate"
        sanitizer=none
        ;;
    *) fail "Rust's fuzzers are built with the address sanitizer or none, not $sanitizer" ;;
esac

targets=$(cargo fuzz list --fuzz-dir "$crate")
[ -n "$targets" ] || fail "$crate/Cargo.toml has no [[bin]], so there is nothing to fuzz"
built=$(cargo metadata --no-deps --format-version 1 --manifest-path "$crate/Cargo.toml" |
    python3 -c 'import json, sys; print(json.load(sys.stdin)["target_directory"])')
host=$(rustc -vV | sed -n 's/^host: //p')
# -O alone would drop the debug assertions, which some libraries' faults need.
options=(--fuzz-dir "$crate" -s "$sanitizer" -O -a --target "$host")
# cargo-fuzz has this option from 0.13 on.
if [[ $(cargo fuzz help build) == *--codegen-units* ]]; then
    options+=(--codegen-units 16)
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for target in $targets; do
    cargo fuzz build "${options[@]}" "$target"
    cp "$built/$host/release/$target" "$out/"

    rm -f "$out/$target.options" "$out/$target.dict" "$out/${target}_seed_corpus.zip"
    dictionary=$crate/$target.dict
    if [ -f "$crate/$target.options" ]; then
        setting='^dict[[:space:]]*[=:][[:space:]]*'
        named=$(sed -n "s/[[:space:]]*\$//; s/$setting//p" "$crate/$target.options")
        if [ -n "$named" ]; then
            dictionary=$crate/$named
            [ -f "$dictionary" ] || fail "$crate/$target.options names $named, which is missing"
        fi
        # The dictionary may lie in a folder that $OUT does not have.
        sed "s/$setting.*/dict = $target.dict/" "$crate/$target.options" >"$out/$target.options"
    fi
    [ ! -f "$dictionary" ] || cp "$dictionary" "$out/$target.dict"

    # Named by their contents, since a seed and a regression may share a name.
    mkdir "$scratch/$target"
    for folder in "$crate/seeds/$target" "$crate/regressions/$target"; do
        [ -d "$folder" ] || continue
        find "$folder/" -type f -print0 | while IFS= read -r -d '' input; do
            cp -f "$input" "$scratch/$target/$(sha1sum <"$input" | cut -c1-40)"
        done
    done
    if [ -n "$(ls "$scratch/$target")" ]; then
        zip --quiet --junk-paths --recurse-paths "$out/${target}_seed_corpus.zip" "$scratch/$target"
    fi
done
