//! A script with which stock gp repeats the proof of a length in an order. It builds the order again, and searches in
//! exact arithmetic. Every value is printed anew, so no text of the user's reaches gp.

use super::witness;
use crate::certificate::find::forms::Witnessed;
use crate::error::Result;
use crate::gather::TryVec;
use crate::number_field::{print, print_rational};
use crate::{Element, IntegralDecomposition, IntegralReason, Length, NumberField, Order};

pub(super) const ORDER_HELPERS: &str = r#"check(holds, claim) = if (!holds, error(Str("this does not hold: ", claim)));
integral(a) = a * denominator(content(a))^2;
column(a, f) = Colrev(a % f, poldegree(f));
matrixof(v, f) = Mat([column(b, f) | b <- v]);
span(v, f) = my(M = matrixof(v, f), d = denominator(M)); [Polrev(c) | c <- Vec(mathnf(M * d) / d)];
inspan(a, B, f) = denominator(matsolve(matrixof(B, f), column(a, f))) == 1;
isintegral(a, f) = denominator(content(charpoly(Mod(a, f)))) == 1;
nonnegative(a, f) = my(c = Vec(charpoly(Mod(a, f)))); vecmin(vector(#c, i, -(-1)^i * c[i])) >= 0;
ring(generators, f) =
{
  my(B = [1], before = 0);
  while (B != before, before = B; foreach(generators, g, B = span(concat(B, B * g), f)));
  B;
}
"#;

const SEARCH: &str = r#"\\ The integer vectors that end like v after entry i, and on which the form that qfgaussred made Q is within `room`.
points(Q, v, i, room) =
{
  if (i == 0, return([v]));
  my(centre = -sum(j = i + 1, #v, Q[i, j] * v[j]), reach = sqrtint(floor(room / Q[i, i])) + 1, found = List([[]]));
  for (k = floor(centre) - reach, ceil(centre) + reach,
    my(left = room - Q[i, i] * (k - centre)^2);
    if (left >= 0, v[i] = k; listput(found, points(Q, v, i - 1, left))));
  concat(found);
}
\\ The squares that fit under a. They have t^2 <= a at each place, so Tr(t^2/a) is at most the degree.
fitting(a, B, f) =
{
  my(n = #B, w = 1 / Mod(a, f), G = matrix(n, n, i, j, trace(w * B[i] * B[j])), U = qflllgram(G * denominator(G)));
  check(abs(matdet(U)) == 1, "the reduced basis spans the order");
  my(terms = [B * U * v | v <- points(qfgaussred(U~ * G * U), vectorv(n), n, n), v != 0]);
  Set([column(t^2, f) | t <- terms, nonnegative(a - t^2, f)]);
}
\\ Whether a is a sum of at most `most` squares.
issum(a, most, B, f) =
{
  my(squares = fitting(a, B, f), rests = [column(a, f)], seen = rests);
  for (k = 1, most,
    if (#setintersect(rests, squares), return(1));
    if (k == most || !#rests, return(0));
    rests = [r | r <- setminus(setbinop((r, s) -> r - s, rests, squares), seen), nonnegative(Polrev(r), f)];
    seen = setunion(seen, rests));
}
"#;

const SUM: &str = r#"  foreach(terms, t, check(inspan(t, B, f), "the terms lie in the order"));
  check((terms * terms~ - a) % f == 0, "the squares sum to a");
"#;

const SIGN: &str = "  check(!nonnegative(a, f), \"a is negative at a real place\");\n";

const CLASS: &str = r#"  check(!inspan(a, span(concat(2 * B, [b^2 | b <- B]), f), f), "a is not a square modulo 2");
"#;

const SPAN: &str = r#"  check(nonnegative(a, f), "a is totally positive");
  my(squares = concat([0], [Polrev(c) | c <- fitting(a, B, f)]));
  check(span(squares, f) != span(concat(squares, [a]), f), "a is outside the span of the squares that fit under it");
"#;

const TOTALLY_REAL: &str = r#"  check(polisirreducible(f) && polsturm(f) == poldegree(f), "the field is totally real");
"#;

pub(super) fn in_x(a: &Element) -> Result<String> {
    Ok(print_rational(&a.in_users_variable()?, "x"))
}

pub(super) fn list(elements: &[Element]) -> Result<String> {
    Ok(elements.iter().map(in_x).try_vec()?.join(", "))
}

/// The steps that check the field of f, and make B a basis of the order.
pub(super) fn building(order: &Order) -> Result<String> {
    let basis = match order.generators() {
        Some(generators) => format!(
            "  my(generators = [{}], B);\n  \
             foreach(generators, g, check(isintegral(g, f), \"the generators are integral\"));\n  \
             B = ring(generators, f);\n",
            list(generators)?
        ),
        None => format!(
            "  my(c = {}, monic = subst(f, x, x / c), B = subst(nfbasis(monic / pollead(monic)), x, c * x));\n",
            order.field().scale()
        ),
    };
    Ok(format!("{TOTALLY_REAL}{basis}"))
}

pub fn script_in_order(order: &Order, a: &Element, found: &IntegralDecomposition) -> Result<String> {
    let (field, length) = (order.field(), found.length);
    let basis = building(order)?;
    let upper = match length.finite() {
        Some(_) => {
            format!("  my(terms = [{}]);\n  check(#terms == {length}, \"the count\");\n{SUM}", list(&found.terms)?)
        }
        None => String::new(),
    };
    let lower = match (&found.reason, length.finite().and_then(Length::from_count)) {
        (IntegralReason::Sign { .. }, _) => SIGN.into(),
        (IntegralReason::ClassModuloTwo, _) => CLASS.into(),
        (IntegralReason::SpanOfSquares, _) => SPAN.into(),
        (IntegralReason::LengthInField, Some(in_field)) => witness(&NumberField::witness_of(a, in_field)?)?,
        _ => format!(
            "  check(nonnegative(a, f) && !issum(a, {}, B, f), \"a complete search finds no shorter sum\");\n",
            length.finite().map_or("oo".into(), |count| (count - 1).to_string())
        ),
    };
    let meaning = format!("a = {a} in {order} of {field}").replace(char::is_control, " ");
    Ok(format!(
        r#"\\ Checks the length of a in an order of Q[x]/(f). Run: gp -q -f < this file
\\ In other words, {meaning}.
{ORDER_HELPERS}{SEARCH}proof() =
{{
  my(f = {}, a = Pol({}));
{basis}  check(#B == poldegree(f) && a != 0 && inspan(a, B, f), "a is a nonzero element of an order");
{upper}{lower}}}
iferr(proof(); print("verified: length {length} in the order"), failure, print("FAILED: ", failure));
"#,
        print(field.polynomial(), "x"),
        in_x(a)?
    ))
}
