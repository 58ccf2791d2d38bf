//! The scanner of the 4x5 key matrix. All times are on the oscillator's clock.

use super::registers::{K_AUTO, KEYR, KSB, KSTB_SEL, Registers};
use super::variant::{MS, US};

pub(super) const STROBES: u8 = 4;
pub(super) const INPUTS: u8 = 5;

const LONG_PRESS_NS: u64 = 1_000 * MS;
const LONG_PRESS_OFFSET: u8 = 0x20;
pub(super) const RELEASE_CODE: u8 = 0x42;

#[derive(Clone, Debug, Default)]
pub(super) struct Keypad {
    /// Bit `5 * strobe + input` is set while that key is down.
    down: u32,
    /// KF, which keeps its value while KEYR's low bits select a strobe.
    rate: u8,
    /// The key that the automatic scan last reported as down.
    held: Option<u8>,
    settles_at: Option<u64>,
    long_at: Option<u64>,
    code: u8,
}

impl Keypad {
    /// Forgets everything except which keys are down.
    pub fn reset(&mut self) {
        *self = Self {
            down: self.down,
            ..Self::default()
        };
    }

    pub fn several_down(&self) -> bool {
        self.down.count_ones() > 1
    }

    /// Moves a key and tells whether that changed anything.
    pub fn set(&mut self, key: u8, down: bool, registers: &Registers, clock: u64) -> bool {
        let changed = (self.down >> key & 1 != 0) != down;
        if changed {
            self.down ^= 1 << key;
            self.debounce(registers, clock);
        }
        changed
    }

    /// Follows a write to KEYR.
    pub fn configure(&mut self, registers: &Registers, clock: u64) {
        if registers.has(K_AUTO) || !registers.has(KSTB_SEL) {
            self.rate = registers[KEYR] & 3;
        }
        if !is_automatic(registers) {
            (self.held, self.settles_at, self.long_at) = (None, None, None);
        } else if self.settles_at.is_none() && self.down != 0 {
            self.debounce(registers, clock);
        }
    }

    fn debounce(&mut self, registers: &Registers, clock: u64) {
        if is_automatic(registers) {
            let scans = 8 << (registers[KEYR] >> 5 & 3);
            self.settles_at = Some(clock + scans * u64::from(STROBES) * self.strobe_ns());
        }
    }

    fn strobe_ns(&self) -> u64 {
        (256 * US) << self.rate
    }

    pub fn next_event(&self) -> Option<u64> {
        self.settles_at.into_iter().chain(self.long_at).min()
    }

    /// Runs the automatic scan up to `clock` and returns the last code that it reported.
    pub fn run(&mut self, clock: u64) -> Option<u8> {
        let mut reported = None;
        while let Some(at) = self.next_event().filter(|&at| at <= clock) {
            let code = if self.settles_at == Some(at) {
                self.accept(at)
            } else {
                self.time_out()
            };
            reported = code.or(reported);
        }
        self.code = reported.unwrap_or(self.code);
        reported
    }

    fn accept(&mut self, at: u64) -> Option<u8> {
        self.settles_at = None;
        if self.held_key().is_some() || (self.held.is_none() && self.down == 0) {
            return None;
        }
        self.held = (self.down != 0).then(|| self.down.trailing_zeros() as u8);
        self.long_at = self.held.map(|_| at + LONG_PRESS_NS);
        Some(self.held.map_or(RELEASE_CODE, bcd))
    }

    fn time_out(&mut self) -> Option<u8> {
        self.long_at = None;
        self.held_key().map(|key| bcd(key) + LONG_PRESS_OFFSET)
    }

    fn held_key(&self) -> Option<u8> {
        self.held.filter(|key| self.down >> key & 1 != 0)
    }

    /// Bits 6 to 0 of KSDR.
    pub fn data(&self, registers: &Registers, clock: u64) -> u8 {
        if registers.has(K_AUTO) {
            return self.code;
        }
        let strobe = if registers.has(KSTB_SEL) {
            registers[KEYR] & 3
        } else {
            (clock / self.strobe_ns() % u64::from(STROBES)) as u8
        };
        let closed = if registers.has(KSB) {
            (self.down >> (INPUTS * strobe)) as u8
        } else {
            0
        };
        strobe << 5 | !closed & 0x1F
    }
}

fn is_automatic(registers: &Registers) -> bool {
    registers.has(KSB) && registers.has(K_AUTO)
}

fn bcd(key: u8) -> u8 {
    ((key / 10) << 4) | (key % 10)
}
