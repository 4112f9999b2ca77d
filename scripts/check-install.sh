#!/bin/sh
# Installs pellcheck from its package with rug, and from git without, and runs each outside the
# checkout. Then builds a crate that depends on the tester, by path and by git. All in debug builds.
set -eu
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo package --locked --no-verify --allow-dirty --target-dir "$scratch/package"
tar -xzf "$scratch"/package/package/pellcheck-*.crate -C "$scratch"
cd "$scratch"

# Usage: check BACKENDS INSTALL-ARGUMENTS...
check() {
    backends=$1
    shift
    # Sharing the target directory saves building the dependencies again.
    cargo install --locked --debug --force --root installed --target-dir "$repository/target" "$@"
    installed/bin/pellcheck verify >report
    if [ "$(grep -c "All $backends backends agreed" report)" != 2 ] || grep -q unknown report; then
        cat report
        echo "error: expected two proofs on $backends backends, each with its version" >&2
        exit 1
    fi
    installed/bin/pellcheck audit >/dev/null
    installed/bin/pellcheck certify 1817 | installed/bin/pellcheck verify - --thorough >/dev/null
}

check 4 --path pellcheck-*
check 3 --git "file://$repository" pellcheck --no-default-features --features num-bigint,ibig

# Usage: depend CARGO-COMMAND DEPENDENCY
# Makes the manual's example the test of a crate with that dependency.
depend() {
    rm -rf dependent
    mkdir -p dependent/src dependent/tests
    : >dependent/src/lib.rs
    awk '/^```/ { inside = 0 } /^\/\/ tests\/conforms.rs/ { inside = 1 } inside' \
        "$repository/docs/from-rust.md" >dependent/tests/conforms.rs
    cat >dependent/Cargo.toml <<END
[package]
name = "dependent"
edition = "2024"

[dev-dependencies]
pellcheck = { $2 }

# As in pellcheck itself, so that what is built already can be used again.
[profile.dev]
debug = "line-tables-only"
package."*".debug = false
END
    (cd dependent && cargo "$1" --target-dir "$repository/target" --test conforms)
}

commit="git = \"file://$repository\", rev = \"$(git -C "$repository" rev-parse HEAD)\""
depend check "path = \"$(echo "$scratch"/pellcheck-*)\", default-features = false"
depend check "package = \"pellcheck-tester\", $commit"
depend test "package = \"pellcheck-tester\", path = \"$repository/tester\"" >report
grep 'test result: ok. 1 passed' report

crates=$(cd dependent && cargo tree --prefix none | cut -d ' ' -f 1,2 | sort -u | grep -vc '^dependent')
echo "pellcheck-tester brings $crates crates, itself included"
[ "$crates" -le 30 ]
