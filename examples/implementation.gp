\\ An implementation in gp that `sumsq compare` can test: the ops length and field, in number fields.
\\
\\   sumsq compare --kind number --op length,field -- gp -q -f examples/implementation.gp
\\
\\ With ALGORITHM_5=printed in the environment, it has the mistake of the paper's Algorithm 5.

default(debugmem, 0);
default(parisizemax, 2^30);
default(recover, 0);
AS_PRINTED = (getenv("ALGORITHM_5") === "printed");

\\ The string that follows a key in a line of JSON. Formulas hold no quotes or escapes.
stringat(line, key, fallback) =
{
  my(pieces = strsplit(line, "\""));
  forstep (i = 2, #pieces - 2, 2,
    if (pieces[i] == key && strjoin(strsplit(pieces[i + 1], " ")) == ":", return (pieces[i + 2])));
  fallback;
}

\\ `eval` would run any gp code, so it gets only arithmetic in x.
formula(text) =
{
  if (#setminus(Set(Vec(text)), Set(Vec("0123456789x+-*/^() "))), error("not a formula in x"));
  subst(eval(text), 'x, 'y);
}

\\ Exact, where nfeltsign of PARI 2.15 is not: halves an interval around each real root of the
\\ field until a has no zero in it.
isnegativesomewhere(K, a) =
{
  my(A = lift(a), bound = ceil(polrootsbound(K.pol)) + 1, intervals = List([[-bound, bound]]));
  if (poldegree(A) < 1, return (K.r1 && polcoef(A, 0) < 0));
  while (#intervals,
    my([low, high] = intervals[#intervals], middle = (low + high) / 2);
    listpop(intervals);
    if (!polsturm(K.pol, [low, high]), next);
    if (polsturm(A / gcd(A, A'), [low, high]),
      listput(intervals, [low, middle]); listput(intervals, [middle, high]),
      if (subst(A, 'y, middle) < 0, return (1))));
  0;
}

\\ The same square class with valuation 0 or 1 at P and no denominator: nfhilbert needs that to be quick.
reduced(K, a, P) =
{
  a = nfeltmul(K, a, nfeltpow(K, idealappr(K, P), -2 * (nfeltval(K, a, P) \ 2)));
  a * denominator(content(a))^2;
}

dyadiclength(K, a, P) =
{
  a = reduced(K, a, P);
  if (nfislocalpower(K, P, a, 2), return (1));
  if (nfhilbert(K, -1, a, P) == 1, return (2));
  if (P.e * P.f % 2 && nfislocalpower(K, P, -a, 2), 4, 3);
}

\\ Algorithm 3, with the result as JSON.
soslength(K, a) =
{
  if (a == 0, error("zero has no length"));
  if (isnegativesomewhere(K, a), return ("\"inf\""));
  if (nfeltissquare(K, a), return (1));
  my(overtwo = vecmax([dyadiclength(K, a, P) | P <- idealprimedec(K, 2)]));
  if (overtwo > 2, return (overtwo));
  foreach (idealfactor(K, a)[, 1], P,
    if (P.p^P.f % 4 == 3 && nfeltval(K, a, P) % 2, return (3)));
  2;
}

\\ Algorithm 5: the Pythagoras number, and an element of that length.
pythagoras(K) =
{
  if (nfeltissquare(K, -1), forprime (p = 2, , if (!nfeltissquare(K, p), return ([2, p]))));
  foreach (idealprimedec(K, 2), P, if (P.e * P.f % 2, return ([4, 7])));
  forprime (p = 3, ,
    if (p % 4 == 3,
      foreach (idealprimedec(K, p), P, if (P.e % 2 && (P.f % 2 || AS_PRINTED), return ([3, p])))));
}

failure(kind, message) = strprintf("{\"error\": {\"kind\": \"%s\", \"message\": \"%s\"}}", kind, message);

answer(line) =
{
  my(op = stringat(line, "op", "length"));
  if (#strsplit(line, "\"q\"") > 1 || (op != "length" && op != "field"),
    return (failure("unsupported", "only length and field, in number fields")));
  \\ nfinit needs a monic integral polynomial; `root` is the user's x in that model.
  my([T, root] = polredbest(formula(stringat(line, "field", "x")), 1), K = nfinit(T));
  if (op == "length",
    my(a = Mod(subst(formula(stringat(line, "element", "")), 'y, root), T));
    return (strprintf("{\"length\": %s}", soslength(K, a))));
  my([number, element] = pythagoras(K));
  strprintf("{\"level\": %s, \"pythagoras_number\": %d, \"pythagoras_element\": \"%d\"}",
    soslength(K, Mod(-1, T)), number, element);
}

{
  my(requests = fileopen("/dev/stdin"), line);
  while (type(line = filereadstr(requests)) == "t_STR",
    print(iferr(answer(line), E, failure("refused", errname(E)))));
}
quit;
