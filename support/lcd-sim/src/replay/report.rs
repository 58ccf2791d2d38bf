//! What playing a capture found out about the capture.

use std::fmt;

use super::error::list;
use crate::Wire;

/// How a capture was read. The picture and the violations are in the model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Each wire that was found or mapped, with the name of its signal.
    pub wires: Vec<(Wire, String)>,
    /// The capture's last time, in nanoseconds.
    pub duration: u64,
    /// The benefit of the doubt that timing checks gave, in nanoseconds.
    pub sample_period: u64,
    /// What may explain a wrong picture or a violation. There are a few dozen at most.
    pub notes: Vec<Note>,
}

/// A summary, the wires, and then one note to a line.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "capture: {} ns", self.duration)?;
        if self.sample_period > 0 {
            write!(f, ", timing checked to within {} ns", self.sample_period)?;
        }
        let wires = self
            .wires
            .iter()
            .map(|(wire, name)| format!("{wire}={name}"));
        writeln!(f, "\nwires: {}", list(wires))?;
        self.notes
            .iter()
            .try_for_each(|note| writeln!(f, "note: {note}"))
    }
}

/// The subject of a [`Note`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// The file has no timescale, a gap, or data that was passed over.
    File,
    /// Control wires were not captured and were taken as idle, or `cs` as selected.
    WiresAssumed,
    /// The capture starts during a transfer.
    StartsMidTransfer,
    /// The capture ends during a transfer.
    EndsMidTransfer,
    /// A strobe, clock, select or reset wire has suspiciously short pulses, which were played.
    Glitches,
    /// The minimum-pulse filter removed pulses.
    GlitchesRemoved,
    /// A wire was `x` or `z` when its level mattered.
    UnknownLevel,
    /// The chip received nothing.
    NoTransfer,
    /// The file states no sample rate, and one was inferred from its times.
    PeriodInferred,
    /// The analyser sampled too slowly for this traffic, so the model's verdicts mean nothing.
    TooSlow,
}

/// Something about a capture that its user should know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// What was seen, and when.
    pub message: String,
}

impl Note {
    pub(super) fn new(kind: NoteKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.message)
    }
}

/// How often something happened, and when it first did.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub count: u64,
    first: u64,
}

impl Tally {
    pub fn add(&mut self, time: u64) {
        if self.count == 0 {
            self.first = time;
        }
        self.count += 1;
    }

    /// The tally, unless it is empty.
    pub fn any(self) -> Option<Self> {
        (self.count > 0).then_some(self)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.count {
            1 => write!(f, "once, at {} ns", self.first),
            count => write!(f, "{count} times, first at {} ns", self.first),
        }
    }
}
