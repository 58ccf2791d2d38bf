//! Chinese text and large digits, with u8g2-fonts.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use u8g2_fonts::types::{FontColor, HorizontalAlignment::Center, VerticalPosition::Baseline};
use u8g2_fonts::{Error, FontRenderer, fonts};

const CHINESE: FontRenderer = FontRenderer::new::<fonts::u8g2_font_wqy16_t_gb2312>();
const DIGITS: FontRenderer = FontRenderer::new::<fonts::u8g2_font_logisoso32_tn>();
const INK: FontColor<BinaryColor> = FontColor::Transparent(BinaryColor::On);

/// Draws a title over a reading, both centred.
pub fn draw<D>(lcd: &mut D, title: &str, tenths: u16) -> Result<(), Error<D::Error>>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let x = lcd.bounding_box().center().x;
    CHINESE.render_aligned(title, Point::new(x, 16), Baseline, Center, INK, lcd)?;
    DIGITS.render_aligned(
        format_args!("{}.{}", tenths / 10, tenths % 10),
        Point::new(x, 60),
        Baseline,
        Center,
        INK,
        lcd,
    )?;
    Ok(())
}
