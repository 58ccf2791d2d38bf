//! Playing a logic analyser's or a simulator's capture into a model.
//!
//! A [`Replay`] reads a VCD file, a CSV file with a column of times, or a sigrok session. It tells
//! them apart by content and reads each as a stream, so its time is in proportion to the capture's
//! length and its memory is constant. Afterwards the model has the picture and the violations, and
//! the [`Report`] has what was odd about the capture itself.
//!
//! # Names
//!
//! Signals are found in any scope and any letter case, with or without a leading `lcd_`.
//! Active-low wires may be marked as in `nCS`, `/CS`, `CS#`, `CSB` or `cs_n`. Of two signals that
//! fit a wire, the one in the outer scope is taken. If they tie, that is an error, which a
//! [`Mapping`] settles.
//!
//! | Wire | Other names | If it is not captured |
//! |---|---|---|
//! | `d0`..`d7` | `db0`, `data0`, or a vector `d`, `db` or `data`, whose bit 0 is `d0` | error |
//! | `rs` | `a0`, `dc`, `cd` | error |
//! | `wr` | `we`, `write`; on a 1621, the names of `sck` too | error |
//! | `e` | `en`, `enable` | error |
//! | `sck` | `sclk`, `scl`, `clk` | error |
//! | `scl` | `sck`, `sclk`, `clk` | error |
//! | `sda`, `data` | each other, `dat`, `dio`, `sdio`, `mosi` | error |
//! | `sdi` | `mosi`, `copi`, `si`, `din` | error |
//! | `cs` | `ce`, `ss`, `chip select`; on a serial bus, `en` and `enable` | selected |
//! | `rd` | `oe`, `read` | idle |
//! | `rw` | `rnw` | write |
//! | `rst` | `res`, `reset` | out of reset |
//! | `sdo`, `busy`, `int` | `miso`, `cipo`, `so`, `dout`; `bsy`; `irq` | not needed |
//!
//! `x` and `z` read as a wire's [idle level](crate::Levels::IDLE).
//!
//! # Limits
//!
//! | What | At most |
//! |---|---|
//! | A capture, or a session's samples when unpacked | 4 GiB, or what [`Replay::size_limit`] sets |
//! | A session that is not played from a file, and so is held in memory | 256 MiB |
//! | One row of a CSV file | 64 KiB and 1,024 columns |
//! | One word | 1 MiB |
//! | One declaration, or the names of the scopes around it | 4 KiB |
//! | All declarations | 16 MiB, which is about 100,000 signals |
//! | Time | 100 years |

mod csv;
mod error;
mod filter;
mod mapping;
mod names;
mod period;
mod player;
mod report;
mod sample;
mod session;
mod signal;
mod sigrok;
mod text;
mod vcd;
mod watcher;
mod wiring;

use std::io::{Cursor, Read, Seek};
use std::{fmt, fs::File, path::Path};

use session::Session;
use text::{Meter, Text};

use crate::{Entry, Model};
pub use error::{Error, ErrorKind};
pub use mapping::Mapping;
pub use report::{Note, NoteKind, Report};

/// The settings for playing a capture.
///
/// ```
/// use lcd_sim::Model;
/// use lcd_sim::replay::{Error, Replay};
///
/// fn explain(model: &mut dyn Model) -> Result<(), Error> {
///     let report = Replay::new()
///         .map("wr=D8".parse()?)
///         .min_pulse(20)
///         .progress(|bytes| eprint!("\r{} MB", bytes / 1_000_000))
///         .play_file(model, "capture.vcd")?;
///     println!("{report}{}", model.log());
///     Ok(())
/// }
/// ```
#[must_use]
pub struct Replay<'a> {
    mappings: Vec<Mapping>,
    min_pulse: u64,
    sample_period: Option<u64>,
    size_limit: u64,
    origin: u64,
    progress: Box<dyn FnMut(u64) + 'a>,
    listing: Option<Box<dyn FnMut(Entry) + 'a>>,
}

impl<'a> Replay<'a> {
    /// Finds wires by their names and filters nothing.
    pub fn new() -> Self {
        Self {
            mappings: Vec::new(),
            min_pulse: 0,
            sample_period: None,
            size_limit: 4 << 30,
            origin: 0,
            progress: Box::new(|_| {}),
            listing: None,
        }
    }

    /// Says which signal a wire is. Of two mappings for one wire, the later stands.
    pub fn map(mut self, mapping: Mapping) -> Self {
        self.mappings.push(mapping);
        self
    }

    /// Removes pulses shorter than `ns` from every wire. Other edges keep their times.
    pub fn min_pulse(mut self, ns: u64) -> Self {
        self.min_pulse = ns;
        self
    }

    /// Sets the analyser's sample period, by which timing checks give the benefit of the doubt.
    ///
    /// The default is the period that the file states. Failing that it is the one that the time
    /// stamps are multiples of, if that is a usual one, or else the timescale, where 1 ns is taken
    /// as exact.
    pub fn sample_period(mut self, ns: u64) -> Self {
        self.sample_period = Some(ns);
        self
    }

    /// Plays into a model whose clock has already reached `ns`, as after an earlier capture of that
    /// duration. The times in its log are then those of the new capture.
    pub fn after(mut self, ns: u64) -> Self {
        self.origin = ns.min(sample::TIME_LIMIT);
        self
    }

    /// Calls `callback` with each line of the model's listing of commands.
    pub fn listing(mut self, callback: impl FnMut(Entry) + 'a) -> Self {
        self.listing = Some(Box::new(callback));
        self
    }

    /// Sets the size of the largest capture to accept, in place of 4 GiB.
    pub fn size_limit(mut self, bytes: u64) -> Self {
        self.size_limit = bytes;
        self
    }

    /// Calls `callback` with the number of bytes read so far, after each MiB and at the end. For a
    /// sigrok session it counts the unpacked samples.
    pub fn progress(mut self, callback: impl FnMut(u64) + 'a) -> Self {
        self.progress = Box::new(callback);
        self
    }

    /// Plays a file as [`play`](Self::play) does, but refuses one that is too large at once.
    ///
    /// # Errors
    ///
    /// As for [`play`](Self::play), or if the file cannot be opened.
    pub fn play_file(
        mut self,
        model: &mut dyn Model,
        path: impl AsRef<Path>,
    ) -> Result<Report, Error> {
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.len() > self.size_limit {
            return Err(Error::capture_too_large(self.size_limit));
        }
        if metadata.is_file() {
            let is_zip = magic(&mut file)? == sigrok::ZIP_MAGIC;
            file.rewind()?;
            if is_zip {
                let (meter, session) = self.start(model);
                return sigrok::play(file, meter, session);
            }
        }
        self.play(model, file)
    }

    /// Plays `capture` into a new model, which starts out of reset. The reader needs no buffer.
    ///
    /// # Errors
    ///
    /// If the capture is unreadable, malformed or beyond a limit, or its signals do not give the
    /// wires that the model needs. The model keeps what was played before the error.
    pub fn play(mut self, model: &mut dyn Model, mut capture: impl Read) -> Result<Report, Error> {
        let start = magic(&mut capture)?;
        let mut capture = start.as_slice().chain(capture);
        let (meter, session) = self.start(model);
        if start == sigrok::ZIP_MAGIC {
            // An archive's directory is at its end.
            let (limit, mut archive) = (meter.limit.min(256 << 20), Vec::new());
            if capture.take(limit + 1).read_to_end(&mut archive)? as u64 > limit {
                return Err(Error::capture_too_large(limit));
            }
            return sigrok::play(Cursor::new(archive), meter, session);
        }
        let text = Text::new(&mut capture, meter)?;
        if vcd::starts(text.chunk()) {
            vcd::play(text, session)
        } else if let Some(preamble) = csv::Preamble::find(text.chunk()) {
            csv::play(text, &preamble, session)
        } else {
            Err(Error::unknown_format(text.chunk()))
        }
    }

    fn start<'m>(&mut self, model: &'m mut dyn Model) -> (Meter<'_>, Session<'m, '_>) {
        let session = Session {
            model,
            mappings: &self.mappings,
            min_pulse: self.min_pulse,
            sample_period: self.sample_period,
            origin: self.origin,
            listing: self.listing.as_deref_mut().map(|it| it as _),
        };
        (Meter::new(self.size_limit, &mut self.progress), session)
    }
}

fn magic(capture: &mut impl Read) -> std::io::Result<Vec<u8>> {
    let mut start = Vec::new();
    capture
        .take(sigrok::ZIP_MAGIC.len() as u64)
        .read_to_end(&mut start)?;
    Ok(start)
}

impl Default for Replay<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Replay<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replay")
            .field("mappings", &self.mappings)
            .field("min_pulse", &self.min_pulse)
            .field("sample_period", &self.sample_period)
            .field("size_limit", &self.size_limit)
            .finish_non_exhaustive()
    }
}
