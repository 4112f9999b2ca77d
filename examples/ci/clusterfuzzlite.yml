# Copy this to .github/workflows/, and pellcheck's .clusterfuzzlite/ to the root of your project.
# For C or C++, change `language` here and in project.yaml, and name the wheel in the Dockerfile.
name: ClusterFuzzLite
on:
  pull_request:
  schedule:
    - cron: "41 3 * * *"
permissions: read-all

jobs:
  fuzz:
    runs-on: ubuntu-latest
    steps:
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: rust
          sanitizer: address
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          # Only a batch saves the corpus, from which a pull request starts.
          mode: ${{ github.event_name == 'schedule' && 'batch' || 'code-change' }}
          fuzz-seconds: ${{ github.event_name == 'schedule' && 3600 || 600 }}
          sanitizer: address
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - if: github.event_name == 'schedule'
        uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          mode: prune
          fuzz-seconds: 600
          sanitizer: address
          github-token: ${{ secrets.GITHUB_TOKEN }}
