//! Plays a capture into a model.

use std::io::{self, IsTerminal, Write};

use lcd_sim::Model;
use lcd_sim::replay::{ErrorKind, Replay};

use crate::args::Capture;
use crate::error::{Error, Result};
use crate::module::Module;
use crate::outcome::{Outcome, Source};

pub fn run(module: &Module, capture: &Capture) -> Result<Outcome> {
    let mut model: Box<dyn Model> = module.model()?;
    let mut progress = Progress::new(capture.path.metadata().map_or(0, |file| file.len()));
    let mappings = capture.map.iter().cloned();
    let mut replay = mappings
        .fold(Replay::new(), Replay::map)
        .min_pulse(capture.min_pulse.unwrap_or(0))
        .progress(move |bytes| progress.reach(bytes));
    if let Some(period) = capture.sample_period {
        replay = replay.sample_period(period);
    }
    let report = replay
        .play_file(&mut *model, &capture.path)
        .map_err(|cause| match cause.kind() {
            ErrorKind::MissingWire => Error::in_file(
                &capture.path,
                format_args!("{cause} with --map, or choose another --bus"),
            ),
            _ => Error::in_file(&capture.path, cause),
        })?;
    let notes = report.notes.iter().map(ToString::to_string).collect();
    Ok(Outcome::new(
        module,
        &*model,
        Source::Capture(report),
        notes,
    ))
}

const MEGABYTE: u64 = 1_000_000;

/// Progress on stderr: one line that is rewritten in a terminal, and up to 20 lines in a log.
struct Progress {
    /// The length of the capture, or 0 for a pipe.
    total: u64,
    shown: u64,
    in_place: bool,
}

impl Progress {
    fn new(total: u64) -> Self {
        Self {
            total,
            shown: 0,
            in_place: io::stderr().is_terminal(),
        }
    }

    fn reach(&mut self, bytes: u64) {
        let step = if self.in_place { 0 } else { self.total / 20 };
        if bytes < self.shown + step.max(8 * MEGABYTE) {
            return;
        }
        self.shown = bytes;
        let percent = (100 * bytes).checked_div(self.total);
        let share = percent.map_or(String::new(), |percent| format!(" ({percent}%)"));
        let end = if self.in_place { '\r' } else { '\n' };
        // The replay goes on whether or not anyone is watching.
        let _ = write!(io::stderr(), "replayed {} MB{share}{end}", bytes / MEGABYTE);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.in_place && self.shown > 0 {
            let _ = write!(io::stderr(), "{:24}\r", "");
        }
    }
}
