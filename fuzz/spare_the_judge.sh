#!/bin/sh
# A RUSTC_WRAPPER for fuzz crates that call `pellcheck::fuzz`. cargo-fuzz instruments every crate,
# and the judge's coverage and comparisons would then drown those of the library under test.
# This builds pellcheck itself as usual. Cargo does not notice a wrapper, so clean after a change.
case " $* " in
*" --crate-name pellcheck "* | *" --crate-name pellcheck_tester "*)
    for argument; do
        shift
        case $argument in
        -Cpasses=sancov-module | -Cllvm-args=-sanitizer-coverage-* | -Cdebug-assertions) ;;
        *) set -- "$@" "$argument" ;;
        esac
    done
    ;;
esac
exec "$@"
