//! Diagonal forms that miss nothing: the quaternary ones over Z (OEIS A319822), and the ternary ones over the integers
//! of Q(√D), as far as a norm.
//!
//!     cargo run --release --example universal_forms
//!
//! If some entries miss t, a larger diagonal form can take t only with another entry d for which d·x² ≤ t at every
//! place. The norm of d is then at most that of t, so there are few to try.

use std::collections::BTreeSet;
use sumsq::{Element, NumberField, Order, PositiveClasses, QuadraticForm, Rational, Result};

const LARGEST_D: i64 = 100;
const NORM: u64 = 1000;

/// The least norm that a form misses. Stopping at the first stage that has one saves the others.
fn truant_norm(classes: &PositiveClasses, entries: Vec<Element>) -> Result<Option<Rational>> {
    let form = QuadraticForm::diagonal(classes.order().field(), entries)?;
    let mut truants = classes.stages(&form)?.filter_map(|stage| stage.map(|stage| stage.truant().cloned()).transpose());
    truants.next().map(|truant| truant?.norm()).transpose()
}

/// The diagonal forms of one dimension that miss nothing up to the norm, if no smaller one does.
fn escalate(order: &Order, dimension: usize) -> Result<Vec<Vec<Element>>> {
    let classes = order.positive_classes(NORM)?;
    let elements = classes.elements()?;
    let norms = elements.iter().map(Element::norm).collect::<Result<Vec<_>>>()?;
    let entries = |numbers: &[usize]| numbers.iter().map(|&number| elements[number].clone()).collect::<Vec<_>>();
    // Each form is the sorted numbers of its entries' classes, with its truant's norm.
    let mut forms = vec![(Vec::new(), Some(Rational::from(1)))];
    for _ in 0..dimension {
        let mut larger = BTreeSet::new();
        for (numbers, truant) in &forms {
            for next in (0..elements.len()).take_while(|&next| Some(&norms[next]) <= truant.as_ref()) {
                let mut numbers = [&numbers[..], &[next]].concat();
                numbers.sort_unstable();
                larger.insert(numbers);
            }
        }
        let tested = |numbers: Vec<usize>| Ok((numbers.clone(), truant_norm(&classes, entries(&numbers))?));
        forms = larger.into_iter().map(tested).collect::<Result<_>>()?;
    }
    Ok(forms.iter().filter(|(_, truant)| truant.is_none()).map(|(numbers, _)| entries(numbers)).collect())
}

fn listed(forms: &[Vec<Element>]) -> String {
    let text = |form: &Vec<Element>| form.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    forms.iter().map(|form| format!("<{}>", text(form))).collect::<Vec<_>>().join(" ")
}

fn main() -> Result<()> {
    let forms = escalate(&Order::maximal(&NumberField::rationals()?)?, 4)?;
    println!("{} diagonal quaternary forms are universal over Z:\n{}\n", forms.len(), listed(&forms));
    println!(
        "Diagonal ternary forms over the integers of Q(√D), D ≤ {LARGEST_D}, that miss nothing up to norm {NORM}:"
    );
    for d in (2..=LARGEST_D).filter(|d| (2..=d.isqrt()).all(|divisor| d % (divisor * divisor) != 0)) {
        let forms = escalate(&Order::maximal(&NumberField::new(&format!("Q(√{d})"))?)?, 3)?;
        if !forms.is_empty() {
            println!("D = {d}: {}", listed(&forms));
        }
    }
    Ok(())
}

#[test]
fn there_are_54_universal_diagonal_quaternary_forms() -> Result<()> {
    let forms = escalate(&Order::maximal(&NumberField::rationals()?)?, 4)?;
    assert_eq!((forms.len(), &listed(&forms[53..])[..]), (54, "<1, 2, 5, 10>"));
    Ok(())
}
