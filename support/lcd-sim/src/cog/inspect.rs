//! What a test can see of the chip, and the keys and pins that it can move.

use super::keypad::{INPUTS, STROBES};
use super::ram::Address;
use super::registers::{CSTR, DRCR_B, IODR, SLP};
use super::{Cog, Ra8816};

/// One key of the 4x5 matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(u8);

impl Key {
    /// The key between KST`strobe` (0 to 3) and KIN`input` (0 to 4), if there is one.
    /// The chip numbers it `5 * strobe + input`.
    pub const fn new(strobe: u8, input: u8) -> Option<Self> {
        if strobe < STROBES && input < INPUTS {
            Some(Self(INPUTS * strobe + input))
        } else {
            None
        }
    }
}

/// One of the eight GPIO pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pin(u8);

impl Pin {
    /// IO`number` (0 to 7), if there is one.
    pub const fn new(number: u8) -> Option<Self> {
        if number < 8 { Some(Self(number)) } else { None }
    }
}

impl<const PART: u16> Cog<PART> {
    /// Holds a key down.
    pub fn press(&mut self, key: Key) {
        self.chip.set_key(key.0, true);
    }

    /// Lets a key go.
    pub fn release(&mut self, key: Key) {
        self.chip.set_key(key.0, false);
    }

    /// Sets the level that the outside world puts on a pin, which shows while the pin is an input.
    /// Every pin starts high.
    pub fn set_input(&mut self, pin: Pin, high: bool) {
        self.chip
            .set_outside(self.chip.outside & !(1 << pin.0) | u8::from(high) << pin.0);
    }

    /// The levels of the GPIO pins, with IO0 in bit 0.
    pub fn gpio_levels(&self) -> u8 {
        self.chip.gpio()
    }

    /// The GPIO pins that the chip drives, with IO0 in bit 0.
    pub fn gpio_outputs(&self) -> u8 {
        self.chip.registers[IODR]
    }

    /// The value of a register, or `None` if the chip has no such register.
    ///
    /// 05h and 06h follow the cursor, and 0Fh holds the flags. The others hold what was last
    /// written, less the bits that clear themselves: 07h is KEYR and 15h the output latch.
    pub fn register(&self, number: u8) -> Option<u8> {
        let exists = usize::from(number) < self.chip.variant.defined_bits.len();
        exists.then(|| self.chip.peek(number))
    }

    /// The byte of RAM at these values of X-CUR and Y-CUR while nothing is scrolled, or `None` if
    /// there is no RAM there. The scroll buffers and the icon row are included.
    pub fn ram(&self, x: u8, y: u8) -> Option<u8> {
        let address = Address { x, y };
        address
            .exists(self.chip.variant)
            .then(|| self.chip.ram[address])
    }

    /// The icons as the glass shows them now, one for each column of pixels.
    pub fn icons(&self) -> Vec<bool> {
        self.glass.icons(&self.chip)
    }

    /// Why the glass shows nothing, whatever is in RAM, or `None` if it is lit.
    pub fn why_blank(&self) -> Option<&'static str> {
        self.glass.why_blank(&self.chip)
    }

    /// Whether SLP is set.
    pub fn is_asleep(&self) -> bool {
        self.chip.registers.has(SLP)
    }

    /// Whether the EL outputs are pulsing.
    pub fn is_el_on(&self) -> bool {
        self.chip.is_running() && self.chip.clock < self.chip.timers.el_until
    }

    /// The pixels by which the scroll ring is turned now.
    pub fn scroll_offset(&self) -> usize {
        self.chip.scroll.offset(&self.chip.registers)
    }

    /// The denominator of the bias: 4.5 for 1/4.5.
    pub fn bias(&self) -> f32 {
        self.chip.variant.biases[usize::from(self.chip.registers[CSTR] >> 5)]
    }

    /// The regulator's ratio of V0 to its reference, or `None` if the setting is reserved.
    pub fn regulator_ratio(&self) -> Option<f32> {
        self.chip.regulator_ratio()
    }

    /// The V0 that the regulator is set to make, whether or not its supply is high enough for that.
    ///
    /// The RA8816's follows the formula in the text of its section 6-4-2; its table 6-3 has another
    /// that gives up to a fifth less. The RA8825's formula goes negative at low contrasts, so there
    /// is a figure only for contrast 31, where the reference is 1.6 V by any reading. This is
    /// `None` too if the regulator is off, its reference or divider is external, or its ratio is
    /// reserved.
    pub fn v0_millivolts(&self) -> Option<u32> {
        self.chip.v0_millivolts()
    }

    /// The drive current setting: up to 3 on the RA8816, and 7 on the RA8825.
    pub fn drive_current(&self) -> u8 {
        self.chip.registers[DRCR_B] & self.chip.variant.drive_bits
    }
}

impl Ra8816 {
    /// The eight user glyphs, each as its 32 bytes in the order that they are written.
    pub fn user_glyphs(&self) -> &[[u8; 32]; 8] {
        &self.chip.user_glyphs.glyphs
    }
}
