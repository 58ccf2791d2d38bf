//! The chip's wires at one time, and how a reader puts that together.

use super::wiring::Wiring;
use crate::{Levels, Wire};

/// A century in nanoseconds, which leaves the models room to add to a time.
pub(super) const TIME_LIMIT: u64 = 36_525 * 86_400 * 1_000_000_000;

/// Wires on which `z` is an ordinary way to be high, or to let the chip answer.
const MAY_FLOAT: u32 = Wire::Sda.mask() | Wire::Scl.mask() | Wire::Data.mask();
const DATA_BUS: u32 = 0xFF;

/// The wires at one time, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub time: u64,
    pub levels: Levels,
    /// The wires that are `x` or `z`, and so at their idle level.
    pub unknown: u32,
}

/// The sample being put together.
pub(super) struct State {
    pub sample: Sample,
    /// The wires that have changed since the last sample was sent.
    changed: u32,
    /// Whether any wire has been given a value since then, even the one that it had.
    written: bool,
}

impl State {
    pub fn new(wiring: &Wiring<'_>) -> Self {
        let sample = Sample {
            time: 0,
            levels: wiring.resting_levels(),
            unknown: wiring
                .captured()
                .fold(0, |mask, (wire, _)| mask | wire.mask()),
        };
        Self {
            sample,
            changed: 0,
            written: false,
        }
    }

    pub fn set(&mut self, wire: Wire, digit: Digit, send: &mut dyn FnMut(Sample)) {
        let mask = wire.mask();
        let (high, unknown) = match digit {
            Digit::Low => (false, 0),
            Digit::High => (true, 0),
            Digit::Floating => (Levels::IDLE.is_high(wire), mask & !MAY_FLOAT),
            Digit::Unknown => (Levels::IDLE.is_high(wire), mask),
        };
        let (was_high, was_unknown) =
            (self.sample.levels.is_high(wire), self.sample.unknown & mask);
        // A second edge at one time ends a pulse of no length, which must not vanish unremarked.
        if high != was_high && self.changed & mask & !DATA_BUS != 0 {
            self.flush(send);
        }
        self.written = true;
        if (high, unknown) != (was_high, was_unknown) {
            self.changed |= mask;
        }
        self.sample.levels = self.sample.levels.with(wire, high);
        self.sample.unknown = self.sample.unknown & !mask | unknown;
    }

    pub fn flush(&mut self, send: &mut dyn FnMut(Sample)) {
        self.changed = 0;
        if std::mem::take(&mut self.written) {
            send(self.sample);
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Digit {
    Low,
    High,
    Floating,
    Unknown,
}

impl Digit {
    /// Reads Verilog's four values, and the five more that VHDL simulators write.
    pub fn parse(byte: u8) -> Option<Self> {
        match byte.to_ascii_lowercase() {
            b'0' | b'l' => Some(Self::Low),
            b'1' | b'h' => Some(Self::High),
            b'z' => Some(Self::Floating),
            b'x' | b'u' | b'w' | b'-' => Some(Self::Unknown),
            _ => None,
        }
    }
}
