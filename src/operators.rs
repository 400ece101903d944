//! `+ - * /` and negation, for the elements of both kinds of field.

/// Implements the operators over an element type's `sum`, `difference`, `product`, `quotient` and
/// `negative`. They return a `Result`, and accept one on either side so that expressions chain.
macro_rules! element_operators {
    ($element:ty) => {
        element_operators!($element: Add add sum);
        element_operators!($element: Sub sub difference);
        element_operators!($element: Mul mul product);
        element_operators!($element: Div div quotient);

        impl std::ops::Neg for &$element {
            type Output = $crate::Result<$element>;
            fn neg(self) -> Self::Output {
                self.negative()
            }
        }

        impl std::ops::Neg for $element {
            type Output = $crate::Result<$element>;
            fn neg(self) -> Self::Output {
                self.negative()
            }
        }
    };
    ($element:ty: $operator:ident $method:ident $inner:ident) => {
        element_operators!($element: $operator $method, |a, b| a.$inner(&b), [
            $element, $element; &$element, $element;
        ]);
        element_operators!($element: $operator $method, |a, b| a.$inner(b), [
            $element, &$element; &$element, &$element;
        ]);
        element_operators!($element: $operator $method, |a, b| a.$inner(&b?), [
            $element, $crate::Result<$element>; &$element, $crate::Result<$element>;
        ]);
        element_operators!($element: $operator $method, |a, b| a?.$inner(&b), [$crate::Result<$element>, $element;]);
        element_operators!($element: $operator $method, |a, b| a?.$inner(b), [$crate::Result<$element>, &$element;]);
        element_operators!($element: $operator $method, |a, b| a.$inner(&a.field().element(b)?), [$element, i64; &$element, i64;]);
        element_operators!($element: $operator $method, |a, b| b.field().element(a)?.$inner(b), [i64, &$element;]);
        element_operators!($element: $operator $method, |a, b| b.field().element(a)?.$inner(&b), [i64, $element;]);
    };
    ($element:ty: $operator:ident $method:ident, |$a:ident, $b:ident| $body:expr, [$($left:ty, $right:ty;)*]) => {$(
        impl std::ops::$operator<$right> for $left {
            type Output = $crate::Result<$element>;
            fn $method(self, $b: $right) -> Self::Output {
                let $a = self;
                $body
            }
        }
    )*};
}
