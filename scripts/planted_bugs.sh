#!/bin/sh
# Usage: planted_bugs.sh [fuzz | coq | scan]
# Plants bugs, one at a time, in a copy of the last commit, and requires that each is found: by a
# fuzzer from the committed seeds within a minute, by a short comparison with Coq, or by the checks
# within a short scan.
set -eu
cd "$(dirname "$0")/.."
repository=$PWD
finder=${1:-fuzz}
case $finder in
    fuzz | coq | scan) ;;
    *) echo "usage: $0 [fuzz | coq | scan]" >&2 && exit 2 ;;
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

# Usage: search TARGET, which is a fuzz target or a scan's options. Its status is 1 for a finding.
search() {
    if [ "$finder" = scan ]; then
        # shellcheck disable=SC2086 # one word for each option
        cargo run --locked --quiet --manifest-path "$scratch/copy/Cargo.toml" \
            --target-dir "$repository/target/planted" -- scan 1e12 1e12+2e4 $1 && return
        [ $? = 3 ] && return 1
        return 2
    elif [ "$finder" = fuzz ]; then
        "$scratch/copy/fuzz/campaign.py" --target "$1" --seconds 60 --seed 1 --sanitizer none
    else
        # A folder of its own keeps the bugs out of the ordinary builds.
        CARGO_TARGET_DIR=$repository/target/planted "$scratch/copy/scripts/compare_with_coq.sh" 4000
    fi
}

# The targets that have passed without a bug.
clean=

# Usage: plant NAME TARGET FILE SED-SCRIPT
plant() {
    echo "== $1"
    fresh_copy
    # A finding that is there without any bug would pass for this one.
    case $clean in
        *"[$2]"*) ;;
        *) search "$2" || { echo "error: the search fails without a bug" >&2 && exit 2; } ;;
    esac
    clean="${clean}[$2]"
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

undoubled='s/numerator.checked_add(numerator)?/numerator/'

if [ "$finder" = coq ]; then
    exact() {
        plant "$1" ladder src/search/scan/exact.rs "$2"
    }
    exact "A slope that a squaring does not double" "$undoubled"
    exact "No check of a rung's a" 's/v.r, u.y)? != a$/& \&\& false/'
    exact "No check of a rung's b" 's/u.y, v.m)? != b$/& \&\& false/'
    exact "No check of a rung's c" 's/v.m, u.r)? != c$/& \&\& false/'
    exact "A ladder that may end anywhere" 's/unsigned_abs() == 1/unsigned_abs() >= 1/'
    exact "No check of the inverse" 's/% modulus != 0/& \&\& false/'
    exact "A wrong sign at a ramified prime" 's/rest_of_p).checked_add/rest_of_p).checked_sub/'
    exact "A division that may leave a remainder" 's/divisor)? == 0/divisor)? < i64::MAX/'
fi

if [ "$finder" = scan ]; then
    plant "A wrong sign in the tuned composition" "" src/search/scan/tuned/product.rs \
        's/giants.b\[lane\] - half_sum/half_sum - giants.b[lane]/'
    plant "A wrong sign in the plain ladder" "--plain --kind aac" src/search/scan/plain/ladder.rs \
        's/(b \* r - c \* y)/(b * r + c * y)/'
    plant "A slope that a squaring does not double" "" src/search/scan/exact.rs "$undoubled"
    plant "A sieve that strikes the wrong class" "--kind mordell" src/search/scan/sieve.rs \
        's/first % 4 \* prime/first % 4/'
    exit
fi

plant "A lost carry when a column is exactly the base" arithmetic backends/schoolbook/natural.rs \
    '0,/(column \/ BASE,/s//(u64::from(column > BASE),/'
plant "No comparison of the sides" soundness src/verifier/kernel/unit.rs \
    's/if \*sum != conjugate_sum/if false/'
plant "No size bound" soundness src/verifier/kernel/not_a_power.rs \
    's/if z.two() \* &bound >= \*p/if false/'
