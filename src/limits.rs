//! The largest input that is accepted. Anything past a limit is refused before it is computed.

/// Bytes in one expression, or one line of a batch or table.
pub const TEXT_BYTES: usize = 16 << 20;

/// Tokens (numbers, names, operators and brackets) in one expression.
pub const TOKENS: usize = 1_000_000;

/// Depth of brackets and exponents.
pub const NESTING: usize = 200;

/// Degree of a field over Q or F_q(x).
pub const FIELD_DEGREE: usize = 1000;

/// Degree in the base variable of a polynomial over F_q.
pub const BASE_DEGREE: usize = 100_000;

/// Bits in one integer: about 1.26 million digits.
pub const INTEGER_BITS: u64 = 1 << 22;

/// Bits in all the coefficients of one polynomial or element together.
pub const TOTAL_BITS: u64 = 1 << 27;

/// Bits in all the values of one request together: the entries of its forms, the generators of its field, or its
/// known primes. A coefficient counts as 64 bits or more.
pub const REQUEST_BITS: u64 = 1 << 29;

/// Bits in q, and in a prime at which a local question is asked.
pub const PRIME_BITS: u64 = 1 << 14;

/// Degree of F_q over its prime field.
pub const CONSTANT_DEGREE: usize = 1000;

/// Dimension of a quadratic form.
pub const FORM_DIMENSION: usize = 400;

/// Primes or places in one list of a request.
pub const LISTED_PRIMES: usize = 100_000;

/// Bytes that a survey of an order may take, unless [`Surveyor::memory_limit`](crate::Surveyor::memory_limit) says otherwise.
pub const SURVEY_BYTES: usize = 1 << 30;

/// Trace up to which an order is surveyed.
pub const SURVEY_TRACE: u64 = 1_000_000_000;

/// Norm up to which an order is surveyed.
pub const SURVEY_NORM: u64 = 10_000_000_000;

/// Degree of an order whose indecomposables are listed, or which is surveyed by norm.
pub const SAIL_DEGREE: usize = 12;

/// Elements in a list from a survey.
pub const LISTED_ELEMENTS: u64 = 1_000_000;
