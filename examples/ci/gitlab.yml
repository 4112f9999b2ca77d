# Copy this into .gitlab-ci.yml, and replace the first two values. Keep either job or both.
variables:
  PELLCHECK_URL: https://example.invalid/PELLCHECK-OWNER/pellcheck.git
  PELLCHECK_COMMIT: PELLCHECK-COMMIT
  # A wheel, as a path or a URL. With one, `stress` needs no Rust, and not the two values above.
  # Without, it builds that commit once, and caches the program.
  PELLCHECK_PACKAGE: ""
  ADAPTER: python3 adapter.py
  STRESS_SECONDS: "60"
  FUZZ_SECONDS: "300"
  KNOWN: ""

.pellcheck:
  image: rust:1.95-bookworm
  parallel: 2
  before_script:
    # Outside the project, whose Cargo workspace and rust-toolchain.toml would otherwise claim it.
    - pellcheck=$(mktemp -d)
    - |
      clone_pellcheck() {
        git clone --quiet -- "$PELLCHECK_URL" "$pellcheck"
        git -C "$pellcheck" checkout --quiet --detach "$PELLCHECK_COMMIT"
        "$pellcheck/scripts/need.sh" cc make m4 python3
      }
    - shard="${CI_NODE_INDEX:-1}/${CI_NODE_TOTAL:-1}"

stress:
  extends: .pellcheck
  script:
    - |
      if [ -n "$PELLCHECK_PACKAGE" ]; then
        installed=$pellcheck
        python3 -m pip --version || { apt-get update && apt-get install -y python3-pip; }
        python3 -m pip install --no-index --target "$installed" -- "$PELLCHECK_PACKAGE"
      else
        clone_pellcheck
        installed=$PWD/.pellcheck/$(git -C "$pellcheck" rev-parse HEAD)
        # A build from another commit or another system is replaced.
        if ! "$installed/bin/pellcheck" --version 2>/dev/null; then
          rm -rf .pellcheck
          (
            cd "$pellcheck" || exit
            unset RUSTFLAGS RUSTUP_TOOLCHAIN
            cargo install --locked --path . --root "$installed"
          )
          cp "$pellcheck/adapters/pellcheck.py" "$installed"
        fi
      fi
    # For `import pellcheck` in an adapter.
    - export PYTHONPATH="${PYTHONPATH:+$PYTHONPATH:}$installed"
    - >-
      "$installed/bin/pellcheck" stress --external="$ADAPTER"
      --seconds="$STRESS_SECONDS" --seed="$CI_PIPELINE_IID" --shard="$shard"
      ${KNOWN:+--known="$KNOWN"} --junit=stress.xml
  cache:
    key: pellcheck-program
    paths: [.pellcheck]
    when: always
  artifacts:
    when: always
    paths: [pellcheck-findings]
    reports:
      junit: stress.xml

fuzz:
  extends: .pellcheck
  script:
    - clone_pellcheck
    - >-
      "$pellcheck/fuzz/campaign.py" --fuzz-dir=fuzz
      --seconds="$FUZZ_SECONDS" --seed="$CI_PIPELINE_IID" --shard="$shard" --known="$KNOWN"
  cache:
    key: fuzz-corpus-$CI_NODE_INDEX
    paths: [fuzz/corpus]
    # The corpus is worth keeping after a finding too.
    when: always
  artifacts:
    when: always
    paths: [fuzz/summary.json, fuzz/artifacts]
