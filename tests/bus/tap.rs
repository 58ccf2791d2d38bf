//! A logic analyser in place of a chip, and a chip to read from.

pub use lcd_bus::{AsyncBus, AsyncReadBus, Bus, BusError, BusType, Protocol, ReadBus, Rs};
pub use lcd_sim::wiring::Wired;
pub use lcd_sim::{Bench, Interface, Levels, Model, Picture, Transfer, Wire};
use lcd_sim::{Drive, Log, cog::Ra8816};
pub use lcd_tests::{on_buses, transcript, watched};
pub use lcd_twin::twin;

/// Remembers every change of the wires, and drives none.
pub struct Tap {
    interface: Interface,
    log: Log,
    /// The time, and the levels before and after.
    pub changes: Vec<(u64, Levels, Levels)>,
}

impl Tap {
    pub fn bench(interface: Interface) -> Bench<Self> {
        watched(Self {
            interface,
            log: Log::default(),
            changes: Vec::new(),
        })
    }

    /// The time and the levels of each edge that takes `wire` to `high`.
    pub fn edges(&self, wire: Wire, high: bool) -> Vec<(u64, Levels)> {
        let edges = self
            .changes
            .iter()
            .filter(|it| it.1.is_high(wire) != high && it.2.is_high(wire) == high);
        edges.map(|it| (it.0, it.2)).collect()
    }

    /// For each time that CS was low, the level of `data` at every rise of the clock.
    pub fn frames(&self, clock: Wire, data: Wire) -> Vec<String> {
        let mut frames = Vec::new();
        for &(_, before, after) in &self.changes {
            if before.is_high(Wire::Cs) && after.is_low(Wire::Cs) {
                frames.push(String::new());
            } else if before.is_low(clock) && after.is_high(clock) && after.is_low(Wire::Cs) {
                frames
                    .last_mut()
                    .unwrap()
                    .push(if after.is_high(data) { '1' } else { '0' });
            }
        }
        frames
    }
}

impl Model for Tap {
    fn interface(&self) -> Interface {
        self.interface
    }
    fn side_wires(&self) -> &'static [Wire] {
        &[Wire::Rst, Wire::Busy, Wire::Int]
    }
    fn change(&mut self, now: u64, before: Levels, after: Levels) {
        self.changes.push((now, before, after));
    }
    fn advance(&mut self, _: u64) {}
    fn next_event(&self) -> Option<u64> {
        None
    }
    fn drive(&self) -> Drive {
        Drive::NONE
    }
    fn picture(&self) -> Picture {
        Picture::new(0, 0)
    }
    fn brown_out(&mut self) {}
    fn skip_power_up(&mut self) {}
    fn log(&self) -> &Log {
        &self.log
    }
    fn log_mut(&mut self) -> &mut Log {
        &mut self.log
    }
}

/// The register write that makes an RA8816's lines 128 pixels long.
pub const WIDE: [u8; 2] = [0x02, 0x73];

/// The RA8816's cursor registers.
pub const X: u8 = 0x05;
pub const Y: u8 = 0x06;

/// An RA8816 that is ready for traffic. It has every bus.
pub fn ra8816(interface: Interface) -> Ra8816 {
    let mut chip = Ra8816::new(interface).unwrap();
    chip.skip_power_up();
    chip
}

/// A bus that has been started with the slowest timing.
pub fn started<B: Wired>(bench: &Bench<impl Model>) -> B {
    let mut bus = B::wire(bench);
    bus.start(&Protocol::default()).unwrap();
    bus
}
