# A mistake of an adapter stops the run with its cause, and is not blamed on the library.

a spelling with one plain meaning passes:
  - {new: [&few keep('add sub mul bits'), line | count > 1 | r.upper()], run: &short stress --cases 2000 --max-limbs 4, says: &all "2,000 cases: passed"}
  - {new: [*few, "line | count > 1 | format(int(r, 16), '#x')"], run: *short, says: *all}
  - {new: [*few, "line | count > 1 | format(int(r, 16), '+x')"], run: *short, says: *all}
  - {new: [*few, "line | count == 0 | 'pellcheck/3 mylib 1.0'"], run: *short, says: "mylib 1.0: 2,000"}

a line too many:
  - &stray
    new: [*few, "print('Welcome to MyLib', flush=True)"]
    run: &patient stress --cases 2000 --max-limbs 4 --timeout 3
    exit: 2
    says: < Welcome to MyLib*lines that answer no request
  - {<<: *stray, new: [*few, 'line | count == 1 | r + "\nWarning"'], says: < Warning*lines that answer no request}
  - {<<: *stray, new: [*few, 'line | count == 700 | "[gc] 12 ms\n" + r'], says: "< [gc] 12 ms*lines that answer no request"}
  - {<<: *stray, new: [*few, 'line | count == 700 | "12\n" + r'], says: lines that answer no request}
  - {<<: *stray, new: [*few, 'line | count > 1 | r + "\n"'], says: lines that answer no request}
  - {before: '! ls $DIR/findings/*.json 2>/dev/null', new: [*few], run: *short, says: *all}

another notation:
  - {<<: *stray, new: [*few, "line | count > 1 | str(int(r, 16))"], says: it answers in decimal}
  - {<<: *stray, new: [*few, "line | op == 'bits' | str(int(r, 16))"], says: "> bits *it answers in decimal"}
  - {<<: *stray, new: [*few, "library['read'] = int"], says: it reads operands as decimal}
  - {<<: *stray, new: [*few, "line | count > 1 | hex(int(r, 16))[2:]"], says: < x*in another way}
  - {<<: *stray, new: [*few, "line | count > 1 and len(r) > 17 | r + 'L'"], says: "L\n*in another way"}
  - {before: '! ls $DIR/findings/*.json 2>/dev/null', new: [*few], run: *short, says: *all}

another word for what it lacks:
  - {<<: *stray, new: [*few, "line | op == 'mul' | 'what?'"], says: < what?*in another way}
  - {<<: *stray, new: [*few, "line | op == 'mul' | 'error unknown operation'"], says: "> mul *the word for that is `unsupported`"}
  - {<<: *stray, new: [*few, "line | op == 'mul' | None"], says: "> mul *it skips this request"}
  - {<<: *stray, new: [*few, "line | count > 1 | seen.add('held') or r"], says: "> add *does not flush"}
  - {before: '! ls $DIR/findings/*.json 2>/dev/null', new: [*few], run: *short, says: *all}

a part of the contract that it asked for and does not keep:
  - {<<: *stray, new: [keep('add'), "line | '$' in request | 'error no number'"], says: it does not take `$1`}
  - {<<: *stray, new: [keep('fromdec'), "pellcheck._READERS['t'] = str"], says: it does not decode a text}

every command stops at a stray line:
  - &banner {new: "sh -c 'echo Welcome; exec $ADDER right'", run: stress --cases 200, exit: 2, says: "> hello\n  < Welcome\n"}
  - {<<: *banner, run: verify tests/cases/d14.yaml}
  - {<<: *banner, run: vectors tests/data/stress/vectors.txt}
  - {<<: *banner, run: replay tests/data/stress/adder-finding.json}
  - {new: $ADDER stray, run: verify tests/cases/d14.yaml, exit: 2, says: no fault of its library}

a program that will not start:
  - {new: ./no-such-program, run: &start stress --timeout 0.5, exit: 2, says: No such file}
  - {new: "", run: *start, exit: 2, says: the command is empty}
  - {new: "sh -c 'unclosed", run: *start, exit: 2, says: a quote is not closed}
  - {new: "sh -c 'echo no module x >&2; exit 1'", run: stress, exit: 2, says: "(exit status: 1): no module x"}
  - {new: sleep 100, run: *start, exit: 2, says: does it flush its output}

a bad description:
  - {new: ["library['bits'] = -1"], run: stress, exit: 2, says: "`describe`: bits: invalid value: integer `-1`"}

the judge agrees with Python on every operation:
  - {new: [], run: &long stress --cases 30000 --max-limbs 40, report: &passed {result: passed}}
  - {new: [--bits=256, --unsigned], run: *long, report: *passed}
  - {new: [--bits=131], run: *long, report: *passed}
  - {new: [--bits=7], run: *long, report: *passed}
