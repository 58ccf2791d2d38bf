//! Display RAM: writes, reads, the cursor's advance and the pattern fill.

use super::bus::ACCESS_CLOCKS;
use super::registers::{Register::*, mamr, wccr, wlcr};
use super::window::Window;
use super::{COLUMNS, Chip, GreyBits, Power, Quirk, Ra8802};
use crate::ViolationKind::{Asleep, Configuration};

pub(super) fn offset(column: u32, row: u32) -> usize {
    row as usize * COLUMNS + column as usize
}

impl Ra8802 {
    /// The window that the cursor wraps in, if memory can be used now. If not, records why.
    fn open_memory(&mut self) -> Option<Window> {
        let power = self.power();
        if power != Power::Normal {
            self.violation(
                Asleep,
                format_args!("memory was used in power mode {power:?}"),
            );
            return None;
        }
        if !self.state.registers.has(Mamr, mamr::ACCESSED) {
            self.assume("MAMR bits 1:0 = 00 selects glyph RAM, which is never shown");
        }
        let window = self.ordered_window()?;
        self.state.memory_used = true;
        if self.is_showing_memory() {
            self.check_scan();
        }
        Some(window)
    }

    /// Writes a byte to each page that is selected for access.
    fn put(&mut self, column: u32, row: u32, value: u8) {
        for (index, page) in self.pages.iter_mut().enumerate() {
            if self.state.registers.has(Mamr, 1 << index) {
                page[offset(column, row)] = value;
            }
        }
    }

    /// Like [`Self::put`], inverted if WCCR says so.
    pub(super) fn store(&mut self, column: u32, row: u32, value: u8) {
        let direct = self.state.registers.has(Wccr, wccr::NOT_INVERTED);
        self.put(column, row, if direct { value } else { !value });
    }

    /// Takes a data byte, and stays busy for the time that it costs.
    pub(super) fn write_memory(&mut self, value: u8) {
        let Some(window) = self.open_memory() else {
            return self.work(ACCESS_CLOCKS);
        };
        self.state.reading = false;
        if self.state.registers.has(Wlcr, wlcr::TEXT) {
            if self.is_grey() {
                return self.violation(Configuration, "there is no text in grey");
            }
            return self.write_text(value, window);
        }
        let (x, y) = self.cursor();
        if self.is_grey() && self.config.grey_bits == GreyBits::Adjacent {
            self.store_pairs(offset(x.into(), y.into()), value);
        } else {
            self.store(x.into(), y.into(), value);
        }
        if self.state.registers.has(Wccr, wccr::ADVANCE_ON_WRITE) && !self.state.has_left_half {
            self.step(window);
        }
        self.work(ACCESS_CLOCKS);
    }

    /// Takes four grey pixels, which are half of a byte column. Page 1 gets their high bits.
    fn store_pairs(&mut self, offset: usize, value: u8) {
        let first = if self.state.has_left_half { 4 } else { 0 };
        for (page, pair_bit) in self.pages.iter_mut().zip([0x80, 0x40]) {
            for pixel in 0..4 {
                let bit = 0x80 >> (first + pixel);
                page[offset] &= !bit;
                if value << (2 * pixel) & pair_bit != 0 {
                    page[offset] |= bit;
                }
            }
        }
        self.state.has_left_half ^= true;
    }

    pub(super) fn read_memory(&mut self) -> Option<u8> {
        let window = self.open_memory()?;
        let first = !std::mem::replace(&mut self.state.reading, true);
        if !self.has(Quirk::DummyRead) {
            self.assume(
                "a memory read needs no dummy read, and gives the stored byte in either mode",
            );
        } else if first {
            return Some(self.state.last_read);
        }
        let pages = self.state.registers.get(Mamr) & mamr::ACCESSED;
        if pages == 3 {
            self.assume("with both pages selected, a read gives page 1");
        }
        let (x, y) = self.cursor();
        let value = self.pages[usize::from(pages == 2)][offset(x.into(), y.into())];
        if self.state.registers.has(Wccr, wccr::ADVANCE_ON_READ) {
            self.step(window);
        }
        self.state.last_read = value;
        Some(value)
    }

    /// Moves the cursor on by one byte.
    fn step(&mut self, window: Window) {
        let mut axes = [
            (Cpxr, window.left, window.right),
            (Cpyr, window.top, window.bottom),
        ];
        if !self.state.registers.has(Mamr, mamr::ALONG_ROWS) {
            self.assume("with MAMR bit 7 clear, bytes go down the columns");
            axes.reverse();
        }
        for (axis, first, last) in axes {
            let at = self.state.registers.get(axis);
            if at < last {
                return self.move_cursor(axis, at + 1);
            }
            self.note_wrap(window);
            self.move_cursor(axis, first);
        }
    }

    pub(super) fn note_wrap(&mut self, window: Window) {
        let narrowed = self.display_window() != Some(window);
        if self.config.chip == Chip::Ra8802 && narrowed && !self.has(Quirk::WindowNeedsMiscBit) {
            self.assume("the cursor wraps in the active window whatever MISC bit 5 holds");
        }
    }

    pub(super) fn fill(&mut self) {
        self.log.note_memory_write();
        let registers = &self.state.registers;
        let (pattern, in_text_mode) = (registers.get(Pntr), registers.has(Wlcr, wlcr::TEXT));
        if in_text_mode && self.config.chip == Chip::Ra8802 {
            return self.violation(Configuration, "the fill needs graphics mode");
        }
        let display = self.open_memory().and(self.display_window());
        let Some((display, active)) = display.and_then(|it| Some((it, self.active_window(it)?)))
        else {
            return;
        };
        let area = if self.has(Quirk::FillsActiveWindow) {
            active
        } else {
            display
        };
        if area != active {
            self.assume("the fill covers the display window, however small the active window is");
        }
        self.state.reading = false;
        if !self.state.registers.has(Wccr, wccr::NOT_INVERTED) {
            self.assume("WCCR bit 5 does not invert the fill");
        }
        for row in area.top..=area.bottom {
            for column in area.left..=area.right {
                self.put(column.into(), row.into(), pattern);
            }
        }
        self.work(ACCESS_CLOCKS + u64::from(display.columns() * display.rows()));
        self.state.filling_until = self.state.busy_until;
    }
}
