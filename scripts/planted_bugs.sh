#!/bin/sh
# Plants three bugs, one at a time, in a copy of the last commit, and requires that a fuzzer finds
# each from the committed seeds within a minute.
set -eu
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p fuzz/target

# Usage: plant NAME FUZZ-TARGET FILE SED-SCRIPT
plant() {
    echo "== $1"
    rm -rf "$scratch/copy"
    mkdir "$scratch/copy"
    # -m dates the files now, so that cargo sees that the last bug is gone.
    git archive HEAD | tar -xm -C "$scratch/copy"
    # Sharing the target directory saves building the dependencies again.
    ln -s "$repository/fuzz/target" "$scratch/copy/fuzz/target"
    git show "HEAD:$3" | sed "$4" >"$scratch/copy/$3"
    if git show "HEAD:$3" | cmp -s - "$scratch/copy/$3"; then
        echo "error: $3 has changed, so the bug could not be planted" >&2
        exit 2
    fi
    status=0
    "$scratch/copy/fuzz/campaign.py" --target "$2" --seconds 60 --seed 1 --sanitizer none || status=$?
    if [ "$status" != 1 ]; then
        echo "error: the bug was not found" >&2
        exit 1
    fi
}

plant "A lost carry when a column is exactly the base" arithmetic backends/schoolbook/natural.rs \
    '0,/(column \/ BASE,/s//(u64::from(column > BASE),/'
plant "No comparison of the sides" soundness src/kernel/unit.rs \
    's/if \*sum != conjugate_sum/if false/'
plant "No size bound" soundness src/kernel/not_a_power.rs \
    's/if z.two() \* &bound >= \*p/if false/'
