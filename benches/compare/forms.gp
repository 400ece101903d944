\\ The anisotropic dimension of a diagonal form, by PARI's prime ideals and Hilbert symbols and with no tuning.
\\ Fields are nfinit(T) with T monic and integral in y; entries are nonzero polmods in y.

\\ nfhilbert and nfislocalpower want an integral element of valuation 0 or 1.
tame(K, a, P) =
{
  my(excess = nfeltval(K, a, P) \ 2 * 2);
  if (excess, a = nfeltmul(K, a, nfeltpow(K, idealappr(K, Mat([P, -1])), excess)));
  a = nfalgtobasis(K, a);
  a * denominator(a)^2;
}

symbol(K, a, b, P) = nfhilbert(K, tame(K, a, P), tame(K, b, P), P);

\\ The Witt invariant is the Hasse invariant times (-1, t), with t by the dimension modulo 8.
wittinvariant(K, form, P) =
{
  my(invariant = 1, determinant = form[1], n = #form);
  for (i = 2, n, invariant *= symbol(K, determinant, form[i], P); determinant *= form[i]);
  invariant * symbol(K, -1, [1, -determinant, -1, determinant][(n - 1) % 8 \ 2 + 1], P);
}

dimensionat(K, form, signed, P) =
{
  my(istrivial = wittinvariant(K, form, P) == 1);
  if (#form % 2, return (if (istrivial, 1, 3)));
  if (!nfislocalpower(K, P, tame(K, signed, P), 2), 2, istrivial, 0, 4);
}

\\ The largest of the local dimensions. Past 2, no finite place can add to it.
anisotropicdimension(K, form) =
{
  my(n = #form, signed = (-1)^(n \ 2) * vecprod(form), places);
  my(largest = if (n % 2, 1, if (nfeltissquare(K, signed), 0, 2)));
  if (K.r1, largest = max(largest, vecmax(abs(sum(i = 1, n, nfeltsign(K, form[i]))))));
  if (largest > 2, return (largest));
  places = idealprimedec(K, 2);
  foreach (form, a, places = concat(places, idealfactor(K, a)[, 1]~));
  foreach (Set(places), P,
    largest = max(largest, dimensionat(K, form, signed, P));
    if (largest > 2, break));
  largest;
}
