//! From RAM and registers to the pixels on the glass.

use super::{Ra8835, layout::Block};
use crate::Picture;

/// The bytes of one line of each layer.
type Layers = [[u8; 256]; 3];

impl Ra8835 {
    pub(super) fn compose(&self) -> Picture {
        let mut picture = Picture::new(self.config.width, self.config.height);
        if !self.registers.display_on {
            return picture;
        }
        let registers = &self.registers;
        let blocks: Vec<_> = self.blocks(registers.scroll).collect();
        for y in 0..picture.height() {
            let mut layers: Layers = [[0; 256]; 3];
            for &block in blocks
                .iter()
                .filter(|block| (block.top..block.top + block.lines).contains(&y))
            {
                self.fetch(block, y - block.top, &mut layers[block.layer]);
            }
            for column in 0..self.shown_bytes() {
                let [first, second, third] = [0, 1, 2].map(|layer| layers[layer][column as usize]);
                let dots = third
                    | match registers.mixing() {
                        1 => first ^ second,
                        2 => first & second,
                        _ => first | second,
                    };
                for (bit, x) in
                    (registers.dots_in(column)..registers.dots_in(column + 1)).enumerate()
                {
                    if let Some(x) = x.checked_sub(registers.dot_scroll.into()) {
                        picture.set(x, y, dots & 0x80 >> bit != 0);
                    }
                }
            }
        }
        picture
    }

    /// Fills `bytes` with one line of a block, and the cursor if it is there.
    fn fetch(&self, block: Block, line: u32, bytes: &mut [u8; 256]) {
        let registers = &self.registers;
        let (row, glyph_row) = if block.text {
            let Some(line) = line.checked_sub(registers.text_drop()) else {
                return;
            };
            (
                line / registers.cell_height(),
                line % registers.cell_height(),
            )
        } else {
            (line, 0)
        };
        let lit = self.block_is_lit(block);
        let cursor = self.cursor_crosses(block, glyph_row);
        for column in 0..self.shown_bytes() {
            let address = self.address(block, row, column);
            if lit {
                let byte = self.peek(address);
                bytes[column as usize] |= if block.text {
                    self.glyph_row(byte, glyph_row)
                } else {
                    byte
                };
            }
            if cursor && address == registers.cursor {
                let dots = (0xFFFF_0000_u32 >> registers.cursor_width()) as u16;
                for (byte, dots) in bytes[column as usize..].iter_mut().zip(dots.to_be_bytes()) {
                    *byte |= dots;
                }
            }
        }
    }

    fn block_is_lit(&self, block: Block) -> bool {
        match self.registers.block_attribute(block.index) {
            0 => false,
            1 => true,
            2 => self.frame() % 32 < 16,
            _ => self.frame() % 4 < 2,
        }
    }

    /// Whether the cursor, if its address is in this block, has pixels on this row of its cell.
    fn cursor_crosses(&self, block: Block, glyph_row: u32) -> bool {
        let registers = &self.registers;
        // It is on for 70% of each blink, and a write to memory starts a blink afresh.
        let blink = |frames: u64| {
            self.frame().saturating_sub(self.written_in_frame) % frames * 10 < frames * 7
        };
        let lit = match registers.cursor_attribute() {
            0 => false,
            1 => true,
            2 => blink(32),
            _ => blink(64),
        };
        let layer = if registers.three_layers() { 2 } else { 0 };
        // Over graphics, or over text that is turned off, only a bar can be shown.
        let tall = registers.block_cursor() && registers.block_attribute(block.index) != 0;
        let last = registers.cursor_last_row();
        lit && block.layer == layer
            && (!block.text || glyph_row == last || tall && glyph_row < last)
    }
}
