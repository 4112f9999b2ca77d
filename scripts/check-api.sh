#!/bin/sh
# Usage: check-api.sh [COMMIT...]
# Checks with cargo-semver-checks that the library still has the public API of each commit
# [default: those that users have built on]. The first run builds that tool under target/.
set -eu
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- a83434d e8ffce3 5009029

# It reads rustdoc's JSON, whose format changes, so a newer Rust may need a newer release.
release=0.51.0
tools=$PWD/target/semver-checks-$release

scripts/need.sh cc make m4 git
if [ ! -x "$tools/bin/cargo-semver-checks" ]; then
    # Its own debug profile optimises every dependency, which takes far longer than the checks.
    cargo install cargo-semver-checks --version "$release" --locked --debug --root "$tools" \
        --config 'profile.dev.package."*".opt-level=0' --config 'profile.dev.debug=false'
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for commit in "$@"; do
    echo "The API of $commit:"
    mkdir "$scratch/$commit"
    git archive "$commit" | tar -x -C "$scratch/$commit"
    # Only `calls!` uses this method. Its `impl` is hidden, which the tool overlooks.
    find "$scratch/$commit/backends" "$scratch/$commit/src" -name call.rs \
        -exec sed -i 's/pub fn __output/#[doc(hidden)] &/' {} +
    # The version number must not excuse a break, so the release is declared to be a minor one.
    "$tools/bin/cargo-semver-checks" semver-checks --release-type minor --default-features \
        --baseline-root "$scratch/$commit/Cargo.toml"
done
