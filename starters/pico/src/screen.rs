//! What the panel shows. It draws on any target, so a test on the host can call it too.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;

/// A border, a greeting, and a bar that grows with `step`.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, step: u32) -> Result<(), D::Error> {
    target.clear(Off)?;
    let border = PrimitiveStyle::with_stroke(On, 1);
    target.bounding_box().into_styled(border).draw(target)?;
    let font = MonoTextStyle::new(&FONT_10X20, On);
    Text::new("Hello!", Point::new(10, 24), font).draw(target)?;
    let bar = Size::new(10 * (step % 10 + 1), 12);
    target.fill_solid(&Rectangle::new(Point::new(10, 36), bar), On)
}
