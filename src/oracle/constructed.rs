//! Multiplying out what another program constructed.

use super::case::Case;
use super::judge::formula;
use crate::construct::is_parametrisation;
use crate::error::{Error, Result};
use crate::forms::{Reading, Written};
use crate::gather::TryVec;
use crate::linear::matrix::reduce_rows;
use crate::prelude::*;
use crate::protocol::internals::{Field, FormAnswer, Op, Request, Settings};
use crate::protocol::named_places;
use crate::{QuadraticForm, QuaternionAlgebra};
use serde_json::{Map, Value};

/// The key at fault, and why. `known` holds the decisions, on which both sides agree.
pub fn fault_in(case: &Case, known: &FormAnswer, theirs: &Map<String, Value>) -> Option<(&'static str, Error)> {
    let (line, theirs) = (case.to_string(), &Value::from(theirs.clone()));
    let request = &Request::from_json(&line, &Settings::default()).1.ok()?;
    match case.field() {
        Ok(Field::Number(field)) => Claims { field, request, theirs }.fault(known),
        Ok(Field::Function(field)) => Claims { field, request, theirs }.fault(known),
        Err(failure) => Some(("modulus", Error::InvalidField(failure.message))),
    }
}

struct Claims<'a, K> {
    field: K,
    request: &'a Request<'a>,
    theirs: &'a Value,
}

impl<K: GlobalField> Claims<'_, K> {
    fn fault(&self, known: &FormAnswer) -> Option<(&'static str, Error)> {
        let (request, is_solvable) = (self.request, known.solvable == Some(true));
        let check = |key, applies: bool, check: &dyn Fn() -> Result<()>| Some((key, applies.then(check)?.err()?));
        check("vector", is_solvable && request.op == Op::Solve, &|| self.solution())
            .or_else(|| check("parametrisation", is_solvable && request.op == Op::Parametrise, &|| self.conic()))
            .or_else(|| check("matrix", request.map && known.similar == Some(true), &|| self.map(known)))
            .or_else(|| check("a", request.ramified.is_some(), &|| self.ramification()))
            .or_else(|| check("images", request.map && known.isomorphic == Some(true), &|| self.images()))
    }

    fn element(&self, value: &Value) -> Result<K::Element> {
        self.field.element(formula(value).ok_or_else(|| fault("an element is missing"))?)
    }

    fn vector(&self, value: &Value) -> Result<Vec<K::Element>> {
        list(value)?.iter().map(|entry| self.element(entry)).try_vec()
    }

    fn matrix(&self, value: &Value, size: usize) -> Result<Vec<Vec<K::Element>>> {
        let rows = list(value)?.iter().map(|row| self.vector(row)).try_vec()?;
        require(rows.len() == size && rows.iter().all(|row| row.len() == size), "it has another size").map(|()| rows)
    }

    fn form(&self, written: &Option<Written>) -> Result<QuadraticForm<K>> {
        written.as_ref().ok_or_else(|| Error::internal("a judged request has no form"))?.read(&self.field)
    }

    fn solution(&self) -> Result<()> {
        let vector = self.vector(&self.theirs["vector"])?;
        let (vector, is_solution, is_homogeneous) = if let Some(written) = &self.request.equation {
            let equation = Reading::new(&self.field).equation(written)?;
            let vector = self.in_our_order(vector, equation.variables())?;
            let is_solution = equation.evaluate(&vector)?.is_zero();
            (vector, is_solution, equation.is_homogeneous())
        } else {
            let (form, value) = (self.form(&self.request.form)?, self.request.element.as_deref().unwrap_or("0"));
            let (vector, value) = (self.in_our_order(vector, form.variables())?, self.field.element(value)?);
            let is_solution = form.evaluate(&vector)? == value;
            (vector, is_solution, value.is_zero())
        };
        require(!is_homogeneous || !vector.iter().all(FieldElement::is_zero), "it is zero")?;
        require(is_solution, "it does not multiply out")
    }

    /// A program may list the variables in its own order.
    fn in_our_order<T: Clone>(&self, values: Vec<T>, names: &[String]) -> Result<Vec<T>> {
        let Some(listed) = self.theirs["variables"].as_array().filter(|_| !names.is_empty()) else { return Ok(values) };
        require(listed.len() == names.len() && values.len() == names.len(), "it has other variables")?;
        let position = |name: &String| listed.iter().position(|listed| listed == name);
        names
            .iter()
            .map(|name| Ok(values[position(name).ok_or_else(|| fault("it has other variables"))?].clone()))
            .try_vec()
    }

    fn conic(&self) -> Result<()> {
        let form = self.form(&self.request.form)?;
        let matrix = self.in_our_order(self.matrix(&self.theirs["parametrisation"], 3)?, form.variables())?;
        require(is_parametrisation(&self.field, &form.gram()?, &matrix)?, "it is singular, or does not multiply out")
    }

    fn map(&self, known: &FormAnswer) -> Result<()> {
        let (form, other) = (self.form(&self.request.form)?, self.form(&self.request.other)?);
        let (matrix, one) = (self.matrix(&self.theirs["matrix"], form.dimension())?, self.field.one()?);
        let factor = if self.theirs["factor"].is_null() { one.clone() } else { self.element(&self.theirs["factor"])? };
        require(!factor.is_zero(), "its factor is 0")?;
        require(known.isometric != Some(true) || factor == one, "the factor of an isometry is 1")?;
        require(form.in_basis(&matrix)?.gram()? == other.scaled(&factor)?.gram()?, "it does not multiply out")?;
        require(reduce_rows(matrix)?.pivots.len() == form.dimension(), "it is singular")
    }

    fn algebra(&self) -> Result<QuaternionAlgebra<K>> {
        match self.request.a.as_deref().zip(self.request.b.as_deref()) {
            Some((a, b)) => QuaternionAlgebra::new(self.field.element(a)?, self.field.element(b)?),
            None => QuaternionAlgebra::new(self.element(&self.theirs["a"])?, self.element(&self.theirs["b"])?),
        }
    }

    fn ramification(&self) -> Result<()> {
        let mut wanted = named_places(&self.field, self.request.ramified.as_deref().unwrap_or_default())?;
        wanted.sort();
        require(self.algebra()?.ramified_places()? == wanted, "the algebra (a, b) ramifies elsewhere")
    }

    fn images(&self) -> Result<()> {
        let [a, b] = [&self.request.other_a, &self.request.other_b]
            .map(|text| self.field.element(text.as_deref().unwrap_or("")));
        let (algebra, squares) = (self.algebra()?, QuaternionAlgebra::<K>::new(a?, b?)?.pure_form()?);
        let (i, j) = (self.vector(&self.theirs["images"]["i"])?, self.vector(&self.theirs["images"]["j"])?);
        require(
            squares.evaluate(&i)? == *algebra.a() && squares.evaluate(&j)? == *algebra.b(),
            "their squares are not a and b",
        )?;
        require(squares.pairing(&i, &j)?.is_zero(), "they do not anticommute")
    }
}

fn list(value: &Value) -> Result<&Vec<Value>> {
    value.as_array().ok_or_else(|| fault("a list is missing"))
}

fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(fault(otherwise)) }
}

fn fault(cause: &str) -> Error {
    Error::InvalidArgument(cause.into())
}
