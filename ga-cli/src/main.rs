//! `ga`, a calculator for Clifford algebra. The mathematics is all in `ga-runtime`.

mod arguments;
mod calculator;
mod failure;
mod input;
mod pictures;
mod prompt;

use arguments::Flags;
use calculator::{Calculator, STACK_BYTES};
use failure::Failure;
use ga_runtime::Symbolic;
use ga_runtime::notation::Notation;
use std::io::IsTerminal;
use std::process::ExitCode;

fn run<T: Notation>(arguments: Flags) -> Result<(), Failure> {
    let Flags { algebra, format, draw_to, file, statements, .. } = arguments;
    let mut calculator = Calculator::<T>::new(algebra, format, draw_to);
    let has_no_script = file.is_none() && statements.is_empty();
    if has_no_script && std::io::stdin().is_terminal() {
        return prompt::run(&mut calculator);
    }
    if let Some(path) = file.or_else(|| has_no_script.then(|| "-".into())) {
        let (name, text) = input::read(&path)?;
        calculator.run(&name, &text)?;
    }
    statements.iter().try_for_each(|text| calculator.run("<command line>", text))
}

fn main() -> ExitCode {
    let arguments = arguments::parse();
    let run = if arguments.float { run::<f64> } else { run::<Symbolic> };
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(arguments));
    let worker = worker.map_err(|error| Failure::plain(format!("cannot start a thread: {error}")));
    match worker
        .and_then(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            failure.report();
            ExitCode::FAILURE
        }
    }
}
