//! Solutions of quadratic equations, and Witt decompositions.

use fastrand::Rng;
use sumsq::prelude::*;
use sumsq::{Error, FunctionField, NumberField, QuadraticForm, Route};

/// Class numbers 1, 1, 2, 3, 2, 1, 1 and 1. Some generators are not integral, or have an index.
const NUMBER_FIELDS: [&str; 8] =
    ["Q", "x^2 - 2", "x^2 - 10", "x^2 + 23", "3*x^2 + 5", "x^3 - 3*x - 1", "x^3 - x^2 - 2*x - 8", "x^4 + 1"];

fn nonzero<K: GlobalField>(field: &K, terms: usize, random: &mut Rng) -> K::Element {
    let monomials: Vec<_> = (0..terms).map(|power| format!("({})*x^{power}", random.i32(-9..=9))).collect();
    let text = if terms == 1 { random.i32(-200..=200).to_string() } else { monomials.join(" + ") };
    let factor = ["1", "1", "1", "4", "1/9", "11", "1/2"][random.usize(..7)];
    match field.element(format!("({text})*{factor}")) {
        Ok(a) if !a.is_zero() => a,
        _ => nonzero(field, terms, random),
    }
}

/// Diagonal forms of each dimension, and a few Gram matrices.
fn forms<K: GlobalField>(field: &K, terms: usize, random: &mut Rng) -> Vec<QuadraticForm<K>> {
    let mut entry = || nonzero(field, terms, random);
    let mut forms = Vec::new();
    for dimension in [1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6] {
        forms.push(QuadraticForm::diagonal(field, (0..dimension).map(|_| entry())).unwrap());
    }
    for dimension in [2, 3, 4] {
        let lower: Vec<Vec<_>> = (0..dimension).map(|row| (0..=row).map(|_| entry()).collect()).collect();
        let row = |i: usize| (0..dimension).map(|j| lower[i.max(j)][i.min(j)].clone()).collect::<Vec<_>>();
        forms.push(QuadraticForm::from_gram(field, (0..dimension).map(row)).unwrap());
    }
    forms
}

/// Whether there is a solution.
fn check_solution<K: GlobalField>(form: &QuadraticForm<K>, value: &K::Element) -> bool {
    let found = form.solve(value).unwrap_or_else(|error| panic!("{form:?} = {value}: {error}"));
    assert_eq!(found.is_some(), form.represents(value).unwrap(), "{form:?} = {value}");
    found.is_some_and(|vector| {
        assert!(vector.iter().any(|coordinate| !coordinate.is_zero()));
        assert_eq!(form.evaluate(&vector).unwrap(), *value, "{form:?}");
        true
    })
}

fn check_witt<K: GlobalField>(form: &QuadraticForm<K>) {
    let (field, parts) = (form.field(), form.witt_decomposition().unwrap_or_else(|error| panic!("{form:?}: {error}")));
    assert_eq!((parts.planes.len(), parts.radical.len()), (form.witt_index().unwrap(), form.radical_dimension()));
    let basis: Vec<_> = parts.planes.iter().flatten().chain(&parts.anisotropic_basis).collect();
    let row = |u: &&Vec<K::Element>| basis.iter().map(|v| form.pairing(u, v).unwrap()).collect::<Vec<_>>();
    let anisotropic = QuadraticForm::diagonal(field, parts.anisotropic_entries.clone()).unwrap();
    let plane = QuadraticForm::parse(field, "[0, 1; 1, 0]").unwrap();
    let expected = parts.planes.iter().fold(anisotropic.clone(), |sum, _| plane.orthogonal_sum(&sum).unwrap());
    assert_eq!(QuadraticForm::from_gram(field, basis.iter().map(row)).unwrap(), expected);
    assert!(!anisotropic.is_isotropic().unwrap());
}

/// How many equations had solutions.
fn check_field<K: GlobalField>(field: &K, terms: usize, random: &mut Rng) -> usize {
    let mut count = 0;
    for form in forms(field, terms, random) {
        let vector: Vec<_> = (0..form.dimension()).map(|_| nonzero(field, terms.min(2), random)).collect();
        assert!(check_solution(&form, &form.evaluate(&vector).unwrap()));
        count += usize::from(check_solution(&form, &field.element(0).unwrap()));
        check_witt(&form);
    }
    count
}

#[test]
fn forms_over_number_fields_are_solved_and_split() {
    let mut random = Rng::with_seed(14);
    let fields = NUMBER_FIELDS.map(|polynomial| NumberField::new(polynomial).unwrap());
    let count: usize = fields.iter().map(|field| check_field(field, field.degree().min(3), &mut random)).sum();
    assert!(count >= 35, "{count}");
}

#[test]
fn forms_over_rational_function_fields_are_solved_and_split() {
    let mut random = Rng::with_seed(15);
    let fields = ["3", "5", "7", "9", "27", "1009^2", "2^89 - 1"].map(|q| FunctionField::rational(q).unwrap());
    let count: usize = fields.iter().map(|field| check_field(field, 4, &mut random)).sum();
    assert!(count >= 35, "{count}");
}

#[test]
fn forms_with_no_smaller_isotropic_part_are_solved() {
    for (field, form) in [
        ("Q", "<1, 1, 1, -3>"),
        ("Q", "<1, 1, 1, 1, -7>"),
        ("Q", "<1, 1, 1, 1, -4^9*1000000007>"),
        ("Q", "<3, 3, 7, 7*19*23*31*43*47*59*67*71*79*83*103, -2*11*13*17*29*37*41*53*61*73*89*97>"),
        ("x^2 + 7", "<1, 1, 1, 1, 1>"),
        ("x^2 - 17", "<1, 1, 1, 1, -7>"),
        // Each real place needs an entry of its own.
        ("x^4 - 10*x^2 + 1", "<1, 2, 3, 5, 7, 3 - x, 3 + x, 100*x^2 - 100*x - 3, 100*x^2 + 100*x - 3>"),
    ] {
        let form = QuadraticForm::parse(&NumberField::new(field).unwrap(), form).unwrap();
        assert!(check_solution(&form, &form.field().element(0).unwrap()), "{form:?}");
        check_witt(&form);
    }
}

#[test]
fn degenerate_forms_are_solved() {
    let field = NumberField::rationals().unwrap();
    for (form, value, is_solvable) in [
        ("<>", 0, false),
        ("<0>", 0, true),
        ("<0, 0>", 1, false),
        ("<0, 1, 1>", 3, false),
        ("<0, 1, 1>", 5, true),
        ("[1, 1; 1, 1]", 0, true),
        ("[1, 1; 1, 1]", 2, false),
        ("[0, 0, 0; 0, 0, 1; 0, 1, 0]", 7, true),
        ("[1, 1, 0; 1, 1, 0; 0, 0, -1]", 7, true),
    ] {
        let form = QuadraticForm::parse(&field, form).unwrap();
        assert_eq!(check_solution(&form, &field.element(value).unwrap()), is_solvable, "{form:?}");
        check_witt(&form);
    }
}

#[test]
fn solutions_are_small_and_do_not_depend_on_the_route_or_on_earlier_calls() {
    let (polynomial, text) = ("x^2 - 2", "<1, 45460*x + 12657, 7432*x - 52089>");
    let solve = |field: &NumberField| QuadraticForm::parse(field, text).unwrap().isotropic_vector().unwrap().unwrap();
    let first = solve(&NumberField::new(polynomial).unwrap());
    assert!(first.iter().map(|coordinate| coordinate.to_string().len()).sum::<usize>() < 50, "{first:?}");
    let field = NumberField::new(polynomial).unwrap();
    QuadraticForm::parse(&field, "<1, 1, 1, -7 - x>").unwrap().isotropic_vector().unwrap();
    for route in [Route::LocalNorms, Route::Direct, Route::CrossCheck] {
        assert_eq!(solve(&field.with_route(route)), first);
    }
}

#[test]
fn a_solution_is_short_in_the_users_own_generators() {
    let field = NumberField::new("Q(sqrt(2), sqrt(3))").unwrap();
    let vector = QuadraticForm::parse(&field, "<1, -7 - 2*sqrt(6)>").unwrap().isotropic_vector().unwrap().unwrap();
    assert_eq!(vector, ["1 + sqrt(6)", "1"].map(|text| field.element(text).unwrap()));
}

#[test]
fn of_two_equally_short_solutions_the_rational_one_is_given() {
    let field = NumberField::new("x^2 - 2").unwrap();
    let vector = QuadraticForm::parse(&field, "<1, 9*x + 5, -9*x - 5>").unwrap().isotropic_vector().unwrap().unwrap();
    assert_eq!(vector, [0, 1, 1].map(|entry| field.element(entry).unwrap()));
}

#[test]
fn a_deadline_stops_a_conic_that_is_out_of_reach() {
    let field = NumberField::new("x^5 - 7654321*x + 1234567").unwrap();
    let conic =
        |constant: i64| QuadraticForm::parse(&field, &format!("<1, -31*x - 17, -53*x^2 - 5*x - {constant}>")).unwrap();
    let form = (2..).map(conic).find(|form| form.is_isotropic().unwrap()).unwrap();
    let outcome = sumsq::Deadline::after(std::time::Duration::from_millis(300)).run(|| form.isotropic_vector());
    assert!(matches!(outcome, Err(Error::Undecided(_))), "{outcome:?}");
}

#[test]
fn other_function_fields_get_the_easy_solutions_and_refuse_the_rest() {
    let field = FunctionField::new(7, "y^2 = x^5 + x + 3").unwrap();
    let zero = field.element(0).unwrap();
    for form in [
        "<y, x, -y*(x + y)^2>",
        "<1, 1, 1>",
        "<x, x + 1, x^2 + 3, 2*x^3 + 1, x^4 + x + 5, y>",
        "<y, x + 2, -y*(x + 1)^2 - (x + 2)*(y - 1)^2>",
        "<y, y, -y*((x^3*y + 2*x + 5)^2 + (x^4 + 3*y)^2)>",
    ] {
        assert!(check_solution(&QuadraticForm::parse(&field, form).unwrap(), &zero), "{form}");
    }
    check_witt(&QuadraticForm::parse(&field, "<1, 1, 1, y>").unwrap());
    let hard =
        QuadraticForm::parse(&field, "<y, x + 2, -y*(x^5 + 3*x*y + 1)^2 - (x + 2)*(x^4*y + x^2 + 5)^2>").unwrap();
    assert!(hard.is_isotropic().unwrap() && matches!(hard.solve(&zero), Err(Error::Unsupported { .. })));
    assert_eq!(QuadraticForm::parse(&field, "<1, y>").unwrap().solve(&zero), Ok(None));
}
