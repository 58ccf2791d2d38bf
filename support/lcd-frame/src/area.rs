//! Rectangles that have been clipped, and their way onto the panel.

use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::Layout;

/// A rectangle inside a frame. `right` and `bottom` are just outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    /// The part of `rectangle` that is inside this area. `Rectangle`'s own methods overflow on
    /// huge rectangles, so none is used.
    #[inline(always)]
    pub fn clip(self, rectangle: &Rectangle) -> Option<Self> {
        let (Point { x, y }, Size { width, height }) = (rectangle.top_left, rectangle.size);
        let area = Self {
            left: x.max(self.left),
            top: y.max(self.top),
            right: x.saturating_add_unsigned(width).min(self.right),
            bottom: y.saturating_add_unsigned(height).min(self.bottom),
        };
        (area.left < area.right && area.top < area.bottom).then_some(area)
    }

    pub fn contains(self, Point { x, y }: Point) -> bool {
        (self.left..self.right).contains(&x) && (self.top..self.bottom).contains(&y)
    }

    pub fn dot(Point { x, y }: Point) -> Self {
        Self {
            left: x,
            top: y,
            right: x + 1,
            bottom: y + 1,
        }
    }

    pub fn size(self) -> Size {
        Size::new(
            self.right.abs_diff(self.left),
            self.bottom.abs_diff(self.top),
        )
    }

    /// From drawing coordinates to the panel's.
    pub fn onto_panel(self, layout: &Layout) -> Self {
        self.swapped(layout).flipped(layout)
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
