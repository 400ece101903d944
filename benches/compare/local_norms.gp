\\ The functions of baseline.gp as an expert would write them: local norms from factorpadic in place
\\ of a maximal order and Hilbert symbols, and as little factoring as possible.
\\ A field is a monic T in y. What is learnt about the latest one is kept in these globals.

prepare(T) =
{
  ROOTS = DYADIC = DIGITS = ORDER = HAS_I = -1;
  IS_REAL = poldegree(T) % 2 || polsturm(T);
  T;
}

padicfactors(T, p, accuracy) = liftint(factorpadic(T, p, accuracy)[, 1]);

dyadicfactors(T, accuracy) =
{
  if (DIGITS < accuracy, DIGITS = 2 * accuracy + 16; DYADIC = padicfactors(T, 2, DIGITS));
  DYADIC;
}

localdegrees(T, p) =
{
  my(pattern = factormod(T, p, 1));
  if (vecmax(pattern[, 2]) == 1, pattern[, 1], apply(poldegree, padicfactors(T, p, 1)));
}

hasodddegree(T, p) = poldegree(T) % 2 || vecmax(localdegrees(T, p) % 2);

isglobalsquare(T, a) = #nfroots(T, x^2 - a) > 0;

hasi(T) =
{
  if (HAS_I < 0, HAS_I = !IS_REAL && isglobalsquare(T, -1));
  HAS_I;
}

\\ Raises the precision until every value has some correct digits.
isnegativesomewhere(T, a) =
{
  my(bits = 128, values);
  if (type(a) != "t_POL", return (a < 0));
  while (1,
    if (ROOTS === -1 || bitprecision(ROOTS[1]) < bits, localbitprec(bits); ROOTS = polrootsreal(T));
    values = [subst(a, y, root) | root <- ROOTS];
    if (vecmin([if (value, bitprecision(value), 0) | value <- values]) > 64, return (vecmin(values) < 0));
    bits = 2 * max(bits, bitprecision(ROOTS[1])));
}

\\ Whether -a is a square at a place over 2 of odd degree. This alone needs an order.
haslengthfour(T, a) =
{
  if (ORDER === -1, ORDER = nfinit([T, [2]], 4); PLACES = [P | P <- idealprimedec(ORDER, 2), P.e * P.f % 2]);
  foreach (PLACES, P, if (nfislocalpower(ORDER, P, -a, 2), return (1)));
  0;
}

dyadiclength(T, a, N) =
{
  my(best = 2, n);
  foreach (dyadicfactors(T, valuation(N, 2) + 3), F,
    n = polresultant(F, a, y);
    if (hilbert(-1, n, 2) > 0, next);
    best = 3;
    if (poldegree(F) % 2 && issquare(-n + O(2^(valuation(n, 2) + 3))) && (poldegree(F) == 1 || haslengthfour(T, a)),
      return (4)));
  best;
}

\\ Whether a prime with exponent v in the norm gives length 3.
isbadprime(T, a, p, v) =
{
  if (p % 4 != 3, return (0));
  if (v % 2, return (1));
  foreach (padicfactors(T, p, v + 1), F, if (valuation(polresultant(F, a, y), p) % 2, return (1)));
  0;
}

soslength(T, a) =
{
  my(N, best, pieces);
  a *= denominator(content(a))^2;
  if (IS_REAL && isnegativesomewhere(T, a), return (0));
  N = polresultant(T, a, y);
  if (issquare(N) && isglobalsquare(T, a), return (1));
  if (hasi(T), return (2));
  best = dyadiclength(T, a, N);
  if (best > 2, return (best));
  pieces = factor(abs(N), 2^12)~;
  foreach (pieces, piece, if (piece[1] % 4 == 3 && piece[2] % 2, return (3)));
  foreach (pieces, piece,
    foreach (factor(piece[1])~, part, if (isbadprime(T, a, part[1], part[2] * piece[2]), return (3))));
  2;
}

pythagorasnumber(T) = if (hasodddegree(T, 2), 4, hasi(T), 2, 3);

level(T) = if (IS_REAL, 0, [0, 1, 2, 4][pythagorasnumber(T)]);

pythagoraselement(T, P) =
{
  if (P == 4, return (7));
  if (P == 2, forprime (p = 2, , if (!isglobalsquare(T, p), return (p))));
  forprime (p = 3, , if (p % 4 == 3 && hasodddegree(T, p), return (p)));
}
