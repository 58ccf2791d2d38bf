//! What the examples share: their arguments, and how they report a failure.

use std::error::Error;
use std::process::ExitCode;

/// What an example gives back.
pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Calls `example` with the program's `N` arguments, and prints its error or the `usage`.
pub fn run<const N: usize>(usage: &str, example: fn([String; N]) -> Outcome) -> ExitCode {
    let arguments: Option<Vec<_>> = std::env::args_os()
        .skip(1)
        .map(|argument| argument.into_string().ok())
        .collect();
    let Some(arguments) = arguments.and_then(|arguments| arguments.try_into().ok()) else {
        eprintln!("usage: {usage}");
        return ExitCode::from(2);
    };
    match example(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
