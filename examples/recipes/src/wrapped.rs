//! Text that wraps between words, with embedded-text.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_text::TextBox;

/// Draws the text inside a margin, scrolled so that `first_line` is at the top.
pub fn draw<D>(lcd: &mut D, text: &str, first_line: u16) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    lcd.clear(BinaryColor::Off)?;
    TextBox::new(text, lcd.bounding_box().offset(-2), style)
        .set_vertical_offset(-10 * i32::from(first_line))
        .draw(lcd)?;
    Ok(())
}
