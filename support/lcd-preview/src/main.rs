//! Shows pictures, text and logic-analyser captures on simulated LCD panels.
//!
//! `lcd-preview --help` lists the commands.

mod args;
mod chips;
mod error;
mod gallery;
mod glass;
mod hardware;
mod listing;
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
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use lcd_text::{Area, Charset, Layout, Pen, Rom};

use args::{Arguments, Command, Options};
use error::{Error, Result, harmless};
use hardware::Hardware;
use lcd_sim::Picture;
use module::Module;
use outcome::Outcome;
use output::Folder;
use picture::Conversion;
use rig::Job;
use unicode_normalization::UnicodeNormalization;

const VIOLATIONS: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let clean = match Arguments::try_parse().map(|arguments| arguments.command) {
        Ok(Some(command)) => run(command),
        Ok(None) => gallery::run(),
        // Such a message repeats the argument that was wrong.
        Err(error) if error.use_stderr() => return fail(&harmless(&error.render().to_string())),
        Err(help) => help.exit(),
    };
    match clean {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(VIOLATIONS),
        Err(error) => fail(&format!("error: {error}\n")),
    }
}

fn fail(message: &str) -> ExitCode {
    // With stderr gone too, the exit status is all that is left to say it with.
    let _ = io::stderr().write_all(message.as_bytes());
    ExitCode::from(BAD_INPUT)
}

/// Runs a command, and says whether the model saw no violation.
fn run(command: Command) -> Result<bool> {
    match command {
        Command::Show {
            options,
            pictures,
            conversion,
        } => {
            let module = options.module(Hardware::default())?;
            folder(&options, &pictures)?.publish(show(&options, &module, &pictures, conversion)?)
        }
        Command::Text {
            options,
            big5,
            decimals,
            text,
        } => {
            let module = options.module(Hardware {
                big5,
                ..Hardware::default()
            })?;
            // Some keyboards and programs write an accent as a character of its own.
            let text: String = text.nfc().collect();
            let job = match decimals {
                None => Job::Text(text.clone()),
                Some(decimals) => {
                    options.chip.require("--decimals")?;
                    Job::Number(args::number(&text)?, decimals)
                }
            };
            let folder = folder(&options, &[] as &[&Path])?;
            let outcome = (options.chip.drive)(&module, &job, options.asynchronous);
            folder
                .publish(outcome.map_err(|error| suggest_other_rom(error, &options, big5, &text))?)
        }
        Command::Glass { file } => {
            terminal::print(&glass::source::constant(&glass::read(&file)?)).map(|()| true)
        }
        Command::Replay {
            options,
            capture,
            hardware,
        } => {
            let module = options.module(hardware)?;
            folder(&options, &[&capture.path])?.publish((options.chip.replay)(&module, &capture)?)
        }
    }
}

fn show(
    options: &Options,
    module: &Module,
    paths: &[PathBuf],
    conversion: Conversion,
) -> Result<Outcome> {
    let (mut screens, mut notes, mut bitmaps) = (Vec::new(), Vec::new(), Vec::new());
    for (number, path) in (1..).zip(paths) {
        let picture::Fitted { picture, note } = picture::load(path, module.size, conversion)?;
        screens.push(Picture::from_fn(
            module.size.0.into(),
            module.size.1.into(),
            |x, y| picture.get(x, y),
        ));
        notes.extend(note);
        bitmaps.push((picture::bitmap_name(number), picture));
    }
    let mut outcome = (options.chip.drive)(module, &Job::Pictures(screens), options.asynchronous)?;
    outcome.notes.extend(notes);
    outcome.bitmaps = bitmaps;
    Ok(outcome)
}

/// Adds to an error about a character that the other Chinese ROM has it, if so.
fn suggest_other_rom(error: Error, options: &Options, big5: bool, text: &str) -> Error {
    let (other, advice) = match big5 {
        false => (Charset::BIG5, "the Big5 ROM has it: add --big5"),
        true => (Charset::GB2312, "the GB2312 ROM has it: leave out --big5"),
    };
    let is_named = |it: &char| {
        error
            .to_string()
            .contains(&format!("U+{:04X})", u32::from(*it)))
    };
    let layout = Layout::new(Area::new(0, 0, 8, 16), 1, 16);
    let is_in_other = |it: char| layout.place(it, Rom::new(other), Pen::new(0, 0)).is_ok();
    match text.chars().find(is_named) {
        Some(it) if options.chip.takes("--big5") && is_in_other(it) => {
            Error::new(format_args!("{error}; {advice}"))
        }
        _ => error,
    }
}

fn folder(options: &Options, inputs: &[impl AsRef<Path>]) -> Result<Folder> {
    let default = || Path::new(output::DEFAULT_ROOT).join(options.chip.name);
    let mut folder = Folder::new(options.out.clone().unwrap_or_else(default))?;
    if let Some(file) = options.glass.as_ref().filter(|it| it.is_file()) {
        folder = folder.sparing(file)?;
    }
    inputs
        .iter()
        .try_fold(folder, |folder, input| folder.sparing(input.as_ref()))
}
