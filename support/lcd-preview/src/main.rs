//! Shows pictures, text and logic-analyser captures on simulated LCD panels.
//!
//! `lcd-preview --help` lists the commands.

mod args;
mod chips;
mod error;
mod gallery;
mod hardware;
mod module;
mod outcome;
mod output;
mod picture;
mod replay;
mod report;
mod rig;
mod screen;
mod shapes;
mod terminal;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use args::{Arguments, Command, Options};
use error::Result;
use hardware::Hardware;
use output::Folder;
use rig::Job;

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
            let module = options.module(Hardware::default())?;
            let folder = folder(&options, &pictures)?;
            let (mut dots, mut notes) = (Vec::new(), Vec::new());
            for path in &pictures {
                let fitted = picture::load(path, module.size)?;
                dots.push(fitted.picture);
                notes.extend(fitted.note);
            }
            let job = Job::Pictures(dots);
            let mut outcome = (options.chip.drive)(&module, &job, options.asynchronous)?;
            outcome.notes.extend(notes);
            folder.publish(&outcome)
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
            let module = options.module(hardware)?;
            let job = match decimals {
                None => Job::Text(text),
                Some(decimals) => {
                    options.chip.require("--decimals")?;
                    Job::Number(args::number(&text)?, decimals)
                }
            };
            let folder = folder(&options, &[] as &[&Path])?;
            folder.publish(&(options.chip.drive)(&module, &job, options.asynchronous)?)
        }
        Command::Replay {
            options,
            capture,
            hardware,
        } => {
            let module = options.module(hardware)?;
            let folder = folder(&options, &[&capture.path])?;
            folder.publish(&(options.chip.replay)(&module, &capture)?)
        }
    }
}

fn folder(options: &Options, inputs: &[impl AsRef<Path>]) -> Result<Folder> {
    let default = || Path::new(output::DEFAULT_ROOT).join(options.chip.name);
    let folder = Folder::new(options.out.clone().unwrap_or_else(default))?;
    inputs
        .iter()
        .try_fold(folder, |folder, input| folder.sparing(input.as_ref()))
}
