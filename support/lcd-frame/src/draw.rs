//! The embedded-graphics traits.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::Frame;
use crate::colours::{hidden_before, skip};
use crate::view::Mapping;
use crate::write::LEFTMOST;

impl OriginDimensions for Frame<'_> {
    /// The size of the whole picture, also in a band, and turned with the orientation.
    fn size(&self) -> Size {
        let (width, height) = (self.layout.width.into(), self.layout.height.into());
        if self.orientation().swaps() {
            Size::new(height, width)
        } else {
            Size::new(width, height)
        }
    }
}

impl DrawTarget for Frame<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let (mapping, width, rows) = (self.view().mapping(), self.layout.width, self.rows);
        for Pixel(point, color) in pixels {
            let (x, y) = mapping.stored(point);
            if x < width.into() && y < rows.into() {
                let index = y as usize * self.layout.row_len() + x as usize / 8;
                self.put(
                    index,
                    0x80 >> (x % 8),
                    u32::from(color.is_on()).wrapping_neg(),
                );
            }
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        let Some(shown) = self.view().visible().clip(area) else {
            return Ok(());
        };
        let mapping = self.view().mapping();
        let mut colors = colors.into_iter();
        let before = hidden_before(area, shown);
        if before != 0 && !skip(&mut colors, before) {
            return Ok(());
        }
        let hidden = area.size.width - shown.size().width;
        for y in shown.top..shown.bottom {
            if !self.draw_row(&mapping, y, shown.left, shown.right, &mut colors)
                || (hidden != 0 && y + 1 < shown.bottom && !skip(&mut colors, hidden.into()))
            {
                break;
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some(area) = self.view().stored(area) {
            self.fill(area, color.is_on());
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        // The bits beyond the picture's right edge have to stay off.
        if color.is_on() && self.layout.width != self.layout.stride.wrapping_mul(8) {
            return self.fill_solid(&Rectangle::new(Point::zero(), self.size()), color);
        }
        self.fill_bytes(if color.is_on() { 0xFF } else { 0 });
        Ok(())
    }
}

impl Frame<'_> {
    /// Draws the visible pixels `x..end` of a row, and says whether there were colours for all.
    #[inline(always)]
    fn draw_row(
        &mut self,
        mapping: &Mapping,
        y: i32,
        mut x: i32,
        end: i32,
        colors: &mut impl Iterator<Item = BinaryColor>,
    ) -> bool {
        loop {
            let mut count = (end - x).min(24);
            let bits = gather(colors, LEFTMOST >> count);
            if bits & LEFTMOST == 0 {
                count -= bits.leading_zeros() as i32;
            }
            let (start, mask) = (mapping.stored(Point::new(x, y)), !(u32::MAX >> count));
            self.put_row(mapping, start, mask, bits << 1 << (31 - count));
            if bits & LEFTMOST == 0 {
                return false;
            }
            x += count;
            if x == end {
                return true;
            }
        }
    }
}

/// Shifts colours in at the right of a word, until they run out or its leftmost bit is set.
#[inline(always)]
fn gather(colors: &mut impl Iterator<Item = BinaryColor>, mut bits: u32) -> u32 {
    for color in colors {
        bits = bits << 1 | u32::from(color.is_on());
        if bits & LEFTMOST != 0 {
            break;
        }
    }
    bits
}
