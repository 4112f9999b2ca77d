# Copy this into .gitlab-ci.yml, and replace the first two values. Keep either job or both.
variables:
  PELLCHECK_URL: https://example.invalid/PELLCHECK-OWNER/pellcheck.git
  PELLCHECK_COMMIT: PELLCHECK-COMMIT
  # A wheel, as a path or a URL. With one, only a fuzz crate needs Rust, and nothing needs the two
  # values above. Without, the jobs build that commit once, and cache the program.
  PELLCHECK_PACKAGE: ""
  # Debian's packages, and then a command, that build your adapter or your libFuzzer executables.
  #   Python:  python3-venv             python3 -m venv .venv && .venv/bin/pip install .
  #   C, C++:  clang libclang-rt-dev    sh fuzz/build.sh
  PACKAGES: ""
  BUILD: ""
  # With those: `.venv/bin/python adapter.py`, or `fuzz/mylib`.
  ADAPTER: python3 adapter.py
  STRESS_SECONDS: "60"
  FUZZ_SECONDS: "300"
  KNOWN: ""

.pellcheck:
  image: rust:1.95-bookworm
  parallel: 2
  before_script:
    - '[ -z "$PACKAGES" ] || { apt-get update && xargs apt-get install -y <<<"$PACKAGES"; }'
    - (eval "$BUILD")
    # Outside the project, whose Cargo workspace and rust-toolchain.toml would otherwise claim it.
    - pellcheck=$(mktemp -d)
    - |
      if [ -n "$PELLCHECK_PACKAGE" ]; then
        installed=$pellcheck
        python3 -m pip --version || { apt-get update && apt-get install -y python3-pip; }
        python3 -m pip install --no-index --target "$installed" -- "$PELLCHECK_PACKAGE"
      else
        git clone --quiet -- "$PELLCHECK_URL" "$pellcheck"
        git -C "$pellcheck" checkout --quiet --detach "$PELLCHECK_COMMIT"
        "$pellcheck/scripts/need.sh" cc make m4 python3
        installed=$PWD/.pellcheck/$(git -C "$pellcheck" rev-parse HEAD)
      fi
    - export PELLCHECK="$installed/bin/pellcheck"
    - |
      build_pellcheck() {
        # A build from another commit or another system is replaced.
        if [ -z "$PELLCHECK_PACKAGE" ] && ! "$PELLCHECK" --version 2>/dev/null; then
          rm -rf .pellcheck
          (
            cd "$pellcheck" || exit
            unset RUSTFLAGS RUSTUP_TOOLCHAIN
            cargo install --locked --path . --root "$installed"
          )
          cp "$pellcheck/adapters/pellcheck.py" "$installed"
        fi
      }
    - shard="${CI_NODE_INDEX:-1}/${CI_NODE_TOTAL:-1}"

stress:
  extends: .pellcheck
  script:
    - build_pellcheck
    # For `import pellcheck` in an adapter.
    - export PYTHONPATH="${PYTHONPATH:+$PYTHONPATH:}$installed"
    - >-
      "$PELLCHECK" stress --external="$ADAPTER"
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
    # A crate links its judge, while an executable starts it.
    - "[ -f fuzz/Cargo.toml ] || build_pellcheck"
    - campaign=$pellcheck/fuzz/campaign.py
    - '[ -z "$PELLCHECK_PACKAGE" ] || campaign=$installed/pellcheck/campaign/campaign.py'
    - >-
      python3 "$campaign" --fuzz-dir=fuzz
      --seconds="$FUZZ_SECONDS" --seed="$CI_PIPELINE_IID" --shard="$shard" --known="$KNOWN"
  cache:
    - key: pellcheck-program-for-fuzzing
      paths: [.pellcheck]
      when: always
    # The corpus is worth keeping after a finding too.
    - key: corpus-$CI_COMMIT_REF_SLUG-$CI_NODE_INDEX
      fallback_keys: [corpus-$CI_DEFAULT_BRANCH-$CI_NODE_INDEX]
      paths: [fuzz/corpus]
      when: always
    # Other branches cannot read a protected one's cache, so it writes them a copy that it never reads.
    - key: corpus-$CI_COMMIT_REF_SLUG-$CI_NODE_INDEX
      unprotect: true
      policy: push
      paths: [fuzz/corpus]
      when: always
  artifacts:
    when: always
    paths: [fuzz/summary.json, fuzz/artifacts]
