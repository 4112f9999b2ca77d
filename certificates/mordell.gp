\\ A proof for PARI/GP, written by `pellcheck export`. Run  gp -q < FILE  or, in gp,  read("FILE")

\\ Only in a pipe may a failure end gp. A terminal has a prompt, and read() writes no history.
"not in read()";
{if(iferr(%, none, 0) === "not in read()" && !default(breakloop) && !default(readline),
  default(recover, 0); default(echo, 0); default(debugmem, 0); default(nbthreads, 1);
  default(parisizemax, max(2^30, default(parisizemax))))}

{my(stage = "data", seed = getrand()); iferr(

  \\ Let d > 1 be squarefree, w = (1 + sqrt(d))/2 if d = 1 mod 4 and w = sqrt(d) if not, and
  \\ eps = x + y*w the fundamental unit of K = Q(sqrt(d)). The claim is that d divides y, or
  \\ that it does not. The data give some unit u as a product, which is never multiplied out.
  \\ No datum is trusted, every test is exact, and none assumes GRH. All is one expression,
  \\ so gp cannot skip a part that fails or is cut off, and go on to the verdict.

  my(d = 39028039587479, divides = 1, primes_of_d = [39028039587479]);

  \\ u is the product of the (a + b*w)^e. Each row is [a, b, e, the primes of its norm].
  my(rows = [
    [-3033477, 1, 3410579, [2, 5, 23, 37, 47, 53, 439, 641]],
    [-2271496, 1, 3206358, [23, 53, 79, 137, 239, 467]],
    [-1787484, 1, 82862, [23, 89, 113, 383, 631, 641]],
    [-1758518, 1, 4049619, [5, 23, 53, 97, 353, 409, 421]],
    [-1699348, 1, 2129966, [5, 23, 97, 383, 563, 601]],
    [-1427442, 1, 8014362, [5, 23, 79, 109, 199, 337, 557]],
    [-832653, 1, 717212, [2, 5, 23, 37, 97, 277, 359, 467]],
    [-748505, 1, 9346906, [2, 23, 29, 37, 83, 631, 647]],
    [-674823, 1, 15717595, [2, 5, 47, 163, 383, 467, 563]],
    [-554788, 1, 3962534, [5, 109, 353, 467, 631, 683]],
    [-521509, 1, 17200418, [2, 23, 47, 227, 349, 353, 641]],
    [-482142, 1, 13587629, [5, 23, 37, 139, 263, 443, 563]],
    [-445057, 1, 8567013, [2, 5, 23, 83, 113, 179, 227, 443]],
    [-425248, 1, 2262519, [5, 79, 199, 271, 569, 641]],
    [-322867, 1, 3536609, [2, 5, 23, 37, 61, 311, 353, 683]],
    [-280973, 1, 3410579, [2, 5, 37, 157, 199, 307, 439]],
    [-252892, 1, 4558274, [5, 23, 271, 277, 311, 631]],
    [-226498, 1, 2007139, [5, 179, 307, 353, 449]],
    [-215202, 1, 3644517, [5, 53, 61, 107, 113, 353]],
    [-207973, 1, 4049619, [2, 5, 23, 29, 97, 229, 421]],
    [-206198, 1, 5460335, [5, 157, 163, 269, 359, 631]],
    [-193242, 1, 2284255, [5, 29, 61, 167, 263, 601]],
    [-126128, 1, 8014362, [5, 37, 107, 157, 193, 337]],
    [-121640, 1, 5480460, [23, 29, 61, 229, 307, 593]],
    [-54422, 1, 13915416, [5, 37, 79, 97, 157, 271, 647]],
    [-48408, 1, 8365791, [5, 23, 89, 97, 163, 349, 691]],
    [-40763, 1, 864323, [2, 5, 23, 157, 269, 307, 569]],
    [-34641, 1, 7529543, [2, 29, 113, 193, 199, 227, 683]],
    [-22980, 1, 14887445, [47, 53, 79, 83, 107, 137, 163]],
    [3843, 1, 1909615, [2, 5, 29, 37, 139, 223, 271, 433]],
    [29419, 1, 6660471, [2, 47, 137, 139, 179, 349]],
    [37368, 1, 3205421, [5, 23, 47, 107, 229, 467, 631]],
    [38302, 1, 2075306, [5, 23, 47, 61, 163, 311, 467]],
    [80167, 1, 4486315, [2, 5, 53, 83, 113, 271, 349]],
    [83134, 1, 7103618, [37, 89, 97, 383, 467, 683]],
    [102633, 1, 6324658, [2, 5, 23, 37, 229, 263, 269, 283]],
    [115435, 1, 9578599, [2, 29, 37, 47, 97, 199, 691]],
    [116792, 1, 11851993, [5, 47, 83, 113, 383, 409]],
    [156001, 1, 4568510, [2, 53, 109, 157, 167, 199, 647]],
    [197807, 1, 3013477, [2, 5, 23, 37, 79, 227, 449, 569]],
    [211873, 1, 4414221, [2, 5, 47, 179, 271, 569, 601]],
    [219482, 1, 1158859, [5, 23, 89, 107, 199, 383, 467]],
    [229892, 1, 6177547, [5, 23, 53, 113, 283, 359, 557]],
    [264088, 1, 6019577, [5, 29, 79, 179, 199, 307, 311]],
    [269512, 1, 147111, [5, 29, 83, 157, 263, 277, 283]],
    [315998, 1, 4315464, [5, 29, 113, 179, 239, 383]],
    [339243, 1, 1212808, [2, 5, 23, 47, 271, 409, 691]],
    [471496, 1, 2548, [29, 37, 263, 383, 569, 631]],
    [499231, 1, 1109106, [2, 23, 47, 239, 271, 467, 593]],
    [596696, 1, 1909615, [23, 53, 61, 79, 223, 557]],
    [1124049, 1, 5020616, [2, 23, 47, 137, 443, 449, 641]],
    [1154432, 1, 1909615, [5, 23, 37, 193, 227, 433, 467]],
    [1214853, 1, 23621570, [2, 5, 23, 29, 37, 47, 79, 107, 383]],
    [1403789, 1, 16545406, [2, 23, 29, 53, 89, 97, 109, 557]],
    [1947578, 1, 5128375, [5, 23, 79, 139, 263, 277, 383]],
    [1991126, 1, 10145918, [23, 29, 53, 139, 557]],
    [2126573, 1, 6589566, [2, 5, 23, 193, 409, 593, 641]],
    [2, 0, -84702667, [2]],
    [5, 0, -146634276, [5]],
    [23, 0, -112959051, [23]],
    [29, 0, -57435327, [29]],
    [37, 0, -54701496, [37]],
    [47, 0, -60589478, [47]],
    [53, 0, -37470722, [53]],
    [61, 0, -9465381, [61]],
    [79, 0, -40989357, [79]],
    [83, 0, -26886549, [83]],
    [89, 0, -16628268, [89]],
    [97, 0, -33227623, [97]],
    [107, 0, -27266087, [107]],
    [109, 0, -16545406, [109]],
    [113, 0, -31075882, [113]],
    [137, 0, -14887445, [137]],
    [139, 0, -18716004, [139]],
    [157, 0, -18190318, [157]],
    [163, 0, -23253236, [163]],
    [167, 0, -4568510, [167]],
    [179, 0, -16995512, [179]],
    [193, 0, -16028724, [193]],
    [199, 0, -21271274, [199]],
    [223, 0, -1909615, [223]],
    [227, 0, -19110033, [227]],
    [229, 0, -9530079, [229]],
    [239, 0, -4315464, [239]],
    [263, 0, -13737288, [263]],
    [269, 0, -6324658, [269]],
    [271, 0, -16934137, [271]],
    [277, 0, -5275486, [277]],
    [283, 0, -6324658, [283]],
    [307, 0, -8891039, [307]],
    [311, 0, -8094883, [311]],
    [337, 0, -8014362, [337]],
    [349, 0, -21686733, [349]],
    [353, 0, -17200418, [353]],
    [359, 0, -6177547, [359]],
    [383, 0, -35556425, [383]],
    [409, 0, -11851993, [409]],
    [421, 0, -4049619, [421]],
    [433, 0, -1909615, [433]],
    [439, 0, -3410579, [439]],
    [443, 0, -13587629, [443]],
    [449, 0, -5020616, [449]],
    [467, 0, -20082812, [467]],
    [557, 0, -26469383, [557]],
    [563, 0, -15717595, [563]],
    [569, 0, -5278544, [569]],
    [593, 0, -6589566, [593]],
    [601, 0, -4414221, [601]],
    [631, 0, -13309440, [631]],
    [641, 0, -17283280, [641]],
    [647, 0, -13915416, [647]],
    [683, 0, -11066152, [683]],
    [691, 0, -9578599, [691]]
  ]);

  \\ The certificate calls these prime too. They are tested, but the proof does without them.
  my(other_primes = [3617, 4021]);

  my(need = (holds, fault) -> if(!holds, error(fault)));
  my(each = (v, holds) -> type(v) == "t_VEC" && #select(holds, v) == #v);
  my(integers = v -> each(v, n -> type(n) == "t_INT"));
  my(is_row = r -> type(r) == "t_VEC" && #r == 4 && integers(r[1..3]) && integers(r[4]));
  need(type(d) == "t_INT", "d is not an integer");
  need(type(divides) == "t_INT" && (divides == 0 || divides == 1), "divides is not 0 or 1");
  need(integers(primes_of_d) && integers(other_primes), "the primes are not vectors of integers");
  need(each(rows, is_row) && #rows > 0, "the rows are not [a, b, e, [p, ...]] in integers");
  my(n = #rows, e = [r[3] | r <- rows], S = Set(concat([r[4] | r <- rows])));

  stage = "field";
  need(d > 1, "d is below 2");
  need(#Set(primes_of_d) == #primes_of_d, "a prime of d is repeated");
  need(d == vecprod(primes_of_d), "d is not the product of its listed primes");

  \\ isprime gives a proof. So d is squarefree, and the ring of integers of K is Z[w].
  stage = "primes";
  apply(p -> need(isprime(p), Str(p, " is not prime")), concat([primes_of_d, S, other_primes]));

  \\ nfinit is told every prime of the discriminant, so it has nothing to factor or to guess.
  \\ Only prime ideals above S divide a row, and u has valuation 0 at each of them.
  \\ So u is a unit: u = +-eps^k for some integer k.
  stage = "unit";
  my(T = if(d % 4 == 1, 'x^2 - 'x - (d - 1)/4, 'x^2 - d), w = Mod('x, T));
  my(K = nfinit([T, Set(concat(primes_of_d, 2))]), g = [r[1] + r[2]*w | r <- rows]);
  need(K.pol == T && K.index == 1, "nfinit did not find the ring Z[w]");
  my(above = [idealprimedec(K, p) | p <- S], v = [vector(#ideals) | ideals <- above]);
  for(i = 1, n,
    my(N = abs(nfeltnorm(K, g[i])), listed = Set(rows[i][4]));
    need(N != 0, Str("row ", i, " is 0"));
    need(N == vecprod([p^valuation(N, p) | p <- listed]),
      Str("the listed primes do not make up the norm of row ", i));
    for(m = 1, #listed,
      my(j = setsearch(S, listed[m]));
      v[j] += e[i] * [nfeltval(K, g[i], P) | P <- above[j]]));
  for(j = 1, #S, need(Set(v[j]) == [0], Str("the ideals above ", S[j], " do not cancel")));

  \\ A prime p of d is P^2, and sqrt(d) has valuation 1 at P. Divide each row by the power of
  \\ sqrt(d) that makes it prime to P. As u is a unit these powers cancel, and what is left
  \\ can be multiplied out in Z[w]/p. If u is not in Z + d*Z[w], then neither is eps.
  stage = "order";
  my(root = if(d % 4 == 1, 2*w - 1, w));
  my(u_modulo = p ->
    my(P = idealprimedec(K, p)[1], one = Mod(1, p));
    prod(i = 1, n, Mod(one * lift(g[i] / root^nfeltval(K, g[i], P)), one * T)^e[i]));
  my(outside = [p | p <- primes_of_d, polcoef(liftall(u_modulo(p)), 1, 'x) != 0]);
  if(divides,
    need(#outside == 0, "u is not in Z + d*Z[w]"),
    need(#outside > 0, "u is in Z + d*Z[w], so it does not show the claim"));

  \\ The group (Z[w]/p)^* / (Z/p)^* has order p, and eps^k is trivial in it. So p divides y,
  \\ unless p divides k. But then u is a p-th power modulo each prime ideal Q of prime norm
  \\ q = 1 mod 2p, as -1 is one. Look for a Q at which it is not, by Euler's criterion.
  \\ Only about one Q in p is of no use. Powers of q make the rows prime to Q, and cancel.
  stage = "not-a-power";
  my(is_no_power = p ->
    my(q = 1);
    for(attempt = 0, 128 \ logint(p, 2),
      until(kronecker(d, q) == 1 && isprime(q), q += 2*p);
      my(Q = idealprimedec(K, q)[1], residues = nfmodprinit(K, Q));
      my(u = prod(i = 1, n, nfmodpr(K, g[i] / q^nfeltval(K, g[i], Q), residues)^e[i]));
      if(u^((q - 1)/p) != 1, return(1)));
    0);
  if(divides,
    apply(p -> need(is_no_power(p), Str("u may be +-eps^k with ", p, " | k")), primes_of_d));

  \\ The first word is in two parts so that no error message can quote it.
  print(Str("PRO", "VED: d = ", d, if(divides, " divides", " does not divide"),
    " y in the fundamental unit x + y*w of Q(sqrt(d)), where w = ",
    if(d % 4 == 1, "(1 + sqrt(d))/2.", "sqrt(d)."),
    if(divides && #primes_of_d == 1 && d > 2,
      Str("\nAs d is a prime and ", d % 4, " mod 4, it refutes the conjecture of ",
        if(d % 4 == 1, "Ankeny, Artin and Chowla.", "Mordell.")), ""))),

  \\ Any error above ends here, and in a pipe with the status 1.
  fault,
  print("FAILED at step ", stage, ": ",
    if(errname(fault) == "e_USER", component(fault, 1)[1], Str("gp gave up with ", fault)));
  if(!default(recover), quit(1))); setrand(seed)}
