# What a pass means, on one build.

a right library passes:
  - new: [keep('add mul mul@fast divfloor')]
    run: stress --cases 4000 --max-limbs 4 --strict
    report: {result: passed, backends: [{checks: {zero-divisor: {failed: 0}, sequence: {failed: 0}}}]}

a hang that does not repeat is a hang:
  - before: echo "if mkdir $DIR/started; then exec $ADDER hang; else exec $ADDER right; fi" >$DIR/once.sh
    new: sh $DIR/once.sh
    run: stress --ops add --cases 121 --timeout 2
    exit: 3
    findings: [{symptom: hang}]

a deadlock on one call in 200 is a hang:
  - new: [keep('add mul'), mul | count % 200 == 199 | hang()]
    run: stress --cases 3000 --max-limbs 2 --timeout 2
    exit: 3
    findings: [{symptom: hang, operation: mul}]

a crash that does not repeat is a crash:
  - new: [keep('add'), add | count == 500 | crash()]
    run: stress --cases 800 --max-limbs 2
    exit: 3
    findings: [{symptom: crash}]

a hang on long operands is not shrunk below them:
  - new: [keep('add gcd'), "gcd | limbs(a) > 700 | hang()"]
    run: stress --cases 5000 --timeout 2
    exit: 3
    findings: [{symptom: hang, operation: gcd}]
    report: {backends: [{operations: [{operation: gcd, longest_limbs: 20000, too_few: false}]}]}
  - {new: ["gcd | limbs(a) > 700 | hang()"], run: replay $DIR/findings --timeout 2, exit: 3, says: -gcd-hang-}

a crash hides nothing behind it:
  - new: [keep('mul'), "mul | a < 0 > b | crash()", "mul | min(a, b) > WORD**8 | r + 1"]
    run: stress --cases 4000 --max-limbs 40
    exit: 3
    findings: [{symptom: crash}, {symptom: wrong}]

a hang hides nothing behind it:
  - new: [keep('mul'), "mul | a < 0 > b | hang()", "mul | min(a, b) > WORD**8 | r + 1"]
    run: stress --cases 4000 --max-limbs 40 --timeout 2
    exit: 3
    findings: [{symptom: hang}, {symptom: wrong}]

a breakdown outside the domain costs the operation nothing:
  - new: [keep('div'), div | b == 0 | hang()]
    run: stress --cases 3000 --max-limbs 2 --timeout 2 --strict
    exit: 3
    findings: [{symptom: hang, check: zero-divisor}]
    report: {backends: [{operations: [{operation: div, too_few: false}]}]}

a pause costs a call none of its cases:
  - new: [keep('add divrem'), "divrem | a > WORD**2 and first('pause') | sleep(0.6) or r"]
    run: stress --cases 2000 --max-limbs 8 --timeout 60
    report: {result: passed, cases: 2000}

slowness is no hang:
  - new: [keep('gcd'), gcd | True | sleep(limbs(a) ** 2 / 1e4) or r]
    run: stress --cases 160 --max-limbs 160 --timeout 2
    says: No new finding

long exponents and long moduli are tried:
  - new: [keep('powmod'), "powmod | min(limbs(b), limbs(c)) >= 64 | r + 1"]
    run: stress --cases 3000 --max-limbs 160
    exit: 3
    says: FINDING cpython-powmod-wrong-*at full length up to 4,096 bits
  - new: [keep('powmod'), powmod | limbs(c) > 160 | r + 1]
    run: stress --cases 3000 --max-limbs 640
    exit: 3
    says: FINDING cpython-powmod-wrong-

each declared call owes a right answer:
  - new: [keep('add mul'), mul | True | decline()]
    run: stress --cases 1000 --max-limbs 2 --junit -
    exit: 2
    says: "No right answer: mul.*type=\"incomplete\""
  - new: [keep('mul mul@fast'), mul@fast | True | decline()]
    run: stress --cases 1000 --max-limbs 2
    exit: 2
    says: "No right answer: mul as `mul@fast`.\nINCOMPLETE"

each operation that is asked for owes a right answer:
  - {new: $ADDER right, run: "stress --ops add,mul --cases 900 --max-limbs 1", exit: 2, says: "No right answer: mul.\nINCOMPLETE"}
  - {new: $ADDER right, run: "stress --ops mul,gcd --max-limbs 2 --seconds 100", exit: 2, says: nothing was tested}

each check owes a right answer:
  - new: [keep('add'), "line | '$' in request | 'unsupported'"]
    run: stress --cases 2000 --max-limbs 2
    exit: 2
    says: "No right answer: the check `sequence`"

a known fault is no right answer:
  - new: [keep('add mul'), mul | True | r + 1]
    run: stress --cases 1000 --max-limbs 2 --known cpython-mul-wrong-324ede69
    exit: 2
    says: "No right answer: mul.*1 known"

what the range rules out is not owed:
  - new: [--bits=256, --unsigned, keep('add not neg')]
    run: stress --cases 3000 --strict
    says: No new finding
  - {new: [--unsigned], run: stress --ops not --cases 10 --max-limbs 2, exit: 2, says: nothing was tested}

too few cases and a stale signature fail only a strict run:
  - {new: $ADDER right, run: stress --ops add --cases 130, says: "beyond the tiny ones): add.\nNo new"}
  - {new: $ADDER right, run: stress --ops add --cases 130 --strict, exit: 2, says: "ones): add.\nINCOMPLETE"}
  - {new: $ADDER right, run: stress --ops add --cases 900 --max-limbs 1 --known stale, says: "not seen: stale.\nNo new"}
  - {new: $ADDER right, run: stress --ops add --cases 900 --max-limbs 1 --known stale --strict, exit: 2, says: "stale.\nINCOMPLETE"}
  - {new: $ADDER right, run: stress --ops add --cases 900 --max-limbs 1 --strict, says: No new finding}

too few cases are counted by form:
  - new: [keep('mul mul@fast'), "mul@fast | not (a == 3 and 0 < b < 6) | decline()"]
    run: stress --cases 3000 --max-limbs 2 --strict
    exit: 2
    report: {backends: [{gaps: {too_few: ["mul as `mul@fast`"]}, operations: [{forms: [{form: fast, too_few: true}]}]}]}

too few cases are made up for:
  # Fair shares alone leave `powmod` with little but its tiny cases.
  - run: stress --backends schoolbook --ops add,powmod --cases 1000 --max-limbs 8 --strict
    says: No new finding in 1,000 cases

a library with one radix is still tested on it:
  - new: [keep('fromradix'), fromradix | b != 16 | decline()]
    run: stress --ops fromradix --cases 6000 --max-limbs 20 --strict
    report: {result: passed}

a library that answers nothing does not pass beside others:
  - new: &nothing ["line | count > 0 | 'unsupported'"]
    run: vectors tests/data/stress/vectors.txt
    exit: 2
    says: nothing was tested on CPython
  - new: *nothing
    run: stress --backends schoolbook --cases 3000 --max-limbs 2 --junit $DIR/report.xml
    exit: 2
    report: {result: nothing-tested, backends: [{result: passed}, {result: nothing-tested}]}
  - before: test "$(grep -c '<error message="nothing was tested"' $DIR/report.xml)" = 1
    new: *nothing
    run: stress --cases 300
    exit: 2
    says: Nothing was tested on CPython

the last exit status is judged by every command:
  - &leaky
    new: sh -c '$ADDER right; echo leaked >&2; exit 23'
    run: stress --ops add --cases 50
    exit: 3
    says: "ended badly (exit status: 23): leaked"
  - {<<: *leaky, run: replay $DIR/findings}
  - {<<: *leaky, run: vectors tests/data/stress/vectors.txt}
  - {<<: *leaky, run: verify tests/cases/d14.yaml}
  - {new: $ADDER right, run: replay $DIR/findings, says: passed}

a bad exit status is traced to its operation:
  - new: [keep('add mul lcm'), "lcm | first('leak') | r"]
    run: stress --cases 1000 --max-limbs 2
    exit: 3
    findings: [{symptom: exit, operation: lcm, repeats: true, seen: "*memory was leaked"}]

a program that outlives its input is not blamed:
  - {new: "sh -c '$ADDER right; sleep 100'", run: stress --ops add --cases 5 --timeout 2, says: no exit status was judged}

verify judges its probes and does not blame a refusal:
  - new: ["mul | first('product') | r + 1"]
    run: verify mordell
    exit: 3
    says: "the request `mul 7 5` failed: wrong: 36"
    report: {fault: {odd_ones_out: [CPython]}}
  - new: ["line | len(request) > 40 | 'unsupported'"]
    run: verify mordell
    exit: 2
    says: CPython declines
    report: {result: unsupported}

verify takes a time limit:
  - {new: $ADDER hang, run: verify tests/cases/d14.yaml --timeout 2, exit: 3, says: no answer within 2.0 s}

usage errors name their cause:
  - {run: "stress --ops mul,modexp", exit: 2, says: "no such operation; the names are add, sub"}
  - {run: stress --shard 3/2, exit: 2, says: I at most N}
  - {run: stress --shard 0/0, exit: 2, says: N from 1}
  - {run: stress --seconds 0, exit: 2, says: a positive number of seconds}
  - {run: stress --seconds nan, exit: 2, says: a positive number of seconds}
  - {run: stress --max-limbs 20001, exit: 2, says: 1..=20000}
  - {run: stress --cases 0, exit: 2, says: nothing was tested}
  - {run: stress --junit no/such/folder.xml, exit: 2, says: cannot write no/such/folder.xml}
