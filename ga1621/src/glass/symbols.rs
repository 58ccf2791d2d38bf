//! Icons and gauges.

use super::slot::Slot;
use crate::Segment;
use crate::memory::Memory;

/// A symbol on one segment, or on several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Icon {
    pub(super) name: &'static str,
    /// The one segment, if it has no `parts`.
    pub(super) slot: Slot,
    pub(super) parts: &'static [(u8, u8)],
    pub(crate) unit: Option<(usize, &'static str)>,
}

impl Icon {
    /// The icon at `(address, bit)`.
    pub const fn new(name: &'static str, segment: (u8, u8)) -> Self {
        Self {
            slot: Slot::new(segment),
            ..Self::parts(name, &[])
        }
    }

    /// The icon that lights all of these segments.
    ///
    /// Such icons may share a segment with each other, as `%` and `°C` can share a ring. Turn the
    /// old one off before you turn the new one on.
    pub const fn parts(name: &'static str, segments: &'static [(u8, u8)]) -> Self {
        Self {
            name,
            slot: Slot::ABSENT,
            parts: segments,
            unit: None,
        }
    }

    /// Makes the icon a unit of a row, counted from 0. Printing a number and then `text` on that
    /// row lights it, and turns the row's other units off.
    #[must_use]
    pub const fn with_unit(self, row: usize, text: &'static str) -> Self {
        Self {
            unit: Some((row, text)),
            ..self
        }
    }

    /// The name that [`Frame::set_icon`](crate::Frame::set_icon) takes.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn draw(&self, memory: &mut Memory, on: bool) {
        let slots = self
            .parts
            .iter()
            .map(|&part| Slot::new(part))
            .chain([self.slot]);
        slots
            .filter_map(Slot::segment)
            .for_each(|segment| memory.set(segment, on));
    }
}

/// Bars that light in order, as in a battery or signal symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gauge {
    pub(super) name: &'static str,
    pub(super) bars: &'static [(u8, u8)],
}

impl Gauge {
    /// The gauge with a bar at each `(address, bit)`, the first to light first.
    pub const fn new(name: &'static str, bars: &'static [(u8, u8)]) -> Self {
        Self { name, bars }
    }

    /// The name that [`Frame::set_gauge`](crate::Frame::set_gauge) takes.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// How many bars it has.
    pub const fn bars(&self) -> usize {
        self.bars.len()
    }

    pub(crate) fn segments(&self) -> impl Iterator<Item = Segment> + use<> {
        self.bars.iter().filter_map(|&bar| Slot::new(bar).segment())
    }
}
