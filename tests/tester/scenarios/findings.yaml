# One fault is one finding, with one signature, and hides no other.

each fault is shrunk, saved, replayed and printed as a test:
  - &fault
    run: stress --cases 3000 --max-limbs 4
    exit: 3
    retest: true
    new: [keep('fromdec'), "fromdec | a[:1] == '0' and a.isdigit() and max(a) < '8' | int(a, 8)"]
    findings: [{symptom: wrong, check: spelling, request: fromdec =011}]
  - <<: *fault
    new: [keep('fromdec'), "fromdec | '_' in a | int(a.partition('_')[0])"]
    findings: [{symptom: wrong, check: spelling, request: fromdec =1_1}, {request: fromdec =1_*}]
  - <<: *fault
    new: [keep('fromdec'), "fromdec | not a.strip() | 0"]
    findings: [{check: empty-text, request: fromdec =, seen: "*leave `empty-text` out of `refuses`"}, {check: empty-text}]
  - <<: *fault
    new: [keep('div'), "div | b == 0 | 'NaN'"]
    findings: [{symptom: accepted, request: div 0 0, expected: none}]
  - <<: *fault
    new: [keep('div div@checked'), "library['checked'] = ['div@checked']"]
    retest: false
    findings: [{symptom: error, request: div@checked 0 0}]
  - <<: *fault
    new: [keep('div'), div | b == 0 | crash()]
    findings: [{symptom: crash, check: zero-divisor}]
  - <<: *fault
    new: [keep('add div'), "div | b and abs(a) > 9 * abs(b) | Stale(r)", add | type(a) is Stale | r + 1]
    findings: [{signature: cpython-div-reused-*, check: sequence, request: add $1 0}]
  - <<: *fault
    new: [keep('neg not'), "neg | a == 4 | seen.add(4) or r", not | 4 in seen | r - 1]
    retest: false
    findings: [{symptom: wrong, earlier: [neg 4], repeats: true}, {check: sequence}]
  - <<: *fault
    new: [keep('tof64'), "tof64 | 2**55 < a < 2**99 | float(a >> a.bit_length() - 54 << a.bit_length() - 54)"]
    findings: [{symptom: wrong, operation: tof64}]
  - <<: *fault
    new: [keep('divfloor divfloor@apart'), "divfloor@apart | a < 0 < b | (r[0] + 1, r[1])"]
    findings: [{request: divfloor@apart -1 1, call: apart}]

faults that begin at very different lengths are two findings:
  - &squares
    new: [&sqr keep('sqr'), &short sqr | a % WORD == WORD - 1 | r + 1, &long sqr | limbs(a) > 300 | r + 1]
    run: stress --ops sqr --cases 3000 --max-limbs 640
    exit: 3
    findings: [&stem {signature: cpython-sqr-wrong-07c6efef}, {signature: cpython-sqr-wrong-07c6efef-from-256}]
  - {<<: *squares, run: replay $DIR/findings --known cpython-sqr-wrong-07c6efef, says: -from-256, findings: null}
  - {<<: *squares, run: "replay $DIR/findings --known cpython-sqr-wrong-07c6efef,cpython-sqr-wrong-07c6efef-from-256", exit: 0, says: known, findings: null}
  - {<<: *squares, run: stress --ops sqr --cases 3000 --max-limbs 640 --seed 2 --known cpython-sqr-wrong-07c6efef}
  - {<<: *squares, run: stress --ops sqr --cases 3000 --max-limbs 640 --seed 3 --known cpython-sqr-wrong-07c6efef-from-256}
  - {<<: *squares, run: "stress --ops sqr --cases 3000 --max-limbs 640 --known cpython-sqr-wrong-07c6efef,cpython-sqr-wrong-07c6efef-from-256", exit: 0}
  # Cutting a long case down must not land it among the few lengths of the other fault.
  - {<<: *squares, new: [*sqr, sqr | 5 <= limbs(a) <= 8 | r + 1, *long]}
  - &alone {new: [*sqr, *short], run: stress --ops sqr --cases 3000 --max-limbs 640 --known cpython-sqr-wrong-07c6efef, findings: [*stem]}
  - {<<: *alone, new: [*sqr, *long]}

a fault that resists shrinking is still one finding:
  # It strikes at every length, and hardly any edit of the operands keeps it.
  - new: [keep('mul'), mul | (a + 3 * b) % 211 == 100 | r + 1]
    run: stress --ops mul --cases 30000 --max-limbs 640 --known cpython-mul-wrong-324ede69
    says: ; 1 known

a fault in hexadecimal is reported once and hides nothing:
  - new: &digits [&hex "line | op[:2] != 'to' and op != 'format' | ' '.join(word[len(word) == 85 :] for word in r.split())"]
    run: stress --cases 25000 --max-limbs 12
    exit: 3
    findings: [{symptom: round-trip}]
  - {new: *digits, run: replay $DIR/findings, exit: 3, says: -round-trip-}
  - {new: [], run: replay $DIR/findings, says: passed}
  - new: [*hex, *long]
    run: stress --ops sqr --cases 3000 --max-limbs 640
    exit: 3
    findings: [{symptom: round-trip}, *stem]

an unreadable answer that keeps coming hides no other fault:
  - new: [keep('lowbits'), "line | op == 'lowbits' and request.split()[2] == '0' | ''", lowbits | a > 2**900 | r + 1]
    run: stress --ops lowbits --cases 6000 --max-limbs 20
    exit: 3
    findings: [{symptom: garbage}, {symptom: wrong}]

a signature outlives any version and any seed:
  - &version {new: env 'GREETING=adder 1.0' $ADDER wrong, run: stress --ops add --cases 60, exit: 3, says: "FINDING adder-add-wrong-4b2f3a6e "}
  - {<<: *version, new: env 'GREETING=adder go1.26.3' $ADDER wrong}
  - {<<: *version, new: env 'GREETING=adder main' $ADDER wrong}
  - {<<: *version, new: env 'GREETING=adder abc1234' $ADDER wrong}
  - {new: env 'GREETING=adder def5678' $ADDER right, run: replay $DIR/findings, says: passed}
  - {new: $ADDER error, run: stress --ops add --cases 600 --max-limbs 1 --seed 2, exit: 3, findings: [{signature: adder-add-error-2e734ffc}]}
  - {new: $ADDER error, run: &known stress --ops add --cases 121 --known adder-add-error-2e734ffc, says: ; 1 known}
  - {new: $ADDER wrong, run: *known, exit: 3, says: "FAILED: 1 finding"}

two failed assertions are two findings, wherever their source lies:
  - new:
      - keep('mul')
      - "mul | a == 3 | crash(f'/{os.getpid()}/a.c:{os.getpid()}: f: Assertion `n > 0\\' failed.')"
      - "mul | a == 4 | crash('a.c:9: f: Assertion `carry == 0\\' failed.')"
    run: stress --cases 300 --max-limbs 1
    exit: 3
    says: "FAILED: 2 findings"

a saved finding is never replaced:
  - {new: &negative [keep('mul'), mul | a < 0 > b | r + 1], run: &products stress --cases 2000 --max-limbs 8, exit: 3, says: -324ede69.json}
  - {new: &big [keep('mul'), "mul | min(a, b) > WORD | r + 1"], run: *products, exit: 3, says: -324ede69.2.json}
  - {new: *negative, run: replay $DIR/findings, exit: 3, says: "mul(-1, -1)"}
  - {new: *big, run: replay $DIR/findings, exit: 3, says: cpython-mul-wrong-}

a subtle fault in each of the rarer operations is caught:
  - new:
      - --bits=131
      - LEAST = -(2**130)
      - "flip = lambda r: (r[0], not r[1])"
      - wadd | a + b == LEAST | flip(r)
      - wsub | b == LEAST and a < 0 | flip(r)
      - wmul | a * b == LEAST and min(abs(a), abs(b)) > 1 | flip(r)
      - wneg | a == LEAST | flip(r)
      - wpow | a % 2 == 0 and a != 0 and b >= 131 | flip(r)
      - wshl | b > 0 and a << b == -LEAST | flip(r)
      - mulwide | a == b == LEAST | -r
      - rotl | b == 128 and a > WORD | r ^ 1
      - rotr | b > 131 and a > WORD | r ^ 1
      - neg | a == -(2**63) | -r
      - abs | a == -(2**127) | -r
      - shrx | b > 64 and a % WORD == 0 and a % 2**b != 0 | flip(r)
      - not | a == WORD - 1 | 0
      - ctz | a % WORD**2 == 0 | r - 64
      - cto | a == WORD**2 - 1 | r - 1
      - popcount | a >> 64 == WORD - 1 | r - 64
      - bit | a < 0 and a % WORD == 0 and b == python_int.ctz(a) | 0
      - setbit | a < 0 and b >= 64 and a % 2**b == 0 and not c | r + 1
      - lowbits | b == 64 and a > WORD | r + WORD
      - divceil | a > b > WORD and a % b == 1 | (r[0] - 1, 1)
      - diveuclid | a < b < -WORD and a % b == 0 | (r[0] + 1, r[1])
      - divexact | b and b % WORD == 0 and abs(a) > abs(b) | r + 1
      - addmod | c > WORD and a + b == c and a > 0 < b | r + 1
      - submod | c > WORD and b - a == 1 and a > WORD | r - 1
      - oddroot | a < -WORD and b > 1 and python_int.root(-a, b) ** b == -a | r + 1
      - ilog | a > 0 and b > 1 and int(math.log(a, b)) > python_int.ilog(a, b) | r + 1
      - jacobi | a % WORD == 0 and b % 8 == 3 and b > WORD | -r
      - sqrtmod | b % 2**16 == 1 | None
      - isprime | a > 1000 and math.gcd(a, math.factorial(1000)) == pow(2, a - 1, a) == 1 | True
      - toradix | b == 32 | r.replace('0' * 12, '0' * 11, 1)
      - fromradix | b == 8 and len(a) > 21 | r and r & ~(2**63)
      - narrow | c and a == -(2 ** (b - 1)) | None
      - tobytes | a > WORD and a & (a - 1) == 0 and a.bit_length() % 8 == 0 | r[1:]
      - frombytes | a.startswith(bytes([255] * 8)) | r and abs(r)
      - toubytes | a > WORD and a % WORD == 0 | r[:-1]
      - fromubytes | a.startswith(bytes(7)) and len(a) > 8 | r and r + 1
      - tof64 | a > WORD and a & (a + 1) == 0 | r / 2
      - fromf64 | -1 < a <= -0.5 | -1
    run: stress --cases 200000
    exit: 3
    retest: true
    findings:
      - {operation: wadd}
      - {operation: wsub}
      - {operation: wmul}
      - {operation: wneg}
      - {operation: wpow}
      - {operation: wshl}
      - {operation: mulwide}
      - {operation: rotl}
      - {operation: rotr}
      - {operation: neg}
      - {operation: abs}
      - {operation: shrx}
      - {operation: not}
      - {operation: ctz}
      - {operation: cto}
      - {operation: popcount}
      - {operation: bit}
      - {operation: setbit}
      - {operation: lowbits}
      - {operation: divceil}
      - {operation: diveuclid}
      - {operation: divexact}
      - {operation: addmod}
      - {operation: submod}
      - {operation: oddroot}
      - {operation: ilog}
      - {operation: jacobi}
      - {operation: sqrtmod}
      - {operation: isprime}
      - {operation: toradix}
      - {operation: fromradix}
      - {operation: narrow}
      - {operation: tobytes}
      - {operation: frombytes}
      - {operation: toubytes}
      - {operation: fromubytes}
      - {operation: tof64}
      - {operation: fromf64}
  - {new: [--bits=256], run: replay $DIR/findings, exit: 2, says: unsupported}
