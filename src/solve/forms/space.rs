//! An orthogonal basis that is changed two vectors at a time, until two of them span a hyperbolic plane.

use super::common_value::common_value;
use super::{is_hard, is_isotropic_at};
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind};
use crate::gather::TryVec;
use crate::linear::combinations::triples;
use crate::linear::matrix::{combination, scaled};
use crate::solve::tuning::{MAX_FOR_CONICS, MAX_TESTED, SHORTCUT_ENTRIES};
use std::ops::ControlFlow;

/// Every form of this dimension is isotropic at every finite place.
const ALWAYS_ISOTROPIC: usize = 5;

/// Two orthogonal vectors with opposite values.
type Plane<K> = [Vec<<K as GlobalField>::Element>; 2];

/// A vector of the basis.
pub struct Axis<K: GlobalField> {
    /// Not zero.
    pub value: K::Element,
    pub vector: Vec<K::Element>,
    /// The finite odd places where the value has odd valuation, once they are needed.
    places: Option<Vec<K::Place>>,
    /// No two of those that are marked span a hyperbolic plane.
    is_compared: bool,
    is_reduced: bool,
}

impl<K: GlobalField> Axis<K> {
    fn new(value: K::Element, vector: Vec<K::Element>, is_reduced: bool) -> Self {
        Self { value, vector, places: None, is_compared: false, is_reduced }
    }
}

/// A space with no radical.
pub struct Space<K: GlobalField> {
    field: K,
    pub axes: Vec<Axis<K>>,
}

impl<K: GlobalField> Space<K> {
    /// From nonzero values and their vectors.
    pub fn new(field: &K, axes: impl IntoIterator<Item = (K::Element, Vec<K::Element>)>) -> Self {
        let axis = |(value, vector)| Axis::new(field.with_value(K::value_of(&value).clone()), vector, true);
        Self { field: field.clone(), axes: axes.into_iter().map(axis).collect() }
    }

    /// Takes a hyperbolic plane out of an isotropic space.
    pub fn split_plane(&mut self) -> Result<Plane<K>> {
        let mut ranked = self.axes.drain(..).map(|axis| Ok((K::height(&axis.value)?, axis))).try_vec()?;
        ranked.sort_by_key(|(height, _)| *height);
        self.axes.extend(ranked.into_iter().map(|(_, axis)| axis));
        if let Some(plane) = self.take_plane()? {
            return Ok(plane);
        }
        if let Some(zero) = self.field.shortcut(&self.all_values()[..self.axes.len().min(SHORTCUT_ENTRIES)])? {
            return self.plane_through(zero);
        }
        let mut chosen = match self.easy_part()? {
            ControlFlow::Continue(chosen) => chosen,
            ControlFlow::Break(plane) => return Ok(plane),
        };
        loop {
            chosen = self.pruned(chosen)?;
            let values = self.values(&chosen);
            let value = match &values[..] {
                [_, _, third] => third.negated()?,
                _ => {
                    let places = self.bad_places(&chosen)?;
                    common_value(&self.field, &values, &places)?
                }
            };
            // The first two are anisotropic, so the last coordinate is not zero.
            let [x, y, z] = self.field.point_on_conic(&[values[0].clone(), values[1].clone(), value.negated()?])?;
            self.rotate([chosen[0], chosen[1]], [x.divided_by(&z)?, y.divided_by(&z)?], value)?;
            chosen.remove(1);
            if let Some(plane) = self.take_plane()? {
                return Ok(plane);
            }
        }
    }

    /// Scales the vectors that have changed, to make their values small.
    pub fn reduce(&mut self) -> Result<()> {
        for axis in self.axes.iter_mut().filter(|axis| !axis.is_reduced) {
            let factor = self.field.square_reducer(&axis.value)?;
            (axis.value, axis.vector) = (axis.value.times(&factor.pow(2)?)?, scaled(&axis.vector, &factor)?);
            axis.is_reduced = true;
        }
        Ok(())
    }

    fn values(&self, chosen: &[usize]) -> Vec<K::Element> {
        chosen.iter().map(|&index| self.axes[index].value.clone()).collect()
    }

    fn all_values(&self) -> Vec<K::Element> {
        self.axes.iter().map(|axis| axis.value.clone()).collect()
    }

    /// Vectors that span an isotropic space, and if possible have values that are easy to factor.
    fn easy_part(&mut self) -> Result<ControlFlow<Plane<K>, Vec<usize>>> {
        let (mut easy, mut is_any_hard) = (0, false);
        let tested = if self.axes.len() > 3 { self.axes.len().min(MAX_TESTED) } else { 0 };
        self.bring_forward_hard_sign()?;
        for index in 0..tested {
            if is_hard(&self.field, &self.axes[index].value)? {
                (self.axes[index].is_reduced, is_any_hard) = (false, true);
            } else {
                self.axes[easy..=index].rotate_right(1);
                easy += 1;
            }
        }
        if is_any_hard && !self.is_isotropic(&(0..easy).collect::<Vec<_>>())? {
            if let Some(zero) = self.field.zero_despite_huge_entries(&self.all_values()[..tested])? {
                return self.plane_through(zero).map(ControlFlow::Break);
            }
            self.reduce()?;
            if let Some((kept, vector)) = self.field.easy_part(&self.all_values(), easy)? {
                return Ok(self.gather(vector)?.map_continue(|index| [kept, vec![index]].concat()));
            }
        }
        self.isotropic_part().map(ControlFlow::Continue)
    }

    /// If the values that are tested are definite somewhere, and the one that mends that is hard, it joins them.
    fn bring_forward_hard_sign(&mut self) -> Result<()> {
        let with = |last: usize| (0..MAX_TESTED - 1).chain([last]).collect::<Vec<_>>();
        for index in MAX_TESTED - 1..self.axes.len() {
            if self.is_isotropic(&with(index))? {
                if index >= MAX_TESTED && is_hard(&self.field, &self.axes[index].value)? {
                    self.axes.swap(MAX_TESTED - 1, index);
                }
                break;
            }
        }
        Ok(())
    }

    /// Turns ⟨a, b⟩ into ⟨t, a·b·t⟩, where t = a·x² + b·y² is not zero.
    fn rotate(&mut self, [i, j]: [usize; 2], [x, y]: [K::Element; 2], t: K::Element) -> Result<()> {
        let (first, second) = (&self.axes[i], &self.axes[j]);
        let along = combination([&x, &y], [&first.vector, &second.vector])?;
        let factors = [second.value.times(&y)?.negated()?, first.value.times(&x)?];
        let across = combination(factors.each_ref(), [&first.vector, &second.vector])?;
        self.axes[j] = Axis::new(first.value.times(&second.value)?.times(&t)?, across, false);
        self.axes[i] = Axis::new(t, along, false);
        Ok(())
    }

    /// Removes two vectors that span a hyperbolic plane, if there are such.
    fn take_plane(&mut self) -> Result<Option<Plane<K>>> {
        for i in 0..self.axes.len() {
            if self.axes[i].is_compared {
                continue;
            }
            for j in (0..self.axes.len()).filter(|&j| self.axes[j].is_compared) {
                let (first, second) = (&self.axes[i], &self.axes[j]);
                if let Some(root) = first.value.times(&second.value)?.negated()?.nth_root(2)? {
                    let plane = [scaled(&first.vector, &second.value)?, scaled(&second.vector, &root)?];
                    self.axes.remove(i.max(j));
                    self.axes.remove(i.min(j));
                    return Ok(Some(plane));
                }
            }
            self.axes[i].is_compared = true;
        }
        Ok(None)
    }

    /// The first vectors that span an isotropic space, without those that are of no help.
    fn isotropic_part(&mut self) -> Result<Vec<usize>> {
        let real: Vec<_> =
            self.field.infinite_places()?.into_iter().filter(|place| place.kind() == PlaceKind::Real).collect();
        let definite_places = |values: &[K::Element]| {
            real.iter().map(|place| Ok(usize::from(!is_isotropic_at::<K>(place, values)?))).sum::<Result<usize>>()
        };
        let mut chosen = Vec::new();
        for index in 0..self.axes.len() {
            let more = [&chosen[..], &[index]].concat();
            if chosen.len() < ALWAYS_ISOTROPIC
                || definite_places(&self.values(&more))? < definite_places(&self.values(&chosen))?
            {
                chosen = more;
                if index + 1 == self.axes.len() || self.is_isotropic(&chosen)? {
                    return Ok(chosen);
                }
            }
        }
        Err(Error::internal("an isotropic form has no isotropic part"))
    }

    /// Of vectors that span an isotropic space, a few that still do.
    fn pruned(&mut self, mut chosen: Vec<usize>) -> Result<Vec<usize>> {
        match chosen.len() {
            ..3 => return Err(Error::internal("an isotropic plane was missed")),
            3 => return Ok(chosen),
            _ => {}
        }
        for triple in triples(chosen.len().min(MAX_FOR_CONICS)) {
            let triple = triple.map(|position| chosen[position]);
            if self.is_isotropic(&triple)? {
                return Ok(triple.into());
            }
        }
        for position in (0..chosen.len()).rev() {
            let fewer = [&chosen[..position], &chosen[position + 1..]].concat();
            if fewer.len() > 3 && self.is_isotropic(&fewer)? {
                chosen = fewer;
            }
        }
        Ok(chosen)
    }

    /// For vectors of which no two span a hyperbolic plane. What needs no factoring comes first.
    fn is_isotropic(&mut self, chosen: &[usize]) -> Result<bool> {
        let values = self.values(chosen);
        let is_isotropic_over = |places: &[K::Place]| {
            places.iter().try_fold(true, |all, place| Ok::<_, Error>(all && is_isotropic_at::<K>(place, &values)?))
        };
        if chosen.len() < 3 || !is_isotropic_over(&self.bad_places(&[])?)? {
            return Ok(false);
        }
        Ok(chosen.len() >= ALWAYS_ISOTROPIC || is_isotropic_over(&self.odd_places(chosen)?)?)
    }

    fn bad_places(&mut self, chosen: &[usize]) -> Result<Vec<K::Place>> {
        let odd = self.odd_places(chosen)?;
        self.field.candidate_places(&[]).chain(odd.into_iter().map(Ok)).try_vec()
    }

    fn odd_places(&mut self, chosen: &[usize]) -> Result<Vec<K::Place>> {
        let mut all = Vec::new();
        for &index in chosen {
            let Axis { value, places, .. } = &mut self.axes[index];
            if places.is_none() {
                let odd = self.field.bad_places(std::slice::from_ref(value))?.into_iter();
                *places = Some(odd.filter(|place| place.kind() == PlaceKind::Odd && !place.is_infinite()).collect());
            }
            for place in places.iter().flatten() {
                all.extend((!all.contains(place)).then(|| place.clone()));
            }
        }
        Ok(all)
    }

    /// A plane that shows on the way to a vector of value 0, given by its first coordinates.
    fn plane_through(&mut self, zero: Vec<K::Element>) -> Result<Plane<K>> {
        self.gather(zero)?.break_value().ok_or_else(|| Error::internal("a solution does not multiply out"))
    }

    /// Gathers the coordinates of a nonzero vector on one axis, unless a plane shows first.
    fn gather(&mut self, vector: Vec<K::Element>) -> Result<ControlFlow<Plane<K>, usize>> {
        let mut nonzero = vector.into_iter().enumerate().filter(|(_, coordinate)| !coordinate.is_zero());
        let (i, mut x) = nonzero.next().ok_or_else(|| Error::internal("a solution is zero"))?;
        for (j, y) in nonzero {
            let value = self.field.dot(&self.values(&[i, j]), &[x.pow(2)?, y.pow(2)?])?;
            self.rotate([i, j], [x, y], value)?;
            if let Some(plane) = self.take_plane()? {
                return Ok(ControlFlow::Break(plane));
            }
            x = self.field.one()?;
        }
        Ok(ControlFlow::Continue(i))
    }
}
