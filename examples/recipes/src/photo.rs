//! A grey or colour BMP file, dithered.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::{image::Image, prelude::*};
use ra8816::Dithered;
use tinybmp::{Bmp, ParseError};

/// Draws a file of any depth, with more dark pixels where it is darker.
pub fn draw<D>(lcd: &mut D, file: &[u8], corner: Point) -> Result<(), ParseError>
where
    D: DrawTarget<Color = BinaryColor, Error = Infallible>,
{
    let bmp = Bmp::<Rgb888>::from_slice(file)?;
    let Ok(()) = Image::new(&bmp, corner).draw(&mut Dithered::new(lcd));
    Ok(())
}
