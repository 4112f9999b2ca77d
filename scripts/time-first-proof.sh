#!/bin/sh
# Usage: time-first-proof.sh [COMMIT...]
# Times `make verify` at each commit in turn, in a fresh clone with a cold cache for GMP. Downloads
# are not counted. Run it on an idle machine.
set -eu
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- a83434d HEAD
scripts/need.sh cc make m4 git time
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset CARGO_TARGET_DIR
export GMP_MPFR_SYS_CACHE="$scratch/gmp"

for commit in "$@"; do
    rm -rf "$scratch/clone" "$GMP_MPFR_SYS_CACHE"
    git clone --quiet --no-checkout . "$scratch/clone"
    git -C "$scratch/clone" checkout --quiet "$(git rev-parse "$commit")"
    cargo fetch --quiet --locked --manifest-path "$scratch/clone/Cargo.toml"
    if ! env time -o "$scratch/time" -f '%e s' make -C "$scratch/clone" verify >"$scratch/log" 2>&1 ||
        ! grep -q 'All 4 backends agreed' "$scratch/log"; then
        cat "$scratch/log" >&2
        exit 1
    fi
    echo "$commit: $(cat "$scratch/time")"
done
