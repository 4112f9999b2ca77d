#!/usr/bin/env bash
# Usage: other-systems.sh [macos] [windows] [arm-scan] [arm-tests]
# Checks from x86-64 Linux what can be checked of other systems. The default is all four.
#   macos, windows  The code and its tests compile, without GMP. Nothing is linked or run.
#   arm-scan        Under qemu, a scan on the Neon path gives the digests of this machine's.
#   arm-tests       Under qemu, the quick tests pass on all four backends.
# Rust's library for each target is added with rustup, unless the rustc on the PATH has it.
# PELLCHECK may name a program for this machine, which saves arm-scan a build.
set -euo pipefail
cd "$(dirname "$0")/.."

ARM=aarch64-unknown-linux-gnu
WINDOWS=x86_64-pc-windows-msvc
QEMU=qemu-aarch64-static
WITHOUT_GMP=(--no-default-features --features 'num-bigint,ibig')
export CARGO_TARGET_DIR=$PWD/target/other-systems CARGO_INCREMENTAL=0
export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
ARM_PROGRAM=$CARGO_TARGET_DIR/$ARM/debug/pellcheck

fail() {
    echo "error: $1" >&2
    exit 1
}

need_target() {
    [ -d "$(rustc --print target-libdir --target "$1")" ] || rustup target add "$1" ||
        fail "this Rust has no standard library for $1"
}

compiles_for() {
    need_target "$1"
    cargo clippy --locked --all-targets "${WITHOUT_GMP[@]}" --target "$1" -- -D warnings
}

windows() {
    compiles_for $WINDOWS
    if cargo clippy --locked --target $WINDOWS 2>"$scratch/refusal" ||
        ! grep -qe '--no-default-features --features num-bigint,ibig' "$scratch/refusal"; then
        cat "$scratch/refusal" >&2
        fail "a build with GMP should stop on Windows, and say what to do"
    fi
}

# Usage: cargo_for_arm COMMAND ARGUMENT...
cargo_for_arm() {
    scripts/need.sh cc make m4 python3 aarch64-linux-gnu-gcc $QEMU
    need_target $ARM
    # CC is for GMP. Unoptimised code would take too long under qemu.
    CC=aarch64-linux-gnu-gcc CARGO_PROFILE_DEV_OPT_LEVEL=1 CARGO_PROFILE_DEV_DEBUG=false \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
        cargo "$1" --locked --target $ARM --features gmp-mpfr-sys/force-cross "${@:2}"
}

arm_scan() {
    cargo_for_arm build
    local here=${PELLCHECK:-$CARGO_TARGET_DIR/debug/pellcheck} range ours theirs
    [ -n "${PELLCHECK-}" ] || cargo build --locked "${WITHOUT_GMP[@]}"
    local options=(--format json --certificates "$scratch/found")
    for range in "2 20000 --kind all" "1e11 1e11+1e5 --kind aac" \
        "39028039587479-3e4 39028039587479+3e4 --kind mordell" "2e16-3e4 2e16 --kind aac"; do
        rm -f "$scratch/log"
        # shellcheck disable=SC2086 # the range is several words
        {
            ours=$("$here" scan $range "${options[@]}")
            theirs=$($QEMU "$ARM_PROGRAM" scan $range "${options[@]}" --log "$scratch/log")
        }
        grep -q '"path":"Neon"' "$scratch/log" || fail "scan $range did not take the Neon path"
        ours=$(grep -o '"digest":"[0-9a-f]*"' <<<"$ours")
        grep -qF "$ours" <<<"$theirs" || fail "scan $range has $ours here, but on Arm: $theirs"
        echo "scan $range: $ours on both"
    done
}

arm_tests() {
    cargo_for_arm test --lib --tests --no-run --message-format json-render-diagnostics >"$scratch/built"
    local tests test failed=()
    mapfile -t tests < <(sed -n '/"profile":{[^}]*"test":true/s/.*"executable":"\([^"]*\)".*/\1/p' "$scratch/built")
    [ ${#tests[@]} -gt 0 ] || fail "cargo named no tests"
    # The kernel may not know how to start Arm's programs. So a script stands in for pellcheck until
    # the next build. One test runs that as another user.
    chmod 755 "$scratch"
    mv -f "$ARM_PROGRAM" "$scratch/pellcheck"
    printf '#!/bin/sh\nexec %q %q "$@"\n' $QEMU "$scratch/pellcheck" >"$ARM_PROGRAM"
    chmod +x "$ARM_PROGRAM"
    # The first starts itself. qemu hides a failed start from the second, and passes on no ignored
    # signal to a child of the third.
    local skipped=(--skip a_fuzzer_saves_what_it_finds --skip a_program_that_will_not_start
        --skip an_ignored_signal_stays_ignored)
    for test in "${tests[@]}"; do
        echo "${test##*/}"
        $QEMU "$test" --quiet "${skipped[@]}" || failed+=("${test##*/}")
    done
    [ ${#failed[@]} = 0 ] || fail "tests failed on Arm: ${failed[*]}"
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

[ $# -gt 0 ] || set -- macos windows arm-scan arm-tests
for check in "$@"; do
    printf '\n== %s\n' "$check"
    case $check in
        macos) compiles_for aarch64-apple-darwin ;;
        windows) windows ;;
        arm-scan) arm_scan ;;
        arm-tests) arm_tests ;;
        *) fail "there is no check '$check'; choose from macos, windows, arm-scan and arm-tests" ;;
    esac
done
printf '\nPassed: %s\n' "$*"
