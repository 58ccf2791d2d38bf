//! Grey and colour on a one-bit target.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray8};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::colours::visible_colours;

/// Lets grey or RGB drawing go onto a one-bit target, by ordered dithering. Dark is on.
///
/// A pixel depends only on its colour and its position, so an area that is redrawn does not
/// shimmer, and bands and clipping make no seams.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray8, prelude::*};
/// # use lcd_frame::{Dithered, Frame, Layout};
/// # let mut buffer = [0; Layout::new(8, 2).buffer_len()];
/// # let mut frame = Frame::new(Layout::new(8, 2), &mut buffer)?;
///
/// Dithered::new(&mut frame).clear(Gray8::new(128))?;
/// assert_eq!(frame.bytes(), [0b1010_1010, 0b0101_0101]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Dithered<'t, T, C> {
    target: &'t mut T,
    inverted: bool,
    colour: PhantomData<C>,
}

impl<'t, T, C> Dithered<'t, T, C> {
    /// Takes the colours of whatever is drawn on it.
    pub const fn new(target: &'t mut T) -> Self {
        Self {
            target,
            inverted: false,
            colour: PhantomData,
        }
    }

    /// Makes light on, for a glass with light pixels on a dark ground.
    pub const fn inverted(self) -> Self {
        Self {
            inverted: true,
            ..self
        }
    }
}

/// Compares a colour with the 8x8 Bayer matrix, whose entries interleave the bits of `x ^ y` and of
/// `y` in reverse.
fn dither(Point { x, y }: Point, colour: impl Into<Gray8>, inverted: bool) -> BinaryColor {
    let rank = (0..3).fold(0, |rank, bit| {
        rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1
    });
    let darkness = i32::from(!colour.into().luma());
    BinaryColor::from((darkness > 4 * rank + 1) != inverted)
}

impl<T: Dimensions, C> Dimensions for Dithered<'_, T, C> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<T: DrawTarget<Color = BinaryColor>, C: PixelColor + Into<Gray8>> DrawTarget
    for Dithered<'_, T, C>
{
    type Color = C;
    type Error = T::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), T::Error> {
        let dithered = |Pixel(point, colour)| Pixel(point, dither(point, colour, self.inverted));
        self.target.draw_iter(pixels.into_iter().map(dithered))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colours: I) -> Result<(), T::Error>
    where
        I: IntoIterator<Item = C>,
    {
        let Some((area, colours)) = visible_colours(area, self.bounding_box(), colours) else {
            return Ok(());
        };
        let dithered = |(point, colour)| dither(point, colour, self.inverted);
        self.target
            .fill_contiguous(&area, area.points().zip(colours).map(dithered))
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: C) -> Result<(), T::Error> {
        let Some(area) = Area::of(&self.bounding_box()).clip(area) else {
            return Ok(());
        };
        self.fill_contiguous(&area.rectangle(), core::iter::repeat(colour))
    }
}
