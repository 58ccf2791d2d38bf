//! What a model saw: broken rules, guesses relied on, and traffic.

pub(crate) mod fields;
mod line;
mod listing;
mod remarks;

use std::{fmt, ops::Sub};

pub(crate) use line::{Content, Line};
pub use listing::Entry;
use listing::Listing;
pub(crate) use listing::Stream;
use remarks::Remarks;

/// How many violations of each kind are kept in full. The rest are only counted.
const KEPT_PER_KIND: u64 = 8;

/// The sort of rule that a [`Violation`] broke.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// A pulse, setup, hold or cycle time was too short.
    Timing,
    /// The chip was accessed while busy.
    Busy,
    /// The chip was accessed in reset, or too soon after it.
    InReset,
    /// The chip was accessed while asleep.
    Asleep,
    /// Host and chip drove a wire to opposite levels.
    Contention,
    /// A command, register or value is reserved or out of range.
    Reserved,
    /// A transfer was malformed or out of sequence.
    Protocol,
    /// Settings contradict each other or the hardware.
    Configuration,
}

impl fmt::Display for ViolationKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Timing => "timing",
            Self::Busy => "busy",
            Self::InReset => "in reset",
            Self::Asleep => "asleep",
            Self::Contention => "contention",
            Self::Reserved => "reserved",
            Self::Protocol => "protocol",
            Self::Configuration => "configuration",
        })
    }
}

/// Traffic that the datasheet forbids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The sort of rule.
    pub kind: ViolationKind,
    /// When it was broken, in nanoseconds since power-on.
    pub time: u64,
    /// What happened.
    pub message: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {} ns: {}", self.kind, self.time, self.message)
    }
}

/// Behaviour that traffic relied on and that no datasheet confirms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumption {
    /// When it was first relied on, in nanoseconds since power-on.
    pub time: u64,
    /// What the model assumed.
    pub message: &'static str,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message)
    }
}

/// One decoded byte on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Transfer {
    /// The host wrote a command, or a register's number or value.
    Command(u8),
    /// The host wrote memory or a command's parameter.
    Data(u8),
    /// The host read the status or a register.
    Status(u8),
    /// The host read memory or a command's result.
    Read(u8),
}

/// Traffic counters. Subtract two readings to measure the work between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Decoded bytes, in both directions.
    pub bytes: u64,
    /// Serial clock pulses; 0 on a parallel bus.
    pub clocks: u64,
}

impl Sub for Traffic {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            bytes: self.bytes.saturating_sub(earlier.bytes),
            clocks: self.clocks.saturating_sub(earlier.clocks),
        }
    }
}

/// A model's record. Its size is bounded, unless a transcript or a listing is started and not
/// taken.
#[derive(Clone, Debug, Default)]
pub struct Log {
    violations: Vec<Violation>,
    counts: Vec<(ViolationKind, u64)>,
    assumptions: Vec<Assumption>,
    traffic: Traffic,
    transcript: Option<Vec<Transfer>>,
    resolution: u64,
    tolerance: u64,
    /// The time that counts as 0 in what is recorded.
    origin: u64,
    remarks: Remarks,
    set_up: bool,
    listing: Option<Box<Listing>>,
}

impl Log {
    /// The first eight violations of each kind, oldest first.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// Each kind of violation seen, with its full count.
    pub fn counts(&self) -> &[(ViolationKind, u64)] {
        &self.counts
    }

    /// The full count of one kind of violation.
    pub fn count(&self, kind: ViolationKind) -> u64 {
        self.counts
            .iter()
            .find(|it| it.0 == kind)
            .map_or(0, |it| it.1)
    }

    /// Whether there has been no violation.
    pub fn is_clean(&self) -> bool {
        self.counts.is_empty()
    }

    /// Each assumption relied on, once.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// The traffic since power-on.
    pub fn traffic(&self) -> Traffic {
        self.traffic
    }

    /// Forgets the violations, assumptions and remarks so far, and that memory was written without
    /// a start-up. A chip that has been set up stays so, and a listing is left alone.
    pub fn clear(&mut self) {
        self.violations.clear();
        self.counts.clear();
        self.assumptions.clear();
        self.remarks = Remarks::default();
    }

    /// Starts an empty transcript of transfers.
    pub fn start_transcript(&mut self) {
        self.transcript = Some(Vec::new());
    }

    /// The transfers since the transcript was started or last taken.
    pub fn take_transcript(&mut self) -> Vec<Transfer> {
        self.transcript
            .as_mut()
            .map(std::mem::take)
            .unwrap_or_default()
    }

    /// Gives timing checks the benefit of `ns` of doubt, such as a capture's sample period.
    pub fn set_resolution(&mut self, ns: u64) {
        self.resolution = ns;
    }

    pub(crate) fn set_origin(&mut self, ns: u64) {
        self.origin = ns;
    }

    /// Records a violation. The message is formatted only if it is kept or listed.
    #[cold]
    pub fn violation(&mut self, kind: ViolationKind, time: u64, message: impl fmt::Display) {
        let time = time.saturating_sub(self.origin);
        if let Some(listing) = &mut self.listing {
            listing.violation(kind, time, &message);
        }
        match self.counts.iter_mut().find(|it| it.0 == kind) {
            Some((_, count)) => *count += 1,
            None => self.counts.push((kind, 1)),
        }
        if self.count(kind) <= KEPT_PER_KIND {
            let message = message.to_string();
            self.violations.push(Violation {
                kind,
                time,
                message,
            });
        }
    }

    /// Records an assumption, unless it is already known.
    pub fn assume(&mut self, time: u64, message: &'static str) {
        if self.assumptions.iter().all(|it| it.message != message) {
            let time = time.saturating_sub(self.origin);
            self.assumptions.push(Assumption { time, message });
        }
    }

    /// Records a timing violation if `what`, which began at `since` and ends `now`, took less than
    /// `minimum` ns by more than the resolution and the tolerance. `None` stands for long ago.
    #[inline]
    pub fn require(&mut self, what: &str, since: Option<u64>, now: u64, minimum: u64) {
        let Some(since) = since else { return };
        let took = now.saturating_sub(since);
        if took < minimum && !self.forgives(what, minimum - took) {
            self.violation(
                ViolationKind::Timing,
                now,
                format_args!("{what} was {took} ns; the chip needs {minimum} ns"),
            );
        }
    }

    /// Counts one byte, and adds it to any transcript.
    #[inline]
    pub fn transfer(&mut self, transfer: Transfer) {
        self.traffic.bytes += 1;
        if let Some(transcript) = &mut self.transcript {
            transcript.push(transfer);
        }
    }

    /// Counts one serial clock pulse.
    #[inline]
    pub fn clock(&mut self) {
        self.traffic.clocks += 1;
    }
}

/// Lists the violations, one to a line.
impl fmt::Display for Log {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for violation in &self.violations {
            writeln!(f, "{violation}")?;
        }
        for (kind, count) in self.counts.iter().filter(|it| it.1 > KEPT_PER_KIND) {
            writeln!(f, "{kind}: {} more", count - KEPT_PER_KIND)?;
        }
        Ok(())
    }
}
