# For a library in C or C++. Copy this to .github/workflows/bignum.yml, and replace the words in capitals.
name: bignum
on:
  pull_request:
  schedule:
    - cron: "23 3 * * *"
permissions:
  contents: read

jobs:
  pellcheck:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      - run: sh fuzz/build.sh
      # The baseline needs a build of its own, or the pull request would be compared with itself.
      - if: github.event_name == 'pull_request'
        uses: actions/checkout@v6
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: baseline
      - if: github.event_name == 'pull_request'
        working-directory: baseline
        run: sh fuzz/build.sh
      - uses: PELLCHECK-OWNER/pellcheck@PELLCHECK-COMMIT
        with:
          # The first run builds pellcheck and caches it. To skip that too, name a wheel:
          # package: https://example.invalid/pellcheck-0.1.0-py3-none-manylinux2014_x86_64.whl
          external: fuzz/mylib
          # On a schedule there is nothing to compare with, and every fault counts.
          baseline: ${{ github.event_name == 'pull_request' && 'baseline/fuzz/mylib' || '' }}
          strict: true
          fuzz-dir: fuzz
          fuzz-seconds: ${{ github.event_name == 'schedule' && 3600 || 120 }}
