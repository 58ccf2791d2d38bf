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
    units: Units,
}

/// The rows and the texts for which an icon stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Units {
    One((usize, &'static str)),
    List(&'static [(usize, &'static str)]),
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
            units: Units::List(&[]),
        }
    }

    /// Makes the icon a unit of a row, counted from 0. Printing a number and then `text` on that
    /// row lights it, and any other unit there puts it out.
    ///
    /// A unit may be several icons. If `k`, `W` and `h` are units of a row, `kWh` lights all three.
    /// Icons that have the same text light together.
    #[must_use]
    pub const fn with_unit(self, row: usize, text: &'static str) -> Self {
        Self {
            units: Units::One((row, text)),
            ..self
        }
    }

    /// Like [`with_unit`](Self::with_unit), for an icon that has several spellings or serves
    /// several rows.
    ///
    /// ```
    /// use ga1621::Icon;
    ///
    /// const OHMS: Icon = Icon::new("ohms", (8, 0)).with_units(&[(0, "Ω"), (0, "ohm")]);
    /// // One segment lights a V beside the upper row and an A beside the lower.
    /// const BOTH: Icon = Icon::new("V/A", (8, 1)).with_units(&[(0, "V"), (1, "A")]);
    /// ```
    ///
    /// Printing leaves such an icon off if it would stand beside a reading in another row that has
    /// another unit.
    #[must_use]
    pub const fn with_units(self, units: &'static [(usize, &'static str)]) -> Self {
        Self {
            units: Units::List(units),
            ..self
        }
    }

    pub(crate) const fn units(&self) -> &[(usize, &'static str)] {
        match &self.units {
            Units::One(unit) => core::slice::from_ref(unit),
            Units::List(units) => units,
        }
    }

    /// Whether it is a unit of this row.
    pub(crate) fn serves(&self, row: usize) -> bool {
        self.units().iter().any(|unit| unit.0 == row)
    }

    /// The name that [`Frame::set_icon`](crate::Frame::set_icon) takes.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn draw(&self, memory: &mut Memory, on: bool) {
        if let Some(segment) = self.slot.segment() {
            memory.set(segment, on);
        }
        for &part in self.parts {
            if let Some(segment) = Slot::new(part).segment() {
                memory.set(segment, on);
            }
        }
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
