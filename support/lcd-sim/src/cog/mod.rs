#![doc = include_str!("README.md")]

mod assumed;
mod bus;
mod chip;
mod control;
mod glass;
mod inspect;
mod keypad;
mod listing;
mod memory;
mod quirk;
mod ram;
mod registers;
mod scroll;
mod setup;
mod text;
mod variant;
mod voltage;

use crate::{Drive, Interface, Levels, Log, Model, Picture, Tint, Wire, panel};
pub use glass::Supply;
pub use inspect::{Key, Pin};
pub use quirk::Quirk;
pub use setup::ConfigError;
pub use text::Rom;

/// An RA8816 and its glass, 144x64 by default. See the [module](self) for its rules.
pub type Ra8816 = Cog<8816>;

/// An RA8825 and its glass, 128x32 by default. See the [module](self) for its rules.
pub type Ra8825 = Cog<8825>;

/// A chip-on-glass module: an [`Ra8816`] or an [`Ra8825`].
#[derive(Clone, Debug)]
pub struct Cog<const PART: u16> {
    interface: Interface,
    bus: bus::Bus,
    chip: chip::Chip,
    glass: glass::Glass,
}

impl<const PART: u16> Model for Cog<PART> {
    fn interface(&self) -> Interface {
        self.interface
    }

    fn side_wires(&self) -> &'static [Wire] {
        &[Wire::Rst, Wire::Int]
    }

    fn change(&mut self, _now: u64, before: Levels, after: Levels) {
        if before.is_high(Wire::Rst) == after.is_high(Wire::Rst) {
            self.bus.change(&mut self.chip, before, after);
        } else {
            self.chip.reset_edge(before, after);
            self.bus.reset();
        }
    }

    fn advance(&mut self, now: u64) {
        self.chip.advance(now);
        self.bus.advance(now);
    }

    fn next_event(&self) -> Option<u64> {
        self.bus
            .next_event()
            .into_iter()
            .chain(self.chip.next_event())
            .min()
    }

    fn drive(&self) -> Drive {
        self.bus.drive().with(Wire::Int, !self.chip.interrupts())
    }

    fn sampled(&mut self, _now: u64, wire: Wire) {
        self.bus.sampled(&mut self.chip, wire);
    }

    fn picture(&self) -> Picture {
        self.glass.picture(&self.chip)
    }

    fn panel_png(&self) -> Vec<u8> {
        panel::dot_matrix(&self.picture(), &self.icons(), Tint::default())
    }

    fn brown_out(&mut self) {
        self.chip.brown_out();
        self.bus.reset();
    }

    fn skip_power_up(&mut self) {
        self.chip.skip_power_up();
    }

    fn log(&self) -> &Log {
        &self.chip.log
    }

    fn log_mut(&mut self) -> &mut Log {
        &mut self.chip.log
    }
}
