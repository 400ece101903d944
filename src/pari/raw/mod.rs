//! Calls to any PARI function, on values of any shape. `sumsq::raw` makes them public.

mod call;
mod conversions;
mod declared;
mod doubles;
mod interrupts;
mod nesting;
mod value;

pub use call::{Argument, Returned, call, call_interruptible};
pub use conversions::Type;
pub use declared::{Bits, Declared, Parameter, Returns, call_declared};
pub use interrupts::enable_interrupts;
pub use value::{GEN, Gen};
