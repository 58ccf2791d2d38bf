//! Copying a packed bitmap.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{OriginDimensions, Point};
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::strip::{STRIP, Strip, aligned, strips};
use crate::view::Mapping;
use crate::write::reversed;
use crate::{Bitmap, Frame};

impl Frame<'_> {
    /// Copies a bitmap to any position, a byte at a time in every orientation.
    ///
    /// ```
    /// use embedded_graphics::prelude::Point;
    /// use lcd_frame::{Bitmap, Frame, Layout};
    ///
    /// let mut buffer = [0; 3];
    /// let mut frame = Frame::new(Layout::new(16, 1), &mut buffer)?;
    /// frame.blit(&Bitmap::new(&[0b1101_0000], 4)?, Point::new(6, 0));
    /// assert_eq!(frame.bytes(), [0b0000_0011, 0b0100_0000]);
    /// # Ok::<(), lcd_frame::FrameError>(())
    /// ```
    pub fn blit(&mut self, bitmap: &Bitmap<'_>, top_left: Point) {
        let area = Rectangle::new(top_left, bitmap.size());
        self.blit_part(bitmap, top_left, &area, None);
    }

    /// Copies the part of a bitmap that falls inside `area`. With a `stencil` colour, the bitmap's
    /// lit pixels get that colour and its others are transparent.
    pub(crate) fn blit_part(
        &mut self,
        bitmap: &Bitmap<'_>,
        top_left: Point,
        area: &Rectangle,
        stencil: Option<BinaryColor>,
    ) {
        let Some(area) = self.view().stored(area) else {
            return;
        };
        let mapping = self.view().mapping();
        let blit = Blit {
            bitmap,
            origin: mapping.swapped(top_left),
            mapping,
            area,
            stencil,
        };
        for strip in strips(area) {
            if blit.mapping.swaps {
                blit.copy_columns(self, strip);
            } else {
                blit.copy_rows(self, strip);
            }
        }
    }
}

/// A bitmap, and the stored area that it covers.
struct Blit<'b> {
    bitmap: &'b Bitmap<'b>,
    mapping: Mapping,
    /// The bitmap's corner, with the axes in the panel's order.
    origin: Point,
    area: Area,
    stencil: Option<BinaryColor>,
}

impl Blit<'_> {
    /// The bitmap's pixel for a stored one, with the axes in the panel's order.
    #[inline(always)]
    fn source(&self, x: i32, y: i32) -> (i32, i32) {
        let point = self.mapping.unflipped(x, y);
        (
            point.x.wrapping_sub(self.origin.x),
            point.y.wrapping_sub(self.origin.y),
        )
    }

    #[inline(always)]
    fn store(&self, frame: &mut Frame<'_>, strip: Strip, y: i32, bytes: &[u8]) {
        let start = y as usize * frame.layout.row_len() + strip.column;
        match self.stencil {
            None => frame.write(start, bytes, strip.masks),
            Some(color) => frame.stencil(start, bytes, strip.masks, color.is_on()),
        }
    }

    /// Fills a strip whose rows are the bitmap's rows.
    #[inline(never)]
    fn copy_rows(&self, frame: &mut Frame<'_>, strip: Strip) {
        let mut spare = [[0; STRIP]; 2];
        let [Some(shifted), Some(mirrored)] = spare.each_mut().map(|it| it.get_mut(..strip.len))
        else {
            return;
        };
        let flips = self.mapping.flips_x();
        let first = 8 * strip.column as i32 + if flips { 8 * strip.len as i32 - 1 } else { 0 };
        for y in self.area.top..self.area.bottom {
            let (x, row) = self.source(first, y);
            let mut bytes = aligned(self.bitmap.row(row as u32).unwrap_or_default(), x, shifted);
            if flips {
                for (new, &byte) in mirrored.iter_mut().rev().zip(bytes) {
                    *new = reversed(byte.into()) as u8;
                }
                bytes = mirrored;
            }
            self.store(frame, strip, y, bytes);
        }
    }

    /// Fills a strip whose rows are the bitmap's columns, eight rows at a time.
    #[inline(never)]
    fn copy_columns(&self, frame: &mut Frame<'_>, strip: Strip) {
        let (data, row_len) = self.bitmap.parts();
        let step = if self.mapping.flips_x() {
            row_len.wrapping_neg()
        } else {
            row_len
        };
        let (mut rows, mut turned) = ([[0; STRIP]; 8], None);
        for y in self.area.top..self.area.bottom {
            let (row, x) = self.source(8 * strip.column as i32, y);
            let column = x as usize / 8;
            if turned.replace(column) != Some(column) {
                // Whatever is fetched from outside the bitmap is masked when it is written.
                let first = (row as usize).wrapping_mul(row_len).wrapping_add(column);
                turn(data, first, step, strip.len, &mut rows);
            }
            let bytes = rows
                .get(x as usize % 8)
                .and_then(|row| row.get(..strip.len));
            self.store(frame, strip, y, bytes.unwrap_or_default());
        }
    }
}

/// Turns a byte column of `8 * len` rows into eight rows of `len` bytes.
#[inline(never)]
fn turn(data: &[u8], mut index: usize, step: usize, len: usize, rows: &mut [[u8; STRIP]; 8]) {
    for column in 0..len.min(STRIP) {
        let mut fetch = || {
            let byte = data.get(index).map_or(0, |&byte| u32::from(byte));
            index = index.wrapping_add(step);
            byte
        };
        let upper = ((fetch() << 8 | fetch()) << 8 | fetch()) << 8 | fetch();
        let lower = ((fetch() << 8 | fetch()) << 8 | fetch()) << 8 | fetch();
        let (mut upper, mut lower) = transposed(upper, lower);
        let [a, b, c, d, e, f, g, h] = rows;
        for (high, low) in [(d, h), (c, g), (b, f), (a, e)] {
            if let Some((high, low)) = high.get_mut(column).zip(low.get_mut(column)) {
                (*high, *low) = (upper as u8, lower as u8);
            }
            (upper, lower) = (upper >> 8, lower >> 8);
        }
    }
}

/// Exchanges the rows and columns of 8x8 pixels, given as four rows to a word with the first
/// highest.
#[inline(always)]
fn transposed(upper: u32, lower: u32) -> (u32, u32) {
    // Exchange the corners of each 2x2 square, then of each 4x4 square, then of the whole.
    let exchange = |word: u32, mask: u32, distance: u32| {
        let differing = (word ^ word >> distance) & mask;
        word ^ differing ^ differing << distance
    };
    let half = |word| exchange(exchange(word, 0x00AA_00AA, 7), 0x0000_CCCC, 14);
    let (upper, lower) = (half(upper), half(lower));
    let differing = (upper ^ lower >> 4) & 0x0F0F_0F0F;
    (upper ^ differing, lower ^ differing << 4)
}
