//! Checks of settings against each other and against the glass.

use super::{Ra8835, registers::Command};
use crate::ViolationKind::Configuration;

/// How far the pixels of a line may differ from the width of the glass.
const SPARE_DOTS: u32 = 64;

impl Ra8835 {
    pub(super) fn review_line_length(&mut self) {
        let margin = if self.config.is_s1d13700() { 2 } else { 4 };
        let [_, _, _, cr, tcr, ..] = self.registers.system;
        if u32::from(tcr) < u32::from(cr) + margin {
            self.violate(
                Configuration,
                format_args!("TC/R is {tcr:02X}, less than C/R ({cr:02X}) + {margin}"),
            );
        }
    }

    /// Checks SYSTEM SET's values as the display turns on. They cannot change while it is on.
    pub(super) fn review_geometry(&mut self) {
        if self.registers.given(Command::SystemSet) < 8 {
            return self.violate(
                Configuration,
                "the display is on, but no whole SYSTEM SET has taken effect since reset",
            );
        }
        self.review_line_length();
        let (width, height) = (self.config.width, self.config.height);
        let lines = self.registers.lines();
        if lines == height + 1 {
            self.assume("L/F may be one more than the glass needs");
        } else if lines != height {
            self.violate(
                Configuration,
                format_args!("L/F gives {lines} lines, but the glass has {height}"),
            );
        }
        if self.registers.dual_panel() && lines % 2 == 1 {
            self.violate(
                Configuration,
                "a dual panel needs an even number of lines, so an odd L/F",
            );
        }
        let dots = self.registers.dots_in(self.registers.line_bytes());
        if dots.abs_diff(width) > SPARE_DOTS {
            self.violate(
                Configuration,
                format_args!("C/R and FX give {dots} dots a line, but the glass has {width}"),
            );
        }
        self.review_whole_cells();
        if u32::from(self.registers.pitch()) < self.registers.line_bytes() {
            self.assume("AP may be less than the bytes in a line, so that lines overlap in RAM");
        }
        if !(50..=125).contains(&(1_000_000_000 / self.frame_ns())) {
            self.assume("the glass works at a frame rate outside 50 to 125 Hz");
        }
    }

    /// C/R counts the whole cells that fit on the glass, and one byte more for scrolling over a
    /// wider virtual screen (table 24, and table 15-1 of the S1D13700).
    fn review_whole_cells(&mut self) {
        let (registers, width) = (&self.registers, self.config.width);
        let remainder = width % registers.cell_width();
        let can_scroll = u32::from(registers.pitch()) > registers.line_bytes();
        let most = registers.bytes_for(width - remainder) + u32::from(can_scroll);
        if remainder != 0 && registers.line_bytes() > most {
            self.assume("C/R may count a cell that does not fit on the glass, which shows in part");
        }
    }

    /// Checks what is being shown, if it has changed.
    ///
    /// Changing mode takes several commands, so this waits for the attributes of DISP ON, a memory
    /// command, or a frame without a change.
    pub(super) fn review_screen(&mut self) {
        if self.review_due.take().is_none() || !self.registers.display_on {
            return;
        }
        self.review_layers();
        self.review_cursor();
        self.review_unset();
        let registers = &self.registers;
        if registers.dot_scroll != 0
            && registers.dots_in(registers.line_bytes()) <= self.config.width
        {
            self.violate(
                Configuration,
                "HDOT SCR needs C/R to be one more than the glass shows",
            );
        }
        let blocks: Vec<_> = self
            .shown_blocks(self.registers.scroll)
            .filter(|block| block.text)
            .collect();
        for block in blocks {
            for row in 0..self.rows(block) {
                for column in 0..self.shown_bytes() {
                    self.review_character(self.peek(self.address(block, row, column)));
                }
            }
        }
    }

    pub(super) fn review_character(&mut self, code: u8) {
        if let Some(assumption) = self.glyph_assumption(code) {
            self.assume(assumption);
        }
    }

    fn review_layers(&mut self) {
        let registers = self.registers.clone();
        let blocks: Vec<_> = self.shown_blocks(registers.scroll).collect();
        let third = blocks.iter().find(|block| block.index == 2);
        if registers.is_text(0) != registers.is_text(2) {
            match third {
                Some(_) => self.violate(Configuration, "OVLAY's DM1 and DM2 differ"),
                None => self.assume("DM1 and DM2 may differ while the third block is not shown"),
            }
        }
        if registers.three_layers() && (registers.is_text(0) || registers.dual_panel()) {
            self.violate(
                Configuration,
                "three layers need graphics mode and a single panel",
            );
        }
        if third.is_some_and(|block| block.layer == 1) {
            self.assume("the third block continues the second layer when SL2 is less than SL1");
        }
        let blinking = blocks
            .iter()
            .any(|block| registers.block_attribute(block.index) > 1);
        if blinking {
            self.assume("a blinking block is on for half of the time");
        }
        let has_layer = |layer| blocks.iter().any(|block| block.layer == layer);
        match registers.mixing() {
            2 if has_layer(0) != has_layer(1) => {
                self.assume("AND with a layer that is turned off is blank")
            }
            3 if blinking => self.assume("priority mixing looks like OR even while a layer blinks"),
            _ => {}
        }
    }

    fn review_cursor(&mut self) {
        if self.registers.cursor_attribute() == 0 {
            return;
        }
        self.assume("the cursor adds its dots to its layer");
        if self.registers.given(Command::CursorForm) < 2 {
            return self.assume("CSRFORM is 00 00 after reset");
        }
        if self.registers.cursor_width() > self.registers.cell_width() {
            self.violate(
                Configuration,
                "the cursor is wider than a cell: CRX is more than FX",
            );
        }
        if self.registers.is_text(0) {
            return;
        }
        // Page 46 keeps the cursor in a text block, and only a sentence on page 47 has it
        // elsewhere.
        self.assume("the cursor shows in a block of graphics");
        // Page 18. The S1D13700 has no such rule.
        if self.registers.cell_height() != 1 && !self.config.is_s1d13700() {
            self.assume("the cursor is one line in graphics mode even if FY is not 0");
        }
        if !self.registers.block_cursor() {
            self.violate(
                Configuration,
                "the cursor must be a block (CM = 1) in graphics mode",
            );
        }
    }

    /// Notes the registers that shape the picture but have not been written since reset.
    fn review_unset(&mut self) {
        let last_block = self
            .shown_blocks(self.registers.scroll)
            .map(|block| block.index)
            .max();
        let scroll_parameters = last_block.map_or(0, |index| [3, 6, 8, 10][index]);
        for (command, needed, assumption) in [
            (
                Command::Scroll,
                scroll_parameters,
                "SCROLL's parameters are 00 after reset",
            ),
            (
                Command::Display,
                1,
                "DISP ON's attributes are 00 after reset, so nothing is shown",
            ),
            (Command::Overlay, 1, "OVLAY is 00 after reset"),
            (Command::DotScroll, 1, "HDOT SCR is 00 after reset"),
        ] {
            if self.registers.given(command) < needed {
                self.assume(assumption);
            }
        }
    }
}
