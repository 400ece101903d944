//! Forms as people and programs write them.

use crate::support::{Case, assert_covers, assert_refused, cases};
use sumsq::prelude::*;
use sumsq::{FunctionField, NumberField, QuadraticForm, Result};

fn over(field: &str, form: &str) -> Result<QuadraticForm<NumberField>> {
    QuadraticForm::parse(&NumberField::new(field)?, form)
}

#[track_caller]
fn assert_reads(field: &str, spellings: &[&str], meaning: &str) {
    for text in spellings {
        assert_eq!(over(field, text).map(|form| form.to_string()), Ok(meaning.into()), "{text}");
    }
}

/// What stands before a matrix, between its entries, between its rows, and after it. `#` is its size.
const MATRICES: [[&str; 4]; 22] = [
    ["G = [", ", ", "; ", "];"],
    ["Mat([", ", ", "; ", "])"],
    ["%1 = \n[", " ", "]\n\n[", "]\n"],
    ["[ ", "   ", "]\n[ ", "]"],
    ["matrix(QQ, [[", ", ", "], [", "]])"],
    ["sage: M = Matrix(K, #, #, [", ", ", ", ", "])"],
    ["M := Matrix(#, [", ", ", ",\n", "]); // the form"],
    ["K[", " ", "; ", "]"],
    ["[", " ", "\n ", "]"],
    ["[[", " ", "]\n [", "]]"],
    ["np.array([[", ", ", "],\n  [", "]], dtype=object)"],
    ["((", ", ", "), (", "))"],
    ["Out[1]= {{", ", ", "}, {", "}} // MatrixForm"],
    ["\\begin{pmatrix} ", " & ", " \\\\ ", " \\end{pmatrix}"],
    ["$$G = \\left(\\begin{array}{rrr}\n", " & ", " \\\\ % a row\n", "\n\\end{array}\\right)$$"],
    ["", " ", "\n", "\n"],
    ["", "\t", "\r\n", ""],
    ["", ",", "\n", ""],
    ["sep=;\n", ";", ";\n", "\n;;\n"],
    ["\"", "\",\"", "\"\n\"", "\""],
    ["| ", " | ", " |\n| ", " |"],
    ["The Gram matrix\n", ", ", "\n", ""],
];

const DIAGONALS: [[&str; 3]; 11] = [
    ["<", ", ", ">"],
    ["⟨", ",", "⟩"],
    ["\\langle ", ", ", " \\rangle"],
    ["[", ", ", "]"],
    ["", ", ", ""],
    ["", "\t", ""],
    ["<", " ", ">"],
    ["<", "> ⊥ <", ">"],
    ["matdiagonal([", ", ", "])"],
    ["DiagonalQuadraticForm(QQ, [", ", ", "])"],
    ["DiagonalMatrix[{", ", ", "}]"],
];

const VARIABLES: [[&str; 4]; 5] = [
    ["w", "x", "y", "z"],
    ["x_1", "x_2", "x_3", "x_10"],
    ["u0", "u1", "u2", "u3"],
    ["T", "X", "Y", "Z"],
    ["β", "γ", "δ", "ε"],
];

/// A random form in a random spelling, and whether that is a list of its diagonal.
fn spelled<K: GlobalField>(case: &mut Case, field: &K, generator: &str) -> Result<(QuadraticForm<K>, String, bool)> {
    let (size, kind) = (case.between(2..=4), case.between(0..=3));
    let mut gram = vec![vec![field.element(0)?; size]; size];
    for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))).filter(|&(i, j)| i == j || kind > 0) {
        while gram[i][j].is_zero() {
            let [factor, constant] = [(); 2].map(|()| case.within(3) * case.within(1));
            gram[i][j] =
                field.element(format!("({factor}*{generator} + {constant})/{}", case.choose(&[1, 1, 1, 2])))?;
        }
        gram[j][i] = gram[i][j].clone();
    }
    let text = match kind {
        0 => {
            let [start, comma, end] = case.choose(&DIAGONALS);
            start.to_owned() + &(0..size).map(|i| gram[i][i].to_string()).collect::<Vec<_>>().join(comma) + end
        }
        1 => {
            let (names, mut text) = (case.choose(&VARIABLES), String::new());
            for (i, j) in (0..size).flat_map(|i| (i..size).map(move |j| (i, j))) {
                let monomial = if i == j { format!("{}^2", names[i]) } else { format!("{}*{}", names[i], names[j]) };
                let coefficient = if i == j { gram[i][j].clone() } else { gram[i][j].plus(&gram[j][i])? }.to_string();
                text += &match &*coefficient {
                    "1" => format!(" + {monomial}"),
                    sum if sum.contains(' ') => format!(" + ({sum})*{monomial}"),
                    term if let Some(magnitude) = term.strip_prefix('-') => format!(" - {magnitude}*{monomial}"),
                    term => format!(" + {term}*{monomial}"),
                };
            }
            text.trim_start_matches([' ', '+']).into()
        }
        _ => {
            let [start, comma, between, end] = case.choose(&MATRICES);
            let rows = gram.iter().map(|row| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(comma));
            start.replace('#', &size.to_string()) + &rows.collect::<Vec<_>>().join(between) + end
        }
    };
    Ok((QuadraticForm::from_gram(field, gram)?, text, kind == 0))
}

/// Whether the text with a typo was read. The text without one must be.
fn read_with_a_typo<K: GlobalField>(case: &mut Case, field: &K, generator: &str) -> Result<bool> {
    case.record("field", field);
    let (form, text, is_diagonal) = spelled(case, field, generator)?;
    assert_eq!(QuadraticForm::parse(field, case.record("text", &text))?, form);
    let is_spaced = is_diagonal && !text.contains([',', '\t']);
    let commas: Vec<usize> = text.match_indices(',').map(|(index, _)| index).collect();
    let mistyped = match case.between(0..=4) {
        // Between spaces, `2 a` is two entries.
        0 if !is_spaced => text.replace('*', " "),
        1 => text.replace(',', " "),
        2 if !commas.is_empty() => {
            let index = case.choose(&commas);
            format!("{} {}", &text[..index], &text[index + 1..])
        }
        3 => text.replace('*', "").replace(',', " "),
        _ => text.replace('*', ""),
    };
    match QuadraticForm::parse(field, case.record("mistyped", &mistyped)) {
        Ok(read) => assert_eq!(read, form),
        Err(error) if ["syntax", "invalid_argument"].contains(&error.kind()) => return Ok(false),
        Err(error) => return Err(error),
    }
    Ok(true)
}

#[test]
fn a_form_in_any_spelling_is_read_rightly_or_refused() -> Result<()> {
    let fields =
        [("Q", "5"), ("a^2 - 2", "a"), ("α^3 - 2", "α^2"), ("Q(i)", "i"), ("Q(√3)", "√3"), ("a^2 - 2, b^2 - a", "a*b")];
    let fields = fields.map(|(field, generator)| (NumberField::new(field).unwrap(), generator));
    let functions: FunctionField = "F_7(t)".parse()?;
    let outcomes = cases(4000, |case| match fields.get(case.between(0..=fields.len())) {
        Some((field, generator)) => read_with_a_typo(case, field, generator),
        None => read_with_a_typo(case, &functions, "t"),
    });
    assert_covers(&outcomes, [true, false]);
    Ok(())
}

#[test]
fn any_text_as_a_form_gives_one_that_reads_back_or_a_refusal() -> Result<()> {
    const PIECES: &str = "< > ⟨ ⟩ [ ] { } ( ) , ; & | \t \n \r \\\\ \\ # // /* \" ' = := ⊥ ⊗ . .0 e+01 - + * ^2 a ay x_1 é \
                          Conic( Qfb( matrix( QQ, 2, \\begin{array}{ \\end{pmatrix} $ %1 cos( π sqrt5";
    let (field, pieces) = (NumberField::new("a^2 - 2")?, PIECES.split(' ').chain([" "]).collect::<Vec<_>>());
    let outcomes = cases(4000, |case| {
        let mut text = spelled(case, &field, "a")?.1;
        for _ in 0..case.between(1..=3) {
            let start = text.floor_char_boundary(case.between(0..=text.len()));
            let end = text.floor_char_boundary(start + case.between(0..=2).pow(3));
            text.replace_range(start..end, case.choose(&pieces));
        }
        match QuadraticForm::parse(&field, case.record("text", &text)) {
            Ok(form) => assert_eq!(QuadraticForm::parse(&field, &form.to_string())?, form),
            Err(error) if ["syntax", "invalid_argument", "limit"].contains(&error.kind()) => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    });
    assert_covers(&outcomes, [true, false]);
    Ok(())
}

#[test]
#[rustfmt::skip]
fn constructors_of_forms_mean_what_they_mean_at_home() {
    assert_reads("Q", &[
        "Qfb(1, 3, -4)", "BinaryQF([1, 3, -4])", "QuadraticForm(QQ, 2, [1, 3, -4])", "SymmetricMatrix([1, 3/2, -4])",
        "QuadraticForm(matrix(ZZ, [[2, 3], [3, -8]]))", "M := Matrix(2, [1, 3/2, 3/2, -4]); Q := QuadraticForm(M);",
        "Quadratic form in 2 variables over Integer Ring with coefficients: \n[ 1 3 ]\n[ * -4 ]",
        "quadratic_space(QQ, QQ[1 3//2; 3//2 -4])", "q = x^2 + 3xy - 4y^2", "f(x, y) = 1.0*x^2 + 3*x*y - 4*y^2",
        "import numpy as np\nnp.array([[1., 3/2], [3/2, -4.00e+00]])", "{\n[1, 3/2;\n3/2, -4]\n}",
    ], "[[1, 3/2], [3/2, -4]]");
    assert_reads("Q", &[
        "Conic(QQ, [1, 0, 2, 3, 0, 5])", "P.<x, y, z> = QQ[]\nC = Conic(x^2 + 2*x*z + 3*y^2 + 5*z^2); C",
        "P2<X, Y, Z> := ProjectiveSpace(Rationals(), 2);\nC := Conic(P2, X^2 + 2*X*Z + 3*Y^2 + 5*Z^2);",
        "Projective Conic Curve over Rational Field defined by x^2 + 3*y^2 + 2*x*z + 5*z^2",
        "Conic over Rational Field defined by\nX^2 + 2*X*Z + 3*Y^2 + 5*Z^2",
    ], "[[1, 0, 1], [0, 3, 0], [1, 0, 5]]");
    assert_reads("Q", &["<1, 2> ⊗ <-3, 7>", "<-3, 7> ⊥ <2> \\otimes <-3, 7>", "(<1> ⊕ Mat(2)) ⊗ [-3, 7]"], "<-3, 7, -6, 14>");
    assert_reads("Q", &["<2> ⊗ [0, 1; 1, 0] ⊥ <3>"], "[[0, 2, 0], [2, 0, 0], [0, 0, 3]]");
}

#[test]
fn a_generator_against_a_variable_is_a_product() -> Result<()> {
    assert_reads("a^2 - 2", &["x^2 + ay^2", "x_0^2 + ax_1^2", "x^2 + yay", "<1 a>", "1\ta"], "<1, a>");
    assert_reads("α^2 - 2", &["x^2 + αy^2", "x^2 + alphay^2"], "<1, α>");
    assert_reads("Q(i)", &["x^2 + iy^2", "y^2i + x^2"], "<1, i>");
    assert_reads("Q(√5)", &["x^2 + sqrt5*y^2", "x^2 + sqrt5y^2", "{1, Sqrt[5]}"], "<1, sqrt(5)>");
    assert_reads("Q", &["xz - y^2", "xz = y^2", "x_1x_3 - x_2^2"], "[[0, 0, 1/2], [0, -1, 0], [1/2, 0, 0]]");
    assert_eq!(over("a^2 - 2", "alpha^2 + foo^2 + x_1_11^2 + x_11_1^2")?.dimension(), 4);
    assert_refused(over("a^2 - 2", "x^2 + afoo^2"), "syntax", "a*foo");
    assert_refused(over("Q(√5)", "x^2 + y^2 - sqrt5^2"), "invalid_argument", "a constant term");
    assert_refused(over("Q", "x^2 - sqrt5^2"), "syntax", "Q(sqrt(5))");
    assert_refused(QuadraticForm::parse(&FunctionField::rational(9)?, "u^2 + gv^2"), "syntax", "g*v*v");
    Ok(())
}

#[test]
fn a_form_with_two_readings_is_refused() {
    for (text, words) in [
        ("<1, 2 -3>", "one entry or several"),
        ("<1 +2^2>", "a term of the one before"),
        ("(1, 3, -4)", "coefficients"),
        ("(1 -2)", "coefficients"),
        ("{{2 -1}, {-1 2}}", "one entry or several"),
        ("GramMatrix(L)", "the function GramMatrix"),
        ("2<1, 2>", "a multiple"),
        ("2*[1, 2]", "a multiple"),
        ("[1, 2], [2, 3]", "rows or entries"),
        ("<1 000>", "longer number"),
        ("2,(1)\n(1),3", "negative number"),
        ("[2 1; 1 3] // 2", "a comment or a part"),
        ("2 1 \\\\ 1 3", "a comment or a part"),
        ("matrix(GF(3), [[2, 1], [1, 3]])", "GF(3)"),
        ("K.<b> = QuadraticField(3); M = matrix(K, [[2, 1], [1, 3]])", "defines a field"),
        ("G = [2, 1; 1, 3]; H = [1, 0; 0, 1]", "keep one form"),
        ("C := Conic([1, 2, 3, 4, 5, 6]);", "order"),
        ("Conic(x^2 + y^2)", "3 variables"),
        ("matrix([1, 2, 3])", "not square"),
        ("x^2 ⊥ y^2 + z^2", "in brackets"),
    ] {
        assert_refused(over("a^2 - 2", text), "invalid_argument", words);
    }
    for rounded in ["<1, 2.5>", "<1, 2.000>", "<1, 1.23e+06>", "<1, 9007199254740993.0>", "<1, 1.0e-01>"] {
        assert_refused(over("Q", rounded), "syntax", "write a fraction");
    }
    assert_reads(
        "Q",
        &["2.000 0.000\n0.000 15.000", "{2., 1.5e1} (* a comment *)", "2E+00, 15", "{2x^2 + 15y^2}"],
        "<2, 15>",
    );
}

#[test]
fn a_fault_in_a_matrix_has_its_row_and_column() {
    assert_refused(over("Q", "2,1,0\n1,,0\n0,0,1"), "invalid_argument", "row 2, column 2: the entry is blank");
    assert_refused(over("Q", "\t1\n1\t2"), "invalid_argument", "row 1, column 1: the entry is blank");
    assert_refused(over("Q", "2,1\n1,"), "invalid_argument", "row 2, column 2 is blank");
    assert_refused(over("Q", "2 1\nl 3"), "syntax", "row 2, column 1: unknown name 'l'");
}
