//! From drawing coordinates to the buffer's rows and pixels.

use embedded_graphics_core::prelude::Point;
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

    /// The way from the picture's pixels to the buffer's.
    #[inline(always)]
    pub fn mapping(self) -> Mapping {
        let (turn, size) = (
            self.layout.orientation,
            [self.layout.width, self.layout.height],
        );
        let flips = [-i32::from(turn.flips_x()), -i32::from(turn.flips_y())];
        Mapping {
            swaps: turn.swaps(),
            flips,
            offsets: [
                flips[0] & i32::from(size[0]),
                (flips[1] & i32::from(size[1])) - self.top,
            ],
        }
    }

    /// Whether the buffer has a pixel that [`Mapping::stored`] has given.
    #[inline(always)]
    pub fn holds(self, (x, y): (u32, u32)) -> bool {
        x < self.layout.width.into() && y < self.rows as u32
    }
}

/// An orientation as arithmetic: a flip is `!x + width`. Each array is for the panel's two axes.
pub(crate) struct Mapping {
    pub swaps: bool,
    /// -1 for an axis that is flipped, or else 0.
    flips: [i32; 2],
    offsets: [i32; 2],
}

impl Mapping {
    #[inline(always)]
    pub fn flips_x(&self) -> bool {
        self.flips[0] != 0
    }

    /// A point with its axes in the panel's order.
    #[inline(always)]
    pub fn swapped(&self, point: Point) -> Point {
        if self.swaps {
            Point::new(point.y, point.x)
        } else {
            point
        }
    }

    /// Where in the buffer a point of the picture is. One that is left of it or above it comes out
    /// as a huge number.
    #[inline(always)]
    pub fn stored(&self, point: Point) -> (u32, u32) {
        let Point { x, y } = self.swapped(point);
        (
            (x ^ self.flips[0]).wrapping_add(self.offsets[0]) as u32,
            (y ^ self.flips[1]).wrapping_add(self.offsets[1]) as u32,
        )
    }

    /// The opposite of [`stored`](Self::stored), but with the axes left in the panel's order.
    #[inline(always)]
    pub fn unflipped(&self, x: i32, y: i32) -> Point {
        Point::new(
            (x - self.offsets[0]) ^ self.flips[0],
            (y - self.offsets[1]) ^ self.flips[1],
        )
    }

    /// What to add to an index, with wrapping, to follow the picture along the panel's vertical
    /// axis.
    #[inline(always)]
    pub fn row_step(&self, stride: usize) -> usize {
        if self.flips[1] == 0 {
            stride
        } else {
            stride.wrapping_neg()
        }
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
