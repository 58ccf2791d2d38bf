//! Short forms of the drawing calls that the scenes share.

use core::fmt::{Arguments, Write};

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle, StyledDrawable};
use embedded_graphics::text::{Baseline, Text};

pub use embedded_graphics::mono_font::iso_8859_1::{FONT_6X10 as SMALL, FONT_10X20 as LARGE};

pub const fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub trait Pen: DrawTarget<Color = BinaryColor> + Sized {
    fn text(
        &mut self,
        text: &str,
        top_left: Point,
        font: &MonoFont<'_>,
        color: BinaryColor,
    ) -> Result<(), Self::Error> {
        let style = MonoTextStyle::new(font, color);
        Text::with_baseline(text, top_left, style, Baseline::Top).draw(self)?;
        Ok(())
    }

    /// Draws up to 16 bytes of formatted text, or dashes if there are more.
    fn reading(
        &mut self,
        value: Arguments<'_>,
        top_left: Point,
        font: &MonoFont<'_>,
    ) -> Result<(), Self::Error> {
        let mut text = heapless::String::<16>::new();
        let fits = text.write_fmt(value).is_ok();
        self.text(if fits { &text } else { "---" }, top_left, font, On)
    }

    fn line(&mut self, from: Point, to: Point, width: u32) -> Result<(), Self::Error> {
        Line::new(from, to).draw_styled(&PrimitiveStyle::with_stroke(On, width), self)
    }

    fn outline(&mut self, area: Rectangle) -> Result<(), Self::Error> {
        area.draw_styled(&PrimitiveStyle::with_stroke(On, 1), self)
    }

    /// Clears a 320-pixel panel and puts a bar across its top.
    fn page(&mut self, title: &str) -> Result<(), Self::Error> {
        self.clear(Off)?;
        self.fill_solid(&rectangle(0, 0, 320, 24), On)?;
        self.text(title, Point::new(8, 2), &LARGE, Off)
    }

    /// Draws a dotted grid in a box.
    fn grid(&mut self, area: Rectangle, pitch: usize) -> Result<(), Self::Error> {
        let dots = area.rows().step_by(pitch).flat_map(|y| {
            let columns = area.columns().step_by(4);
            columns.map(move |x| Pixel(Point::new(x, y), On))
        });
        self.draw_iter(dots)?;
        self.outline(area)
    }

    /// Joins points across `area`, four pixels apart. `height` gives each one's distance above the
    /// middle from its number.
    fn curve(
        &mut self,
        area: Rectangle,
        width: u32,
        height: impl Fn(u32) -> i32,
    ) -> Result<(), Self::Error> {
        let left = Point::new(area.top_left.x, area.center().y);
        let point = |index: u32| left + Point::new(4 * index as i32, -height(index));
        (0..(area.size.width - 1) / 4).try_for_each(|i| self.line(point(i), point(i + 1), width))
    }
}

impl<D: DrawTarget<Color = BinaryColor>> Pen for D {}
