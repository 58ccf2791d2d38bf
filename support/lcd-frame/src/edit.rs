//! What a framebuffer can do beyond embedded-graphics: blit, invert and scroll.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Point};
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::canvas::{STRIP, from_dot, strips, until_dot};
use crate::{Bitmap, Frame};

impl Frame<'_> {
    /// Copies a bitmap to any position, a byte at a time where the framebuffer is upright.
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
        let mut canvas = self.canvas();
        let view = canvas.view;
        let Some(area) = view
            .visible()
            .clip(&Rectangle::new(top_left, bitmap.size()))
        else {
            return;
        };
        let rows = || {
            let rows = bitmap.rows_from(area.top.abs_diff(top_left.y));
            (area.top..area.bottom).zip(rows)
        };
        if !view.is_upright() {
            for (y, row) in rows() {
                for x in area.left..area.right {
                    canvas.plot(Point::new(x, y), dots_at(row, x - top_left.x) & 0x80 != 0);
                }
            }
            return;
        }
        let mut spare = [0; STRIP];
        for strip in strips(area) {
            // Where in a source row the strip begins: as low as -7.
            let x = 8 * strip.column as i32 - top_left.x;
            let Some(spare) = spare.get_mut(..strip.len) else {
                return;
            };
            for (y, row) in rows() {
                let start = (y - view.top) as usize * canvas.stride + strip.column;
                canvas.write(start, aligned(row, x, spare), strip.masks);
            }
        }
    }

    /// Inverts a rectangle of what was drawn. ROM text is not in the framebuffer, so the rectangle
    /// covers any that is there; print that with an inverse style instead.
    pub fn invert(&mut self, area: &Rectangle) {
        let mut canvas = self.canvas();
        let Some(area) = canvas.view.stored(area) else {
            return;
        };
        let mut spare = [0; STRIP];
        for strip in strips(area) {
            let spare = spare.get_mut(..strip.len).unwrap_or_default();
            for y in area.top as usize..area.bottom as usize {
                let start = y * canvas.stride + strip.column;
                let old = canvas.pixels.get(start..).unwrap_or_default();
                spare.iter_mut().zip(old).for_each(|(new, old)| *new = !old);
                canvas.write(start, spare, strip.masks);
            }
        }
    }

    /// Moves what is inside the visible part of a rectangle, and fills what that uncovers.
    ///
    /// In a band, only the band's own rows are there to move.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use lcd_frame::{Bitmap, Frame, Layout};
    ///
    /// let mut buffer = [0; 3];
    /// let mut frame = Frame::new(Layout::new(8, 2), &mut buffer)?;
    /// frame.blit(&Bitmap::new(&[0x00, 0xF0], 8)?, Point::zero());
    /// frame.scroll(&frame.bounding_box(), Point::new(2, -1), BinaryColor::Off);
    /// assert_eq!(frame.bytes(), [0x3C, 0x00]);
    /// # Ok::<(), lcd_frame::FrameError>(())
    /// ```
    pub fn scroll(&mut self, area: &Rectangle, by: Point, fill: BinaryColor) {
        let Some(area) = self.view().visible().clip(area) else {
            return;
        };
        let corner = Point::new(
            area.left.saturating_add(by.x),
            area.top.saturating_add(by.y),
        );
        let Some(to) = area.clip(&Rectangle::new(corner, area.size())) else {
            let Ok(()) = self.fill_solid(&area.rectangle(), fill);
            return;
        };
        let (left, right) = (to.left - by.x, to.right - by.x);
        let from = Area {
            left,
            right,
            top: to.top - by.y,
            bottom: to.bottom - by.y,
        };
        if let [Some(from), Some(to)] = [from, to].map(|area| self.view().stored(&area.rectangle()))
        {
            self.copy(from, to);
        }
        for uncovered in [
            Area {
                right: to.left,
                ..area
            },
            Area {
                left: to.right,
                ..area
            },
            Area {
                bottom: to.top,
                ..area
            },
            Area {
                top: to.bottom,
                ..area
            },
        ] {
            let Ok(()) = self.fill_solid(&uncovered.rectangle(), fill);
        }
    }

    /// Copies between two stored areas of one size, in the order that lets them overlap.
    fn copy(&mut self, from: Area, to: Area) {
        let (dx, dy) = (to.left - from.left, to.top - from.top);
        let (first, last) = (to.left >> 3, (to.right - 1) >> 3);
        let mut canvas = self.canvas();
        let stride = canvas.stride;
        for row in 0..to.bottom - to.top {
            let y = if dy > 0 {
                to.bottom - 1 - row
            } else {
                to.top + row
            };
            for step in 0..=last - first {
                let column = if dx > 0 { last - step } else { first + step };
                let source = canvas
                    .pixels
                    .get((y - dy) as usize * stride..)
                    .unwrap_or_default();
                let bits = dots_at(source, column * 8 - dx);
                let left = if column == first {
                    from_dot(to.left)
                } else {
                    0xFF
                };
                let right = if column == last {
                    until_dot(to.right)
                } else {
                    0xFF
                };
                canvas.put_over_text(y as usize * stride + column as usize, left & right, bits);
            }
        }
    }
}

/// As many bytes as `spare` has of a row's pixels from `x` on. They are shifted
/// into `spare` unless the row holds them as they are.
#[inline(always)]
fn aligned<'a>(row: &'a [u8], x: i32, spare: &'a mut [u8]) -> &'a [u8] {
    let first = (x >> 3) as usize;
    if x & 7 == 0
        && let Some(bytes) = row.get(first..first + spare.len())
    {
        return bytes;
    }
    shift(row, x, spare);
    spare
}

#[inline(never)]
fn shift(row: &[u8], x: i32, bytes: &mut [u8]) {
    let mut window = u32::from(byte_at(row, x >> 3));
    let rest = row.get(((x >> 3) + 1) as usize..).unwrap_or_default();
    let mut take = |next: u8| {
        window = window << 8 | u32::from(next);
        (window >> (8 - (x & 7))) as u8
    };
    for (byte, &next) in bytes.iter_mut().zip(rest) {
        *byte = take(next);
    }
    if let Some(byte) = bytes.get_mut(rest.len()) {
        *byte = take(0);
    }
}

fn byte_at(row: &[u8], index: i32) -> u8 {
    usize::try_from(index)
        .ok()
        .and_then(|index| row.get(index))
        .copied()
        .unwrap_or(0)
}

/// The eight pixels of a row from `x` on, blank outside it.
fn dots_at(row: &[u8], x: i32) -> u8 {
    let pair = u16::from_be_bytes([byte_at(row, x >> 3), byte_at(row, (x >> 3) + 1)]);
    (pair >> (8 - (x & 7))) as u8
}
