#!/bin/sh
# The C and C++ compiler for a fuzz crate's build scripts. It gives their code the coverage and the
# sanitizer that cargo-fuzz gives to Rust. libFuzzer, and what runs during the build, get neither.
case ${CARGO_PKG_NAME-}:${CARGO_ENCODED_RUSTFLAGS-} in
libfuzzer-sys:*) exec clang "$@" ;;
*sanitizer=address*) exec clang "$@" -gline-tables-only -fsanitize=fuzzer-no-link,address ;;
*sancov*) exec clang "$@" -fsanitize=fuzzer-no-link ;;
*) exec clang "$@" ;;
esac
