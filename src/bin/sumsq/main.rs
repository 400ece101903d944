//! The `sumsq` command.

mod protocol;

fn main() -> std::io::Result<()> {
    let _ = sumsq::enable_interrupts();
    let (mut solver, settings) = (protocol::Solver::default(), protocol::Settings::default());
    for line in std::io::stdin().lines() {
        let line = line?;
        if !line.trim().is_empty() {
            println!("{}", solver.answer_line(&line, &settings).to_json());
        }
    }
    Ok(())
}
