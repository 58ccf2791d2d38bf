//! Shows pictures, text and logic-analyser captures on simulated LCD panels.
//!
//! `lcd-preview --help` lists the commands.

mod args;
mod drive;
mod error;
mod gallery;
mod module;
mod outcome;
mod output;
mod picture;
mod replay;
mod report;
mod terminal;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use args::{Arguments, Command, Hardware, Options};
use drive::Job;
use error::Result;
use module::{Chip, Module};
use outcome::Outcome;
use output::Folder;

const VIOLATIONS: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let clean = match Arguments::parse().command {
        Some(command) => run(command),
        None => gallery::run(),
    };
    match clean {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(VIOLATIONS),
        Err(error) => {
            // With stderr gone too, the exit status is all that is left to say it with.
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::from(BAD_INPUT)
        }
    }
}

/// Runs a command, and says whether the model saw no violation.
fn run(command: Command) -> Result<bool> {
    match command {
        Command::Show { options, pictures } => {
            let module = Module::new(&options, Hardware::default())?;
            let folder = folder(&options, &pictures)?;
            let (mut dots, mut notes) = (Vec::new(), Vec::new());
            for path in &pictures {
                let fitted = picture::load(path, module.size)?;
                dots.push(fitted.picture);
                notes.extend(fitted.note);
            }
            let job = Job::Pictures(dots);
            let mut outcome = drive::run(&module, &job, options.asynchronous)?;
            outcome.notes.extend(notes);
            publish(&outcome, &folder)
        }
        Command::Text {
            options,
            big5,
            decimals,
            text,
        } => {
            let hardware = Hardware {
                big5,
                ..Hardware::default()
            };
            let module = Module::new(&options, hardware)?;
            let job = match decimals {
                None => Job::Text(text),
                Some(decimals) => {
                    module.chip.require("--decimals", &[Chip::Ga1621])?;
                    Job::Number(args::number(&text)?, decimals)
                }
            };
            let folder = folder(&options, &[] as &[&Path])?;
            publish(&drive::run(&module, &job, options.asynchronous)?, &folder)
        }
        Command::Replay {
            options,
            capture,
            hardware,
        } => {
            let module = Module::new(&options, hardware)?;
            let folder = folder(&options, &[&capture.path])?;
            publish(&replay::run(&module, &capture)?, &folder)
        }
    }
}

fn folder(options: &Options, inputs: &[impl AsRef<Path>]) -> Result<Folder> {
    let default = || Path::new(output::DEFAULT_ROOT).join(options.chip.name());
    let folder = Folder::new(options.out.clone().unwrap_or_else(default))?;
    inputs
        .iter()
        .try_fold(folder, |folder, input| folder.sparing(input.as_ref()))
}

/// Writes the files before anything is printed, so that a closed pipe cannot cost them.
fn publish(outcome: &Outcome, folder: &Folder) -> Result<bool> {
    folder.write(outcome)?;
    terminal::show(outcome, folder.path())?;
    Ok(outcome.log.is_clean())
}
