//! The RA8816 as an I2C slave.

use super::{Target, edge};
use crate::ViolationKind::Protocol;
use crate::cog::{Quirk, assumed, chip::Chip};
use crate::{Drive, Levels, Transfer, Wire};

/// The top bit of the address is always 0.
pub(in crate::cog) const HIGHEST_ADDRESS: u8 = 0x3F;

const PERIOD_NS: u64 = 2_000;
const CLOCK_PHASE_NS: u64 = 200;
const BUS_FREE_NS: u64 = 1_000;
const DATA_SETUP_NS: u64 = 100;
/// What the chip asks of the host, and what it gives.
const DATA_HOLD_NS: u64 = 100;

/// What the current byte is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Nothing for this chip.
    Idle,
    Address,
    /// RS and the register number.
    Control,
    Write {
        target: Target,
        first: bool,
    },
    Read(Target),
}

#[derive(Clone, Debug)]
pub(in crate::cog) struct I2c {
    address: u8,
    phase: Phase,
    /// The phase after this byte's acknowledge.
    next: Phase,
    /// What the last control byte chose. It outlasts a stop.
    target: Option<Target>,
    /// The rises of `scl` in this byte; the ninth is the acknowledge.
    rises: u8,
    byte: u8,
    pulling: bool,
    scheduled: Option<(u64, bool)>,
    scl_changed: Option<u64>,
    scl_rose: Option<u64>,
    sda_changed: Option<u64>,
    /// When the clock fell after a bit from the host.
    bit_ended: Option<u64>,
    stopped: Option<u64>,
}

impl I2c {
    pub fn new(address: u8) -> Self {
        Self {
            address,
            phase: Phase::Idle,
            next: Phase::Idle,
            target: None,
            rises: 0,
            byte: 0,
            pulling: false,
            scheduled: None,
            scl_changed: None,
            scl_rose: None,
            sda_changed: None,
            bit_ended: None,
            stopped: None,
        }
    }

    pub fn reset(&mut self) {
        *self = Self::new(self.address);
    }

    pub fn advance(&mut self, now: u64) {
        if let Some((_, pulling)) = self.scheduled.take_if(|(due, _)| *due <= now) {
            self.pulling = pulling;
        }
    }

    pub fn next_event(&self) -> Option<u64> {
        self.scheduled.map(|(due, _)| due)
    }

    pub fn drive(&self) -> Drive {
        if self.pulling {
            Drive::NONE.with(Wire::Sda, false)
        } else {
            Drive::NONE
        }
    }

    pub fn change(&mut self, chip: &mut Chip, before: Levels, after: Levels) {
        if let Some(rising) = edge(Wire::Scl, before, after) {
            match (self.phase, rising) {
                (Phase::Idle, _) => {}
                (_, true) => self.rise(chip, after.is_high(Wire::Sda)),
                (_, false) => self.fall(chip),
            }
            self.scl_changed = Some(chip.now);
        } else if let Some(rising) = edge(Wire::Sda, before, after) {
            if after.is_high(Wire::Scl) {
                self.condition(chip, rising);
            } else {
                chip.require("sda hold", self.bit_ended.take(), DATA_HOLD_NS);
                self.sda_changed = Some(chip.now);
            }
        }
    }

    /// A start or a stop.
    fn condition(&mut self, chip: &mut Chip, stop: bool) {
        // A stop or a repeated start has one rise of its own.
        if !matches!(self.phase, Phase::Idle | Phase::Address) && (2..=8).contains(&self.rises) {
            chip.violation(Protocol, "start or stop inside a byte, which is discarded");
        }
        if stop {
            (self.phase, self.stopped) = (Phase::Idle, Some(chip.now));
        } else {
            chip.require("the bus free time", self.stopped.take(), BUS_FREE_NS);
            self.phase = Phase::Address;
        }
        (self.rises, self.scl_rose, self.bit_ended) = (0, None, None);
        (self.pulling, self.scheduled) = (false, None);
    }

    /// Whether the bit of the latest rise comes from the host.
    fn host_sends(&self) -> bool {
        matches!(self.phase, Phase::Read(_)) == (self.rises == 9)
    }

    fn rise(&mut self, chip: &mut Chip, sda: bool) {
        chip.require("scl low", self.scl_changed, CLOCK_PHASE_NS);
        chip.require("the scl period", self.scl_rose.replace(chip.now), PERIOD_NS);
        self.rises += 1;
        if !self.host_sends() {
            return;
        }
        chip.require("sda setup", self.sda_changed, DATA_SETUP_NS);
        if self.rises < 9 {
            self.byte = self.byte << 1 | u8::from(sda);
        } else {
            self.next = if sda { Phase::Idle } else { self.phase };
        }
    }

    fn fall(&mut self, chip: &mut Chip) {
        if self.rises == 0 {
            self.bit_ended = Some(chip.now);
            return;
        }
        chip.require("scl high", self.scl_changed, CLOCK_PHASE_NS);
        chip.log.clock();
        // Where the bus changes hands, a capture cannot tell whose edge comes next.
        self.bit_ended = (self.host_sends() && self.rises < 8).then_some(chip.now);
        if self.rises == 9 {
            (self.phase, self.rises) = (self.next, 0);
            if let Phase::Read(target) = self.phase {
                self.byte = target.read(chip);
            }
        }
        let pull = match self.phase {
            Phase::Read(_) => self.rises < 8 && self.byte << self.rises & 0x80 == 0,
            _ if self.rises == 8 => {
                self.next = self.receive(chip);
                self.next != Phase::Idle
            }
            _ => false,
        };
        self.scheduled = (pull != self.pulling).then_some((chip.now + DATA_HOLD_NS, pull));
    }

    /// Takes a byte from the host and returns what follows it. `Idle` withholds the acknowledge.
    fn receive(&mut self, chip: &mut Chip) -> Phase {
        let byte = self.byte;
        if self.phase == Phase::Address && byte >> 1 != self.address {
            let address = byte >> 1;
            chip.log.stray_transfer(address, self.address);
            chip.log.list_aside(chip.now, || {
                format!("I2C transfer to {address:02X}h, which is not this chip")
            });
            return Phase::Idle;
        }
        if !chip.admits() {
            return Phase::Idle;
        }
        match self.phase {
            Phase::Address if byte & 1 == 0 => Phase::Control,
            Phase::Address => self.target.map(Phase::Read).unwrap_or_else(|| {
                chip.violation(
                    Protocol,
                    "I2C read before any register or memory was chosen",
                );
                Phase::Idle
            }),
            Phase::Write { target, first } => {
                if !first && target != Target::Memory {
                    chip.assume(assumed::I2C_REGISTER_BURST);
                }
                target.write(chip, byte);
                if target != Target::Memory && chip.has(Quirk::NacksRegisterValue) {
                    return Phase::Idle;
                }
                Phase::Write {
                    target,
                    first: false,
                }
            }
            _ => {
                let target = if byte & 0x80 == 0 {
                    chip.log.transfer(Transfer::Command(byte));
                    Target::Register(byte)
                } else {
                    Target::Memory
                };
                self.target = Some(target);
                Phase::Write {
                    target,
                    first: true,
                }
            }
        }
    }
}
