//! Requests about a scene, with their right answers.

use super::arithmetic::{one_in, pick};
use super::scene::{Class, INFINITE, MINUS_ONE, Place, Scene, class_of};
use super::{Case, merged};
use fastrand::Rng;
use serde_json::{Value, json};

/// `None` if the scene does not settle what was drawn.
pub type Question = fn(&mut Asker) -> Option<Case>;

pub const AT_A_PRIME: &[Question] = &[primes, local, local, hilbert_at_prime, hilbert_at_prime, form_at_prime];
pub const DECISIONS: &[Question] = &[length, length, length, hilbert, quaternion, form, represents, isometric];
pub const LENGTHS: &[Question] = &[length];
pub const SYMBOLS: &[Question] = &[hilbert, quaternion];
pub const FORMS: &[Question] = &[form, represents, isometric];
pub const POWERS: &[Question] = &[power, power, power, field];
pub const DECOMPOSITIONS: &[Question] = &[decompose, certified_length];
pub const SOLUTIONS: &[Question] = &[solve, solve, certified_form, witt, equation, parametrise, map];
pub const PRIMALITY: &[Question] = &[composite];

pub struct Asker<'a> {
    pub rng: &'a mut Rng,
    pub scene: &'a Scene,
    /// The ranks of forms.
    pub ranks: &'a [usize],
}

#[derive(Clone)]
struct Element {
    text: String,
    class: Class,
    /// Unless it has been multiplied by a square whose valuations are not known.
    exponents: Option<Vec<i64>>,
}

struct Form {
    /// Of a diagonalisation, without the zeros.
    entries: Vec<Element>,
    gram: Vec<Vec<String>>,
    is_diagonal: bool,
}

impl Form {
    fn classes(&self) -> Vec<Class> {
        self.entries.iter().map(|entry| entry.class).collect()
    }

    fn radical_dimension(&self) -> usize {
        self.gram.len() - self.entries.len()
    }

    fn under(&self, diagonal: &str, gram: &str) -> Value {
        let entries = || self.gram.iter().enumerate().map(|(index, row)| &row[index]).collect::<Vec<_>>();
        if self.is_diagonal { json!({diagonal: entries()}) } else { json!({gram: self.gram}) }
    }

    fn value_at(&self, vector: &[String]) -> String {
        super::reach::value_at(&self.gram, vector)
    }
}

pub fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.reduce(|sum, term| format!("{sum} + {term}")).unwrap_or("0".into())
}

fn sign(is_minus: bool) -> i32 {
    if is_minus { -1 } else { 1 }
}

fn length_value(length: u32) -> Value {
    if length == INFINITE { "inf".into() } else { length.into() }
}

pub fn texts(list: &Value) -> Vec<String> {
    list.as_array().into_iter().flatten().map(text).collect()
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or("(missing)").into()
}

/// Holds a formula in the terms of an answer to the value 0.
pub fn vanishes(formula: String) -> Case {
    Case::new(json!({"op": "power", "n": 1, "element": formula}), json!({"root": "0"}))
}

impl<'a> Asker<'a> {
    fn exponents(&mut self) -> Vec<i64> {
        let (count, style) = (self.scene.atoms.len(), self.rng.u32(..6));
        let mut exponents = if style < 3 { self.scene.planted.clone() } else { vec![0; count] };
        exponents.resize(count, 0);
        for _ in 0..[0, 0, 1, 0, 2, 4][style as usize] {
            exponents[self.rng.usize(1..count)] += pick(self.rng, &[1, 1, 1, 1, -1, 2, 3]);
        }
        exponents[0] = one_in(self.rng, 3).into();
        exponents
    }

    fn product_of_atoms(&self, exponents: Vec<i64>) -> Element {
        let class = class_of(exponents.iter().map(|exponent| exponent % 2 != 0));
        Element { text: self.scene.text_of(&exponents), class, exponents: Some(exponents) }
    }

    /// Not zero, since its last coefficient is 1.
    fn combination(&mut self, size: i64) -> String {
        let (last, others) = self.scene.basis[..self.rng.usize(1..=self.scene.basis.len())].split_last().expect("1");
        let terms = others.iter().map(|element| format!("({})*{element}", self.rng.i64(-size..=size)));
        sum(terms.chain([last.clone()]))
    }

    fn times_square(&mut self, a: Element, size: i64) -> Element {
        Element { text: format!("{}*({})^2", a.text, self.combination(size)), exponents: None, ..a }
    }

    /// For a question that may factor its norm.
    fn element(&mut self) -> Element {
        let exponents = self.exponents();
        let a = self.product_of_atoms(exponents);
        if self.scene.has_small_norms && self.scene.basis.len() > 1 && self.rng.bool() {
            self.times_square(a, 2)
        } else {
            a
        }
    }

    /// For a question that factors nothing. Its valuations and coefficients may fill a word.
    fn local_element(&mut self) -> Element {
        let mut exponents = self.exponents();
        if one_in(self.rng, 4) && self.scene.degree <= 8 {
            let (atom, is_number) = (self.rng.usize(1..exponents.len()), !self.scene.primes.is_empty());
            exponents[atom] += if is_number { pick(self.rng, &[-31, 15, 30, 31, 61, 62, 64]) } else { 5 };
        }
        let (a, bits) = (self.product_of_atoms(exponents), pick(self.rng, &[1, 4, 16, 31, 32, 62]));
        if self.rng.bool() { self.times_square(a, 1 << bits) } else { a }
    }

    /// Mostly one that is a sum of squares.
    fn element_with_length(&mut self) -> Option<(Element, u32)> {
        let a = self.element();
        let length = self.scene.length(a.class)?;
        if length == INFINITE && !one_in(self.rng, 6) { self.element_with_length() } else { Some((a, length)) }
    }

    fn form(&mut self, draw: fn(&mut Self) -> Element) -> Form {
        let entries = (0..pick(self.rng, self.ranks)).map(|_| draw(self)).collect();
        let radical_dimension = one_in(self.rng, 10).into();
        self.form_of(entries, radical_dimension)
    }

    /// The diagonal form, or its matrix in another basis.
    fn form_of(&mut self, entries: Vec<Element>, radical_dimension: usize) -> Form {
        let dimension = entries.len() + radical_dimension;
        let mut basis: Vec<Vec<i64>> =
            (0..dimension).map(|i| (0..dimension).map(|j| (i == j).into()).collect()).collect();
        let is_diagonal = dimension > 9 || !one_in(self.rng, 4);
        for _ in (0..2 * dimension).filter(|_| !is_diagonal) {
            let (i, j, multiple) = (self.rng.usize(..dimension), self.rng.usize(..dimension), self.rng.i64(-1..=1));
            (0..dimension).filter(|_| i != j).for_each(|k| basis[i][k] += multiple * basis[j][k]);
        }
        let product = |u: &[i64], v: &[i64]| {
            let terms = entries.iter().zip(u.iter().zip(v).map(|(u, v)| u * v)).filter(|&(_, multiple)| multiple != 0);
            sum(terms.map(|(entry, multiple)| format!("({multiple})*{}", entry.text)))
        };
        let gram = basis.iter().map(|u| basis.iter().map(|v| product(u, v)).collect()).collect();
        Form { entries, gram, is_diagonal }
    }

    /// A value, which may be 0, and whether the form takes it.
    fn value(&mut self, form: &Form) -> Option<(String, bool)> {
        let value = self.rng.bool().then(|| self.element());
        let classes: Vec<_> =
            form.classes().into_iter().chain(value.iter().map(|value| value.class ^ MINUS_ONE)).collect();
        let is_isotropic = self.scene.anisotropic_dimension(&classes)? < classes.len();
        Some(
            value
                .map_or(("0".into(), is_isotropic || form.radical_dimension() > 0), |value| (value.text, is_isotropic)),
        )
    }

    /// A request at some prime, whose answer has a row for each place above.
    fn at_prime(&mut self, request: Value, row: impl Fn(&Place) -> Option<Value>) -> Option<Case> {
        let scene = Some(self.scene).filter(|scene| !scene.is_odd_extension)?;
        let mut primes: Vec<_> = scene.places.iter().filter_map(|place| place.below.as_deref()).collect();
        primes.dedup();
        // Most thresholds are over 2.
        let prime = if primes.contains(&"2") && one_in(self.rng, 3) { "2" } else { pick(self.rng, &primes) };
        let places = scene.places.iter().filter(|place| place.below.as_deref() == Some(prime));
        let rows: Value = places.map(|place| Some(merged(place.row(), row(place)?))).collect::<Option<_>>()?;
        Some(Case::new(merged(request, json!({"prime": prime})), json!({"places": rows})))
    }

    /// Whether two elements have the symbol 1 everywhere, and if they are known, the places where not under `key`.
    fn ramification(&mut self, op: &str, key: &str, verdict: fn(bool) -> Value) -> Case {
        let (a, b) = (self.element(), self.element());
        let row = |place: &Place| place.degree.map_or_else(|| place.row(), |degree| json!({"degree": degree}));
        let rows: Vec<_> =
            self.scene.places.iter().filter(|place| place.is_ramified(a.class, b.class)).map(row).collect();
        assert!(rows.len().is_multiple_of(2), "the scene breaks Hilbert's reciprocity law");
        let places = if self.scene.is_odd_extension { json!({}) } else { json!({key: rows}) };
        Case::new(json!({"op": op, "a": a.text, "b": b.text}), merged(verdict(rows.is_empty()), places))
    }

    fn invariants(&self, form: &Form, options: Value) -> Option<Case> {
        let (classes, radical_dimension) = (form.classes(), form.radical_dimension());
        let dimension = self.scene.anisotropic_dimension(&classes)?;
        let mut expect = json!({
            "radical_dimension": radical_dimension,
            "isotropic": dimension < form.gram.len(),
            "witt_index": (classes.len() - dimension) / 2,
            "anisotropic_dimension": dimension,
        });
        let real = self.scene.places.iter().filter(|place| place.is_real && !self.scene.is_odd_extension);
        if let signatures @ [_, ..] = &real.map(|place| place.signature(&classes)).collect::<Vec<_>>()[..] {
            expect["signatures"] = signatures.into();
        }
        Some(Case::new(merged(merged(json!({"op": "form"}), form.under("form", "gram")), options), expect))
    }

    /// Holds `vectors` to the matrix that they should have, at one random combination.
    fn has_matrix(
        seed: u64,
        form: &Form,
        vectors: &[Vec<String>],
        value: impl Fn(&[i64]) -> String,
    ) -> Result<Case, String> {
        if vectors.len() != form.gram.len() || vectors.iter().any(|vector| vector.len() != form.gram.len()) {
            return Err("the basis has the wrong size".into());
        }
        let mut rng = Rng::with_seed(seed);
        let weights: Vec<i64> = vectors.iter().map(|_| rng.i64(1..1000)).collect();
        let coordinate =
            |index| sum(vectors.iter().zip(&weights).map(|(vector, c)| format!("{c}*({})", &vector[index])));
        let vector: Vec<_> = (0..vectors.len()).map(coordinate).collect();
        Ok(vanishes(format!("{} - ({})", form.value_at(&vector), value(&weights))))
    }
}

fn diagonal_value(entries: &[String], coordinates: &[i64]) -> String {
    sum(entries.iter().zip(coordinates).map(|(entry, coordinate)| format!("({entry})*{coordinate}^2")))
}

fn primes(asker: &mut Asker) -> Option<Case> {
    asker.at_prime(json!({"op": "primes"}), |_| Some(json!({})))
}

fn composite(asker: &mut Asker) -> Option<Case> {
    let planted = &asker.scene.planted;
    let request = json!({"op": "primes", "prime": asker.scene.text_of(planted)});
    (planted.iter().sum::<i64>() > 1).then(|| Case::new(request, json!({"error": {"kind": "not_prime"}})))
}

fn local(asker: &mut Asker) -> Option<Case> {
    let a = asker.local_element();
    asker.at_prime(json!({"op": "local", "element": a.text}), |place| {
        let mut row = json!({"square": place.squares.hold(a.class)?, "length": length_value(place.length(a.class)?)});
        if let Some(exponents) = a.exponents.as_ref().filter(|_| !place.valuations.is_empty()) {
            row["valuation"] = place.valuation(exponents).into();
        }
        Some(row)
    })
}

fn hilbert_at_prime(asker: &mut Asker) -> Option<Case> {
    let (a, b) = (asker.local_element(), asker.local_element());
    let request = json!({"op": "hilbert", "a": a.text, "b": b.text});
    asker.at_prime(request, |place| Some(json!({"symbol": sign(place.is_ramified(a.class, b.class))})))
}

fn form_at_prime(asker: &mut Asker) -> Option<Case> {
    let form = asker.form(Asker::local_element);
    asker.at_prime(merged(json!({"op": "form"}), form.under("form", "gram")), |place| {
        let (dimension, hasse) = (place.anisotropic_dimension(&form.classes())?, sign(place.hasse(&form.classes())));
        Some(json!({"hasse": hasse, "anisotropic_dimension": dimension, "isotropic": dimension < form.gram.len()}))
    })
}

fn length(asker: &mut Asker) -> Option<Case> {
    let (a, length) = asker.element_with_length()?;
    Some(Case::new(json!({"op": "length", "element": a.text}), json!({"length": length_value(length)})))
}

fn certified_length(asker: &mut Asker) -> Option<Case> {
    let case = length(asker)?;
    Some(Case { request: merged(case.request, json!({"certificate": true})), ..case })
}

fn decompose(asker: &mut Asker) -> Option<Case> {
    let (a, length) = asker.element_with_length().filter(|&(_, length)| length != INFINITE)?;
    let case = Case::new(json!({"op": "decompose", "element": a.text}), json!({"length": length}));
    Some(case.then(move |answer| match texts(&answer["terms"]) {
        terms if terms.len() != length as usize => Err("the terms are not as many as the length".into()),
        terms => Ok(vec![vanishes(format!("{} - {}", sum(terms.iter().map(|term| format!("({term})^2"))), a.text))]),
    }))
}

fn field(asker: &mut Asker) -> Option<Case> {
    let (level, number) = (asker.scene.length(MINUS_ONE)?, asker.scene.pythagoras_number()?);
    let expect = json!({"degree": asker.scene.degree, "level": length_value(level), "pythagoras_number": number});
    Some(Case::new(json!({"op": "field"}), expect).then(move |answer| {
        let request = json!({"op": "length", "element": answer["pythagoras_element"]});
        Ok(vec![Case::new(request, json!({"length": number}))])
    }))
}

/// A power, or a power times something that is none.
fn power(asker: &mut Asker) -> Option<Case> {
    let (scene, exponents) = (asker.scene, asker.exponents());
    let n =
        if scene.degree > 8 { pick(asker.rng, &[2, 2, 2, 3]) } else { pick(asker.rng, &[2, 2, 2, 3, 3, 4, 5, 6, 9]) };
    let bits = if scene.degree > 8 { 2 } else { pick(asker.rng, &[1, 4, 16, 32, 62]) };
    let base =
        format!("({})*({})^({})", asker.combination(1 << bits), pick(asker.rng, &scene.atoms), asker.rng.i32(-1..=1));
    if asker.rng.bool() {
        let has_valuation =
            !scene.is_odd_extension && scene.places.iter().any(|place| place.valuation(&exponents) % n != 0);
        let other = asker.product_of_atoms(exponents);
        let request = json!({"op": "power", "n": n, "element": format!("({base})^{n}*{}", other.text)});
        let is_settled = has_valuation || (n % 2 == 0 && !scene.squares.hold(other.class)?);
        return is_settled.then(|| Case::new(request, json!({"is_power": false})));
    }
    let request = json!({"op": "power", "n": n, "element": format!("({base})^{n}")});
    let case = Case::new(request, json!({"is_power": true}));
    Some(case.then(move |answer| Ok(vec![vanishes(format!("({})^{n} - ({base})^{n}", text(&answer["root"])))])))
}

fn hilbert(asker: &mut Asker) -> Option<Case> {
    Some(asker.ramification("hilbert", "places", |is_split| json!({"symbol": sign(!is_split)})))
}

fn quaternion(asker: &mut Asker) -> Option<Case> {
    Some(asker.ramification("quaternion", "ramified", |is_split| json!({"split": is_split})))
}

fn form(asker: &mut Asker) -> Option<Case> {
    let (form, seed) = (asker.form(Asker::element), asker.rng.u64(..));
    if !one_in(asker.rng, 8) {
        return asker.invariants(&form, json!({}));
    }
    Some(asker.invariants(&form, json!({"diagonalise": true}))?.then(move |answer| {
        let (diagonal, rows) = (texts(&answer["diagonal"]), answer["basis"].as_array().into_iter().flatten());
        let basis: Vec<_> = rows.map(texts).collect();
        let entries: Vec<_> = form.entries.iter().map(|entry| &*entry.text).collect();
        let ratio = format!("({})/({})", text(&answer["determinant"]), entries.join("*"));
        Ok(vec![
            Asker::has_matrix(seed, &form, &basis, |weights| diagonal_value(&diagonal, weights))?,
            Case::new(json!({"op": "power", "n": 2, "element": ratio}), json!({"is_power": true})),
        ])
    }))
}

fn witt(asker: &mut Asker) -> Option<Case> {
    let (form, seed) = (asker.form(Asker::element), asker.rng.u64(..));
    Some(asker.invariants(&form, json!({"witt": true}))?.then(move |answer| {
        let list = |key: &str| answer["witt_decomposition"][key].as_array().into_iter().flatten();
        let planes = list("planes").flat_map(|plane| [&plane[0], &plane[1]]);
        let basis: Vec<_> = planes.chain(list("anisotropic_basis")).chain(list("radical")).map(texts).collect();
        let (count, entries) = (list("planes").count(), texts(&answer["witt_decomposition"]["anisotropic_entries"]));
        if answer["witt_index"] != count || answer["anisotropic_dimension"] != entries.len() {
            return Err("the parts of the Witt decomposition have the wrong sizes".into());
        }
        let value = |weights: &[i64]| {
            let (hyperbolic, rest) = weights.split_at(2 * count);
            let on_planes: i64 = hyperbolic.chunks(2).map(|pair| 2 * pair[0] * pair[1]).sum();
            format!("{on_planes} + {}", diagonal_value(&entries, rest))
        };
        Ok(vec![Asker::has_matrix(seed, &form, &basis, value)?])
    }))
}

fn represents(asker: &mut Asker) -> Option<Case> {
    let form = asker.form(Asker::element);
    let (value, represents) = asker.value(&form)?;
    let request = merged(json!({"op": "represents", "element": value}), form.under("form", "gram"));
    Some(Case::new(request, json!({"represents": represents})))
}

fn certified_form(asker: &mut Asker) -> Option<Case> {
    let case = represents(asker)?;
    Some(Case { request: merged(case.request, json!({"certificate": true})), ..case })
}

fn solve(asker: &mut Asker) -> Option<Case> {
    let form = asker.form(Asker::element);
    let (value, solvable) = asker.value(&form).filter(|&(_, solvable)| solvable || one_in(asker.rng, 8))?;
    let request = merged(json!({"op": "solve", "element": value}), form.under("form", "gram"));
    Some(Case::new(request, json!({"solvable": solvable})).then(move |answer| match texts(&answer["vector"]) {
        _ if !solvable => Ok(Vec::new()),
        vector if vector.len() != form.gram.len() || vector.iter().all(|entry| entry == "0") => {
            Err("the vector is zero, or has the wrong size".into())
        }
        vector => Ok(vec![vanishes(format!("{} - {value}", form.value_at(&vector)))]),
    }))
}

/// A form's value at the variables less a centre.
fn equation(asker: &mut Asker) -> Option<Case> {
    let form = Some(asker.form(Asker::element)).filter(|form| form.radical_dimension() == 0)?;
    let (value, solvable) = asker.value(&form).filter(|(value, _)| value != "0")?;
    let centre: Vec<_> = form.gram.iter().map(|_| asker.combination(3)).collect();
    let names: Vec<_> = (0..centre.len()).map(|index| format!("w_{index}")).collect();
    let sides = move |values: &[String]| {
        let moved: Vec<_> = values.iter().zip(&centre).map(|(value, centre)| format!("{value} - ({centre})")).collect();
        [form.value_at(&moved), value.clone()]
    };
    let request = json!({"op": "solve", "equation": sides(&names).join(" = ")});
    Some(Case::new(request, json!({"solvable": solvable, "variables": names})).then(move |answer| {
        Ok(Vec::from_iter(solvable.then(|| vanishes(sides(&texts(&answer["vector"])).join(" - ")))))
    }))
}

fn parametrise(asker: &mut Asker) -> Option<Case> {
    let entries = (0..3).map(|_| asker.element()).collect();
    let (form, [s, t]) = (asker.form_of(entries, 0), [(); 2].map(|()| asker.rng.i64(1..1000)));
    let solvable = asker.scene.anisotropic_dimension(&form.classes())? < 3;
    let request = merged(json!({"op": "parametrise", "certificate": solvable}), form.under("form", "gram"));
    Some(Case::new(request, json!({"solvable": solvable})).then(move |answer| {
        let point = || image(&answer["parametrisation"], &[s * s, s * t, t * t]);
        Ok(Vec::from_iter(solvable.then(point).transpose()?.map(|point| vanishes(form.value_at(&point)))))
    }))
}

/// A vector times a square matrix of an answer.
fn image(matrix: &Value, vector: &[i64]) -> Result<Vec<String>, String> {
    let rows: Vec<_> = matrix.as_array().into_iter().flatten().map(texts).collect();
    if rows.len() != vector.len() || rows.iter().any(|row| row.len() != vector.len()) {
        return Err("the matrix has the wrong size".into());
    }
    Ok(rows.iter().map(|row| sum(row.iter().zip(vector).map(|(entry, c)| format!("{c}*({entry})")))).collect())
}

fn isometric(asker: &mut Asker) -> Option<Case> {
    pair_of_forms(asker).map(|(case, _)| case)
}

fn map(asker: &mut Asker) -> Option<Case> {
    let (case, [first, second]) = pair_of_forms(asker).filter(|(case, _)| case.expect["similar"] == true)?;
    let vector: Vec<_> = first.gram.iter().map(|_| asker.rng.i64(1..1000)).collect();
    let request = merged(case.request, json!({"map": true, "certificate": case.expect["isometric"]}));
    Some(Case::new(request, case.expect).then(move |answer| {
        let (image, factor) = (image(&answer["matrix"], &vector)?, text(&answer["factor"]));
        if answer["isometric"] == true && factor != "1" {
            return Err("an isometry has a factor".into());
        }
        let vector: Vec<_> = vector.iter().map(ToString::to_string).collect();
        Ok(vec![vanishes(format!("{} - ({factor})*({})", first.value_at(&image), second.value_at(&vector)))])
    }))
}

/// The second form has some entries of the first times one element, so that few invariants tell them apart.
fn pair_of_forms(asker: &mut Asker) -> Option<(Case, [Form; 2])> {
    let (first, factor) = (asker.form(Asker::element), asker.element());
    let mut entries = first.entries.clone();
    for entry in entries.iter_mut().take(pick(asker.rng, &[1, 2, 2, 2, 4, usize::MAX])) {
        *entry = Element {
            text: format!("{}*{}", entry.text, factor.text),
            class: entry.class ^ factor.class,
            exponents: None,
        };
    }
    asker.rng.shuffle(&mut entries);
    let second = asker.form_of(entries, first.radical_dimension());
    let (one, other) = (first.classes(), second.classes());
    let difference: Vec<_> = one.iter().copied().chain(other.iter().map(|entry| entry ^ MINUS_ONE)).collect();
    let is_isometric = asker.scene.anisotropic_dimension(&difference)? == 0;
    let similar = asker.scene.are_similar(&one, &other)?;
    let forms = merged(first.under("form", "gram"), second.under("other", "other_gram"));
    let expect = json!({"isometric": is_isometric, "witt_equivalent": is_isometric, "similar": similar});
    Some((Case::new(merged(json!({"op": "isometric"}), forms), expect), [first, second]))
}
