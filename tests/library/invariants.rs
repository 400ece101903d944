//! Discriminants, traces, minimal polynomials, uniformisers and residues.

use sumsq::{FunctionField, NumberField, Rational, Result, num_bigint::BigInt};

/// The discriminants are those of gp's `nfdisc`.
const NUMBER_FIELDS: [(&str, i64); 6] = [
    ("Q", 1),
    ("3*x - 2", 1),
    ("12*x^2 + 1", -3),
    ("x^3 - x^2 - 2*x - 8", -503),
    ("x^4 + 1296", 256),
    ("x^6 + 108", -34992),
];

const CURVES: [(u32, &str); 6] = [
    (3, "y = x^2"),
    (3, "y^3 = x"),
    (3, "y^3 - y = x^2"),
    (5, "x*y^3 + y + x^2"),
    (7, "y^4 = x^3*(x + 1)^2"),
    (9, "(y^2 - x^3)^2 = x^5*y"),
];

#[test]
fn the_integral_basis_has_the_discriminant() -> Result<()> {
    for (polynomial, discriminant) in NUMBER_FIELDS {
        let field = NumberField::new(polynomial)?;
        assert_eq!(field.discriminant()?, discriminant.into());
        assert_eq!(NumberField::from_coefficients(field.defining_polynomial())?, field);
        let basis = field.integral_basis()?;
        for element in &basis {
            assert!(element.minimal_polynomial()?.iter().all(Rational::is_integer));
        }
        let row = |a: &sumsq::Element| basis.iter().map(|b| (a * b)?.trace()).collect::<Result<Vec<_>>>();
        assert_eq!(determinant(&basis.iter().map(row).collect::<Result<Vec<_>>>()?), discriminant.into());
    }
    Ok(())
}

fn determinant(rows: &[Vec<Rational>]) -> Rational {
    let Some((first, rest)) = rows.split_first() else { return 1.into() };
    let minor = |column| rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect::<Vec<_>>();
    (0..first.len()).map(|column| &first[column] * determinant(&minor(column)) * [1, -1][column % 2]).sum()
}

#[test]
fn residues_in_number_fields_are_the_classes_modulo_the_place() -> Result<()> {
    for (polynomial, _) in NUMBER_FIELDS {
        let field = NumberField::new(polynomial)?;
        let mut integers = field.integral_basis()?;
        integers.extend(integers.clone().iter().map(|a| (a * a + field.element(1).unwrap()).unwrap()));
        for place in [2, 3, 5].map(|prime| field.places_above(prime).unwrap()).concat() {
            let uniformiser = place.uniformiser()?;
            assert_eq!(place.valuation(&uniformiser)?, 1);
            assert!(place.residue(&uniformiser)?.is_zero() && place.residue(&(1 / &uniformiser)?).is_err());
            for (a, b) in integers.iter().flat_map(|a| integers.iter().map(move |b| (a, b))) {
                let (difference, [first, second]) = ((a - b)?, [place.residue(a)?, place.residue(b)?]);
                assert_eq!(first == second, difference.is_zero() || place.valuation(&difference)? > 0);
                let sum =
                    first.coordinates().into_iter().zip(second.coordinates()).map(|(a, b)| (a + b) % place.prime());
                assert_eq!(place.residue(&(a + b)?)?.coordinates(), sum.collect::<Vec<BigInt>>());
            }
        }
    }
    Ok(())
}

#[test]
fn function_fields_need_no_text() -> Result<()> {
    for (q, equation) in CURVES {
        let field = FunctionField::new(q, equation)?;
        let (x, y, g) = (field.base_generator()?, field.generator()?, field.constant_generator()?);
        assert!(field.element_from_coefficients(&field.defining_polynomial()?)?.is_zero());
        let a = ((&y * &y / &x)? + &y * &g)?;
        assert_eq!(field.element_from_coefficients(&a.coefficients()?)?, a);

        let minimal = a.minimal_polynomial()?;
        assert!(minimal.iter().rev().try_fold(field.element(0)?, |sum, coefficient| sum * &a + coefficient)?.is_zero());
        let copies = (field.degree() / (minimal.len() - 1)) as i64;
        assert_eq!(a.trace()?, (&minimal[minimal.len() - 2] * -copies)?);
        assert_eq!((-&a)?.norm()?, minimal[0].pow(copies)?);

        assert_eq!(field.places_above_element(&((&x + 1)? * 2)?)?, field.places_above("x + 1")?);
        for not_prime in [field.element(0)?, g, x.pow(2)?, x.pow(-1)?] {
            assert_eq!(field.places_above_element(&not_prime).unwrap_err().kind(), "not_prime");
        }
        for place in [field.places_above("x")?, field.places_above("x + 1")?, field.places_at_infinity()?].concat() {
            let uniformiser = place.uniformiser()?;
            assert_eq!(place.valuation(&uniformiser)?, 1, "{place} in {field}");
            let unit = (&a / uniformiser.pow(place.valuation(&a)?)?)?;
            assert_eq!(place.residue(&(&unit + &uniformiser)?)?, place.residue(&unit)?);
            assert_eq!(place.residue(&unit)?.is_square()?, place.is_square(&unit)?);
            assert!(place.residue(&field.element(0)?)?.is_zero() && place.residue(&(1 / uniformiser)?).is_err());
        }
    }
    Ok(())
}
