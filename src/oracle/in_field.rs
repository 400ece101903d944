//! Strategies for elements, places and forms of one field, which shrink together with it.

use super::case::Case;
use super::generate::elements::{element, element_at};
use super::generate::{forms::Forms, specimen::Specimen};
use super::shrink::FORMS;
use super::strategies::draw;
use super::trees::{FieldReader, InFieldTree};
use crate::gather::TryVec;
use crate::pari::Random;
use crate::prelude::*;
use crate::{FunctionField, NumberField, QuadraticForm, Result, limits};
use proptest::prelude::Strategy;
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;
use std::any::Any;
use std::fmt::{self, Debug};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// N nonzero elements of one field. Up to eight shrink together with it. For one field, pass `Just(field)`.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{elements, number_fields};
/// use sumsq::prelude::*;
///
/// proptest!(|([a, b] in elements(number_fields(1..=2)))| {
///     prop_assert_eq!(a.times(&b)?.divided_by(&a)?, b);
/// });
/// ```
pub fn elements<const N: usize, K: GlobalField>(
    fields: impl Strategy<Value = K>,
) -> impl Strategy<Value = [K::Element; N]> {
    InField::new(fields, Recipe::Elements(N), |field, case| read_elements(field, case, Case::default()))
}

/// Places of these fields: infinite ones, and those over small primes.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{function_fields, places};
/// use sumsq::prelude::*;
///
/// proptest!(|(place in places(function_fields(1..=2)))| {
///     prop_assert_eq!(place.valuation(&place.uniformiser()?)?, 1);
/// });
/// ```
pub fn places<K: GlobalField>(fields: impl Strategy<Value = K>) -> impl Strategy<Value = K::Place> {
    InField::new(fields, Recipe::Place(0), read_place)
}

/// A place, and N nonzero elements that often have a zero or a pole there.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{assert_hilbert_symbol, number_fields, places_with_elements};
/// use sumsq::prelude::*;
///
/// proptest!(|((place, [a, b]) in places_with_elements(number_fields(1..=2)))| {
///     assert_hilbert_symbol(&place, &a, &b, place.hilbert_symbol(&b, &a)?);
/// });
/// ```
pub fn places_with_elements<const N: usize, K: GlobalField>(
    fields: impl Strategy<Value = K>,
) -> impl Strategy<Value = (K::Place, [K::Element; N])> {
    InField::new(fields, Recipe::Place(N), |field, case| {
        let (written, place) = read_place(field, case)?;
        read_elements(field, case, written).map(|(written, elements)| (written, (place, elements)))
    })
}

/// Forms with a dimension in this range. Some are Gram matrices, some are degenerate, and some have
/// bad places that their determinant hides.
///
/// # Panics
/// If the range holds no dimension from 1 to [`limits::FORM_DIMENSION`].
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{assert_isotropy, forms, function_fields};
///
/// proptest!(|(form in forms(function_fields(1..=2), 5..=6))| {
///     assert_isotropy(&form, true);
/// });
/// ```
pub fn forms<K: GlobalField>(
    fields: impl Strategy<Value = K>,
    dimensions: RangeInclusive<usize>,
) -> impl Strategy<Value = QuadraticForm<K>> {
    InField::new(fields, Recipe::Form(listed(&dimensions)), move |field, case| {
        read_form(field, case, FORMS[0], &dimensions, Case::default())
    })
}

/// A form as from [`forms`], and a value that it may take. Some values are zero.
///
/// # Panics
/// As [`forms`].
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{assert_solution, forms_with_values, number_fields};
///
/// proptest!(|((form, value) in forms_with_values(number_fields(1..=1), 2..=4))| {
///     assert_solution(&form, &value, form.solve(&value)?.as_deref());
/// });
/// ```
pub fn forms_with_values<K: GlobalField>(
    fields: impl Strategy<Value = K>,
    dimensions: RangeInclusive<usize>,
) -> impl Strategy<Value = (QuadraticForm<K>, K::Element)> {
    InField::new(fields, Recipe::FormWithValue(listed(&dimensions)), move |field: &K, case| {
        let value = field.element(case.text("element")?).ok()?;
        let (written, form) = read_form(field, case, FORMS[0], &dimensions, Case::default().with("element", &value))?;
        Some((written, (form, value)))
    })
}

/// Two forms as from [`forms`], of one dimension. Many are isometric, similar, or nearly so.
///
/// # Panics
/// As [`forms`].
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{assert_isometry, form_pairs, number_fields};
///
/// proptest!(|((f, g) in form_pairs(number_fields(1..=2), 1..=4))| {
///     assert_isometry(&f, &g, g.is_isometric(&f)?);
/// });
/// ```
pub fn form_pairs<K: GlobalField>(
    fields: impl Strategy<Value = K>,
    dimensions: RangeInclusive<usize>,
) -> impl Strategy<Value = (QuadraticForm<K>, QuadraticForm<K>)> {
    InField::new(fields, Recipe::FormPair(listed(&dimensions)), move |field, case| {
        let (written, first) = read_form(field, case, FORMS[0], &dimensions, Case::default())?;
        let (written, second) = read_form(field, case, FORMS[1], &(first.dimension()..=first.dimension()), written)?;
        Some((written, (first, second)))
    })
}

/// Under the key `element`, for which the shrinker has most ideas.
pub fn single_elements<K: GlobalField>(fields: impl Strategy<Value = K>) -> impl Strategy<Value = K::Element> {
    InField::new(fields, Recipe::Element, |field: &K, case| {
        let a = field.element(case.text("element")?).ok().filter(|a| !a.is_zero())?;
        Some((Case::default().with("element", &a), a))
    })
}

fn listed(dimensions: &RangeInclusive<usize>) -> Vec<usize> {
    let listed: Vec<_> = (1..=limits::FORM_DIMENSION).filter(|dimension| dimensions.contains(dimension)).collect();
    assert!(!listed.is_empty(), "no form has a dimension in {dimensions:?}");
    listed
}

/// What is drawn: with how many elements, or in which dimensions.
#[derive(Debug)]
enum Recipe {
    Element,
    Elements(usize),
    Place(usize),
    Form(Vec<usize>),
    FormWithValue(Vec<usize>),
    FormPair(Vec<usize>),
}

impl Recipe {
    /// Several elements are written as a diagonal, and a place as the n-th over a prime, so that the shrinker edits them.
    fn draw<K: Specimen>(&self, field: &K, random: &mut Random) -> Result<Case> {
        let case = Case::default();
        let forms = |random, dimensions| Forms { field, random, false_square: None, dimensions };
        Ok(match self {
            Self::Element => case.with("element", element(field, random)?.1),
            Self::Elements(count) => case.with("form", (0..*count).map(|_| Ok(element(field, random)?.1)).try_vec()?),
            Self::Place(count) => {
                let (name, prime) = field.prime(random)?;
                let name = if random.below(6) == 0 { "inf" } else { &name };
                let case = case.with("prime", name).with("n", 1 + random.below(field.degree() as u64));
                case.with("form", (0..*count).map(|_| element_at(&prime, random)).try_vec()?)
            }
            Self::Form(dimensions) if random.below(8) == 0 => forms(random, dimensions).hollow_form(case)?.1,
            Self::Form(dimensions) => forms(random, dimensions).global_form(case)?.1,
            Self::FormWithValue(dimensions) => forms(random, dimensions).represents(case)?.1,
            Self::FormPair(dimensions) => forms(random, dimensions).isometric(case)?.1,
        })
    }
}

/// Each of these readers gives its values, and adds their text to `written`.
fn read_elements<const N: usize, K: GlobalField>(
    field: &K,
    case: &Case,
    written: Case,
) -> Option<(Case, [K::Element; N])> {
    let elements =
        read_list(field, &case.list("form")?).filter(|elements| !elements.iter().any(FieldElement::is_zero))?;
    Some((written.with("form", &elements), elements.try_into().ok()?))
}

fn read_form<K: GlobalField>(
    field: &K,
    case: &Case,
    [diagonal_key, gram_key]: [&str; 2],
    dimensions: &RangeInclusive<usize>,
    written: Case,
) -> Option<(Case, QuadraticForm<K>)> {
    let (written, form) = if let Some(entries) = case.list(diagonal_key) {
        let entries = read_list(field, &entries)?;
        (written.with(diagonal_key, &entries), QuadraticForm::diagonal(field, entries))
    } else {
        let rows = case.matrix(gram_key)?.iter().map(|row| read_list(field, row)).collect::<Option<Vec<_>>>()?;
        (written.with(gram_key, &rows), QuadraticForm::from_gram(field, rows))
    };
    Some((written, form.ok().filter(|form| dimensions.contains(&form.dimension()))?))
}

fn read_place<K: GlobalField>(field: &K, case: &Case) -> Option<(Case, K::Place)> {
    let prime = case.text("prime")?;
    let places = field.places_over(&prime).ok()?;
    let index = (case.text("n")?.parse::<usize>().ok()?.checked_sub(1)?).checked_rem(places.len())?;
    Some((Case::default().with("prime", prime).with("n", index + 1), places[index].clone()))
}

fn read_list<K: GlobalField>(field: &K, texts: &[String]) -> Option<Vec<K::Element>> {
    texts.iter().map(|text| field.element(text).ok()).collect()
}

struct InField<S: Strategy, V> {
    fields: S,
    recipe: Recipe,
    read: FieldReader<S::Value, V>,
}

impl<S: Strategy, V> InField<S, V> {
    fn new(
        fields: S,
        recipe: Recipe,
        read: impl Fn(&S::Value, &Case) -> Option<(Case, V)> + Send + Sync + 'static,
    ) -> Self {
        Self { fields, recipe, read: Arc::new(read) }
    }
}

impl<S: Strategy, V> Debug for InField<S, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?} in {:?}", self.recipe, self.fields)
    }
}

impl<S: Strategy<Value: GlobalField>, V: Clone + Debug + 'static> Strategy for InField<S, V> {
    type Tree = InFieldTree<S::Tree, V>;
    type Value = V;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let fields = self.fields.new_tree(runner)?;
        // The kind is found here, so that a user's generic code needs no bound but `GlobalField`.
        let field = fields.current();
        let any: &dyn Any = &field;
        let start = draw(runner, |random| {
            let case = match any.downcast_ref::<NumberField>() {
                Some(field) => self.recipe.draw(field, random),
                None => self.recipe.draw(any.downcast_ref::<FunctionField>()?, random),
            };
            (self.read)(&field, &case.ok()?)
        })?;
        Ok(InFieldTree::new(fields, start, self.read.clone()))
    }
}
