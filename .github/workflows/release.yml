# Builds and tries a wheel and an archive on each system. A tag also drafts a release with them.
name: release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - if: runner.os == 'Linux'
        run: scripts/need.sh cc make m4 "qemu-$(uname -m)-static"
      - if: runner.os == 'macOS'
        run: brew install m4 && echo "$(brew --prefix m4)/bin" >>"$GITHUB_PATH"
      - run: python packaging/build.py
      - run: python packaging/check.py
      - if: matrix.system == 'ubuntu-24.04'
        run: packaging/source.sh
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.system }}
          path: |
            target/wheels
            target/archives
            target/source
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: built
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          mkdir release && mv built/*/* release && cd release
          if [ ! -f "pellcheck-${GITHUB_REF_NAME#v}-source.tar.gz" ]; then
            echo "error: the tag $GITHUB_REF_NAME is not the version in Cargo.toml" >&2
            exit 1
          fi
          sha256sum pellcheck-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
