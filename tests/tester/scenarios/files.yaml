# `replay` and `vectors`: every case and every stanza is owed.

a finding is put to its own library:
  - {new: $ADDER right, run: &sample replay tests/data/stress/adder-finding.json, says: "adder 1.0: passed"}
  - {run: *sample, exit: 2, says: "not being run; add `--external CMD`"}
  - {run: *sample, exit: 2, report: {result: incomplete}}
  # A program with the name of a built-in library is not that library.
  - before: sed 's/"adder"/"schoolbook"/' tests/data/stress/adder-finding.json >$DIR/namesake.json
    run: replay $DIR/namesake.json
    exit: 2
    says: add `--external CMD`

a library that the user names gets its own verdict:
  - run: replay tests/data/stress/adder-finding.json --backends schoolbook
    says: "schoolbook 0.1.0: passed\n  It was found on another library, adder."
  - {new: &other env 'GREETING=other 1' $ADDER wrong, run: *sample, exit: 3, says: "other 1: failed"}
  - {new: *other, run: replay tests/data/stress/num-bigint-finding.json --backends schoolbook, exit: 2, says: nothing was tested on other}

every file of a folder is replayed:
  - {new: $ADDER crash, run: stress --ops add --cases 50, exit: 3, says: out of luck}
  - before: |
      mkdir $DIR/findings/sub; mv $DIR/findings/*.json $DIR/findings/sub
      echo '{"format": "pellcheck-case/1", "request": "mul 2 3", "expected": "6", "unique": true}' | tee $DIR/findings/a.jsonl >$DIR/findings/z.jsonl
    new: $ADDER crash
    run: replay $DIR/findings
    exit: 3
    says: a.jsonl*out of luck*z.jsonl

saved cases are owed:
  - {new: [keep('add mul div')], run: stress --cases 3000 --max-limbs 4 --save-cases $DIR/cases.jsonl, says: No new finding}
  - {new: [], run: &cases replay $DIR/cases.jsonl, says: "result: passed"}
  - {new: [keep('add div')], run: *cases, exit: 2, says: "Not tested: line "}
  - {new: [keep('add div')], old: [], run: *cases, exit: 3, says: cpython-mul-lost-}
  - {new: ["div | b and abs(a) > 9 * abs(b) | Stale(r)", add | type(a) is Stale | r + 1], run: *cases, exit: 3, says: cpython-div-reused-}

a known long failure does not excuse a short one after it:
  - before: |
      for a in 1$(printf '%05000d' 0) 2; do
        echo '{"format": "pellcheck-case/1", "request": "sqr '$a'", "expected": "0", "unique": true}'
      done >$DIR/cases.jsonl
    new: [sqr | True | r + 1]
    run: replay $DIR/cases.jsonl --known cpython-sqr-wrong-07c6efef-from-256
    exit: 3
    says: sqr(2)

a request that only a form accepts is judged:
  - new: [keep('mul mul@fast'), mul | True | decline(), mul@fast | True | r + 1]
    run: replay -
    input: &product '{"format": "pellcheck-finding/1", "request": "mul 2 3"}'
    exit: 3
    says: call      fast

what a library lacks is not a pass:
  - {new: $ADDER right, run: replay -, input: *product, exit: 2, says: nothing was tested}
  - {new: $ADDER right, run: replay -, input: '{"format": "pellcheck-finding/1", "request": "add@assign 1 2"}', exit: 2, says: "adder 1.0: unsupported"}
  - {new: $ADDER right, run: replay -, input: '{"format": "pellcheck-finding/1", "protocol": 3, "request": "div 1 0"}', exit: 2, says: unsupported}

a sequence and a spelling are read:
  - run: replay -
    input: '{"format": "pellcheck-finding/1", "protocol": 3, "earlier": ["divrem 64 7"], "request": "mul $1 $2"}'
    says: divrem(100, 7), then mul($1 = 14, $2 = 2)
  - {run: replay -, input: '{"format": "pellcheck-finding/1", "protocol": 3, "request": "fromdec =%2B12"}', says: fromdec("+12")}

a wrong library is named and what it lacks is counted:
  - &stanzas
    new: $ADDER wrong
    run: vectors -
    input: "Sum = 3\nA = 1\nB = 2\n\nSum = 9\nA = 4\nB = 5\n\nProduct = 6\nA = 2\nB = 3\n"
    exit: 3
    says: "adder 1.0: 1 passed, 1 failed, 1 unsupported*line 5: Sum fails*schoolbook 0.1.0: 3 passed"
  - {<<: *stanzas, new: $ADDER right, exit: 2, says: "adder: Not tested: "}

vectors takes known signatures:
  - &sum {new: $ADDER wrong, run: vectors - --known another, input: "Sum = 9\nA = 4\nB = 5", exit: 3, says: Sum fails (adder-add-wrong-4b2f3a6e)}
  - {<<: *sum, run: &known vectors - --known adder-add-wrong-4b2f3a6e, exit: 0, says: 1 known}
  # A known fault of the library does not excuse the file.
  - {<<: *sum, run: *known, input: "Sum = a\nA = 4\nB = 5", exit: 1, says: given as 10}

a false stanza is blamed on the file:
  - {run: vectors -, input: "Quotient = -3\nRemainder = 1\nA = -7\nB = 2", exit: 1, says: "Remainder is given as 1, and is -1"}
  - {run: vectors -, input: "RShift = -4\nA = -7\nN = 1", exit: 1, says: "RShift is given as -4, and is -3"}
  - {run: vectors -, input: "GCD = 2\nA = 4\nB = 6\nLCM = 18", exit: 1, says: "LCM is given as 24, and is 12"}
  - {run: vectors -, input: "ModInv = 1\nA = 2\nM = 4", exit: 1, says: A has no inverse}
  - {run: vectors -, input: "ModInv = 0\nA = 2\nM = 9", exit: 1, says: "ModInv is given as 0, and is 5"}
  - {run: vectors tests/data/stress/no-inverse.txt, says: "schoolbook 0.1.0: 2 passed"}

several vector files give the highest exit code:
  - {run: vectors no-such-file tests/data/stress/vectors.txt, exit: 2, says: "cannot read no-such-file*schoolbook 0.1.0: 19 passed"}
