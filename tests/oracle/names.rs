//! The oracle and the prelude under two glob imports.

mod with_the_new_name {
    use sumsq::{oracle::*, prelude::*};

    fn assert_square(a: &impl ProvableElement) {
        assert_length(a, sumsq::Length::One);
    }

    #[test]
    fn both_traits_serve() -> sumsq::Result<()> {
        let a = sumsq::NumberField::new("x^2 - 2")?.element("1 + x")?;
        assert_square(&a.times(&a)?);
        assert!(a.field().certify_length(&a).is_ok());
        Ok(())
    }
}

mod with_one_more_import {
    use sumsq::{FieldElement, oracle::*, prelude::*};

    fn fourth_power<E: FieldElement>(a: &E) -> sumsq::Result<E> {
        a.field().product([a.pow(3)?, a.clone()])
    }

    #[test]
    fn the_shared_name_is_the_preludes() -> sumsq::Result<()> {
        assert_length(&fourth_power(&sumsq::FunctionField::rational(3)?.element("x")?)?, sumsq::Length::One);
        Ok(())
    }
}

#[test]
fn the_old_name_still_gives_certificates() -> sumsq::Result<()> {
    use sumsq::prelude::Certify;
    fn certified(a: &impl sumsq::oracle::FieldElement) -> sumsq::Result<sumsq::Length> {
        sumsq::oracle::assert_length(a, a.length()?);
        a.field().certify_length(a)?.verify()
    }
    assert_eq!(certified(&sumsq::NumberField::rationals()?.element(7)?)?, sumsq::Length::Four);
    Ok(())
}
