# Copy this to .github/workflows/bignum.yml, and replace the words in capitals.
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
      - uses: actions/checkout@v6
        with:
          ref: main
          path: baseline
      - uses: PELLCHECK-OWNER/pellcheck@PELLCHECK-COMMIT
        with:
          # The first run builds pellcheck and caches it. To skip that too, name a wheel:
          # package: https://example.invalid/pellcheck-0.1.0-py3-none-manylinux2014_x86_64.whl
          external: python3 adapter.py
          # On a schedule there is nothing to compare with, and every fault counts.
          baseline: ${{ github.event_name == 'pull_request' && 'python3 baseline/adapter.py' || '' }}
          strict: true
          fuzz-dir: fuzz
          fuzz-seconds: ${{ github.event_name == 'schedule' && 3600 || 120 }}
