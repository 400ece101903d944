//! The questions of a workload, in text that is safe to hand to gp and Sage.

use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;
use serde_json::Value;
use std::path::Path;
use sumsq::{Element, FunctionField, NumberField};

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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub form: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gram: Option<Vec<Vec<String>>>,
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

    /// The anisotropic dimension of a diagonal form that is not degenerate.
    pub fn for_form(field: &NumberField, diagonal: &[Element]) -> Result<Self> {
        ensure!(!diagonal.is_empty() && !diagonal.iter().any(Element::is_zero), "the benchmark needs nonzero entries");
        Ok(Self { op: "form", form: Some(texts(diagonal)?), ..Self::in_number_field(field, None)? })
    }

    /// The same for a Gram matrix, which only sumsq is asked.
    pub fn for_gram(field: &NumberField, gram: &[Vec<Element>]) -> Result<Self> {
        let gram = gram.iter().map(|row| texts(row)).collect::<Result<_>>()?;
        Ok(Self { op: "form", gram: Some(gram), ..Self::in_number_field(field, None)? })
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
        ensure!(
            [&modulus, &field, &element].into_iter().flatten().all(|text| is_plain(text)),
            "the benchmark needs a function field to be written in x, y and g"
        );
        Ok(Self {
            op: if element.is_some() { "length" } else { "field" },
            q,
            modulus,
            field,
            element,
            form: None,
            gram: None,
        })
    }
}

fn is_plain(text: &str) -> bool {
    text.chars().all(|character| "0123456789xyg+-*/^() ".contains(character))
}

fn texts(elements: &[Element]) -> Result<Vec<String>> {
    let texts: Vec<_> = elements.iter().map(Element::to_string).collect();
    ensure!(
        texts.iter().all(|text| is_plain(text) && !text.contains(['y', 'g'])),
        "the benchmark needs a form to be written in x"
    );
    Ok(texts)
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

pub fn read_file(path: &Path) -> Result<Vec<Request>> {
    let text = std::fs::read_to_string(path)
        .with_context(|| format!("{} is neither a part of the benchmark nor a file", path.display()))?;
    let lines = text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
    lines.map(|(index, line)| read(line).with_context(|| format!("{}, line {}", path.display(), index + 1))).collect()
}

fn read(line: &str) -> Result<Request> {
    let request: Value = serde_json::from_str(line)?;
    let [op, q, modulus, polynomial, element] =
        ["op", "q", "modulus", "field", "element"].map(|key| request.get(key).map(text));
    let element = match op.as_deref() {
        None | Some("length") => Some(element.as_deref().context("there is no element")?),
        Some("field") => None,
        Some("form") => {
            let diagonal = request["form"].as_array().filter(|_| q.is_none() && request.get("prime").is_none());
            let diagonal =
                diagonal.context("the benchmark times only diagonal forms over number fields, with no prime")?;
            let field = NumberField::new(polynomial.as_deref().unwrap_or("Q"))?;
            let entries = diagonal.iter().map(|entry| field.element(text(entry))).collect::<sumsq::Result<Vec<_>>>()?;
            return Request::for_form(&field, &entries);
        }
        Some(other) => bail!("the benchmark times the ops length, field and form, not {other}"),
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
