//! Shortcuts to the framebuffer. None of them touches the bus.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use crate::{Field, Marquee, Reading, TextError, Writer};

#[twin]
impl<B> Ga1621Async<B> {
    /// Replaces the text of the whole glass, with a line for each row, aligned right.
    ///
    /// # Errors
    ///
    /// As for [`Field::print`].
    pub fn print(&mut self, text: &str) -> Result<(), TextError> {
        self.frame_mut().print(text)
    }

    /// Shows a whole number in the first row.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_integer`].
    pub fn print_integer(&mut self, value: impl Into<i64>) -> Result<(), TextError> {
        self.frame_mut().print_integer(value)
    }

    /// Shows `value` / 10<sup>`decimals`</sup> in the first row.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_fixed`].
    pub fn print_fixed(&mut self, value: impl Into<i64>, decimals: u8) -> Result<(), TextError> {
        self.frame_mut().print_fixed(value, decimals)
    }

    /// Shows `value` in the first row, with as many of `decimals` as fit.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_float`].
    pub fn print_float(&mut self, value: f32, decimals: u8) -> Result<(), TextError> {
        self.frame_mut().print_float(value, decimals)
    }

    /// Turns an icon on or off.
    ///
    /// # Errors
    ///
    /// As for [`Frame::set_icon`](crate::Frame::set_icon).
    pub fn set_icon(&mut self, name: &str, on: bool) -> Result<(), TextError> {
        self.frame_mut().set_icon(name, on)
    }

    /// Lights the first `level` bars of a gauge and no others.
    ///
    /// # Errors
    ///
    /// As for [`Frame::set_gauge`](crate::Frame::set_gauge).
    pub fn set_gauge(&mut self, name: &str, level: usize) -> Result<(), TextError> {
        self.frame_mut().set_gauge(name, level)
    }

    /// Shows a reading and its unit in the first row, or dashes if it is missing, NaN or too large.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_or_dashes`].
    pub fn print_or_dashes(
        &mut self,
        value: impl Reading,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        self.frame_mut().print_or_dashes(value, decimals, unit)
    }

    /// Shows the next step of a long text in the first row, and says whether it was the last of a
    /// pass.
    ///
    /// # Errors
    ///
    /// As for [`Field::scroll`].
    pub fn scroll(&mut self, marquee: &mut Marquee<'_>) -> Result<bool, TextError> {
        self.frame_mut().scroll(marquee)
    }

    /// Fills the first row with dashes, for a number that does not fit.
    pub fn print_overflow(&mut self) {
        self.frame_mut().print_overflow();
    }

    /// A target for `write!` that replaces the text of the whole glass.
    pub fn writer(&mut self) -> Writer<'_> {
        self.frame_mut().writer()
    }

    /// One row of digits, for alignment, leading zeros, single points and parts of a row.
    ///
    /// # Errors
    ///
    /// Fails if the glass has no such row.
    pub fn row(&mut self, index: usize) -> Result<Field<'_>, TextError> {
        self.frame_mut().row(index)
    }
}

#[twin]
impl<B> OriginDimensions for Ga1621Async<B> {
    fn size(&self) -> Size {
        self.frame.size()
    }
}

#[twin]
impl<B> DrawTarget for Ga1621Async<B> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.frame_mut().draw_iter(pixels)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.frame_mut().fill_solid(area, color)
    }
}
