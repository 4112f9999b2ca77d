#!/usr/bin/env bash
# Usage: coverage.sh [SECONDS]
# Prints the share of lines in each pure-Rust library that `stress` reaches in that time (default
# 60), and that the corpus of its fuzz target reaches; run a campaign first. Reports by file and by
# line are left in target/coverage. It installs the LLVM tools that match rustc, if Debian has them.
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-60}
out=$PWD/target/coverage
llvm=$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
command -v "llvm-cov-$llvm" >/dev/null || scripts/need.sh "llvm-$llvm"
scripts/need.sh jq
for target in num_bigint ibig schoolbook; do
    [[ -d fuzz/corpus/$target ]] || { echo "error: fuzz/corpus/$target is missing" >&2 && exit 2; }
done
mkdir -p "$out"

# Build scripts and macros write profiles too, which would land beside their sources.
export LLVM_PROFILE_FILE=$out/build/%p.profraw
export CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=off

# Usage: share LIBRARY TOOL PROGRAM
share() {
    local stem=$out/$1-$2 sources=$PWD/backends/schoolbook
    if [[ $1 != schoolbook ]]; then
        sources=$(cargo metadata --format-version 1 |
            jq -r --arg name "$1" '.packages[] | select(.name == $name) | .manifest_path')
        sources=${sources%Cargo.toml}src
    fi
    "llvm-profdata-$llvm" merge -sparse "$stem.profraw" -o "$stem.profdata"
    # Left out: adapters to other crates and to pellcheck, and the errors of refused input.
    local options=("$3" -instr-profile="$stem.profdata" -ignore-filename-regex
        '(serde|rand|arbitrary|num_traits|error|calls)\.rs$' --sources "$sources"
        -path-equivalence="$PWD/src/..,$PWD")
    "llvm-cov-$llvm" report "${options[@]}" >"$stem.files.txt"
    "llvm-cov-$llvm" show -show-instantiations=false "${options[@]}" >"$stem.lines.txt"
    "llvm-cov-$llvm" export -summary-only "${options[@]}" |
        jq -r '.data[0].totals.lines | "\(.covered) of \(.count), \(.percent | round)%"'
}

RUSTFLAGS=-Cinstrument-coverage cargo build --release --locked --target-dir "$out/stress" \
    --no-default-features --features num-bigint,ibig >&2
RUSTFLAGS='--cfg fuzzing -Cinstrument-coverage' cargo build --release --locked \
    --target-dir "$out/fuzz" --manifest-path fuzz/Cargo.toml \
    --bin num_bigint --bin ibig --bin schoolbook >&2

echo '| Library | stress | Fuzzer |'
echo '|---|---|---|'
for library in num-bigint ibig schoolbook; do
    target=${library/-/_}
    LLVM_PROFILE_FILE=$out/$library-stress.profraw "$out/stress/release/pellcheck" stress \
        --backends "$library" --seconds "$seconds" >"$out/$library-stress.txt"
    # This build has no feedback to fuzz with, but it can run what the campaign kept.
    find "fuzz/corpus/$target" -type f -print0 |
        LLVM_PROFILE_FILE=$out/$library-fuzzer%m.profraw xargs -0 "$out/fuzz/release/$target" \
            2>"$out/$library-fuzzer.txt"
    mv "$out/$library"-fuzzer?*.profraw "$out/$library-fuzzer.profraw"
    by_stress=$(share "$library" stress "$out/stress/release/pellcheck")
    by_fuzzer=$(share "$library" fuzzer "$out/fuzz/release/$target")
    echo "| $library | $by_stress | $by_fuzzer |"
done
