//! A script with which stock gp repeats the proof about an equation in an order. Every value is printed anew, so no text
//! of the user's reaches gp.

use super::orders::{ORDER_HELPERS, building, in_x, list};
use crate::construct::Completed;
use crate::error::Result;
use crate::gather::TryVec;
use crate::number_field::print;
use crate::{Element, GlobalField, IntegralSolutions, NumberField, Obstacle, Order, QuadraticEquation, QuadraticForm};

const SEARCH: &str = r#"traces(M) = matrix(#M, #M, i, j, trace(M[i, j]));
\\ Of the integer vectors that end like v after entry i, and at which the form that qfgaussred made Q takes just `room`
\\ around the point z, the number that pass the test.
tally(Q, z, v, i, room, test) =
{
  my(centre = z[i] - sum(j = i + 1, #v, Q[i, j] * (v[j] - z[j])), reach, found = 0);
  if (i == 1,
    if (issquare(room / Q[1, 1], &reach),
      foreach(Set([centre - reach, centre + reach]), k, v[1] = k; found += denominator(k) == 1 && test(v)));
    return(found));
  reach = sqrtint(floor(room / Q[i, i])) + 1;
  for (k = floor(centre) - reach, ceil(centre) + reach,
    my(left = room - Q[i, i] * (k - centre)^2);
    if (left >= 0, v[i] = k; found += tally(Q, z, v, i - 1, left, test)));
  found;
}
\\ The number of solutions. The equation says that the form is w at v - c, and then the trace of that over w is the degree.
solutions(G, L, a, B, f) =
{
  my(n = #G, d = #B, c = -matsolve(G, L~) / 2, w = a + c~ * G * c);
  my(E = matrix(n, n * d, i, k, if ((k - 1) \ d == i - 1, B[(k - 1) % d + 1])), T = E~ * G * E);
  check(qfsign(traces(T * G[1, 1])) == [n * d, 0], "the form is definite at every real place");
  my(z = concat([matsolve(matrixof(B, f), column(lift(b), f)) | b <- c]));
  if (w == 0, return(c != 0 && denominator(z) == 1));
  if (!nonnegative(lift(w * G[1, 1]), f), return(0));
  \\ Every value of the left side is a sum or difference of these.
  my(steps = lift(concat(vector(n * d, k, T[k, k] + L * E[, k]), concat(Vec(2 * T))~)));
  if (span(steps, f) != span(concat(steps, [lift(a)]), f), return(0));
  my(M = traces(T / w), U = qflllgram(M * denominator(M)), R = E * U);
  check(abs(matdet(U)) == 1, "the reduced basis spans the lattice");
  tally(qfgaussred(U~ * M * U), U^-1 * z, vectorv(n * d), n * d, d, v -> leftside(G, L, R * v) == a);
}
"#;

const VECTOR: &str = r#"  foreach(v, t, check(inspan(t, B, f), "the vector lies in the order"));
  check(leftside(G, L, v) == a && (v != 0 || L != 0), "the vector is a solution");
"#;

/// The form at v, and the linear terms, sum to the value.
pub struct Problem<'a> {
    form: &'a QuadraticForm<NumberField>,
    linear: Vec<Element>,
    value: Element,
    /// The value once the squares are completed.
    completed: Element,
}

impl<'a> Problem<'a> {
    pub fn of_value(form: &'a QuadraticForm<NumberField>, value: Element) -> Result<Self> {
        Ok(Self { form, linear: vec![form.field().zero()?; form.dimension()], completed: value.clone(), value })
    }

    pub fn of_equation(equation: &'a QuadraticEquation<NumberField>) -> Result<Self> {
        let (form, field) = (equation.form(), equation.form().field());
        let origin = vec![field.zero()?; form.dimension()];
        let constant = equation.evaluate(&origin)?;
        let coefficient = |index: usize| {
            let mut axis = origin.clone();
            axis[index] = field.one()?;
            (equation.evaluate(&axis)? - form.evaluate(&axis)?)? - &constant
        };
        let (linear, value) = ((0..origin.len()).map(coefficient).try_vec()?, (-&constant)?);
        let completed = match equation.completed()? {
            Completed::Centred { value, .. } => value,
            Completed::Solved(_) => return Err(crate::Error::internal("a regular form has a radical")),
        };
        Ok(Self { form, linear, value, completed })
    }

    pub fn script(&self, order: &Order, found: &IntegralSolutions) -> Result<String> {
        if let Err(Obstacle::Place { .. }) = found.vector {
            let remark = "\\\\ There is no solution even in the field. Here a is the form's value once the squares are completed.\n";
            return Ok(remark.to_owned() + &crate::certificate::representation(self.form, &self.completed)?.to_gp()?);
        }
        let mut steps = match &found.vector {
            Ok(vector) => format!("  my(v = [{}]~);\n{VECTOR}", list(vector)?),
            Err(_) => String::new(),
        };
        let count = found.count.or(found.vector.is_err().then_some(0));
        if let Some(count) = count {
            steps += &format!("  check(solutions(G, L, a, B, f) == {count}, \"a complete search finds {count}\");\n");
        }
        let verdict = match count {
            None => "a solution".into(),
            Some(0) => "no solution".into(),
            Some(1) => "just one solution".into(),
            Some(count) => format!("just {count} solutions"),
        };
        let meaning = format!("{order} of {}", order.field()).replace(char::is_control, " ");
        Ok(format!(
            r#"\\ Checks the equation v~ * G * v + L * v = a in an order of Q[x]/(f). Run: gp -q -f < this file
\\ That order is {meaning}. If L and a are zero, then v = 0 is no solution.
{ORDER_HELPERS}leftside(G, L, v) = v~ * G * v + L * v;
{}proof() =
{{
  my(f = {}, G = Mat([{}]) * Mod(1, f), L = [{}] * Mod(1, f), a = Mod({}, f));
{}  check(#B == poldegree(f), "the ring is an order");
{steps}}}
iferr(proof(); print("verified: {verdict} in the order"), failure, print("FAILED: ", failure));
"#,
            if count.is_some() { SEARCH } else { "" },
            print(order.field().polynomial(), "x"),
            self.form.gram()?.iter().map(|row| list(row)).try_vec()?.join("; "),
            list(&self.linear)?,
            in_x(&self.value)?,
            building(order)?
        ))
    }
}
