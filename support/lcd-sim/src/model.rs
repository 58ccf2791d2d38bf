//! What every chip model has in common.

use crate::{Interface, Levels, Log, Picture, Tint, Wire, panel};

/// A controller chip and its glass, seen from the pins.
///
/// Times are nanoseconds since power-on and never go back. Before any
/// [`change`](Self::change), the caller has [advanced](Self::advance) the model to that time.
/// A model starts with its wires at [`Levels::UNCONNECTED`].
pub trait Model: std::any::Any {
    /// The bus that the chip is strapped for.
    fn interface(&self) -> Interface;

    /// Which of `rst`, `busy` and `int` the chip has.
    fn side_wires(&self) -> &'static [Wire];

    /// Every wire of the chip: the bus's, then the side wires.
    fn wires(&self) -> Vec<Wire> {
        [self.interface().wires(), self.side_wires()].concat()
    }

    /// The wires went from `before` to `after`.
    ///
    /// One wire changes at a time, except that `d0..d7` may change together. Changes that the
    /// chip's own outputs cause are reported too, as they are in a capture.
    fn change(&mut self, now: u64, before: Levels, after: Levels);

    /// Lets time pass until `now`.
    fn advance(&mut self, now: u64);

    /// The next time at which [`drive`](Self::drive) may change with no help from the host.
    ///
    /// It must be later than the last time passed to [`advance`](Self::advance).
    fn next_event(&self) -> Option<u64>;

    /// What the chip drives now.
    fn drive(&self) -> Drive;

    /// The host read `wire` (`d0` stands for a whole port), so the model can object that its data
    /// was not valid yet. A capture does not show this.
    fn sampled(&mut self, _now: u64, _wire: Wire) {}

    /// The pixels as the glass shows them now, without any icon row.
    fn picture(&self) -> Picture;

    /// The panel as it looks now, as a PNG file.
    fn panel_png(&self) -> Vec<u8> {
        panel::dot_matrix(&self.picture(), &[], Tint::default())
    }

    /// Resets the chip behind the driver's back, as a dip in the supply does. RAM holds garbage
    /// again. The chip accepts traffic at once.
    fn brown_out(&mut self);

    /// Declares that the chip was powered and reset long ago, as at the start of a capture.
    fn skip_power_up(&mut self);

    /// What the model has seen.
    fn log(&self) -> &Log;

    /// The log, to clear it or to change what it records.
    fn log_mut(&mut self) -> &mut Log;
}

/// The wires that one side drives, and their levels. An open-drain output drives low or not at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Drive {
    pub(crate) mask: u32,
    /// Never has a bit outside `mask`.
    pub(crate) high: u32,
}

impl Drive {
    /// No wire is driven.
    pub const NONE: Self = Self { mask: 0, high: 0 };

    /// The same, with `wire` driven high or low.
    #[must_use]
    pub const fn with(self, wire: Wire, high: bool) -> Self {
        self.with_bits(wire.mask(), if high { u32::MAX } else { 0 })
    }

    pub(crate) const fn with_bits(self, mask: u32, bits: u32) -> Self {
        Self {
            mask: self.mask | mask,
            high: self.high & !mask | bits & mask,
        }
    }

    pub(crate) const fn without(self, mask: u32) -> Self {
        Self {
            mask: self.mask & !mask,
            high: self.high & !mask,
        }
    }
}

/// What RAM holds at power-up: repeatable, and different after each brown-out.
#[derive(Clone, Debug)]
pub(crate) struct Garbage(fastrand::Rng);

impl Garbage {
    pub(crate) fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub(crate) fn fill(&mut self, ram: &mut [u8]) {
        self.0.fill(ram);
    }
}
