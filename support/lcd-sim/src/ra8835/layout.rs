//! Which RAM each line of the screen shows.

use super::{Ra8835, registers::Scroll};

/// A screen block: a band of lines on one layer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    /// 0 for SAD1, to 3 for SAD4.
    pub index: usize,
    pub layer: usize,
    pub start: u16,
    pub top: u32,
    /// The lines that reach the glass; never 0.
    pub lines: u32,
    pub text: bool,
}

impl Ra8835 {
    /// The blocks that have lines on the glass, whether they are turned on or not.
    pub(super) fn blocks(&self, scroll: Scroll) -> impl Iterator<Item = Block> {
        let registers = &self.registers;
        let end = registers.lines().min(self.config.height);
        let [first, second] = scroll.last_line.map(|last| u32::from(last) + 1);
        let half = registers.lines() / 2;
        // The layer, top and bottom of each block.
        let bands = if registers.dual_panel() {
            [
                (0, 0, first.min(half)),
                (1, 0, second.min(half)),
                (0, half, end),
                (1, half, end),
            ]
        } else if registers.three_layers() {
            [(0, 0, first), (1, 0, second), (2, 0, end), (0, 0, 0)]
        } else {
            // The third block continues whichever layer ends first.
            let third = (usize::from(second < first), first.min(second), end);
            [(0, 0, first), (1, 0, second), third, (0, 0, 0)]
        };
        bands
            .into_iter()
            .enumerate()
            .filter_map(move |(index, (layer, top, bottom))| {
                let lines = bottom.min(end).saturating_sub(top);
                let (start, text) = (scroll.start[index], registers.is_text(index));
                (lines > 0).then_some(Block {
                    index,
                    layer,
                    start,
                    top,
                    lines,
                    text,
                })
            })
    }

    /// The blocks that have lines on the glass and are turned on.
    pub(super) fn shown_blocks(&self, scroll: Scroll) -> impl Iterator<Item = Block> {
        self.blocks(scroll)
            .filter(|block| self.registers.block_attribute(block.index) != 0)
    }

    /// How many bytes of each line reach the glass.
    pub(super) fn shown_bytes(&self) -> u32 {
        let dots = self.config.width + u32::from(self.registers.dot_scroll);
        self.registers
            .bytes_for(dots)
            .min(self.registers.line_bytes())
    }

    /// How many rows of bytes a block shows.
    pub(super) fn rows(&self, block: Block) -> u32 {
        if block.text {
            (block.lines - self.registers.text_drop()).div_ceil(self.registers.cell_height())
        } else {
            block.lines
        }
    }

    /// The address of a byte in a block.
    pub(super) fn address(&self, block: Block, row: u32, column: u32) -> u16 {
        (u32::from(block.start) + row * u32::from(self.registers.pitch()) + column) as u16
    }

    /// Whether a block shows the byte at `address`, or an alias of it.
    pub(super) fn shows(&self, block: Block, address: u16) -> bool {
        let Some(last_row) = self.rows(block).checked_sub(1) else {
            return false;
        };
        let (pitch, bytes) = (u32::from(self.registers.pitch()), self.shown_bytes());
        let first = self.locate(address.wrapping_sub(block.start)) as u32;
        (first..last_row * pitch + bytes)
            .step_by(self.ram.len())
            .any(|offset| pitch <= bytes || offset % pitch < bytes)
    }

    /// The start addresses that the scan is using. New ones take effect with the next frame.
    pub(super) fn scanned_scroll(&self) -> Scroll {
        match self.outgoing_scroll {
            Some((frame, scroll)) if frame == self.frame() => scroll,
            _ => self.registers.scroll,
        }
    }
}
