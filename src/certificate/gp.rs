//! A certificate as a script for stock gp. Every value is parsed and printed again, so no text of
//! the certificate's reaches gp.

use super::check_number::{INTEGRAL_GENERATOR, integer, read};
use super::{Certificate, Witness, require};
use crate::error::{Error, Result};
use crate::number_field::{integer_polynomial, print, print_rational};
use crate::{Element, NumberField, Rational};

const NEGATIVE: &str = r#"  check(low < high && subst(f, x, low) * subst(f, x, high) < 0, "f has a root in the interval");
  check(subst(a, x, low) < 0 && (poldegree(a) == 0 || polsturm(a / gcd(a, a'), [low, high]) == 0), "a is negative on it");
"#;

const NON_SQUARE: &str = r#"  check(isprime(p) && subst(f, x, root) % p == 0 && subst(f', x, root) % p != 0, "a simple root modulo p");
  check(p > 2 && kronecker(subst(integral(a), x, root), p) == -1, "a is not a square there");
"#;

const NORM_DIVISOR: &str = r#"  my(N = norm(Mod(a, f)), n = numerator(N) * denominator(N), v);
  check(m > 0 && m % 4 == 3, "m is 3 modulo 4");
  v = valuation(n, m);
  check(v % 2 == 1 && gcd(n / m^v, m) == 1, "the norm is not a sum of two rational squares");
"#;

const HENSEL: &str = r#"  \\ Hensel's lemma: over Z_p, T has a factor that agrees with g to `known` digits.
  my(T = subst(f, x, x / scale), A = integral(subst(a, x, x / scale)), lost, known);
  T /= pollead(T);
  check(isprime(p) && denominator(content(T)) == 1 && poldegree(g) > 0 && pollead(g) == 1, "T and g are monic over Z");
  lost = valuation(polresultant(g, T \ g), p);
  check(valuation(T % g, p) >= accuracy && lost < accuracy / 2, "g approximates a factor of T");
  known = accuracy - lost;
"#;

const LOCAL_NORM: &str = r#"  my(N = polresultant(g, A));
  check(valuation(N, p) < known - 1 && hilbert(-1, N, p) == -1, "the local norm is not a sum of two squares");
"#;

const NEGATIVE_IS_SQUARE: &str = r#"  \\ -A*(b/2^k)^2 = 1 + 4u with u in the maximal ideal is a square; in odd degree -1 needs four squares.
  my(d = poldegree(g), chi = charpoly(Mod(A * b^2 + 4^k, g)));
  check(d % 2 == 1 && known > d * (2*k + 2), "g has odd degree, and enough digits");
  for (j = 1, d, check(valuation(polcoef(chi, d - j), 2) > j * (2*k + 2), "-a is a square over g"));
"#;

pub fn require_number_field(q: Option<&str>) -> Result<()> {
    let message = "gp has no function fields, so there is no script for this certificate";
    q.map_or(Ok(()), |_| Err(Error::Unsupported { message: message.into(), length: None }))
}

/// A whole script. `heading` starts as a comment; `steps` may use f and a, and print `verdict` if they hold.
pub fn frame(heading: &str, field: &NumberField, element: &str, steps: &str, verdict: &str) -> String {
    let polynomial = print(field.polynomial(), "x");
    format!(
        r#"\\ {heading}check(holds, claim) = if (!holds, error(claim));
integral(a) = a * denominator(content(a))^2;
proof() =
{{
  my(f = {polynomial});
  my(a = Pol({element}));
  check(polisirreducible(f), "f is irreducible");
{steps}}}
iferr(proof(); print("{verdict}"), failure, print("FAILED: ", failure));
"#
    )
}

pub fn script(certificate: &Certificate) -> Result<String> {
    require_number_field(certificate.q.as_deref())?;
    require(certificate.witness.bound() == certificate.length, "the witness is for another length")?;
    let (a, terms) = read(certificate)?;
    let meaning = certificate.named.as_ref().map(|claim| claim.check(&a, &terms)).transpose()?;
    let meaning = meaning.map_or_else(String::new, |meaning| format!("\\\\ {meaning}\n"));
    let in_x = |element: &Element| Ok(print_rational(&element.in_users_variable()?, "x"));
    let terms = terms.iter().map(in_x).collect::<Result<Vec<_>>>()?.join(", ");
    let length = certificate.length;
    let upper_bound = length.finite().map_or(String::new(), |count| {
        format!("  my(terms = [{terms}]);\n  check(#terms == {count} && (sum(i = 1, #terms, terms[i]^2) - a) % f == 0, \"the squares sum to a\");\n")
    });
    let steps = format!("  check(a != 0, \"a is not zero\");\n{upper_bound}{}", witness(&certificate.witness)?);
    let heading = format!("Checks that a has length {length} in Q[x]/(f). Run: gp -q -f < this file\n{meaning}");
    Ok(frame(&heading, a.field(), &in_x(&a)?, &steps, &format!("verified: length {length}")))
}

/// The steps that check a witness for the element a.
pub fn witness(witness: &Witness) -> Result<String> {
    let polynomial = |text: &str| Ok::<_, Error>(print(&integer_polynomial(text, INTEGRAL_GENERATOR)?, "x"));
    let factor = |prime: &str, scale: &str, factor: &str, precision: u32| {
        let (prime, scale, factor) = (integer(prime)?, integer(scale)?, polynomial(factor)?);
        Ok::<_, Error>(format!("  my(p = {prime}, scale = {scale}, g = {factor}, accuracy = {precision});\n{HENSEL}"))
    };
    Ok(match witness {
        Witness::Nonzero {} => String::new(),
        Witness::Negative { interval: [low, high] } => {
            format!("  my(low = {}, high = {});\n{NEGATIVE}", low.parse::<Rational>()?, high.parse::<Rational>()?)
        }
        Witness::NonSquare { prime, root } => {
            format!("  my(p = {}, root = {});\n{NON_SQUARE}", integer(prime)?, integer(root)?)
        }
        Witness::NormDivisor { divisor } => format!("  my(m = {});\n{NORM_DIVISOR}", integer(divisor)?),
        Witness::LocalNorm { prime, scale, factor: g, precision } => factor(prime, scale, g, *precision)? + LOCAL_NORM,
        Witness::NegativeIsSquare { scale, factor: g, precision, multiplier, shift } => {
            format!(
                "{}  my(b = {}, k = {shift});\n{NEGATIVE_IS_SQUARE}",
                factor("2", scale, g, *precision)?,
                polynomial(multiplier)?
            )
        }
        _ => return Err(Error::InvalidCertificate("the witness is for a function field".into())),
    })
}
