//! The scenes that byte budgets are stated for.

use std::convert::Infallible;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, StyledDrawable},
    text::{Baseline, Text},
};

/// Anything that a scene can be drawn on.
pub trait Screen: DrawTarget<Color = BinaryColor, Error = Infallible> {}

impl<T: DrawTarget<Color = BinaryColor, Error = Infallible>> Screen for T {}

/// Seeded noise in an area. Every eighth pixel is lit, so each byte differs from a blank one.
pub fn noise(screen: &mut impl Screen, area: Rectangle, seed: u64) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let colours = area
        .points()
        .map(|dot| BinaryColor::from(rng.bool() || dot.x % 8 == 0));
    let Ok(()) = screen.fill_contiguous(&area, colours);
}

/// Changes every byte of a blank screen.
pub fn full_frame(screen: &mut impl Screen) {
    noise(screen, screen.bounding_box(), 1);
}

/// Changes an 8x16 cell in the middle: at (152, 112) on a 320x240 screen.
pub fn cell(screen: &mut impl Screen) {
    noise(screen, Rectangle::new(middle(screen), Size::new(8, 16)), 2);
}

/// Changes a 64x16 area that starts where the [`cell`] does.
pub fn area_64x16(screen: &mut impl Screen) {
    noise(screen, Rectangle::new(middle(screen), Size::new(64, 16)), 3);
}

fn middle(screen: &impl Screen) -> Point {
    let centre = screen.bounding_box().center();
    Point::new(centre.x / 8 * 8, centre.y / 8 * 8)
}

/// Lights the top left and bottom right pixels.
pub fn corners(screen: &mut impl Screen) {
    let far = screen.bounding_box().bottom_right().unwrap_or_default();
    let Ok(()) = screen.draw_iter([Pixel(Point::zero(), On), Pixel(far, On)]);
}

/// Clears, then draws a border, a bar and two lines of text, in which one 6x10 digit varies.
pub fn dashboard(screen: &mut impl Screen, digit: u8) {
    let Ok(()) = screen.clear(Off);
    let Ok(()) = screen
        .bounding_box()
        .draw_styled(&PrimitiveStyle::with_stroke(On, 1), screen);
    for (text, y) in [("Boiler status", 4), (&format!("Temp 21.{digit} C"), 20)] {
        let style = MonoTextStyle::new(&FONT_6X10, On);
        let Ok(_) = Text::with_baseline(text, Point::new(4, y), style, Baseline::Top).draw(screen);
    }
    let Ok(()) = screen.fill_solid(&Rectangle::new(Point::new(4, 44), Size::new(80, 10)), On);
}
