//! The steps of a gp script that check a claim about a form. At a finite place they ask gp's own prime ideals
//! and symbols.

use crate::Rational;
use crate::certificate::check::number_field::integer;
use crate::certificate::format::statement::{Entries, Obstruction};
use crate::certificate::gp;
use crate::error::Result;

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
pub const LOCAL_TEST: &str = r#"reduced(K, b, P) =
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

pub fn solution(form: &Entries<String>, vector: &[String]) -> String {
    format!("  my(G = {}, v = [{}]);\n{SOLUTION}", matrix_of(form), vector.join(", "))
}

/// The functions that the steps need, and the steps.
pub fn missed(
    form: &Entries<String>,
    basis: Option<&[Vec<String>]>,
    witness: &Obstruction,
) -> Result<(&'static str, String)> {
    let basis = basis_of("G", form, basis);
    let (helpers, obstruction) = match witness {
        Obstruction::Line {} => ("", LINE.into()),
        Obstruction::Plane { witness } => ("", format!("{PLANE}{}", gp::witness(witness)?)),
        Obstruction::Definite { interval: [low, high] } => {
            ("", format!("  my(low = {}, high = {});\n{DEFINITE}", low.parse::<Rational>()?, high.parse::<Rational>()?))
        }
        Obstruction::UnramifiedPairs { at, .. } => {
            (LOCAL_TEST, format!("  my(p = {});\n{FINITE}", integer(&at.prime)?))
        }
        Obstruction::OverTwo {} => (LOCAL_TEST, format!("  my(p = 2);\n{FINITE}")),
    };
    Ok((helpers, format!("  my(G = {});\n  my(B = {basis});\n{DIAGONAL}{obstruction}", matrix_of(form))))
}

/// The rows of an orthogonal basis of the form whose matrix has this name.
pub fn basis_of(name: &str, form: &Entries<String>, basis: Option<&[Vec<String>]>) -> String {
    let size = form.dimension();
    let of_diagonal = || format!("vecextract(matid({size}), [i | i <- [1..{size}], {name}[i, i] != 0])~");
    basis.map_or_else(of_diagonal, |rows| matrix(rows, size))
}

pub fn matrix_of(form: &Entries<String>) -> String {
    match form {
        Entries::Diagonal(entries) => format!("matdiagonal([{}])", entries.join(", ")),
        Entries::Gram(rows) => matrix(rows, rows.len()),
    }
}

pub fn matrix(rows: &[Vec<String>], width: usize) -> String {
    match rows {
        [] => format!("matrix(0, {width})"),
        _ => format!("Mat([{}])", rows.iter().map(|row| row.join(", ")).collect::<Vec<_>>().join("; ")),
    }
}
