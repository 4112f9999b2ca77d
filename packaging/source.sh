#!/bin/sh
# Puts in target/source the last commit with the source of every crate that it needs, GMP's
# included. The LGPL asks that this be offered beside the program.
set -eu
cd "$(dirname "$0")/.."
name=pellcheck-$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)-source
mkdir -p target/source
scratch=$(mktemp -d target/source/.XXXXXX)
trap 'rm -rf "$scratch"' EXIT

git archive --prefix="$name/" HEAD | tar -xC "$scratch"
mkdir -p "$scratch/$name/.cargo"
(cd "$scratch/$name" && cargo vendor --locked --respect-source-config >../config.toml)
mv "$scratch/config.toml" "$scratch/$name/.cargo/"
tar -czf "$scratch/$name.tar.gz" -C "$scratch" "$name"
mv "$scratch/$name.tar.gz" target/source/
echo "target/source/$name.tar.gz"
