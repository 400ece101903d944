//! The `sumsq` command.

mod arguments;
mod commands;
mod kit;
mod memory;
mod render;
mod stream;
mod table;

use arguments::{Arguments, Command};
use std::io;
use std::process::ExitCode;
use sumsq::protocol::internals as protocol;

const WRONG_USAGE: u8 = 2;

fn main() -> ExitCode {
    memory::restart_with_fewer_arenas();
    let arguments = Arguments::from_command_line();
    // Where this fails, deadlines are still noticed between PARI's calls.
    let _ = sumsq::enable_interrupts();
    let status = match arguments.command {
        Command::Length(length) => commands::length(length),
        Command::Field(field) => commands::field(field),
        Command::Local(local) => commands::local(local),
        Command::Primes(primes) => commands::primes(primes),
        Command::Hilbert(hilbert) => commands::hilbert(hilbert),
        Command::Power(power) => commands::power(power),
        Command::Decompose(elements) => commands::decompose(elements),
        Command::Order(order) => commands::order(order),
        Command::Indecomposables(order) => commands::indecomposables(order),
        Command::Forms(command) => commands::forms::run(command),
        Command::Batch(batch) => commands::batch(batch),
        Command::Verify(verify) => commands::verify(verify),
        Command::Vectors(selection) => kit::vectors::run(selection),
        Command::Compare(compare) => kit::compare::run(compare),
        Command::Completions { shell } => commands::completions(shell),
    };
    status.unwrap_or_else(|error| {
        // Whoever was reading, such as `head`, has all that they want.
        if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        stream::complain(format!("{error:#}"));
        ExitCode::from(WRONG_USAGE)
    })
}
