#!/bin/sh
# Usage: planted_bugs.sh [fuzz | coq]
# Plants three bugs, one at a time, in a copy of the last commit, and requires that each is found:
# by a fuzzer from the committed seeds within a minute, or by a short comparison with Coq.
set -eu
cd "$(dirname "$0")/.."
repository=$PWD
finder=${1:-fuzz}
case $finder in
    fuzz | coq) ;;
    *) echo "usage: $0 [fuzz | coq]" >&2 && exit 2 ;;
esac
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p fuzz/target

fresh_copy() {
    rm -rf "$scratch/copy"
    mkdir "$scratch/copy"
    # -m dates the files now, so that cargo sees that the last bug is gone.
    git archive HEAD | tar -xm -C "$scratch/copy"
    # Sharing these saves building the dependencies and the proofs again.
    ln -s "$repository/fuzz/target" "$scratch/copy/fuzz/target"
    rm -r "$scratch/copy/backends/coq"
    ln -s "$repository/backends/coq" "$scratch/copy/backends/coq"
}

# Usage: search FUZZ-TARGET. Its status is 1 for a finding.
search() {
    if [ "$finder" = fuzz ]; then
        "$scratch/copy/fuzz/campaign.py" --target "$1" --seconds 60 --seed 1 --sanitizer none
    else
        # A folder of its own keeps the bugs out of the ordinary builds.
        CARGO_TARGET_DIR=$repository/target/planted "$scratch/copy/scripts/compare_with_coq.sh" 4000
    fi
}

# Usage: plant NAME FUZZ-TARGET FILE SED-SCRIPT
plant() {
    echo "== $1"
    fresh_copy
    git show "HEAD:$3" | sed "$4" >"$scratch/copy/$3"
    if git show "HEAD:$3" | cmp -s - "$scratch/copy/$3"; then
        echo "error: $3 has changed, so the bug could not be planted" >&2
        exit 2
    fi
    status=0
    search "$2" || status=$?
    if [ "$status" != 1 ]; then
        echo "error: the bug was not found" >&2
        exit 1
    fi
}

# A difference that is there without any bug would pass for a finding.
if [ "$finder" = coq ]; then
    echo "== No bug"
    fresh_copy
    search soundness || exit 2
fi

plant "A lost carry when a column is exactly the base" arithmetic backends/schoolbook/natural.rs \
    '0,/(column \/ BASE,/s//(u64::from(column > BASE),/'
plant "No comparison of the sides" soundness src/kernel/unit.rs \
    's/if \*sum != conjugate_sum/if false/'
plant "No size bound" soundness src/kernel/not_a_power.rs \
    's/if z.two() \* &bound >= \*p/if false/'
