//! The steps of a gp script that check a map, a parametrisation, or that two forms are not isometric.

use super::forms::{LOCAL_TEST, basis_of, matrix, matrix_of};
use crate::Rational;
use crate::certificate::check::maps::WithBasis;
use crate::certificate::check::number_field::integer;
use crate::certificate::format::statement::{Difference, Entries, Obstruction};
use crate::certificate::gp;
use crate::error::Result;

const MAP: &str = r#"  check(a % f != 0 && matrank(T * Mod(1, f)) == #G, "the factor a and the matrix T are invertible");
  check(#G == 0 || (T~ * G * T - a * H) % f == 0, "T turns G into a * H");
"#;

const PARAMETRISATION: &str = r#"  my(N = (M~ * G * M) % f);
  check(N[2, 2] != 0 && [N[1, 1], N[1, 2], N[2, 3], N[3, 3], 2 * N[1, 3] + N[2, 2]] == 0, "G vanishes on M * [s^2, s*t, t^2]~");
"#;

const DIAGONAL_OF: &str = r#"diagonal(G, B, f) =
{
  my(D = if (#B~, (B * G * B~) % f, [;]), d = vector(#D, i, D[i, i]));
  check(G == G~ && matisdiagonal(D) && vecprod(d) % f != 0 && #d == matrank(G * Mod(1, f)), "a basis is orthogonal, and spans");
  d;
}
"#;

const SHAPE: &str = r#"  check([#G, #d] != [#H, #e], "the dimensions or the ranks differ");
"#;

const DETERMINANT: &str = "  a = Pol((vecprod(d) * vecprod(e)) % f);\n";

const SIGNATURE: &str = r#"  check(low < high && subst(f, x, low) * subst(f, x, high) < 0, "f has a root in the interval");
  foreach (concat(d, e), entry, a = Pol(entry);
    check(poldegree(a) == 0 || polsturm(a / gcd(a, a'), [low, high]) == 0, "each entry has one sign on it"));
  check(vecsum(apply(sign, subst(concat(d, -e), x, low))) != 0, "the signatures differ");
"#;

const HASSE: &str = r#"  check(isprime(p), "p is prime");
  my(c = pollead(f), K = nfinit([subst(f, x, x / c) * c^(poldegree(f) - 1), [p]]));
  my(hasse = (v, P) -> v = [subst(entry, x, x / c) | entry <- v];
    prod(i = 2, #v, nfhilbert(K, reduced(K, vecprod(v[1 .. i - 1]), P), reduced(K, v[i], P), P)));
  check(#select(P -> hasse(d, P) != hasse(e, P), idealprimedec(K, p)), "the Hasse invariants differ at a place over p");
"#;

pub fn map([form, other]: [&Entries<String>; 2], rows: &[Vec<String>]) -> String {
    format!("  my(G = {}, H = {}, T = {});\n{MAP}", matrix_of(form), matrix_of(other), matrix(rows, rows.len()))
}

pub fn parametrisation(form: &Entries<String>, rows: &[Vec<String>]) -> String {
    format!("  my(G = {}, M = {});\n{PARAMETRISATION}", matrix_of(form), matrix(rows, rows.len()))
}

/// The functions that the steps need, and the steps.
pub fn difference(forms: [WithBasis<String>; 2], witness: &Difference<String>) -> Result<(String, String)> {
    let steps = match witness {
        Difference::Shape {} => SHAPE.into(),
        Difference::Determinant { witness } => format!("{DETERMINANT}{}", gp::witness(witness)?),
        Difference::Signature { interval: [low, high] } => {
            format!("  my(low = {}, high = {});\n{SIGNATURE}", low.parse::<Rational>()?, high.parse::<Rational>()?)
        }
        Difference::Hasse { witness: Obstruction::UnramifiedPairs { at, .. }, .. } => {
            format!("  my(p = {});\n{HASSE}", integer(&at.prime)?)
        }
        Difference::Hasse { .. } => format!("  my(p = 2);\n{HASSE}"),
    };
    let [(form, basis), (other, other_basis)] = forms;
    let (first, second) = (basis_of("G", form, basis), basis_of("H", other, other_basis));
    let start = format!(
        "  my(G = {}, H = {});\n  my(d = diagonal(G, {first}, f), e = diagonal(H, {second}, f));\n",
        matrix_of(form),
        matrix_of(other)
    );
    Ok((format!("{DIAGONAL_OF}{LOCAL_TEST}"), start + &steps))
}
