//! Pairs bytes into register accesses, and keeps the instruction times.

use super::registers::{Register, wlcr};
use super::{Chip, Power, Quirk, Ra8802};
use crate::ViolationKind::{Asleep, Busy, Protocol, Reserved};
use crate::{Levels, Transfer, log::Stream, parallel::Access};

/// Clocks for a register access or a byte of memory.
pub(super) const ACCESS_CLOCKS: u64 = 3;
const AUTO_RESET_NS: u64 = 2_000_000;

const SCALED_TEXT: &str = "an access came before a scaled character was finished, if that takes the \
                           unscaled time multiplied by both scales, which is a guess";

/// The first half of a register access.
#[derive(Clone, Copy, Debug)]
pub(super) struct Addressed {
    address: u8,
    /// How long the chip still had to work when the address came.
    early_by: u64,
}

impl Ra8802 {
    /// Drops a half-finished transfer that has waited too long.
    pub(super) fn auto_reset(&mut self) {
        let enabled = self.state.registers.has(Register::Wlcr, wlcr::AUTO_RESET);
        if enabled
            && self.now - self.decoder.strobe_started() > self.config.speed.stretch(AUTO_RESET_NS)
        {
            self.decoder.reset();
            self.state.addressed = None;
            self.state.lead_byte = None;
        }
    }

    pub(super) fn access(&mut self, access: Access) {
        if !self.reset_pin.admits(self.now, &mut self.log) {
            return self.decoder.reset();
        }
        self.assume_the_basics();
        match (access, self.state.addressed.take()) {
            (Access::Write { rs: false, value }, addressed) => {
                self.log.transfer(Transfer::Command(value));
                match addressed {
                    Some(addressed) => self.finish_write(addressed, value),
                    None => {
                        self.state.addressed = Some(Addressed {
                            address: value,
                            early_by: self.busy_for(),
                        })
                    }
                }
            }
            (Access::Read { rs: false }, Some(addressed)) => {
                let value = self.finish_read(addressed);
                if let Some(value) = value {
                    self.list_register_read(addressed.address, value);
                }
                self.respond(value, Transfer::Status);
            }
            (Access::Read { rs: false }, None) => {
                self.violation(Protocol, "a register was read without its address");
                if self.has(Quirk::BareReadIsAddress) {
                    self.state.addressed = Some(Addressed {
                        address: Levels::IDLE.data(),
                        early_by: 0,
                    });
                }
            }
            (_, Some(Addressed { address, .. })) => {
                self.violation(
                    Protocol,
                    format_args!("memory access between address {address:#04x} and its value"),
                );
            }
            (Access::Write { value, .. }, None) => {
                self.log.transfer(Transfer::Data(value));
                self.log.note_memory_write();
                self.list_memory(Stream::Written, self.cursor(), value);
                if self.is_ready(self.busy_for()) {
                    self.write_memory(value);
                }
            }
            (Access::Read { .. }, None) => {
                if self.is_ready(self.busy_for()) {
                    let (cursor, value) = (self.cursor(), self.read_memory());
                    if let Some(value) = value {
                        self.list_memory(Stream::Read, cursor, value);
                    }
                    self.respond(value, Transfer::Read);
                    self.work(ACCESS_CLOCKS);
                }
            }
        }
    }

    fn assume_the_basics(&mut self) {
        self.assume("the bus has no timing limits besides the instruction times");
        if !self.has(Quirk::SlowReset) {
            self.assume("reset needs no minimum pulse, and no wait after it or after power-on");
        }
        if self.config.interface.data_width() == 4 {
            self.assume("a 4-bit bus moves the high nibble first");
        }
        if self.config.chip == Chip::Ra8803 {
            self.assume(
                "where no firmware shows otherwise, the RA8803 resets and works as the RA8802 does",
            );
        }
    }

    fn respond(&mut self, value: Option<u8>, transfer: fn(u8) -> Transfer) {
        if let Some(value) = value {
            self.log.transfer(transfer(value));
            self.decoder.respond(value);
        }
    }

    fn register_at(&mut self, address: u8) -> Option<Register> {
        let register = Register::at(address, self.config.chip);
        match register {
            None => self.violation(
                Reserved,
                format_args!("the {:?} map has no register {address:#04x}", {
                    self.config.chip
                }),
            ),
            Some(Register::Opaque) => {
                self.assume("the RA8803's undescribed registers only store their values")
            }
            Some(_) => {}
        }
        register
    }

    fn finish_write(&mut self, Addressed { address, early_by }: Addressed, value: u8) {
        self.list_register_write(address, value);
        let Some(register) = self.register_at(address) else {
            return;
        };
        if register.is_set_up() {
            self.log.note_set_up();
        }
        if self.power() == Power::Off {
            if register != Register::Wlcr {
                return self.violation(Asleep, "only WLCR can be written while the chip is off");
            }
            self.assume("writing WLCR wakes a chip that is off");
        }
        if self.is_ready(early_by) {
            self.work(ACCESS_CLOCKS);
            match register {
                Register::Opaque => self.state.registers.opaque[usize::from(address)] = value,
                _ => self.write_register(register, value),
            }
        }
    }

    fn finish_read(&mut self, Addressed { address, early_by }: Addressed) -> Option<u8> {
        let Some(register) = self.register_at(address) else {
            return Some(0);
        };
        if self.power() == Power::Off {
            self.violation(Asleep, "a register was read while the chip is off");
            return None;
        }
        if early_by > 0 && matches!(register, Register::Intr | Register::Fncr) {
            self.assume("INTR and FNCR can be polled while the chip is busy");
        } else if !self.is_ready(early_by) {
            return None;
        }
        let value = self.register(address);
        if register == Register::Intr {
            self.state.flags = 0;
        } else if register == Register::Tpxr {
            self.assume("the touch sample is ready at once, whatever the switches");
        }
        if !self.is_busy() {
            self.work(ACCESS_CLOCKS);
        }
        value
    }

    fn is_ready(&mut self, early_by: u64) -> bool {
        let guessed = if self.log.is_tolerant() {
            self.state.guessed
        } else {
            0
        };
        let ready = self.log.forgives(
            "the wait while the chip is busy",
            early_by.saturating_sub(guessed),
        );
        if ready && guessed > 0 && early_by > 0 {
            self.log.remark(SCALED_TEXT);
        } else if !ready {
            let megahertz = f64::from(self.clock_hz()) / 1e6;
            self.violation(
                Busy,
                format_args!(
                    "an access came {early_by} ns before the chip, at {megahertz} MHz, was ready"
                ),
            );
        }
        ready
    }

    pub(super) fn busy_for(&self) -> u64 {
        self.state.busy_until.saturating_sub(self.now)
    }

    /// Keeps the chip busy for `clocks` from now.
    pub(super) fn work(&mut self, clocks: u64) {
        let ns = (clocks * 1_000_000_000).div_ceil(self.clock_hz().into());
        self.state.busy_until = self.now.saturating_add(ns);
        self.state.guessed = 0;
    }

    /// Keeps the chip busy for `clocks`, which are certain, times `scale`, which is a guess.
    pub(super) fn work_scaled(&mut self, clocks: u64, scale: u64) {
        self.work(clocks);
        let certain = self.state.busy_until;
        self.work(clocks * scale);
        self.state.guessed = self.state.busy_until - certain;
    }
}
