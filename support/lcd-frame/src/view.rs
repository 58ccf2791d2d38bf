//! From drawing coordinates to the buffer's rows and pixels.

use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::area::{Area, overlap};
use crate::{Layout, Orientation};

/// The rows of the panel that a buffer holds, and the way that they are turned.
#[derive(Clone, Copy)]
pub(crate) struct View<'f> {
    pub layout: &'f Layout,
    pub top: i32,
    pub rows: i32,
}

impl View<'_> {
    #[inline(always)]
    pub fn is_upright(self) -> bool {
        self.layout.orientation == Orientation::UPRIGHT
    }

    /// What drawing can reach, in drawing coordinates.
    #[inline(always)]
    pub fn visible(self) -> Area {
        let area = Area {
            left: 0,
            top: self.top,
            right: self.layout.width.into(),
            bottom: self.top + self.rows,
        };
        if self.is_upright() {
            area
        } else {
            area.off_panel(self.layout)
        }
    }

    /// The buffer's rows and pixels that a rectangle in drawing coordinates covers, if any.
    #[inline(always)]
    pub fn stored(self, rectangle: &Rectangle) -> Option<Area> {
        let (Rectangle { top_left, size }, turn) = (rectangle, self.layout.orientation);
        let (mut across, mut down) = ((top_left.x, size.width), (top_left.y, size.height));
        if turn.swaps() {
            (across, down) = (down, across);
        }
        let (left, right) = onto_axis(across, self.layout.width, turn.flips_x())?;
        let (top, bottom) = onto_axis(down, self.layout.height, turn.flips_y())?;
        let (top, bottom) = ((top - self.top).max(0), (bottom - self.top).min(self.rows));
        (top < bottom).then_some(Area {
            left,
            top,
            right,
            bottom,
        })
    }

    /// The index and the bit of a visible pixel.
    pub fn locate(self, point: Point) -> Option<(usize, u8)> {
        let Area { left, top, .. } = self.stored(&Rectangle::new(point, Size::new(1, 1)))?;
        let index = top as usize * self.layout.row_len() + left as usize / 8;
        Some((index, 0x80 >> (left as usize % 8)))
    }
}

/// Clips a stretch, given as its start and its length, to one axis of the panel.
#[inline(always)]
fn onto_axis((start, len): (i32, u32), pixels: u16, flips: bool) -> Option<(i32, i32)> {
    let pixels = i32::from(pixels);
    let (start, end) = overlap(start, len, 0..pixels)?;
    Some(if flips {
        (pixels - end, pixels - start)
    } else {
        (start, end)
    })
}
