//! A million mixed calls, with errors and deadlines among them, and thousands of short-lived
//! threads. It fails if memory grows: `cargo bench --bench soak`. Linux only.

use std::error::Error;
use std::thread;
use std::time::Duration;
use sumsq::{Deadline, FunctionField, Length, NumberField, Result, Route};

const ROUNDS: u64 = 10;
const CALLS_PER_ROUND: u64 = 100_000;
const THREADS_PER_ROUND: u64 = 500;
const CALLS_PER_INTERRUPT: u64 = 2_000;

/// Over the second half, when the caches are full and the stacks have been touched: 5 bytes a call.
const GROWTH_ALLOWED_KIB: u64 = 2_400;

struct Fields {
    numbers: NumberField,
    functions: FunctionField,
    rationals: NumberField,
}

impl Fields {
    fn call(&self, index: u64) -> Result<()> {
        let k = index / 10 % 5_000 + 1;
        let number = || self.numbers.element(format!("(x + {k})^2 + 3"));
        let function = || self.functions.element(format!("y + x^{} + {k}", k % 7));
        match index % 10 {
            0 if index.is_multiple_of(CALLS_PER_INTERRUPT) => {
                let hard = self.rationals.element("(10^99 + 289) * (10^100 + 949)")?;
                let stopped = Deadline::after(Duration::from_millis(k % 40)).run(|| hard.length());
                assert_eq!(stopped.unwrap_err().kind(), "undecided");
            }
            0 => assert!(number()?.length()? <= Length::Four),
            1 => assert_eq!(number()?.pow(2)?.nth_root(2)?.map(|root| root.pow(2)), Some(number()?.pow(2))),
            2 => assert_eq!(NumberField::from_coefficients([4 * k + 2, 0, 1])?.level()?, Length::Two),
            3 => assert!(self.numbers.with_route(Route::CrossCheck).element(k)?.length()? <= Length::Four),
            4 => assert!(function()?.length()? <= Length::Three),
            5 => assert!(function()?.pow(2)?.is_square()?),
            6 => assert_eq!(NumberField::new(&format!("x^2 - {k}^2")).unwrap_err().kind(), "reducible"),
            7 => assert_eq!(self.numbers.element(format!("{k}/(x^3 - x - 1)")).unwrap_err().kind(), "syntax"),
            8 => {
                let cancelled = Deadline::never();
                cancelled.cancel();
                assert_eq!(cancelled.run(|| number()?.length()).unwrap_err().kind(), "undecided");
            }
            _ if k.is_multiple_of(50) => {
                sumsq::set_stack_limit(64 << 10);
                assert_eq!(self.rationals.element("3^2000000").unwrap_err().kind(), "stack_overflow");
                sumsq::set_stack_limit(2 << 30);
            }
            _ => assert_eq!(self.numbers.element(number()?.to_string())?, number()?),
        }
        Ok(())
    }
}

fn resident_kib() -> Result<u64, Box<dyn Error>> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("the kernel reports no VmRSS")?;
    Ok(line.trim_end_matches("kB").trim().parse()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    sumsq::enable_interrupts()?;
    let fields = Fields {
        numbers: NumberField::new("x^3 - x - 1")?,
        functions: FunctionField::new(3, "y^2 = x^3 + 2*x + 2")?,
        rationals: NumberField::rationals()?,
    };
    println!("| calls | threads | resident KiB |\n|--:|--:|--:|");
    let mut sizes = Vec::new();
    for round in 1..=ROUNDS {
        (0..CALLS_PER_ROUND).try_for_each(|index| fields.call(index))?;
        for index in 0..THREADS_PER_ROUND {
            thread::scope(|threads| threads.spawn(|| fields.call(index)).join()).map_err(|_| "a thread panicked")??;
        }
        sizes.push(resident_kib()?);
        println!("| {} | {} | {} |", round * CALLS_PER_ROUND, round * THREADS_PER_ROUND, sizes[sizes.len() - 1]);
    }
    let growth = sizes[sizes.len() - 1].saturating_sub(sizes[sizes.len() / 2 - 1]);
    if growth > GROWTH_ALLOWED_KIB { Err(format!("memory grew by {growth} KiB").into()) } else { Ok(()) }
}
