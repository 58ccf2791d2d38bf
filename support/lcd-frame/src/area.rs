//! Rectangles that have been clipped, and their way onto the panel.

use core::ops::Range;

use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::Layout;

/// A rectangle inside a framebuffer. `right` and `bottom` are just outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    /// As much of a rectangle as has coordinates.
    pub fn of(&Rectangle { top_left, size }: &Rectangle) -> Self {
        Self {
            left: top_left.x,
            top: top_left.y,
            right: top_left.x.saturating_add_unsigned(size.width),
            bottom: top_left.y.saturating_add_unsigned(size.height),
        }
    }

    /// The part of `rectangle` that is inside this area. `Rectangle`'s own methods overflow on
    /// huge rectangles, so none is used.
    #[inline(always)]
    pub fn clip(self, rectangle: &Rectangle) -> Option<Self> {
        let (Point { x, y }, Size { width, height }) = (rectangle.top_left, rectangle.size);
        let (left, right) = overlap(x, width, self.left..self.right)?;
        let (top, bottom) = overlap(y, height, self.top..self.bottom)?;
        Some(Self {
            left,
            top,
            right,
            bottom,
        })
    }

    pub fn rectangle(self) -> Rectangle {
        Rectangle::new(Point::new(self.left, self.top), self.size())
    }

    pub fn size(self) -> Size {
        Size::new(
            self.right.abs_diff(self.left),
            self.bottom.abs_diff(self.top),
        )
    }

    /// From the panel's coordinates to those of drawing.
    pub fn off_panel(self, layout: &Layout) -> Self {
        self.flipped(layout).swapped(layout)
    }

    fn swapped(self, layout: &Layout) -> Self {
        if layout.orientation.swaps() {
            Self {
                left: self.top,
                top: self.left,
                right: self.bottom,
                bottom: self.right,
            }
        } else {
            self
        }
    }

    fn flipped(mut self, layout: &Layout) -> Self {
        if layout.orientation.flips_x() {
            let width = i32::from(layout.width);
            (self.left, self.right) = (width - self.right, width - self.left);
        }
        if layout.orientation.flips_y() {
            let height = i32::from(layout.height);
            (self.top, self.bottom) = (height - self.bottom, height - self.top);
        }
        self
    }
}

/// The start and the end of the part of a stretch that is within `bounds`, if any is.
#[inline(always)]
pub(crate) fn overlap(start: i32, len: u32, bounds: Range<i32>) -> Option<(i32, i32)> {
    if start >= bounds.end {
        return None;
    }
    let end = start.wrapping_add_unsigned(len.min(bounds.end.abs_diff(start)));
    let start = start.max(bounds.start);
    (start < end).then_some((start, end))
}
