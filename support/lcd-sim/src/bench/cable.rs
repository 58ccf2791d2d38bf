//! Faults in the wires between the host and the chip.

use crate::{Drive, Levels, Wire};

/// The wires that are open or swapped. A sound cable has none.
#[derive(Debug, Default)]
pub(super) struct Cable {
    open: u32,
    swaps: Vec<[Wire; 2]>,
    /// The level that the host last gave each wire, which the host's end of an open one keeps.
    charge: u32,
}

impl Cable {
    pub fn cut(&mut self, wire: Wire, levels: Levels) {
        self.charge = Levels(self.charge).overlaid(wire.mask(), levels.0).0;
        self.open |= wire.mask();
    }

    pub fn swap(&mut self, first: Wire, second: Wire) {
        self.swaps.push([first, second]);
    }

    /// Notes that the host has driven some wires, or has let a pull-up raise them.
    #[inline]
    pub fn charge(&mut self, drive: Drive) {
        self.charge = self.charge & !drive.mask | drive.high;
    }

    /// What the host's drive is at the chip's pins.
    #[inline]
    pub fn at_chip(&self, host: Drive) -> Drive {
        let host = host.without(self.open);
        Drive {
            mask: self.swaps.iter().fold(host.mask, exchange),
            high: self.swaps.iter().fold(host.high, exchange),
        }
    }

    /// What the levels at the chip's pins are at the host's.
    #[inline]
    pub fn at_host(&self, chip: Levels) -> Levels {
        Levels(self.swaps.iter().rfold(chip.0, exchange)).overlaid(self.open, self.charge)
    }
}

fn exchange(bits: u32, [first, second]: &[Wire; 2]) -> u32 {
    let both = first.mask() ^ second.mask();
    if (bits & both).count_ones() == 1 {
        bits ^ both
    } else {
        bits
    }
}
