//! What a framebuffer can do beyond embedded-graphics: outlines, inverting and scrolling.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::Frame;
use crate::area::Area;
use crate::strip::{STRIP, shift, strips};

impl Frame<'_> {
    /// Draws the outermost pixels of a rectangle, as a stroke of one pixel does, but faster.
    ///
    /// A rectangle that is one pixel high or wide is a straight line, and this is the fastest way
    /// to draw one.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    /// use lcd_frame::{Frame, Layout};
    ///
    /// let mut buffer = [0; 4];
    /// let mut frame = Frame::new(Layout::new(8, 3), &mut buffer)?;
    /// frame.draw_outline(&Rectangle::new(Point::new(1, 0), Size::new(4, 3)), BinaryColor::On);
    /// assert_eq!(frame.bytes(), [0b0111_1000, 0b0100_1000, 0b0111_1000]);
    /// # Ok::<(), lcd_frame::FrameError>(())
    /// ```
    #[doc(alias("hline", "vline", "draw_line", "draw_box"))]
    pub fn draw_outline(&mut self, area: &Rectangle, color: BinaryColor) {
        let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
        if width == 0 || height == 0 {
            return;
        }
        if height == 1 || width > 1 {
            self.draw_straight(x, y, width, 1, color);
        }
        if height > 1 {
            self.draw_straight(x, y, 1, height, color);
        }
        if width > 1 && height > 1 {
            self.draw_straight(x, y.saturating_add_unsigned(height - 1), width, 1, color);
            self.draw_straight(x.saturating_add_unsigned(width - 1), y, 1, height, color);
        }
    }

    /// As `fill_solid`, with a quicker way for a line that is stored down a column.
    #[inline(never)]
    fn draw_straight(&mut self, x: i32, y: i32, width: u32, height: u32, color: BinaryColor) {
        let line = Rectangle::new(Point::new(x, y), Size::new(width, height));
        let Some(area) = self.view().stored(&line) else {
            return;
        };
        if area.right - area.left == 1 {
            self.fill_column(area, color.is_on());
        } else {
            self.fill(area, color.is_on());
        }
    }

    /// Inverts a rectangle of what was drawn. ROM text is not in the framebuffer, so the rectangle
    /// covers any that is there; print that with an inverse style instead.
    pub fn invert(&mut self, area: &Rectangle) {
        let Some(area) = self.view().stored(area) else {
            return;
        };
        let mut spare = [0; STRIP];
        for strip in strips(area) {
            let spare = spare.get_mut(..strip.len).unwrap_or_default();
            for y in area.top as usize..area.bottom as usize {
                let start = y * self.layout.row_len() + strip.column;
                let old = self.pixels.get(start..).unwrap_or_default();
                spare.iter_mut().zip(old).for_each(|(new, old)| *new = !old);
                self.write(start, spare, strip.masks);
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
        let mut spare = [0; STRIP];
        let (stride, count) = (self.layout.row_len(), strips(to).count());
        for nth in 0..count {
            let Some(strip) = strips(to).nth(if dx > 0 { count - 1 - nth } else { nth }) else {
                return;
            };
            let spare = spare.get_mut(..strip.len).unwrap_or_default();
            for row in 0..to.bottom - to.top {
                let y = if dy > 0 {
                    to.bottom - 1 - row
                } else {
                    to.top + row
                };
                let source = self
                    .pixels
                    .get((y - dy) as usize * stride..)
                    .unwrap_or_default();
                match source.get(strip.column..strip.column + spare.len()) {
                    Some(bytes) if dx == 0 => spare.copy_from_slice(bytes),
                    _ => shift(source, 8 * strip.column as i32 - dx, spare),
                }
                self.write(y as usize * stride + strip.column, spare, strip.masks);
            }
        }
    }
}
