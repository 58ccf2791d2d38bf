//! Plays a capture into a model.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;
use lcd_sim::Model;
use lcd_sim::replay::{ErrorKind, Mapping, Replay, Report};

use crate::error::{Error, Result};

#[derive(Debug, Args)]
pub struct Capture {
    /// Say which of the capture's signals a wire is, as in wr=D8, or tie it with rd=high
    #[arg(long, value_name = "WIRE=NAME")]
    pub map: Vec<Mapping>,
    /// Remove pulses shorter than this from every wire
    #[arg(long, value_name = "NS")]
    pub min_pulse: Option<u64>,
    /// The analyser's sample period, which timing checks allow for [default: from the file]
    #[arg(long, value_name = "NS")]
    pub sample_period: Option<u64>,
    /// A VCD file
    #[arg(value_name = "CAPTURE.vcd")]
    pub path: PathBuf,
}

pub fn play(model: &mut dyn Model, capture: &Capture) -> Result<Report> {
    let mut progress = Progress::new(capture.path.metadata().map_or(0, |file| file.len()));
    let mappings = capture.map.iter().cloned();
    let mut replay = mappings
        .fold(Replay::new(), Replay::map)
        .min_pulse(capture.min_pulse.unwrap_or(0))
        .progress(move |bytes| progress.reach(bytes));
    if let Some(period) = capture.sample_period {
        replay = replay.sample_period(period);
    }
    replay
        .play_file(model, &capture.path)
        .map_err(|cause| match cause.kind() {
            ErrorKind::MissingWire => Error::in_file(
                &capture.path,
                format_args!("{cause} with --map, or choose another --bus"),
            ),
            _ => Error::in_file(&capture.path, cause),
        })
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
