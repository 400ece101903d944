//! Finding certificates, in either kind of field.

use crate::certificate::check::forms::{Expected, across, minus_product};
use crate::certificate::format::statement::{Assertion, Entries, FieldKeys, Obstruction, Pair};
use crate::certificate::{Certificate, Proof, Witness};
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind, require_same};
use crate::forms::Regular;
use crate::local::{Completion, LeadingTerm, LocalRing};
use crate::{Decomposition, Length, QuadraticForm};

/// An obstruction, and the pivot that must come before it.
pub struct Found<E> {
    pub witness: Obstruction,
    pub pivot: Option<Vec<E>>,
    /// One for each square that was asked about.
    pub planes: Vec<Pair>,
}

impl<E> From<Obstruction> for Found<E> {
    fn from(witness: Obstruction) -> Self {
        Self { witness, pivot: None, planes: Vec::new() }
    }
}

/// The positions of two entries, and minus their product, which is a square at the place in question.
pub type Plane<E> = ([usize; 2], E);

/// How a kind of field writes itself into a certificate, and finds its witnesses.
pub(crate) trait Witnessed<E, P> {
    fn keys(&self) -> Result<FieldKeys>;
    fn text_of(a: &E) -> Result<String>;
    fn witness_of(a: &E, length: Length) -> Result<Witness>;
    /// For entries that are anisotropic at this place. Over 2 there may be none.
    fn obstruction_at(place: &P, entries: &[E], planes: &[Plane<E>]) -> Result<Option<Found<E>>>;
}

/// A global field with that trait.
pub(crate) trait Provable: GlobalField + Witnessed<Self::Element, Self::Place> {}
impl<K: GlobalField + Witnessed<K::Element, K::Place>> Provable for K {}

pub fn proof<K: Provable>(field: &K, claim: &Assertion<K::Element>) -> Result<Proof> {
    let mut keys = field.keys()?;
    if let (Some(names), Assertion::Length { element, terms, .. }) = (&mut keys.named, claim) {
        (names.element, names.terms) =
            (Some(element.to_string()), Some(terms.iter().map(ToString::to_string).collect()));
    }
    Proof::new(keys, claim.map(&mut K::text_of)?)
}

pub fn length<K: Provable>(a: &K::Element) -> Result<Certificate> {
    let Decomposition { length, terms } = a.decompose()?;
    let prove = |witness| proof(a.field(), &Assertion::Length { element: a.clone(), length, terms, witness });
    let proof = K::witness_of(a, length).and_then(prove).map_err(|error| error.with_bounds(length, length))?;
    Certificate::of(&proof.0).ok_or_else(|| Error::internal("the proof of a length is no certificate"))
}

/// For an element that is known to need `at_least` squares.
pub fn lower_bound<K: Provable>(a: &K::Element, at_least: Length) -> Result<Proof> {
    let witness = K::witness_of(a, at_least)?;
    proof(a.field(), &Assertion::LengthAtLeast { element: a.clone(), at_least, witness })
}

pub fn entries_of<K: GlobalField>(form: &QuadraticForm<K>) -> Result<Entries<K::Element>> {
    form.as_diagonal().map_or_else(|| form.gram().map(Entries::Gram), |entries| Ok(Entries::Diagonal(entries.to_vec())))
}

pub fn solution<K: Provable>(form: &QuadraticForm<K>, vector: &[K::Element]) -> Result<Proof> {
    let element = form.evaluate(vector)?;
    if vector.iter().all(FieldElement::is_zero) {
        return Err(Error::InvalidArgument("the zero vector is no solution".into()));
    }
    proof(form.field(), &Assertion::Solution { form: entries_of(form)?, element, vector: vector.to_vec() })
}

/// A solution, or the proof that there is none.
pub fn representation<K: Provable>(form: &QuadraticForm<K>, value: &K::Element) -> Result<Proof> {
    form.solve(value)?.map_or_else(|| missed(form, value), |vector| solution(form, &vector))
}

/// The nonzero entries of a diagonal of the form, and for a matrix their vectors.
#[expect(clippy::type_complexity)]
pub fn diagonal_of<K: GlobalField>(form: &QuadraticForm<K>) -> Result<(Vec<K::Element>, Option<Vec<Vec<K::Element>>>)> {
    Ok(match form.as_diagonal() {
        Some(_) => (form.regular().entries.clone(), None),
        None => {
            let diagonal = form.diagonalisation()?;
            (diagonal.entries[..form.rank()].to_vec(), Some(diagonal.basis[..form.rank()].to_vec()))
        }
    })
}

pub fn missed<K: Provable>(form: &QuadraticForm<K>, value: &K::Element) -> Result<Proof> {
    require_same(form.field(), value.field())?;
    if form.represents(value)? {
        return Err(Error::InvalidArgument("the form takes this value, so no certificate can say otherwise".into()));
    }
    let (mut entries, basis) = diagonal_of(form)?;
    let mut regular = form.regular().clone();
    if !value.is_zero() {
        entries.push(value.negated()?);
        regular = regular.minus_value(value)?;
    }
    let Found { witness, pivot, .. } = obstruction(&regular, &entries)?;
    proof(
        form.field(),
        &Assertion::NotRepresented { form: entries_of(form)?, element: value.clone(), basis, pivot, witness },
    )
}

/// `entries` are a diagonal of the anisotropic form.
fn obstruction<K: Provable>(form: &Regular<K>, entries: &[K::Element]) -> Result<Found<K::Element>> {
    match entries.len() {
        0 | 1 => return Ok(Obstruction::Line {}.into()),
        2 => {
            return Ok(
                Obstruction::Plane { witness: K::witness_of(&minus_product(entries, [0, 1])?, Length::Two)? }.into()
            );
        }
        _ => {}
    }
    let mut is_anisotropic_over_two = false;
    let infinite = form.field.candidate_places(&[]).filter(|place| place.as_ref().is_ok_and(FieldPlace::is_infinite));
    let odd = crate::field::deferred(|| Ok(form.field.odd_places_of(form.suspects(true)?)));
    for (kind, places) in
        [(None, Box::new(infinite) as _), (None, form.field.dyadic_places()), (Some(PlaceKind::Odd), odd)]
    {
        // An odd place is easier to check, but not worth a long wait.
        if kind.is_some() && is_anisotropic_over_two && form.is_hard_to_factor()? {
            break;
        }
        for place in places {
            let place: K::Place = place?;
            if form.dimension_at(&place)? == entries.len() {
                match K::obstruction_at(&place, entries, &[])? {
                    Some(found) => return Ok(found),
                    None => is_anisotropic_over_two = true,
                }
            }
        }
    }
    is_anisotropic_over_two
        .then_some(Obstruction::OverTwo {}.into())
        .ok_or_else(|| Error::internal("an anisotropic form has no witness"))
}

/// Pairs with their multipliers, and the digits that the checker needs for them.
pub struct Pairs {
    pub pairs: Vec<Pair>,
    pub planes: Vec<Pair>,
    pub digits: i64,
}

/// Pairs three or four entries by the parity of their valuations. `integral` gives minus the product
/// of two as the checker sees it, and `multiplier` its multiplier and shift if it is of the expected class.
pub fn pairs_at<R: LocalRing>(
    place: &Completion<R>,
    count: usize,
    integral: impl Fn([usize; 2]) -> Result<R::Poly>,
    planes: &[Plane<R::Poly>],
    multiplier: impl Fn(&R::Poly, Expected) -> Result<Option<(String, i64)>>,
) -> Result<Option<Pairs>> {
    let mut parts = [vec![0], Vec::new()];
    for index in 1..count {
        parts[place.valuation(&integral([0, index])?)?.rem_euclid(2) as usize].push(index);
    }
    let mut digits = 0;
    let mut pair = |entries: [usize; 2], a: &R::Poly, expected: Expected| {
        let Some((multiplier, shift)) = multiplier(a, expected)? else { return Ok(None) };
        digits = digits.max(place.degree() as i64 * (2 * shift + 2));
        Ok(Some(Pair { entries, multiplier, shift: shift as u32 }))
    };
    let positions = parts.iter().filter_map(|part| <[usize; 2]>::try_from(&part[..]).ok());
    let pairs = positions.map(|entries| pair(entries, &integral(entries)?, Expected::Unramified));
    let Some(pairs) = pairs.collect::<Result<Option<Vec<_>>>>()?.filter(|pairs| pairs.len() == count / 2) else {
        return Ok(None);
    };
    let planes = planes.iter().map(|(entries, a)| pair(*entries, a, Expected::Square));
    let Some(planes) = planes.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
    let of_norm = place.valuation(&integral(across(pairs[0].entries))?)? * place.residue_degree() as i64;
    Ok(Some(Pairs { pairs, planes, digits: digits.max(of_norm) + 1 }))
}

/// At an odd place: an m and a k such that a·(m/p^k)² is a unit of the expected class, with the residue 1 for a square.
pub fn odd_multiplier<R: LocalRing>(
    place: &Completion<R>,
    a: &R::Poly,
    expected: Expected,
) -> Result<Option<(R::Poly, i64)>> {
    let term = place.leading_term(a)?;
    if term.has_odd_valuation() || term.unit.is_square()? != (expected == Expected::Square) {
        return Ok(None);
    }
    let (half, e) = (term.valuation / 2, place.ramification_index() as i64);
    let unit = match term.unit.root(2)? {
        Some(root) => root.inverse()?,
        None if half % e == 0 => {
            let ring = place.ring();
            return Ok(Some((ring.lift(&crate::pari::FqPoly::one(ring.residue_field())?)?, half / e)));
        }
        None => term.unit.pow(0)?,
    };
    place.lift(&LeadingTerm { valuation: -half, unit }).map(Some)
}
