# Copy this into .gitlab-ci.yml, and replace the first two values. Keep either job or both.
variables:
  PELLCHECK_URL: https://example.invalid/PELLCHECK-OWNER/pellcheck.git
  PELLCHECK_COMMIT: PELLCHECK-COMMIT
  ADAPTER: python3 adapter.py
  STRESS_SECONDS: "60"
  FUZZ_SECONDS: "300"
  KNOWN: ""

.pellcheck:
  image: rust:1.95-bookworm
  parallel: 2
  before_script:
    # Outside the project, whose Cargo workspace would otherwise claim it.
    - pellcheck=$(mktemp -d)
    - git clone --quiet -- "$PELLCHECK_URL" "$pellcheck"
    - git -C "$pellcheck" checkout --quiet --detach "$PELLCHECK_COMMIT"
    - '"$pellcheck/scripts/need.sh" cc make m4 python3'
    - shard="${CI_NODE_INDEX:-1}/${CI_NODE_TOTAL:-1}"

stress:
  extends: .pellcheck
  script:
    - cargo install --locked --path "$pellcheck" --root "$pellcheck/installed"
    - >-
      "$pellcheck/installed/bin/pellcheck" stress --external="$ADAPTER"
      --seconds="$STRESS_SECONDS" --seed="$CI_PIPELINE_IID" --shard="$shard"
      ${KNOWN:+--known="$KNOWN"} --junit=stress.xml
  artifacts:
    when: always
    paths: [pellcheck-findings]
    reports:
      junit: stress.xml

fuzz:
  extends: .pellcheck
  script:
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
