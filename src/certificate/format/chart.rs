//! The coordinates in which a function field's witness is written. This is part of the format.

use crate::error::Result;
use crate::function_field::{Bivariate, Curve, Element, Notation};
use serde::{Deserialize, Serialize};

/// A change of variables that keeps the field.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Chart {
    Plain,
    /// 1/x for x, so that the prime x stands for infinity.
    Inverted,
    /// x for y and y for x.
    Exchanged,
}

/// A field and a square class after the change of variables.
pub struct View {
    /// Its generator is y times the monic leading coefficient of the primitive equation.
    pub curve: Curve,
    /// The element times a square, as a polynomial in x and that generator.
    pub element: Bivariate,
    /// Witnesses call the variables x and y, whatever the user does.
    pub notation: Notation,
}

impl Chart {
    pub fn view(self, a: &Element) -> Result<View> {
        let change = |polynomial: &Bivariate| match self {
            Self::Plain => Ok(polynomial.clone()),
            // An even power of x is a square.
            Self::Inverted => {
                polynomial.map(|_, coefficient| Ok(coefficient.reverse(polynomial.base_degree().next_multiple_of(2))?))
            }
            Self::Exchanged => polynomial.transpose(),
        };
        let original = a.field().curve();
        crate::certificate::require(
            self != Self::Exchanged || original.polynomial.base_degree() > 0,
            "the equation has only one variable to exchange",
        )?;
        let curve = Curve::new(&change(&original.polynomial)?)?;
        let value = original.in_terms_of_y(a.value())?;
        let value = curve.evaluate(&change(&value.numerator.scale(&value.denominator)?)?)?;
        let mut notation = Notation { base: "x".into(), generator: Some("y".into()), ..a.field().notation().clone() };
        notation.constant_value =
            notation.field.modulus().map(|_| notation.field.element(&crate::pari::ZPoly::variable()?)).transpose()?;
        Ok(View { element: value.numerator.scale(&value.denominator)?, curve, notation })
    }
}
