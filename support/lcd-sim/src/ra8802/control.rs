//! What writing a register does, and what reading one gives.

use super::registers::Register::{self, *};
use super::registers::{fncr, intr, lccr, mamr, misc, tpcr, wccr, wlcr};
use super::{Chip, Power, Quirk, Ra8802, State};
use crate::ViolationKind::Reserved;

/// How long the old clock lasts with [`Quirk::SlowClockChange`].
const CLOCK_CHANGE_NS: u64 = 5_000_000;

impl Ra8802 {
    pub(super) fn write_register(&mut self, register: Register, value: u8) {
        let Some(value) = self.checked(register, value) else {
            return;
        };
        let old = self.state.registers.get(register);
        let rising = value & !old;
        let clock_setting = self.clock_setting();
        if !matches!(register, Cpxr | Cpyr) {
            self.state.registers.set(register, value);
        }
        match register {
            Wlcr => self.write_wlcr(value, rising),
            Misc => self.write_misc(value, clock_setting),
            Wccr => self.write_wccr(rising),
            Cpxr | Cpyr => self.write_cursor(register, value),
            Dwrr | Dwbr | Dwlr | Dwtr if self.is_showing_memory() => self.check_display_size(),
            Intr if value & 0x07 != 0 && !self.has(Quirk::BusyNeedsMask) => {
                self.assume(
                    "a flag is raised by its event and stays until read; no mask affects BUSY",
                );
            }
            Tpcr if rising & tpcr::ENABLE != 0 => self.detect_touch(),
            Mamr if self.is_grey() => self.assume("MAMR bits 6:4 = 000 is grey, as on the RA8806"),
            Mamr if value & mamr::MIX != 0 => {
                self.assume("MAMR bits 3:2 choose OR, XOR, NOR or AND, as on the RA8806");
            }
            Lccr => self.write_lccr(value, old),
            Fncr if value & fncr::FILL != 0 => self.fill(),
            _ => {}
        }
        self.note_disorder();
        if self.state.lead_byte.is_some() {
            self.assume(
                "the first byte of a character waits for its second across register writes",
            );
        }
    }

    /// The value to store, or `None` if the write has no meaning.
    fn checked(&mut self, register: Register, value: u8) -> Option<u8> {
        let unlisted = match register {
            Tpxr => Some("TPXR is read-only"),
            Fncr if value & fncr::LANGUAGE == fncr::LANGUAGE => {
                Some("FNCR bits 5:4 = 11 is no language")
            }
            Mamr if value & mamr::EXTENDED != 0 => {
                Some("MAMR must show page 1, page 2, both or grey")
            }
            _ => None,
        };
        if let Some(message) = unlisted {
            self.violation(Reserved, message);
            return None;
        }
        if register == Wlcr && self.has(Quirk::AutoResetFixedOff) {
            return Some(value & !wlcr::AUTO_RESET);
        }
        let (mask, fixed) = register.reserved();
        if register == Misc && self.config.chip == Chip::Ra8803 {
            return Some(value);
        }
        if value & mask != fixed {
            self.violation(Reserved, format_args!("{register:?} was given {value:#04x}, but its reserved bits {mask:#04x} hold {fixed:#04x}"));
        }
        Some(value & !mask | fixed)
    }

    fn write_wlcr(&mut self, value: u8, rising: u8) {
        if value & wlcr::SOFT_RESET != 0 {
            self.reset();
            return self.work(super::bus::ACCESS_CLOCKS);
        }
        if value & wlcr::AUTO_RESET != 0 {
            self.assume("WLCR bit 4 can be written, though the manual marks it read-only");
        }
        if value & wlcr::TEXT == 0 && self.state.lead_byte.take().is_some() {
            self.assume("leaving text mode drops half a character");
        }
        if self.power() == Power::Standby {
            self.assume("standby keeps the picture and shuts off memory");
        }
        if rising & wlcr::BLINK != 0 {
            self.start_blinking();
        }
        if rising & wlcr::DISPLAY_ON != 0 && self.state.memory_used {
            self.check_scan();
        }
    }

    fn write_wccr(&mut self, rising: u8) {
        if rising & wccr::CURSOR_ON != 0 {
            self.assume(
                "the cursor inverts the lowest rows of a 16-row cell, one more than CHLD says",
            );
        }
        if rising & wccr::CURSOR_BLINKS != 0 {
            self.start_blinking();
        }
    }

    fn start_blinking(&mut self) {
        self.assume("what blinks is shown for BTMR frames, then hidden for as many");
        self.state.blink_from = self.now;
    }

    fn write_misc(&mut self, value: u8, clock_setting: u8) {
        if self.has(Quirk::SlowClockChange) {
            self.state.old_clock = Some((clock_setting, self.now.saturating_add(CLOCK_CHANGE_NS)));
        } else if value & misc::CLOCK != clock_setting {
            self.assume("a new system clock needs no time to settle");
        }
        if self.config.chip == Chip::Ra8802 {
            if value & misc::CLOCK == 1 {
                self.assume("clock setting 01 is 1 MHz, as printed");
            }
            if value & misc::ACTIVE_WINDOW != 0 && !self.has(Quirk::WindowNeedsMiscBit) {
                self.assume("MISC bit 5 changes neither the picture nor where the cursor wraps");
            }
        }
    }

    fn write_lccr(&mut self, value: u8, old: u8) {
        let level = match self.config.chip {
            Chip::Ra8802 if value & lccr::NOT_RESET == 0 => 0,
            Chip::Ra8802 if value & lccr::LOCKED != 0 => old,
            _ => value,
        };
        self.state
            .registers
            .set(Lccr, value & !lccr::LEVEL | level & lccr::LEVEL);
    }

    fn write_cursor(&mut self, axis: Register, value: u8) {
        self.state.reading = false;
        self.state.has_left_half = false;
        if !self.has(Quirk::CursorNeedsBothRegisters) {
            return self.move_cursor(axis, value);
        }
        self.state.pending_cursor[usize::from(axis == Cpyr)] = Some(value);
        if let [Some(x), Some(y)] = self.state.pending_cursor {
            self.state.pending_cursor = [None; 2];
            self.move_cursor(Cpxr, x);
            self.move_cursor(Cpyr, y);
        }
    }

    /// Sets CPXR or CPYR, and raises its flag if it lands on INTX or INTY.
    pub(super) fn move_cursor(&mut self, axis: Register, to: u8) {
        let (target, flag) = if axis == Cpxr {
            (Intx, intr::COLUMN)
        } else {
            (Inty, intr::ROW)
        };
        self.state.registers.set(axis, to);
        if to == self.state.registers.get(target) {
            self.state.flags |= flag;
        }
    }

    fn sensed(&self) -> Option<u8> {
        self.finger
            .filter(|_| self.state.registers.has(Tpcr, tpcr::ENABLE) && self.power() != Power::Off)
    }

    pub(super) fn detect_touch(&mut self) {
        if self.sensed().is_some() {
            self.state.flags |= intr::TOUCH;
        }
    }

    /// INTR, with its flags above its masks.
    pub(super) fn interrupts(&self) -> u8 {
        let busy = if self.is_busy() { intr::BUSY } else { 0 };
        busy | self.state.flags | self.state.registers.get(Intr) & 0x0F
    }

    /// What the host would read from the register at `address`, without clearing any flag.
    /// Returns `None` if the chip's map has no such register.
    pub fn register(&self, address: u8) -> Option<u8> {
        let State {
            registers,
            filling_until,
            ..
        } = &self.state;
        Some(match Register::at(address, self.config.chip)? {
            Opaque => registers.opaque[usize::from(address)],
            Intr => self.interrupts(),
            Tpcr if self.sensed().is_some() => registers.get(Tpcr) & !tpcr::UNTOUCHED,
            Tpcr => registers.get(Tpcr) | tpcr::UNTOUCHED,
            Tpxr => self
                .sensed()
                .filter(|_| registers.has(Tpcr, tpcr::OUTPUT))
                .unwrap_or(0),
            Fncr if self.now >= *filling_until => registers.get(Fncr) & !fncr::FILL,
            register => registers.get(register),
        })
    }
}
