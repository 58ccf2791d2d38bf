//! The two register maps, with reset values and reserved bits.

use super::Chip;
use crate::model::Garbage;

/// A register, whichever address it has in the map in use.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Register {
    Wlcr, Misc, Wccr, Chld, Awrr, Awbr, Awlr, Awtr, Dwrr, Dwbr, Dwlr, Dwtr, Cpxr, Cpyr,
    Btmr, Sccr, Intr, Intx, Inty, Tpcr, Tpxr, Lccr, Pntr, Fncr, Fvht, Mamr,
    /// An RA8803 register that firmware writes but whose bits nobody describes.
    Opaque,
}

/// WLCR bits.
pub(super) mod wlcr {
    pub const SOFT_RESET: u8 = 0x20;
    pub const AUTO_RESET: u8 = 0x10;
    pub const TEXT: u8 = 0x08;
    pub const DISPLAY_ON: u8 = 0x04;
    pub const BLINK: u8 = 0x02;
    pub const NOT_INVERTED: u8 = 0x01;
}

/// MISC bits.
pub(super) mod misc {
    pub const ACTIVE_WINDOW: u8 = 0x20;
    pub const ACTIVE_HIGH: u8 = 0x10;
    pub const CLOCK: u8 = 0x03;
}

/// WCCR bits.
pub(super) mod wccr {
    pub const ADVANCE_ON_READ: u8 = 0x80;
    pub const ALIGN: u8 = 0x40;
    pub const NOT_INVERTED: u8 = 0x20;
    pub const BOLD: u8 = 0x10;
    pub const ADVANCE_ON_WRITE: u8 = 0x08;
    pub const CURSOR_ON: u8 = 0x04;
    pub const CURSOR_BLINKS: u8 = 0x02;
    pub const CURSOR_FOLLOWS_WIDTH: u8 = 0x01;
}

/// INTR flags. Each one's mask is four bits lower.
pub(super) mod intr {
    pub const BUSY: u8 = 0x80;
    pub const TOUCH: u8 = 0x40;
    pub const COLUMN: u8 = 0x20;
    pub const ROW: u8 = 0x10;
    pub const BUSY_MASK: u8 = BUSY >> 4;
}

/// TPCR bits.
pub(super) mod tpcr {
    pub const ENABLE: u8 = 0x80;
    pub const OUTPUT: u8 = 0x40;
    pub const UNTOUCHED: u8 = 0x10;
}

/// LCCR bits.
pub(super) mod lccr {
    pub const DISABLED: u8 = 0x80;
    pub const LOCKED: u8 = 0x40;
    pub const NOT_RESET: u8 = 0x20;
    pub const LEVEL: u8 = 0x1F;
}

/// MAMR bits.
pub(super) mod mamr {
    pub const ALONG_ROWS: u8 = 0x80;
    pub const EXTENDED: u8 = 0x40;
    pub const SHOWN: u8 = 0x30;
    pub const MIX: u8 = 0x0C;
    pub const ACCESSED: u8 = 0x03;
}

/// FNCR bits.
pub(super) mod fncr {
    pub const TRANSLATE: u8 = 0x80;
    pub const EXTERNAL_ROM: u8 = 0x40;
    pub const LANGUAGE: u8 = 0x30;
    pub const FILL: u8 = 0x08;
    pub const SINGLE_BYTE: u8 = 0x04;
    pub const BLOCK: u8 = 0x03;
}

use Register::*;

type Entry = (Register, Option<u8>, Option<u8>, Option<u8>);

/// Each register's RA8802 address, RA8803 address and RA8802 reset value.
#[rustfmt::skip]
const MAP: [Entry; Opaque as usize] = [
    (Wlcr, Some(0x00), Some(0x00), Some(0xC9)),
    (Misc, Some(0x08), Some(0x01), Some(0x40)),
    (Wccr, Some(0x10), Some(0x10), Some(0xF0)),
    (Chld, Some(0x18), Some(0x11), Some(0x22)),
    (Awrr, Some(0x20), Some(0x20), None),
    (Awbr, Some(0x30), Some(0x30), None),
    (Awlr, Some(0x40), Some(0x40), None),
    (Awtr, Some(0x50), Some(0x50), None),
    (Dwrr, Some(0x28), Some(0x21), None),
    (Dwbr, Some(0x38), Some(0x31), None),
    (Dwlr, Some(0x48), Some(0x41), Some(0x00)),
    (Dwtr, Some(0x58), Some(0x51), Some(0x00)),
    (Cpxr, Some(0x60), Some(0x60), Some(0x00)),
    (Cpyr, Some(0x70), Some(0x70), Some(0x00)),
    (Btmr, Some(0x80), Some(0x80), Some(0x23)),
    (Sccr, Some(0x90), Some(0x90), None),
    (Intr, Some(0xA0), None,       Some(0x00)),
    (Intx, Some(0xB0), None,       Some(0x27)),
    (Inty, Some(0xB8), None,       Some(0xEF)),
    (Tpcr, Some(0xC0), None,       Some(0xD0)),
    (Tpxr, Some(0xC8), None,       Some(0x00)),
    (Lccr, Some(0xD0), Some(0xD0), Some(0xE0)),
    (Pntr, Some(0xE0), Some(0xE0), Some(0x00)),
    (Fncr, Some(0xF0), Some(0xF0), Some(0x80)),
    (Fvht, Some(0xF1), Some(0xF1), Some(0x0F)),
    (Mamr, None,       Some(0x12), Some(0x91)),
];

const OPAQUE: [u8; 13] = [
    0x02, 0x03, 0x61, 0x71, 0x72, 0x81, 0xA0, 0xA1, 0xC0, 0xC1, 0xC8, 0xC9, 0xCA,
];

impl Register {
    pub fn at(address: u8, chip: Chip) -> Option<Self> {
        let known = MAP.iter().find(|&&(_, ra8802, ra8803, _)| match chip {
            Chip::Ra8802 => ra8802 == Some(address),
            Chip::Ra8803 => ra8803 == Some(address),
        });
        let opaque = chip == Chip::Ra8803 && OPAQUE.contains(&address);
        known.map(|entry| entry.0).or(opaque.then_some(Opaque))
    }

    /// Whether a start-up writes the register, and a running device has no need to.
    pub fn is_set_up(self) -> bool {
        matches!(self, Dwrr | Dwbr | Dwlr | Dwtr | Sccr)
    }

    /// The bits that the RA8802's manual reserves, and what they hold.
    pub fn reserved(self) -> (u8, u8) {
        match self {
            Misc => (0x8C, 0),
            Awrr | Awlr | Dwrr | Cpxr | Intx => (0xC0, 0),
            Tpcr => (0x20, 0),
            Fvht => (0x0F, 0x0F),
            _ => (0, 0),
        }
    }
}

/// The contents of the registers.
#[derive(Clone, Debug)]
pub(super) struct Registers {
    values: [u8; MAP.len()],
    defined: [bool; MAP.len()],
    /// The RA8803's undescribed registers, by address.
    pub opaque: [u8; 256],
}

impl Registers {
    pub fn after_reset(chip: Chip, garbage: &mut Garbage) -> Self {
        let mut registers = Self {
            values: [0; MAP.len()],
            defined: [false; MAP.len()],
            opaque: [0; 256],
        };
        garbage.fill(&mut registers.values);
        garbage.fill(&mut registers.opaque);
        for (register, _, _, reset) in MAP {
            match reset {
                Some(value) => registers.set(register, value),
                None => registers.values[register as usize] &= !register.reserved().0,
            }
        }
        if chip == Chip::Ra8803 {
            // Firmware that leaves MISC alone waits while BUSY is high.
            registers.set(Misc, registers.get(Misc) | misc::ACTIVE_HIGH);
        }
        registers
    }

    pub fn get(&self, register: Register) -> u8 {
        self.values[register as usize]
    }

    /// The value, unless it is still the garbage that reset left.
    pub fn defined(&self, register: Register) -> Option<u8> {
        self.defined[register as usize].then(|| self.get(register))
    }

    /// Whether any of `bits` is set.
    pub fn has(&self, register: Register, bits: u8) -> bool {
        self.get(register) & bits != 0
    }

    pub fn set(&mut self, register: Register, value: u8) {
        self.values[register as usize] = value;
        self.defined[register as usize] = true;
    }
}
