//! The embedded-graphics traits.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::Frame;
use crate::area::Area;
use crate::canvas::solid;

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
        // One loop for both paths: with a second call of `next`, a build for size inlines neither.
        let direct = self.is_upright() && self.top == 0;
        let width = if direct {
            u32::from(self.layout.width)
        } else {
            0
        };
        let (rows, stride) = (u32::from(self.rows), self.layout.row_len());
        for Pixel(point, color) in pixels {
            let (x, y) = (point.x as u32, point.y as u32);
            if x < width && y < rows {
                let index = y as usize * stride + x as usize / 8;
                self.canvas()
                    .put(index, 0x80 >> (x % 8), solid(color.is_on()));
            } else if !direct {
                self.plot(point, color.is_on());
            }
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        let Some(shown) = self.visible().clip(area) else {
            return Ok(());
        };
        let mut colors = colors.into_iter();
        let mut hidden = hidden_before(area, shown);
        for y in shown.top..shown.bottom {
            if hidden != 0 && !skip(&mut colors, hidden) {
                break;
            }
            hidden = (area.size.width - shown.size().width).into();
            let mut x = shown.left;
            while x < shown.right {
                // Gather the dots of one byte, with `dot` moving right through bits 15 to 8.
                let count = (8 - (x & 7)).min(shown.right - x);
                let first = 0x8000_u32 >> (x & 7);
                let (mut dot, end, mut bits) = (first, first >> count, 0);
                while dot != end {
                    match colors.next() {
                        Some(BinaryColor::On) => bits |= dot,
                        Some(BinaryColor::Off) => {}
                        None => break,
                    }
                    dot >>= 1;
                }
                self.put_dots(
                    Point::new(x, y),
                    ((first - dot) >> 7) as u8,
                    (bits >> 8) as u8,
                );
                if dot != end {
                    return Ok(());
                }
                x += count;
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some(area) = self.visible().clip(area) {
            self.fill(area, color);
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.fill(self.visible(), color);
        Ok(())
    }
}

impl Frame<'_> {
    pub(crate) fn fill(&mut self, area: Area, color: BinaryColor) {
        let bits = solid(color.is_on());
        self.paint(area, |_| bits);
    }

    /// Draws the dots of `mask` in the group of eight that a visible point is in.
    #[inline(always)]
    fn put_dots(&mut self, point: Point, mask: u8, bits: u8) {
        if mask != 0 && self.is_upright() {
            let row = (point.y - i32::from(self.top)) as usize;
            let index = row * self.layout.row_len() + point.x as usize / 8;
            self.canvas().put(index, mask, bits);
        } else {
            self.plot_dots(point, mask, bits);
        }
    }

    #[inline(never)]
    fn plot_dots(&mut self, point: Point, mask: u8, bits: u8) {
        for offset in (0..8).filter(|offset| mask & 0x80 >> offset != 0) {
            self.plot(
                Point::new(point.x & !7 | offset, point.y),
                bits & 0x80 >> offset != 0,
            );
        }
    }
}

/// How many of a rectangle's colours come before its first visible one.
#[inline(always)]
fn hidden_before(area: &Rectangle, shown: Area) -> u64 {
    let columns = u64::from(shown.left.abs_diff(area.top_left.x));
    match shown.top.abs_diff(area.top_left.y) {
        0 => columns,
        rows => u64::from(rows) * u64::from(area.size.width) + columns,
    }
}

/// Drops `count` items, and says whether there were that many.
#[inline(never)]
fn skip(items: &mut impl Iterator, mut count: u64) -> bool {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        if items.nth(step - 1).is_none() {
            return false;
        }
        count -= step as u64;
    }
    true
}

/// Makes a driver with `frame` and `frame_mut` methods a draw target.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_draw_target {
    ([$($generics:tt)*] $driver:ty) => {
        const _: () = {
            use ::core::convert::Infallible;

            use $crate::__graphics::Pixel;
            use $crate::__graphics::pixelcolor::BinaryColor;
            use $crate::__graphics::prelude::{DrawTarget, OriginDimensions, Size};
            use $crate::__graphics::primitives::Rectangle;

            impl<$($generics)*> OriginDimensions for $driver {
                fn size(&self) -> Size {
                    self.frame().size()
                }
            }

            /// Drawing goes into the frame, and reaches the panel at the next `flush`.
            impl<$($generics)*> DrawTarget for $driver {
                type Color = BinaryColor;
                type Error = Infallible;

                fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = Pixel<BinaryColor>>,
                {
                    self.frame_mut().draw_iter(pixels)
                }

                fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = BinaryColor>,
                {
                    self.frame_mut().fill_contiguous(area, colors)
                }

                fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                    self.frame_mut().fill_solid(area, color)
                }

                fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
                    self.frame_mut().clear(color)
                }
            }
        };
    };
}

/// Gives a driver whose field `frames` holds one frame its `frame` and `frame_mut` methods.
#[doc(hidden)]
#[macro_export]
macro_rules! frame_accessors {
    ([$($generics:tt)*] $driver:ty, $lifetime:lifetime) => {
        impl<$lifetime, $($generics)*> $driver {
            /// The frame, to read dots back.
            pub const fn frame(&self) -> &$crate::Frame<$lifetime> {
                let [frame] = &self.frames;
                frame
            }

            /// The frame, for what it can do beyond embedded-graphics.
            pub const fn frame_mut(&mut self) -> &mut $crate::Frame<$lifetime> {
                let [frame] = &mut self.frames;
                frame
            }
        }
    };
}
