//! Plays a capture into a model.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use lcd_sim::Model;
use lcd_sim::replay::{ErrorKind, Mapping, Note, NoteKind, Replay, Report};

use crate::error::{Error, Result};
use crate::listing::Listing;

#[derive(Debug, Args)]
pub struct Capture {
    /// Say which of the capture's signals a wire is, as in wr=D8 or d=Channel_0..7, or tie it with
    /// rd=high
    #[arg(long, value_name = "WIRE=NAME")]
    pub map: Vec<Mapping>,
    /// Remove pulses shorter than this from every wire
    #[arg(long, value_name = "NS")]
    pub min_pulse: Option<u64>,
    /// The analyser's sample period, which timing checks allow for [default: from the file]
    #[arg(long, value_name = "NS")]
    pub sample_period: Option<u64>,
    /// The device was already running: start from a chip that is set up as our driver leaves it
    #[arg(long)]
    pub running: bool,
    /// A VCD file, a CSV file with a column of times, or a sigrok session
    #[arg(value_name = "CAPTURE")]
    pub path: PathBuf,
}

/// Working firmware misses set-up and hold times by up to this many nanoseconds on every byte.
const TOLERANCE_NS: u64 = 10;

/// Plays a capture into a model whose clock has reached `now`.
pub fn play(
    model: &mut dyn Model,
    now: u64,
    capture: &Capture,
    listing: &mut Listing,
) -> Result<Report> {
    model.log_mut().set_tolerance(TOLERANCE_NS);
    let mut progress = Progress::new(&capture.path);
    let mappings = capture.map.iter().cloned();
    let mut replay = mappings
        .fold(Replay::new(), Replay::map)
        .min_pulse(capture.min_pulse.unwrap_or(0))
        .after(now)
        .listing(|entry| listing.push(entry))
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

/// A note in the words of this tool's options.
pub fn advice(note: &Note) -> String {
    match note.kind {
        NoteKind::Glitches => note
            .message
            .replace("a minimum pulse of", "--min-pulse")
            .replace(" ns removes", " removes"),
        NoteKind::PeriodInferred => format!("{note} (--sample-period sets another)"),
        _ => note.to_string(),
    }
}

const MEGABYTE: u64 = 1_000_000;

/// Progress on stderr: one line that is rewritten in a terminal, and a line for each twentieth in a
/// log.
struct Progress {
    /// The length of the capture, or 0 for a pipe.
    total: u64,
    /// Whether the bytes that are counted come out of an archive, whose length says nothing of
    /// them.
    packed: bool,
    shown: u64,
    in_place: bool,
}

impl Progress {
    fn new(path: &Path) -> Self {
        Self {
            total: path.metadata().map_or(0, |file| file.len()),
            packed: path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("sr")),
            shown: 0,
            in_place: io::stderr().is_terminal(),
        }
    }

    fn reach(&mut self, bytes: u64) {
        let step = if self.in_place {
            0
        } else {
            self.total.max(bytes) / 20
        };
        if bytes < self.shown + step.max(8 * MEGABYTE) {
            return;
        }
        self.shown = bytes;
        let percent = (100 * bytes)
            .checked_div(self.total)
            .filter(|_| !self.packed);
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
