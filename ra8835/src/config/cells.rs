//! Cells that are not 8 pixels wide, and rows of text that do not fill a half of the panel.
//!
//! The chip shows only a cell's width of each byte, graphics included. A cell over 8 pixels wide is
//! two bytes, and the second is the one that is cut short (page 17).

use core::hash::{Hash, Hasher};
use core::ops::Range;

use lcd_frame::driver::{Plan, Run};

use super::{Config, quotient, quotient_up};

/// The most bytes of a framebuffer that are repacked at a time, and room for what they become.
const RUN_LEN: usize = 30;
pub(crate) const SPARE_LEN: usize = 64;

/// Repacks a framebuffer's bytes of 8 pixels into the chip's. A `Config` points to it only if it
/// needs it, so that no other program links it.
#[derive(Debug)]
pub(crate) struct Spreader {
    /// Takes the next dirty bytes of a plan, and gives the chip's bytes that show their pixels.
    pub run: for<'s> fn(&Config, &mut Plan<'_, '_>, &'s mut [u8; SPARE_LEN]) -> Run<'s>,
    /// Repacks whole rows where they are.
    pub rows: fn(&Config, &mut [u8]),
}

// There is only one.
impl PartialEq for Spreader {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Spreader {}

impl Hash for Spreader {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[cfg(feature = "defmt")]
impl defmt::Format for Spreader {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Spreader");
    }
}

impl Config {
    pub(super) const fn with_spreader(mut self) -> Self {
        self.spreader = if self.cell_width != 8 && self.layers.graphics_count() != 0 {
            Some(&Spreader {
                run: Self::spread_run,
                rows: Self::spread_rows,
            })
        } else {
            None
        };
        self
    }

    pub(crate) const fn cell_bytes(&self) -> u32 {
        1 + (self.cell_width > 8) as u32
    }

    /// The bytes of the cells that cover this many pixels.
    pub(super) const fn bytes_across(&self, pixels: u16) -> u32 {
        quotient_up(pixels as u32, self.cell_width as u32) * self.cell_bytes()
    }

    /// How many of this many pixels the chip shows. It takes only whole cells, and leaves the
    /// remainder blank (table 24 on page 59). Cells of 8 pixels are plain bytes, so a panel of an
    /// odd width is driven as the next wider one, and so is a panel that is narrower than a cell.
    pub(crate) const fn whole_cells(&self, pixels: u16) -> u16 {
        match pixels.checked_rem(self.cell_width as u16) {
            Some(remainder) if self.cell_width != 8 && remainder != pixels => pixels - remainder,
            _ => pixels,
        }
    }

    /// The first byte of the cell that holds a pixel.
    pub(crate) const fn column_of(&self, x: u32) -> u32 {
        quotient(x, self.cell_width as u32) * self.cell_bytes()
    }

    /// The lines at the bottom of each half of a dual panel that are too few for a row of text.
    pub(crate) const fn text_gap(&self) -> u16 {
        match (self.height / 2).checked_rem(self.row_height(0)) {
            Some(gap) if self.dual_panel => gap,
            _ => 0,
        }
    }

    /// The pixels of a row that the chip's byte in a column shows.
    pub(crate) fn pixels_of(&self, column: usize) -> Range<usize> {
        let width = usize::from(self.cell_width);
        let (x, shown) = match (width, column % 2) {
            (..=8, _) => (column * width, width),
            (_, 0) => (column / 2 * width, 8),
            _ => (column / 2 * width + 8, width - 8),
        };
        x..x + shown
    }

    /// The chip's byte in a column, from a row of the framebuffer. The pixels that it shows are in
    /// no later byte of that row.
    fn spread(&self, row: &[u8], column: usize) -> u8 {
        let pixels = self.pixels_of(column);
        let (x, shown) = (pixels.start, pixels.len());
        let pair = [0, 1].map(|next| row.get(x / 8 + next).copied().unwrap_or(0));
        (u16::from_be_bytes(pair) << (x % 8) >> 8 & 0xFF00 >> shown) as u8
    }

    fn spread_run<'s>(&self, plan: &mut Plan<'_, '_>, spare: &'s mut [u8; SPARE_LEN]) -> Run<'s> {
        let Run { column, row, bytes } = plan.short_run(RUN_LEN);
        let (stride, last_x) = (
            usize::from(self.stride()),
            8 * (column + bytes.len()) as u32 - 1,
        );
        let end = stride.min((self.column_of(last_x) + self.cell_bytes()) as usize);
        let start = end.min(self.column_of(8 * column as u32) as usize);
        let pixels = plan
            .bytes()
            .get(row * stride..(row + 1) * stride)
            .unwrap_or_default();
        let bytes = spare.get_mut(..end - start).unwrap_or_default();
        for (column, byte) in (start..).zip(&mut *bytes) {
            *byte = self.spread(pixels, column);
        }
        Run {
            column: start,
            row,
            bytes,
        }
    }

    fn spread_rows(&self, rows: &mut [u8]) {
        for row in rows.chunks_mut(usize::from(self.stride()).max(1)) {
            for column in (0..row.len()).rev() {
                let byte = self.spread(row, column);
                if let Some(slot) = row.get_mut(column) {
                    *slot = byte;
                }
            }
        }
    }
}
