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

  my(d = 331914313984493, divides = 1, primes_of_d = [331914313984493]);

  \\ u is the product of the (a + b*w)^e. Each row is [a, b, e, the primes of its norm].
  my(rows = [
    [3645512683473116, 400198671, 65536, [479, 3769]],
    [4463629847381, 490010, -32768, [113, 191, 337, 479, 3769]],
    [22345546004769, 2453059, 16384, [113, 191, 337, 491, 499]],
    [-3248834780111, -356652, -8192, [491, 499, 509, 15031]],
    [20684372932, 3311, 4096, [71, 191, 509, 607, 15031]],
    [42491044676, -5375, -2048, [11, 71, 73, 149, 191, 607]],
    [105110827399, 11316, 1024, [7, 11, 73, 149, 617, 1283]],
    [295230855240, 32437, -512, [7, 349, 617, 1283, 13567]],
    [-389985105727, 42821, 256, [23, 191, 349, 653, 13567]],
    [-3160103236925, 346911, -128, [11, 17, 23, 191, 491, 653]],
    [-3917700896287, 430079, 64, [11, 17, 37, 491, 2153]],
    [-3925810822, -363, -32, [17, 37, 167, 2153, 14621]],
    [1078679502, -449, 16, [19, 167, 313, 439, 14621]],
    [-535470389617, 58784, -8, [7, 17, 19, 313, 439, 641]],
    [1931683406, 37, 4, [7, 11, 17, 317, 617, 641]],
    [12257026458, 1249, -2, [11, 43, 71, 317, 617, 1471]],
    [17656319, -2, 1, [43, 71, 1471]]
  ]);

  \\ The certificate calls these prime too. They are tested, but the proof does without them.
  my(other_primes = [4591, 68821, 2242664283679]);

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
