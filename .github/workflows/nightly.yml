name: nightly
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
permissions:
  contents: read

jobs:
  fuzz:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      # With nightly present, the campaign uses AddressSanitizer.
      - run: rustup toolchain install nightly --profile minimal
      - uses: actions/cache/restore@v4
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}
          restore-keys: corpus-${{ matrix.shard }}-
      - run: fuzz/campaign.py --seconds 2400 --shard ${{ matrix.shard }}/4 --seed ${{ github.run_number }}
      # The corpus is worth keeping after a finding too.
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: fuzz-${{ matrix.shard }}
          path: |
            fuzz/summary.json
            fuzz/artifacts

  stress:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: make build
      - run: >-
          target/release/pellcheck stress --seconds 1800 --shard ${{ matrix.shard }}/4
          --seed ${{ github.run_number }} --junit stress.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: stress-${{ matrix.shard }}
          path: |
            stress.xml
            pellcheck-findings
