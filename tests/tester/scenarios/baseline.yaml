# A build beside an earlier one. `model.rs` draws many more such pairs.

a failure counts only if the baseline does not share it:
  - &run
    new: &main [keep('add powmod'), "powmod | a < 0 == b and c > 2 | r + 1"]
    old: *main
    run: stress --cases 3000 --max-limbs 8
    report: {baseline: {new: [], shared: [{signature: cpython-powmod-wrong-*}], fixed: []}}
  - <<: *run
    new: [keep('add powmod')]
    report: {baseline: {new: [], shared: [], fixed: [{signature: cpython-powmod-wrong-*}]}}
  # Shrinking must not slide into the old fault, and the old fault's signature excuses nothing.
  - <<: *run
    new: [keep('add powmod'), "powmod | c > 2 and (a < 0 == b or a > 0 == c % 2) | r + 1"]
    run: stress --cases 3000 --max-limbs 8 --known cpython-powmod-wrong-4318bb3e
    exit: 3
    report: {baseline: {new: [cpython-powmod-wrong-*], shared: [{signature: cpython-powmod-wrong-4318bb3e}]}}
    findings: [{request: powmod 1 0 4}]

a bad exit status or a crash may be shared too:
  - {new: &leaky "sh -c '$ADDER right; exit 23'", old: *leaky, run: &sums stress --ops add --cases 60, says: shared    adder-end-exit-}
  - {new: *leaky, old: $ADDER right, run: *sums, exit: 3, says: new       adder-end-exit-}
  - {new: $ADDER crash, old: $ADDER crash, run: *sums, says: shared    adder-add-crash-}
  - {new: $ADDER right, old: $ADDER crash, run: *sums, says: fixed     adder-add-crash-}
  - {new: $ADDER wrong, old: $ADDER crash, run: *sums, exit: 3, says: new       adder-add-wrong-}

what the baseline answered is owed:
  - &lost
    new: [keep('add divfloor')]
    old: [keep('add mul mul@fast divfloor')]
    run: stress --cases 2000 --max-limbs 4
    exit: 3
    findings: [{symptom: lost, operation: mul}]
  - {<<: *lost, run: replay $DIR/findings, says: cpython-mul-lost-, findings: null}
  - {<<: *lost, run: stress --cases 2000 --max-limbs 4 --known cpython-mul-lost-279806b0, exit: 0}
  - {<<: *lost, new: [keep('add mul divfloor')], findings: [{symptom: lost, request: mul@fast *}]}
  - <<: *lost
    new: [keep('add mul mul@fast divfloor'), "library['max_bits'] = 128"]
    findings: [{signature: cpython-range-lost-*}]
  - <<: *lost
    new: [keep('add mul mul@fast divfloor'), "library['refuses'] = []"]
    findings: [{signature: cpython-zero-divisor-lost-*}]

a slowdown is a finding that replays only beside a baseline:
  # Sleeping is so much slower that no load on the machine hides it.
  - new: &slower [keep('add mul'), mul | limbs(a) > 2 | sleep(0.02) or r]
    old: &quick [keep('add mul')]
    run: stress --cases 700 --max-limbs 8 --max-slowdown 5
    exit: 3
    says: cpython-mul-slow-
  - {new: *slower, run: replay $DIR/findings, exit: 2, says: a slowdown needs}
  - {new: *slower, old: *quick, run: &timed replay $DIR/findings --max-slowdown 5, exit: 3, says: cpython-mul-slow-}
  - {new: *quick, old: *slower, run: *timed, says: passed}
  # It answers a few times, but too few to be timed.
  - {new: *slower, old: ["* | count == 5 | crash()"], run: *timed, exit: 2, says: Not checked for a slowdown}
