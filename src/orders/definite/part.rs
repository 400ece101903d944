//! An orthogonal summand of a definite lattice, with its squares completed.
//!
//! On orthogonal directions the form is Σ dᵢ·yᵢ². The lattice has a basis over Z in *layers*: the vectors of the i-th have
//! no later coordinate, and their i-th ones, the *heads*, are a basis of a fractional ideal. So the coordinates can be
//! chosen from the last down, each from a translate of a lattice of the field's degree.

use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::matrix::{combination, dot, image, scaled, unit_vector};
use crate::orders::Order;
use crate::orders::order::hermite_basis;
use crate::pari::{Int, QPoly, Rat, Span, deadline};
use crate::solve::integral::ring::Ring;
use crate::{Element, GlobalField, NumberField};

pub type Vector = Vec<Element>;

#[derive(Clone)]
pub struct Part {
    /// The numbers of the form's variables that it is about, and the directions in terms of those.
    variables: Vec<usize>,
    directions: Vec<Vector>,
    /// The dᵢ.
    pub weights: Vec<Element>,
    /// A coordinate that has been chosen loses its layer.
    pub layers: Vec<Vec<Vector>>,
    /// What is added to every vector of the lattice.
    pub shift: Vector,
}

/// The summands of v ↦ Q(v - centre) on Oⁿ, for a totally positive definite Gram matrix. The densest comes first.
/// Their directions suit values of the shape of `around`.
pub fn parts_of(order: &Order, gram: &[Vector], centre: &[Element], around: &Element) -> Result<Vec<Part>> {
    let (mut unseen, mut parts) = ((0..gram.len()).collect::<Vec<_>>(), Vec::new());
    while let Some(first) = unseen.pop() {
        let (mut variables, mut next) = (vec![first], 0);
        while let Some(&known) = variables.get(next) {
            variables.extend(unseen.extract_if(.., |other| !gram[known][*other].is_zero()));
            next += 1;
        }
        variables.sort_unstable();
        let own = |row: &[Element]| variables.iter().map(|&index| row[index].clone()).collect::<Vector>();
        let own_gram: Vec<Vector> = variables.iter().map(|&index| own(&gram[index])).collect();
        let part = Part::new(order, &own_gram, &own(centre), around, variables.clone())?;
        parts.push((part.weights[0].norm()?, part));
    }
    parts.sort_by(|first, second| first.0.cmp(&second.0));
    Ok(parts.into_iter().map(|(_, part)| part).collect())
}

/// The group that the differences of the values generate.
pub fn group_of_values(field: &NumberField, parts: &[Part]) -> Result<Ring> {
    let mut generators = Vec::new();
    for part in parts {
        let size = part.generators().count();
        for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            generators.extend(Some(part.coefficient(i, j)?.value().clone()).filter(|value| !value.is_zero()));
        }
        generators = if generators.is_empty() { generators } else { hermite_basis(field, &generators)? };
    }
    Ring::new(generators)
}

/// A vector as one long polynomial, which is how the binding takes the vectors of a lattice.
fn packed(vector: &[Element]) -> Result<QPoly> {
    let coefficients =
        |x: &Element| (0..x.field().degree()).map(|index| x.value().coefficient(index)).collect::<Vec<_>>();
    Ok(QPoly::new(&vector.iter().flat_map(coefficients).collect::<Vec<_>>())?)
}

fn unpacked(field: &NumberField, size: usize, polynomials: &[QPoly]) -> Result<Vec<Vector>> {
    let entry = |polynomial: &QPoly, index: usize| {
        let coefficients = (index * field.degree()..(index + 1) * field.degree()).map(|at| polynomial.coefficient(at));
        Ok(field.wrap(QPoly::new(&coefficients.collect::<Vec<_>>())?))
    };
    polynomials.iter().map(|polynomial| (0..size).map(|index| entry(polynomial, index)).try_vec()).try_vec()
}

/// Another basis of the same lattice, reduced for the trace of u·w(v).
pub fn reduced(
    field: &NumberField,
    basis: &[Vector],
    weighted: &dyn Fn(&Vector) -> Result<Vector>,
) -> Result<Vec<Vector>> {
    let mut gram = vec![vec![Rat::from(0); basis.len()]; basis.len()];
    for (i, vector) in basis.iter().enumerate() {
        let weighted = weighted(vector)?;
        for j in 0..=i {
            gram[i][j] = dot(field, &weighted, &basis[j])?.trace()?.to_rat()?;
            gram[j][i] = gram[i][j].clone();
        }
    }
    unpacked(field, basis[0].len(), &QPoly::reduced_basis(&basis.iter().map(|v| packed(v)).try_vec()?, &gram)?)
}

impl Part {
    /// The directions come from the shortest vectors, so that the dᵢ fall as little as they can.
    fn new(
        order: &Order,
        gram: &[Vector],
        centre: &[Element],
        around: &Element,
        variables: Vec<usize>,
    ) -> Result<Self> {
        let (field, size, one) = (order.field(), gram.len(), order.field().one()?);
        let multiples = |index| order.basis().into_iter().map(move |b| scaled(&unit_vector(field, size, index)?, &b));
        let mut basis = (0..size).flat_map(multiples).try_vec()?;
        if size == 1 {
            let (directions, weights, shift) = (vec![vec![one]], gram[0].clone(), vec![(-&centre[0])?]);
            return Ok(Self { variables, directions, weights, layers: vec![basis], shift });
        }
        let inverse = around.pow(-1)?;
        basis = reduced(field, &basis, &|vector| scaled(&image(field, gram, vector)?, &inverse))?;
        // The product of the i-th row of `projections` with a vector is that vector's yᵢ.
        let (mut directions, mut weights, mut projections) = (Vec::<Vector>::new(), Vec::new(), Vec::<Vector>::new());
        for vector in &basis {
            deadline::check()?;
            let mut rest = vector.clone();
            for (direction, y) in directions.iter().zip(image(field, &projections, vector)?) {
                rest = combination([&one, &(-y)?], [&rest, direction])?;
            }
            if !rest.iter().all(Element::is_zero) {
                let paired = image(field, gram, &rest)?;
                let weight = dot(field, &paired, &rest)?;
                projections.push(scaled(&paired, &weight.pow(-1)?)?);
                weights.push(weight);
                directions.push(rest);
            }
        }
        let generators = basis.iter().map(|vector| packed(&image(field, &projections, vector)?)).try_vec()?;
        let hermite = QPoly::hermite_basis(&generators, size * field.degree())?;
        let layered = unpacked(field, size, &hermite)?;

        let (span, layers) = (Span::new(&hermite, hermite.len())?, layered.chunks(field.degree()));
        for generator in &generators {
            if !span.coordinates(generator)?.is_some_and(|all| all.iter().all(|x| x.as_integer().is_some())) {
                return Err(Error::internal("a Hermite form lost a generator"));
            }
        }
        let shift = scaled(&image(field, &projections, centre)?, &(-one)?)?;
        Self { variables, directions, weights, layers: layers.map(<[_]>::to_vec).collect(), shift }.reduced(around)
    }

    pub fn field(&self) -> &NumberField {
        self.weights[0].field()
    }

    /// The same translate of the same lattice, on vectors that are short for Tr(Q(v)/around).
    pub fn reduced(&self, around: &Element) -> Result<Self> {
        let (field, mut part, mut spans) = (self.field(), self.clone(), Vec::new());
        let inverse = around.pow(-1)?;
        for (depth, layer) in self.layers.iter().enumerate() {
            let weight = scaled(&unit_vector(field, self.weights.len(), depth)?, &(&self.weights[depth] * &inverse)?)?;
            let weighted = |vector: &Vector| scaled(&weight, &vector[depth]);
            let layer = if layer.len() > 1 { reduced(field, layer, &weighted)? } else { layer.clone() };
            part.layers[depth] = layer.into_iter().map(|vector| part.shortened(vector, &spans)).try_vec()?;
            if depth + 1 < self.layers.len() || self.is_shifted() {
                spans.push(Ring::new(part.layers[depth].iter().map(|vector| vector[depth].value().clone()).collect())?);
            }
        }
        if self.is_shifted() {
            part.shift = part.shortened(self.shift.clone(), &spans)?;
        }
        Ok(part)
    }

    /// Takes off the nearest vector of each layer whose heads are given.
    fn shortened(&self, mut vector: Vector, heads: &[Ring]) -> Result<Vector> {
        for (depth, heads) in heads.iter().enumerate().rev() {
            let opposite =
                |x: &Rat| Ok(x.denominator().sub(&x.numerator().shift(1)?)?.div(&x.denominator().shift(1)?)?);
            let multiples = heads.rational_coordinates(vector[depth].value())?.iter().map(opposite).try_vec()?;
            vector = self.moved(vector, depth, &multiples)?;
        }
        Ok(vector)
    }

    /// Plus these multiples of one layer's vectors.
    fn moved(&self, mut vector: Vector, depth: usize, multiples: &[Int]) -> Result<Vector> {
        for (step, multiple) in self.layers[depth].iter().zip(multiples).filter(|(_, multiple)| !multiple.is_zero()) {
            vector = combination([&self.field().one()?, &self.field().constant(multiple.clone())?], [&vector, step])?;
        }
        Ok(vector)
    }

    /// With the last layer's coordinates chosen.
    pub fn chosen(&self, multiples: &[Int]) -> Result<Self> {
        let depth = self.layers.len() - 1;
        let shift = self.moved(self.shift.clone(), depth, multiples)?;
        let (variables, directions, weights) = (self.variables.clone(), self.directions.clone(), self.weights.clone());
        Ok(Self { variables, directions, weights, layers: self.layers[..depth].to_vec(), shift })
    }

    pub fn is_shifted(&self) -> bool {
        !self.shift[..self.layers.len()].iter().all(Element::is_zero)
    }

    /// The vectors of the layers, and then the shift if there is one.
    pub fn generators(&self) -> impl Iterator<Item = &Vector> {
        self.layers.iter().flatten().chain(self.is_shifted().then_some(&self.shift))
    }

    /// The bilinear form, on the coordinates that are still open.
    pub fn pairing(&self, u: &[Element], v: &[Element]) -> Result<Element> {
        let weighted = self.weights.iter().zip(u).take(self.layers.len()).map(|(d, y)| d * y).try_vec()?;
        dot(self.field(), &weighted, v)
    }

    /// That of zᵢ·zⱼ in the value at Σ zᵢ·generatorᵢ, less the value at the shift.
    pub fn coefficient(&self, i: usize, j: usize) -> Result<Element> {
        let degree = self.field().degree();
        let generator =
            |index: usize| self.layers.get(index / degree).map_or(&self.shift, |layer| &layer[index % degree]);
        match i == j {
            true if i / degree == self.layers.len() => self.field().zero(),
            true => self.pairing(generator(i), generator(i)),
            false => self.pairing(generator(i), generator(j))? * 2,
        }
    }

    /// Adds the shift, in the form's own variables, to a vector.
    pub fn add_shift_to(&self, vector: &mut [Element]) -> Result<()> {
        for (direction, y) in self.directions.iter().zip(&self.shift) {
            for (&variable, entry) in self.variables.iter().zip(direction) {
                vector[variable] = (&vector[variable] + (y * entry)?)?;
            }
        }
        Ok(())
    }
}
