#!/bin/sh
# Usage: compare_with_coq.sh [COUNT [SEED]]
# Compares the kernel with the checker extracted from Coq, on the soundness fuzzer's saved inputs
# and COUNT forged certificates, and the scan's exact check likewise, on half as many ladders.
# Exits 1 if they differ, and 2 if the comparison fell short.
set -eu
cd "$(dirname "$0")/.."
log=$(mktemp)
trap 'rm -f "$log"' EXIT
trap 'exit 2' HUP INT TERM

scripts/need.sh cc make coqc ocamlopt
# num-bigint computes the forgeries. The other libraries would only lengthen the build.
PELLCHECK_COQ_COUNT=${1:-200000} PELLCHECK_COQ_SEED=${2:-1} \
    cargo test --locked --profile quick --no-default-features --features num-bigint --lib -- \
    --ignored --nocapture agrees_with_the_extracted_checker 2>&1 | tee "$log"

# Cargo's status would not do: it succeeds when no test has that name.
if grep -q 'Rust and Coq differ' "$log"; then
    exit 1
elif [ "$(grep -c '^Rust and Coq agree on' "$log")" != 2 ]; then
    echo "error: the comparison was not completed" >&2
    exit 2
fi
