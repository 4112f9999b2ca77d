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
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      - uses: ./
        with:
          name: fuzz
          fuzz-dir: fuzz
          fuzz-seconds: 2400
          sanitizer: address
          shard: ${{ matrix.shard }}/4

  stress:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      - uses: ./
        with:
          name: stress
          backends: all
          stress-seconds: 1800
          shard: ${{ matrix.shard }}/4
