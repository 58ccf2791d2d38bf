//! A BMP file, with tinybmp.

use core::convert::Infallible;

use embedded_graphics::{image::Image, pixelcolor::BinaryColor, prelude::*};
use tinybmp::{Bmp, ParseError};

/// Draws a file, such as `include_bytes!("logo.bmp")`, with its dark pixels as dark dots.
pub fn draw<D>(lcd: &mut D, file: &[u8], corner: Point) -> Result<(), ParseError>
where
    D: DrawTarget<Color = BinaryColor, Error = Infallible>,
{
    let bmp = Bmp::<Ink>::from_slice(file)?;
    let Ok(()) = Image::new(&bmp, corner).draw(&mut lcd.color_converted());
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
struct Ink(BinaryColor);

impl PixelColor for Ink {
    type Raw = ();
}

impl<C: RgbColor + Into<BinaryColor>> From<C> for Ink {
    fn from(color: C) -> Self {
        Self(color.into().invert())
    }
}

impl From<Ink> for BinaryColor {
    fn from(ink: Ink) -> Self {
        ink.0
    }
}
