//! Solutions of a quadratic equation in which all coordinates but one are small integers. Finding them factors nothing.

use crate::error::{Error, Result};
use crate::factoring::in_haste;
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::linear::combinations::small_vectors;
use crate::linear::matrix::{diagonal_matrix, dot, image};

/// Choices of small integers for all variables but one.
const TRIALS: usize = 2000;

/// The search leaves any further variables at 0.
const VARIABLES_SEARCHED: usize = 6;

/// So many coordinates of a zero are set to 1 in turn.
const CHARTS: usize = 4;

/// Whether the places of some nonzero elements take a long search for factors.
pub fn resist_factoring<K: GlobalField>(field: &K, elements: &[K::Element]) -> Result<bool> {
    let is_any_hard = elements.iter().try_fold(false, |any, a| Ok::<_, Error>(any || K::is_hard_to_factor(a)?))?;
    Ok(is_any_hard && in_haste(|| field.odd_places_of(elements.to_vec()).try_vec())?.is_none())
}

/// The equation vᵀ·gram·v + linear·v + constant = 0.
pub struct Quadric<'a, K: GlobalField> {
    pub gram: &'a [Vec<K::Element>],
    pub linear: &'a [K::Element],
    pub constant: &'a K::Element,
}

impl<K: GlobalField> Quadric<'_, K> {
    /// Gives small integers to all variables but one, and solves for that, until its value is acceptable.
    pub fn small_solution(&self, accepts: &dyn Fn(&K::Element) -> Result<bool>) -> Result<Option<Vec<K::Element>>> {
        let Self { gram, linear, constant } = *self;
        let (field, count) = (constant.field(), linear.len());
        // The variable with the least coefficient has the widest range, so it is best left out of the search.
        let occurs = |index: &usize| !linear[*index].is_zero() || !gram[*index].iter().all(FieldElement::is_zero);
        let Some(last) = (0..count).filter(occurs).min_by_key(|&index| printed_length([&gram[index][index]])) else {
            return Ok(None);
        };
        let free: Vec<usize> =
            (0..count).filter(|index| *index != last && occurs(index)).take(VARIABLES_SEARCHED).collect();
        let (basis, zero) = (field.small_integers()?, vec![field.zero()?; count]);
        let combinations = (!free.is_empty()).then(|| small_vectors(free.len() * basis.len())).into_iter().flatten();
        let with_signs = combinations.flat_map(|combination| [(combination.clone(), 1), (combination, -1)]);
        // Without linear terms, -v is a solution when v is.
        let has_signs = !linear.iter().all(FieldElement::is_zero);
        let choices = [(Vec::new(), 1)].into_iter().chain(with_signs.filter(|(_, sign)| has_signs || *sign > 0));
        // A larger equation takes longer for each choice.
        for (combination, sign) in choices.take(TRIALS / count.div_ceil(VARIABLES_SEARCHED).pow(2)) {
            let mut values = zero.clone();
            for (position, factor) in combination {
                let (variable, integer) = (free[position % free.len()], &basis[position / free.len()]);
                values[variable] = (integer.formula() * (sign * factor) + &values[variable]).value()?;
            }
            let products = image(field, gram, &values)?;
            let slope = (2 * products[last].formula() + &linear[last]).value()?;
            let rest = dot(field, &products, &values)?.plus(&dot(field, linear, &values)?)?.plus(constant)?;
            for root in roots(&gram[last][last], &slope, &rest)? {
                if accepts(&root)? {
                    values[last] = root;
                    return Ok(Some(values));
                }
            }
        }
        Ok(None)
    }
}

/// A zero of a Gram matrix, from the equations that are left when one coordinate is 1. The last is tried first, as it
/// stands for the constant of an equation.
pub fn small_zero<K: GlobalField>(field: &K, gram: &[Vec<K::Element>]) -> Result<Option<Vec<K::Element>>> {
    // Equal entries on the diagonal would mostly repeat a search.
    let is_new = |&index: &usize| (index + 1..gram.len()).all(|later| gram[later][later] != gram[index][index]);
    for fixed in (0..gram.len()).rev().filter(is_new).take(CHARTS) {
        let without = |row: &Vec<K::Element>| [&row[..fixed], &row[fixed + 1..]].concat();
        let mut rows: Vec<_> = gram.iter().map(without).collect();
        let linear = rows.remove(fixed).iter().map(|entry| entry.plus(entry)).try_vec()?;
        let quadric = Quadric::<K> { gram: &rows, linear: &linear, constant: &gram[fixed][fixed] };
        if let Some(mut zero) = quadric.small_solution(&|_| Ok(true))? {
            zero.insert(fixed, field.one()?);
            // Decisions rest on it.
            return Ok(dot(field, &image(field, gram, &zero)?, &zero)?.is_zero().then_some(zero));
        }
    }
    Ok(None)
}

/// The same for a diagonal.
pub fn small_zero_of_diagonal<K: GlobalField>(field: &K, entries: &[K::Element]) -> Result<Option<Vec<K::Element>>> {
    small_zero(field, &diagonal_matrix(field, entries)?)
}

/// Whether the search is quick on a curve, where each choice takes a square root of an element of this size.
pub fn is_quick_on_a_curve<E: FieldElement>(entries: &[E]) -> bool {
    /// In tenths of a character.
    const MAX_SIZE: usize = 20_000;
    printed_length(entries) <= MAX_SIZE
}

/// Two terms whose squares sum to `a`, from such a zero.
pub fn two_small_terms<E: FieldElement>(a: &E) -> Result<Option<Vec<E>>> {
    let one = a.field().one()?;
    let zero = small_zero_of_diagonal(a.field(), &[one.clone(), one, a.negated()?])?.filter(|zero| !zero[2].is_zero());
    zero.map(|zero| zero[..2].iter().map(|term| term.divided_by(&zero[2])).try_vec()).transpose()
}

/// Of a·x² + b·x + c. If all three are zero, 0 stands for every element.
fn roots<E: FieldElement>(a: &E, b: &E, c: &E) -> Result<Vec<E>> {
    if a.is_zero() {
        return match (b.is_zero(), c.is_zero()) {
            (_, true) => Ok(vec![c.clone()]),
            (true, _) => Ok(Vec::new()),
            _ => Ok(vec![c.divided_by(b)?.negated()?]),
        };
    }
    let (a, b) = (&a.formula(), &b.formula());
    let Some(root) = (b * b - 4 * a * c).value()?.nth_root(2)? else { return Ok(Vec::new()) };
    let mut roots = vec![((-b + &root) / (2 * a)).value()?, ((-b - &root) / (2 * a)).value()?];
    roots.sort_by_key(|root| root.to_string().starts_with('-'));
    Ok(roots)
}

/// About the length of the text of some elements, in tenths of a character. A number counts less if it starts low.
pub fn printed_length<'a, E: FieldElement>(elements: impl IntoIterator<Item = &'a E>) -> usize {
    let of_text = |text: String| {
        let numbers = text.split(|next: char| !next.is_ascii_digit()).filter_map(|digits| digits.bytes().next());
        10 * text.len()
            - numbers.map(|first| usize::from(b'9' - first)).sum::<usize>()
            - 9 * usize::from(text.starts_with('-'))
    };
    elements.into_iter().map(|element| of_text(element.to_string())).sum()
}
