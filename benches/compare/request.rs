//! The questions of a workload, in text that is safe to hand to gp and Sage.

use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;
use serde_json::Value;
use std::path::Path;
use sumsq::{FunctionField, NumberField};

/// A request of the protocol. Its text is what sumsq printed, never what a user wrote.
#[derive(Clone, Serialize)]
pub struct Request {
    op: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub q: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modulus: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub element: Option<String>,
}

impl Request {
    /// The length of an element, or without one the invariants of the field.
    pub fn in_number_field(field: &NumberField, element: Option<&str>) -> Result<Self> {
        let in_x = |text: String| text.replace(field.variable().unwrap_or("x"), "x");
        let element = element.map(|text| field.element(text)).transpose()?;
        let polynomial = field.variable().map(|_| in_x(field.to_string()));
        Self::new(None, None, polynomial, element.map(|element| in_x(element.to_string())))
    }

    /// The two squares of an element of length 2.
    pub fn for_two_squares(field: &NumberField, element: &str) -> Result<Self> {
        Ok(Self { op: "decompose", ..Self::in_number_field(field, Some(element))? })
    }

    pub fn asks_for_squares(&self) -> bool {
        self.op == "decompose"
    }

    pub fn in_function_field(field: &FunctionField, modulus: Option<&str>, element: Option<&str>) -> Result<Self> {
        let element = element.map(|text| field.element(text)).transpose()?;
        let equation = field.to_string().split_once("]/").map(|(_, equation)| equation.into());
        Self::new(Some(field.q().to_string()), modulus.map(String::from), equation, element.map(|a| a.to_string()))
    }

    fn new(q: Option<String>, modulus: Option<String>, field: Option<String>, element: Option<String>) -> Result<Self> {
        let is_plain = |text: &String| text.chars().all(|character| "0123456789xyg+-*/^() ".contains(character));
        ensure!(
            [&modulus, &field, &element].into_iter().flatten().all(is_plain),
            "the benchmark needs a function field to be written in x, y and g"
        );
        Ok(Self { op: if element.is_some() { "length" } else { "field" }, q, modulus, field, element })
    }
}

pub fn read_file(path: &Path) -> Result<Vec<Request>> {
    let text = std::fs::read_to_string(path)
        .with_context(|| format!("{} is neither a part of the benchmark nor a file", path.display()))?;
    let lines = text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
    lines.map(|(index, line)| read(line).with_context(|| format!("{}, line {}", path.display(), index + 1))).collect()
}

fn read(line: &str) -> Result<Request> {
    let request: Value = serde_json::from_str(line)?;
    let [op, q, modulus, polynomial, element] = ["op", "q", "modulus", "field", "element"]
        .map(|key| request.get(key).map(|value| value.as_str().map_or_else(|| value.to_string(), String::from)));
    let element = match op.as_deref() {
        None | Some("length") => Some(element.as_deref().context("there is no element")?),
        Some("field") => None,
        Some(other) => bail!("the benchmark times the ops length and field, not {other}"),
    };
    let Some(q) = q else {
        return Request::in_number_field(&NumberField::new(polynomial.as_deref().unwrap_or("Q"))?, element);
    };
    let mut builder = FunctionField::builder(q);
    if let Some(modulus) = &modulus {
        builder = builder.modulus(modulus);
    }
    if let Some(equation) = &polynomial {
        builder = builder.equation(equation);
    }
    Request::in_function_field(&builder.build()?, modulus.as_deref(), element)
}
