name: pellcheck
description: Stress-tests and fuzzes a bignum library, keeps the corpus, and reports the findings.

inputs:
  external:
    description: Stress-test the program that this command starts. No shell reads it.
  baseline:
    description: The command of an earlier build of `external`. A failure is old only if this fails the same case and call in the same way.
  max-slowdown:
    description: With `baseline`, fail if a case keeps taking this many times as long.
  strict:
    description: Whether to fail also if a call got too few cases in the stress test, or a known signature was not seen.
    default: "false"
  backends:
    description: Stress-test these built-in libraries, separated by commas, or "all".
  stress-seconds:
    description: The time for the stress test.
    default: "60"
  stress-args:
    description: Further arguments for `pellcheck stress`, such as "--ops mul,divrem".
  package:
    description: >-
      A wheel of pellcheck, as a path, a pattern or a URL. Without this or
      `pellcheck`, the action builds its own commit once, and caches the program.
  pellcheck:
    description: A pellcheck program to use, in place of building this action's own.
  fuzz-dir:
    description: Fuzz the cargo-fuzz crate in this folder, or else the libFuzzer executables in it.
  fuzz-seconds:
    description: The time for fuzzing, shared among the targets.
    default: "300"
  targets:
    description: The fuzz targets, separated by commas. The default is all.
  sanitizer:
    description: '"address", "none", or "auto" for "address" where Rust has it. An executable keeps those that it was built with.'
    default: auto
  value-profile:
    description: Whether libFuzzer's value profile is on for every target.
    default: "false"
  known:
    description: Signatures of findings that do not fail the job, separated by commas.
  seed:
    description: Chooses the cases.
    default: ${{ github.run_number }}
  shard:
    description: This job's part of the work, as I/N with I from 1 to N.
    default: 1/1
  name:
    description: Names the artifact and the corpus, for jobs that have all other inputs in common.
    default: pellcheck

outputs:
  result:
    description: '"passed", "failed" or "error".'
    value: ${{ steps.report.outputs.result }}
  results:
    description: The folder with the reports and findings.
    value: ${{ steps.prepare.outputs.results }}

# Inputs reach the scripts only through the environment, so no shell ever parses them.
# Cancelling signals only a step's own process, so each script takes the shell's place.
runs:
  using: composite
  steps:
    - name: Check the inputs
      id: prepare
      shell: bash
      env:
        PELLCHECK_INPUTS: ${{ toJSON(inputs) }}
      run: exec python3 "$GITHUB_ACTION_PATH/.github/action/steps.py" prepare

    - name: Restore pellcheck
      if: steps.prepare.outputs.program != ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.prepare.outputs.program }}
        key: ${{ steps.prepare.outputs.program-key }}

    - name: Install pellcheck
      id: install
      if: steps.prepare.outputs.install == 'true'
      shell: bash
      env:
        PELLCHECK_RESULTS: ${{ steps.prepare.outputs.results }}
        PELLCHECK_INPUTS: ${{ toJSON(inputs) }}
      run: exec python3 "$GITHUB_ACTION_PATH/.github/action/steps.py" install

    # At once, since a job that ends in a finding saves no cache by itself.
    - name: Save pellcheck
      if: steps.install.outputs.built == 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.prepare.outputs.program }}
        key: ${{ steps.prepare.outputs.program-key }}

    - name: Stress-test
      if: steps.install.outputs.stress == 'true'
      shell: bash
      env:
        PELLCHECK_RESULTS: ${{ steps.prepare.outputs.results }}
        PELLCHECK_INPUTS: ${{ toJSON(inputs) }}
      run: exec python3 "$GITHUB_ACTION_PATH/.github/action/steps.py" stress

    - name: Restore the corpus
      if: steps.prepare.outputs.corpus != ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.prepare.outputs.corpus }}
        key: ${{ steps.prepare.outputs.cache-key }}
        restore-keys: |
          ${{ steps.prepare.outputs.cache-of-shard }}
          ${{ steps.prepare.outputs.cache-of-crate }}

    - name: Fuzz
      if: steps.prepare.outputs.corpus != ''
      shell: bash
      env:
        PELLCHECK_RESULTS: ${{ steps.prepare.outputs.results }}
        PELLCHECK_INPUTS: ${{ toJSON(inputs) }}
      run: exec python3 "$GITHUB_ACTION_PATH/.github/action/steps.py" fuzz

    # The corpus is worth keeping after a finding or a cancellation too.
    - name: Save the corpus
      if: always() && steps.prepare.outputs.corpus != ''
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.prepare.outputs.corpus }}
        key: ${{ steps.prepare.outputs.cache-key }}

    # This is the step that fails on a finding, so that one test's finding does not skip the other.
    - name: Report
      id: report
      if: always() && steps.prepare.outputs.results != ''
      shell: bash
      env:
        PELLCHECK_RESULTS: ${{ steps.prepare.outputs.results }}
        PELLCHECK_INPUTS: ${{ toJSON(inputs) }}
      run: exec python3 "$GITHUB_ACTION_PATH/.github/action/steps.py" report

    - name: Upload the reports and findings
      if: always() && steps.prepare.outputs.results != ''
      uses: actions/upload-artifact@v6
      with:
        name: ${{ steps.prepare.outputs.artifact }}
        path: ${{ steps.prepare.outputs.results }}
