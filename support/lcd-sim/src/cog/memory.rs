//! Memory reads and writes at the cursor.

use super::assumed;
use super::chip::Chip;
use super::quirk::Quirk;
use super::ram::{Address, ICON_ROW, Wrap};
use super::registers::{BIEN, MCLR, Mode, Reach, SCR_MD, SLP, SRST};
use super::variant::{Part, US};
use crate::ViolationKind::{Asleep, Busy, Configuration, Reserved};
use crate::{Transfer, log::Stream};

/// How long the character generator takes over each byte of a glyph.
const GLYPH_BYTE_NS: u64 = 10 * US;

#[derive(Clone, Debug, Default)]
pub(super) struct Cursor {
    pub at: Address,
    /// Which of X-CUR and Y-CUR wait for the other, under `Quirk::CursorNeedsBothRegisters`.
    pub written: [bool; 2],
    /// The first byte of a two-byte code.
    pub lead: Option<u8>,
    /// How many rows of the cell have been read, in a text mode.
    rows_read: u8,
    /// Whether memory has been read since it was last written or the cursor was set.
    reading: bool,
    last_read: u8,
    /// The assumption that the column rests on until the host sets it.
    column_doubt: Option<&'static str>,
    /// The same for the row.
    row_doubt: Option<&'static str>,
}

impl Chip {
    pub fn set_column(&mut self, x: u8) {
        self.interrupt_sequence();
        (self.cursor.at.x, self.cursor.column_doubt) = (x, None);
        self.cursor.reading = false;
    }

    pub fn set_row(&mut self, y: u8) {
        self.interrupt_sequence();
        (self.cursor.at.y, self.cursor.row_doubt) = (y, None);
        self.cursor.reading = false;
    }

    /// Abandons a half-written code or a half-read cell.
    pub fn interrupt_sequence(&mut self) {
        self.cursor.rows_read = 0;
        if self.cursor.lead.take().is_some() {
            self.assume(assumed::HALF_CODE);
        }
    }

    fn doubt_cursor(&mut self, assumption: &'static str) {
        self.cursor.column_doubt = Some(assumption);
        self.cursor.row_doubt = Some(assumption);
    }

    /// Whether any memory can be reached now. If not, the violation is recorded.
    pub fn memory_is_ready(&mut self) -> bool {
        if self.registers.has(SLP) {
            self.violation(Asleep, "memory access while asleep");
        } else if let Some(early) = self.too_early_for_waking() {
            let message = format_args!("memory access {early} ns before the end of waking up");
            self.violation(Asleep, message);
        } else if let Some(early) = self.too_early("the wait for a glyph", self.timers.busy_until) {
            let message = format_args!("memory access {early} ns before a glyph was finished");
            self.violation(Busy, message);
        } else {
            return true;
        }
        false
    }

    /// Whether the cell at the cursor can be reached now. If not, the violation is recorded.
    fn cell_is_ready(&mut self) -> bool {
        if !self.memory_is_ready() {
            return false;
        }
        let at @ Address { x, y } = self.cursor.at;
        if !at.exists(self.variant) {
            self.violation(
                Reserved,
                format_args!("no memory at X = {x:02X}h, Y = {y:02X}h"),
            );
            return false;
        }
        if y == ICON_ROW && self.registers.mode() != Mode::Graphics {
            self.violation(Configuration, "the icon row needs graphics mode");
            return false;
        }
        let doubts = [
            self.cursor.column_doubt.take(),
            self.cursor.row_doubt.take(),
        ];
        for doubt in doubts.into_iter().flatten() {
            self.assume(doubt);
        }
        true
    }

    pub fn clear_memory(&mut self) {
        self.log.note_memory_write();
        if !self.memory_is_ready() {
            return;
        }
        self.ram.clear();
        self.cursor.reading = false;
        if self.cursor.at != Address::default() {
            self.doubt_cursor(assumed::CLEAR_KEEPS_CURSOR);
        }
        if self.variant.part == Part::Ra8825 {
            self.assume(assumed::CLEAR_TIME);
        }
    }

    pub fn write_memory(&mut self, value: u8) {
        self.log.transfer(Transfer::Data(value));
        self.list_memory(Stream::Written, self.cursor.at, value);
        self.log.note_memory_write();
        if !self.cell_is_ready() || self.registers.has(SRST) {
            return;
        }
        (self.cursor.rows_read, self.cursor.reading) = (0, false);
        let in_buffer = self.cursor.at.in_buffer();
        if self.registers.reach()
            == if in_buffer {
                Reach::Display
            } else {
                Reach::Buffers
            }
        {
            self.assume(assumed::OUTSIDE_BMOD);
        }
        if self.registers.has(SCR_MD) && !in_buffer {
            let message = "display memory written during automatic scroll; clear SCR_MD first";
            self.violation(Configuration, message);
        }
        match self.registers.mode() {
            Mode::Graphics => self.put_cell(&[value]),
            _ if self.has(Quirk::TextNeedsBufferMode) && self.registers.reach() != Reach::Both => {}
            _ => self.write_text(value),
        }
    }

    /// Stores a column of bytes from the cursor down, and moves the cursor on.
    pub fn put_cell(&mut self, rows: &[u8]) {
        // MCLR outlasts its write only with `Quirk::ClearSticks`.
        let clearing = self.registers.has(MCLR) && !self.has(Quirk::ClearIgnored);
        for (row, &byte) in (0..).zip(rows) {
            if let Some(address) = self.locate(row) {
                self.ram[address] = if clearing { 0 } else { byte };
            }
        }
        if rows.len() > 1 {
            let start = self.now.max(self.timers.busy_until);
            self.timers.busy_until = start + self.speed.stretch(rows.len() as u64 * GLYPH_BYTE_NS);
        }
        self.timers.interrupt_when_done =
            self.variant.part == Part::Ra8816 && self.registers.has(BIEN);
        self.step_cursor();
        self.advance(self.now);
    }

    pub fn read_memory(&mut self) -> u8 {
        let at = self.cursor.at;
        let value = if self.cell_is_ready() {
            self.fetch()
        } else {
            0xFF
        };
        self.log.transfer(Transfer::Read(value));
        self.list_memory(Stream::Read, at, value);
        value
    }

    fn fetch(&mut self) -> u8 {
        let first = !std::mem::replace(&mut self.cursor.reading, true);
        if !self.has(Quirk::DummyRead) {
            self.assume(assumed::NO_DUMMY_READ);
        } else if first {
            return self.cursor.last_read;
        }
        self.cursor.last_read = self
            .locate(self.cursor.rows_read)
            .map_or(0, |address| self.ram[address]);
        self.cursor.rows_read = (self.cursor.rows_read + 1) % self.registers.mode().height();
        if self.cursor.rows_read == 0 {
            self.step_cursor();
        }
        self.cursor.last_read
    }

    /// The byte of RAM that lies `row` rows below the cursor.
    fn locate(&mut self, row: u8) -> Option<Address> {
        let Some(address) = self.cursor.at.below(row, self.variant) else {
            self.assume(assumed::CUT_GLYPH);
            return None;
        };
        let resolved = self.scroll.resolve(&self.registers, address);
        if resolved != address {
            self.assume(assumed::BUFFER_FOLLOWS);
        }
        Some(resolved)
    }

    fn step_cursor(&mut self) {
        match self.cursor.at.advance(&self.registers, self.quirks) {
            Some(Wrap::Bottom) => self.doubt_cursor(assumed::BOTTOM_WRAP),
            Some(Wrap::Buffer) => self.doubt_cursor(assumed::BUFFER_WRAP),
            None => {}
        }
    }
}
