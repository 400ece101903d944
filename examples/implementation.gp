\\ An implementation in gp that `sumsq compare` can test, by the plain methods. In number fields and in their totally
\\ real orders it answers every op that decides something. Over a field it constructs no terms, vectors or maps: there
\\ it gives the decision beside an error of kind `unsupported`. It has no function fields.
\\
\\   sumsq compare --kind number -- gp -q -f examples/implementation.gp
\\   sumsq compare --kind cone -- gp -q -f examples/implementation.gp
\\
\\ With ALGORITHM_5=printed in the environment, it has the mistake of the paper's Algorithm 5.

default(debugmem, 0);
default(parisizemax, 2^30);
default(recover, 0);
default(nbthreads, 1);
AS_PRINTED = (getenv("ALGORITHM_5") === "printed");

\\ The plain methods take minutes beyond these.
MAX_DISCRIMINANT = 5000;
MAX_SQUARES = 150;

\\ ---- JSON ----

decline(cause) = error("unsupported: ", cause);
contains(text, part) = #strsplit(text, part) > 1;

\\ The strings of a line, each with its first quote, and the words and signs between them.
tokens(line) =
{
  if (contains(line, "\\"), decline("escapes in JSON"));
  my(pieces = strsplit(line, "\""), found = List());
  for (i = 1, #pieces,
    my(piece = pieces[i]);
    if (i % 2 == 0, listput(found, Str("\"", piece)); next);
    foreach (Vec("{}[]:,"), mark, piece = strjoin(strsplit(piece, mark), Str(" ", mark, " ")));
    foreach (strsplit(piece, " "), word, if (word != "", listput(found, word))));
  Vec(found);
}

\\ [the value that starts at a token, the next token]. An object is a Map, a list a vector, and all else a string.
valueat(T, i) =
{
  if (T[i] != "{" && T[i] != "[", return ([strjoin(strsplit(T[i], "\"")), i + 1]));
  my(isobject = (T[i] == "{"), items = List(), item, object = Map());
  i++;
  while (T[i] != "}" && T[i] != "]",
    if (T[i] == "," || T[i] == ":", i++, [item, i] = valueat(T, i); listput(items, item)));
  if (!isobject, return ([Vec(items), i + 1]));
  forstep (j = 1, #items, 2, if (!(items[j + 1] === "null"), mapput(object, items[j], items[j + 1])));
  [object, i + 1];
}

\\ The request is in the global REQUEST.
has(key) = mapisdefined(REQUEST, key);
get(key, fallback = 0) = if (has(key), mapget(REQUEST, key), fallback === 0, error("no ", key), fallback);
ison(key) = get(key, "false") === "true";

quoted(text) = Str("\"", text, "\"");
truth(b) = if (b, "true", "false");
lengthtext(k) = if (k == oo, quoted("inf"), k);
list(values) = Str("[", strjoin([Str(value) | value <- values], ", "), "]");

\\ From keys and their values, in turn.
object(pairs) = Str("{", strjoin(vector(#pairs / 2, i, Str(quoted(pairs[2 * i - 1]), ": ", pairs[2 * i])), ", "), "}");
failure(kind, message) = ["error", object(["kind", quoted(kind), "message", quoted(message)])];
NOT_CONSTRUCTED = failure("unsupported", "only the decision");

\\ ---- Formulas ----

\\ `eval` would run any gp code, so it gets only arithmetic in x, and in an equation's v1, v2 and so on.
formula(text, letters = "x") =
{
  if (type(text) != "t_STR", decline("a list in place of a formula"));
  my(tight = strjoin(strsplit(text, " ")));
  if (#setminus(Set(Vec(text)), Set(Vec(Str("0123456789+-*/^() ", letters)))), decline("not a formula in x"));
  foreach (["++", "--", "/*"], code, if (contains(tight, code), decline("not a formula in x")));
  eval(text);
}

integer(key) = my(n = formula(get(key), "")); if (type(n) != "t_INT" || n < 1, error("not a positive integer")); n;

\\ The field is K, in the variable y. The user's x is ROOT there, and y is BACK in the user's terms.
infield(f) = Mod(subst(simplify(f), 'x, ROOT), K.pol);
element(text) = infield(formula(text));
nonzero(key) = my(a = element(get(key))); if (a == 0, error("zero")); a;
elementtext(a) = quoted(subst(lift(subst(lift(a), 'y, BACK)), 'y, 'x));
elementlist(elements) = list([elementtext(a) | a <- elements]);

gram(diagonalkey, gramkey) =
{
  my(rows = get(if (has(gramkey), gramkey, diagonalkey)));
  if (type(rows) != "t_VEC", decline("a form that is not a list"));
  if (!has(gramkey), return (matdiagonal([element(entry) | entry <- rows]) * Mod(1, K.pol)));
  my(G = matrix(#rows, #rows, i, j, if (#rows[i] != #rows, error("not square")); element(rows[i][j])));
  if (G != G~, error("not symmetric"));
  G;
}

\\ [G, b, c, the variables], where the equation of the request is v~ * G * v + 2 * b~ * v + c = 0.
equation() =
{
  if (!has("equation"),
    my(G = gram("form", "gram"));
    return ([G, vectorv(#G), -element(get("element", "0")), []]));
  my(sides = strsplit(get("equation"), "="));
  if (#sides != 2, decline("not one equation"));
  my(F = formula(sides[1], "xv") - formula(sides[2], "xv"), unknowns = List());
  foreach (strsplit(get("equation"), "v")[^1], rest,
    my(letters = Vec(rest), k = 0);
    while (k < #letters && contains("0123456789", letters[k + 1]), k++);
    listput(unknowns, formula(Str("v", strjoin(letters[1..k])), "v")));
  my(V = Set(unknowns), n = #V, H = matrix(n, n, i, j, deriv(deriv(F, V[i]), V[j]) / 2));
  if (H != substvec(H, V, vector(n)), error("not quadratic"));
  my(atzero = f -> infield(substvec(f, V, vector(n))));
  [apply(atzero, H), vectorv(n, i, atzero(deriv(F, V[i]) / 2)), atzero(F), V];
}

\\ ---- Places ----

\\ At each real place. nfeltsign of PARI 2.15 is not exact, so this adds digits until each value is far above its error.
signs(a) =
{
  if (!K.r1, return ([]));
  my(A = Pol(lift(a), 'y), bits = 128);
  while (1,
    localbitprec(bits);
    my(roots = Vec(polrootsreal(K.pol)), values = [subst(A, 'y, r) | r <- roots]);
    my(size = normlp(A, 1) * (1 + vecmax(abs(roots)))^poldegree(A));
    if (vecmin(abs(values)) > size / 2^(bits / 2), return (apply(sign, values)));
    bits *= 2);
}

\\ The same square class with valuation 0 or 1 at P and no denominator: nfhilbert needs that to be quick.
reduced(a, P) =
{
  a *= denominator(nfalgtobasis(K, a))^2;
  nfeltmul(K, a, nfeltpow(K, idealappr(K, Mat([P, -1])), 2 * (nfeltval(K, a, P) \ 2)));
}

symbol(a, b, P) = nfhilbert(K, reduced(a, P), reduced(b, P), P);
islocalsquare(a, P) = nfislocalpower(K, P, reduced(a, P), 2);
roots(a, n) = nfroots(K, 'x^n - lift(a));
isglobalsquare(a) = #roots(a, 2) > 0;
badplaces(f) = Set(concat(idealprimedec(K, 2), concat([idealfactor(K, a)[, 1]~ | a <- concat(f, 1)])));

\\ One row for each place over the prime of the request.
atplaces(row) =
{
  my(p = integer("prime"));
  if (!isprime(p), error("not a prime"));
  ["places", list([object(concat(["e", P.e, "f", P.f], row(P))) | P <- idealprimedec(K, p)])];
}

\\ [e, f] of each place where the symbol (a, b) is -1.
ramified(a, b) =
{
  my(real = [[1, 1] | s <- signs(a) + signs(b), s == -2]);
  concat(real, [[P.e, P.f] | P <- badplaces([a, b]), symbol(a, b, P) == -1]);
}

\\ ---- Sums of squares ----

locallength(a, P) =
{
  if (islocalsquare(a, P), 1, symbol(-1, a, P) == 1, 2, P.p == 2 && P.e * P.f % 2 && islocalsquare(-a, P), 4, 3);
}

\\ Algorithm 3.
soslength(a) =
{
  if (K.r1 && vecmin(signs(a)) < 0, return (oo));
  if (isglobalsquare(a), return (1));
  my(overtwo = vecmax([locallength(a, P) | P <- idealprimedec(K, 2)]));
  if (overtwo > 2, return (overtwo));
  foreach (idealfactor(K, a)[, 1], P,
    if (P.p^P.f % 4 == 3 && nfeltval(K, a, P) % 2, return (3)));
  2;
}

\\ Algorithm 5: the Pythagoras number, and an element of that length.
pythagoras() =
{
  if (isglobalsquare(-1), forprime (p = 2, , if (!isglobalsquare(p), return ([2, p]))));
  foreach (idealprimedec(K, 2), P, if (P.e * P.f % 2, return ([4, 7])));
  forprime (p = 3, ,
    if (p % 4 == 3,
      foreach (idealprimedec(K, p), P, if (P.e % 2 && (P.f % 2 || AS_PRINTED), return ([3, p])))));
}

\\ ---- Forms over the field. A form f is the vector of its nonzero diagonal entries ----

diagonal(G) =
{
  if (G == 0, return ([]));
  my(n = #G, units = Vec(matid(n)));
  my(values = [u | u <- concat(units, setbinop((u, w) -> u + w, Set(units))), u~ * G * u != 0]);
  my(w = G * values[1], a = values[1]~ * w);
  concat([a], diagonal(G - w * w~ / a));
}

hasse(f, P) = prod(j = 2, #f, symbol(vecprod(f[1..j - 1]), f[j], P));
signeddet(f) = (-1)^(#f * (#f - 1) / 2) * vecprod(f);
signatures(f) = sum(i = 1, #f, signs(f[i]), vector(K.r1));

\\ The Witt invariant decides (Lam, Introduction to Quadratic Forms over Fields, V.3.20).
localdimension(f, P) =
{
  my(n = #f, D = vecprod(f), c = hasse(f, P) * symbol(-1, [D, 1, 1, -D, -D, -1, -1, D][n % 8 + 1], P));
  if (n % 2, if (c == 1, 1, 3), !islocalsquare(signeddet(f), P), 2, c == 1, 0, 4);
}

\\ The anisotropic dimension at the place P, or in the field if P is 0.
anisotropic(f, P = 0) =
{
  if (P, return (localdimension(f, P)));
  my(best = if (#f % 2, 1, isglobalsquare(signeddet(f)), 0, 2));
  foreach (signatures(f), s, best = max(best, abs(s)));
  if (best < 3, foreach (badplaces(f), Q, best = max(best, localdimension(f, Q))));
  best;
}

represents(G, a, P = 0) =
{
  my(f = diagonal(G));
  if (a == 0, anisotropic(f, P) < #G, anisotropic(concat(f, -a), P) <= #f);
}

isisometric(f, g, P = 0) = #f == #g && anisotropic(concat(f, -g), P) == 0;

\\ Forms are similar when they are so at every place (Ono, 1955).
issimilar(f, g, P = 0) =
{
  if (#f != #g, return (0));
  my(c = vecprod(concat(f, g)));
  if (#f % 2, return (isisometric(f, c * g, P)));
  if (P, return (islocalsquare(c, P) && localdimension(f, P) == localdimension(g, P)));
  if (!isglobalsquare(c) || abs(signatures(f)) != abs(signatures(g)), return (0));
  foreach (badplaces(concat(f, g)), Q, if (!issimilar(f, g, Q), return (0)));
  1;
}

issolvable(G, b, c) =
{
  if (b == 0, return (represents(G, -c)));
  \\ A linear term on the radical takes any value. Without one, the squares can be completed.
  my(shift = matinverseimage(G, b));
  !#shift || b~ * shift == c || represents(G, b~ * shift - c);
}

\\ ---- Orders. The order has the Z-basis BASIS, and TOBASIS gives coordinates on it ----

column(a) = Colrev(lift(a), poldegree(K.pol));
hermite(M) = my(d = denominator(M)); mathnf(M * d) / d;
coordinates(a) = TOBASIS * column(a);
inorder(a) = denominator(coordinates(a)) == 1;

setorder(written) =
{
  if (K.r2, decline("a complex place"));
  if (type(written) != "t_VEC" && written != "maximal", decline("an order that is not a list of generators"));
  my(generators = if (type(written) == "t_VEC", [element(g) | g <- written], K.zk * Mod(1, K.pol)), before = 0);
  foreach (generators, g, if (denominator(nfalgtobasis(K, g)) != 1, error("not integral")));
  BASIS = [Mod(1, K.pol)];
  while (BASIS != before,
    before = BASIS;
    my(products = concat([BASIS * g | g <- concat(generators, 1)]));
    BASIS = [Mod(Polrev(c, 'y), K.pol) | c <- Vec(hermite(matconcat(apply(column, products))))]);
  if (#BASIS < poldegree(K.pol), error("not an order"));
  TOBASIS = matconcat(apply(column, BASIS))^-1;
}

member(key) = my(a = nonzero(key)); if (!inorder(a), error("not in the order")); a;

\\ Exact: the characteristic polynomial has alternating signs.
isnonnegative(a) = my(c = Vec(charpoly(a))); for (i = 1, #c, if (c[i] * (-1)^i > 0, return (0))); 1;

\\ Up to sign, the nonzero integral vectors at which a rational positive form is at most the bound.
shortvectors(M, bound) =
{
  my(d = denominator(M), U = qflllgram(M * d), found = qfminim(U~ * M * U * d, floor(bound * d) + 1/2, , 2)[3]);
  [c | c <- Vec(U * found), qfeval(M, c) <= bound];
}

\\ Up to sign, the nonzero t with Tr(weight * t^2) <= bound.
shortelements(weight, bound) = [BASIS * c | c <- shortvectors(apply(trace, BASIS~ * BASIS * weight), bound)];

issquaremodulotwo(a) =
{
  #matinverseimage(matconcat([coordinates(b^2) | b <- BASIS]) * Mod(1, 2), coordinates(a) * Mod(1, 2)) > 0;
}

\\ The fewest terms whose squares sum to a, or none: what is left of a after one square, after two, and so on.
integralterms(a) =
{
  if (!isnonnegative(a) || !issquaremodulotwo(a), return ([]));
  my(terms = [t | t <- shortelements(1 / a, #BASIS), isnonnegative(a - t^2)]);
  my(roots = Map(), seen = Map(), rests = [[a, []]]);
  if (#terms > MAX_SQUARES, decline("too many squares"));
  foreach (terms, t, mapput(roots, column(t^2), t));
  while (#rests,
    my(later = List(), last);
    foreach (rests, r, if (mapisdefined(roots, column(r[1]), &last), return (concat(r[2], last))));
    foreach (rests, r, foreach (terms, t,
      my(rest = r[1] - t^2);
      if (mapisdefined(seen, column(rest)), next);
      mapput(seen, column(rest), 0);
      if (isnonnegative(rest), listput(later, [rest, concat(r[2], t)]))));
    rests = Vec(later));
  [];
}

\\ For each length, the sums of squares of that length up to a trace, as sorted keys.
\\ A key is linear in its element, and sorts by the trace first.
RADIX = 2^24;
keyof(a) = trace(a) * RADIX^(#BASIS + 1) + subst(Polrev(coordinates(a)), 'x, RADIX);
elementofkey(k) = sum(i = 1, #BASIS, my(c = centerlift(Mod(k, RADIX))); k = (k - c) / RADIX; c * BASIS[i]);

layers(bound) =
{
  my(squares = Set([keyof(t^2) | t <- shortelements(1, bound)]), top = (bound + 1/2) * RADIX^(#BASIS + 1));
  my(found = List(), layer = squares, seen = squares);
  while (#layer,
    listput(found, layer);
    layer = setminus(Set(concat([[k + s | k <- layer[1..setsearch(layer, top - s, 1) - 1]] | s <- squares])), seen);
    seen = setunion(seen, layer));
  Vec(found);
}

\\ The lattice a * O, which determines a up to a unit of the order.
lattice(a) = hermite(matconcat([coordinates(a * b) | b <- BASIS]));

\\ One unit of the field for each coset of the units of the order.
unitcosets(units) =
{
  my(found = List([Mod(1, K.pol)]), seen = Map(Mat([lattice(found[1]), 0])), i = 0);
  while (i < #found, i++;
    foreach (units, u,
      my(w = found[i] * u, k = lattice(w));
      if (!mapisdefined(seen, k), mapput(seen, k, 0); listput(found, w))));
  Vec(found);
}

\\ By rising norm up to the bound, one totally positive element of the order for each class modulo squares of its units.
positiveclasses(bound) =
{
  my(B = bnfinit(K, 1), units = concat([Mod(-1, K.pol)], B.fu), bits = a -> Col([s < 0 | s <- signs(a)]) * Mod(1, 2));
  if (bnfcertify(B) != 1, decline("the class group"));
  my(S = matconcat(apply(bits, units)), positive = [Mod(1, K.pol)], found = List());
  foreach (Vec(lift(matker(S))), e, positive = concat(positive, positive * factorback(units, Vec(e))));
  my(factors = concat([positive * u^2 | u <- unitcosets(B.fu)]));
  foreach (concat(ideallist(B, bound)), ideal,
    my([class, generator] = bnfisprincipal(B, ideal, 3));
    if (class != 0, next);
    my(a = nfbasistoalg(B, generator), e = matinverseimage(S, bits(a)));
    if (#e, foreach (factors * a * factorback(units, Vec(lift(e))), b, if (inorder(b), listput(found, b)))));
  Vec(found);
}

\\ A totally positive b for which a - b is so too, or 0. Then Tr((b / a)^2) is below the degree.
summand(a) =
{
  my(M = apply(trace, BASIS~ * BASIS / a^2), n = #BASIS);
  my(tried = c -> my(b = BASIS * c); b *= sign(trace(b));
    if (b != a && isnonnegative(b) && isnonnegative(a - b), b, 0));
  foreach (Vec(qflllgram(M * denominator(M))), c, my(b = tried(c)); if (b != 0, return (b)));
  foreach ([n / 16, n / 4, n], bound, foreach (shortvectors(M, bound), c, my(b = tried(c)); if (b != 0, return (b))));
  0;
}

\\ By Minkowski's theorem, an element whose norm is above the discriminant exceeds a nonzero square.
indecomposables() =
{
  my(discriminant = matdet(apply(trace, BASIS~ * BASIS)), seen = Map(), found = List());
  if (discriminant > MAX_DISCRIMINANT, decline("a large discriminant"));
  foreach (positiveclasses(discriminant), a,
    if (summand(a) == 0 && !mapisdefined(seen, lattice(a)), mapput(seen, lattice(a), 0); listput(found, a)));
  Vec(found);
}

\\ The v over the order with v~ * G * v + 2 * b~ * v + c = 0, for a totally positive G, but not 0 if b and c are.
\\ With the squares completed to Q(v - centre) = a, they are among those with Tr(Q(v - centre) / a) = degree.
solutions(G, b, c) =
{
  my(centre = -matsolve(G, b), a = -b~ * centre - c, n = #BASIS);
  if (a == 0, return (if (b != 0 && vecmin(apply(inorder, centre)), [centre], [])));
  if (!isnonnegative(a), return ([]));
  \\ A last coordinate, which must be 1, carries the centre.
  my(B = matconcat([matconcat(matdiagonal(vector(#G, i, Mat(BASIS)))), -centre]) * Mod(1, K.pol), V = B~ * G * B);
  my(M = apply(trace, V / a), last = #M, found = List());
  M[last, last] += n;
  foreach (shortvectors(M, 2 * n), w,
    if (abs(w[last]) == 1 && qfeval(M, w) == 2 * n && w~ * V * w == a, listput(found, B * w * w[last] + centre)));
  Vec(found);
}

requirepositive(G) =
{
  my(f = diagonal(G));
  if (#f < #G, error("degenerate"));
  foreach (f, a, if (!isnonnegative(a), decline("a form that is not totally positive")));
}

\\ ---- The ops. Each gives keys and their values, in turn ----

survey() =
{
  my(counts = [], longest = [], exceptions = 0, more = []);
  if (has("trace"),
    my(found = layers(integer("trace")));
    counts = [#layer | layer <- found];
    if (#found, longest = ["element", elementtext(elementofkey(found[#found][1]))]),
  \\ else
    my(classes = positiveclasses(integer("norm")));
    foreach (classes, a,
      my(k = #integralterms(a));
      if (k > #counts, counts = Vec(counts, k); longest = ["element", elementtext(a)]);
      if (k, counts[k]++, exceptions += issquaremodulotwo(a)));
    more = ["classes", #classes, "exceptions", exceptions]);
  concat([["counts", list(counts), "pythagoras_at_least", #counts], longest, more]);
}

universal() =
{
  my(G = gram("form", "gram"));
  requirepositive(G);
  for (i = 1, #G, for (j = 1, i, if (!inorder(G[i, j] * (1 + (i != j))), error("values outside the order"))));
  my(classes = positiveclasses(integer("norm")), missed = [a | a <- classes, !#solutions(G, vectorv(#G), -a)]);
  my(truant = if (#missed,
    ["universal", "false", "truant", elementtext(missed[1]), "truant_norm", norm(missed[1])], []));
  concat(["classes", #classes, "missed", #missed], truant);
}

answerinorder(op) =
{
  foreach (["until", "list", "first_miss", "prime"], key, if (has(key), decline(key)));
  setorder(get("order"));
  if (op == "order", return (survey()));
  if (op == "universal", return (universal()));
  if (op == "length" || op == "decompose",
    my(terms = integralterms(member("element")));
    return (if (#terms, ["length", #terms, "terms", elementlist(terms)], ["length", lengthtext(oo)])));
  if (op == "indecomposables" && has("element"),
    my(a = member("element"), b = if (isnonnegative(a), summand(a), error("not totally positive")));
    return (concat(["indecomposable", truth(b == 0)], if (b != 0, ["summands", elementlist([b, a - b])], []))));
  if (op == "indecomposables",
    my(found = indecomposables());
    return (["count", #found, "norms", list(apply(norm, found)), "elements", elementlist(found)]));
  if (op != "represents" && op != "solve", error("this op takes no order"));
  my([G, b, c, names] = equation());
  requirepositive(G);
  my(found = solutions(G, b, c));
  concat([[if (op == "solve", "solvable", op), truth(#found)],
    if (#names, ["variables", list(apply(quoted, names))], []),
    if (#found, ["vector", elementlist(found[1])], []),
    if (ison("count"), ["representations", #found], [])]);
}

field() =
{
  my([number, a] = pythagoras(), level = lengthtext(soslength(-1)));
  my(found = ["level", level, "pythagoras_number", number, "pythagoras_element", quoted(a)]);
  if (!ison("witt"), return (found));
  my(dyadic = vecsort([[P.e * P.f, locallength(-1, P)] | P <- idealprimedec(K, 2)]));
  concat(found, ["witt_class",
    object(["degree", poldegree(K.pol), "real_places", K.r1, "level", level, "dyadic", dyadic])]);
}

form() =
{
  my(G = gram("form", "gram"), f = diagonal(G));
  my(row = P -> my(d = anisotropic(f, P)); ["isotropic", truth(d < #G), "anisotropic_dimension", d]);
  if (has("prime"), return (atplaces(P -> concat(row(P), ["hasse", hasse(f, P)]))));
  my(d = anisotropic(f));
  ["dimension", #G, "radical_dimension", #G - #f,
    "isotropic", truth(d < #G), "anisotropic_dimension", d, "witt_index", (#f - d) / 2];
}

isometric() =
{
  my(G = gram("form", "gram"), H = gram("other", "other_gram"), f = diagonal(G), g = diagonal(H));
  my(row = P -> ["isometric", truth(#G == #H && isisometric(f, g, P)),
    "similar", truth(#G == #H && issimilar(f, g, P))]);
  if (has("prime"), atplaces(row), concat(row(0), if (ison("map"), NOT_CONSTRUCTED, [])));
}

quaternion() =
{
  if (has("ramified"), decline("an algebra from its places"));
  my(a = nonzero("a"), b = nonzero("b"), pure = (a, b) -> [a, b, -a * b]);
  my(other = P -> if (has("other_a"),
    ["isomorphic", truth(isisometric(pure(a, b), pure(nonzero("other_a"), nonzero("other_b")), P))], []));
  if (has("prime"), return (atplaces(P -> concat(["split", truth(symbol(a, b, P) == 1)], other(P)))));
  my(count = #ramified(a, b));
  concat([["split", truth(!count), "ramified_count", count], other(0), if (ison("map"), NOT_CONSTRUCTED, [])]);
}

hilbertsymbol() =
{
  my(a = nonzero("a"), b = nonzero("b"));
  if (has("prime"), return (atplaces(P -> ["symbol", symbol(a, b, P)])));
  my(places = ramified(a, b));
  ["symbol", if (#places, -1, 1), "places", list([object(["e", P[1], "f", P[2], "symbol", -1]) | P <- places])];
}

answerinfield(op) =
{
  if (op == "field", return (field()));
  if (op == "form", return (form()));
  if (op == "isometric", return (isometric()));
  if (op == "quaternion", return (quaternion()));
  if (op == "hilbert", return (hilbertsymbol()));
  if (op == "primes", return (atplaces(P -> [])));
  if (op == "length" || op == "decompose",
    return (concat(["length", lengthtext(soslength(nonzero("element")))], if (op == "length", [], NOT_CONSTRUCTED))));
  if (op == "local",
    my(a = nonzero("element"));
    return (atplaces(P ->
      ["valuation", nfeltval(K, a, P), "square", truth(islocalsquare(a, P)), "length", locallength(a, P)])));
  if (op == "power",
    my(found = roots(element(get("element")), integer("n")));
    return (concat(["is_power", truth(#found)], if (#found, ["root", elementtext(found[1])], []))));
  if (op == "represents",
    my(G = gram("form", "gram"), a = element(get("element")), row = P -> ["represents", truth(represents(G, a, P))]);
    return (if (has("prime"), atplaces(row), row(0))));
  if (op != "solve" && op != "parametrise", decline("this op"));
  my([G, b, c] = equation());
  if (op == "parametrise" && (has("equation") || #G != 3 || matdet(G) == 0), decline("this conic"));
  if (issolvable(G, b, c), concat(["solvable", "true"], NOT_CONSTRUCTED), ["solvable", "false"]);
}

answer(line) =
{
  REQUEST = valueat(tokens(line), 1)[1];
  if (has("q"), decline("function fields"));
  \\ nfinit needs a monic integral polynomial.
  my(op = get("op", "length"), polynomial = subst(formula(get("field", "x")), 'x, 'y));
  if (poldegree(polynomial) < 1 || !polisirreducible(polynomial), error("not a field"));
  my([T, root] = polredbest(polynomial, 1));
  K = nfinit(T);
  ROOT = Mod(root, T);
  BACK = if (poldegree(T) > 1, modreverse(ROOT), 0);
  if (has("order") || op == "order" || op == "indecomposables" || op == "universal",
    answerinorder(op), answerinfield(op));
}

\\ Only `decline` and the lack of memory say nothing against the request.
refusal(E) =
{
  my(isdeclined = errname(E) == "e_USER" && component(E, 1)[1] == "unsupported: ");
  if (isdeclined, failure("unsupported", component(E, 1)[2]),
    failure(if (errname(E) == "e_STACK", "undecided", "refused"), errname(E)));
}

{
  my(requests = fileopen("/dev/stdin"), line);
  while (type(line = filereadstr(requests)) == "t_STR",
    print(object(iferr(answer(line), E, refusal(E)))));
}
quit;
