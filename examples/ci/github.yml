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
      - uses: PELLCHECK-OWNER/pellcheck@PELLCHECK-COMMIT
        with:
          external: python3 adapter.py
          fuzz-dir: fuzz
          fuzz-seconds: ${{ github.event_name == 'schedule' && 3600 || 120 }}
