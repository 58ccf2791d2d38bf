//! Playing a logic analyser's or a simulator's capture into a model.
//!
//! A [`Replay`] reads a VCD file as a stream, so its time is in proportion to the file's length
//! and its memory is constant. Afterwards the model has the picture and the violations, and the
//! [`Report`] has what was odd about the capture itself.
//!
//! # Names
//!
//! Signals are found in any scope and any letter case, with or without a leading `lcd_`.
//! Active-low wires may be marked as in `nCS`, `/CS`, `CS#`, `CSB` or `cs_n`. Two signals that
//! both fit a wire are an error, which a [`Mapping`] settles.
//!
//! | Wire | Other names | If it is not captured |
//! |---|---|---|
//! | `d0`..`d7` | `db0`, `data0`, or a vector `d`, `db` or `data`, whose bit 0 is `d0` | error |
//! | `rs` | `a0`, `dc`, `cd` | error |
//! | `wr` | `we`, `write` | error |
//! | `e` | `en`, `enable` | error |
//! | `sck` | `sclk`, `scl`, `clk` | error |
//! | `scl` | `sck`, `sclk`, `clk` | error |
//! | `sda`, `data` | each other, `dat`, `dio`, `sdio`, `mosi` | error |
//! | `sdi` | `mosi`, `copi`, `si`, `din` | error |
//! | `cs` | `ce`, `ss`, `chip select` | selected |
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
//! | A capture | 4 GiB, or what [`Replay::size_limit`] sets |
//! | One word | 1 MiB |
//! | One declaration, or the names of the scopes around it | 4 KiB |
//! | All declarations | 16 MiB, which is about 100,000 signals |
//! | Time | 100 years |

mod changes;
mod error;
mod filter;
mod header;
mod mapping;
mod names;
mod player;
mod report;
mod signal;
mod watcher;
mod wiring;
mod words;

use std::{fmt, fs::File, io::Read, path::Path};

use crate::Model;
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
    progress: Box<dyn FnMut(u64) + 'a>,
}

impl<'a> Replay<'a> {
    /// Finds wires by their names and filters nothing.
    pub fn new() -> Self {
        Self {
            mappings: Vec::new(),
            min_pulse: 0,
            sample_period: None,
            size_limit: 4 << 30,
            progress: Box::new(|_| {}),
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
    /// The default is the period that a sigrok file states, or else the timescale. A timescale of
    /// 1 ns is taken as exact.
    pub fn sample_period(mut self, ns: u64) -> Self {
        self.sample_period = Some(ns);
        self
    }

    /// Sets the size of the largest capture to accept, in place of 4 GiB.
    pub fn size_limit(mut self, bytes: u64) -> Self {
        self.size_limit = bytes;
        self
    }

    /// Calls `callback` with the number of bytes read so far, after each MiB and at the end.
    pub fn progress(mut self, callback: impl FnMut(u64) + 'a) -> Self {
        self.progress = Box::new(callback);
        self
    }

    /// Plays a file as [`play`](Self::play) does, but refuses one that is too large at once.
    ///
    /// # Errors
    ///
    /// As for [`play`](Self::play), or if the file cannot be opened.
    pub fn play_file(self, model: &mut dyn Model, path: impl AsRef<Path>) -> Result<Report, Error> {
        let file = File::open(path)?;
        if file.metadata()?.len() > self.size_limit {
            return Err(Error::capture_too_large(self.size_limit));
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
        let mut words = words::Words::new(&mut capture, self.size_limit, &mut self.progress);
        let header = header::Header::read(&mut words)?;
        let wiring = wiring::Wiring::new(&header.signals, model, &self.mappings)?;
        let resolution = self.sample_period.unwrap_or_else(|| header.resolution());
        let mut player = player::Player::new(model, &wiring, resolution);
        let mut filter = filter::Filter::new(self.min_pulse);
        let mut changes = changes::Changes::new(&header, &wiring);

        let outcome = changes.read(&mut words, &mut |sample| {
            filter.push(sample, &mut |sample| player.play(sample));
        });
        filter.flush(&mut |sample| player.play(sample));
        outcome?;

        let mut notes = Vec::from_iter(header.note());
        notes.extend(wiring.note());
        notes.extend(changes.notes());
        notes.extend(filter.note());
        notes.extend(player.finish(changes.time()));
        Ok(Report {
            wires: wiring.names(),
            duration: changes.time(),
            sample_period: resolution,
            notes,
        })
    }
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
