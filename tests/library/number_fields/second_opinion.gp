\\ What against_gp.rs asks, on top of baseline.gp. It steers round the faults in vendor-notes.md.

\\ The field of an integral f(x) is that of the monic model(f), in y = (leading coefficient) * x.
model(f) = my(c = pollead(f)); c^(poldegree(f) - 1) * subst(f, x, y / c);
inmodel(f, a) = subst(a, x, y / pollead(f));

\\ An integral element in the square class of a, of valuation 0 or 1 at P.
reduced(K, a, P) =
{
  my(inverse = if (P.f == poldegree(K.pol), 1, P[5][, 1]) / P.p);
  a = nfalgtobasis(K, a);
  a *= denominator(a)^2;
  a = nfeltmul(K, a, nfeltpow(K, inverse, nfeltval(K, a, P) \ 2 * 2));
  nfbasistoalg(K, nfalgtobasis(K, a) % P.p^4);
}

symbol(K, a, b, P) = nfhilbert(K, reduced(K, a, P), reduced(K, b, P), P);

localrows(T, p, a, b) =
{
  my(K = nfinit([T, [p]]), locallength = if (p == 2, dyadiclength, oddlength));
  vecsort([[P.e, P.f, nfeltval(K, a, P), locallength(K, reduced(K, a, P), P), symbol(K, a, b, P)]
    | P <- idealprimedec(K, p)], lex);
}

signs(K, a) = localprec(300); [sign(subst(a, y, root)) | root <- polrootsreal(K.pol)];

globalsymbol(K, a, b) =
{
  if (K.r1 && vecmin(signs(K, a) + signs(K, b)) == -2, return (-1));
  foreach ([2, a, b], c, foreach (idealfactor(K, c)[, 1], P, if (symbol(K, a, b, P) < 0, return (-1))));
  1;
}

globallength(K, a) =
{
  my(places = concat(idealprimedec(K, 2), idealfactor(K, a)[, 1]~));
  if (K.r1 && vecmin(signs(K, a)) < 0, return (0));
  if (#nfroots(K, x^2 - a), return (1));
  max(2, vecmax([if (P.p == 2, dyadiclength, oddlength)(K, reduced(K, a, P), P) | P <- places]));
}

globalanswers(K, a, b, n) =
{
  [globallength(K, a), level(K), pythagorasnumber(K), pythagoraselement(K),
   #nfroots(K, x^n - a) > 0, globalsymbol(K, a, b), nfeltnorm(K, a)];
}

\\ "g;b", where g is the polynomial of the new generator and b is a in terms of it; 0 if it generates less.
transformed(f, generator, a) =
{
  my(g = charpoly(Mod(generator, f)));
  if (poldegree(f) > 1 && issquarefree(g), Str(g, ";", lift(subst(a, x, modreverse(Mod(generator, f))))), 0);
}
