//! A certificate of version 2 as a script for stock gp. As in `gp.rs`, every value is parsed and
//! printed again. At a finite place the script asks gp's own prime ideals and symbols.

use super::check_forms::{check_shape, read};
use super::check_number::integer;
use super::statement::{Assertion, Entries, Obstruction, Statement};
use super::{gp, require};
use crate::error::Result;
use crate::number_field::print_rational;
use crate::{Length, NumberField, Rational};

const SOLUTION: &str = r#"  check(#v == #G && v % f != 0 && (v * G * v~ - a) % f == 0, "v is not zero and has the value a");
"#;

const DIAGONAL: &str = r#"  my(D = if (#B~, (B * G * B~) % f, [;]), d = vector(#D, i, D[i, i]));
  check(G == G~ && matisdiagonal(D) && vecprod(d) % f != 0, "the rows of B are orthogonal, with nonzero values");
  check(#d == if (a == 0, #G, matrank(G * Mod(1, f))), "they are enough");
  if (a != 0, d = concat(d, -a));
"#;

const LINE: &str = r#"  check(#d <= 1, "there is one entry at most");
"#;

const PLANE: &str = r#"  check(#d == 2, "there are two entries");
  a = Pol((-d[1] * d[2]) % f);
"#;

const DEFINITE: &str = r#"  check(low < high && subst(f, x, low) * subst(f, x, high) < 0, "f has a root in the interval");
  foreach (d, entry, a = Pol(entry);
    check(subst(a * d[1], x, low) > 0 && (poldegree(a) == 0 || polsturm(a / gcd(a, a'), [low, high]) == 0), "all entries have one sign on it"));
"#;

const FINITE: &str = r#"  check(isprime(p) && (#d == 3 || #d == 4), "p is prime, and there are three or four entries");
  my(c = pollead(f), K = nfinit([subst(f, x, x / c) * c^(poldegree(f) - 1), [p]]));
  d = [subst(entry, x, x / c) | entry <- d];
  check(#select(P -> anisotropic(K, d, P), idealprimedec(K, p)), "the form is anisotropic at a place over p");
"#;

/// `nfhilbert` stalls unless its arguments are integral and of small valuation.
const LOCAL_TEST: &str = r#"reduced(K, b, P) =
{
  my(column = nfalgtobasis(K, b), n);
  column *= denominator(column)^2;
  n = nfeltval(K, column, P) \ 2;
  nfeltmul(K, column, nfeltpow(K, idealappr(K, Mat([P, -1])), 2 * n));
}
anisotropic(K, d, P) =
{
  (#d == 3 || nfislocalpower(K, P, reduced(K, vecprod(d), P), 2))
    && nfhilbert(K, reduced(K, -d[1] * d[3], P), reduced(K, -d[2] * d[3], P), P) == -1;
}
"#;

pub fn script(statement: &Statement) -> Result<String> {
    gp::require_number_field(statement.field.q.as_deref())?;
    let (field, claim) = read::<NumberField>(statement)?;
    claim.form().map(check_shape).transpose()?;
    let is_zero = claim.element().is_zero();
    let claim = claim.map(|a| Ok(print_rational(&a.in_users_variable()?, "x")))?;
    let mut helpers = "";
    let (verdict, steps) = match &claim {
        Assertion::LengthAtLeast { at_least, witness, .. } => {
            require(witness.bound() == *at_least, "the witness is for another length")?;
            let steps = format!("  check(a != 0, \"a is not zero\");\n{}", gp::witness(witness)?);
            (format!("lower bound verified: a needs at least {at_least} squares"), steps)
        }
        Assertion::Solution { form, vector, .. } => {
            let steps = format!("  my(G = {}, v = [{}]);\n{SOLUTION}", matrix_of(form), vector.join(", "));
            (format!("verified: the form {}", if is_zero { "is isotropic" } else { "represents a" }), steps)
        }
        Assertion::NotRepresented { form, basis, witness, .. } => {
            let size = form.dimension();
            let basis = match basis {
                Some(rows) => {
                    require(rows.iter().all(|row| row.len() == size), "a vector has the wrong length")?;
                    matrix(rows, size)
                }
                None => format!("vecextract(matid({size}), [i | i <- [1..{size}], G[i, i] != 0])~"),
            };
            let obstruction = match witness {
                Obstruction::Line {} => LINE.into(),
                Obstruction::Plane { witness } => {
                    require(witness.bound() > Length::One, "the witness is not for a plane")?;
                    format!("{PLANE}{}", gp::witness(witness)?)
                }
                Obstruction::Definite { interval: [low, high] } => {
                    format!(
                        "  my(low = {}, high = {});\n{DEFINITE}",
                        low.parse::<Rational>()?,
                        high.parse::<Rational>()?
                    )
                }
                Obstruction::UnramifiedPairs { .. } | Obstruction::OverTwo {} => {
                    helpers = LOCAL_TEST;
                    let prime = if let Obstruction::UnramifiedPairs { at, .. } = witness { &at.prime } else { "2" };
                    format!("  my(p = {});\n{FINITE}", integer(prime)?)
                }
            };
            let steps = format!("  my(G = {});\n  my(B = {basis});\n{DIAGONAL}{obstruction}", matrix_of(form));
            (format!("verified: the form {}", if is_zero { "is anisotropic" } else { "does not represent a" }), steps)
        }
    };
    let heading = format!("Checks a claim about a in Q[x]/(f). Run: gp -q -f < this file\n{helpers}");
    Ok(gp::frame(&heading, &field, claim.element(), &steps, &verdict))
}

fn matrix_of(form: &Entries<String>) -> String {
    match form {
        Entries::Diagonal(entries) => format!("matdiagonal([{}])", entries.join(", ")),
        Entries::Gram(rows) => matrix(rows, rows.len()),
    }
}

fn matrix(rows: &[Vec<String>], width: usize) -> String {
    match rows {
        [] => format!("matrix(0, {width})"),
        _ => format!("Mat([{}])", rows.iter().map(|row| row.join(", ")).collect::<Vec<_>>().join("; ")),
    }
}
