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
fn forms_over_curves_of_degree_two_or_less_in_a_variable_are_solved_and_split() {
    let mut random = Rng::with_seed(20);
    // Infinity ramifies, splits and is inert. Then come a node, a leading coefficient, and the other variable.
    for (q, curve) in [
        (3, "y^2 = x^3 + 2*x + 2"),
        (101, "y^2 = x^4 + x + 3"),
        (5, "y^2 = 2*x^2 + 1"),
        (3, "y^2 + 1"),
        (5, "y^2 = x^3 + x^2"),
        (5, "x*y^2 + y + x^2 + 2"),
        (5, "y^2 = x"),
        (3, "y^3 = x^2 + x + 1"),
        (3, "y^3 - y + 1"),
    ] {
        let field = FunctionField::new(q, curve).unwrap();
        let mut entry = || {
            let [a, b] = [(); 2].map(|()| random.u32(..q));
            field.element(format!("x*y + {a}*x + {b}*y + {}", random.u32(1..q))).unwrap()
        };
        for dimension in [2, 3, 4] {
            let form = QuadraticForm::diagonal(&field, (0..dimension).map(|_| entry())).unwrap();
            let vector: Vec<_> = (0..dimension).map(|_| entry()).collect();
            assert!(check_solution(&form, &form.evaluate(&vector).unwrap()));
            check_witt(&form);
        }
    }
    let field = FunctionField::new(7, "y^2 = x^5 + x + 3").unwrap();
    let form =
        QuadraticForm::parse(&field, "<y, x + 2, -y*(x^5 + 3*x*y + 1)^2 - (x + 2)*(x^4*y + x^2 + 5)^2>").unwrap();
    assert!(check_solution(&form, &field.element(0).unwrap()));
}

#[test]
fn other_function_fields_get_the_easy_solutions_and_refuse_the_rest() {
    let field = FunctionField::new(7, "y^3 = x^4 + x + 3").unwrap();
    let zero = field.element(0).unwrap();
    for form in [
        "<y, x, -y*(x + y)^2>",
        "<1, 1, 1>",
        "<x, x + 1, x^2 + 3, 2*x^3 + 1, x^4 + x + 5, y>",
        "<x*y, (x + 1)*y, (x^2 + 3)*y, (2*x^3 + 1)*y, (x^4 + x + 5)*y>",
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

/// Primes that are 1 modulo 4. Nobody factors a product of two of them.
const P: &str = "(10^99 + 289)";
const Q: &str = "(10^100 + 949)";

/// A product of two Mersenne primes.
const HARD: &str = "(2^127 - 1)*(2^107 - 1)";

fn parse(field: &str, form: &str) -> QuadraticForm<NumberField> {
    QuadraticForm::parse(&NumberField::new(field).unwrap(), form).unwrap()
}

/// The characters of a solution.
fn size_of_solution(form: &QuadraticForm<NumberField>, value: &str) -> usize {
    let value = form.field().element(value).unwrap();
    let vector = form.solve(&value).unwrap_or_else(|error| panic!("{form:?} = {value}: {error}")).unwrap();
    assert_eq!(form.evaluate(&vector).unwrap(), value);
    vector.iter().map(|coordinate| coordinate.to_string().len()).sum()
}

#[test]
fn a_product_of_entries_is_never_factored() {
    let field = NumberField::rationals().unwrap();
    let (p, q) = (field.element(P).unwrap(), field.element(Q).unwrap());
    let splits = p.hilbert_symbol(&q).unwrap() == sumsq::Sign::Plus;
    let norm_form = parse("Q", &format!("<1, -{P}, -{Q}, {P}*{Q}>"));
    assert_eq!(check_solution(&norm_form, &field.element(0).unwrap()), splits);
    let [first, second] = [format!("<{P}, {Q}>"), format!("<1, {P}*{Q}>")].map(|form| parse("Q", &form));
    assert_eq!(first.is_isometric(&second).unwrap(), splits);
    let [first, second] = [format!("<1, 1, {P}*{Q}>"), format!("<1, 1, {P}>")].map(|form| parse("Q", &form));
    assert!(first.is_similar(&second).unwrap());
}

/// The same form after so many random shears of its basis.
fn disguised(diagonal: &str, shears: usize, random: &mut Rng) -> QuadraticForm<NumberField> {
    let form = parse("Q", diagonal);
    let (field, size) = (form.field(), form.dimension());
    let mut basis = form.diagonalisation().unwrap().basis;
    for _ in 0..shears {
        let (i, factor) = (random.usize(..size), random.i64(-99..=99));
        let other = basis[(i + random.usize(1..size)) % size].clone();
        basis[i] = basis[i].iter().zip(other).map(|(x, y)| (x + y * factor).unwrap()).collect();
    }
    QuadraticForm::from_gram(field, basis.iter().map(|u| basis.iter().map(|v| form.pairing(u, v).unwrap()))).unwrap()
}

#[test]
fn only_the_determinant_of_a_rational_matrix_is_factored() {
    let mut random = Rng::with_seed(21);
    let with_large_prime = format!("<1, 1, -{P}>");
    for diagonal in
        ["<1, 1, -2>", "<1, 1, 1, -1>", "<3, 5, 7, 11, -13>", "<1, 2, 3, 4, 5, 6, 7, -1009>", &with_large_prime]
    {
        let form = disguised(diagonal, 100, &mut random);
        let longest = form.gram().unwrap().iter().flatten().map(|entry| entry.to_string().len()).max().unwrap();
        assert!(longest > 60 && size_of_solution(&form, "0") < form.dimension() * longest, "{diagonal}");
        check_witt(&form);
    }
    let degenerate = disguised("<1, 0, 1, -5, 0>", 100, &mut random);
    assert!(check_solution(&degenerate, &degenerate.field().element(7).unwrap()));
    check_witt(&degenerate);
}

#[test]
fn with_four_entries_nothing_hard_is_factored() {
    for (field, form) in [
        ("Q", "<1, 1, 1, 1>".into()),
        ("Q", "<1, 1, 2^251 - 9, 2^251 - 9>".into()),
        ("Q", format!("<1, 1, {P}, {P}>")),
        ("Q", "<1, 2, -7>".into()),
        ("Q", "[2, 1, 0, 0; 1, 2, 1, 0; 0, 1, 2, 1; 0, 0, 1, 2]".into()),
        ("x^2 - 5", "<1, 3, x + 4, 7 - x>".into()),
    ] {
        let form = parse(field, &form);
        assert!(size_of_solution(&form, &format!("{HARD}*4^9")) > 0);
    }
    let hard = [(89, 107), (61, 127), (89, 127), (61, 107)].map(|(m, n)| format!("(2^{m} + 1001)*(2^{n} + 1001) + 2"));
    assert!(size_of_solution(&parse("Q", &format!("<{}>", hard.join(", "))), HARD) > 0);
}

fn random_matrix(size: usize, bound: i64, random: &mut Rng) -> QuadraticForm<NumberField> {
    let lower: Vec<Vec<_>> = (0..size).map(|row| (0..=row).map(|_| random.i64(-bound..=bound)).collect()).collect();
    let row = |i: usize| (0..size).map(|j| lower[i.max(j)][i.min(j)]).collect::<Vec<_>>();
    QuadraticForm::with_gram(&NumberField::rationals().unwrap(), (0..size).map(row)).unwrap()
}

#[test]
fn matrices_are_solved_on_both_sides_of_each_dimension_where_the_method_changes() {
    let mut random = Rng::with_seed(22);
    for size in [5, 6, 7, 32, 33] {
        assert!(size_of_solution(&random_matrix(size, 1 << 60, &mut random), "0") < 100 * size);
    }
    for size in [64, 65] {
        let identity = QuadraticForm::with_diagonal(&NumberField::rationals().unwrap(), vec![1; size - 2]).unwrap();
        let form = identity.orthogonal_sum(&parse("Q", "[2, 1; 1, -7]")).unwrap();
        assert!(size_of_solution(&form, "0") > 0);
        assert_eq!(form.witt_decomposition().unwrap().planes.len(), 1);
    }
}

#[test]
fn witt_decompositions_of_small_matrices_are_small() {
    let mut random = Rng::with_seed(23);
    for _ in 0..10 {
        let form = random_matrix(10, 9, &mut random);
        check_witt(&form);
        let parts = form.witt_decomposition().unwrap();
        let coordinates = parts.planes.iter().flatten().chain(&parts.anisotropic_basis).flatten();
        assert!(coordinates.map(|coordinate| coordinate.to_string().len()).sum::<usize>() < 20 * 100, "{form:?}");
    }
}

#[test]
fn a_subfield_that_holds_the_entries_is_tried_first() {
    let cyclotomic = |prime: usize| (0..prime).map(|power| format!("x^{power}")).collect::<Vec<_>>().join(" + ");
    for (prime, form) in [
        (19, "<1, 1, 1>"),
        (43, "<20, 8, 6>"),
        (19, "<x + 2, 13*(x + 2)*(x^2 - 3)^2, 18*(x + 2)>"),
        // The least subfield that is not real has degree 4.
        (29, "<1, 1, 1>"),
        (23, "<1, 1, 1, 1, 1>"),
    ] {
        assert!(size_of_solution(&parse(&cyclotomic(prime), form), "0") > 0);
    }
    let field = NumberField::new(&cyclotomic(43)).unwrap();
    assert_eq!(field.element(-1).unwrap().decompose().unwrap().terms.len(), 2);
}

#[test]
fn a_sum_of_squares_is_solved_wherever_it_is_decomposed() {
    let value = "4400716610*x^2 - 9007602913*x - 32211438383";
    assert!(size_of_solution(&parse("x^3 - 1999415*x + 7829713", "<1, 1, 1>"), value) > 0);
    assert!(size_of_solution(&parse("x^3 - 1999415*x + 7829713", "<x, 4*x, x^3>"), &format!("x*({value})")) > 0);
}

#[test]
fn conics_over_quadratic_fields_of_large_discriminant_have_small_points() {
    for polynomial in ["x^2 - 1000003", "x^2 + 10^15 + 37", "x^2 - 10^21 - 117", "3*x^2 + x + 10^20 + 1"] {
        let field = NumberField::new(polynomial).unwrap();
        let conic = |constant: i64| QuadraticForm::parse(&field, &format!("<1, 3*x + 4, -5*x - {constant}>")).unwrap();
        for form in (7..).map(conic).filter(|form| form.is_isotropic().unwrap()).take(2) {
            assert!(size_of_solution(&form, "0") < 300, "{form:?}");
        }
        assert_eq!(field.element("(x + 3)^2 + 7^2").unwrap().decompose().unwrap().terms.len(), 2);
    }
}

/// Two primes of 100 and 121 digits, both 1 modulo 4. With no deadline, whatever tries to factor it gives up.
const TWO_PRIMES: &str = "((10^99 + 289) * (10^120 + 577))";

#[test]
fn every_spelling_of_a_sum_of_squares_is_solved_without_factoring() -> sumsq::Result<()> {
    let many = format!("<{}>", ["1"; 15].join(", "));
    for (field, form, value) in [
        ("Q", "<1, 1, 1>", "H"),
        ("Q", "<1, 1, 1>", "1/H"),
        ("Q", "<28, -7*H, 7, 63>", "0"),
        ("Q", "<2, 2, 1>", "H"),
        ("Q", "[1, 1, 0; 1, 2, 1; 0, 1, 2]", "H"),
        ("Q", "<1, 1, 1, 1>", "7*H"),
        ("Q", &many, "7*H"),
        ("Q", "<1, 1>", "5*H^2"),
        ("Q", "<1, 1>", "H^2 + 1"),
        ("Q", "<1, H>", "H + 1"),
        ("Q", "[3, 1; 1, H]", "H + 5"),
        ("Q", "<H, H + 2, H + 6>", "3*H + 8"),
        ("x^2 - 2", "<1, 1, 1>", "H"),
        ("x^2 - 2", "<1, 1>", "5*(H + x)^2"),
        ("x^2 + 2", "<1, 1, 1>", "H + x"),
    ] {
        let field = NumberField::new(field)?;
        let (form, value) = (form.replace('H', TWO_PRIMES), field.element(value.replace('H', TWO_PRIMES))?);
        let form = QuadraticForm::parse(&field, &form)?;
        assert!(form.represents(&value)?, "{form}");
        assert_eq!(form.evaluate(&form.solve(&value)?.unwrap())?, value);
    }
    Ok(())
}

#[test]
fn what_one_question_settles_without_factoring_the_others_settle_too() -> sumsq::Result<()> {
    for (field, element) in [("Q", "5*H^2"), ("Q", "H^2 + 1"), ("x^2 - 2", "(H + x)^2 + 1")] {
        let field = NumberField::new(field)?;
        let (a, one) = (field.element(element.replace('H', TWO_PRIMES))?, field.one()?);
        assert_eq!(a.decompose()?.terms.len(), 2);
        assert_eq!(a.hilbert_symbol(&one.negated()?)?, sumsq::Sign::Plus);
        assert!(a.ramified_places(&one.negated()?)?.is_empty());
        let form = |entries: &[&sumsq::Element]| QuadraticForm::diagonal(&field, entries.iter().map(|&a| a.clone()));
        assert!(form(&[&one, &one])?.isometry(&form(&[&a, &a])?)?.is_some());
        assert!(form(&[&one, &one, &one])?.is_isometric(&form(&[&a, &one, &a])?)?);
        assert_eq!(form(&[&one, &a.negated()?, &one])?.anisotropic_dimension()?, 1);
        assert!(form(&[&one, &a.negated()?, &one])?.parametrisation()?.is_some());
    }
    Ok(())
}

#[test]
fn places_come_in_one_order_on_every_route() -> sumsq::Result<()> {
    for polynomial in ["x^2 - 2", "x^2 + 7", "x^3 - x^2 - 2*x - 8", "x^4 + 1", "3*x^4 - 10*x^2 + 1", "x^6 + 108"] {
        for prime in [2, 3, 7, 17, 23, 31, 41, 73] {
            let expected = NumberField::new(polynomial)?.places_over(prime)?;
            for route in [Route::LocalNorms, Route::Direct, Route::CrossCheck] {
                let field = NumberField::new(polynomial)?.with_route(route);
                let ideals = field.places_above(prime)?;
                assert!(expected.is_sorted());
                assert_eq!(ideals.into_iter().map(sumsq::AnyPlace::from).collect::<Vec<_>>(), expected);
                assert_eq!(field.places_over(prime)?, expected);
            }
        }
    }
    let curve = FunctionField::new(7, "y^3 = x^4 + x + 1")?;
    for route in [Route::LocalNorms, Route::Direct, Route::CrossCheck] {
        assert_eq!(curve.with_route(route).places_over("x")?, curve.places_above("x")?);
    }
    Ok(())
}
