//! The makings of random programs.

use std::convert::Infallible;

use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, StyledDrawable},
    text::Text,
};
use fastrand::Rng;

/// How many operations a chip's random programs run in all: `LCD_RANDOM_OPS`, or else `quick`.
pub fn random_ops(quick: usize) -> usize {
    std::env::var("LCD_RANDOM_OPS").map_or(quick, |count| {
        count.parse().expect("LCD_RANDOM_OPS is a whole number")
    })
}

/// One drawing operation, to apply to a driver and to a [`Reference`](crate::Reference).
#[derive(Clone, Debug)]
pub enum Drawing {
    /// The whole screen in one colour.
    Clear(BinaryColor),
    /// Single pixels.
    Dots(Vec<Pixel<BinaryColor>>),
    /// A solid rectangle.
    Fill(Rectangle, BinaryColor),
    /// A line.
    Line(Line, BinaryColor),
    /// A filled circle.
    Disc(Circle, BinaryColor),
    /// An image's corner, its width, and its rows.
    Image(Point, u32, Vec<u8>),
    /// Text in a software font.
    Label(Point, BinaryColor),
}

impl Drawing {
    /// An operation on or just off a screen of this size.
    pub fn random(rng: &mut Rng, screen: Size) -> Self {
        let point = |rng: &mut Rng| {
            Point::new(
                rng.i32(-12..screen.width as i32 + 4),
                rng.i32(-12..screen.height as i32 + 4),
            )
        };
        let (at, colour) = (point(rng), BinaryColor::from(rng.u8(..3) != 0));
        let size = Size::new(rng.u32(..40), rng.u32(..40));
        match rng.u8(..25) {
            0 => Self::Clear(colour.invert()),
            1..6 => Self::Dots(
                (0..rng.u8(1..6))
                    .map(|_| Pixel(point(rng), colour))
                    .collect(),
            ),
            6..12 => Self::Fill(Rectangle::new(at, size), colour),
            12..16 => Self::Line(Line::new(at, point(rng)), colour),
            16..19 => Self::Disc(Circle::new(at, size.width), colour),
            19..22 => {
                let width = size.width + 1;
                let len = width.div_ceil(8) * (size.height + 1);
                Self::Image(at, width, (0..len).map(|_| rng.u8(..)).collect())
            }
            _ => Self::Label(at, colour),
        }
    }

    /// Draws it.
    pub fn apply(&self, target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>) {
        let Ok(()) = match *self {
            Self::Clear(colour) => target.clear(colour),
            Self::Dots(ref dots) => target.draw_iter(dots.iter().copied()),
            Self::Fill(area, colour) => target.fill_solid(&area, colour),
            Self::Line(line, colour) => {
                line.draw_styled(&PrimitiveStyle::with_stroke(colour, 1), target)
            }
            Self::Disc(disc, colour) => {
                disc.draw_styled(&PrimitiveStyle::with_fill(colour), target)
            }
            Self::Image(at, width, ref rows) => {
                Image::new(&ImageRaw::<BinaryColor>::new(rows, width), at).draw(target)
            }
            Self::Label(at, colour) => Text::new("Wq7", at, MonoTextStyle::new(&FONT_6X10, colour))
                .draw(target)
                .map(drop),
        };
    }
}
