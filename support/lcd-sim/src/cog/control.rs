//! Register reads and writes: what they set off, and which values are refused.

use super::assumed;
use super::chip::Chip;
use super::quirk::Quirk;
use super::ram::Address;
use super::registers::{
    BF, BLK_EN, BLTR, CDIR, CGMD, CGMI, CR, CSTR, CUR_EN, CURCR, DRCR_A, DRCR_B, EL_EN, ELCR, IDIR,
    IODAR, ISR, K_AUTO, KEYR, KI, MCLR, MWMR, PBK_EN, PWRR, SCCR, SCOR, SDIR, SLP, SRST, SWRXR,
    SWRYR, SWSXR, SYSR, X_CUR, Y_CUR,
};
use super::variant::{MS, Part};
use crate::Transfer;
use crate::ViolationKind::{Configuration, Reserved};

impl Chip {
    /// The bits that a register defines. If there is no such register, that is recorded.
    fn defined_bits(&mut self, number: u8) -> Option<u8> {
        let bits = self.variant.defined_bits.get(usize::from(number)).copied();
        if bits.is_none() {
            let name = self.variant.name;
            self.violation(
                Reserved,
                format_args!("the {name} has no register {number:02X}h"),
            );
        }
        bits
    }

    /// The value of a register that exists, without the side effects of reading it.
    pub fn peek(&self, number: u8) -> u8 {
        match number {
            X_CUR => self.cursor.at.x,
            Y_CUR => self.cursor.at.y,
            ISR if self.is_busy() => self.registers[ISR] | BF.mask(),
            _ => self.registers[number],
        }
    }

    pub fn read_register(&mut self, number: u8) -> u8 {
        let value = match self.defined_bits(number).map(|_| number) {
            None => 0xFF,
            Some(KEYR) => {
                if !self.registers.has(K_AUTO) {
                    self.assume(assumed::KEY_POLARITY);
                }
                u8::from(self.registers.has(KI)) << 7
                    | self.keypad.data(&self.registers, self.clock)
            }
            Some(ISR) => self.peek(ISR),
            Some(IODAR) => self.gpio(),
            Some(CGMD) => self.user_glyph_byte().map_or(0xFF, |byte| *byte),
            Some(_) if self.has(Quirk::WriteOnlyRegisters) => 0,
            Some(_) => {
                self.assume(assumed::READ_BACK);
                self.peek(number)
            }
        };
        self.log.transfer(Transfer::Status(value));
        self.list_register_read(number, value);
        value
    }

    pub fn write_register(&mut self, number: u8, value: u8) {
        self.log.transfer(Transfer::Command(value));
        self.list_register_write(number, value);
        let Some(defined) = self.defined_bits(number) else {
            return;
        };
        if matches!(number, SYSR | DRCR_B) {
            self.log.note_set_up();
        }
        // SRST outlasts its write only with `Quirk::ClearSticks`.
        if self.registers.has(SRST) && number != PWRR {
            return;
        }
        if self.is_busy() {
            self.assume(assumed::WRITE_WHILE_BUSY);
        }
        if !self.is_running() && !matches!(number, PWRR | CGMD) {
            self.assume(assumed::WRITE_WHILE_STOPPED);
        }
        if number == ISR {
            if value != 0 {
                self.assume(assumed::FLAG_KEPT);
            }
            self.registers[ISR] &= value;
            return;
        }
        if value & !defined != 0 || self.is_reserved(number, value) {
            let name = self.variant.name;
            let message =
                format_args!("{value:02X}h is reserved in the {name}'s register {number:02X}h");
            self.violation(Reserved, message);
        }
        let window_was_used = self.uses_window();
        let old = std::mem::replace(&mut self.registers[number], value & defined);
        self.react(number, old);
        if matches!(number, CSTR | DRCR_A | DRCR_B) {
            self.review_voltage();
        }
        if matches!(number, SYSR | SWSXR..=SCOR | SCCR | BLTR) {
            self.review_window(window_was_used);
        }
    }

    /// Whether a field holds a value that the datasheet leaves undefined.
    fn is_reserved(&self, number: u8, value: u8) -> bool {
        let variant = self.variant;
        match number {
            SYSR => {
                value >> 4 >= variant.columns / 2 || usize::from(value & 3) >= variant.duties.len()
            }
            X_CUR => !Address { x: value, y: 0 }.exists(variant),
            Y_CUR => !Address { x: 0, y: value }.exists(variant),
            DRCR_B => usize::from(value >> 3 & 7) >= variant.ratios.len(),
            _ => false,
        }
    }

    /// Does what writing a register sets off. It held `old` before.
    fn react(&mut self, number: u8, old: u8) {
        let value = self.registers[number];
        match number {
            PWRR => self.control_power(old),
            X_CUR | Y_CUR if self.has(Quirk::CursorNeedsBothRegisters) => {
                self.cursor.written[usize::from(number == Y_CUR)] = true;
                if self.cursor.written == [true; 2] {
                    self.cursor.written = [false; 2];
                    self.set_column(self.registers[X_CUR]);
                    self.set_row(self.registers[Y_CUR]);
                }
            }
            MWMR => self.interrupt_sequence(),
            CURCR => {
                if self.registers.take(CR) {
                    self.set_column(0);
                    self.set_row(0);
                }
                if self.registers.has(CUR_EN) {
                    self.assume(assumed::CURSOR_SHAPE);
                }
            }
            X_CUR => self.set_column(value),
            Y_CUR => self.set_row(value),
            KEYR => self.keypad.configure(&self.registers, self.clock),
            SCOR => self.scroll.load(&self.registers),
            SCCR => self.scroll.configure(&mut self.registers, self.clock),
            DRCR_A => {
                let has = |bit| self.registers.has(bit);
                if self.variant.part == Part::Ra8825 && has(SDIR) && has(CDIR) && !has(IDIR) {
                    self.violation(Configuration, "the RA8825 needs IDIR with SDIR and CDIR");
                }
                if self.registers.has(SDIR) && self.registers.columns() < self.variant.columns {
                    self.assume(assumed::MIRROR_WIDTH);
                }
            }
            BLTR => {
                self.timers.blink_began = self.clock;
                if self.registers.has(BLK_EN) || self.registers.has(PBK_EN) {
                    self.assume(assumed::BLINK_PHASES);
                }
            }
            ELCR => self.control_el(old),
            CGMI => self.user_glyphs.rewind(),
            CGMD => {
                if let Some(byte) = self.user_glyph_byte() {
                    *byte = value;
                }
            }
            _ => {}
        }
    }

    fn control_power(&mut self, old: u8) {
        let commands = self.registers[PWRR] & (MCLR.mask() | SRST.mask());
        let clear = self.registers.take(MCLR) && !self.has(Quirk::ClearIgnored);
        let reset = self.registers.take(SRST) && !self.has(Quirk::SoftResetIgnored);
        // The old sleep state holds until the commands have been carried out.
        let sleep = self.registers.take(SLP);
        self.registers[PWRR] |= old & SLP.mask();
        if clear {
            self.clear_memory();
        }
        if reset || !sleep {
            self.wake();
        }
        if reset {
            let awake_at = self.timers.awake_at;
            self.reset();
            self.timers.awake_at = awake_at;
        } else if sleep {
            self.registers.set(SLP);
            if self.variant.part == Part::Ra8825 && self.registers.supplies() != 0 {
                let message =
                    "the RA8825 sleeps with its supplies on; clear bits 7 to 4 of 11h first";
                self.violation(Configuration, message);
            }
        }
        if clear || reset {
            self.timers.deaf_until = self.now + self.speed.stretch(self.variant.command_ns);
        }
        if self.has(Quirk::ClearSticks) {
            self.registers[PWRR] |= commands;
        }
    }

    fn control_el(&mut self, old: u8) {
        if !self.registers.has(EL_EN) {
            self.timers.el_until = 0;
            return;
        }
        if old & EL_EN.mask() != 0 {
            self.assume(assumed::EL_RESTART);
        }
        // The table is for an oscillator of 45 kHz.
        let seconds = (2 * u64::from(self.registers[ELCR] & 0x0F)).max(1);
        self.timers.el_until = self.clock + seconds * 1_000 * MS * 45 / self.variant.oscillator_khz;
    }

    fn uses_window(&self) -> bool {
        self.scroll.is_active() || self.blinks_window() || self.inverts_window()
    }

    /// Checks the window when it comes into use. One that is already in use takes several writes
    /// to change, so it gets a frame's grace.
    fn review_window(&mut self, was_used: bool) {
        if was_used {
            self.timers.window_changed = Some(self.clock);
        } else {
            self.check_window();
        }
        if self.scroll.is_active() {
            self.assume(assumed::SCROLL_RING);
        }
    }

    pub fn check_window(&mut self) {
        if !self.uses_window() {
            return;
        }
        let registers = &self.registers;
        let is_ra8825 = self.variant.part == Part::Ra8825;
        let too_small = is_ra8825 && (registers[SWRXR] == 0 || registers[SWRYR] == 0);
        let overshoots = self.scroll.overshoots(registers);
        let (width, height) = (
            usize::from(registers.columns()) * 8,
            usize::from(registers.rows()),
        );
        let (x, y) = (registers.window().x, registers.window().y);
        if x.end > width || y.end > height {
            if is_ra8825 || self.scroll.is_active() {
                let message =
                    format_args!("the window {x:?} by {y:?} leaves the {width}x{height} display");
                self.violation(Configuration, message);
            } else {
                self.assume(assumed::WINDOW_CLIPPED);
            }
        }
        if too_small {
            self.violation(
                Configuration,
                "the RA8825's window must be at least 16x2 dots",
            );
        }
        if overshoots {
            self.violation(
                Configuration,
                "the manual scroll offset is larger than the window",
            );
        }
    }
}
