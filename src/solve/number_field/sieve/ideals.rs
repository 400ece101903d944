//! The ideals of K(i) that go with tracked places, and with an element of K.

use super::form::Form;
use crate::Element;
use crate::error::{Error, Result};
use crate::pari::{Ideal, Int, PrimeIdeal};
use crate::solve::number_field::extension::QuadraticExtension;

pub struct Ideals<'a> {
    pub extension: &'a QuadraticExtension,
    leading: Int,
    /// The form's root times its leading coefficient, which is an integer of K(i).
    integral_root: Element,
}

impl<'a> Ideals<'a> {
    pub fn new(form: &Form, extension: &'a QuadraticExtension) -> Result<Self> {
        let leading = form.polynomial.leading_coefficient();
        let integral_root = (extension.embed(&form.root)? * extension.field.constant(leading.clone())?)?;
        Ok(Self { extension, leading, integral_root })
    }

    /// For a product of distinct tracked primes: the ideal of that norm where i and the root have these residues.
    pub fn with_residues(&self, modulus: &Int, [i, root]: [Int; 2]) -> Result<Ideal> {
        let QuadraticExtension { field, order, .. } = self.extension;
        let vanishing = [
            (&self.extension.root - field.constant(i)?)?,
            (&self.integral_root - field.constant(root.mul(&self.leading)?)?)?,
        ];
        Ok(Ideal::generated_by(order, modulus, &vanishing.map(|element| element.value().clone()))?)
    }

    /// An ideal whose norm to K is a times a square, for an element of Z[θ] that is a norm.
    pub fn with_norm(&self, a: &Element) -> Result<Ideal> {
        let mut chosen = Vec::new();
        for (ideal, valuation) in self.extension.factor(a)?.into_iter().filter(|(_, valuation)| valuation % 4 != 0) {
            let conjugate = self.extension.conjugate(&ideal.second_generator()?)?;
            let is_conjugate = |other: &PrimeIdeal| {
                Ok::<_, Error>(other.prime() == ideal.prime() && conjugate.valuation_at(other)? > 0)
            };
            // One of a conjugate pair is enough. Where 2 ramifies, a valuation is twice that in K.
            let mut is_needed = valuation % 2 != 0 || (ideal.prime().to_u64() == Some(2) && is_conjugate(&ideal)?);
            for other in &chosen {
                is_needed &= !is_conjugate(other)?;
            }
            chosen.extend(is_needed.then_some(ideal));
        }
        Ok(Ideal::product(&self.extension.order, &chosen)?)
    }
}

#[test]
fn an_odd_valuation_over_two_gets_its_ramified_ideal() -> Result<()> {
    use super::model::Model;
    // 2 is inert here, so the ideal above it has norm 8. Few short elements are divisible by it.
    let field = crate::NumberField::new("x^3 - x - 1")?;
    let extension = QuadraticExtension::new(&field.constant(-1)?)?;
    let form = Form::new(Model { polynomial: field.monic().clone(), root: field.generator()? })?.expect("a form");
    let norm_of = |element: &str| -> Result<_> {
        Ok(Ideals::new(&form, &extension)?.with_norm(&field.element(element)?)?.norm()?)
    };
    assert_eq!([norm_of("2")?, norm_of("4*9")?, norm_of("8*5")?], [8, 1, 8 * 125].map(Int::from));
    Ok(())
}
