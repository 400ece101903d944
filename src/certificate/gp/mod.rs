//! A certificate as a script for stock gp. Every value is parsed and printed again, so no text of
//! the certificate's reaches gp.

pub mod definite;
mod forms;
mod maps;
pub mod orders;

use super::check::number_field::{INTEGRAL_GENERATOR, integer};
use super::format::named;
use super::format::statement::{Assertion, Statement};
use super::{Witness, check};
use crate::error::{Error, Result};
use crate::number_field::{integer_polynomial, print, print_rational};
use crate::{NumberField, Rational};

const NONZERO: &str = "  check(a != 0, \"a is not zero\");\n";

const SUM: &str = r#"  check((sum(i = 1, #terms, terms[i]^2) - a) % f == 0, "the squares sum to a");
"#;

const REFUSED: &str = "  check(0, \"sumsq verify accepts the parts of the certificate that gp does not use\");\n";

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

pub fn script(statement: &Statement) -> Result<String> {
    if statement.keys.q.is_some() {
        let message = "gp has no function fields, so there is no script for this certificate";
        return Err(Error::Unsupported { message: message.into(), length: None });
    }
    let (field, claim) = check::read::<NumberField>(statement)?;
    let mut meaning = String::new();
    if let Some(names) = &statement.keys.named {
        let x = named::root(&field, names, &claim)?;
        let a = claim.element().map(|a| named::translate(a, &x)).transpose()?.map(|a| format!(" and a = {a}"));
        let words = format!("That field is {}, where x = {x}{}.", x.field(), a.unwrap_or_default());
        meaning = format!("\\\\ {}\n", words.replace(char::is_control, " "));
    }
    let in_x = claim.map(&mut |a| Ok(print_rational(&a.in_users_variable()?, "x")))?;
    let (verdict, helpers, steps) = steps(&in_x, claim.element().is_some_and(|a| a.is_zero()))?;
    // gp has its own way at a finite place. Whatever it leaves out, it must not pass what the checker refuses.
    let refusal = match check::verify(statement) {
        Ok(_) | Err(Error::Unsupported { .. }) => "",
        Err(Error::InvalidCertificate(_)) => REFUSED,
        Err(error) => return Err(error),
    };
    let (polynomial, element) = (print(field.polynomial(), "x"), in_x.element().map_or("0", String::as_str));
    Ok(format!(
        r#"\\ Checks a claim about a in Q[x]/(f). Run: gp -q -f < this file
{meaning}{helpers}check(holds, claim) = if (!holds, error(Str("this does not hold: ", claim)));
integral(a) = a * denominator(content(a))^2;
proof() =
{{
  my(f = {polynomial});
  my(a = Pol({element}));
  check(polisirreducible(f), "f is irreducible");
{steps}{refusal}}}
iferr(proof(); print("{verdict}"), failure, print("FAILED: ", failure));
"#
    ))
}

/// The line to print if the steps hold, the functions that they need, and the steps. These may use f and a.
fn steps(claim: &Assertion<String>, is_zero: bool) -> Result<(String, String, String)> {
    let of_form = |if_zero, otherwise| format!("verified: the form {}", if is_zero { if_zero } else { otherwise });
    Ok(match claim {
        Assertion::Length { length, terms, witness: lower, .. } => {
            let upper =
                if terms.is_empty() { String::new() } else { format!("  my(terms = [{}]);\n{SUM}", terms.join(", ")) };
            (format!("verified: length {length}"), String::new(), format!("{NONZERO}{upper}{}", witness(lower)?))
        }
        Assertion::LengthAtLeast { at_least, witness: lower, .. } => (
            format!("lower bound verified: a needs at least {at_least} squares"),
            String::new(),
            format!("{NONZERO}{}", witness(lower)?),
        ),
        Assertion::Solution { form, vector, .. } => {
            (of_form("is isotropic", "represents a"), String::new(), forms::solution(form, vector))
        }
        Assertion::NotRepresented { form, basis, witness, .. } => {
            let (helpers, steps) = forms::missed(form, basis.as_deref(), witness)?;
            (of_form("is anisotropic", "does not represent a"), helpers.into(), steps)
        }
        Assertion::Map { form, other, matrix, .. } => {
            let relation = if claim.claim() == super::Claim::Isometric { "isometric" } else { "similar" };
            (format!("verified: the forms are {relation}"), String::new(), maps::map([form, other], matrix))
        }
        Assertion::NotIsometric { form, other, basis, other_basis, witness } => {
            let (helpers, steps) =
                maps::difference([(form, basis.as_deref()), (other, other_basis.as_deref())], witness)?;
            ("verified: the forms are not isometric".into(), helpers, steps)
        }
        Assertion::Parametrisation { form, matrix } => {
            ("verified: the conic is parametrised".into(), String::new(), maps::parametrisation(form, matrix))
        }
    })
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
