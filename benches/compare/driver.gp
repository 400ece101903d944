\\ Puts the benchmark's requests to baseline.gp, local_norms.gp or forms.gp, with LIMIT seconds for each.
\\ PREPARE makes the script's form of a field, once for each run of requests in that field.

CURRENT = 0;

\\ The field of an integral f(x) has a monic model in y = (leading coefficient) * x.
usefield(f) =
{
  if (f == CURRENT, return);
  CURRENT = NORMS = 0;
  SCALE = pollead(f);
  FIELD = PREPARE(SCALE^(poldegree(f) - 1) * subst(f, x, y / SCALE));
  CURRENT = f;
}

spell(n) = if (n, n, "inf");

ask(question) =
{
  my(answer = iferr(alarm(LIMIT, question()), E, E));
  print(if (type(answer) == "t_ERROR", "unanswered", answer));
}

asklength(f, a) = ask(() -> usefield(f); spell(soslength(FIELD, subst(a, x, y / SCALE))));

twosquares(a) =
{
  if (!NORMS, NORMS = rnfisnorminit(FIELD.pol, x^2 + 1));
  if (rnfisnorm(NORMS, a)[2] == 1, 2, "none");
}

asksquares(f, a) = ask(() -> usefield(f); twosquares(subst(a, x, y / SCALE)));

invariants(K) = my(P = pythagorasnumber(K)); Str(spell(level(K)), " ", P, " ", pythagoraselement(K, P));

askfield(f) = ask(() -> usefield(f); invariants(FIELD));

askform(f, form) = ask(() -> usefield(f); anisotropicdimension(FIELD, [Mod(subst(a, x, y / SCALE), FIELD.pol) | a <- form]));
