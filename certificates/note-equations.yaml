# The numbers printed in Section 3 of
#
#   Andreas Reinhart, "On counterexamples to Mordell's Pellian Equation Conjecture and the
#   AAC-Conjecture: a non-computer based approach".
#
# The numbers and their symbols are his. `pellcheck audit` recomputes every equation from them.
# Each comment gives the shape of the equations under it; docs/audit.md has the rest.
format: pellcheck-note/1
d: 39028039587479

# d ends in `tail`, and tail = quotient·4 + remainder.
class: {tail: 79, quotient: 19, remainder: 3}

# ---- Claim 1: d is prime ----

# n = quotient·prime + remainder, for p and then for q.
trial-divisions:
  p:
    n: 3617
    divisions:
      - {quotient: 1808, prime: 2, remainder: 1}
      - {quotient: 1205, prime: 3, remainder: 2}
      - {quotient: 723, prime: 5, remainder: 2}
      - {quotient: 516, prime: 7, remainder: 5}
      - {quotient: 328, prime: 11, remainder: 9}
      - {quotient: 278, prime: 13, remainder: 3}
      - {quotient: 212, prime: 17, remainder: 13}
      - {quotient: 190, prime: 19, remainder: 7}
      - {quotient: 157, prime: 23, remainder: 6}
      - {quotient: 124, prime: 29, remainder: 21}
      - {quotient: 116, prime: 31, remainder: 21}
      - {quotient: 97, prime: 37, remainder: 28}
      - {quotient: 88, prime: 41, remainder: 9}
      - {quotient: 84, prime: 43, remainder: 5}
      - {quotient: 76, prime: 47, remainder: 45}
      - {quotient: 68, prime: 53, remainder: 13}
      - {quotient: 61, prime: 59, remainder: 18}
  q:
    n: 4021
    divisions:
      - {quotient: 2010, prime: 2, remainder: 1}
      - {quotient: 1340, prime: 3, remainder: 1}
      - {quotient: 804, prime: 5, remainder: 1}
      - {quotient: 574, prime: 7, remainder: 3}
      - {quotient: 365, prime: 11, remainder: 6}
      - {quotient: 309, prime: 13, remainder: 4}
      - {quotient: 236, prime: 17, remainder: 9}
      - {quotient: 211, prime: 19, remainder: 12}
      - {quotient: 174, prime: 23, remainder: 19}
      - {quotient: 138, prime: 29, remainder: 19}
      - {quotient: 129, prime: 31, remainder: 22}
      - {quotient: 108, prime: 37, remainder: 25}
      - {quotient: 98, prime: 41, remainder: 3}
      - {quotient: 93, prime: 43, remainder: 22}
      - {quotient: 85, prime: 47, remainder: 26}
      - {quotient: 75, prime: 53, remainder: 46}
      - {quotient: 68, prime: 59, remainder: 9}
      - {quotient: 65, prime: 61, remainder: 56}

pocklington:
  # (pq)² > (below-p·below-q)² > 10^digits > d
  size: {below-p: 3000, below-q: 4000, digits: 14}
  # d = 1 + cofactor·p, and likewise for q and for pq
  cofactors: {p: 10790168534, q: 9706053118, pq: 2683454}
  # multiplier·number = quotient·d + remainder, where number is a ladder's result less one
  coprime:
    p: {multiplier: 7336389398826, number: 10285064380913, quotient: 1933359658541, remainder: -1}
    q: {multiplier: 11826010015564, number: 15901499388070, quotient: 4818363746001, remainder: 1}

# Powers of two modulo d, with the exponents d−1, (d−1)/p and (d−1)/q. Each step is two equations:
#   2·from + bit = to    and    factor·h² = quotient·d + residue.
ladders:
  full:
    exponent: 39028039587478
    binary: 1000110111111011101100011011111001011010010110
    result: 1
    steps:
      - {from: 0, bit: 1, to: 1, factor: 2, h: 1, quotient: 0, residue: 2}
      - {from: 1, bit: 0, to: 2, factor: 1, h: 2, quotient: 0, residue: 4}
      - {from: 2, bit: 0, to: 4, factor: 1, h: 4, quotient: 0, residue: 16}
      - {from: 4, bit: 0, to: 8, factor: 1, h: 16, quotient: 0, residue: 256}
      - {from: 8, bit: 1, to: 17, factor: 2, h: 256, quotient: 0, residue: 131072}
      - {from: 17, bit: 1, to: 35, factor: 2, h: 131072, quotient: 0, residue: 34359738368}
      - {from: 35, bit: 0, to: 70, factor: 1, h: 34359738368, quotient: 30249831, residue: 18934861837375}
      - {from: 70, bit: 1, to: 141, factor: 2, h: 18934861837375, quotient: 18372892750447, residue: 8878320928137}
      - {from: 141, bit: 1, to: 283, factor: 2, h: 8878320928137, quotient: 4039382112766, residue: 4872136924624}
      - {from: 283, bit: 1, to: 567, factor: 2, h: 4872136924624, quotient: 1216444303284, residue: 37954390101716}
      - {from: 567, bit: 1, to: 1135, factor: 2, h: 37954390101716, quotient: 73820552772801, residue: 14864000930633}
      - {from: 1135, bit: 1, to: 2271, factor: 2, h: 14864000930633, quotient: 11322040563715, residue: 5306939836893}
      - {from: 2271, bit: 1, to: 4543, factor: 2, h: 5306939836893, quotient: 1443250069954, residue: 7254835280932}
      - {from: 4543, bit: 0, to: 9086, factor: 1, h: 7254835280932, quotient: 1348585158511, residue: 1741096904855}
      - {from: 9086, bit: 1, to: 18173, factor: 2, h: 1741096904855, quotient: 155345667583, residue: 18644662148793}
      - {from: 18173, bit: 1, to: 36347, factor: 2, h: 18644662148793, quotient: 17814034746144, residue: 34365896782722}
      - {from: 36347, bit: 1, to: 72695, factor: 2, h: 34365896782722, quotient: 60521352041448, residue: 19084525628976}
      - {from: 72695, bit: 0, to: 145390, factor: 1, h: 19084525628976, quotient: 9332242211824, residue: 32132914656880}
      - {from: 145390, bit: 1, to: 290781, factor: 2, h: 32132914656880, quotient: 52911917444994, residue: 20520829038674}
      - {from: 290781, bit: 1, to: 581563, factor: 2, h: 20520829038674, quotient: 21579583749811, residue: 29933591140083}
      - {from: 581563, bit: 0, to: 1163126, factor: 1, h: 29933591140083, quotient: 22958362449471, residue: 9944907473280}
      - {from: 1163126, bit: 0, to: 2326252, factor: 1, h: 9944907473280, quotient: 2534105881245, residue: 7176351027045}
      - {from: 2326252, bit: 0, to: 4652504, factor: 1, h: 7176351027045, quotient: 1319564462056, residue: 17827533235201}
      - {from: 4652504, bit: 1, to: 9305009, factor: 2, h: 17827533235201, quotient: 16286800188352, residue: 30177590176194}
      - {from: 9305009, bit: 1, to: 18610019, factor: 2, h: 30177590176194, quotient: 46668341964810, residue: 29055194037282}
      - {from: 18610019, bit: 0, to: 37220038, factor: 1, h: 29055194037282, quotient: 21630712417718, residue: 35791355394602}
      - {from: 37220038, bit: 1, to: 74440077, factor: 2, h: 35791355394602, quotient: 65646193584044, residue: 32203984891732}
      - {from: 74440077, bit: 1, to: 148880155, factor: 2, h: 32203984891732, quotient: 53146233009337, residue: 18209288628225}
      - {from: 148880155, bit: 1, to: 297760311, factor: 2, h: 18209288628225, quotient: 16991793379874, residue: 22534432303604}
      - {from: 297760311, bit: 1, to: 595520623, factor: 2, h: 22534432303604, quotient: 26022349296203, residue: 5977961735395}
      - {from: 595520623, bit: 1, to: 1191041247, factor: 2, h: 5977961735395, quotient: 1831300105645, residue: 26065072393095}
      - {from: 1191041247, bit: 0, to: 2382082494, factor: 1, h: 26065072393095, quotient: 17407689600562, residue: 2873437115827}
      - {from: 2382082494, bit: 0, to: 4764164988, factor: 1, h: 2873437115827, quotient: 211556638403, residue: 25924124537892}
      - {from: 4764164988, bit: 1, to: 9528329977, factor: 2, h: 25924124537892, quotient: 34439866319688, residue: 247631620776}
      - {from: 9528329977, bit: 0, to: 19056659954, factor: 1, h: 247631620776, quotient: 1571214446, residue: 9241789320542}
      - {from: 19056659954, bit: 1, to: 38113319909, factor: 2, h: 9241789320542, quotient: 4376887527432, residue: 9150470123600}
      - {from: 38113319909, bit: 1, to: 76226639819, factor: 2, h: 9150470123600, quotient: 4290817800121, residue: 10455437635041}
      - {from: 76226639819, bit: 0, to: 152453279638, factor: 1, h: 10455437635041, quotient: 2800965082942, residue: 24962411388463}
      - {from: 152453279638, bit: 1, to: 304906559277, factor: 2, h: 24962411388463, quotient: 31932015490051, residue: 31490910333309}
      - {from: 304906559277, bit: 0, to: 609813118554, factor: 1, h: 31490910333309, quotient: 25409358094908, residue: 8143824432549}
      - {from: 609813118554, bit: 0, to: 1219626237108, factor: 1, h: 8143824432549, quotient: 1699339169714, residue: 30354920226395}
      - {from: 1219626237108, bit: 1, to: 2439252474217, factor: 2, h: 30354920226395, quotient: 47218419971389, residue: 29633566753719}
      - {from: 2439252474217, bit: 0, to: 4878504948434, factor: 1, h: 29633566753719, quotient: 22500445521451, residue: 15832914818932}
      - {from: 4878504948434, bit: 1, to: 9757009896869, factor: 2, h: 15832914818932, quotient: 12846209766784, residue: 7728534743712}
      - {from: 9757009896869, bit: 1, to: 19514019793739, factor: 2, h: 7728534743712, quotient: 3060889038553, residue: 1}
      - {from: 19514019793739, bit: 0, to: 39028039587478, factor: 1, h: 1, quotient: 0, residue: 1}
  p:
    exponent: 10790168534
    binary: 1010000011001001001110011111010110
    result: 10285064380914
    steps:
      - {from: 0, bit: 1, to: 1, factor: 2, h: 1, quotient: 0, residue: 2}
      - {from: 1, bit: 0, to: 2, factor: 1, h: 2, quotient: 0, residue: 4}
      - {from: 2, bit: 1, to: 5, factor: 2, h: 4, quotient: 0, residue: 32}
      - {from: 5, bit: 0, to: 10, factor: 1, h: 32, quotient: 0, residue: 1024}
      - {from: 10, bit: 0, to: 20, factor: 1, h: 1024, quotient: 0, residue: 1048576}
      - {from: 20, bit: 0, to: 40, factor: 1, h: 1048576, quotient: 0, residue: 1099511627776}
      - {from: 40, bit: 0, to: 80, factor: 1, h: 1099511627776, quotient: 30975827440, residue: 31390886082416}
      - {from: 80, bit: 0, to: 160, factor: 1, h: 31390886082416, quotient: 25248199485668, residue: 897251646084}
      - {from: 160, bit: 1, to: 321, factor: 2, h: 897251646084, quotient: 41255493481, residue: 23445371345713}
      - {from: 321, bit: 1, to: 643, factor: 2, h: 23445371345713, quotient: 28168744489781, residue: 6603555904639}
      - {from: 643, bit: 0, to: 1286, factor: 1, h: 6603555904639, quotient: 1117323622877, residue: 23588814563238}
      - {from: 1286, bit: 0, to: 2572, factor: 1, h: 23588814563238, quotient: 14257241162513, residue: 36673782069917}
      - {from: 2572, bit: 1, to: 5145, factor: 2, h: 36673782069917, quotient: 68923077127515, residue: 7453272389093}
      - {from: 5145, bit: 0, to: 10290, factor: 1, h: 7453272389093, quotient: 1423368170504, residue: 28404889843233}
      - {from: 10290, bit: 0, to: 20580, factor: 1, h: 28404889843233, quotient: 20673284529132, residue: 20389277954061}
      - {from: 20580, bit: 1, to: 41161, factor: 2, h: 20389277954061, quotient: 21303793881634, residue: 11174538322756}
      - {from: 41161, bit: 0, to: 82322, factor: 1, h: 11174538322756, quotient: 3199502410231, residue: 12534158337887}
      - {from: 82322, bit: 0, to: 164644, factor: 1, h: 12534158337887, quotient: 4025442397307, residue: 8237359105716}
      - {from: 164644, bit: 1, to: 329289, factor: 2, h: 8237359105716, quotient: 3477196690058, residue: 10027987161530}
      - {from: 329289, bit: 1, to: 658579, factor: 2, h: 10027987161530, quotient: 5153245080958, residue: 10764345756918}
      - {from: 658579, bit: 1, to: 1317159, factor: 2, h: 10764345756918, quotient: 5937840629415, residue: 7258376622663}
      - {from: 1317159, bit: 0, to: 2634318, factor: 1, h: 7258376622663, quotient: 1349902064087, residue: 13688184444896}
      - {from: 2634318, bit: 0, to: 5268636, factor: 1, h: 13688184444896, quotient: 4800814885347, residue: 11643098680603}
      - {from: 5268636, bit: 1, to: 10537273, factor: 2, h: 11643098680603, quotient: 6946889893478, residue: 1481444325256}
      - {from: 10537273, bit: 1, to: 21074547, factor: 2, h: 1481444325256, quotient: 112466693794, residue: 1299469525746}
      - {from: 21074547, bit: 1, to: 42149095, factor: 2, h: 1299469525746, quotient: 86533736574, residue: 22516898956086}
      - {from: 42149095, bit: 1, to: 84298191, factor: 2, h: 22516898956086, quotient: 25981870673373, residue: 12486243382125}
      - {from: 84298191, bit: 1, to: 168596383, factor: 2, h: 12486243382125, quotient: 7989449403329, residue: 36029689713659}
      - {from: 168596383, bit: 0, to: 337192766, factor: 1, h: 36029689713659, quotient: 33261689661681, residue: 18099097476082}
      - {from: 337192766, bit: 1, to: 674385533, factor: 2, h: 18099097476082, quotient: 16786768329189, residue: 8643489516917}
      - {from: 674385533, bit: 0, to: 1348771066, factor: 1, h: 8643489516917, quotient: 1914262458958, residue: 16355540998007}
      - {from: 1348771066, bit: 1, to: 2697542133, factor: 2, h: 16355540998007, quotient: 13708283796212, residue: 16782573114550}
      - {from: 2697542133, bit: 1, to: 5395084267, factor: 2, h: 16782573114550, quotient: 14433456731225, residue: 18430065073225}
      - {from: 5395084267, bit: 0, to: 10790168534, factor: 1, h: 18430065073225, quotient: 8703160655609, residue: 10285064380914}
  q:
    exponent: 9706053118
    binary: 1001000010100001101001110111111110
    result: 15901499388071
    steps:
      - {from: 0, bit: 1, to: 1, factor: 2, h: 1, quotient: 0, residue: 2}
      - {from: 1, bit: 0, to: 2, factor: 1, h: 2, quotient: 0, residue: 4}
      - {from: 2, bit: 0, to: 4, factor: 1, h: 4, quotient: 0, residue: 16}
      - {from: 4, bit: 1, to: 9, factor: 2, h: 16, quotient: 0, residue: 512}
      - {from: 9, bit: 0, to: 18, factor: 1, h: 512, quotient: 0, residue: 262144}
      - {from: 18, bit: 0, to: 36, factor: 1, h: 262144, quotient: 0, residue: 68719476736}
      - {from: 36, bit: 0, to: 72, factor: 1, h: 68719476736, quotient: 120999325, residue: 36711407762021}
      - {from: 72, bit: 0, to: 144, factor: 1, h: 36711407762021, quotient: 34532286892056, residue: 31998527837617}
      - {from: 144, bit: 1, to: 289, factor: 2, h: 31998527837617, quotient: 52470264691605, residue: 38620486063583}
      - {from: 289, bit: 0, to: 578, factor: 1, h: 38620486063583, quotient: 38217188450990, residue: 25764109643679}
      - {from: 578, bit: 1, to: 1157, factor: 2, h: 25764109643679, quotient: 34016022979769, residue: 6589566597731}
      - {from: 1157, bit: 0, to: 2314, factor: 1, h: 6589566597731, quotient: 1112594647461, residue: 6956899607542}
      - {from: 2314, bit: 0, to: 4628, factor: 1, h: 6956899607542, quotient: 1240094369611, residue: 30110629581095}
      - {from: 4628, bit: 0, to: 9256, factor: 1, h: 30110629581095, quotient: 23230734194007, residue: 5999347360672}
      - {from: 9256, bit: 0, to: 18512, factor: 1, h: 5999347360672, quotient: 922213084091, residue: 7444474594995}
      - {from: 18512, bit: 1, to: 37025, factor: 2, h: 7444474594995, quotient: 2840019769443, residue: 7552148495853}
      - {from: 37025, bit: 1, to: 74051, factor: 2, h: 7552148495853, quotient: 2922767707846, residue: 10516484734984}
      - {from: 74051, bit: 0, to: 148102, factor: 1, h: 10516484734984, quotient: 2833769063220, residue: 28051642057876}
      - {from: 148102, bit: 1, to: 296205, factor: 2, h: 28051642057876, quotient: 40324578454903, residue: 38284942303215}
      - {from: 296205, bit: 0, to: 592410, factor: 1, h: 38284942303215, quotient: 37555993656179, residue: 37268879953484}
      - {from: 592410, bit: 0, to: 1184820, factor: 1, h: 37268879953484, quotient: 35589013121550, residue: 38577918665806}
      - {from: 1184820, bit: 1, to: 2369641, factor: 2, h: 38577918665806, quotient: 76265978220592, residue: 10176084091704}
      - {from: 2369641, bit: 1, to: 4739283, factor: 2, h: 10176084091704, quotient: 5306578989668, residue: 15426040080260}
      - {from: 4739283, bit: 1, to: 9478567, factor: 2, h: 15426040080260, quotient: 12194448661681, residue: 9515608643001}
      - {from: 9478567, bit: 0, to: 18957134, factor: 1, h: 9515608643001, quotient: 2320044993389, residue: 36985824109670}
      - {from: 18957134, bit: 1, to: 37914269, factor: 2, h: 36985824109670, quotient: 70100942785264, residue: 9512534908344}
      - {from: 37914269, bit: 1, to: 75828539, factor: 2, h: 9512534908344, quotient: 4637092784516, residue: 22708882969508}
      - {from: 75828539, bit: 1, to: 151657079, factor: 2, h: 22708882969508, quotient: 26426813704896, residue: 7292632926944}
      - {from: 151657079, bit: 1, to: 303314159, factor: 2, h: 7292632926944, quotient: 2725348009752, residue: 37465133263064}
      - {from: 303314159, bit: 1, to: 606628319, factor: 2, h: 37465133263064, quotient: 71929629325755, residue: 32577343114547}
      - {from: 606628319, bit: 1, to: 1213256639, factor: 2, h: 32577343114547, quotient: 54385682479598, residue: 31854972276976}
      - {from: 1213256639, bit: 1, to: 2426513279, factor: 2, h: 31854972276976, quotient: 52000524212466, residue: 35754130095938}
      - {from: 2426513279, bit: 1, to: 4853026559, factor: 2, h: 35754130095938, quotient: 65509712116177, residue: 10262965651905}
      - {from: 4853026559, bit: 0, to: 9706053118, factor: 1, h: 10262965651905, quotient: 2698789513526, residue: 15901499388071}

# ---- The table ----

# η = z/n, where z = ∏ (a + √d)^b over `elements` and n = ∏ c^d over `primes`.
# Below, a5 is the `a` of row 5, and so on.
elements:
  - {i: 1, a: -3033477, b: 3410579}
  - {i: 2, a: -2271496, b: 3206358}
  - {i: 3, a: -1787484, b: 82862}
  - {i: 4, a: -1758518, b: 4049619}
  - {i: 5, a: -1699348, b: 2129966}
  - {i: 6, a: -1427442, b: 8014362}
  - {i: 7, a: -832653, b: 717212}
  - {i: 8, a: -748505, b: 9346906}
  - {i: 9, a: -674823, b: 15717595}
  - {i: 10, a: -554788, b: 3962534}
  - {i: 11, a: -521509, b: 17200418}
  - {i: 12, a: -482142, b: 13587629}
  - {i: 13, a: -445057, b: 8567013}
  - {i: 14, a: -425248, b: 2262519}
  - {i: 15, a: -322867, b: 3536609}
  - {i: 16, a: -280973, b: 3410579}
  - {i: 17, a: -252892, b: 4558274}
  - {i: 18, a: -226498, b: 2007139}
  - {i: 19, a: -215202, b: 3644517}
  - {i: 20, a: -207973, b: 4049619}
  - {i: 21, a: -206198, b: 5460335}
  - {i: 22, a: -193242, b: 2284255}
  - {i: 23, a: -126128, b: 8014362}
  - {i: 24, a: -121640, b: 5480460}
  - {i: 25, a: -54422, b: 13915416}
  - {i: 26, a: -48408, b: 8365791}
  - {i: 27, a: -40763, b: 864323}
  - {i: 28, a: -34641, b: 7529543}
  - {i: 29, a: -22980, b: 14887445}
  - {i: 30, a: 3843, b: 1909615}
  - {i: 31, a: 29419, b: 6660471}
  - {i: 32, a: 37368, b: 3205421}
  - {i: 33, a: 38302, b: 2075306}
  - {i: 34, a: 80167, b: 4486315}
  - {i: 35, a: 83134, b: 7103618}
  - {i: 36, a: 102633, b: 6324658}
  - {i: 37, a: 115435, b: 9578599}
  - {i: 38, a: 116792, b: 11851993}
  - {i: 39, a: 156001, b: 4568510}
  - {i: 40, a: 197807, b: 3013477}
  - {i: 41, a: 211873, b: 4414221}
  - {i: 42, a: 219482, b: 1158859}
  - {i: 43, a: 229892, b: 6177547}
  - {i: 44, a: 264088, b: 6019577}
  - {i: 45, a: 269512, b: 147111}
  - {i: 46, a: 315998, b: 4315464}
  - {i: 47, a: 339243, b: 1212808}
  - {i: 48, a: 471496, b: 2548}
  - {i: 49, a: 499231, b: 1109106}
  - {i: 50, a: 596696, b: 1909615}
  - {i: 51, a: 1124049, b: 5020616}
  - {i: 52, a: 1154432, b: 1909615}
  - {i: 53, a: 1214853, b: 23621570}
  - {i: 54, a: 1403789, b: 16545406}
  - {i: 55, a: 1947578, b: 5128375}
  - {i: 56, a: 1991126, b: 10145918}
  - {i: 57, a: 2126573, b: 6589566}

# c·f + e² is the d at the top of this file. Pj is the ideal (c, e + √d), and P'j its conjugate.
primes:
  - {j: 1, c: 2, d: 84702667, e: 1, f: 19514019793739}
  - {j: 2, c: 5, d: 146634276, e: 2, f: 7805607917495}
  - {j: 3, c: 23, d: 112959051, e: 7, f: 1696871286410}
  - {j: 4, c: 29, d: 57435327, e: 14, f: 1345794468527}
  - {j: 5, c: 37, d: 54701496, e: 5, f: 1054811880742}
  - {j: 6, c: 47, d: 60589478, e: 3, f: 830383821010}
  - {j: 7, c: 53, d: 37470722, e: 22, f: 736378105415}
  - {j: 8, c: 61, d: 9465381, e: 6, f: 639803927663}
  - {j: 9, c: 79, d: 40989357, e: 9, f: 494025817562}
  - {j: 10, c: 83, d: 26886549, e: 11, f: 470217344426}
  - {j: 11, c: 89, d: 16628268, e: 8, f: 438517298735}
  - {j: 12, c: 97, d: 33227623, e: 5, f: 402350923582}
  - {j: 13, c: 107, d: 27266087, e: 25, f: 364748033522}
  - {j: 14, c: 109, d: 16545406, e: 22, f: 358055409055}
  - {j: 15, c: 113, d: 31075882, e: 50, f: 345380881283}
  - {j: 16, c: 137, d: 14887445, e: 36, f: 284876201359}
  - {j: 17, c: 139, d: 18716004, e: 49, f: 280777263202}
  - {j: 18, c: 157, d: 18190318, e: 57, f: 248586239390}
  - {j: 19, c: 163, d: 23253236, e: 3, f: 239435825690}
  - {j: 20, c: 167, d: 4568510, e: 23, f: 233700835850}
  - {j: 21, c: 179, d: 16995512, e: 63, f: 218033740690}
  - {j: 22, c: 193, d: 16028724, e: 94, f: 202217821651}
  - {j: 23, c: 199, d: 21271274, e: 15, f: 196120801946}
  - {j: 24, c: 223, d: 1909615, e: 52, f: 175013630425}
  - {j: 25, c: 227, d: 19110033, e: 90, f: 171929689777}
  - {j: 26, c: 229, d: 9530079, e: 41, f: 170428120462}
  - {j: 27, c: 239, d: 4315464, e: 40, f: 163297236761}
  - {j: 28, c: 263, d: 13737288, e: 63, f: 148395587770}
  - {j: 29, c: 269, d: 6324658, e: 125, f: 145085648966}
  - {j: 30, c: 271, d: 16934137, e: 49, f: 144014906218}
  - {j: 31, c: 277, d: 5275486, e: 9, f: 140895449774}
  - {j: 32, c: 283, d: 6324658, e: 96, f: 137908267061}
  - {j: 33, c: 307, d: 8891039, e: 68, f: 127127164765}
  - {j: 34, c: 311, d: 8094883, e: 49, f: 125492088698}
  - {j: 35, c: 337, d: 8014362, e: 90, f: 115810206467}
  - {j: 36, c: 349, d: 21686733, e: 103, f: 111828193630}
  - {j: 37, c: 353, d: 17200418, e: 128, f: 110561018615}
  - {j: 38, c: 359, d: 6177547, e: 132, f: 108713202145}
  - {j: 39, c: 383, d: 35556425, e: 23, f: 101900886650}
  - {j: 40, c: 409, d: 11851993, e: 182, f: 95423079595}
  - {j: 41, c: 421, d: 4049619, e: 1, f: 92703181918}
  - {j: 42, c: 433, d: 1909615, e: 54, f: 90134040611}
  - {j: 43, c: 439, d: 3410579, e: 13, f: 88902140290}
  - {j: 44, c: 443, d: 13587629, e: 158, f: 88099412105}
  - {j: 45, c: 449, d: 5020616, e: 202, f: 86922137075}
  - {j: 46, c: 467, d: 20082812, e: 8, f: 83571819245}
  - {j: 47, c: 557, d: 26469383, e: 149, f: 70068293654}
  - {j: 48, c: 563, d: 15717595, e: 214, f: 69321562241}
  - {j: 49, c: 569, d: 5278544, e: 205, f: 68590579166}
  - {j: 50, c: 593, d: 6589566, e: 75, f: 65814569278}
  - {j: 51, c: 601, d: 4414221, e: 280, f: 64938501679}
  - {j: 52, c: 631, d: 13309440, e: 139, f: 61851092818}
  - {j: 53, c: 641, d: 17283280, e: 265, f: 60886177094}
  - {j: 54, c: 647, d: 13915416, e: 74, f: 60321544949}
  - {j: 55, c: 683, d: 11066152, e: 192, f: 57142078405}
  - {j: 56, c: 691, d: 9578599, e: 38, f: 56480520385}

# ---- Claim 2: η is a unit ----

# Powers of the ideals. For a modulus cj^l, two equations:
#   d = k·modulus + root²    and    root = m·cj + ej.
part-a:
  - {modulus: c2^2, k: 1561121583499, root: 2, m: 0}
  - {modulus: c2^3, k: 312224316694, root: 27, m: 5}
  - {modulus: c2^5, k: 12488972039, root: 1402, m: 280}
  - {modulus: c3^2, k: 73777012451, root: 30, m: 1}
  - {modulus: c4^2, k: 46406705350, root: 623, m: 21}
  - {modulus: c6^2, k: 17667740470, root: 943, m: 20}
  - {modulus: c7^2, k: 13893926015, root: 1188, m: 22}
  - {modulus: c10^2, k: 5665268302, root: 2501, m: 30}
  - {modulus: c15^2, k: 3056458675, root: 10898, m: 96}
  - {modulus: c20^2, k: 1399382135, root: 25908, m: 155}
  - {modulus: c21^2, k: 1218065438, root: 2211, m: 12}
  - {modulus: c22^2, k: 1047746695, root: 22868, m: 118}
  - {modulus: c36^2, k: 320417518, root: 29419, m: 84}
  - {modulus: c47^2, k: 125690710, root: 180617, m: 324}

# ai = quotient·modulus + rest. The note prints the last equation for a31 without its zero term.
part-b:
  - i: 1
    equations:
      - {quotient: -1516739, modulus: c1, rest: e1}
      - {quotient: -121339, modulus: c2^2, rest: -2}
      - {quotient: -131890, modulus: c3, rest: -e3}
      - {quotient: -81986, modulus: c5, rest: e5}
      - {quotient: -64542, modulus: c6, rest: -e6}
      - {quotient: -57235, modulus: c7, rest: -e7}
      - {quotient: -6910, modulus: c43, rest: e43}
      - {quotient: -4732, modulus: c53, rest: -e53}
  - i: 2
    equations:
      - {quotient: -4294, modulus: c3^2, rest: 30}
      - {quotient: -42858, modulus: c7, rest: -e7}
      - {quotient: -28753, modulus: c9, rest: -e9}
      - {quotient: -16580, modulus: c16, rest: -e16}
      - {quotient: -9504, modulus: c27, rest: -e27}
      - {quotient: -4864, modulus: c46, rest: -e46}
  - i: 3
    equations:
      - {quotient: -77717, modulus: c3, rest: e3}
      - {quotient: -20084, modulus: c11, rest: -e11}
      - {quotient: -15818, modulus: c15, rest: -e15}
      - {quotient: -4667, modulus: c39, rest: -e39}
      - {quotient: -2833, modulus: c52, rest: e52}
      - {quotient: -2789, modulus: c53, rest: e53}
  - i: 4
    equations:
      - {quotient: -351704, modulus: c2, rest: e2}
      - {quotient: -76457, modulus: c3, rest: -e3}
      - {quotient: -33180, modulus: c7, rest: e7}
      - {quotient: -18129, modulus: c12, rest: -e12}
      - {quotient: -4982, modulus: c37, rest: e37}
      - {quotient: -4300, modulus: c40, rest: e40}
      - {quotient: -4177, modulus: c41, rest: -e41}
  - i: 5
    equations:
      - {quotient: -13595, modulus: c2^3, rest: 27}
      - {quotient: -73885, modulus: c3, rest: e3}
      - {quotient: -17519, modulus: c12, rest: -e12}
      - {quotient: -4437, modulus: c39, rest: e39}
      - {quotient: -3018, modulus: c48, rest: -e48}
      - {quotient: -2828, modulus: c51, rest: e51}
  - i: 6
    equations:
      - {quotient: -285488, modulus: c2, rest: -e2}
      - {quotient: -62063, modulus: c3, rest: e3}
      - {quotient: -18069, modulus: c9, rest: e9}
      - {quotient: -13096, modulus: c14, rest: e14}
      - {quotient: -7173, modulus: c23, rest: -e23}
      - {quotient: -4236, modulus: c35, rest: e35}
      - {quotient: -2563, modulus: c47, rest: e47}
  - i: 7
    equations:
      - {quotient: -416327, modulus: c1, rest: e1}
      - {quotient: -166531, modulus: c2, rest: e2}
      - {quotient: -36202, modulus: c3, rest: -e3}
      - {quotient: -22504, modulus: c5, rest: -e5}
      - {quotient: -8584, modulus: c12, rest: -e12}
      - {quotient: -3006, modulus: c31, rest: e31}
      - {quotient: -2319, modulus: c38, rest: -e38}
      - {quotient: -1783, modulus: c46, rest: e46}
  - i: 8
    equations:
      - {quotient: -374253, modulus: c1, rest: e1}
      - {quotient: -1415, modulus: c3^2, rest: 30}
      - {quotient: -25811, modulus: c4, rest: e4}
      - {quotient: -20230, modulus: c5, rest: e5}
      - {quotient: -9018, modulus: c10, rest: -e10}
      - {quotient: -1186, modulus: c52, rest: -e52}
      - {quotient: -1157, modulus: c54, rest: e54}
  - i: 9
    equations:
      - {quotient: -337412, modulus: c1, rest: e1}
      - {quotient: -26993, modulus: c2^2, rest: 2}
      - {quotient: -14358, modulus: c6, rest: e6}
      - {quotient: -4140, modulus: c19, rest: -e19}
      - {quotient: -1762, modulus: c39, rest: e39}
      - {quotient: -1445, modulus: c46, rest: -e46}
      - {quotient: -1199, modulus: c48, rest: e48}
  - i: 10
    equations:
      - {quotient: -110958, modulus: c2, rest: e2}
      - {quotient: -5090, modulus: c14, rest: e14}
      - {quotient: -1572, modulus: c37, rest: e37}
      - {quotient: -1188, modulus: c46, rest: e46}
      - {quotient: -879, modulus: c52, rest: -e52}
      - {quotient: -812, modulus: c55, rest: -e55}
  - i: 11
    equations:
      - {quotient: -260755, modulus: c1, rest: e1}
      - {quotient: -22674, modulus: c3, rest: -e3}
      - {quotient: -11096, modulus: c6, rest: e6}
      - {quotient: -2297, modulus: c25, rest: -e25}
      - {quotient: -1494, modulus: c36, rest: -e36}
      - {quotient: -1477, modulus: c37, rest: -e37}
      - {quotient: -814, modulus: c53, rest: e53}
  - i: 12
    equations:
      - {quotient: -96428, modulus: c2, rest: -e2}
      - {quotient: -20963, modulus: c3, rest: e3}
      - {quotient: -13031, modulus: c5, rest: e5}
      - {quotient: -3469, modulus: c17, rest: e17}
      - {quotient: -1833, modulus: c28, rest: -e28}
      - {quotient: -1088, modulus: c44, rest: -e44}
      - {quotient: -856, modulus: c48, rest: -e48}
  - i: 13
    equations:
      - {quotient: -222529, modulus: c1, rest: e1}
      - {quotient: -89011, modulus: c2, rest: -e2}
      - {quotient: -19350, modulus: c3, rest: -e3}
      - {quotient: -5362, modulus: c10, rest: -e10}
      - {quotient: -3939, modulus: c15, rest: e15}
      - {quotient: -2486, modulus: c21, rest: -e21}
      - {quotient: -1961, modulus: c25, rest: e25}
      - {quotient: -1005, modulus: c44, rest: e44}
  - i: 14
    equations:
      - {quotient: -17010, modulus: c2^2, rest: 2}
      - {quotient: -5383, modulus: c9, rest: e9}
      - {quotient: -2137, modulus: c23, rest: e23}
      - {quotient: -1569, modulus: c30, rest: -e30}
      - {quotient: -747, modulus: c49, rest: -e49}
      - {quotient: -663, modulus: c53, rest: -e53}
  - i: 15
    equations:
      - {quotient: -161434, modulus: c1, rest: e1}
      - {quotient: -64573, modulus: c2, rest: -e2}
      - {quotient: -14038, modulus: c3, rest: e3}
      - {quotient: -8726, modulus: c5, rest: -e5}
      - {quotient: -5293, modulus: c8, rest: e8}
      - {quotient: -1038, modulus: c34, rest: -e34}
      - {quotient: -915, modulus: c37, rest: e37}
      - {quotient: -473, modulus: c55, rest: e55}
  - i: 16
    equations:
      - {quotient: -140487, modulus: c1, rest: e1}
      - {quotient: -2248, modulus: c2^3, rest: 27}
      - {quotient: -7594, modulus: c5, rest: e5}
      - {quotient: -1790, modulus: c18, rest: e18}
      - {quotient: -1412, modulus: c23, rest: e23}
      - {quotient: -915, modulus: c33, rest: -e33}
      - {quotient: -640, modulus: c43, rest: -e43}
  - i: 17
    equations:
      - {quotient: -50578, modulus: c2, rest: -e2}
      - {quotient: -478, modulus: c3^2, rest: -30}
      - {quotient: -933, modulus: c30, rest: -e30}
      - {quotient: -913, modulus: c31, rest: e31}
      - {quotient: -813, modulus: c34, rest: -e34}
      - {quotient: -401, modulus: c52, rest: e52}
  - i: 18
    equations:
      - {quotient: -9060, modulus: c2^2, rest: 2}
      - {quotient: -7, modulus: c21^2, rest: -2211}
      - {quotient: -738, modulus: c33, rest: e33}
      - {quotient: -642, modulus: c37, rest: e37}
      - {quotient: -504, modulus: c45, rest: -e45}
  - i: 19
    equations:
      - {quotient: -8608, modulus: c2^2, rest: -2}
      - {quotient: -4060, modulus: c7, rest: -e7}
      - {quotient: -3528, modulus: c8, rest: e8}
      - {quotient: -2011, modulus: c13, rest: -e13}
      - {quotient: -16, modulus: c15^2, rest: -10898}
      - {quotient: -610, modulus: c37, rest: e37}
  - i: 20
    equations:
      - {quotient: -103987, modulus: c1, rest: e1}
      - {quotient: -67, modulus: c2^5, rest: 1402}
      - {quotient: -9042, modulus: c3, rest: -e3}
      - {quotient: -7171, modulus: c4, rest: -e4}
      - {quotient: -2144, modulus: c12, rest: -e12}
      - {quotient: -908, modulus: c26, rest: -e26}
      - {quotient: -494, modulus: c41, rest: e41}
  - i: 21
    equations:
      - {quotient: -8248, modulus: c2^2, rest: 2}
      - {quotient: -1313, modulus: c18, rest: -e18}
      - {quotient: -1265, modulus: c19, rest: -e19}
      - {quotient: -767, modulus: c29, rest: e29}
      - {quotient: -574, modulus: c38, rest: -e38}
      - {quotient: -327, modulus: c52, rest: e52}
  - i: 22
    equations:
      - {quotient: -38648, modulus: c2, rest: -e2}
      - {quotient: -6664, modulus: c4, rest: e4}
      - {quotient: -3168, modulus: c8, rest: e8}
      - {quotient: -6, modulus: c20^2, rest: -25908}
      - {quotient: -735, modulus: c28, rest: e28}
      - {quotient: -322, modulus: c51, rest: e51}
  - i: 23
    equations:
      - {quotient: -25226, modulus: c2, rest: e2}
      - {quotient: -3409, modulus: c5, rest: e5}
      - {quotient: -1179, modulus: c13, rest: e13}
      - {quotient: -803, modulus: c18, rest: -e18}
      - {quotient: -4, modulus: c22^2, rest: 22868}
      - {quotient: -374, modulus: c35, rest: -e35}
  - i: 24
    equations:
      - {quotient: -230, modulus: c3^2, rest: 30}
      - {quotient: -4194, modulus: c4, rest: -e4}
      - {quotient: -1994, modulus: c8, rest: -e8}
      - {quotient: -531, modulus: c26, rest: -e26}
      - {quotient: -396, modulus: c33, rest: -e33}
      - {quotient: -205, modulus: c50, rest: -e50}
  - i: 25
    equations:
      - {quotient: -10884, modulus: c2, rest: -e2}
      - {quotient: -1471, modulus: c5, rest: e5}
      - {quotient: -689, modulus: c9, rest: e9}
      - {quotient: -561, modulus: c12, rest: -e12}
      - {quotient: -347, modulus: c18, rest: e18}
      - {quotient: -201, modulus: c30, rest: e30}
      - {quotient: -84, modulus: c54, rest: -e54}
  - i: 26
    equations:
      - {quotient: -9682, modulus: c2, rest: e2}
      - {quotient: -2105, modulus: c3, rest: e3}
      - {quotient: -544, modulus: c11, rest: e11}
      - {quotient: -499, modulus: c12, rest: -e12}
      - {quotient: -297, modulus: c19, rest: e19}
      - {quotient: -139, modulus: c36, rest: e36}
      - {quotient: -70, modulus: c56, rest: -e56}
  - i: 27
    equations:
      - {quotient: -20382, modulus: c1, rest: e1}
      - {quotient: -8153, modulus: c2, rest: e2}
      - {quotient: -77, modulus: c3^2, rest: -30}
      - {quotient: -260, modulus: c18, rest: e18}
      - {quotient: -152, modulus: c29, rest: e29}
      - {quotient: -133, modulus: c33, rest: e33}
      - {quotient: -72, modulus: c49, rest: e49}
  - i: 28
    equations:
      - {quotient: -17321, modulus: c1, rest: e1}
      - {quotient: -1195, modulus: c4, rest: e4}
      - {quotient: -307, modulus: c15, rest: e15}
      - {quotient: -179, modulus: c22, rest: -e22}
      - {quotient: -174, modulus: c23, rest: -e23}
      - {quotient: -153, modulus: c25, rest: e25}
      - {quotient: -51, modulus: c55, rest: e55}
  - i: 29
    equations:
      - {quotient: -489, modulus: c6, rest: e6}
      - {quotient: -434, modulus: c7, rest: e7}
      - {quotient: -291, modulus: c9, rest: e9}
      - {quotient: -277, modulus: c10, rest: e10}
      - {quotient: -215, modulus: c13, rest: e13}
      - {quotient: -168, modulus: c16, rest: e16}
      - {quotient: -141, modulus: c19, rest: e19}
  - i: 30
    equations:
      - {quotient: 1921, modulus: c1, rest: e1}
      - {quotient: 769, modulus: c2, rest: -e2}
      - {quotient: 133, modulus: c4, rest: -e4}
      - {quotient: 104, modulus: c5, rest: -e5}
      - {quotient: 28, modulus: c17, rest: -e17}
      - {quotient: 17, modulus: c24, rest: e24}
      - {quotient: 14, modulus: c30, rest: e30}
      - {quotient: 9, modulus: c42, rest: -e42}
  - i: 31
    equations:
      - {quotient: 14709, modulus: c1, rest: e1}
      - {quotient: 626, modulus: c6, rest: -e6}
      - {quotient: 215, modulus: c16, rest: -e16}
      - {quotient: 212, modulus: c17, rest: -e17}
      - {quotient: 164, modulus: c21, rest: e21}
      - {quotient: 0, modulus: c36^2, rest: 29419}
  - i: 32
    equations:
      - {quotient: 7474, modulus: c2, rest: -e2}
      - {quotient: 1625, modulus: c3, rest: -e3}
      - {quotient: 795, modulus: c6, rest: e6}
      - {quotient: 349, modulus: c13, rest: e13}
      - {quotient: 163, modulus: c26, rest: e26}
      - {quotient: 80, modulus: c46, rest: e46}
      - {quotient: 59, modulus: c52, rest: e52}
  - i: 33
    equations:
      - {quotient: 1532, modulus: c2^2, rest: 2}
      - {quotient: 1665, modulus: c3, rest: e3}
      - {quotient: 815, modulus: c6, rest: -e6}
      - {quotient: 628, modulus: c8, rest: -e8}
      - {quotient: 235, modulus: c19, rest: -e19}
      - {quotient: 123, modulus: c34, rest: e34}
      - {quotient: 82, modulus: c46, rest: e46}
  - i: 34
    equations:
      - {quotient: 40083, modulus: c1, rest: e1}
      - {quotient: 16033, modulus: c2, rest: e2}
      - {quotient: 1513, modulus: c7, rest: -e7}
      - {quotient: 12, modulus: c10^2, rest: -2501}
      - {quotient: 709, modulus: c15, rest: e15}
      - {quotient: 296, modulus: c30, rest: -e30}
      - {quotient: 230, modulus: c36, rest: -e36}
  - i: 35
    equations:
      - {quotient: 2247, modulus: c5, rest: -e5}
      - {quotient: 934, modulus: c11, rest: e11}
      - {quotient: 857, modulus: c12, rest: e12}
      - {quotient: 217, modulus: c39, rest: e39}
      - {quotient: 178, modulus: c46, rest: e46}
      - {quotient: 122, modulus: c55, rest: -e55}
  - i: 36
    equations:
      - {quotient: 51316, modulus: c1, rest: e1}
      - {quotient: 20527, modulus: c2, rest: -e2}
      - {quotient: 4462, modulus: c3, rest: e3}
      - {quotient: 2774, modulus: c5, rest: -e5}
      - {quotient: 448, modulus: c26, rest: e26}
      - {quotient: 390, modulus: c28, rest: e28}
      - {quotient: 382, modulus: c29, rest: -e29}
      - {quotient: 363, modulus: c32, rest: -e32}
  - i: 37
    equations:
      - {quotient: 57717, modulus: c1, rest: e1}
      - {quotient: 138, modulus: c4^2, rest: -623}
      - {quotient: 3120, modulus: c5, rest: -e5}
      - {quotient: 2456, modulus: c6, rest: e6}
      - {quotient: 1190, modulus: c12, rest: e12}
      - {quotient: 580, modulus: c23, rest: e23}
      - {quotient: 167, modulus: c56, rest: e56}
  - i: 38
    equations:
      - {quotient: 23358, modulus: c2, rest: e2}
      - {quotient: 2485, modulus: c6, rest: -e6}
      - {quotient: 1407, modulus: c10, rest: e10}
      - {quotient: 10, modulus: c15^2, rest: -10898}
      - {quotient: 305, modulus: c39, rest: -e39}
      - {quotient: 286, modulus: c40, rest: -e40}
  - i: 39
    equations:
      - {quotient: 78000, modulus: c1, rest: e1}
      - {quotient: 2943, modulus: c7, rest: e7}
      - {quotient: 1431, modulus: c14, rest: e14}
      - {quotient: 994, modulus: c18, rest: -e18}
      - {quotient: 934, modulus: c20, rest: e20}
      - {quotient: 784, modulus: c23, rest: -e23}
      - {quotient: 241, modulus: c54, rest: e54}
  - i: 40
    equations:
      - {quotient: 98903, modulus: c1, rest: e1}
      - {quotient: 39561, modulus: c2, rest: e2}
      - {quotient: 8600, modulus: c3, rest: e3}
      - {quotient: 5346, modulus: c5, rest: e5}
      - {quotient: 2504, modulus: c9, rest: -e9}
      - {quotient: 871, modulus: c25, rest: e25}
      - {quotient: 441, modulus: c45, rest: -e45}
      - {quotient: 348, modulus: c49, rest: -e49}
  - i: 41
    equations:
      - {quotient: 105936, modulus: c1, rest: e1}
      - {quotient: 8475, modulus: c2^2, rest: -2}
      - {quotient: 4508, modulus: c6, rest: -e6}
      - {quotient: 1184, modulus: c21, rest: -e21}
      - {quotient: 782, modulus: c30, rest: -e30}
      - {quotient: 372, modulus: c49, rest: e49}
      - {quotient: 353, modulus: c51, rest: -e51}
  - i: 42
    equations:
      - {quotient: 43896, modulus: c2, rest: e2}
      - {quotient: 9543, modulus: c3, rest: -e3}
      - {quotient: 2466, modulus: c11, rest: e11}
      - {quotient: 2051, modulus: c13, rest: e13}
      - {quotient: 1103, modulus: c23, rest: -e23}
      - {quotient: 573, modulus: c39, rest: e39}
      - {quotient: 470, modulus: c46, rest: -e46}
  - i: 43
    equations:
      - {quotient: 45978, modulus: c2, rest: e2}
      - {quotient: 9995, modulus: c3, rest: e3}
      - {quotient: 4338, modulus: c7, rest: -e7}
      - {quotient: 2034, modulus: c15, rest: e15}
      - {quotient: 812, modulus: c32, rest: e32}
      - {quotient: 640, modulus: c38, rest: e38}
      - {quotient: 413, modulus: c47, rest: -e47}
  - i: 44
    equations:
      - {quotient: 52818, modulus: c2, rest: -e2}
      - {quotient: 9106, modulus: c4, rest: e4}
      - {quotient: 3343, modulus: c9, rest: -e9}
      - {quotient: 1475, modulus: c21, rest: e21}
      - {quotient: 1327, modulus: c23, rest: e23}
      - {quotient: 860, modulus: c33, rest: e33}
      - {quotient: 849, modulus: c34, rest: e34}
  - i: 45
    equations:
      - {quotient: 53902, modulus: c2, rest: e2}
      - {quotient: 9294, modulus: c4, rest: -e4}
      - {quotient: 3247, modulus: c10, rest: e10}
      - {quotient: 1717, modulus: c18, rest: -e18}
      - {quotient: 1025, modulus: c28, rest: -e28}
      - {quotient: 973, modulus: c31, rest: -e31}
      - {quotient: 952, modulus: c32, rest: e32}
  - i: 46
    equations:
      - {quotient: 12640, modulus: c2^2, rest: -2}
      - {quotient: 375, modulus: c4^2, rest: 623}
      - {quotient: 2796, modulus: c15, rest: e15}
      - {quotient: 1765, modulus: c21, rest: e21}
      - {quotient: 1322, modulus: c27, rest: e27}
      - {quotient: 825, modulus: c39, rest: e39}
  - i: 47
    equations:
      - {quotient: 169621, modulus: c1, rest: e1}
      - {quotient: 67849, modulus: c2, rest: -e2}
      - {quotient: 14750, modulus: c3, rest: -e3}
      - {quotient: 154, modulus: c6^2, rest: -943}
      - {quotient: 1252, modulus: c30, rest: -e30}
      - {quotient: 829, modulus: c40, rest: e40}
      - {quotient: 491, modulus: c56, rest: -e56}
  - i: 48
    equations:
      - {quotient: 16258, modulus: c4, rest: e4}
      - {quotient: 12743, modulus: c5, rest: e5}
      - {quotient: 1793, modulus: c28, rest: -e28}
      - {quotient: 1231, modulus: c39, rest: e39}
      - {quotient: 829, modulus: c49, rest: -e49}
      - {quotient: 747, modulus: c52, rest: e52}
  - i: 49
    equations:
      - {quotient: 249615, modulus: c1, rest: e1}
      - {quotient: 21706, modulus: c3, rest: -e3}
      - {quotient: 10622, modulus: c6, rest: -e6}
      - {quotient: 2089, modulus: c27, rest: -e27}
      - {quotient: 1842, modulus: c30, rest: e30}
      - {quotient: 1069, modulus: c46, rest: e46}
      - {quotient: 842, modulus: c50, rest: -e50}
  - i: 50
    equations:
      - {quotient: 25943, modulus: c3, rest: e3}
      - {quotient: 212, modulus: c7^2, rest: 1188}
      - {quotient: 9782, modulus: c8, rest: -e8}
      - {quotient: 7553, modulus: c9, rest: e9}
      - {quotient: 2676, modulus: c24, rest: -e24}
      - {quotient: 1071, modulus: c47, rest: e47}
  - i: 51
    equations:
      - {quotient: 562024, modulus: c1, rest: e1}
      - {quotient: 48872, modulus: c3, rest: -e3}
      - {quotient: 23916, modulus: c6, rest: -e6}
      - {quotient: 8205, modulus: c16, rest: -e16}
      - {quotient: 2537, modulus: c44, rest: e44}
      - {quotient: 2503, modulus: c45, rest: e45}
      - {quotient: 1754, modulus: c53, rest: -e53}
  - i: 52
    equations:
      - {quotient: 230886, modulus: c2, rest: e2}
      - {quotient: 50193, modulus: c3, rest: -e3}
      - {quotient: 31201, modulus: c5, rest: -e5}
      - {quotient: 5982, modulus: c22, rest: -e22}
      - {quotient: 5086, modulus: c25, rest: -e25}
      - {quotient: 2666, modulus: c42, rest: e42}
      - {quotient: 2472, modulus: c46, rest: e46}
  - i: 53
    equations:
      - {quotient: 607426, modulus: c1, rest: e1}
      - {quotient: 242971, modulus: c2, rest: -e2}
      - {quotient: 52820, modulus: c3, rest: -e3}
      - {quotient: 41891, modulus: c4, rest: e4}
      - {quotient: 32834, modulus: c5, rest: -e5}
      - {quotient: 25848, modulus: c6, rest: -e6}
      - {quotient: 15378, modulus: c9, rest: -e9}
      - {quotient: 11354, modulus: c13, rest: -e13}
      - {quotient: 3172, modulus: c39, rest: -e39}
  - i: 54
    equations:
      - {quotient: 701894, modulus: c1, rest: e1}
      - {quotient: 61034, modulus: c3, rest: e3}
      - {quotient: 48407, modulus: c4, rest: -e4}
      - {quotient: 26487, modulus: c7, rest: -e7}
      - {quotient: 15773, modulus: c11, rest: -e11}
      - {quotient: 14472, modulus: c12, rest: e12}
      - {quotient: 12879, modulus: c14, rest: -e14}
      - {quotient: 2520, modulus: c47, rest: e47}
  - i: 55
    equations:
      - {quotient: 389516, modulus: c2, rest: -e2}
      - {quotient: 84677, modulus: c3, rest: e3}
      - {quotient: 24653, modulus: c9, rest: -e9}
      - {quotient: 14011, modulus: c17, rest: e17}
      - {quotient: 7405, modulus: c28, rest: e28}
      - {quotient: 7031, modulus: c31, rest: -e31}
      - {quotient: 5085, modulus: c39, rest: e39}
  - i: 56
    equations:
      - {quotient: 3764, modulus: c3^2, rest: -30}
      - {quotient: 68660, modulus: c4, rest: -e4}
      - {quotient: 37568, modulus: c7, rest: e7}
      - {quotient: 14325, modulus: c17, rest: -e17}
      - {quotient: 7, modulus: c47^2, rest: -180617}
  - i: 57
    equations:
      - {quotient: 1063286, modulus: c1, rest: e1}
      - {quotient: 85063, modulus: c2^2, rest: -2}
      - {quotient: 92460, modulus: c3, rest: -e3}
      - {quotient: 11019, modulus: c22, rest: -e22}
      - {quotient: 5199, modulus: c40, rest: e40}
      - {quotient: 3586, modulus: c50, rest: e50}
      - {quotient: 3318, modulus: c53, rest: -e53}

# d = ai² + the product of the factors.
part-c:
  - {i: 1, factors: [c1, c2^2, c3, c5, c6, c7, c43, c53]}
  - {i: 2, factors: [c3^2, c7, c9, c16, c27, c46]}
  - {i: 3, factors: [c3, c11, c15, c39, c52, c53]}
  - {i: 4, factors: [c2, c3, c7, c12, c37, c40, c41]}
  - {i: 5, factors: [c2^3, c3, c12, c39, c48, c51]}
  - {i: 6, factors: [c2, c3, c9, c14, c23, c35, c47]}
  - {i: 7, factors: [c1, c2, c3, c5, c12, c31, c38, c46]}
  - {i: 8, factors: [c1, c3^2, c4, c5, c10, c52, c54]}
  - {i: 9, factors: [c1, c2^2, c6, c19, c39, c46, c48]}
  - {i: 10, factors: [c2, c14, c37, c46, c52, c55]}
  - {i: 11, factors: [c1, c3, c6, c25, c36, c37, c53]}
  - {i: 12, factors: [c2, c3, c5, c17, c28, c44, c48]}
  - {i: 13, factors: [c1, c2, c3, c10, c15, c21, c25, c44]}
  - {i: 14, factors: [c2^2, c9, c23, c30, c49, c53]}
  - {i: 15, factors: [c1, c2, c3, c5, c8, c34, c37, c55]}
  - {i: 16, factors: [c1, c2^3, c5, c18, c23, c33, c43]}
  - {i: 17, factors: [c2, c3^2, c30, c31, c34, c52]}
  - {i: 18, factors: [c2^2, c21^2, c33, c37, c45]}
  - {i: 19, factors: [c2^2, c7, c8, c13, c15^2, c37]}
  - {i: 20, factors: [c1, c2^5, c3, c4, c12, c26, c41]}
  - {i: 21, factors: [c2^2, c18, c19, c29, c38, c52]}
  - {i: 22, factors: [c2, c4, c8, c20^2, c28, c51]}
  - {i: 23, factors: [c2, c5, c13, c18, c22^2, c35]}
  - {i: 24, factors: [c3^2, c4, c8, c26, c33, c50]}
  - {i: 25, factors: [c2, c5, c9, c12, c18, c30, c54]}
  - {i: 26, factors: [c2, c3, c11, c12, c19, c36, c56]}
  - {i: 27, factors: [c1, c2, c3^2, c18, c29, c33, c49]}
  - {i: 28, factors: [c1, c4, c15, c22, c23, c25, c55]}
  - {i: 29, factors: [c6, c7, c9, c10, c13, c16, c19]}
  - {i: 30, factors: [c1, c2, c4, c5, c17, c24, c30, c42]}
  - {i: 31, factors: [c1, c6, c16, c17, c21, c36^2]}
  - {i: 32, factors: [c2, c3, c6, c13, c26, c46, c52]}
  - {i: 33, factors: [c2^2, c3, c6, c8, c19, c34, c46]}
  - {i: 34, factors: [c1, c2, c7, c10^2, c15, c30, c36]}
  - {i: 35, factors: [c5, c11, c12, c39, c46, c55]}
  - {i: 36, factors: [c1, c2, c3, c5, c26, c28, c29, c32]}
  - {i: 37, factors: [c1, c4^2, c5, c6, c12, c23, c56]}
  - {i: 38, factors: [c2, c6, c10, c15^2, c39, c40]}
  - {i: 39, factors: [c1, c7, c14, c18, c20, c23, c54]}
  - {i: 40, factors: [c1, c2, c3, c5, c9, c25, c45, c49]}
  - {i: 41, factors: [c1, c2^2, c6, c21, c30, c49, c51]}
  - {i: 42, factors: [c2, c3, c11, c13, c23, c39, c46]}
  - {i: 43, factors: [c2, c3, c7, c15, c32, c38, c47]}
  - {i: 44, factors: [c2, c4, c9, c21, c23, c33, c34]}
  - {i: 45, factors: [c2, c4, c10, c18, c28, c31, c32]}
  - {i: 46, factors: [c2^2, c4^2, c15, c21, c27, c39]}
  - {i: 47, factors: [c1, c2, c3, c6^2, c30, c40, c56]}
  - {i: 48, factors: [c4, c5, c28, c39, c49, c52]}
  - {i: 49, factors: [c1, c3, c6, c27, c30, c46, c50]}
  - {i: 50, factors: [c3, c7^2, c8, c9, c24, c47]}
  - {i: 51, factors: [c1, c3, c6, c16, c44, c45, c53]}
  - {i: 52, factors: [c2, c3, c5, c22, c25, c42, c46]}
  - {i: 53, factors: [c1, c2, c3, c4, c5, c6, c9, c13, c39]}
  - {i: 54, factors: [c1, c3, c4, c7, c11, c12, c14, c47]}
  - {i: 55, factors: [c2, c3, c9, c17, c28, c31, c39]}
  - {i: 56, factors: [c3^2, c4, c7, c17, c47^2]}
  - {i: 57, factors: [c1, c2^2, c3, c22, c40, c50, c53]}

# The ideal (ai + √d) is the product of the factors.
part-d:
  - {i: 1, factors: [P1, P'2^2, P'3, P5, P'6, P'7, P43, P'53]}
  - {i: 2, factors: [P3^2, P'7, P'9, P'16, P'27, P'46]}
  - {i: 3, factors: [P3, P'11, P'15, P'39, P52, P53]}
  - {i: 4, factors: [P2, P'3, P7, P'12, P37, P40, P'41]}
  - {i: 5, factors: [P2^3, P3, P'12, P39, P'48, P51]}
  - {i: 6, factors: [P'2, P3, P9, P14, P'23, P35, P47]}
  - {i: 7, factors: [P1, P2, P'3, P'5, P'12, P31, P'38, P46]}
  - {i: 8, factors: [P1, P3^2, P4, P5, P'10, P'52, P54]}
  - {i: 9, factors: [P1, P2^2, P6, P'19, P39, P'46, P48]}
  - {i: 10, factors: [P2, P14, P37, P46, P'52, P'55]}
  - {i: 11, factors: [P1, P'3, P6, P'25, P'36, P'37, P53]}
  - {i: 12, factors: [P'2, P3, P5, P17, P'28, P'44, P'48]}
  - {i: 13, factors: [P1, P'2, P'3, P'10, P15, P'21, P25, P44]}
  - {i: 14, factors: [P2^2, P9, P23, P'30, P'49, P'53]}
  - {i: 15, factors: [P1, P'2, P3, P'5, P8, P'34, P37, P55]}
  - {i: 16, factors: [P1, P2^3, P5, P18, P23, P'33, P'43]}
  - {i: 17, factors: [P'2, P'3^2, P'30, P31, P'34, P52]}
  - {i: 18, factors: [P2^2, P'21^2, P33, P37, P'45]}
  - {i: 19, factors: [P'2^2, P'7, P8, P'13, P'15^2, P37]}
  - {i: 20, factors: [P1, P2^5, P'3, P'4, P'12, P'26, P41]}
  - {i: 21, factors: [P2^2, P'18, P'19, P29, P'38, P52]}
  - {i: 22, factors: [P'2, P4, P8, P'20^2, P28, P51]}
  - {i: 23, factors: [P2, P5, P13, P'18, P22^2, P'35]}
  - {i: 24, factors: [P3^2, P'4, P'8, P'26, P'33, P'50]}
  - {i: 25, factors: [P'2, P5, P9, P'12, P18, P30, P'54]}
  - {i: 26, factors: [P2, P3, P11, P'12, P19, P36, P'56]}
  - {i: 27, factors: [P1, P2, P'3^2, P18, P29, P33, P49]}
  - {i: 28, factors: [P1, P4, P15, P'22, P'23, P25, P55]}
  - {i: 29, factors: [P6, P7, P9, P10, P13, P16, P19]}
  - {i: 30, factors: [P1, P'2, P'4, P'5, P'17, P24, P30, P'42]}
  - {i: 31, factors: [P1, P'6, P'16, P'17, P21, P36^2]}
  - {i: 32, factors: [P'2, P'3, P6, P13, P26, P46, P52]}
  - {i: 33, factors: [P2^2, P3, P'6, P'8, P'19, P34, P46]}
  - {i: 34, factors: [P1, P2, P'7, P'10^2, P15, P'30, P'36]}
  - {i: 35, factors: [P'5, P11, P12, P39, P46, P'55]}
  - {i: 36, factors: [P1, P'2, P3, P'5, P26, P28, P'29, P'32]}
  - {i: 37, factors: [P1, P'4^2, P'5, P6, P12, P23, P56]}
  - {i: 38, factors: [P2, P'6, P10, P'15^2, P'39, P'40]}
  - {i: 39, factors: [P1, P7, P14, P'18, P20, P'23, P54]}
  - {i: 40, factors: [P1, P2, P3, P5, P'9, P25, P'45, P'49]}
  - {i: 41, factors: [P1, P'2^2, P'6, P'21, P'30, P49, P'51]}
  - {i: 42, factors: [P2, P'3, P11, P13, P'23, P39, P'46]}
  - {i: 43, factors: [P2, P3, P'7, P15, P32, P38, P'47]}
  - {i: 44, factors: [P'2, P4, P'9, P21, P23, P33, P34]}
  - {i: 45, factors: [P2, P'4, P10, P'18, P'28, P'31, P32]}
  - {i: 46, factors: [P'2^2, P4^2, P15, P21, P27, P39]}
  - {i: 47, factors: [P1, P'2, P'3, P'6^2, P'30, P40, P'56]}
  - {i: 48, factors: [P4, P5, P'28, P39, P'49, P52]}
  - {i: 49, factors: [P1, P'3, P'6, P'27, P30, P46, P'50]}
  - {i: 50, factors: [P3, P7^2, P'8, P9, P'24, P47]}
  - {i: 51, factors: [P1, P'3, P'6, P'16, P44, P45, P'53]}
  - {i: 52, factors: [P2, P'3, P'5, P'22, P'25, P42, P46]}
  - {i: 53, factors: [P1, P'2, P'3, P4, P'5, P'6, P'9, P'13, P'39]}
  - {i: 54, factors: [P1, P3, P'4, P'7, P'11, P12, P'14, P47]}
  - {i: 55, factors: [P'2, P3, P'9, P17, P28, P'31, P39]}
  - {i: 56, factors: [P'3^2, P'4, P7, P'17, P'47^2]}
  - {i: 57, factors: [P1, P'2^2, P'3, P'22, P40, P50, P'53]}

# The exponent of the ideal in z is the sum, which equals its exponent in n.
part-e:
  - {ideal: P1, sum: [b1, b7, b8, b9, b11, b13, b15, b16, b20, b27, b28, b30, b31, b34, b36, b37, b39, b40, b41, b47, b49, b51, b53, b54, b57], equals: 2d1}
  - {ideal: P2, sum: [b4, 3b5, b7, 2b9, b10, 2b14, 3b16, 2b18, 5b20, 2b21, b23, b26, b27, 2b33, b34, b38, b40, b42, b43, b45, b52], equals: d2}
  - {ideal: P'2, sum: [2b1, b6, b12, b13, b15, b17, 2b19, b22, b25, b30, b32, b36, 2b41, b44, 2b46, b47, b53, b55, 2b57], equals: d2}
  - {ideal: P3, sum: [2b2, b3, b5, b6, 2b8, b12, b15, 2b24, b26, b33, b36, b40, b43, b50, b54, b55], equals: d3}
  - {ideal: P'3, sum: [b1, b4, b7, b11, b13, 2b17, b20, 2b27, b32, b42, b47, b49, b51, b52, b53, 2b56, b57], equals: d3}
  - {ideal: P4, sum: [b8, b22, b28, b44, 2b46, b48, b53], equals: d4}
  - {ideal: P'4, sum: [b20, b24, b30, 2b37, b45, b54, b56], equals: d4}
  - {ideal: P5, sum: [b1, b8, b12, b16, b23, b25, b40, b48], equals: d5}
  - {ideal: P'5, sum: [b7, b15, b30, b35, b36, b37, b52, b53], equals: d5}
  - {ideal: P6, sum: [b9, b11, b29, b32, b37], equals: d6}
  - {ideal: P'6, sum: [b1, b31, b33, b38, b41, 2b47, b49, b51, b53], equals: d6}
  - {ideal: P7, sum: [b4, b29, b39, 2b50, b56], equals: d7}
  - {ideal: P'7, sum: [b1, b2, b19, b34, b43, b54], equals: d7}
  - {ideal: P8, sum: [b15, b19, b22], equals: d8}
  - {ideal: P'8, sum: [b24, b33, b50], equals: d8}
  - {ideal: P9, sum: [b6, b14, b25, b29, b50], equals: d9}
  - {ideal: P'9, sum: [b2, b40, b44, b53, b55], equals: d9}
  - {ideal: P10, sum: [b29, b38, b45], equals: d10}
  - {ideal: P'10, sum: [b8, b13, 2b34], equals: d10}
  - {ideal: P11, sum: [b26, b35, b42], equals: d11}
  - {ideal: P'11, sum: [b3, b54], equals: d11}
  - {ideal: P12, sum: [b35, b37, b54], equals: d12}
  - {ideal: P'12, sum: [b4, b5, b7, b20, b25, b26], equals: d12}
  - {ideal: P13, sum: [b23, b29, b32, b42], equals: d13}
  - {ideal: P'13, sum: [b19, b53], equals: d13}
  - {ideal: P14, sum: [b6, b10, b39], equals: d14}
  - {ideal: P'14, sum: [b54], equals: d14}
  - {ideal: P15, sum: [b13, b28, b34, b43, b46], equals: d15}
  - {ideal: P'15, sum: [b3, 2b19, 2b38], equals: d15}
  - {ideal: P16, sum: [b29], equals: d16}
  - {ideal: P'16, sum: [b2, b31, b51], equals: d16}
  - {ideal: P17, sum: [b12, b55], equals: d17}
  - {ideal: P'17, sum: [b30, b31, b56], equals: d17}
  - {ideal: P18, sum: [b16, b25, b27], equals: d18}
  - {ideal: P'18, sum: [b21, b23, b39, b45], equals: d18}
  - {ideal: P19, sum: [b26, b29], equals: d19}
  - {ideal: P'19, sum: [b9, b21, b33], equals: d19}
  - {ideal: P20, sum: [b39], equals: d20}
  - {ideal: P'20, sum: [2b22], equals: d20}
  - {ideal: P21, sum: [b31, b44, b46], equals: d21}
  - {ideal: P'21, sum: [b13, 2b18, b41], equals: d21}
  - {ideal: P22, sum: [2b23], equals: d22}
  - {ideal: P'22, sum: [b28, b52, b57], equals: d22}
  - {ideal: P23, sum: [b14, b16, b37, b44], equals: d23}
  - {ideal: P'23, sum: [b6, b28, b39, b42], equals: d23}
  - {ideal: P24, sum: [b30], equals: d24}
  - {ideal: P'24, sum: [b50], equals: d24}
  - {ideal: P25, sum: [b13, b28, b40], equals: d25}
  - {ideal: P'25, sum: [b11, b52], equals: d25}
  - {ideal: P26, sum: [b32, b36], equals: d26}
  - {ideal: P'26, sum: [b20, b24], equals: d26}
  - {ideal: P27, sum: [b46], equals: d27}
  - {ideal: P'27, sum: [b2, b49], equals: d27}
  - {ideal: P28, sum: [b22, b36, b55], equals: d28}
  - {ideal: P'28, sum: [b12, b45, b48], equals: d28}
  - {ideal: P29, sum: [b21, b27], equals: d29}
  - {ideal: P'29, sum: [b36], equals: d29}
  - {ideal: P30, sum: [b25, b30, b49], equals: d30}
  - {ideal: P'30, sum: [b14, b17, b34, b41, b47], equals: d30}
  - {ideal: P31, sum: [b7, b17], equals: d31}
  - {ideal: P'31, sum: [b45, b55], equals: d31}
  - {ideal: P32, sum: [b43, b45], equals: d32}
  - {ideal: P'32, sum: [b36], equals: d32}
  - {ideal: P33, sum: [b18, b27, b44], equals: d33}
  - {ideal: P'33, sum: [b16, b24], equals: d33}
  - {ideal: P34, sum: [b33, b44], equals: d34}
  - {ideal: P'34, sum: [b15, b17], equals: d34}
  - {ideal: P35, sum: [b6], equals: d35}
  - {ideal: P'35, sum: [b23], equals: d35}
  - {ideal: P36, sum: [b26, 2b31], equals: d36}
  - {ideal: P'36, sum: [b11, b34], equals: d36}
  - {ideal: P37, sum: [b4, b10, b15, b18, b19], equals: d37}
  - {ideal: P'37, sum: [b11], equals: d37}
  - {ideal: P38, sum: [b43], equals: d38}
  - {ideal: P'38, sum: [b7, b21], equals: d38}
  - {ideal: P39, sum: [b5, b9, b35, b42, b46, b48, b55], equals: d39}
  - {ideal: P'39, sum: [b3, b38, b53], equals: d39}
  - {ideal: P40, sum: [b4, b47, b57], equals: d40}
  - {ideal: P'40, sum: [b38], equals: d40}
  - {ideal: P41, sum: [b20], equals: d41}
  - {ideal: P'41, sum: [b4], equals: d41}
  - {ideal: P42, sum: [b52], equals: d42}
  - {ideal: P'42, sum: [b30], equals: d42}
  - {ideal: P43, sum: [b1], equals: d43}
  - {ideal: P'43, sum: [b16], equals: d43}
  - {ideal: P44, sum: [b13, b51], equals: d44}
  - {ideal: P'44, sum: [b12], equals: d44}
  - {ideal: P45, sum: [b51], equals: d45}
  - {ideal: P'45, sum: [b18, b40], equals: d45}
  - {ideal: P46, sum: [b7, b10, b32, b33, b35, b49, b52], equals: d46}
  - {ideal: P'46, sum: [b2, b9, b42], equals: d46}
  - {ideal: P47, sum: [b6, b50, b54], equals: d47}
  - {ideal: P'47, sum: [b43, 2b56], equals: d47}
  - {ideal: P48, sum: [b9], equals: d48}
  - {ideal: P'48, sum: [b5, b12], equals: d48}
  - {ideal: P49, sum: [b27, b41], equals: d49}
  - {ideal: P'49, sum: [b14, b40, b48], equals: d49}
  - {ideal: P50, sum: [b57], equals: d50}
  - {ideal: P'50, sum: [b24, b49], equals: d50}
  - {ideal: P51, sum: [b5, b22], equals: d51}
  - {ideal: P'51, sum: [b41], equals: d51}
  - {ideal: P52, sum: [b3, b17, b21, b32, b48], equals: d52}
  - {ideal: P'52, sum: [b8, b10], equals: d52}
  - {ideal: P53, sum: [b3, b11], equals: d53}
  - {ideal: P'53, sum: [b1, b14, b51, b57], equals: d53}
  - {ideal: P54, sum: [b8, b39], equals: d54}
  - {ideal: P'54, sum: [b25], equals: d54}
  - {ideal: P55, sum: [b15, b28], equals: d55}
  - {ideal: P'55, sum: [b10, b35], equals: d55}
  - {ideal: P56, sum: [b37], equals: d56}
  - {ideal: P'56, sum: [b26, b47], equals: d56}

# ---- Claim 3: η lies in Z + d·O_K ----

# Row k multiplies u + v√d by ak + bk√d modulo d. Two equations:
#   u·ak = u-quotient·d + next-u    and    v·ak + u·bk = v-quotient·d + next-v.
# In the first row the note writes u and v as symbols.
running-product:
  result: 34038147456710
  steps:
    - {k: 2, u: -3033477, v: 3410579, u-quotient: 0, next-u: 6890530871592, v-quotient: -1, next-v: 21554509784529}
    - {k: 3, u: 6890530871592, v: 21554509784529, u-quotient: -315587, next-u: 28244816980645, v-quotient: -972567, next-v: 5178868509861}
    - {k: 4, u: 28244816980645, v: 5178868509861, u-quotient: -1272650, next-u: 15513835265240, v-quotient: 2697384, next-v: 4467486423321}
    - {k: 5, u: 15513835265240, v: 4467486423321, u-quotient: -675500, next-u: 35811027000980, v-quotient: 652149, next-v: 30537129644761}
    - {k: 6, u: 35811027000980, v: 30537129644761, u-quotient: -1309781, next-u: 20714594938939, v-quotient: 6236863, next-v: 16497568105021}
    - {k: 7, u: 20714594938939, v: 16497568105021, u-quotient: -441941, next-u: 21223637681572, v-quotient: 28697, next-v: 18837954382492}
    - {k: 8, u: 21223637681572, v: 18837954382492, u-quotient: -407041, next-u: 13338881989779, v-quotient: 4721606, next-v: 17458165870498}
    - {k: 9, u: 13338881989779, v: 17458165870498, u-quotient: -230639, next-u: 3661427934964, v-quotient: 5070046, next-v: 17002573835617}
    - {k: 10, u: 3661427934964, v: 17002573835617, u-quotient: -52048, next-u: 15123266299360, v-quotient: 130052, next-v: 34143299535672}
    - {k: 11, u: 15123266299360, v: 34143299535672, u-quotient: -202084, next-u: 22867483171996, v-quotient: 6208881, next-v: 10414810162433}
    - {k: 12, u: 22867483171996, v: 10414810162433, u-quotient: -282499, next-u: 8083910734589, v-quotient: 7832662, next-v: 17492146626900}
    - {k: 13, u: 8083910734589, v: 17492146626900, u-quotient: -92186, next-u: 37797607362521, v-quotient: 1575020, next-v: 23141664104777}
    - {k: 14, u: 37797607362521, v: 23141664104777, u-quotient: -411842, next-u: 28944089196110, v-quotient: 1939038, next-v: 6609389335501}
    - {k: 15, u: 28944089196110, v: 6609389335501, u-quotient: -239446, next-u: 16720583049264, v-quotient: 2568152, next-v: 34718516820815}
    - {k: 16, u: 16720583049264, v: 34718516820815, u-quotient: -120376, next-u: 6912281518232, v-quotient: 1211229, next-v: 10227378309170}
    - {k: 17, u: 6912281518232, v: 10227378309170, u-quotient: -44790, next-u: 5195414457466, v-quotient: 741048, next-v: 289652693936}
    - {k: 18, u: 5195414457466, v: 289652693936, u-quotient: -30152, next-u: 22465854532740, v-quotient: 265509, next-v: 17460040771835}
    - {k: 19, u: 22465854532740, v: 17460040771835, u-quotient: -123878, next-u: 18660863010082, v-quotient: 2001631, next-v: 19162392372661}
    - {k: 20, u: 18660863010082, v: 19162392372661, u-quotient: -99441, next-u: 31621822715453, v-quotient: 1834171, next-v: 26774899887696}
    - {k: 21, u: 31621822715453, v: 26774899887696, u-quotient: -167069, next-u: 18945559551357, v-quotient: 4282685, next-v: 14809237415832}
    - {k: 22, u: 18945559551357, v: 14809237415832, u-quotient: -93807, next-u: 25490759313159, v-quotient: 1035530, next-v: 16642252647821}
    - {k: 23, u: 25490759313159, v: 16642252647821, u-quotient: -82380, next-u: 31410566401668, v-quotient: 5180714, next-v: 7665156542464}
    - {k: 24, u: 31410566401668, v: 7665156542464, u-quotient: -97899, next-u: 24750475711101, v-quotient: 4386896, next-v: 12345706811136}
    - {k: 25, u: 24750475711101, v: 12345706811136, u-quotient: -34513, next-u: 4341133124105, v-quotient: 8807546, next-v: 33705248273090}
    - {k: 26, u: 4341133124105, v: 33705248273090, u-quotient: -5385, next-u: 20420906899575, v-quotient: 888730, next-v: 19138455539665}
    - {k: 27, u: 20420906899575, v: 19138455539665, u-quotient: -21329, next-u: 11628413963866, v-quotient: 432256, next-v: 14371072675706}
    - {k: 28, u: 11628413963866, v: 14371072675706, u-quotient: -10322, next-u: 27536499676132, v-quotient: 2230673, next-v: 20483449818325}
    - {k: 29, u: 27536499676132, v: 20483449818325, u-quotient: -16214, next-u: 11871313871146, v-quotient: 10491877, next-v: 23841147446157}
    - {k: 30, u: 11871313871146, v: 23841147446157, u-quotient: 1168, next-u: 36708968638606, v-quotient: 583202, next-v: 29824187122383}
    - {k: 31, u: 36708968638606, v: 29824187122383, u-quotient: 27670, next-u: 35292993605984, v-quotient: 6287182, next-v: 30828612734725}
    - {k: 32, u: 35292993605984, v: 30828612734725, u-quotient: 33791, next-u: 32099367907223, v-quotient: 2928174, next-v: 15667131309718}
    - {k: 33, u: 32099367907223, v: 15667131309718, u-quotient: 31502, next-u: 8686497691888, v-quotient: 1722251, next-v: 13069916858845}
    - {k: 34, u: 8686497691888, v: 13069916858845, u-quotient: 17842, next-u: 32178145784978, v-quotient: 1025368, next-v: 38021671372563}
    - {k: 35, u: 32178145784978, v: 38021671372563, u-quotient: 68542, next-u: 38082283375434, v-quotient: 5937837, next-v: 11732682959923}
    - {k: 36, u: 38082283375434, v: 11732682959923, u-quotient: 100145, next-u: 35965182833267, v-quotient: 6202247, next-v: 37211608563518}
    - {k: 37, u: 35965182833267, v: 37211608563518, u-quotient: 106375, next-u: 33169240097520, v-quotient: 8936948, next-v: 26020836879171}
    - {k: 38, u: 33169240097520, v: 26020836879171, u-quotient: 99259, next-u: 17708055977779, v-quotient: 10150666, next-v: 32544641385778}
    - {k: 39, u: 17708055977779, v: 32544641385778, u-quotient: 70781, next-u: 30770548150680, v-quotient: 2202939, next-v: 36915064492287}
    - {k: 40, u: 30770548150680, v: 36915064492287, u-quotient: 155955, next-u: 11904176271315, v-quotient: 2562988, next-v: 165258901717}
    - {k: 41, u: 11904176271315, v: 165258901717, u-quotient: 64624, next-u: 25508831080099, v-quotient: 1347305, next-v: 5907415462461}
    - {k: 42, u: 25508831080099, v: 5907415462461, u-quotient: 143454, next-u: 872140076252, v-quotient: 790654, next-v: 34225185690977}
    - {k: 43, u: 872140076252, v: 34225185690977, u-quotient: 5137, next-u: 10987048845161, v-quotient: 339647, next-v: 26138731918415}
    - {k: 44, u: 10987048845161, v: 26138731918415, u-quotient: 74345, next-u: 8152289751913, v-quotient: 1871482, next-v: 38377823723539}
    - {k: 45, u: 8152289751913, v: 38377823723539, u-quotient: 56296, next-u: 17399000858672, v-quotient: 295750, next-v: 32817075202061}
    - {k: 46, u: 17399000858672, v: 32817075202061, u-quotient: 140874, next-u: 13424492118010, v-quotient: 2189576, next-v: 33163475056782}
    - {k: 47, u: 13424492118010, v: 33163475056782, u-quotient: 116689, next-u: 22068166729399, v-quotient: 705436, next-v: 24070914532262}
    - {k: 48, u: 22068166729399, v: 24070914532262, u-quotient: 266604, next-u: 20874064459588, v-quotient: 292240, next-v: 15318085049644}
    - {k: 49, u: 20874064459588, v: 15318085049644, u-quotient: 267012, next-u: 25167892634080, v-quotient: 789145, next-v: 30753673516637}
    - {k: 50, u: 25167892634080, v: 30753673516637, u-quotient: 384789, next-u: 20538358542749, v-quotient: 1701637, next-v: 23065592907429}
    - {k: 51, u: 20538358542749, v: 23065592907429, u-quotient: 591526, next-u: 21236595367747, v-quotient: 3306393, next-v: 31259701520158}
    - {k: 52, u: 21236595367747, v: 31259701520158, u-quotient: 628169, next-u: 663951808753, v-quotient: 1963739, next-v: 37377022803680}
    - {k: 53, u: 663951808753, v: 37377022803680, u-quotient: 20667, next-u: 11352564579816, v-quotient: 1565314, next-v: 35652369557844}
    - {k: 54, u: 11352564579816, v: 35652369557844, u-quotient: 408337, next-u: 12677902910401, v-quotient: 6095135, next-v: 24252482581547}
    - {k: 55, u: 12677902910401, v: 24252482581547, u-quotient: 632652, next-u: 37493335194470, v-quotient: 2876153, next-v: 28715685383254}
    - {k: 56, u: 37493335194470, v: 28715685383254, u-quotient: 1912828, next-u: 27624385992608, v-quotient: 11211960, next-v: 33470792628624}
    - {k: 57, u: 27624385992608, v: 33470792628624, u-quotient: 1505206, next-u: 34038147456710, v-quotient: 6487920, next-v: 0}

# ---- Claim 4: η ≠ 1 ----

# Everything here is modulo 3, where d ≡ `d`. A pair {base, exponent} is (base + √d)^exponent.
mod-3:
  d: 2
  # Powers that are ≡ 2, and powers that are ≡ 1.
  twos: [{base: 0, exponent: 2}, {base: 1, exponent: 4}, {base: 2, exponent: 4}]
  ones: [{base: 0, exponent: 4}, {base: 1, exponent: 8}, {base: 2, exponent: 8}]
  # (ai + √d)^bi, reduced.
  factors:
    - {i: 1, base: 0, exponent: 3}
    - {i: 2, base: 2, exponent: 6}
    - {i: 3, base: 0, exponent: 2}
    - {i: 4, base: 1, exponent: 3}
    - {i: 5, base: 2, exponent: 6}
    - {i: 6, base: 0, exponent: 2}
    - {i: 7, base: 0, exponent: 0}
    - {i: 8, base: 1, exponent: 2}
    - {i: 9, base: 0, exponent: 3}
    - {i: 10, base: 2, exponent: 6}
    - {i: 11, base: 2, exponent: 2}
    - {i: 12, base: 0, exponent: 1}
    - {i: 13, base: 2, exponent: 5}
    - {i: 14, base: 2, exponent: 7}
    - {i: 15, base: 2, exponent: 1}
    - {i: 16, base: 1, exponent: 3}
    - {i: 17, base: 2, exponent: 2}
    - {i: 18, base: 2, exponent: 3}
    - {i: 19, base: 0, exponent: 1}
    - {i: 20, base: 2, exponent: 3}
    - {i: 21, base: 1, exponent: 7}
    - {i: 22, base: 0, exponent: 3}
    - {i: 23, base: 1, exponent: 2}
    - {i: 24, base: 1, exponent: 4}
    - {i: 25, base: 1, exponent: 0}
    - {i: 26, base: 0, exponent: 3}
    - {i: 27, base: 1, exponent: 3}
    - {i: 28, base: 0, exponent: 3}
    - {i: 29, base: 0, exponent: 1}
    - {i: 30, base: 0, exponent: 3}
    - {i: 31, base: 1, exponent: 7}
    - {i: 32, base: 0, exponent: 1}
    - {i: 33, base: 1, exponent: 2}
    - {i: 34, base: 1, exponent: 3}
    - {i: 35, base: 1, exponent: 2}
    - {i: 36, base: 0, exponent: 2}
    - {i: 37, base: 1, exponent: 7}
    - {i: 38, base: 2, exponent: 1}
    - {i: 39, base: 1, exponent: 6}
    - {i: 40, base: 2, exponent: 5}
    - {i: 41, base: 1, exponent: 5}
    - {i: 42, base: 2, exponent: 3}
    - {i: 43, base: 2, exponent: 3}
    - {i: 44, base: 1, exponent: 1}
    - {i: 45, base: 1, exponent: 7}
    - {i: 46, base: 2, exponent: 0}
    - {i: 47, base: 0, exponent: 0}
    - {i: 48, base: 1, exponent: 4}
    - {i: 49, base: 1, exponent: 2}
    - {i: 50, base: 2, exponent: 7}
    - {i: 51, base: 0, exponent: 0}
    - {i: 52, base: 2, exponent: 7}
    - {i: 53, base: 0, exponent: 2}
    - {i: 54, base: 2, exponent: 6}
    - {i: 55, base: 2, exponent: 7}
    - {i: 56, base: 2, exponent: 6}
    - {i: 57, base: 2, exponent: 6}
  # z ≡ the product of `collected` ≡ 2^twos·(base + √d)^exponent ≡ u + v√d.
  collected: [{base: 0, exponent: 2}, {base: 1, exponent: 6}, {base: 2, exponent: 4}]
  simplified: {twos: 3, base: 1, exponent: 2}
  result: {u: 0, v: 1}

# ---- The closing bounds: ε^−d < η < ε^d ----

# Each of z and n is a product of `rows` ≤ `rows-at-most` powers, with bases from 1 to 2^base-bits
# and exponents up to `largest-exponent` ≤ 10^exponent-digits. So each power is at most
# 2^(10^power-digits), and the product at most 2^(10^product-digits) < 2^d.
bounds:
  least-a: -3033477
  largest-a: 2126573
  z: {rows: 57, rows-at-most: 100, base-bits: 100, largest-exponent: 23621570, exponent-digits: 8, power-digits: 10, product-digits: 12}
  n: {rows: 56, rows-at-most: 100, base-bits: 10, largest-exponent: 146634276, exponent-digits: 9, power-digits: 10, product-digits: 12}
