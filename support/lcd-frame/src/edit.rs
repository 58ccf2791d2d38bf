//! What a frame can do beyond embedded-graphics: blit, invert and scroll.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{OriginDimensions, Point};
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::canvas::{from_dot, until_dot};
use crate::{Bitmap, Frame};

impl Frame<'_> {
    /// Copies a bitmap to any position, a byte at a time where the frame is upright.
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
        let Some(area) = self
            .visible()
            .clip(&Rectangle::new(top_left, bitmap.size()))
        else {
            return;
        };
        // Where in a source row the first byte that is touched begins: as low as -7.
        let start = (area.left & !7) - top_left.x;
        for y in area.top..area.bottom {
            let row = bitmap.row(y.abs_diff(top_left.y)).unwrap_or_default();
            if self.is_upright() {
                let mut window = u32::from(byte_at(row, start >> 3));
                let mut rest = row
                    .get(((start >> 3) + 1) as usize..)
                    .unwrap_or_default()
                    .iter();
                let (y, shift) = (y - i32::from(self.top), 8 - (start & 7));
                self.canvas().paint_row(y, area.left, area.right, |_| {
                    window = window << 8 | u32::from(*rest.next().unwrap_or(&0));
                    (window >> shift) as u8
                });
            } else {
                for x in area.left..area.right {
                    self.plot(Point::new(x, y), dots_at(row, x - top_left.x) & 0x80 != 0);
                }
            }
        }
    }

    /// Inverts a rectangle, as for the selected line of a menu.
    pub fn invert(&mut self, area: &Rectangle) {
        if let Some(area) = self.visible().clip(area) {
            self.paint(area, |byte| !byte);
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
        let Some(area) = self.visible().clip(area) else {
            return;
        };
        let corner = Point::new(
            area.left.saturating_add(by.x),
            area.top.saturating_add(by.y),
        );
        let Some(to) = area.clip(&Rectangle::new(corner, area.size())) else {
            return self.fill(area, fill);
        };
        let (left, right) = (to.left - by.x, to.right - by.x);
        let from = Area {
            left,
            right,
            top: to.top - by.y,
            bottom: to.bottom - by.y,
        };
        self.copy(self.stored(from), self.stored(to));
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
            if uncovered.left < uncovered.right && uncovered.top < uncovered.bottom {
                self.fill(uncovered, fill);
            }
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
                canvas.put(y as usize * stride + column as usize, left & right, bits);
            }
        }
    }
}

fn byte_at(row: &[u8], index: i32) -> u8 {
    usize::try_from(index)
        .ok()
        .and_then(|index| row.get(index))
        .copied()
        .unwrap_or(0)
}

/// The eight dots of a row from `x` on, blank outside it.
fn dots_at(row: &[u8], x: i32) -> u8 {
    let pair = u16::from_be_bytes([byte_at(row, x >> 3), byte_at(row, (x >> 3) + 1)]);
    (pair >> (8 - (x & 7))) as u8
}
